package org.varignon.proof;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.varignon.numeric.Lbfgs;

/**
 * A smooth approximation (Nesterov 2005) of the Lagrangian dual, as a function of the radii: the
 * largest gain becomes a softmax over a pool of places, and each cell's hinge is rounded. It only
 * steers the radii, and proves nothing.
 */
final class SmoothDual {
  /** A fixed number of parts keeps the order of sums the same on any machine. */
  private static final int PARTS = 4;

  /** How far a radius may grow in one round, relative to the lengths around its cell. */
  private static final double TRUST = 0.25;

  private final DualCells dualCells;
  private final double[] scales;
  private final double[] limits;
  private final double[] widths;
  private final double temperature;
  private final int[] counts;
  private final int[] groupOf;
  private final int[][] cells;
  private final float[][] distances;
  private final double[] gains;
  private final long entries;

  /**
   * For each cell, side by side for the inner loops: radius less limit plus width, twice the width,
   * and weight over four widths. The fourth is padding.
   */
  private final double[] terms;

  /**
   * Lists the cells that each pooled place can reach.
   *
   * @param scales the typical length around each cell
   * @param softness the hinge's rounding, relative to the scales
   */
  SmoothDual(
      DualCells dualCells,
      double[] radii,
      double[] scales,
      List<ColumnPool> pools,
      double temperature,
      double softness) {
    this.dualCells = dualCells;
    this.scales = scales;
    counts = pools.stream().mapToInt(ColumnPool::sites).toArray();
    this.temperature = temperature;
    limits = new double[radii.length];
    widths = new double[radii.length];
    terms = new double[4 * radii.length];
    Arrays.setAll(limits, cell -> limit(radii[cell], scales[cell], softness));
    Arrays.setAll(
        widths,
        cell ->
            width(dualCells.extents()[cell], dualCells.variances()[cell], scales[cell], softness));
    ReachIndex index = new ReachIndex(dualCells, limits);
    List<double[]> places = pools.stream().flatMap(pool -> pool.places().stream()).toList();
    groupOf =
        IntStream.range(0, pools.size())
            .flatMap(group -> IntStream.range(0, pools.get(group).places().size()).map(i -> group))
            .toArray();
    cells = new int[places.size()][];
    distances = new float[places.size()][];
    gains = new double[places.size()];
    IntStream.range(0, places.size())
        .parallel()
        .forEach(
            j -> {
              cells[j] = index.reaching(places.get(j), 0);
              distances[j] = new float[cells[j].length];
              for (int e = 0; e < cells[j].length; e++) {
                // Stored from the cell's limit, the distance keeps its digits in a float.
                distances[j][e] =
                    (float)
                        (dualCells.distance(dualCells.squaredChord(cells[j][e], places.get(j)))
                            - limits[cells[j][e]]);
              }
            });
    entries = Arrays.stream(cells).mapToLong(list -> list.length).sum();
  }

  /** The trust region: the most that a radius may become in this round. */
  static double limit(double radius, double scale, double softness) {
    return radius + TRUST * Math.min(1, 0.3 + 50 * softness) * Math.max(scale, radius);
  }

  /** How far to each side a cell's hinge is rounded: by the cell's spread, and by the softness. */
  static double width(double extent, double variance, double scale, double softness) {
    return Math.hypot(Math.min(extent, 2.4 * Math.sqrt(variance)), softness * scale);
  }

  /** Returns better radii, after at most this many evaluations. */
  double[] maximise(double[] radii, int evaluations, long deadline) {
    double[] inverseCurvature = new double[radii.length];
    Arrays.setAll(inverseCurvature, cell -> 0.01 * scales[cell] / dualCells.weights()[cell]);
    Lbfgs minimiser = new Lbfgs(radii, 8);
    for (int i = 0;
        i < evaluations
            && !minimiser.isDone(1e-6 * temperature)
            && System.currentTimeMillis() <= deadline;
        i++) {
      double[] gradient = new double[radii.length];
      minimiser.report(negated(minimiser.trial(), gradient), gradient, inverseCurvature);
    }
    double[] better = minimiser.point().clone();
    Arrays.setAll(better, cell -> Math.max(0, Math.min(better[cell], limits[cell])));
    return better;
  }

