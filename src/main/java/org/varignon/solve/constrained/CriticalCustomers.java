package org.varignon.solve.constrained;

import java.util.Arrays;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Pass;

/**
 * Finds the customers that hem each site in: in each direction, the one that is farthest out
 * relative to the distance that it must be within.
 *
 * @param sites where the assignment's sites would move to
 * @param served customers within this distance of their present sites must be within the service
 *     distance
 */
record CriticalCustomers(
    Assignment assignment,
    double[] sites,
    double maxDistance,
    double serviceDistance,
    double served)
    implements Pass<double[]> {
  private static final int DIRECTIONS = 24;

  /** Each entry holds the excess, the radius and the customer's coordinates. */
  private int stride() {
    return 2 + assignment.model().dimension();
  }

  @Override
  public double[] empty() {
    double[] entries = new double[assignment.siteCount() * DIRECTIONS * stride()];
    Arrays.fill(entries, Double.NEGATIVE_INFINITY);
    return entries;
  }

  @Override
  public void add(Block block, double[] entries) {
    Metric metric = assignment.model().metric();
    assignment.forEachLeaf(
        block,
        leaf -> {
          for (int i = 0; i < leaf.size(); i++) {
            boolean counted =
                leaf.weight(i) > 0 && metric.distance(leaf.reducedDistance(i)) <= served;
            double radius = counted ? Math.min(serviceDistance, maxDistance) : maxDistance;
            double[] point = leaf.point(i);
            double excess = metric.distance(point, 0, sites, leaf.site(i)) - radius;
            if (excess > -radius / 2) {
              int at = (leaf.site(i) * DIRECTIONS + direction(point, leaf.site(i))) * stride();
              if (excess > entries[at]) {
                entries[at] = excess;
                entries[at + 1] = radius;
                System.arraycopy(point, 0, entries, at + 2, point.length);
              }
            }
          }
        });
  }

  /** Sorts offsets by their longest axis and the signs along the first three. */
  private int direction(double[] point, int site) {
    int longest = 0;
    int signs = 0;
    double length = 0;
    for (int axis = 0; axis < point.length; axis++) {
      double offset = point[axis] - sites[site * point.length + axis];
      signs |= offset < 0 && axis < 3 ? 1 << axis : 0;
      if (Math.abs(offset) > length) {
        length = Math.abs(offset);
        longest = axis;
      }
    }
    return longest % 3 * 8 + signs;
  }

  @Override
  public void merge(double[] earlier, double[] later) {
    for (int at = 0; at < earlier.length; at += stride()) {
      if (later[at] > earlier[at]) {
        System.arraycopy(later, at, earlier, at, stride());
      }
    }
  }

  /** Adds a site's outposts to its fence, and returns whether any is out of reach. */
  boolean addTo(BallIntersection balls, double[] entries, int site) {
    boolean missed = false;
    for (int at = site * DIRECTIONS * stride();
        at < (site + 1) * DIRECTIONS * stride();
        at += stride()) {
      if (entries[at] > Double.NEGATIVE_INFINITY) {
        balls.add(Arrays.copyOfRange(entries, at + 2, at + stride()), 0, entries[at + 1]);
        missed |= entries[at] > 0;
      }
    }
    return missed;
  }
}
