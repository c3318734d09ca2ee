package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Knapsack;
import org.varignon.numeric.Ranking;
import org.varignon.problem.SupplyCosts;

/**
 * Draws the changes that a {@link FlowChain} tries, none of them twice. A <em>facility</em> is a
 * column or, after those, a supplier. What the facilities that close gain, less what those that
 * open would, is about the least that a change can cost.
 */
final class FlowMoves {
  /**
   * How changes are drawn.
   *
   * @param selections the share that the relaxation chooses, from blurred gains. That finds sets
   *     which just hold the demand
   * @param mostRivals the others are the best of up to this many small changes
   */
  private record Tuning(double selections, int mostRivals) {}

  private static final Tuning TUNING = new Tuning(0.4, 400);

  private final CostTable table;
  private final Supplies supplies;
  private final SplittableRandom random;
  private final int columns;
  private final PlaceChoice choice;
  private final double[] capacities;

  /** The gains at the multipliers of an ascent; empty without one. */
  private final double[] guide;

  /** A set of facilities is known by the sum of their random keys. */
  private final long[] keys;

  private final Set<Long> seen = new HashSet<>();

  private final BitSet open = new BitSet();
  private long key;
  private double[] gains = {};
  private double[] supplierPrices = {};

  /** For each shut column, the open one from which it would take most. */
  private final int[] rivals;

  /**
   * What the groups of each open column would lose by going to their next best; for a shut column,
   * what those of its rival would if it opened.
   */
  private final double[] losses;

  private double siteCost;
  private final Side sites = new Side();
  private final Side suppliers = new Side();
  private double work;

  /**
   * The columns or the suppliers that may change: the open ones, and the shut ones by falling
   * promise.
   */
  private static final class Side {
    private int[] open = {};
    private int[] shut = {};

    /** The capacity that the open ones have to spare: of all sites, or for each product. */
    private double[] spare = {};
  }

  FlowMoves(CostTable table, double[] multipliers, SplittableRandom random) {
    this.table = table;
    this.random = random;
    supplies = table.demand().supplies();
    columns = table.size();
    choice = table.choiceAmong(IntStream.range(0, columns).toArray(), table.owners());
    double plenty = 2 * table.demand().totalLoad();
    capacities =
        DoubleArrays.tabulate(
            columns + supplies.count(),
            at ->
                at < columns
                    ? Math.min(plenty, table.column(at).terms().capacity())
                    : supplies.capacity(at - columns));
    keys = random.longs(capacities.length).toArray();
    rivals = new int[columns];
    losses = new double[columns];
    guide = multipliers.length == 0 ? multipliers : gainsOf(new Gains(table, multipliers));
  }

  private double[] gainsOf(Gains priced) {
    work += 8.0 * table.entries();
    return DoubleArrays.concat(
        priced.of(IntStream.range(0, columns).toArray(), table.entries()),
        supplies.gains(priced.supplierPrices(), table.unit()));
  }

  /** About how many entries have been visited. */
  double work() {
    return work;
  }

  /**
   * Makes a solved program the one that changes start from, and writes the price that each column
   * would have.
   */
  void centre(Transport solved, DiscretePlan plan, double[] sitePrices) {
    Transport.Prices prices = solved.prices();
    int[] slots = table.columnsOf(plan.open());
    supplierPrices = prices.suppliers().clone();
    open.clear();
    Arrays.stream(slots).forEach(open::set);
    IntStream.range(0, supplies.count())
        .filter(at -> Double.isFinite(supplierPrices[at]))
        .forEach(at -> open.set(columns + at));
    key = keyOf(open);
    seen.add(key);
    siteCost = Math.abs(plan.cost()) / table.unit() / slots.length;
    Gains priced =
        new Gains(
            table,
            solved.multipliers(),
            Arrays.stream(prices.bands()).map(price -> price / table.unit()).toArray(),
            prices.suppliers());
    gains = gainsOf(priced);
    for (int column = 0; column < columns; column++) {
      sitePrices[column] = plan.isFeasible() ? priced.price(column) * table.unit() : 0;
    }
    IntStream.range(0, slots.length)
        .forEach(slot -> sitePrices[slots[slot]] = plan.isFeasible() ? prices.sites()[slot] : 0);
    findRivals(priced, plan, slots, sitePrices);
    priceShutSuppliers(solved, slots, prices.suppliers());
    if (!plan.isFeasible()) {
      Arrays.setAll(supplierPrices, at -> 0);
    }
    fill(sites, IntStream.range(0, columns).toArray());
    fill(suppliers, supplies.undecided().map(at -> columns + at).toArray());
    sites.spare =
        new double[] {
          Arrays.stream(slots).mapToDouble(at -> capacities[at]).sum() - table.demand().heldLoad()
        };
    suppliers.spare =
        DoubleArrays.tabulate(
            supplies.demands().length,
            product ->
                supplies
                        .terms()
                        .of(product)
                        .filter(at -> open.get(columns + at))
                        .mapToDouble(at -> capacities[columns + at])
                        .sum()
                    - supplies.held(product));
    work += 8.0 * table.entries() + 100.0 * capacities.length;
  }

