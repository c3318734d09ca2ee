package org.varignon.result;

import java.io.Serializable;
import java.util.List;

/**
 * A plan that obeys {@code --open} and {@code --close}, against the best one found without them. If
 * none found is better, that is the plan itself.
 *
 * @param totalCost that of the free plan; NaN if there is none to compare with
 * @param value what it achieves at the aim: its total cost, the share that it covers, or its
 *     longest trip
 * @param opens the sites that only the free plan has
 * @param closes those that it lacks
 * @param bound no free plan has a lower total cost. If there is no free plan, it says why
 */
public record Insisting(
    double totalCost, double value, List<String> opens, List<String> closes, Bound bound)
    implements Serializable {
  /** No comparison, for a reason that is a clause. */
  public static Insisting unknown(String reason) {
    return new Insisting(Double.NaN, Double.NaN, List.of(), List.of(), Bound.absent(reason));
  }

  /** Whether there is a free plan to compare with. */
  public boolean isKnown() {
    return !Double.isNaN(totalCost);
  }

  /** Whether the free plan is another one, and so better. */
  public boolean differs() {
    return !opens.isEmpty() || !closes.isEmpty();
  }

  /** The most that insisting can cost a plan, if that is proven. */
  public Bound mostCost(Outcome plan) {
    return bound.times(-1).plus(plan.totalCost());
  }
}
