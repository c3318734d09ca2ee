package org.varignon.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The smallest ball around some points in up to three dimensions, by Elzinga and Hearn's exchanges
 * (1972).
 */
public final class EnclosingBall {
  private static final int MOST_EXCHANGES = 100;

  private EnclosingBall() {}

  /**
   * The centre for some of these points, which lie one after another. There must be at least one.
   */
  public static double[] centre(double[] points, int dimension, int[] members) {
    List<double[]> support = List.of(point(points, dimension, members[0]));
    double[] centre = support.get(0);
    double squared = 0;
    for (int exchange = 0; exchange < MOST_EXCHANGES; exchange++) {
      int farthest = members[0];
      double most = 0;
      for (int member : members) {
        double own = squared(points, member * dimension, centre);
        farthest = own > most ? member : farthest;
        most = Math.max(most, own);
      }
      if (most <= squared * (1 + 1e-13)) {
        break;
      }
      // The ball around the support and the farthest point has that point and some of the others on
      // its surface.
      List<double[]> all =
          Stream.concat(Stream.of(point(points, dimension, farthest)), support.stream()).toList();
      squared = Double.POSITIVE_INFINITY;
      for (int subset = 1; subset < 1 << all.size(); subset += 2) {
        int bits = subset;
        List<double[]> some =
            IntStream.range(0, all.size())
                .filter(at -> (bits >> at & 1) == 1)
                .mapToObj(all::get)
                .toList();
        double[] tried = circumcentre(some);
        double needed =
            all.stream().mapToDouble(point -> squared(point, 0, tried)).max().orElseThrow();
        if (some.size() <= dimension + 1 && needed < squared) {
          squared = needed;
          centre = tried;
          support = some;
        }
      }
    }
    return centre;
  }

  /**
   * The point of their span that is as far from each. It is no number if they are not independent.
   */
  private static double[] circumcentre(List<double[]> some) {
    double[] first = some.get(0);
    double[] offset = new double[first.length];
    List<double[]> basis = new ArrayList<>();
    for (double[] point : some.subList(1, some.size())) {
      double[] edge = new double[first.length];
      Arrays.setAll(edge, axis -> point[axis] - first[axis]);
      double[] across = edge.clone();
      for (double[] earlier : basis) {
        addMultiple(across, earlier, -dot(edge, earlier) / dot(earlier, earlier));
      }
      addMultiple(offset, across, (dot(edge, edge) / 2 - dot(offset, edge)) / dot(across, across));
      basis.add(across);
    }
    addMultiple(offset, first, 1);
    return offset;
  }

  private static void addMultiple(double[] into, double[] vector, double multiple) {
    Arrays.setAll(into, axis -> into[axis] + multiple * vector[axis]);
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int axis = 0; axis < first.length; axis++) {
      sum += first[axis] * second[axis];
    }
    return sum;
  }

  private static double[] point(double[] points, int dimension, int point) {
    return Arrays.copyOfRange(points, point * dimension, (point + 1) * dimension);
  }

  private static double squared(double[] points, int from, double[] centre) {
    double sum = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      sum += (points[from + axis] - centre[axis]) * (points[from + axis] - centre[axis]);
    }
    return sum;
  }
}
