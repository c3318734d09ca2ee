package org.varignon.proof;

import org.varignon.cost.CostModel;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.run.RunContext;
import org.varignon.summary.Summariser;
import org.varignon.summary.Summary;

/**
 * A lower bound on the cost of every plan of K sites, on the plane or the sphere. It is the
 * Lagrangian bound of the p-median problem (Cornuejols, Fisher and Nemhauser 1977), with the column
 * generation of Krau (1997) for sites that may stand anywhere.
 *
 * <p>Give each cell any Lagrange multiplier r, and let the gain G(c) be the sum of weight times
 * max(0, r - distance to c). Every plan costs at least the sum of weight times r, less K times the
 * largest gain. {@link DualAscent} improves the multipliers, on coarse cells and then on finer
 * ones. Every round's figure is valid, so the best is kept.
 */
public final class GlobalBound {
  /** A gap this small counts as closed. */
  public static final double CLOSED = 1e-6;

  private GlobalBound() {}

  /** Whether the bound holds for this cost model. */
  public static boolean appliesTo(CostModel model) {
    return model.isPlain() && model.metric().inputDimension() <= 2;
  }

  /**
   * Proves a bound within an instance's limits, or the best that its budget has time for. The
   * solution only sets the first multipliers: the better it is, the sooner the bound is tight. If
   * it misses the limits, the aim is to prove that every plan does.
   */
  public static CostFloor of(Instance instance, CheckedPlan solution) {
    double[] sites = solution.sites().points();
    return instance
        .run()
        .remember("bound", sites, CostFloor.class, () -> prove(instance, solution));
  }

  private static CostFloor prove(Instance instance, CheckedPlan solution) {
    RunContext run = instance.run();
    if (run.stopIfLate()) {
      return CostFloor.NONE;
    }
    Problem problem = instance.problem();
    Limits limits = instance.limits();
    int k = solution.siteCount();
    double effort = run.budget().effort();
    Summary finest = problem.summary().atMost(Summariser.mostCells(Summariser.cellsFor(k, effort)));
    DualTerms terms = DualTerms.of(instance, solution);
    boolean exact = problem.summary().isExact();
    // A subsidy lengthens every cell's reach, so that pricing takes about twice as long.
    BoundSchedule schedule =
        new BoundSchedule(
            k,
            terms.subsidy() > 0 && !exact ? effort / 2 : effort,
            exact,
            limits.hasReach(),
            limits.limitLoads(),
            k > 1 || limits.any() || problem.siteCosts().any());
    // Coarse cells hide the customers' loads.
    int[] sizes =
        finest.hasLoads() && finest.isExact()
            ? new int[] {finest.size()}
            : schedule.levels(finest.size());
    FirstMultipliers first = FirstMultipliers.of(finest.atMost(sizes[0]), terms);
    if (run.stopIfLate() || !(first.cost() > 0)) {
      return CostFloor.NONE;
    }
    DualAscent ascent = new DualAscent(terms, schedule, terms.pools(finest), first);
    ascent.ascend(sizes.length == 1);
    for (int at = 1; at < sizes.length && !run.budget().isLate(); at++) {
      first = FirstMultipliers.of(finest.atMost(sizes[at]), terms);
      if (!run.budget().isLateAfter(sizes[at]) && first.cost() > 0) {
        ascent.refine(first);
        ascent.ascend(at == sizes.length - 1);
      }
    }
    ascent.certify();
    if (run.stopIfLate() && ascent.proven().own() == 0) {
      return CostFloor.NONE;
    }
    CostFloor floor = ascent.proven().scaled(terms.unit());
    run.progress().detail("bound: %.9g is proven for K=%d", floor.at(k), k);
    return floor;
  }

  /** The difference of two sums with this many terms in all, less what rounding can have added. */
  static double differenceFromBelow(double first, double second, int terms, long customers) {
    // The weights themselves are sums over as many terms as there can be customers at one place.
    long roundings = terms + Math.min(customers, 1_000_000) + 8;
    return first - second - roundings * Math.ulp(1.0) * (first + second);
  }
}
