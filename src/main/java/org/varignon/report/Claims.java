package org.varignon.report;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.answer.Answer;
import org.varignon.answer.Futures;
import org.varignon.answer.Travel;
import org.varignon.kernel.Destinations;
import org.varignon.model.Aim;
import org.varignon.model.Place;
import org.varignon.result.Bound;
import org.varignon.result.Outcome;
import org.varignon.result.Score;
import org.varignon.result.SiteChoice;
import org.varignon.result.SiteResult;
import org.varignon.setting.Command;
import org.varignon.text.Names;

/** What may be said of a plan, in the words that the terminal and the page share. */
public final class Claims {
  /** What is said of a run that ran out of time. */
  public static final String CUT_SHORT =
      "The time limit cut the run short: this is the best plan so far.";

  /** Up to this many closed candidates are named in a sentence. */
  private static final int NAMED_CANDIDATES = 8;

  private Claims() {}

  /** What the lower bound of a run proves, or why there is none. */
  public static String proof(Answer answer) {

    String where = Bound.onJunctions(answer.outcome().hasCapacities());
    String among =
        (answer.run().travel().kind() == Travel.Kind.ROADS ? where : "")
            + (answer.run().constrained() ? " under these constraints" : "")
            + (borrowsCosts(answer) ? " with the fixed and handling costs of these" : "");
    Score score = answer.outcome().score();
    Double bound = score.bound().value();
    if (score.aim() == Aim.COST || bound == null) {
      return onCost(answer, among);
    }
    String none =
        "No placement of " + Figures.count(answer.outcome().siteResults().size(), "site") + among;
    Words words = new Words(answer);
    return score.aim() == Aim.COVERAGE
        ? none
            + " has more than "
            + Figures.percentCeiling(bound)
            + " of the demand "
            + words.within(score.within()).replace('\u00a0', ' ')
            + "."
        : none
            + " has a "
            + words.worstTrip()
            + " that is more than "
            + Figures.percentUp(score.gap().orElseThrow())
            + (words.byMatrix() ? " lower." : " shorter.");
  }

  /** Sites that are evaluated are compared with others that cost no less to run. */
  private static boolean borrowsCosts(Answer answer) {
    return answer.run().command() == Command.EVALUATE
        && answer.outcome().score().aim() == Aim.COST
        && answer.outcome().siteResults().stream()
            .map(SiteResult::account)
            .anyMatch(account -> account.fixedCost() > 0 || account.unitCost() > 0);
  }

  private static String onCost(Answer answer, String among) {
    Outcome outcome = answer.outcome();
    if (outcome.objectiveGap().isEmpty()) {
      return "No lower bound is proven: " + outcome.objectiveBound().reason() + ".";
    }
    if (outcome.totalCost() == 0) {
      return "The cost is 0, so no placement can be cheaper.";
    }
    // A plan that pays for no change may still be the best only because the others would.
    boolean fromToday =
        outcome.baseline() != null && (outcome.countsMoney() || answer.run().constrained());
    return "No placement of "
        + (outcome.choice() instanceof SiteChoice.Cheapest
            ? "any number of sites"
            : Figures.count(outcome.siteResults().size(), "site"))
        + among
        + " can be more than "
        + Figures.percentUp(outcome.objectiveGap().getAsDouble())
        + (outcome.countsMoney() ? " cheaper in total" : " cheaper")
        + (fromToday ? ", counting any cost of change." : ".");
  }

  /** Says so if an evaluation left each customer with the site that serves it today. */
  public static Optional<String> asRun(Answer answer) {
    return answer.run().command() == Command.EVALUATE && answer.outcome().holdsCustomers()
        ? Optional.of("This is the network as it is run: each customer keeps today's site.")
        : Optional.empty();
  }

  /** How many findings there are, as their heading. */
  public static String findings(Outcome outcome) {
    return "These sites miss their limits: " + Figures.count(outcome.findings().size(), "finding");
  }

  /** Names the candidates that do not open, if they are few and no starting sites say more. */
  public static Optional<String> closedCandidates(Answer answer) {
    List<Place> candidates = answer.run().backdrop().candidates();
    Set<String> open =
        answer.outcome().siteResults().stream().map(SiteResult::name).collect(Collectors.toSet());
    List<String> closed =
        candidates.stream()
            .map(Place::name)
            .filter(name -> !open.contains(name))
            .map(Words::name)
            .toList();
    if (closed.isEmpty()
        || closed.size() > NAMED_CANDIDATES
        || answer.outcome().baseline() != null) {
      return Optional.empty();
    }
    return Optional.of(
        "The plan leaves "
            + closed.size()
            + " of the "
            + Figures.count(candidates.size(), "candidate")
            + " closed: "
            + Names.list(closed, NAMED_CANDIDATES)
            + ".");
  }

  /** Whom some plans serve: all their customers, or else a share of the demand. */
  static String served(long customers, double demand, double unserved) {
    return unserved > 0
        ? Figures.percentDown(1 - unserved / demand) + " of the demand"
        : Figures.count(customers, "customer");
  }

  /** How much demand a plan leaves unserved, and whose. */
  public static String unserved(Outcome plan) {
    return "a demand of "
        + Figures.brief(plan.unservedDemand())
        + ", of "
        + Figures.count(plan.spending().unserved().customers(), "customer")
        + inEach(plan);
  }

  /** Follows a number of customers, if each may count more than once. */
  static String inEach(Outcome plan) {
    return new Futures(plan).shareCustomers() ? " over all scenarios" : "";
  }

  /** Says so if some customers count at more than one site. */
  public static Optional<String> split(Outcome plan) {
    int split =
        Stream.concat(Stream.of(plan.assignment()), plan.assignment().scenarios().values().stream())
            .mapToInt(rule -> Destinations.of(rule).splits().size())
            .sum();
    return split == 0
        ? Optional.empty()
        : Optional.of(
            Figures.count(split, "customer")
                + inEach(plan)
                + (split == 1 ? " is split, and counts" : " are split, and count")
                + " at each site that serves a part.");
  }
}
