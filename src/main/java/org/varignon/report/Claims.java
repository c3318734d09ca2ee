package org.varignon.report;

import java.util.Optional;
import org.varignon.answer.Answer;
import org.varignon.answer.Travel;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Outcome;
import org.varignon.result.SiteChoice;

/** What may be said of a plan, in the words that the terminal and the page share. */
public final class Claims {
  private Claims() {}

  /** What the lower bound of a run proves, or why there is none. */
  public static String proof(Answer answer) {

    String where = Bound.onJunctions(answer.outcome().hasCapacities());
    return proof(
        answer.outcome(),
        (answer.run().travel().kind() == Travel.Kind.ROADS ? where : "")
            + (answer.run().constrained() ? " under these constraints" : ""));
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
        + (outcome.siteCost() > 0 ? " cheaper in total." : " cheaper.");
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
    if (start.cost() == 0 && outcome.cost() > 0) {
      return Optional.of("The starting sites cost nothing, and the plan costs more.");
    }
    double saved = savedShare(start, outcome.cost());
    String change =
        Math.abs(saved) < 1e-6
            ? "the same as"
            : saved > 0
                ? Figures.percentDown(saved) + " less than"
                : Figures.percent(-saved) + " more than";
    return Optional.of("The plan costs " + change + " leaving the starting sites where they were.");
  }

  /** The share of the starting sites' cost that another cost saves; negative if it is higher. */
  static double savedShare(Baseline start, double cost) {
    return start.cost() == 0 ? 0 : (start.cost() - cost) / start.cost();
  }
}
