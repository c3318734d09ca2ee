package org.varignon.solve.discrete;

import java.util.Arrays;

/**
 * The Lagrangian relaxation of "each group is served once" (Cornuejols, Fisher and Nemhauser 1977),
 * solved at one set of multipliers. It opens the places of greatest gain, and its value is a lower
 * bound on the cost of every plan that uses only the places given.
 *
 * @param open the positions of those that it opens, the existing sites' first
 * @param value the sum of the multipliers less the open gains, the premiums on the bands'
 *     allowances, and their rounding
 * @param thresholds the least gain that opens: for a new site, and then for each existing one
 * @param nextGain the greatest gain of a place for a new site that stays shut. No further site
 *     lowers the value by more, and each site less raises it by as much
 */
record Relaxation(int[] open, double value, double[] thresholds, double nextGain) {
  private static final double ROUNDING = 1e-15;

  /**
   * Opens {@code k} of some places, whose owners and gains are given.
   *
   * @param offered the sum of the groups' multipliers
   * @param allowed the premiums on the allowances
   */
  static Relaxation of(
      int[] owners,
      double[] gains,
      int existing,
      int k,
      double offered,
      double allowed,
      int groups) {
    int[] open = new int[k];
    double[] thresholds = new double[existing + 1];
    Arrays.fill(thresholds, Double.NEGATIVE_INFINITY);
    double[] sorted = new double[gains.length];
    int count = 0;
    for (int at = 0; at < gains.length; at++) {
      if (owners[at] == SitePlaces.NEW) {
        sorted[count++] = gains[at];
      } else if (gains[at] > thresholds[owners[at] + 1]) {
        thresholds[owners[at] + 1] = gains[at];
        open[owners[at]] = at;
      }
    }
    Arrays.sort(sorted, 0, count);
    thresholds[0] = k == existing ? Double.POSITIVE_INFINITY : sorted[count - (k - existing)];
    int ties = 0;
    for (int at = count - (k - existing); at < count && sorted[at] == thresholds[0]; at++) {
      ties++;
    }
    for (int at = 0, slot = existing; slot < k; at++) {
      if (owners[at] == SitePlaces.NEW
          && (gains[at] > thresholds[0] || (gains[at] == thresholds[0] && ties-- > 0))) {
        open[slot++] = at;
      }
    }
    double collected = allowed;
    double size = Math.abs(offered) + allowed;
    for (int at : open) {
      collected += gains[at];
      size += Math.abs(gains[at]);
    }
    double rounding = ROUNDING * (groups + k + 8) * size;
    int firstShut = count - (k - existing) - 1;
    return new Relaxation(
        open,
        offered - collected - rounding,
        thresholds,
        firstShut < 0 ? Math.min(0, thresholds[0]) : sorted[firstShut]);
  }

  /** How much the value rises if a place of this owner and gain must open. It may be negative. */
  double reducedCost(int owner, double gain) {
    return thresholds[owner + 1] - gain;
  }
}