  /** The smooth gain at every pooled place, in the order of the pools. */
  double[] gains(double[] radii) {
    for (int cell = 0; cell < radii.length; cell++) {
      terms[4 * cell] = radii[cell] - limits[cell] + widths[cell];
      terms[4 * cell + 1] = 2 * widths[cell];
      terms[4 * cell + 2] = dualCells.weights()[cell] / (4 * widths[cell]);
    }
    inParts(
        part -> {
          for (int j = part; j < gains.length; j += PARTS) {
            gains[j] = gain(cells[j], distances[j]);
          }
        });
    return gains;
  }

  private double gain(int[] reached, float[] distance) {
    double sum = 0;
    for (int e = 0; e < reached.length; e++) {
      int at = 4 * reached[e];
      double margin = terms[at] - distance[e];
      double clamped = clamp(margin, terms[at + 1]);
      sum += terms[at + 2] * clamped * (2 * margin - clamped);
    }
    return sum;
  }

  /** Clamps to the range from 0 to {@code most} without a branch, which would be mispredicted. */
  private static double clamp(double value, double most) {
    return (Math.abs(value) - Math.abs(value - most) + most) / 2;
  }

  /** Minus the smooth dual, plus the penalty on radii past their limits. Fills in its gradient. */
  double negated(double[] radii, double[] gradient) {
    gains(radii);
    double[] tops = new double[counts.length];
    double[] totals = new double[counts.length];
    double[] shares = new double[gains.length];
    for (int j = 0; j < gains.length; j++) {
      tops[groupOf[j]] = Math.max(tops[groupOf[j]], gains[j]);
    }
    for (int j = 0; j < gains.length; j++) {
      shares[j] = Math.exp(Math.max(-700, (gains[j] - tops[groupOf[j]]) / temperature));
      totals[groupOf[j]] += shares[j];
    }
    double value = 0;
    for (int group = 0; group < counts.length; group++) {
      value += counts[group] * (tops[group] + temperature * Math.log(totals[group]));
    }
    double[][] covers = new double[PARTS][radii.length];
    inParts(
        part -> {
          for (int j = part; j < gains.length; j += PARTS) {
            double sites = counts[groupOf[j]] * shares[j] / totals[groupOf[j]];
            if (sites > 1e-6) {
              cover(cells[j], distances[j], sites, covers[part]);
            }
          }
        });
    for (int cell = 0; cell < radii.length; cell++) {
      double weight = dualCells.weights()[cell];
      // Past its limit a cell reaches places that are not listed, so a quadratic penalty applies.
      double penalty = 50 / scales[cell];
      double excess = Math.max(0, radii[cell] - limits[cell]);
      double covered = 0;
      for (double[] cover : covers) {
        covered += cover[cell];
      }
      value += weight * (penalty * excess * excess / 2 - radii[cell]);
      gradient[cell] = weight * (penalty * excess - 1) + 2 * terms[4 * cell + 2] * covered;
    }
    return value;
  }

  private void cover(int[] reached, float[] distance, double sites, double[] covers) {
    for (int e = 0; e < reached.length; e++) {
      int at = 4 * reached[e];
      covers[reached[e]] += sites * clamp(terms[at] - distance[e], terms[at + 1]);
    }
  }

  private void inParts(IntConsumer work) {
    IntStream parts = IntStream.range(0, PARTS);
    (entries > 100_000 ? parts.parallel() : parts).forEach(work);
  }

  /** The cell-place pairs that one evaluation visits. */
  long entries() {
    return entries;
  }
}
