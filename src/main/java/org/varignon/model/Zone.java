package org.varignon.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A polygon in which new sites are allowed or forbidden. Immutable.
 *
 * <p>A ring lists both coordinates of each vertex in turn, in the customers' order; latitude first
 * on the sphere. It may run either way round, and need not repeat its first vertex. If it crosses
 * itself, all that it winds around counts.
 *
 * <p>On the sphere, edges are straight in longitude and latitude. To cross the antimeridian, let
 * the longitudes run past 180.
 */
public final class Zone implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final double[][] rings;

  private Zone(String name, double[][] rings) {
    this.name = name;
    this.rings = rings;
  }

  /** The area within an outline, less that of some holes. */
  public static Zone of(String name, double[] outline, double[]... holes) {
    double[][] rings =
        Stream.concat(Stream.of(outline), Stream.of(holes))
            .map(double[]::clone)
            .toArray(double[][]::new);
    for (double[] ring : rings) {
      if (ring.length < 6
          || ring.length % 2 != 0
          || !Arrays.stream(ring).allMatch(Double::isFinite)) {
        throw new InvalidInputException(
            "A ring of zone '"
                + name
                + "' is no polygon. Give two finite coordinates for each of at least three vertices.");
      }
    }
    return new Zone(name, rings);
  }

  /** Its name. */
  public String name() {
    return name;
  }

  /** Copies of its outline and then its holes. */
  public List<double[]> rings() {
    return Arrays.stream(rings).map(double[]::clone).toList();
  }

  /** Its name, and a hash of its vertices. */
  @Override
  public String toString() {
    // A checkpoint's digest holds this text.
    long hash = 0;
    for (double[] ring : rings) {
      for (double value : ring) {
        hash = Long.rotateLeft((hash + Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L, 29);
      }
      hash += ring.length;
    }
    return name + "#" + Long.toHexString(hash);
  }
}
