package org.varignon.solve.search;

import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.UNLIMITED;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Assignment;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CellAssignment;
import org.varignon.problem.SiteCosts;

/** Cells and clusters in the plane, in the order in which they are given. */
final class SearchFixtures {
  /** The weight times the squared excess of distance plus radius over 3. */
  static final Penalty BEYOND_THREE =
      new Penalty() {
        @Override
        public double cost(double weight, double radius, double distance) {
          return weight * Math.pow(Math.max(0, distance + radius - 3), 2);
        }

        @Override
        public double slope(double weight, double radius, double distance) {
          return 2 * weight * Math.max(0, distance + radius - 3);
        }

        @Override
        public double curvature(double weight, double radius, double distance) {
          return 2 * weight;
        }
      };

  private SearchFixtures() {}

  static SearchCells cells(PointInstance customers) {
    return cells(customers, null);
  }

  static SearchCells cells(PointInstance customers, Penalty penalty) {
    double[] zeros = new double[customers.size()];
    return new SearchCells(
        PLANE,
        DoubleArrays.concat(customers.points()),
        customers.weights(),
        zeros,
        zeros,
        penalty,
        Double.POSITIVE_INFINITY);
  }

  /** Every cell with its nearest site, measured and committed. */
  static Clusters clusters(PointInstance customers, double[] sites) {
    SearchCells cells = cells(customers);
    Clusters clusters = new Clusters(cells, sites, SiteCosts.NONE);
    int[] nearest = CellAssignment.of(cells.points(), Assignment.nearest(PLANE, sites)).sites();
    for (int cell = 0; cell < nearest.length; cell++) {
      clusters.add(nearest[cell], cell, 0);
    }
    IntStream.range(0, clusters.count()).forEach(new LocationStep(clusters, FREE)::measure);
    clusters.commit();
    clusters.work = 0;
    return clusters;
  }

  static int[] members(Clusters clusters, int site) {
    return Arrays.copyOf(clusters.members[site], clusters.sizes[site]);
  }

  /** The cost of serving every customer from its nearest site, by brute force. */
  static double cost(PointInstance customers, double[] sites) {
    double cost = 0;
    for (int i = 0; i < customers.size(); i++) {
      double least = UNLIMITED;
      for (int at = 0; at < sites.length; at += 2) {
        least =
            Math.min(
                least, customers.distance(customers.points()[i], vector(sites[at], sites[at + 1])));
      }
      cost += customers.weights()[i] * least;
    }
    return cost;
  }
}
