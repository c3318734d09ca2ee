package org.varignon.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varignon.model.Aim;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;

/** Recommends one K of a sweep. */
final class SweepRecommendation {
  private SweepRecommendation() {}

  /**
   * A plan, whether the evidence for it is clear, and that evidence in words, with %s for its K.
   */
  private record Choice(Outcome plan, boolean clear, String reason) {}

  /**
   * Chooses among the plans that the time limit did not cut short. Without any, it recommends none.
   *
   * @param cutShort the K of the other plans
   * @param remark what to add to the reason
   */
  static Sweep of(
      List<Outcome> outcomes, List<Integer> cutShort, boolean bySiteCost, String remark) {
    List<Outcome> finished = outcomes.stream().filter(plan -> !cutShort.contains(k(plan))).toList();
    String advice =
        cutShort.isEmpty() ? remark : " Give a longer --time-limit, or a shorter range." + remark;
    Choice choice =
        finished.isEmpty()
            ? new Choice(
                last(outcomes),
                false,
                "No K is recommended, since the time limit cut every plan short. The folder describes K = %s.")
            : bySiteCost ? cheapest(finished, advice.isEmpty()) : byShape(finished);
    String cut =
        cutShort.isEmpty() || finished.isEmpty()
            ? ""
            : " The time limit cut "
                + listed(cutShort)
                + " short, so those plans were left out of the choice.";
    String reason = choice.reason.formatted(k(choice.plan)) + cut + advice;
    return new Sweep(outcomes, choice.plan, choice.clear && cutShort.isEmpty(), reason, cutShort);
  }

  /** Some rising numbers of sites, with runs as ranges. */
  static String listed(List<Integer> counts) {
    List<String> runs = new ArrayList<>();
    for (int at = 0, end = 0; at < counts.size(); at = ++end) {
      while (end + 1 < counts.size() && counts.get(end + 1) == counts.get(end) + 1) {
        end++;
      }
      runs.add(
          counts.get(at) + (end == at ? "" : (end == at + 1 ? ", " : " to ") + counts.get(end)));
    }
    return "K = " + String.join(", ", runs);
  }

  private static Choice cheapest(List<Outcome> outcomes, boolean hasEveryK) {
    Outcome best = Collections.min(outcomes, Comparator.comparingDouble(Outcome::totalCost));
    String edge = "";
    if (k(best) == k(last(outcomes))) {
      edge = " It is the largest K tried, so a larger one may be cheaper.";
    } else if (k(best) == k(outcomes.get(0)) && k(best) > 1 && hasEveryK) {
      edge = " It is the smallest K tried, so a smaller one may be cheaper.";
    }
    return new Choice(
        best,
        edge.isEmpty(),
        (best.mayLeaveUnserved() || best.spending().supply() + best.spending().co2().cost() > 0
                ? "K = %s has the least total cost."
                : "K = %s has the least transport plus site cost.")
            + edge);
  }

  /**
   * By the knee of the classification uncertainty (Iyigun and Ben-Israel 2011, Section 10). Without
   * one, or for another objective than cost, by the bend of the objective.
   */
  private static Choice byShape(List<Outcome> outcomes) {
    Aim aim = last(outcomes).score().aim();
    if (aim != Aim.COST) {
      int sign = aim == Aim.COVERAGE ? -1 : 1;
      String what = aim == Aim.COVERAGE ? "coverage" : "longest trip";
      return new Choice(
          bend(outcomes, plan -> sign * plan.objectiveValue()),
          false,
          "K = %s is only where the "
              + what
              + " starts to gain less from each site than it does on average in this range.");
    }
    for (int i = 1; i < outcomes.size() - 1; i++) {
      if (isKnee(outcomes, i)) {
        return new Choice(
            outcomes.get(i),
            true,
            "The classification uncertainty falls sharply up to K = %s, and little after it.");
      }
    }
    String noKnee =
        "The classification uncertainty has no clear knee, so the data suggests no natural number of sites. ";
    return new Choice(
        bend(outcomes, Outcome::totalCost),
        false,
        (outcomes.get(0).diagnostics().areKnown() ? noKnee : "")
            + "K = %s is only where the cost curve bends most in this range; give --site-cost to choose by total cost.");
  }

  private static Outcome last(List<Outcome> outcomes) {
    return outcomes.get(outcomes.size() - 1);
  }

  /** The plan that lies farthest below the straight line from the first to the last. */
  private static Outcome bend(List<Outcome> outcomes, ToDoubleFunction<Outcome> value) {
    Outcome first = outcomes.get(0);
    Outcome last = last(outcomes);
    double slope =
        k(last) == k(first)
            ? 0
            : (value.applyAsDouble(first) - value.applyAsDouble(last)) / (k(last) - k(first));
    return Collections.min(
        outcomes,
        Comparator.comparingDouble(outcome -> value.applyAsDouble(outcome) + slope * k(outcome)));
  }

  /** A knee is a large drop to a low uncertainty, after which no K gets much lower. */
  private static boolean isKnee(List<Outcome> outcomes, int at) {
    double there = outcomes.get(at).diagnostics().uncertainty();
    double drop = outcomes.get(at - 1).diagnostics().uncertainty() - there;
    double laterDrop =
        IntStream.range(at + 1, outcomes.size())
            .mapToDouble(i -> (there - outcomes.get(i).diagnostics().uncertainty()) / (i - at))
            .max()
            .orElse(0);
    return there < 0.6 && drop > 0.1 * there && drop > 0.02 && laterDrop < drop / 4;
  }

  private static int k(Outcome outcome) {
    return outcome.siteResults().size();
  }
}
