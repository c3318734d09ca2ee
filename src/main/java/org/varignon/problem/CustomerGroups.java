package org.varignon.problem;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Exceptions;
import org.varignon.numeric.DoubleArrays;
import org.varignon.summary.CollectedCustomers;
import org.varignon.summary.Summary;

/**
 * The customers as the discrete solver takes them: one by one, or as cells.
 *
 * @param points their working coordinates, one after another
 * @param provenLoads the loads that a lower bound may assume. A plan may send only a group's
 *     bulkiest customers elsewhere, so these use its least load per unit of weight
 * @param spreads what each group's width adds to its reduced distances
 * @param rows the row key of each, if they are single customers; otherwise empty
 * @param exact whether the customers are just where their groups are, so that a bound for the
 *     groups holds for them
 */
public record CustomerGroups(
    double[] points,
    double[] weights,
    double[] loads,
    double[] provenLoads,
    double[] spreads,
    long[] rows,
    boolean exact) {
  /**
   * Under limits on load, a cell is cut into parts that each fill at most this share of a mean
   * site.
   */
  private static final double LARGEST_PART = 0.04;

  /** Up to this many customers are listed one by one when the places are listed too. */
  public static final int LISTED = 20_000;

  /**
   * Each customer by itself, if limits may divert some and there are no more than {@code most};
   * otherwise some cells.
   */
  public static CustomerGroups of(Problem problem, Limits limits, int k, int most, Summary cells) {
    return problem.diverts(limits) && problem.customers() <= most
        ? ofEach(problem)
        : ofCells(cells, problem.model(), limits, k);
  }

  /** Points of these weights. */
  public static CustomerGroups at(double[] points, double[] weights) {
    return new CustomerGroups(
        points, weights, weights, weights, new double[weights.length], new long[0], true);
  }

  private static CustomerGroups ofEach(Problem problem) {
    CollectedCustomers customers =
        CollectedCustomers.of(problem.blocks(), problem.model().dimension());
    return new CustomerGroups(
        customers.points(),
        customers.weights(),
        customers.loads(),
        customers.loads(),
        new double[customers.size()],
        customers.rows(),
        true);
  }

  /** The cells of a summary, for plans of about {@code k} sites under these limits. */
  private static CustomerGroups ofCells(Summary cells, CostModel model, Limits limits, int k) {
    double largest =
        limits.limitLoads()
            ? LARGEST_PART * Arrays.stream(cells.loads()).sum() / k
            : Double.POSITIVE_INFINITY;
    int[] parts =
        Arrays.stream(cells.loads()).mapToInt(load -> 1 + (int) (load / largest)).toArray();
    int[] sources =
        IntStream.range(0, parts.length)
            .flatMap(cell -> IntStream.range(0, parts[cell]).map(part -> cell))
            .toArray();
    Function<IntToDoubleFunction, double[]> shared =
        amount ->
            Arrays.stream(sources)
                .mapToDouble(cell -> amount.applyAsDouble(cell) / parts[cell])
                .toArray();
    boolean exact = cells.isExact();
    return new CustomerGroups(
        model.pick(exact ? cells.centroids() : cells.places(model.metric()), sources),
        shared.apply(cell -> cells.weights()[cell]),
        shared.apply(cell -> cells.loads()[cell]),
        shared.apply(cell -> exact ? provenLoad(cells, cell) : cells.loads()[cell]),
        Arrays.stream(sources).mapToDouble(cell -> cells.variance(cell) / 2).toArray(),
        new long[0],
        exact);
  }

  private static double provenLoad(Summary cells, int cell) {
    double least = cells.leastLoadRatio(cell) * cells.weights()[cell];
    return least < cells.loads()[cell] * (1 - Limits.ROUNDING) ? least : cells.loads()[cell];
  }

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
        Arrays.copyOf(loads, size),
        Arrays.copyOf(provenLoads, size),
        Arrays.copyOf(spreads, size),
        rows,
        exact);
  }

  /**
   * Assigns single customers to their sites, skipping those whose site is {@code sites} or more.
   */
  public Exceptions sentTo(int[] siteOf, int sites) {
    TreeMap<Long, Integer> sent = new TreeMap<>();
    IntStream.range(0, Math.min(rows.length, siteOf.length))
        .filter(group -> siteOf[group] < sites)
        .forEach(group -> sent.put(rows[group], siteOf[group]));
    return Exceptions.whole(sent);
  }
}
