package org.varignon.io.rows;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A country on the unit square: Gaussian towns whose sizes follow Zipf's law, over a thin rural
 * background. Larger towns are wider, and also denser.
 */
final class Towns {
  private static final int COUNT = 300;
  private static final double RURAL_SHARE = 0.08;
  private static final double LARGEST_RADIUS = 0.02;

  private final double[] xs = new double[COUNT];
  private final double[] ys = new double[COUNT];
  private final double[] radii = new double[COUNT];
  private final double[] cumulativeSizes = new double[COUNT];

  Towns(SplittableRandom random) {
    double total = 0;
    for (int town = 0; town < COUNT; town++) {
      double size = 1.0 / (town + 1);
      xs[town] = random.nextDouble(0.03, 0.97);
      ys[town] = random.nextDouble(0.03, 0.97);
      radii[town] = LARGEST_RADIUS * StrictMath.cbrt(size) * random.nextDouble(0.7, 1.3);
      total += size;
      cumulativeSizes[town] = total;
    }
  }

  /** Draws a place on the unit square. */
  void draw(SplittableRandom random, double[] place) {
    if (random.nextDouble() < RURAL_SHARE) {
      place[0] = random.nextDouble();
      place[1] = random.nextDouble();
      return;
    }
    int found = Arrays.binarySearch(cumulativeSizes, random.nextDouble(cumulativeSizes[COUNT - 1]));
    int town = found < 0 ? -found - 1 : found;
    do {
      place[0] = xs[town] + radii[town] * random.nextGaussian();
      place[1] = ys[town] + radii[town] * random.nextGaussian();
    } while (Math.min(place[0], place[1]) < 0 || Math.max(place[0], place[1]) > 1);
  }

  /** Draws a log-normal weight with a median of 10, as a whole number of at least 1. */
  static double drawWeight(SplittableRandom random) {
    return Math.ceil(10 * StrictMath.exp(random.nextGaussian()));
  }
}
