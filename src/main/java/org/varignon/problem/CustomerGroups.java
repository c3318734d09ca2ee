package org.varignon.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.numeric.DoubleArrays;
import org.varignon.summary.CollectedCustomers;
import org.varignon.summary.Summary;

/**
 * The customers as the discrete solver takes them: one by one, or as cells.
 *
 * @param points their working coordinates, one after another
 * @param spreads what each group's width adds to its reduced distances
 * @param rows the row key of each, if they are single customers; otherwise empty
 * @param exact whether the customers are just where their groups are, so that a bound for the
 *     groups holds for them
 */
public record CustomerGroups(
    double[] points, double[] weights, double[] spreads, long[] rows, boolean exact) {
  /**
   * Under capacities, a cell is cut into parts that each fill at most this share of a mean site.
   */
  private static final double LARGEST_PART = 0.04;

  /** Up to this many customers are listed one by one, for places that are. */
  public static final int LISTED = 20_000;

  /**
   * Each customer by itself, if there are capacities and no more customers than {@code most};
   * otherwise some cells.
   */
  public static CustomerGroups of(Problem problem, Limits limits, int k, int most, Summary cells) {
    return limits.hasCapacity() && problem.customers() <= most
        ? ofEach(problem)
        : ofCells(cells, problem.model(), limits, k);
  }

  private static CustomerGroups ofEach(Problem problem) {
    CollectedCustomers customers =
        CollectedCustomers.of(problem.blocks(), problem.model().dimension());
    return new CustomerGroups(
        customers.points(),
        customers.weights(),
        new double[customers.size()],
        customers.rows(),
        true);
  }

  /** The cells of a summary, for plans of about {@code k} sites under these limits. */
  private static CustomerGroups ofCells(Summary cells, CostModel model, Limits limits, int k) {
    double largest =
        limits.hasCapacity()
            ? LARGEST_PART * Arrays.stream(cells.weights()).sum() / k
            : Double.POSITIVE_INFINITY;
    int[] parts =
        Arrays.stream(cells.weights()).mapToInt(weight -> 1 + (int) (weight / largest)).toArray();
    int[] sources =
        IntStream.range(0, parts.length)
            .flatMap(cell -> IntStream.range(0, parts[cell]).map(part -> cell))
            .toArray();
    return new CustomerGroups(
        model.pick(cells.isExact() ? cells.centroids() : cells.places(model.metric()), sources),
        Arrays.stream(sources).mapToDouble(cell -> cells.weights()[cell] / parts[cell]).toArray(),
        Arrays.stream(sources).mapToDouble(cell -> cells.variance(cell) / 2).toArray(),
        new long[0],
        cells.isExact());
  }

  /** The number of groups. */
  public int size() {
    return weights.length;
  }

  /** Whether each group is one customer. */
  public boolean areWhole() {
    return rows.length > 0;
  }

  /** These cells, and some customers who must be within reach but add no demand. */
  public CustomerGroups with(double[] more, CostModel model) {
    int size = size() + model.count(more);
    return new CustomerGroups(
        DoubleArrays.concat(points, more),
        Arrays.copyOf(weights, size),
        Arrays.copyOf(spreads, size),
        rows,
        exact);
  }

  /**
   * Sends each group to its site in a list, if they are single customers; otherwise to the nearest.
   */
  public Assignment assignment(CostModel model, double[] sites, int[] siteOf) {
    int[] listed =
        IntStream.range(0, Math.min(rows.length, siteOf.length))
            .filter(group -> siteOf[group] < model.count(sites))
            .boxed()
            .sorted(Comparator.comparingLong(group -> rows[group]))
            .mapToInt(Integer::intValue)
            .toArray();
    return Assignment.nearest(model, sites)
        .except(
            Arrays.stream(listed).mapToLong(group -> rows[group]).toArray(),
            Arrays.stream(listed).map(group -> siteOf[group]).toArray());
  }
}
