package org.varignon.proof;

import java.util.Arrays;

/**
 * Seeks the bands' premiums between rounds. One rises while too much demand lies beyond its band,
 * and falls otherwise, by steps that grow until they change direction (Riedmiller and Braun 1993).
 */
final class PremiumSearch {
  private static final double FIRST_STEP = 0.4;
  private static final double LONGEST_STEP = 0.7;

  /** The last step of each premium's logarithm. */
  private final double[] steps;

  PremiumSearch(int bands) {
    steps = new double[bands];
  }

  /** The next premiums, given the demand that the last round served beyond each band. */
  DualLimits next(DualLimits limits, double[] beyond) {
    double[] amounts = limits.premiums().amounts().clone();
    for (int band = 0; band < steps.length; band++) {
      double sign = beyond[band] > limits.allowances()[band] ? 1 : -1;
      double factor = sign * steps[band] > 0 ? 1.3 : 0.5;
      steps[band] =
          sign
              * (steps[band] == 0
                  ? FIRST_STEP
                  : Math.min(LONGEST_STEP, factor * Math.abs(steps[band])));
      double imbalance = Math.abs(Math.log(beyond[band] / limits.allowances()[band]));
      amounts[band] *= Math.exp(sign * Math.min(Math.abs(steps[band]), 0.1 + 2 * imbalance));
    }
    return limits.withPremiums(amounts);
  }

  /** Whether a premium is still rising fast. */
  boolean isRising() {
    return Arrays.stream(steps).anyMatch(step -> step > 0.2);
  }
}