  /**
   * Finds each shut column's rival, and the losses, as Whitaker's fast interchange does but at the
   * columns' prices.
   */
  private void findRivals(Gains priced, DiscretePlan plan, int[] slots, double[] sitePrices) {
    IntFunction<double[]> netOf =
        column -> {
          double[] net = priced.surpluses(column);
          int[] groups = table.column(column).groups();
          Arrays.setAll(
              net,
              at ->
                  net[at] - sitePrices[column] / table.unit() * table.demand().loads()[groups[at]]);
          return net;
        };
    double[] seconds = new double[plan.slots().length];
    Arrays.fill(seconds, 10 * siteCost);
    for (int slot = 0; slot < slots.length; slot++) {
      double[] net = netOf.apply(slots[slot]);
      int[] groups = table.column(slots[slot]).groups();
      for (int at = 0; at < net.length; at++) {
        seconds[groups[at]] =
            plan.slots()[groups[at]] == slot
                ? seconds[groups[at]]
                : Math.min(seconds[groups[at]], Math.max(0, -net[at]));
      }
    }
    double[] ofSlots = new double[slots.length + 1];
    for (int group = 0; group < seconds.length && plan.isFeasible(); group++) {
      ofSlots[plan.slots()[group]] += seconds[group];
    }
    IntStream.range(0, slots.length).forEach(slot -> losses[slots[slot]] = ofSlots[slot]);
    for (int column = open.nextClearBit(0);
        column < columns;
        column = open.nextClearBit(column + 1)) {
      double[] net = netOf.apply(column);
      int[] groups = table.column(column).groups();
      double[] spared = new double[slots.length + 1];
      int rival = 0;
      for (int at = 0; at < net.length; at++) {
        int slot = plan.slots()[groups[at]];
        spared[slot] += Math.max(0, seconds[groups[at]] + Math.min(0, net[at]));
        rival = slot < slots.length && spared[slot] > spared[rival] ? slot : rival;
      }
      int bound =
          table.column(column).owner() != SitePlaces.NEW
              ? table.column(column).owner()
              : table.slotOfBuilding(column, slots);
      rival = bound >= 0 ? bound : rival;
      rivals[column] = slots[rival];
      losses[column] = Math.max(0, ofSlots[rival] - spared[rival]);
    }
  }

  /** What a change costs at least, or nearly so. */
  private double costOf(int[] change) {
    double cost = 0;
    for (int at : change) {
      double loss = at < columns && open.get(at) ? losses[at] : 0;
      for (int other : change) {
        loss =
            other < columns && !open.get(other) && rivals[other] == at
                ? Math.min(loss, losses[other])
                : loss;
      }
      cost += open.get(at) ? gains[at] + loss : -gains[at];
    }
    return cost;
  }

  /**
   * A shut supplier would take over the sites at which it saves most, as far as its capacity goes.
   */
  private void priceShutSuppliers(Transport solved, int[] slots, double[] prices) {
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
    for (int supplier : supplies.undecided().filter(at -> !open.get(columns + at)).toArray()) {
      int product = supplies.terms().products()[supplier];
      Knapsack knapsack = new Knapsack(capacities[columns + supplier], slots.length);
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
      gains[columns + supplier] =
          (knapsack.solve(false) - supplies.terms().fixedCosts()[supplier]) / table.unit();
      supplierPrices[supplier] = knapsack.price();
    }
  }

  private void fill(Side side, int[] facilities) {
    double[] promise = guide.length > 0 && random.nextBoolean() ? guide : gains;
    side.open =
        Arrays.stream(facilities)
            .filter(
                at -> open.get(at) && (at >= columns || table.column(at).owner() == SitePlaces.NEW))
            .toArray();
    side.shut =
        Ranking.by(
                Arrays.stream(facilities).filter(at -> !open.get(at)),
                at -> -promise[at] / (capacities[at] + Double.MIN_NORMAL))
            .toArray();
  }

  private long keyOf(BitSet facilities) {
    return facilities.stream().mapToLong(at -> keys[at]).sum();
  }

