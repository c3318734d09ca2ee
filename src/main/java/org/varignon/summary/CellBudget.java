package org.varignon.summary;

import java.util.Arrays;
import java.util.List;

/** Shares a summary's cells among bins. */
final class CellBudget {
  private CellBudget() {}

  /**
   * The cells of each bin, in proportion to {@link Bin#cellShare}, by bisection on the logarithm of
   * the factor. No bin gets more than it has customers.
   */
  static double[] allot(List<Bin> bins, int target) {
    if (bins.size() > 4 * target) {
      // Stray single places have already made far too many bins.
      return new double[bins.size()];
    }
    double[] shares = bins.stream().mapToDouble(Bin::cellShare).toArray();
    double[] most =
        bins.stream().mapToDouble(bin -> bin.size() == 0 ? 0 : bin.customers()).toArray();
    long single = Arrays.stream(most).filter(count -> count == 0).count();
    double budget = Math.max(target / 2.0, (double) target - single);
    double low = -700;
    double high = 700;
    double[] allotted = new double[shares.length];
    for (int step = 0; step < 24; step++) {
      if (fill(allotted, shares, Math.exp((low + high) / 2), most) > budget) {
        high = (low + high) / 2;
      } else {
        low = (low + high) / 2;
      }
    }
    return allotted;
  }

  private static double fill(double[] allotted, double[] shares, double factor, double[] most) {
    double sum = 0;
    for (int b = 0; b < allotted.length; b++) {
      allotted[b] = Math.min(most[b], shares[b] * factor);
      sum += allotted[b];
    }
    return sum;
  }

  /** Whether the bins that deserve at least {@code several} cells are worth another pass. */
  static boolean isWorthAPass(double[] allotted, int target, int several) {
    double wanted = Arrays.stream(allotted).filter(count -> count >= several).sum();
    return wanted >= 0.1 * target
        || (allotted.length < target / 2 && Arrays.stream(allotted).anyMatch(count -> count >= 2));
  }

  /**
   * The bins to cut one into. None takes all its cells at once: its customers may sit in one
   * corner.
   */
  static int parts(double allotted, int target) {
    return (int) Math.min(allotted, Math.max(2, target / 8.0));
  }
}
