package org.varignon.report;

import java.util.Arrays;
import java.util.Random;
import org.varignon.result.DemandMap;

/** The plane in which demand of three or more dimensions spreads most, found by power iteration. */
final class PrincipalPlane {
  private static final int SAMPLE = 4096;
  private static final int STEPS = 60;

  private final double[] mean;
  private final double[][] axes;
  private final double varianceShare;

  PrincipalPlane(DemandMap demand) {
    double[][] columns = demand.coordinates();
    double[] weights = demand.weights();
    double total = Arrays.stream(weights).sum();
    mean = new double[columns.length];
    Arrays.setAll(mean, axis -> dot(columns[axis], weights) / total);
    double[][] rows = sample(columns, weights, total);
    axes = new double[2][mean.length];
    Random random = new Random(1);
    double explained = 0;
    for (int component = 0; component < 2; component++) {
      axes[component] = orthonormal(random.doubles(mean.length).toArray(), component);
      for (int step = 0; step < STEPS; step++) {
        axes[component] = orthonormal(scatterTimes(rows, axes[component]), component);
      }
      explained += dot(axes[component], scatterTimes(rows, axes[component]));
    }
    double variance = Arrays.stream(rows).mapToDouble(row -> dot(row, row)).sum();
    varianceShare = variance == 0 ? 1 : explained / variance;
  }

  /** Offsets from the mean, at even steps through the demand, so each stands for as much. */
  private double[][] sample(double[][] columns, double[] weights, double total) {
    double[][] rows = new double[SAMPLE][mean.length];
    int i = 0;
    double passed = weights[0];
    for (int row = 0; row < SAMPLE; row++) {
      while (passed < total * (row + 0.5) / SAMPLE && i + 1 < weights.length) {
        passed += weights[++i];
      }
      for (int axis = 0; axis < mean.length; axis++) {
        rows[row][axis] = columns[axis][i] - mean[axis];
      }
    }
    return rows;
  }

  /** The rows' scatter matrix times a vector. */
  private static double[] scatterTimes(double[][] rows, double[] vector) {
    double[] result = new double[vector.length];
    for (double[] row : rows) {
      addMultiple(result, dot(row, vector), row);
    }
    return result;
  }

  /**
   * The unit vector along what earlier axes leave of a vector, or zero if they leave only noise.
   */
  private double[] orthonormal(double[] vector, int earlier) {
    double before = Math.sqrt(dot(vector, vector));
    for (int component = 0; component < earlier; component++) {
      addMultiple(vector, -dot(vector, axes[component]), axes[component]);
    }
    double length = Math.sqrt(dot(vector, vector));
    return Arrays.stream(vector)
        .map(value -> length > 1e-9 * before ? value / length : 0)
        .toArray();
  }

  private static void addMultiple(double[] to, double factor, double[] vector) {
    for (int i = 0; i < to.length; i++) {
      to[i] += factor * vector[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The share of the demand's variance that lies in the plane, estimated from a sample. */
  double varianceShare() {
    return varianceShare;
  }

  double[] project(double[] place) {
    double[] offset = place.clone();
    addMultiple(offset, -1, mean);
    return new double[] {dot(offset, axes[0]), dot(offset, axes[1])};
  }

  /** Projects places that are given, and returned, as one array for each axis. */
  double[][] project(double[][] columns) {
    double[][] flat = new double[2][columns[0].length];
    for (int component = 0; component < 2; component++) {
      Arrays.fill(flat[component], -dot(mean, axes[component]));
      for (int axis = 0; axis < columns.length; axis++) {
        addMultiple(flat[component], axes[component][axis], columns[axis]);
      }
    }
    return flat;
  }
}
