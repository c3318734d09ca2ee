package org.varignon.solve.constrained;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.Pass;
import org.varignon.problem.Problem;

/**
 * Finds the customers whose limits on distance bind each site: in each direction, the one that is
 * farthest out relative to the distance that it must be within.
 *
 * @param sites where the assignment's sites would move to
 * @param bands the service distances
 * @param served for each band, the present distance up to which a customer must end within that
 *     band
 */
public record CriticalCustomers(
    Assignment assignment, double[] sites, double maxDistance, double[] bands, double[] served)
    implements Pass<CriticalCustomers.Found> {
  private static final int DIRECTIONS = 24;

  /**
   * The points of the outermost customers of each site in each direction, among those that are
   * farther from it than half of {@code distance}.
   */
  public static double[] outermost(Problem problem, Assignment assignment, double distance) {
    CriticalCustomers pass =
        new CriticalCustomers(
            assignment, assignment.sites(), distance, new double[0], new double[0]);
    return Arrays.stream(problem.blocks().run(pass).slots)
        .filter(Objects::nonNull)
        .flatMapToDouble(customer -> Arrays.stream(customer.point))
        .toArray();
  }

  /**
   * A customer that its site must stay within {@code radius} of.
   *
   * @param excess by how much the site would be too far; negative if it would be near enough
   */
  record Customer(double[] point, double radius, double excess) implements Serializable {}

  /** The result: for each site and direction, a customer or none. */
  public record Found(@Nullable Customer[] slots) implements Serializable {

    List<Customer> of(int site) {
      return Arrays.stream(slots, site * DIRECTIONS, (site + 1) * DIRECTIONS)
          .filter(Objects::nonNull)
          .toList();
    }

    /** Takes in those of some other customers that are farther out, and returns itself. */
    Found adding(Found others) {
      for (int slot = 0; slot < slots.length; slot++) {
        Customer customer = others.slots[slot];
        if (customer != null && isBeatenBy(slot, customer.excess, customer.point)) {
          slots[slot] = customer;
        }
      }
      return this;
    }

    /** Ties go by coordinates, not by the order of rows. */
    private boolean isBeatenBy(int slot, double excess, double[] point) {
      Customer held = slots[slot];
      return held == null
          || excess > held.excess
          || (excess == held.excess && Arrays.compare(point, held.point) < 0);
    }
  }

  @Override
  public Found empty() {
    return new Found(new Customer[assignment.siteCount() * DIRECTIONS]);
  }

  @Override
  public void add(Block block, Found found) {
    Metric metric = assignment.model().metric();
    boolean moved = !Arrays.equals(sites, assignment.sites());
    assignment.forEachLeaf(
        block,
        leaf ->
            leaf.forEachPart(
                (i, site, share, reduced) -> {
                  if (site == Exceptions.NO_SITE) {
                    return;
                  }
                  double distance = metric.distance(reduced);
                  double radius = maxDistance;
                  for (int band = 0; band < bands.length && leaf.weight(i) > 0; band++) {
                    if (distance <= served[band]) {
                      radius = Math.min(radius, bands[band]);
                    }
                  }
                  double excess =
                      (moved ? metric.distance(leaf.point(i), 0, sites, site) : distance) - radius;
                  if (excess > -radius / 2) {
                    double[] point = leaf.point(i);
                    int slot = site * DIRECTIONS + direction(point, site);
                    if (found.isBeatenBy(slot, excess, point)) {
                      found.slots[slot] = new Customer(point.clone(), radius, excess);
                    }
                  }
                }));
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
  public void merge(Found earlier, Found later) {
    earlier.adding(later);
  }
}
