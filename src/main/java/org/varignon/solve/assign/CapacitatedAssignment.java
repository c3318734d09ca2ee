package org.varignon.solve.assign;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Retention;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.ChangeLimits;
import org.varignon.problem.Limits;
import org.varignon.problem.Loading;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;
import org.varignon.summary.Summary;

/**
 * Assigns all customers to fixed sites within their limits on load: a generalised assignment
 * problem. The prices of {@link EntropicTransportDual} and {@link StripPricing} do nearly all of
 * it, so that assignment stays a map step. The customers near the borders then come to the driver,
 * where a {@link BoundaryRepair} moves just enough of them, and those become the assignment's
 * exceptions.
 *
 * @param problem with the cost model by which customers choose. Its effort is a multiple of that of
 *     a search for sites
 * @param longest a distance that no trip exceeds
 */
record CapacitatedAssignment(
    Problem problem, double[] sites, SiteTerms[] terms, Limits limits, double longest) {
  /**
   * The sizes of the pricing and the repair.
   *
   * @param few up to this many customers all come to the driver
   * @param most about the most that ever do
   * @param options how many sites a customer lists
   * @param widest a strip of more typical distances than this takes in every customer
   * @param rounds the most times that the cells list their sites, and the prices move
   * @param evaluations of the dual in each round
   * @param hurriedCells for each site, when the time has run out
   * @param unused the share of an allowance for changing site that may be left without a repair
   * @param strips after this many have failed, a greedy repair is tried
   * @param ties so it is after one, if prices left this share of the load outside the limits
   */
  private record Tuning(
      int few,
      int most,
      int options,
      double widest,
      int rounds,
      int evaluations,
      int hurriedCells,
      double unused,
      int strips,
      double ties) {}

  private static final Tuning TUNING =
      new Tuning(50_000, 1_000_000, 24, 30, 12, 40, 16, 0.2, 3, 0.02);

  /**
   * Returns an assignment that keeps every load within its limits, if it finds one.
   *
   * @param known an assignment to as many sites, wherever they stood, which may be a good start
   */
  Assignment assign(double[] firstPrices, Optional<Assignment> known) {
    double[] prices = Arrays.copyOf(firstPrices, terms.length);
    double highest =
        2 * longest + Arrays.stream(terms).mapToDouble(SiteTerms::surcharge).max().orElse(0);
    if (!problem.retention().applies()) {
      boolean few = problem.customers() <= TUNING.few;
      Summary cells = problem.summary();
      // Cells misjudge the loads unless each is one place, whose customers all choose alike.
      boolean rough = !few && limits.limitLoads() && (!cells.isExact() || cells.hasLoads());
      priceOnCells(prices, rough);
      StripPricing pricing = new StripPricing(this, prices, 0, highest);
      StripPricing.Priced found = rough ? pricing.run() : pricing.measured();
      return few
          ? repairAll(found.assignment(), found.stats(), known.stream().toList())
          : repairBorders(found.assignment(), found.stats());
    }

    double multiplier =
        known
            .map(other -> other.retention().penalty() - problem.retention().penalty())
            .filter(Double::isFinite)
            .orElse(0.0);
    StripPricing pricing =
        new StripPricing(this, prices, Math.max(0, Math.min(highest, multiplier)), highest);
    StripPricing.Priced found = pricing.run();
    if (pricing.listsAll()) {
      return repairAll(
          found.assignment(),
          found.stats(),
          Stream.concat(known.stream(), Stream.of(found.assignment().except(found.suggested())))
              .toList());
    } else if (!pricing.isHopeless(found.stats())) {
      return repairBorders(found.assignment(), found.stats());
    }
    // The calmest assignment shows how much demand must change site.
    Retention reluctant =
        problem
            .retention()
            .at(
                problem.retention().penalty()
                    + TUNING.widest * problem.typicalDistance(terms.length));
    return new CapacitatedAssignment(
            problem.with(reluctant), sites, terms, limits.with(ChangeLimits.NONE), longest)
        .assign(firstPrices, Optional.empty());
  }

  /**
   * The customers who are within some slack of indifference, as {@link BoundaryCustomers} lists
   * them.
   */
  BoundaryCustomers strip(Assignment priced, double slack, double sure, int options) {
    boolean narrows =
        Double.isFinite(slack)
            && problem.model().metric().isChord()
            && !problem.retention().applies();
    return new BoundaryCustomers(
        priced,
        problem.summary().bulk(),
        slack,
        narrows ? 2 * problem.typicalDistance(terms.length) : 0,
        sure,
        options);
  }

  /** Improves some prices in place: roughly, if strips of customers will correct them. */
  private void priceOnCells(double[] prices, boolean rough) {
    Summary all = problem.summary();
    Summary cells =
        rough && problem.model().metric().isChord()
            ? all.forPrices(Math.max(10_000, 80 * terms.length))
            : all;
    // A plan needs prices however late it is. Coarse cells give them quickly, if only roughly.
    int coarse =
        problem.model().metric().isChord()
            ? Math.max(3000, TUNING.hurriedCells * terms.length)
            : cells.size();
    Budget budget = problem.budget();
    if (limits.limitLoads() && !price(cells, terms, prices, budget.firstOf(3))) {
      price(cells.atMost(coarse), withMargin(), prices, budget.withoutDeadline());
    }
  }

  private Assignment repairAll(Assignment priced, AssignmentStats stats, List<Assignment> known) {
    BoundaryCustomers all = strip(priced, Double.POSITIVE_INFINITY, 0, TUNING.options);
    return new BoundaryRepair(this, all, stats).run(known, true, false).orElseThrow();
  }

  private Assignment repairBorders(Assignment priced, AssignmentStats stats) {
    double load = Arrays.stream(stats.loads()).sum();
    double overload =
        Loading.of(stats.loads(), terms).excess()
            + load
                * (limits.changes().excess(stats.reassigned() / stats.demand())
                    + unusedQuota(priced, stats));
    Optional<Assignment> repaired = Optional.of(priced).filter(any -> overload == 0);
    String line = "assign: at the prices, %.3g of the load is outside the limits";
    problem.run().progress().detail(line, overload / load);
    // A greedy repair knows nothing of minimum loads, service levels and switching.
    boolean greedy =
        limits.bands().isEmpty()
            && !priced.retention().applies()
            && Loading.of(stats.loads(), terms).underload() == 0;
    // The first strip holds about eight times the load that must move, or 250 customers a site.
    double first = Math.max(8 * overload / load, 250.0 * terms.length / problem.customers());
    // To use up an allowance, it holds all whom the multiplier keeps from a cheaper site.
    double held =
        unusedQuota(priced, stats) > 0
            ? priced.retention().penalty() - problem.retention().penalty()
            : 0;
    int failed = 0;
    for (double width = Math.max(first, held / problem.typicalDistance(terms.length));
        repaired.isEmpty();
        width *= 6) {
      double share = Math.min(1, TUNING.most / (Math.min(1, width) * problem.customers()));
      boolean last = width > TUNING.widest;
      double slack =
          last ? Double.POSITIVE_INFINITY : width * problem.typicalDistance(terms.length);
      BoundaryCustomers strip =
          strip(priced, slack, share == 1 ? 0 : load / problem.customers() / share, TUNING.options);
      // No price parts sites that stand in one place, and no strip lists all of many such.
      boolean stuck =
          !limits.hasReach()
              && (failed++ >= TUNING.strips || (failed > 1 && overload > TUNING.ties * load));
      // The last repair heeds no deadline, and takes minutes where no assignment is within reach.
      boolean hurries = greedy && (stuck || last || problem.run().stopIfLate());
      repaired =
          hurries
              ? GreedyRepair.of(problem, priced, stats.loads(), terms)
              : new BoundaryRepair(this, strip, stats).run(List.of(), last, greedy);
      greedy &= !hurries;
    }
    return repaired.get();
  }

  /**
   * The share of the demand that may yet change site, where a penalty has left much of the
   * allowance unused. Customers that tie all stay or all leave.
   */
  double unusedQuota(Assignment priced, AssignmentStats stats) {
    double allowed = limits.changes().reassigned();
    double unused = allowed - stats.reassigned() / stats.demand();
    return priced.retention().penalty() > problem.retention().penalty()
            && unused > TUNING.unused * allowed
        ? unused
        : 0;
  }

  /** The sites' terms less half the spare capacity, so that rough prices leave little to repair. */
  private SiteTerms[] withMargin() {
    double filled =
        Arrays.stream(problem.summary().loads()).sum()
            / Arrays.stream(terms).mapToDouble(SiteTerms::capacity).sum();
    double kept = limits.hasReach() ? 1 : Math.max(0.95, Math.min(1, (1 + filled) / 2));
    return Arrays.stream(terms)
        .map(own -> own.holding(Math.max(own.minLoad(), kept * own.capacity()), own.minLoad()))
        .toArray(SiteTerms[]::new);
  }

  /** Improves the prices in place, and returns whether there was time. */
  private boolean price(Summary cells, SiteTerms[] wanted, double[] prices, Budget budget) {
    EntropicTransportDual dual =
        new EntropicTransportDual(
            problem.model(),
            cells,
            null,
            Double.POSITIVE_INFINITY,
            terms.length,
            problem.typicalDistance(terms.length),
            0.003);
    double previous = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < TUNING.rounds; round++) {
      if (problem.run().with(budget).stopIfLate()) {
        return false;
      }
      double value = dual.maximise(sites, wanted, prices, TUNING.evaluations, budget);
      if (value - previous
          <= (problem.budget().isLate() ? 1e-4 : cells.isExact() ? 1e-7 : 1e-5) * Math.abs(value)) {
        break;
      }
      previous = value;
    }
    return true;
  }
}
