package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.kernel.Sum;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Ranking;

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
  private List<Margins> margins = List.of();

  /** For each shut column, the open one from which it would take most. */
  private final int[] rivals;

  /**
   * What the groups of each open column would lose by going to their next best; for a shut column,
   * what those of its rival would if it opened.
   */
  private final double[] losses;

  private double siteCost;
  private boolean isFeasible;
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

  FlowMoves(
      CostTable table, List<ScenarioTable> parts, double[] multipliers, SplittableRandom random) {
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
    guide =
        multipliers.length == 0 ? multipliers : gainsOf(new Subproblems(table, parts, multipliers));
  }

  private double[] gainsOf(Subproblems priced) {
    work += 8.0 * table.entries();
    return DoubleArrays.concat(priced.ofAll(), priced.ofSuppliers());
  }

  /** About how many entries have been visited. */
  double work() {
    return work;
  }

  /** Makes some solved programs the ones that changes start from. */
  void centre(Transports solved) {
    DiscretePlan plan = solved.plan();
    int[] slots = table.columnsOf(plan.open());
    open.clear();
    Arrays.stream(slots).forEach(open::set);
    IntStream.range(0, supplies.count())
        .filter(at -> Double.isFinite(plan.supplierPrices()[at]))
        .forEach(at -> open.set(columns + at));
    key = keyOf(open);
    seen.add(key);
    siteCost = Math.abs(plan.cost()) / table.unit() / slots.length;
    margins =
        IntStream.range(0, solved.parts().size())
            .mapToObj(
                at ->
                    new Margins(
                        solved.programs().get(at),
                        solved.plans().get(at),
                        supplier -> open.get(columns + supplier),
                        siteCost))
            .toList();
    gains = new double[capacities.length];
    margins.forEach(own -> Sum.into(gains, own.gains));
    isFeasible = plan.isFeasible();
    findRivals(slots);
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
    work += 16.0 * table.entries() + 100.0 * capacities.length;
  }

  /** The prices from which one scenario's program for a proposal should start. */
  Transport.Prices pricesFor(DiscretePlan proposal, int scenario) {
    Margins own = margins.get(scenario);
    return new Transport.Prices(
        DoubleArrays.pick(own.sitePrices, table.columnsOf(proposal.open())),
        own.bandPrices,
        DoubleArrays.tabulate(
            supplies.count(),
            at ->
                Double.isInfinite(proposal.supplierPrices()[at])
                    ? Double.POSITIVE_INFINITY
                    : isFeasible ? own.supplierPrices[at] : 0));
  }

  /**
   * The least that a proposal can cost in one scenario, by the multipliers of its present program.
   */
  double leastCost(DiscretePlan proposal, int scenario) {
    BitSet turned = (BitSet) open.clone();
    Arrays.stream(table.columnsOf(proposal.open())).forEach(turned::flip);
    IntStream.range(0, supplies.count())
        .filter(at -> Double.isFinite(proposal.supplierPrices()[at]))
        .forEach(at -> turned.flip(columns + at));
    Margins own = margins.get(scenario);
    return own.cost()
        + table.unit()
            * turned.stream()
                .mapToDouble(at -> open.get(at) ? own.gains[at] : -own.gains[at])
                .sum();
  }

  /**
   * Finds each shut column's rival, and the losses, as Whitaker's fast interchange does but at the
   * columns' prices.
   */
  private void findRivals(int[] slots) {
    double[] ofSlots = new double[slots.length + 1];
    if (isFeasible) {
      margins.forEach(own -> own.addLosses(ofSlots));
    }
    IntStream.range(0, slots.length).forEach(slot -> losses[slots[slot]] = ofSlots[slot]);
    for (int column = open.nextClearBit(0);
        column < columns;
        column = open.nextClearBit(column + 1)) {
      double[] spared = new double[slots.length + 1];
      for (Margins own : margins) {
        own.addSpared(column, spared);
      }
      int rival = 0;
      for (int slot = 1; slot < slots.length; slot++) {
        rival = spared[slot] > spared[rival] ? slot : rival;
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
    return proposal(random.nextDouble() < TUNING.selections ? selected() : changed(allowed));
  }

  /**
   * Up to this many sets of places that are one change away, the most promising first. A place
   * opens for its rival or for the site that is least needed, and if their number is free, one may
   * only open or close.
   */
  List<DiscretePlan> neighbours(int most) {
    int[] idlest =
        Ranking.by(Arrays.stream(sites.open), at -> gains[at] + losses[at]).limit(1).toArray();
    List<int[]> changes = new ArrayList<>();
    Arrays.stream(sites.open).forEach(at -> changes.add(new int[] {at}));
    for (int at : sites.shut) {
      changes.add(new int[] {at});
      changes.add(new int[] {at, rivals[at]});
      Arrays.stream(idlest).forEach(other -> changes.add(new int[] {at, other}));
    }
    return changes.stream()
        .filter(change -> holds(sites, change))
        .sorted(Comparator.comparingDouble(this::costOf))
        .flatMap(change -> proposal(turned(change)).stream())
        .limit(most)
        .toList();
  }

  private Optional<DiscretePlan> proposal(BitSet next) {
    if (!isAllowed(next) || !seen.add(keyOf(next))) {
      return Optional.empty();
    }
    int[] places = table.placesOf(table.inSlots(next.get(0, columns).stream()));
    return Optional.of(
        DiscretePlan.unassigned(places)
            .with(
                DoubleArrays.tabulate(
                    supplies.count(),
                    at -> next.get(columns + at) ? 0 : Double.POSITIVE_INFINITY)));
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
      for (int at : change) {
        next += open.get(at) ? -keys[at] : keys[at];
      }
      if (cost < least && holds(side, change) && !seen.contains(next)) {
        least = cost;
        best = change;
      }
      work += 150;
    }
    return turned(best);
  }

  /** Whether the facilities still hold the demand after a change, or at least no less of it. */
  private boolean holds(Side side, int[] change) {
    double[] spare = side.spare.clone();
    for (int at : change) {
      spare[at < columns ? 0 : supplies.terms().products()[at - columns]] +=
          open.get(at) ? -capacities[at] : capacities[at];
    }
    boolean holds = true;
    for (int at = 0; at < spare.length; at++) {
      holds &= spare[at] >= Math.min(0, side.spare[at]);
    }
    return holds;
  }

  private BitSet turned(int[] change) {
    BitSet next = (BitSet) open.clone();
    Arrays.stream(change).forEach(next::flip);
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