  /**
   * The places and suppliers after a change that may cost less than some amount, in the table's
   * unit, if it finds one.
   */
  Optional<DiscretePlan> draw(double allowed) {
    BitSet next = random.nextDouble() < TUNING.selections ? selected() : changed(allowed);
    if (!isAllowed(next) || !seen.add(keyOf(next))) {
      return Optional.empty();
    }
    int[] places = table.placesOf(table.inSlots(next.get(0, columns).stream()));
    return Optional.of(
        DiscretePlan.unassigned(places)
            .with(
                DoubleArrays.tabulate(
                    supplies.count(),
                    at -> next.get(columns + at) ? supplierPrices[at] : Double.POSITIVE_INFINITY)));
  }

  private boolean isAllowed(BitSet facilities) {
    int[] chosen = facilities.get(0, columns).stream().toArray();
    work += 200 + 20.0 * chosen.length;
    return table.count().nearestTo(chosen.length) == chosen.length
        && table.excessOf(chosen) == 0
        && Arrays.stream(chosen).filter(at -> table.column(at).owner() != SitePlaces.NEW).count()
            == table.existing();
  }

  /**
   * The relaxation's choice of the sites, the suppliers or both, where gains are blurred and favour
   * what is open.
   */
  private BitSet selected() {
    double scale = siteCost * Math.pow(1e-3, random.nextDouble(0.2, 1));
    double guided = guide.length == 0 ? 0 : random.nextDouble();
    double[] blurred =
        DoubleArrays.tabulate(
            gains.length,
            at ->
                (1 - guided) * gains[at]
                    + (guided > 0 ? guided * guide[at] : 0)
                    + scale * (random.nextGaussian() + (open.get(at) ? 1.5 : 0)));
    BitSet next = (BitSet) open.clone();
    int sides =
        suppliers.open.length + suppliers.shut.length == 0
            ? 0
            : sites.shut.length == 0 ? 1 : random.nextInt(3);
    if (sides != 1) {
      next.clear(0, columns);
      Arrays.stream(
              choice
                  .relax(
                      Arrays.copyOf(blurred, columns),
                      new Relaxation.Terms(table.count(), 0, 0, 0, table.demand().heldLoad()))
                  .open())
          .forEach(next::set);
    }
    if (sides != 0) {
      next.clear(columns, gains.length);
      supplies.choose(Arrays.copyOfRange(blurred, columns, gains.length)).open().stream()
          .forEach(at -> next.set(columns + at));
    }
    work += 600.0 * gains.length;
    return next;
  }

  /**
   * The most promising of some changes of up to two facilities each way, which still hold the
   * demand.
   */
  private BitSet changed(double allowed) {
    int choices = suppliers.open.length + suppliers.shut.length;
    Side side =
        random.nextInt(1 + 2 * choices + sites.shut.length) < 2 * choices ? suppliers : sites;
    int[] best = {};
    double least = allowed;
    for (int rival = (int) Math.pow(TUNING.mostRivals, random.nextDouble()); rival > 0; rival--) {
      int[] change = change(side);
      double cost = costOf(change);
      long next = key;
      double[] spare = side.spare.clone();
      for (int at : change) {
        int sign = open.get(at) ? -1 : 1;

        next += sign * keys[at];
        spare[at < columns ? 0 : supplies.terms().products()[at - columns]] +=
            sign * capacities[at];
      }
      boolean holds = true;
      for (int at = 0; at < spare.length; at++) {
        holds &= spare[at] >= Math.min(0, side.spare[at]);
      }
      if (cost < least && holds && !seen.contains(next)) {
        least = cost;
        best = change;
      }
      work += 150;
    }
    BitSet next = (BitSet) open.clone();
    Arrays.stream(best).forEach(next::flip);
    return next;
  }

  /** Some distinct facilities to turn. */
  private int[] change(Side side) {
    boolean fixedCount = side == sites && !table.count().isFree();
    int opened =
        side.shut.length == 0
            ? 0
            : fixedCount ? 1 + random.nextInt(4) / 3 : (random.nextInt(5) + 2) / 3;
    int closed = fixedCount ? opened : (random.nextInt(5) + 2) / 3;
    BitSet turned = new BitSet();
    for (int count = 0; count < Math.max(opened, closed); count++) {
      int entering =
          count < opened
              ? side.shut[(int) (side.shut.length * Math.pow(random.nextDouble(), 2.5))]
              : -1;
      boolean replaces =
          entering >= 0 && entering < columns && (side.open.length == 0 || random.nextBoolean());
      if (entering >= 0) {
        turned.set(entering);
      }
      if (count < closed && (replaces || side.open.length > 0)) {
        turned.set(replaces ? rivals[entering] : side.open[random.nextInt(side.open.length)]);
      }
    }
    return turned.stream().toArray();
  }
}
