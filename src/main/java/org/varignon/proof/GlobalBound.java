package org.varignon.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.Solution;
import org.varignon.run.StepState;
import org.varignon.summary.Summariser;
import org.varignon.summary.Summary;

/**
 * A lower bound on the cost of every plan of K sites, on the plane or the sphere. It is the
 * Lagrangian bound of the p-median problem (Cornuejols, Fisher and Nemhauser 1977), with the column
 * generation of Krau (1997) for sites that may stand anywhere.
 *
 * <p>Give each cell any radius r, and let the gain G(c) be the sum of weight times max(0, r -
 * distance to c). Every plan costs at least the sum of weight times r, less K times the largest
 * gain. {@link DualAscent} improves the radii, on coarse cells and then on finer ones. Every
 * round's figure is valid, so the best is kept.
 */
public final class GlobalBound {
  /** A gap this small counts as closed. */
  public static final double CLOSED = 1e-6;

  private GlobalBound() {}

  /**
   * A bound, and the peaks of the gain, which are good places for sites.
   *
   * @param peaks working coordinates, one place after another
   */
  public record Result(CostFloor floor, double[] peaks) implements StepState {
    @Override
    public List<double[]> sitesReached() {
      return List.of();
    }
  }

  /** Whether the bound holds for this cost model. */
  public static boolean appliesTo(CostModel model) {
    return model.isPlain() && model.metric().inputDimension() <= 2;
  }

  /**
   * Proves a bound within an instance's limits. The plan only sets the first radii: the better it
   * is, the sooner the bound is tight.
   *
   * @param feasible whether the plan meets the limits. If not, the aim is to prove that none does
   * @param effort the work, as a multiple of normal
   */
  public static Result of(Instance instance, Solution solution) {
    Assignment plan = solution.assignment();
    boolean feasible = solution.isFeasible();
    double effort = instance.budget().effort();
    return instance
        .run()
        .steps()
        .remember(
            "bound", plan.sites(), Result.class, () -> prove(instance, plan, feasible, effort));
  }

  private static Result prove(Instance instance, Assignment plan, boolean feasible, double effort) {
    Problem problem = instance.problem();
    CostModel model = problem.model();
    Limits limits = instance.limits();
    int k = plan.siteCount();
    double unit = model.metric().scale();
    Summary finest = problem.summary().atMost(Summariser.mostCells(Summariser.cellsFor(k, effort)));
    DualTerms terms = DualTerms.of(instance, plan);
    boolean exact = problem.summary().isExact();
    // A subsidy lengthens every radius, so that pricing takes about twice as long.
    double work = terms.subsidy() > 0 && !exact ? effort / 2 : effort;
    BoundSchedule schedule =
        new BoundSchedule(k, work, exact, limits.hasReach(), limits.limitLoads());
    DualCosts costs = terms.costs();
    List<ColumnPool> pools =
        ColumnPool.of(
            terms,
            plan.sites(),
            finest,
            DualCells.of(finest, withWeight(finest), model.geographic()).withCosts(costs));
    DualLimits onDistance = DualLimits.of(limits, instance.totals().demand(), unit);
    DualAscent.Goal goal =
        new DualAscent.Goal(
            feasible,
            instance.costCeiling() / unit,
            k > instance.domain().existingCount(),
            new CutSeparation(
                IntStream.range(0, k)
                    .mapToObj(site -> DualCells.lift(plan.sites(), site, model.dimension()))
                    .toList(),
                finest.hasLoads()
                    ? Double.POSITIVE_INFINITY
                    : pools.stream()
                        .mapToDouble(pool -> pool.region().terms().capacity())
                        .max()
                        .orElseThrow()));
    DualAscent last = null;
    // Coarse cells hide the customers' loads.
    for (int size :
        finest.hasLoads() && finest.isExact()
            ? new int[] {finest.size()}
            : schedule.levels(finest.size())) {
      Summary summary = finest.atMost(size);
      int[] cells = withWeight(summary);
      FirstMultipliers first = FirstMultipliers.of(summary, cells, terms, plan);
      if (!(first.cost() > 0)) {
        continue;
      }
      DualAscent level =
          new DualAscent(
              problem,
              schedule,
              pools,
              DualCells.of(summary, cells, model.geographic())
                  .withLimits(onDistance)
                  .withCosts(costs.on(terms.ratios(summary, cells), first.bases())),
              first,
              goal);
      if (last != null) {
        level.follow(last);
      }
      if (k == 1 && !limits.any() && !problem.siteCosts().any()) {
        level.certifyOneSite();
      } else if (size < finest.size()) {
        level.run(false);
      } else {
        level.run(true);
        level.certify();
      }
      last = level;
    }
    CostFloor floor = last == null ? CostFloor.NONE : last.proven().scaled(unit);
    problem.run().progress().detail("bound: %.9g is proven for K=%d", floor.at(k), k);
    List<Peaks.Peak> peaks = last == null ? List.of() : last.peaks();
    return new Result(
        floor,
        peaks.stream()
            .flatMapToDouble(peak -> Arrays.stream(peak.spot().point(), 0, model.dimension()))
            .toArray());
  }

  private static int[] withWeight(Summary summary) {
    return IntStream.range(0, summary.size()).filter(cell -> summary.weights()[cell] > 0).toArray();
  }

  /** The difference of two sums with this many terms in all, less what rounding can have added. */
  static double differenceFromBelow(double first, double second, int terms, long customers) {
    // The weights themselves are sums over as many terms as there can be customers at one place.
    long roundings = terms + Math.min(customers, 1_000_000) + 8;
    return first - second - roundings * Math.ulp(1.0) * (first + second);
  }
}
