package org.varignon.problem;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.Retention;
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
 * @param segments that of each; empty if segments do not count
 * @param kinds that of each; empty if all are of one
 * @param rows the row key of each, if they are single customers; otherwise empty
 * @param blur at least the cost of moving all customers to their groups, so that a bound for the
 *     groups holds for them once this is taken off; infinite if it is not known
 * @param starts the first group of each scenario, if those are apart; otherwise empty. Weights are
 *     then times the factors, and loads are not
 */
public record CustomerGroups(
    double[] points,
    double[] weights,
    double[] loads,
    double[] provenLoads,
    double[] spreads,
    int[] segments,
    int[] kinds,
    long[] rows,
    double blur,
    int[] starts) {
  /**
   * Under limits on load, a cell is cut into parts that each fill at most this share of a mean
   * site.
   */
  private static final double LARGEST_PART = 0.04;

  /** Up to this many customers are listed one by one when the places are listed too. */
  public static final int LISTED = 20_000;

  /** The groups of one demand. */
  public CustomerGroups(
      double[] points,
      double[] weights,
      double[] loads,
      double[] provenLoads,
      double[] spreads,
      int[] segments,
      int[] kinds,
      long[] rows,
      double blur) {
    this(points, weights, loads, provenLoads, spreads, segments, kinds, rows, blur, new int[0]);
  }

  /**
   * Each customer by itself, if limits may divert some and there are no more than {@code most};
   * otherwise some cells.
   */
  public static CustomerGroups of(Instance instance, int k, int most, Summary cells) {
    Problem problem = instance.problem();
    Limits limits = instance.limits();
    boolean each = problem.diverts(limits) || problem.today().retains() || problem.flows().apply();
    // Rates are by customer, and are all in memory.
    if ((each && problem.customers() <= most) || problem.rates().isPresent()) {
      return ofEach(problem);
    }
    CustomerGroups groups =
        problem.today().counts() || problem.suppliers().productCount() > 1
            ? SegmentedCells.of(problem, cells, instance.longestTrip())
            : ofCells(cells, problem.model());
    return limits.limitLoads()
        ? groups.cut(problem.model(), LARGEST_PART * Arrays.stream(groups.loads).sum() / k)
        : groups;
  }

  /** The groups of all scenarios, given those of each. */
  public static CustomerGroups ofScenarios(List<Scenario> scenarios, List<CustomerGroups> each) {
    int[] starts = new int[each.size()];
    Arrays.setAll(starts, at -> at == 0 ? 0 : starts[at - 1] + each.get(at - 1).size());

    return new CustomerGroups(
        DoubleArrays.joined(each, CustomerGroups::points),
        IntStream.range(0, starts.length)
            .boxed()
            .flatMapToDouble(
                at ->
                    Arrays.stream(each.get(at).weights)
                        .map(weight -> scenarios.get(at).factor() * weight))
            .toArray(),
        DoubleArrays.joined(each, CustomerGroups::loads),
        DoubleArrays.joined(each, CustomerGroups::provenLoads),
        DoubleArrays.joined(each, CustomerGroups::spreads),
        each.stream()
            .flatMapToInt(own -> IntStream.range(0, own.size()).map(own::segment))
            .toArray(),
        each.stream().flatMapToInt(own -> IntStream.range(0, own.size()).map(own::kind)).toArray(),
        each.stream().allMatch(CustomerGroups::areWhole)
            ? each.stream().map(CustomerGroups::rows).flatMapToLong(Arrays::stream).toArray()
            : new long[0],
        DoubleArrays.sum(starts.length, at -> scenarios.get(at).factor() * each.get(at).blur),
        starts);
  }

  /** The groups of a scenario; all of them if there are no scenarios. */
  public IntStream inScenario(int number) {
    return IntStream.range(
        starts.length == 0 ? 0 : starts[number],
        number + 1 < starts.length ? starts[number + 1] : size());
  }

  /** Points of these weights. */
  public static CustomerGroups at(double[] points, double[] weights) {
    return new CustomerGroups(
        points,
        weights,
        weights,
        weights,
        new double[weights.length],
        new int[0],
        new int[0],
        new long[0],
        0);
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
        customers.segments(),
        customers.kinds(),
        customers.rows(),
        0);
  }

  private static CustomerGroups ofCells(Summary cells, CostModel model) {
    boolean exact = cells.isExact();
    double[] loads = cells.loads();
    return new CustomerGroups(
        exact ? cells.centroids() : cells.places(model.metric()),
        cells.weights(),
        loads,
        exact
            ? DoubleArrays.tabulate(
                cells.size(),
                cell -> provenLoad(loads[cell], cells.leastLoadRatio(cell) * cells.weights()[cell]))
            : loads,
        DoubleArrays.tabulate(cells.size(), cell -> cells.variance(cell) / 2),
        new int[0],
        new int[0],
        new long[0],
        exact ? 0 : Double.POSITIVE_INFINITY);
  }

  /** These cells, each cut into equal parts of less than some load. */
  private CustomerGroups cut(CostModel model, double largest) {
    int[] parts = Arrays.stream(loads).mapToInt(load -> 1 + (int) (load / largest)).toArray();
    int[] sources =
        IntStream.range(0, parts.length)
            .flatMap(cell -> IntStream.range(0, parts[cell]).map(part -> cell))
            .toArray();
    UnaryOperator<double[]> shared =
        amounts ->
            Arrays.stream(sources).mapToDouble(cell -> amounts[cell] / parts[cell]).toArray();
    return new CustomerGroups(
        model.pick(points, sources),
        shared.apply(weights),
        shared.apply(loads),
        shared.apply(provenLoads),
        DoubleArrays.pick(spreads, sources),
        Arrays.stream(sources).map(this::segment).toArray(),
        Arrays.stream(sources).map(this::kind).toArray(),
        rows,
        blur);
  }

  /**
   * The load that a bound may assume, given the one that a group has at its least load for a unit
   * of weight.
   */
  static double provenLoad(double load, double least) {
    return least < load * (1 - Limits.ROUNDING) ? least : load;
  }

  /**
   * Whether the customers are just where their groups are, so that a bound for the groups holds for
   * them.
   */
  public boolean exact() {
    return blur == 0;
  }

  /** A group's segment. One without demand is held to no site. */
  public int segment(int group) {
    return group < segments.length && weights[group] > 0 ? segments[group] : Retention.NEW;
  }

  /** A group's {@linkplain Kinds kind}. */
  public int kind(int group) {
    return group < kinds.length ? kinds[group] : 0;
  }

  public int size() {
    return weights.length;
  }

  /** Whether each group is one customer. */
  public boolean areWhole() {
    return rows.length > 0;
  }

  /** These groups with their true loads, for a search whose own bound need not hold. */
  public CustomerGroups withLoadsTrusted() {
    return new CustomerGroups(
        points, weights, loads, loads, spreads, segments, kinds, rows, blur, starts);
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
        segments,
        kinds,
        rows,
        blur,
        starts);
  }

  /**
   * Sends single customers to their sites. Those whose site is {@code sites} or more are left out.
   */
  public Exceptions sentTo(int[] siteOf, int sites) {
    TreeMap<Long, Integer> sent = new TreeMap<>();
    IntStream.range(0, Math.min(rows.length, siteOf.length))
        .filter(group -> siteOf[group] < sites)
        .forEach(group -> sent.put(rows[group], siteOf[group]));
    return Exceptions.whole(sent);
  }
}
