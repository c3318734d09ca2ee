package org.varignon.io.rows;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A country on the unit square: Gaussian towns whose sizes follow Zipf's law. */
final class Towns {
  private static final int USUAL_COUNT = 300;
  private static final double RURAL_SHARE = 0.08;
  private static final double LARGEST_RADIUS = 0.02;

  /** The side of the square on which the radii of {@link #tight} towns are measured. */
  static final double TIGHT_SIDE = 3000;

  private static final int TIGHT_COUNT = 2000;
  private static final double LEAST_TIGHT_RADIUS = 5;
  private static final double MOST_TIGHT_RADIUS = 35;
  private static final double FIRST_TIGHT_RADIUS = 6.6;

  private final double ruralShare;
  private final double[] xs;
  private final double[] ys;
  private final double[] radii;
  private final double[] cumulativeSizes;

  private Towns(int count, double ruralShare) {
    this.ruralShare = ruralShare;
    xs = new double[count];
    ys = new double[count];
    radii = new double[count];
    cumulativeSizes = new double[count];
  }

  /** Towns over a thin rural background. Larger towns are wider, and also denser. */
  static Towns usual(SplittableRandom random) {
    Towns towns = new Towns(USUAL_COUNT, RURAL_SHARE);
    double total = 0;
    for (int town = 0; town < USUAL_COUNT; town++) {
      double size = 1.0 / (town + 1);
      towns.xs[town] = random.nextDouble(0.03, 0.97);
      towns.ys[town] = random.nextDouble(0.03, 0.97);
      towns.radii[town] = LARGEST_RADIUS * StrictMath.cbrt(size) * random.nextDouble(0.7, 1.3);
      total += size;
      towns.cumulativeSizes[town] = total;
    }
    return towns;
  }

  /**
   * Many small towns with nobody between them. The logarithm of a customer's town's rank is
   * uniform, so the first town holds 9% of all. It is tight whatever the seed, because a town that
   * fills several sites at nearly one place is what makes capacities hard.
   */
  static Towns tight(SplittableRandom random) {
    Towns towns = new Towns(TIGHT_COUNT, 0);
    for (int town = 0; town < TIGHT_COUNT; town++) {
      towns.xs[town] = random.nextDouble();
      towns.ys[town] = random.nextDouble();
      towns.radii[town] =
          (town == 0
                  ? FIRST_TIGHT_RADIUS
                  : random.nextDouble(LEAST_TIGHT_RADIUS, MOST_TIGHT_RADIUS))
              / TIGHT_SIDE;
      towns.cumulativeSizes[town] = StrictMath.log(town + 2.0);
    }
    return towns;
  }

  /** Draws a place on the unit square. */
  void draw(SplittableRandom random, double[] place) {
    if (random.nextDouble() < ruralShare) {
      place[0] = random.nextDouble();
      place[1] = random.nextDouble();
      return;
    }
    int found =
        Arrays.binarySearch(cumulativeSizes, random.nextDouble(cumulativeSizes[xs.length - 1]));
    int town = found < 0 ? -found - 1 : found;
    do {
      place[0] = xs[town] + radii[town] * random.nextGaussian();
      place[1] = ys[town] + radii[town] * random.nextGaussian();
    } while (Math.min(place[0], place[1]) < 0 || Math.max(place[0], place[1]) > 1);
  }
}
