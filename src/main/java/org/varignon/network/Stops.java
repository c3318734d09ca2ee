package org.varignon.network;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where {@link Trips} are used, a point has the user's coordinates and then one more, which holds
 * its stop. The number is scaled far down, so that trees and sorts go by the user's coordinates,
 * and by the stop only where those agree.
 */
public final class Stops {
  private static final double SCALE = 0x1p-80;

  private Stops() {}

  /** The coordinate that stands for a stop. */
  public static double coordinate(int stop) {
    return stop * SCALE;
  }

  /** The stop that a coordinate stands for. */
  public static int of(double coordinate) {
    return (int) (coordinate / SCALE);
  }

  /** The stop of each of some points that lie one after another. */
  public static int[] of(double[] points, int dimension) {
    return IntStream.range(0, points.length / dimension)
        .map(point -> of(points[(point + 1) * dimension - 1]))
        .toArray();
  }

  /** A point of this many coordinates at a stop. Those that the user lacks are 0. */
  public static double[] point(double[] coordinates, int stop, int dimension) {
    double[] point = Arrays.copyOf(coordinates, dimension);
    point[dimension - 1] = coordinate(stop);
    return point;
  }

  /** The position of each stop in a list of distinct ones, or -1. */
  static int[] positions(int[] stops, int count) {
    int[] positions = new int[count];
    Arrays.fill(positions, -1);
    for (int at = 0; at < stops.length; at++) {
      positions[stops[at]] = at;
    }
    return positions;
  }
}
