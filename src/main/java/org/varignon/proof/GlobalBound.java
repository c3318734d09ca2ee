package org.varignon.proof;

import java.util.List;
import org.varignon.cost.CostModel;
import org.varignon.model.StopReason;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.Problem;
import org.varignon.run.RunContext;

/**
 * A lower bound on the cost of every plan of K sites, on the plane or the sphere. It is the
 * Lagrangian bound of the p-median problem (Cornuejols, Fisher and Nemhauser 1977), with the column
 * generation of Krau (1997) for sites that may stand anywhere.
 *
 * <p>Give each cell any Lagrange multiplier r, and let the gain G(c) be the sum of weight times
 * max(0, r - distance to c). Every plan costs at least the sum of weight times r, less K times the
 * largest gain. {@link DualAscent} improves the multipliers, on coarse cells and then on finer
 * ones. Every round's figure is valid, so the best is kept.
 *
 * <p>Where scenarios have limits on load, each has cells of its own, and a gain is the sum over
 * them.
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

    int k = solution.siteCount();
    double effort = run.budget().effort();
    DualTerms terms = DualTerms.of(instance, solution);
    List<ScenarioBundle> all = ScenarioBundle.of(instance, solution, terms);
    boolean exact = all.stream().allMatch(ScenarioBundle::exact);
    BoundSchedule schedule = BoundSchedule.of(terms, all.size(), exact, effort);
    List<ScenarioBundle> finest =
        all.stream()
            .map(one -> one.atMost(schedule.mostCells(effort, terms.canMerge(one.summary()))))
            .toList();
    CostFloor proven =
        TiledBound.suits(terms, problem)
            ? TiledBound.prove(finest.get(0).summary(), terms, solution.assignment(), problem)
            : DualAscent.prove(finest, terms, schedule, problem);
    boolean cutShort = run.stopIfLate() || run.log().stopReason() == StopReason.TIME_LIMIT;
    if (!proven.isKnown() || (cutShort && proven.own() == 0)) {
      return CostFloor.NONE;
    }
    CostFloor floor = proven.scaled(terms.unit());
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
