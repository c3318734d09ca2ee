package org.varignon.proof;

import java.util.Arrays;

/**
 * Seeks the multipliers of the service levels between rounds. One rises while too much demand lies
 * beyond its distance, and falls otherwise. The steps of its logarithm grow until they change
 * direction (Riedmiller and Braun 1993).
 */
final class ServiceAscent {
  private static final Tuning TUNING = new Tuning(0.4, 0.7, 1.3, 0.5, 0.1);

  /**
   * The steps of a multiplier's logarithm.
   *
   * @param first the start is a guess, and often off by a factor of two or more
   * @param longest the cells' multipliers must be able to follow in one round
   * @param growth while the direction holds; too little to undo a shrinking
   * @param shrinking when it turns, as in a bisection
   * @param balanced the longest where the service level is just met. Its error adds to that
   */
  private record Tuning(
      double first, double longest, double growth, double shrinking, double balanced) {}

  private final double[] steps;

  ServiceAscent(int levels) {
    steps = new double[levels];
  }

  /** The next multipliers, given the demand that the last round served beyond each distance. */
  DualLimits next(DualLimits limits, double[] beyond) {
    double[] amounts = limits.service().amounts().clone();
    for (int level = 0; level < steps.length; level++) {
      double error = Math.log(beyond[level] / limits.allowances()[level]);
      double sign = error > 0 ? 1 : -1;
      double factor = sign * steps[level] > 0 ? TUNING.growth : TUNING.shrinking;
      double step = steps[level] == 0 ? TUNING.first : factor * Math.abs(steps[level]);
      step = Math.min(TUNING.longest, step);
      steps[level] = sign * step;
      amounts[level] *= Math.exp(sign * Math.min(step, TUNING.balanced + 2 * Math.abs(error)));
    }
    return limits.with(amounts);
  }

  /** Whether one is still rising fast. */
  boolean areRising() {
    return Arrays.stream(steps).anyMatch(step -> step > TUNING.shrinking * TUNING.first);
  }
}
