package org.varignon.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.varignon.answer.Answer;
import org.varignon.answer.Travel;
import org.varignon.model.Aim;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.result.Score;
import org.varignon.result.SiteChoice;
import org.varignon.result.SiteResult;
import org.varignon.result.Spending;
import org.varignon.setting.Command;

/** What may be said of a plan, in the words that the terminal and the page share. */
public final class Claims {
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
      return proof(answer.outcome(), among);
    }
    String none =
        "No placement of " + Figures.count(answer.outcome().siteResults().size(), "site") + among;
    Words words = new Words(answer);
    return score.aim() == Aim.COVERAGE
        ? none
            + " has more than "
            + Figures.percentCeiling(bound)
            + " of the demand within "
            + words.distance(score.within()).replace('\u00a0', ' ')
            + "."
        : none
            + " has a longest trip that is more than "
            + Figures.percentUp(score.gap().orElseThrow())
            + " shorter.";
  }

  /** Sites that are evaluated are compared with others that cost no less to run. */
  private static boolean borrowsCosts(Answer answer) {
    return answer.run().command() == Command.EVALUATE
        && answer.outcome().score().aim() == Aim.COST
        && answer.outcome().siteResults().stream()
            .map(SiteResult::account)
            .anyMatch(account -> account.fixedCost() > 0 || account.unitCost() > 0);
  }

  private static String proof(Outcome outcome, String among) {
    if (outcome.objectiveGap().isEmpty()) {
      return "No lower bound is proven: " + outcome.objectiveBound().reason() + ".";
    }
    if (outcome.totalCost() == 0) {
      return "The cost is 0, so no placement can be cheaper.";
    }
    return "No placement of "
        + (outcome.choice() instanceof SiteChoice.Cheapest
            ? "any number of sites"
            : Figures.count(outcome.siteResults().size(), "site"))
        + among
        + " can be more than "
        + Figures.percentUp(outcome.objectiveGap().getAsDouble())
        + (outcome.countsMoney() ? " cheaper in total." : " cheaper.");
  }

  /**
   * The parts of a plan's total cost that it has, by their labels; none if the total is just the
   * cost of the trips.
   */
  public static Map<String, Double> parts(Outcome outcome) {
    Spending spending = outcome.spending();
    Map<String, Double> parts = new LinkedHashMap<>();
    parts.put("Outbound", spending.outbound());
    parts.put("Inbound", spending.inbound());
    parts.put("Handling", spending.handling());
    parts.put("Site cost", spending.fixed());
    parts.values().removeIf(money -> money == 0 || !outcome.countsMoney());
    return parts;
  }

  /** How the plan compares with the starting sites, if there were any. */
  public static Optional<String> saving(Outcome outcome) {
    Baseline start = outcome.baseline();
    if (start == null) {
      return Optional.empty();
    }
    if (start.kept()) {
      String best = Figures.percentDown(Math.max(0, savedShare(start, start.bestCost())));
      return Optional.of(
          "The starting sites are kept: the best plan found saves only " + best + ".");
    }
    if (start.cost() == 0 && start.planCost() > 0) {
      return Optional.of("The starting sites cost nothing, and the plan costs more.");
    }
    double saved = savedShare(start, start.planCost());
    String change =
        Math.abs(saved) < 1e-6
            ? "the same as"
            : saved > 0
                ? Figures.percentDown(saved) + " less than"
                : Figures.percent(-saved) + " more than";
    return Optional.of("The plan costs " + change + " leaving the starting sites where they were.");
  }

  /** Which of the starting sites change, and how much demand changes site, if anything does. */
  public static Optional<String> changes(Outcome outcome) {
    Baseline start = outcome.baseline();
    if (start == null
        || start.kept()
        || (start.changes().notable().isEmpty() && start.changes().reassigned() == 0)) {
      return Optional.empty();
    }
    List<String> clauses = new ArrayList<>();
    for (Changes.Kind kind : Changes.Kind.values()) {
      long count = start.changes().count(kind);
      String verb = kind.name().toLowerCase(Locale.ROOT);
      if (count > 0) {
        clauses.add(
            (clauses.isEmpty() ? Figures.count(count, "site") : Figures.count(count))
                + " "
                + (count == 1 ? verb : verb.substring(0, verb.length() - 1)));
      }
    }
    double share = start.changes().reassigned();
    return Optional.of(
        (clauses.isEmpty() ? "The sites all but stay" : String.join(", ", clauses))
            + ", and "
            + (share == 0 ? "no" : Figures.percent(share) + " of the")
            + " demand changes site.");
  }

  /** The share of the starting sites' cost that another cost saves; negative if it is higher. */
  static double savedShare(Baseline start, double cost) {
    return start.cost() == 0 ? 0 : (start.cost() - cost) / start.cost();
  }
}
