package org.varignon.solve.assign;

import java.util.Arrays;
import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Limits;
import org.varignon.problem.Loading;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteTerms;

/**
 * Assigns all customers to fixed sites within their limits on load: a generalised assignment
 * problem. The prices of {@link EntropicTransportDual} do nearly all of it, so that assignment
 * stays a map step. The customers near the borders then come to the driver, where a {@link
 * BoundaryRepair} moves just enough of them, and those become the assignment's exceptions.
 *
 * @param problem with the cost model by which customers choose. Its effort is a multiple of that of
 *     a search for sites
 */
record CapacitatedAssignment(Problem problem, double[] sites, SiteTerms[] terms, Limits limits) {
  /** Up to this many customers all come to the driver. */
  private static final int FEW = 50_000;

  /** About the most customers that ever come to the driver. */
  private static final int MOST = 1_000_000;

  /** How many sites a customer lists. */
  private static final int OPTIONS = 24;

  /** A strip wider than this many typical distances takes in every customer. */
  private static final double WIDEST = 30;

  /**
   * Returns an assignment that keeps every load within its limits, if it finds one.
   *
   * @param known an assignment to as many sites, wherever they stood, which may be a good start
   */
  Assignment assign(double[] firstPrices, Optional<Assignment> known) {
    CostModel model = problem.model();
    int k = terms.length;
    double scale = problem.typicalDistance(k);
    EntropicTransportDual dual =
        EntropicTransportDual.byLoad(model, problem.summary(), k, scale, 0.003);
    double[] prices = Arrays.copyOf(firstPrices, k);
    SiteTerms[] targets = terms.clone();
    AssignmentStats stats = price(dual, targets, prices);
    for (int again =
            problem.customers() <= FEW || problem.summary().isExact() || !limits.limitLoads()
                ? 0
                : 2;
        again > 0;
        again--) {
      for (int site = 0; site < k; site++) {
        double load = stats.loads()[site];
        double onCells = dual.loads()[site];
        targets[site] =
            terms[site].holding(
                correctedCapacity(terms[site].capacity(), load, onCells),
                correctedCapacity(terms[site].minLoad(), load, onCells));
      }
      stats = price(dual, targets, prices);
    }
    Assignment priced = problem.assignment(sites, prices);
    double overload = Loading.of(stats.loads(), terms).excess();
    double load = Arrays.stream(stats.loads()).sum();
    if (problem.customers() <= FEW) {
      return new BoundaryRepair(
              this, new BoundaryCustomers(priced, Double.POSITIVE_INFINITY, 0, OPTIONS), stats)
          .run(known, true)
          .orElseThrow();
    }
    if (overload == 0) {
      return priced;
    }
    Optional<Assignment> repaired = Optional.empty();
    for (double width = firstStripWidth(overload, load, k, problem.customers());
        repaired.isEmpty();
        width *= 6) {
      double share = sampleShare(width, problem.customers());
      double sure = share == 1 ? 0 : load / problem.customers() / share;
      boolean last = width > WIDEST;
      BoundaryCustomers strip =
          new BoundaryCustomers(
              priced, last ? Double.POSITIVE_INFINITY : width * scale, sure, OPTIONS);
      repaired = new BoundaryRepair(this, strip, stats).run(Optional.empty(), last);
    }
    return repaired.get();
  }

  /**
   * The limit to give the cells so that the customers meet the true one. The cells misjudge a load
   * by a little, which stays about the same as prices change. A large error does not.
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

  /** Improves the prices in place, and measures all customers at them. */
  private AssignmentStats price(EntropicTransportDual dual, SiteTerms[] targets, double[] prices) {
    double previous = Double.NEGATIVE_INFINITY;
    for (int round = 0; limits.limitLoads() && round < 12 && !problem.run().stopIfLate(); round++) {
      double value = dual.maximise(sites, targets, prices, 40, problem.budget());
      if (value - previous <= 1e-7 * Math.abs(value)) {
        break;
      }
      previous = value;
    }
    return AssignmentStats.ofDistances(
        problem.blocks(), problem.assignment(sites, prices), limits.bandDistances());
  }
}
