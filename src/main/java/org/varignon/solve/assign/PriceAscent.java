package org.varignon.solve.assign;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;

/**
 * Finds the prices at which a smoothed assignment just meets its limits, by a damped and projected
 * Newton method on its dual. A full site's price must be felt by sites many borders away, which a
 * gradient method would take as many steps to learn.
 *
 * @param most the greatest use of each resource. It binds at a price above 0
 * @param least the least, which binds at a price below 0
 * @param lowest the lowest price that each may have
 * @param highest the highest
 */
record PriceAscent(double[] most, double[] least, double[] lowest, double[] highest) {

  /**
   * Keeps the system regular where all sites are full, relative to a step that moves all demand.
   */
  private static final double LEAST_DAMPING = 1e-6;

  /** Demand that is split among its options by a softmin. */
  interface Split {
    /** Splits it at some prices, writes the uses, and returns the weighted sum of the softmins. */
    double split(double[] prices, double[] uses);

    /** The curvature at the last prices. */
    PriceHessian hessian();
  }

  /**
   * The limit that binds a resource at a price and a use: 1 for the most, -1 for the least, and 0
   * for none.
   */
  int side(int resource, double price, double use) {
    int side =
        price != 0
            ? (int) Math.signum(price)
            : use > most[resource] ? 1 : use < least[resource] ? -1 : 0;
    double excess = use - (side > 0 ? most[resource] : least[resource]);
    return (price >= highest[resource] && excess > 0) || (price <= lowest[resource] && excess < 0)
        ? 0
        : side;
  }

  /** By how much each use is above the limit that binds it; 0 if none does. */
  double[] excesses(double[] prices, double[] uses) {
    return DoubleArrays.tabulate(
        uses.length,
        at -> {
          int side = side(at, prices[at], uses[at]);
          return side == 0 ? 0 : uses[at] - (side > 0 ? most[at] : least[at]);
        });
  }

  /**
   * Improves some prices in place, leaves the split at them, and returns the dual's value.
   *
   * @param reach about the most that the first step may move a price
   * @param negligible a step must promise more than this
   * @param proceeds asked before each evaluation, with the number made so far
   */
  double improve(
      Split split, double[] prices, double reach, double negligible, IntPredicate proceeds) {
    double[] uses = new double[prices.length];
    double value = value(split, prices, uses);
    double floor =
        LEAST_DAMPING * Arrays.stream(uses).sum() / uses.length / reach + Double.MIN_NORMAL;
    PriceHessian hessian = null;
    double longest = reach;
    boolean isAtPrices = true;
    for (int evaluations = 1; proceeds.test(evaluations); evaluations++) {
      hessian = hessian == null || isAtPrices ? split.hessian() : hessian;
      double[] excesses = excesses(prices, uses);
      double[] trial = step(hessian, prices, uses, excesses, longest, floor);
      double promised =
          DoubleArrays.sum(trial.length, at -> excesses[at] * (trial[at] - prices[at]));
      double length =
          IntStream.range(0, trial.length)
              .mapToDouble(at -> Math.abs(trial[at] - prices[at]))
              .max()
              .orElse(0);
      if (!(Math.abs(promised) > negligible)) {
        break;
      }
      double[] tried = new double[prices.length];
      double gained = value(split, trial, tried) - value;
      isAtPrices = gained > 0;
      if (isAtPrices) {
        value += gained;
        System.arraycopy(trial, 0, prices, 0, trial.length);
        System.arraycopy(tried, 0, uses, 0, tried.length);
      }
      longest =
          !isAtPrices
              ? Math.min(longest, length) / 4
              : gained > 0.4 * promised
                  ? 3 * longest
                  : gained < 0.15 * promised ? longest / 2 : longest;
    }
    return isAtPrices ? value : value(split, prices, uses);
  }

  private double value(Split split, double[] prices, double[] uses) {
    return split.split(prices, uses)
        - DoubleArrays.sum(
            prices.length,
            at -> prices[at] == 0 ? 0 : prices[at] * (prices[at] > 0 ? most[at] : least[at]));
  }

  /**
   * The next prices. Damping each in proportion to its excess keeps every change within the
   * longest. None changes its sign.
   */
  private double[] step(
      PriceHessian hessian,
      double[] prices,
      double[] uses,
      double[] excesses,
      double longest,
      double floor) {
    int[] sides =
        IntStream.range(0, prices.length).map(at -> side(at, prices[at], uses[at])).toArray();
    double[] changes =
        hessian.solve(
            excesses,
            DoubleArrays.tabulate(
                prices.length,
                at ->
                    sides[at] == 0
                        ? Double.POSITIVE_INFINITY
                        // A price that is falling towards 0 need go no farther.
                        : floor
                            + Math.abs(excesses[at])
                                / (excesses[at] * prices[at] < 0
                                    ? Math.min(longest, 2 * Math.abs(prices[at]))
                                    : longest)));
    return DoubleArrays.tabulate(
        prices.length,
        at -> {
          double price = prices[at] + changes[at];
          return sides[at] * price < 0 ? 0 : Math.max(lowest[at], Math.min(highest[at], price));
        });
  }
}
