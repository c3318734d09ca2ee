package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.model.InvalidInputException;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.GubSimplex;
import org.varignon.numeric.IntList;
import org.varignon.numeric.LinearProgram;
import org.varignon.problem.Limits;
import org.varignon.problem.SupplyCosts;
import org.varignon.run.Budget;
import org.varignon.run.Meter;

/**
 * The cheapest way to serve the groups of a table from some open places, if any group may be
 * shared. It is a linear program. Its rows limit the places' loads, the demand beyond each band,
 * and what the suppliers send, and make them send each place what it needs of each product.
 */
public final class Transport {
  /** A share below this is only rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  /** A unit of violation costs this many times the dearest trip. */
  private static final double PENALTY = 1e4;

  /** No supply is free, or a supplier might send what nobody needs. This is in the table's unit. */
  private static final double LEAST_SUPPLY_COST = 1e-8;

  /**
   * Lagrange multipliers, as costs.
   *
   * @param sites for a unit of load at each open place; negative for a minimum load
   * @param bands for a unit of demand beyond each
   * @param suppliers for a unit from each; infinite for one that may not be used
   */
  public record Prices(double[] sites, double[] bands, double[] suppliers) {}

  /** Takes the parts of groups. */
  public interface Parts {
    /** Takes the share of a group that the place in a slot serves. */
    void accept(int group, int slot, double share);
  }

  final CostTable table;
  final int[] open;
  private final CostTable.Column[] columns;
  private final Demand demand;
  private final Supplies supplies;
  final Prices start;
  private final int products;

  /** The units of the program's weights and loads. */
  private final double weightUnit;

  private final double loadUnit;

  /** The row of each limit; -1 where there is none. */
  private final int[] capacityRows;

  private final int[] minLoadRows;
  private final int[] bandRows;
  private final int[] supplierRows;
  private final int[] balanceRows;
  private final DoubleStream.Builder limits = DoubleStream.builder();
  private final DoubleStream.Builder firstPrices = DoubleStream.builder();
  private int rows;

  /** What the starting prices add to a unit of each product in each slot, slot by slot. */
  private final double[] supplyCosts;

  /** The first of the program's columns for each group, and the slot of each column. */
  private final int[] firsts;

  private final int[] slots;

  /** The supplier and the position of the balance of each further column. */
  private final IntList arcs = new IntList();

  private final DoubleStream.Builder costList = DoubleStream.builder();
  private final double[] costs;
  private final GubSimplex simplex;
  private double dearest = 1;

