package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.varignon.kernel.Task;
import org.varignon.run.Budget;
import org.varignon.run.Meter;

/**
 * Chains of simulated annealing over swaps, as tasks.
 *
 * @param starts the places from which each chain starts
 * @param levelMultipliers those of the service levels, a set for each chain in turn; may be empty
 * @param siteCost a site's mean cost in the table's unit, which scales the temperatures
 * @param work how many entries each chain may visit
 */
record SwapChains(
    CostTable table,
    List<int[]> starts,
    List<double[]> levelMultipliers,
    double siteCost,
    long work,
    Budget budget)
    implements Task<DiscretePlan> {
  /**
   * The cooling schedule.
   *
   * @param hot the first temperature, as a share of a site's mean cost
   * @param cold the last temperature, likewise
   */
  private record Tuning(double hot, double cold) {}

  private static final Tuning TUNING = new Tuning(0.03, 0.001);

  /** The plan at which swaps from this one end. */
  static DiscretePlan descend(CostTable table, int[] open, Budget budget) {
    Interchange plan = new Interchange(table.withVacancy(), open);
    plan.descend(budget.meter(100.0 * (table.entries() + 100.0 * table.size())));
    return DiscretePlan.nearest(plan.plan(), plan.cost() * table.unit(), 0, 0);
  }

  @Override
  public DiscretePlan run(int index) {
    if (!levelMultipliers.isEmpty()) {
      double[] own = levelMultipliers.get(index % levelMultipliers.size());
      // Moving a site takes about this share of its demand across a service distance.
      double crossing =
          0.3 * Arrays.stream(own).sum() * table.demand().total() / starts.get(index).length;
      return new SwapChains(
              table.withLevelMultipliers(own), starts, List.of(), siteCost + crossing, work, budget)
          .run(index);
    }
    SplittableRandom random = new SplittableRandom(budget.seed() + index);
    DiscretePlan start = cover(descend(table, starts.get(index), budget), random);
    return start.orBetter(descend(table, anneal(start.open(), random), budget));
  }

  /**
   * Annealing cannot pass through plans that leave a group unserved, as the penalty is too high. So
   * this repeatedly forces a random swap and restores service by Morris's breakout method (1993).
   */
  private DiscretePlan cover(DiscretePlan start, SplittableRandom random) {
    DiscretePlan best = start;
    boolean mayLeaveUnserved =
        !table.complete().isEmpty()
            && table.entries() < (long) table.size() * table.fallbacks().length;
    for (long left = mayLeaveUnserved ? work : 0; left > 0 && !budget.isLate(); ) {
      Interchange plan = new Interchange(table.withVacancy(), best.open());
      int column = random.nextInt(table.size());
      if (Double.isFinite(plan.price(column))) {
        plan.swapIn(column);
      }
      do {
        plan.raisePenalties();
        plan.descend(budget.meter(left));
      } while (plan.hasUnserved() && plan.work() < left && !budget.isLate());
      left -= 2 * plan.work();
      best = best.orBetter(descend(table, plan.plan(), budget));
    }
    return best;
  }

  private int[] anneal(int[] start, SplittableRandom random) {
    Interchange plan = new Interchange(table.withVacancy(), start);
    int[] best = plan.plan();
    double least = plan.cost();
    long begun = plan.work();
    Meter meter = budget.meter(work);
    for (double done = 0;
        meter.allows(plan.work() - begun);
        done = (plan.work() - begun) / (double) work) {
      double temperature = siteCost * TUNING.hot * Math.pow(TUNING.cold / TUNING.hot, done);
      for (long end = plan.work() + work / 200 + 1; plan.work() < end; ) {
        int column =
            table.count().isFree() && random.nextInt(8) == 0
                ? table.size()
                : random.nextInt(table.size());
        double change = plan.price(column);
        if (change < 0
            || (change < 12 * temperature && change < temperature * random.nextExponential())) {
          if (change > 0 && plan.cost() < least) {
            best = plan.plan();
            least = plan.cost();
          }
          plan.swapIn(column);
        }
      }
    }
    return plan.cost() < least ? plan.plan() : best;
  }
}
