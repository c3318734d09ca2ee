package org.varignon.solve.discrete;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.run.Budget;

/**
 * Assigns groups to sites that stay where they are, by crossing the border of feasibility again and
 * again (Yagiura, Ibaraki and Glover 2004). The penalty of each violated limit rises until a
 * descent meets them all, and then every penalty falls. No step is taken back, so the penalties
 * learn which sites are scarce. That finds packings with almost no room to spare, which an {@link
 * AllocationChain} misses.
 */
final class StrategicOscillation {
  /**
   * How the penalties oscillate.
   *
   * @param rise the most by which a violated limit's penalty rises in a step, as a share
   * @param fall the most by which each falls once all limits are met
   * @param decay the share that all lose in any other step, so that old violations are forgotten
   * @param kick the chance that a random group is moved once all limits are met
   */
  private record Tuning(double rise, double fall, double decay, double kick) {}

  private static final Tuning TUNING = new Tuning(0.3, 0.4, 0.003, 0.5);

  private StrategicOscillation() {}

  /** The best assignment met from a start, on a table of just its places. */
  static DiscretePlan run(CostTable table, DiscretePlan start, double work, Budget budget) {
    Allocation plan = new Allocation(table, start.open(), start.slots());
    EjectionDescent descent = new EjectionDescent(plan, budget);
    SplittableRandom random = new SplittableRandom(budget.seed());
    DiscretePlan best = plan.plan();
    double meanTrip = plan.meanTrip();
    IntStream.range(0, plan.k).forEach(descent::include);
    descent.setPenalties(() -> meanTrip);
    for (int step = 1;
        descent.work() + (plan.k + 10.0) * step < work && !descent.isLate();
        step++) {
      descent.descend();
      plan.commit();
      if (step % 256 == 0) {
        plan.resum();
      }
      if (descent.raisePenalties(1 + TUNING.rise * random.nextDouble())) {
        descent.scalePenalties(() -> 1 - TUNING.decay, 1e6 * meanTrip);
      } else {
        best =
            !best.isFeasible() || plan.cost() * table.unit() < best.cost()
                ? best.orBetter(plan.plan())
                : best;
        descent.scalePenalties(() -> 1 - TUNING.fall * random.nextDouble(), 1e6 * meanTrip);
        descent.touchAll();
        // Penalties alone can lead round the same few assignments for ever.
        int group = random.nextInt(plan.slots.length);
        int option = random.nextInt(Math.max(1, plan.optionCounts[group]));
        if (option < plan.optionCounts[group] && random.nextDouble() < TUNING.kick) {
          plan.move(group, plan.optionSlots[group][option], plan.optionCharges[group][option]);
          descent.pin(group);
          descent.descend();
          descent.release();
        }
      }
    }
    return best.orBetter(plan.plan());
  }
}