  /** Lays out the program for the places of a plan. It will start from some prices. */
  Transport(CostTable table, int[] open, Prices start) {
    this.table = table;
    this.open = open;
    this.start = start;
    columns =
        Arrays.stream(table.columnsOf(open))
            .mapToObj(table::column)
            .toArray(CostTable.Column[]::new);
    demand = table.demand();
    supplies = demand.supplies();
    products = supplies.demands().length;
    int groups = demand.weights().length;
    weightUnit = LinearProgram.unitNear(demand.total() / groups);
    loadUnit = LinearProgram.unitNear(demand.totalLoad() / groups);
    capacityRows =
        IntStream.range(0, open.length)
            .map(slot -> row(columns[slot].terms().capacity(), start.sites[slot], loadUnit))
            .toArray();
    minLoadRows =
        IntStream.range(0, open.length)
            .map(
                slot ->
                    columns[slot].terms().minLoad() > 0
                        ? row(-columns[slot].terms().minLoad(), -start.sites[slot], loadUnit)
                        : -1)
            .toArray();
    bandRows =
        IntStream.range(0, demand.bands())
            .map(band -> row(demand.allowances()[band], start.bands[band], weightUnit))
            .toArray();
    supplierRows =
        IntStream.range(0, supplies.count())
            .map(
                at ->
                    isOpen(at)
                        ? row(supplies.terms().capacities()[at], start.suppliers[at], weightUnit)
                        : -1)
            .toArray();
    supplyCosts = new double[open.length * products];
    balanceRows = balances();
    if (rows > GubSimplex.MOST_ROWS) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "Sharing out these flows takes %,d limits on sites, suppliers and products, and at most %,d can be solved. Plan fewer sites or products at once, as with --group-by.",
              rows,
              GubSimplex.MOST_ROWS));
    }
    firsts = new int[groups + 1];
    forEachTrip((group, slot, charge) -> firsts[group + 1]++);
    Arrays.setAll(firsts, group -> group == 0 ? 0 : firsts[group - 1] + firsts[group]);
    slots = new int[firsts[groups]];
    LinearProgram program =
        new LinearProgram(
            limits.build().toArray(), groups, slots.length + supplies.count() * open.length);
    addGroups(program);
    addArcs(program);
    costs = costList.build().toArray();
    simplex = new GubSimplex(program, firstPrices.build().toArray());
  }

  private boolean isOpen(int supplier) {
    return Double.isFinite(start.suppliers[supplier]);
  }

  /** Adds a row unless its limit is infinite, and returns its number. */
  private int row(double limit, double price, double unit) {
    if (Double.isInfinite(limit)) {
      return -1;
    }
    limits.add(limit / unit);
    firstPrices.add(Math.max(0, price) * unit / table.unit());
    return rows++;
  }

  /**
   * A product whose suppliers have no capacities needs no balance: each place draws on its
   * cheapest.
   */
  private int[] balances() {
    boolean[] limited = new boolean[products];
    IntStream.range(0, supplies.count())
        .forEach(at -> limited[supplies.terms().products()[at]] |= supplierRows[at] >= 0);
    int[] balances = new int[supplyCosts.length];
    Arrays.fill(balances, -1);
    for (int slot = 0; slot < open.length && products > 0; slot++) {
      SupplyCosts own = columns[slot].terms().supply();
      double[] added = own.exist() ? own.added(supplies.terms(), start.suppliers) : new double[0];
      for (int product = 0; product < added.length; product++) {
        int at = slot * products + product;
        supplyCosts[at] = added[product];
        balances[at] =
            limited[product] && added[product] < SupplyCosts.UNAVAILABLE
                ? row(-supplies.elsewhere(open[slot], product), added[product], weightUnit)
                : -1;
      }
    }
    return balances;
  }

  /** The position of a group's balance in a slot; -1 if suppliers have no limits. */
  private int balanceOf(int group, int slot) {
    return products == 0 ? -1 : slot * products + supplies.products()[group];
  }

  /** Visits the trips that can be supplied, with their charges in the place of shares. */
  private void forEachTrip(Parts visitor) {
    for (int slot = 0; slot < open.length; slot++) {
      int[] groups = columns[slot].groups();
      for (int at = 0; at < groups.length; at++) {
        if (products == 0
            || supplyCosts[balanceOf(groups[at], slot)] < SupplyCosts.UNAVAILABLE
            || demand.weights()[groups[at]] == 0) {
          visitor.accept(groups[at], slot, columns[slot].charges()[at]);
        }
      }
    }
  }

  /** The size of a group's set. In that unit its entries are at most 1. */
  private double sizeOf(int group) {
    double size = Math.max(demand.weights()[group] / weightUnit, demand.loads()[group] / loadUnit);
    return size > 0 ? size : 1;
  }

  private void addGroups(LinearProgram program) {
    float[] charges = new float[slots.length];
    int[] next = firsts.clone();
    forEachTrip(
        (group, slot, charge) -> {
          charges[next[group]] = (float) charge;
          slots[next[group]++] = slot;
        });
    for (int group = 0; group + 1 < firsts.length; group++) {
      double size = sizeOf(group);
      double weight = demand.weights()[group] / weightUnit / size;
      double load = demand.loads()[group] / loadUnit / size;
      for (int at = firsts[group]; at < firsts[group + 1]; at++) {
        if (at == firsts[group]) {
          program.addSet(size);
        }
        int balance = balanceOf(group, slots[at]);
        double supply =
            balance >= 0 && balanceRows[balance] < 0
                ? demand.weights()[group] * supplyCosts[balance] / table.unit()
                : 0;
        addColumn(program, (charges[at] + supply) / size);
        program.addEntry(capacityRows[slots[at]], load);
        program.addEntry(minLoadRows[slots[at]], -load);
        program.addEntry(balance < 0 ? -1 : balanceRows[balance], weight);
        for (int band = 0; band < bandRows.length; band++) {
          program.addEntry(bandRows[band], table.isBeyond(band, charges[at]) ? weight : 0);
        }
      }
    }
    program.endSets();
  }

  private void addColumn(LinearProgram program, double cost) {
    program.addColumn(cost);
    costList.add(cost);
    dearest = cost > dearest ? cost : dearest;
  }

  private void addArcs(LinearProgram program) {
    for (int supplier = 0; supplier < supplies.count(); supplier++) {
      for (int slot = 0; slot < open.length && isOpen(supplier); slot++) {
        int balance = slot * products + supplies.terms().products()[supplier];
        if (balanceRows[balance] >= 0
            && Double.isFinite(columns[slot].terms().supply().bySupplier()[supplier])) {
          addColumn(
              program,
              columns[slot].terms().supply().bySupplier()[supplier] * weightUnit / table.unit()
                  + LEAST_SUPPLY_COST);
          program.addEntry(balanceRows[balance], -1);
          program.addEntry(supplierRows[supplier], 1);
          arcs.add(supplier);
          arcs.add(balance);
        }
      }
    }
  }

  /**
   * Finds the optimum. It helps to know about how far the prices for a unit of demand will move.
   */
  public Transport solve(double move) {
    simplex.solve(Math.max(1e-9, move * weightUnit / table.unit()), PENALTY * dearest);
    return this;
  }

  /** The same, but at the deadline it settles for the solution that it has. */
  Transport solve(double move, Budget budget) {
    Meter meter = budget.meter(Double.POSITIVE_INFINITY);
    simplex.proceedWhile(meter::allows);
    return solve(move);
  }

  /**
   * Finds the best prices within some distance of the starting ones, or within a few of the dearest
   * trips if that is less. Returns whether the distance held any back.
   */
  public boolean solveWithin(double move) {
    simplex.solveWithin(Math.min(4 * dearest, move * weightUnit / table.unit()), PENALTY * dearest);
    return simplex.isBoxed(PENALTY * dearest);
  }

  /** About how many entries have been visited. */
  double work() {
    return simplex.work() + 25.0 * costs.length + 3000;
  }

  /** Visits the parts of each group in turn. */
  public void forEachPart(Parts visitor) {
    double[] solution = simplex.solution();
    for (int group = 0; group + 1 < firsts.length; group++) {
      for (int at = firsts[group]; at < firsts[group + 1]; at++) {
        if (solution[at] > 0 && solution[at] > NEGLIGIBLE * sizeOf(group)) {
          visitor.accept(group, slots[at], solution[at] / sizeOf(group));
        }
      }
    }
  }

  /** What each supplier sends to each slot. */
  double[][] sent() {
    double[][] sent = new double[supplies.count()][open.length];
    double[] solution = simplex.solution();
    for (int arc = 0; 2 * arc < arcs.size(); arc++) {
      double amount = solution[slots.length + arc];
      sent[arcs.get(2 * arc)][arcs.get(2 * arc + 1) / products] =
          amount > 1e3 * NEGLIGIBLE ? amount * weightUnit : 0;
    }
    double[] needed =
        DoubleArrays.tabulate(
            supplyCosts.length, at -> supplies.elsewhere(open[at / products], at % products));
    if (products > 0) {
      forEachPart(
          (group, slot, share) ->
              needed[balanceOf(group, slot)] += share * demand.weights()[group]);
    }
    for (int at = 0; at < needed.length; at++) {
      SupplyCosts own = columns[at / products].terms().supply();
      int supplier =
          balanceRows[at] < 0 && own.exist()
              ? own.cheapest(supplies.terms(), start.suppliers)[at % products]
              : -1;
      if (supplier >= 0) {
        sent[supplier][at / products] = needed[at];
      }
    }
    return sent;
  }

  /** The multipliers of the limits. A supplier that costs money and sends nothing is shut. */
  public Prices prices() {
    double[] duals = simplex.prices();
    IntToDoubleFunction price = row -> row < 0 ? 0 : duals[row] * table.unit();
    double[][] sent = sent();
    return new Prices(
        DoubleArrays.tabulate(
            open.length,
            slot ->
                (price.applyAsDouble(capacityRows[slot]) - price.applyAsDouble(minLoadRows[slot]))
                    / loadUnit),
        Arrays.stream(bandRows).mapToDouble(row -> price.applyAsDouble(row) / weightUnit).toArray(),
        DoubleArrays.tabulate(
            supplies.count(),
            at ->
                !isOpen(at)
                        || (supplies.terms().fixedCosts()[at] > 0
                            && Arrays.stream(sent[at]).sum() <= 0)
                    ? Double.POSITIVE_INFINITY
                    : price.applyAsDouble(supplierRows[at]) / weightUnit));
  }

  /** What each group costs at the margin, in the table's unit; at most its fallback. */
  double[] multipliers() {
    double[] multipliers = new double[firsts.length - 1];
    for (int group = 0, set = 0; group < multipliers.length; group++) {
      multipliers[group] =
          firsts[group] == firsts[group + 1]
              ? table.fallbacks()[group]
              : simplex.multiplier(set++) * sizeOf(group);
    }
    return multipliers;
  }

  /**
   * The table of just the open places, with only the trips that lose least against the optimum: one
   * for each group, about this many more, and those of some assignments.
   */
  CostTable near(int count, List<int[]> assignments) {
    double[] losses = DoubleArrays.tabulate(slots.length, simplex::reducedCost);
    double most =
        Arrays.stream(losses)
            .sorted()
            .skip(firsts.length + (long) count)
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
    BitSet[] kept = Stream.generate(BitSet::new).limit(open.length + 1L).toArray(BitSet[]::new);
    forEachPart((group, slot, share) -> kept[slot].set(group));
    for (int group = 0, left = 2 * count; group + 1 < firsts.length; group++) {
      for (int at = firsts[group]; at < firsts[group + 1]; at++) {
        // Many groups may tie, as those at one address do.
        if (!kept[slots[at]].get(group)
            && losses[at] <= most + 1e-9
            && (losses[at] < most - 1e-9 || left-- > 0)) {
          kept[slots[at]].set(group);
        }
      }
      for (int[] assignment : assignments) {
        kept[assignment[group]].set(group);
      }
    }
    return table.fixedAt(open).keeping(open, (group, slot) -> kept[slot].get(group));
  }

  /** Its cost and its violation, with each group in the slot that serves most of it. */
  public DiscretePlan plan() {
    int[] chosen = new int[firsts.length - 1];
    Arrays.fill(chosen, open.length);
    double[] largest = new double[chosen.length];
    forEachPart(
        (group, slot, share) -> {
          chosen[group] = share > largest[group] ? slot : chosen[group];
          largest[group] = Math.max(largest[group], share);
        });
    double[] solution = simplex.solution();
    double cost =
        table.changes().baseCost()
            + Arrays.stream(columns).mapToDouble(column -> column.terms().fixedCost()).sum();
    for (int at = 0; at < solution.length; at++) {
      cost += solution[at] * costs[at] * table.unit();
    }
    double[] supplierPrices = prices().suppliers;
    for (int at = 0; at < supplierPrices.length; at++) {
      cost += Double.isFinite(supplierPrices[at]) ? supplies.terms().fixedCosts()[at] : 0;
    }
    double excess = simplex.excess() / chosen.length;
    for (int at = 0; at < supplyCosts.length; at++) {
      double needed =
          balanceRows[at] < 0 ? supplies.elsewhere(open[at / products], at % products) : 0;
      cost +=
          needed > 0 && supplyCosts[at] < SupplyCosts.UNAVAILABLE ? needed * supplyCosts[at] : 0;
    }
    return new DiscretePlan(
        open,
        chosen,
        cost,
        (int) Arrays.stream(chosen).filter(slot -> slot == open.length).count(),
        (excess > Limits.ROUNDING / 4 ? excess : 0) + table.excessOf(table.columnsOf(open)),
        supplierPrices);
  }
}
