package org.varignon.zone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Lays polygons of longitude and latitude on the map from -180 to 180, across its seam too. */
final class Longitudes {
  /** No edge stays longer than this, in degrees along either axis. */
  private static final double LONGEST_EDGE = 1;

  /** A polygon that comes this close to the seam is also laid beyond its other side. */
  private static final double SEAM = 180 - 1e-6;

  private Longitudes() {}

  /** Each polygon with short edges, at every whole turn at which it touches the map. */
  static List<double[][]> onTheMap(List<double[][]> polygons) {
    List<double[][]> laid = new ArrayList<>();
    for (double[][] polygon : polygons) {
      double west = Double.POSITIVE_INFINITY;
      double east = Double.NEGATIVE_INFINITY;
      for (int at = 0; at < polygon[0].length; at += 2) {
        west = polygon[0][at] < west ? polygon[0][at] : west;
        east = polygon[0][at] > east ? polygon[0][at] : east;
      }
      for (int turns = (int) Math.ceil((SEAM - 360 - east) / 360);
          west + 360 * turns <= 360 - SEAM;
          turns++) {
        double[][] rings = new double[polygon.length][];
        for (int ring = 0; ring < rings.length; ring++) {
          rings[ring] = shifted(densified(polygon[ring]), 360 * turns);
        }
        laid.add(rings);
      }
    }
    return laid;
  }

  private static double[] shifted(double[] ring, int degrees) {
    double[] moved = degrees == 0 ? ring : ring.clone();
    for (int at = 0; degrees != 0 && at < ring.length; at += 2) {
      moved[at] += degrees;
    }
    return moved;
  }

  private static double[] densified(double[] ring) {
    int at = 2;
    while (at < ring.length && Math.abs(ring[at] - ring[at - 2]) <= LONGEST_EDGE) {
      at++;
    }
    if (at == ring.length) {
      return ring;
    }
    DoubleStream.Builder dense = DoubleStream.builder();
    for (at = 0; at + 2 < ring.length; at += 2) {
      double dx = ring[at + 2] - ring[at];
      double dy = ring[at + 3] - ring[at + 1];
      double parts = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)) / LONGEST_EDGE);
      for (int part = 0; part < parts; part++) {
        dense.add(ring[at] + dx * part / parts).add(ring[at + 1] + dy * part / parts);
      }
    }
    Arrays.stream(ring, at, at + 2).forEach(dense);
    return dense.build().toArray();
  }
}
