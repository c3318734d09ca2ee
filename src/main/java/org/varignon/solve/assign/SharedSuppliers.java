package org.varignon.solve.assign;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Scenario;

/**
 * Chooses the suppliers of scenarios whose sites are fixed. A supplier's fixed cost is paid once
 * for all of them, so no scenario can choose for itself. A local search starts from those that any
 * scenario would use, and adds, drops or swaps one at a time.
 */
final class SharedSuppliers {
  /** The effort of trying a set, as a share of that of the final assignment. */
  private static final double TRIAL_EFFORT = 0.1;

  private final Instance instance;
  private final Function<Instance, CheckedPlan> assign;
  private final double[] fixedCosts;
  private final Set<BitSet> tried = new HashSet<>();

  /** Takes the step that assigns every scenario of an instance. */
  SharedSuppliers(Instance instance, Function<Instance, CheckedPlan> assign) {
    this.instance = instance;
    this.assign = assign;
    fixedCosts = instance.problem().suppliers().fixedCosts();
  }

  /** The best plan found. Suppliers that are already chosen stay so. */
  CheckedPlan plan() {
    if (instance.problem().flows().supplierPrices().length > 0 || optional().findAny().isEmpty()) {
      return assign.apply(instance);
    }
    CheckedPlan apart = assign.apply(instance.firstOf(3));
    BitSet used = new BitSet();
    for (Scenario one : instance.scenarios().all()) {
      double[] prices = apart.assignment().in(one.name()).flows().supplierPrices();
      optional().filter(at -> prices.length == 0 || Double.isFinite(prices[at])).forEach(used::set);
    }
    BitSet best = descend(used, instance.aside(TRIAL_EFFORT, instance.budget().goal()).firstOf(2));
    return assign.apply(only(best, instance)).orBetter(apart);
  }

  private BitSet descend(BitSet start, Instance trial) {
    BitSet best = start;
    tried.add(start);
    CheckedPlan least = assign.apply(only(start, trial));
    Iterator<BitSet> others = neighbours(start);
    while (others.hasNext() && !trial.run().stopIfLate()) {
      BitSet other = others.next();
      CheckedPlan plan = tried.add(other) ? assign.apply(only(other, trial)) : least;
      if (plan.isBetterThan(least)) {
        best = other;
        least = plan;
        others = neighbours(other);
      }
    }
    return best;
  }

  /** The sets that differ by one supplier and then, where a trial is cheap, by a swap. */
  private Iterator<BitSet> neighbours(BitSet used) {
    List<BitSet> all = new ArrayList<>();
    optional().forEach(at -> all.add(flipped(used, at)));
    if (instance.problem().isSmall()) {
      used.stream()
          .forEach(
              out ->
                  optional()
                      .filter(in -> !used.get(in))
                      .forEach(in -> all.add(flipped(flipped(used, out), in))));
    }
    return all.iterator();
  }

  private static BitSet flipped(BitSet used, int supplier) {
    BitSet other = (BitSet) used.clone();
    other.flip(supplier);
    return other;
  }

  /** The suppliers that have a fixed cost. The others may always be used. */
  private IntStream optional() {
    return IntStream.range(0, fixedCosts.length).filter(at -> fixedCosts[at] > 0);
  }

  private Instance only(BitSet used, Instance part) {
    double[] prices =
        DoubleArrays.tabulate(
            fixedCosts.length,
            at -> used.get(at) || fixedCosts[at] == 0 ? 0 : Double.POSITIVE_INFINITY);
    return part.with(part.problem().with(part.problem().flows().withSupplierPrices(prices)));
  }
}
