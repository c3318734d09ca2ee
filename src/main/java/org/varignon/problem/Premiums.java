package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What a unit of demand pays for travelling beyond each service distance: the Lagrange multipliers
 * of the bands.
 */
public record Premiums(double[] distances, double[] amounts) implements Serializable {
  /** For no bands. */
  public static final Premiums NONE = new Premiums(new double[0], new double[0]);

  /** Each band's premium is a multiple of its distance. */
  public static Premiums proportional(double[] distances, double multiple) {
    return new Premiums(
        distances, Arrays.stream(distances).map(distance -> multiple * distance).toArray());
  }

  /** The number of bands. */
  public int size() {
    return distances.length;
  }

  /** The sum of those that a trip of this length pays. */
  public double at(double distance) {
    double sum = 0;
    for (int band = 0; band < distances.length; band++) {
      sum += distance > distances[band] ? amounts[band] : 0;
    }
    return sum;
  }
}
