package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The Lagrange multipliers of the service levels: what a unit of demand pays for travelling beyond
 * each service distance.
 */
public record ServiceMultipliers(double[] distances, double[] amounts) implements Serializable {
  /** For no bands. */
  public static final ServiceMultipliers NONE =
      new ServiceMultipliers(new double[0], new double[0]);

  /** Multipliers in proportion to the service distances. */
  public static ServiceMultipliers proportional(double[] distances, double multiple) {
    return new ServiceMultipliers(
        distances, Arrays.stream(distances).map(distance -> multiple * distance).toArray());
  }

  public int size() {
    return distances.length;
  }

  /** The sum of the multipliers that a trip of this length pays. */
  public double at(double distance) {
    double sum = 0;
    for (int band = 0; band < distances.length; band++) {
      sum += distance > distances[band] ? amounts[band] : 0;
    }
    return sum;
  }
}
