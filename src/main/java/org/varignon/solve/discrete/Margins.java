package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Knapsack;
import org.varignon.problem.SupplyCosts;

/**
 * What the multipliers of one solved {@link Transport} say that each column and supplier is worth,
 * as in a Benders cut. All but the prices are in the table's unit.
 */
final class Margins {
  private final CostTable table;
  private final DiscretePlan plan;
  private final Gains priced;

  /** That of each column, and then of each supplier. */
  final double[] gains;

  /** The price of a unit of load at each column, if it were open. */
  final double[] sitePrices;

  /** The same for each supplier. */
  final double[] supplierPrices;

  /** The multipliers of the service levels. */
  final double[] bandPrices;

  /** What each group would lose by going to its next best open column. */
  private final double[] seconds;

  /**
   * Takes a program with its plan, the suppliers that other scenarios use too, and about what a
   * site costs.
   */
  Margins(Transport solved, DiscretePlan plan, IntPredicate used, double siteCost) {
    table = solved.table;
    this.plan = plan;
    Transport.Prices prices = solved.prices();
    int[] slots = table.columnsOf(plan.open());
    double[] paid =
        DoubleArrays.tabulate(
            prices.suppliers().length,
            at ->
                used.test(at) && Double.isInfinite(prices.suppliers()[at])
                    ? 0
                    : prices.suppliers()[at]);
    supplierPrices = paid.clone();
    bandPrices = prices.bands();
    priced =
        new Gains(
            table,
            solved.multipliers(),
            Arrays.stream(bandPrices).map(price -> price / table.unit()).toArray(),
            paid);
    gains =
        DoubleArrays.concat(
            priced.of(IntStream.range(0, table.size()).toArray(), table.entries()),
            priced.ofSuppliers());
    sitePrices = new double[table.size()];
    // The multipliers of limits that cannot be met are only penalties.
    if (plan.isFeasible()) {
      Arrays.setAll(sitePrices, column -> priced.price(column) * table.unit());
      IntStream.range(0, slots.length)
          .forEach(slot -> sitePrices[slots[slot]] = prices.sites()[slot]);
    }
    seconds = new double[plan.slots().length];
    Arrays.fill(seconds, 10 * siteCost);
    for (int slot = 0; slot < slots.length; slot++) {
      double[] net = netSurpluses(slots[slot]);
      int[] groups = table.column(slots[slot]).groups();
      for (int at = 0; at < net.length; at++) {
        seconds[groups[at]] =
            plan.slots()[groups[at]] == slot
                ? seconds[groups[at]]
                : Math.min(seconds[groups[at]], Math.max(0, -net[at]));
      }
    }
    priceShutSuppliers(solved, slots, paid);
  }

  /** That of the program's plan, as a cost. */
  double cost() {
    return plan.cost();
  }

  private double[] netSurpluses(int column) {
    double[] net = priced.surpluses(column);
    int[] groups = table.column(column).groups();
    Arrays.setAll(
        net,
        at -> net[at] - sitePrices[column] / table.unit() * table.demand().loads()[groups[at]]);
    return net;
  }

  /** Adds what the groups of each slot would lose if it closed. */
  void addLosses(double[] bySlot) {
    for (int group = 0; group < seconds.length; group++) {
      bySlot[plan.slots()[group]] += seconds[group];
    }
  }

  /** Adds how much of that a shut column would spare them if it opened. */
  void addSpared(int column, double[] bySlot) {
    double[] net = netSurpluses(column);
    int[] groups = table.column(column).groups();
    for (int at = 0; at < net.length; at++) {
      bySlot[plan.slots()[groups[at]]] += Math.max(0, seconds[groups[at]] + Math.min(0, net[at]));
    }
  }

  /**
   * A shut supplier would take over the sites at which it saves most, as far as its capacity goes.
   */
  private void priceShutSuppliers(Transport solved, int[] slots, double[] prices) {
    Supplies supplies = table.demand().supplies();
    if (!supplies.areLimited()) {
      return;
    }
    double[][] needs = new double[slots.length][supplies.demands().length];
    solved.forEachPart(
        (group, slot, share) ->
            needs[slot][supplies.products()[group]] += share * table.demand().weights()[group]);
    List<SupplyCosts> costs =
        Arrays.stream(slots).mapToObj(at -> table.column(at).terms().supply()).toList();
    List<double[]> paid =
        costs.stream()
            .map(own -> own.exist() ? own.added(supplies.terms(), prices) : new double[0])
            .toList();
    for (int supplier :
        supplies.undecided().filter(at -> Double.isInfinite(prices[at])).toArray()) {
      int product = supplies.terms().products()[supplier];
      Knapsack knapsack = new Knapsack(supplies.capacity(supplier), slots.length);
      for (int slot = 0; slot < slots.length; slot++) {
        double need =
            needs[slot][product] + supplies.elsewhere(table.column(slots[slot]).place(), product);
        double saving =
            costs.get(slot).exist() && need > 0
                ? need * (paid.get(slot)[product] - costs.get(slot).bySupplier()[supplier])
                : 0;
        if (saving > 0) {
          knapsack.add(saving, need);
        }
      }
      gains[table.size() + supplier] =
          (knapsack.solve(false) - supplies.terms().fixedCosts()[supplier]) / table.unit();
      supplierPrices[supplier] = knapsack.price();
    }
  }
}
