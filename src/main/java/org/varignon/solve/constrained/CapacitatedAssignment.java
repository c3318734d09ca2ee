package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;

/**
 * Assigns all customers to fixed sites within their capacities: a generalised assignment problem.
 * The prices of {@link EntropicTransportDual} do nearly all of it, so that assignment stays a map
 * step. The customers near the borders then come to the driver, where {@link AuctionRepair} moves
 * just enough of them, and those become the assignment's exceptions.
 *
 * @param problem with the cost model by which customers choose
 */
record CapacitatedAssignment(Problem problem, double[] sites, double[] capacities) {
  /** Up to this many customers all come to the driver. */
  private static final int FEW = 50_000;

  /** About the most customers that ever come to the driver. */
  private static final int MOST = 1_000_000;

  /** How many sites a customer lists for the auction. */
  private static final int OPTIONS = 24;

  /** Listing every site takes customers times sites squared steps, and may take this many. */
  private static final double FULL_LIST_WORK = 2e7;

  /** The first prices when none are known yet. */
  static final double[] NO_PRICES = {};

  /** Returns an assignment that overloads no site, if it finds one. */
  Assignment assign(double[] firstPrices) {
    CostModel model = problem.model();
    int k = capacities.length;
    double scale = problem.typicalDistance(k);
    EntropicTransportDual dual =
        new EntropicTransportDual(model, problem.summary(), null, k, scale, 0.003);
    double[] prices = Arrays.copyOf(firstPrices, k);
    double[] targets = capacities.clone();
    double[] loads = {};
    for (int round = 0;
        round < (problem.customers() <= FEW || problem.summary().isExact() ? 1 : 3);
        round++) {
      solveDual(dual, targets, prices);
      loads =
          AssignmentStats.ofDistances(problem.blocks(), Assignment.priced(model, sites, prices))
              .demands();
      for (int site = 0; site < k; site++) {
        targets[site] = correctedCapacity(capacities[site], loads[site], dual.loads()[site]);
      }
    }
    Assignment priced = Assignment.priced(model, sites, prices);
    double[] lastLoads = loads;
    double overload =
        IntStream.range(0, k)
            .mapToDouble(site -> Math.max(0, lastLoads[site] - capacities[site]))
            .sum();
    if (problem.customers() <= FEW) {
      Optional<Assignment> repaired =
          repair(new BoundaryCustomers(priced, Double.POSITIVE_INFINITY, 1, OPTIONS), loads, scale);
      // Customers that rank the sites alike fill all that they list.
      if (repaired.isEmpty()
          && k > OPTIONS
          && (double) problem.customers() * k * k <= FULL_LIST_WORK) {
        repaired =
            repair(new BoundaryCustomers(priced, Double.POSITIVE_INFINITY, 1, k), loads, scale);
      }
      return repaired.orElse(priced);
    }
    double width = firstStripWidth(overload, Arrays.stream(loads).sum(), k, problem.customers());
    for (; overload > 0 && width < 1000; width *= 6) {
      double sample = sampleShare(width, problem.customers());
      Optional<Assignment> repaired =
          repair(new BoundaryCustomers(priced, width * scale, sample, OPTIONS), loads, scale);
      if (repaired.isPresent()) {
        return repaired.get();
      }
    }
    return priced;
  }

  /**
   * The capacity to give the cells so that the customers fill the true one. The cells misjudge a
   * load by a little, which stays about the same as prices change. A large error does not.
   */
  static double correctedCapacity(double capacity, double load, double loadOnCells) {
    double error = load - loadOnCells;
    return capacity - (Math.abs(error) < 0.05 * capacity ? error : 0);
  }

  /**
   * The width, in typical distances, of a strip along the borders that holds about eight times the
   * demand that has to move, and at least 250 customers for each site.
   */
  static double firstStripWidth(double overload, double demand, int k, long customers) {
    return Math.max(8 * overload / demand, 1000.0 * k / customers / 4);
  }

  /** The share of a strip's customers that the driver has room for. */
  static double sampleShare(double stripWidth, long customers) {
    return Math.min(1, MOST / (Math.min(1, stripWidth) * customers));
  }

  private void solveDual(EntropicTransportDual dual, double[] targets, double[] prices) {
    double previous = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < 12; round++) {
      double value = dual.maximise(sites, targets, prices, 40);
      if (value - previous <= 1e-7 * Math.abs(value)) {
        return;
      }
      previous = value;
    }
  }

  /**
   * The cheapest of a few auctions. The dual would split a large customer, so they differ in
   * whether they move it or its small neighbours.
   */
  private Optional<AuctionRepair> auction(
      List<BoundaryCustomers.Customer> border,
      double[] loads,
      double[] prices,
      double scale,
      double fill) {
    double[] limits = Arrays.stream(capacities).map(capacity -> capacity * fill).toArray();
    DoubleStream sizeBiases =
        border.size() <= AuctionRepair.FEW ? DoubleStream.of(0, 0.3, 1, 4) : DoubleStream.of(1);
    return sizeBiases
        .parallel()
        .mapToObj(sizeBias -> new AuctionRepair(border, loads, limits, prices, scale, sizeBias))
        .filter(AuctionRepair::run)
        .min(Comparator.comparingDouble(AuctionRepair::cost));
  }

  private Optional<Assignment> repair(BoundaryCustomers strip, double[] loads, double scale) {
    Assignment priced = strip.assignment();
    List<BoundaryCustomers.Customer> border = problem.blocks().run(strip).customers();
    // Customers at one place tie, and which of them moves must not depend on the partitions.
    border.sort(Comparator.comparingLong(BoundaryCustomers.Customer::row));
    // Whole weights add up exactly. Others keep clear of the limit if they can, so that any
    // order of adding agrees, and otherwise may fill it to within rounding.
    boolean whole =
        border.stream().allMatch(customer -> customer.weight() == Math.rint(customer.weight()));
    Optional<AuctionRepair> cheapest =
        auction(border, loads, priced.prices(), scale, whole ? 1 : 1 - 10 * Limits.ROUNDING);
    if (cheapest.isEmpty() && !whole) {
      cheapest = auction(border, loads, priced.prices(), scale, 1 + Limits.ROUNDING / 2);
    }
    if (cheapest.isEmpty()) {
      return Optional.empty();
    }
    int[] chosen = IntStream.range(0, border.size()).map(cheapest.get()::site).toArray();
    int[] moved =
        IntStream.range(0, chosen.length)
            .filter(i -> chosen[i] != border.get(i).sites()[0])
            .boxed()
            .sorted(Comparator.comparingLong(i -> border.get(i).row()))
            .mapToInt(Integer::intValue)
            .toArray();
    long[] rows = Arrays.stream(moved).mapToLong(i -> border.get(i).row()).toArray();
    return Optional.of(priced.except(rows, Arrays.stream(moved).map(i -> chosen[i]).toArray()));
  }
}
