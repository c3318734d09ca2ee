package org.varignon.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.varignon.result.Baseline;
import org.varignon.result.ChangeCosts;
import org.varignon.result.Outcome;
import org.varignon.result.Spending;

/** The way from today's total cost to the plan's, part by part, in money that adds up as shown. */
public final class Bridge {
  private static final List<String> LABELS =
      RunningCost.labels("Switching", "Opening", "Closing", "Moving");

  /**
   * A part of the cost, or the total.
   *
   * @param from the sum of the differences above it, as a share of the way from the least such sum
   *     to the greatest
   * @param to the same with its own difference
   */
  public record Step(
      String label, String today, String plan, String difference, double from, double to) {}

  private Bridge() {}

  /**
   * The parts that either has, if they are several, and last their total. None if the plan has no
   * baseline.
   */
  public static List<Step> of(Outcome plan) {
    Baseline start = plan.baseline();
    if (start == null) {
      return List.of();
    }
    double[] before = parts(start.spending());
    double[] after = parts(plan.spending());
    Money money =
        Money.toShow(
            Math.max(start.spending().total(), plan.totalCost()),
            DoubleStream.concat(Arrays.stream(before), Arrays.stream(after)));
    return between(
        money,
        LABELS,
        money.split(money.units(start.spending().total()), before),
        money.split(money.units(plan.totalCost()), after));
  }

  /** The same for any parts, which have been rounded to the units of this money. */
  static List<Step> between(Money money, List<String> labels, long[] today, long[] planned) {
    long[] sums = new long[labels.size() + 1];
    for (int part = 0; part < labels.size(); part++) {
      sums[part + 1] = sums[part] + planned[part] - today[part];
    }
    long least = Arrays.stream(sums).min().orElseThrow();
    double range = Math.max(1, Arrays.stream(sums).max().orElseThrow() - least);
    double[] marks = Arrays.stream(sums).mapToDouble(sum -> (sum - least) / range).toArray();
    List<Step> steps = new ArrayList<>();
    for (int part = 0; part < labels.size(); part++) {
      if (today[part] != 0 || planned[part] != 0) {
        steps.add(
            step(
                money, labels.get(part), today[part], planned[part], marks[part], marks[part + 1]));
      }
    }
    if (steps.size() == 1) {
      steps.clear();
    }
    steps.add(
        step(
            money,
            "Total cost",
            Arrays.stream(today).sum(),
            Arrays.stream(planned).sum(),
            marks[0],
            marks[labels.size()]));
    return steps;
  }

  private static double[] parts(Spending spending) {
    ChangeCosts change = spending.change();
    return RunningCost.amounts(
        spending, change.switching(), change.opening(), change.closing(), change.moving());
  }

  private static Step step(
      Money money, String label, long today, long plan, double from, double to) {
    String difference = (plan > today ? "+" : "") + money.text(plan - today);
    return new Step(label, money.text(today), money.text(plan), difference, from, to);
  }
}
