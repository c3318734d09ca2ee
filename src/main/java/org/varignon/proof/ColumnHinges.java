package org.varignon.proof;

import java.util.Arrays;
import org.varignon.numeric.DoubleArrays;
import org.varignon.proof.PoolColumn.Shared;

/**
 * A pooled place in one scenario, with a rounded hinge for each cell that it can reach. A hinge is
 * a parabola across the width over which the cell's customers cross their multipliers, and straight
 * outside it. A place with limits on its load also keeps its price at the best for the multipliers
 * that it last saw.
 */
final class ColumnHinges {
  /** It starts from the last price, so a few steps nearly always do. */
  private static final int NEWTON_STEPS = 12;

  private final Spot spot;
  private final Shared shared;
  private final int scenario;
  private final int[] cells;

  /**
   * For each cell, side by side: where the parabola starts, as an offset from the cell's highest
   * multiplier; one over its length; and the weight times half that length. They are floats, so
   * they are in the units of {@link Shared}.
   */
  private final float[] hinges;

  /** The share of each cell that is in reach; empty if that is always all of it. */
  private final float[] portions;

  /** The cuts as the round found them, and those whose discs hold the place. */
  private final CutCharges depths;

  private final long inside;

  /** The number of the scenario's first cut among all. */
  private final int firstCut;

  /** The distinct sets of those that its cells belong to, each cell's set, and what each pays. */
  private final long[] kinds;

  private final int[] kindOf;
  private final double[] charges;

  private final double surcharge;

  /** The price at which load is worth nothing. Below that it is at its minimum, and above full. */
  private final double kink;

  private final double leastPrice;
  private double price;

  /** Lists the hinges of a place, among the cells that reach it. */
  ColumnHinges(Spot spot, int scenario, int[] reaching, Shared shared) {
    this.scenario = scenario;
    this.spot = spot;
    this.shared = shared;
    Multipliers from = shared.from();
    DualCells dual = from.cells();
    double[] place = spot.point();
    CapacityCuts cuts = from.cuts();
    depths = from.cutsAt(spot, scenario);
    firstCut = cuts.first(scenario);
    inside = depths.met();
    price = from.price(scenario, reaching, spot, 0, depths) / shared.unit();
    kink = dual.costs().subsidy() / shared.unit();
    leastPrice = Math.max(spot.terms().minLoad() > 0 ? 0 : kink, price - (inside == 0 ? 1 : 2));
    surcharge = dual.surcharge(spot);
    boolean priced = isPriced();
    double fixed = surcharge + (priced ? 0 : dual.costs().subsidy());
    int[] kept = new int[reaching.length];
    float[] listed = new float[3 * reaching.length];
    float[] parts = new float[reaching.length];
    boolean partial = false;
    int count = 0;
    Tangent sight = new Tangent(dual.sphere(), Square.at(place));
    for (int cell : reaching) {
      sight.from(dual.points(), cell, 0);
      double credit = dual.curvature(cell, sight, dual.extents()[cell], Double.POSITIVE_INFINITY);
      double least = shared.roundings()[cell] + 3 * credit;
      double width =
          Math.sqrt(
              SmoothDual.WIDTH * SmoothDual.WIDTH * from.variance(cell, sight) + least * least);
      double distance = sight.distance;
      double charged = distance + fixed + from.penalty(cell, distance) + credit;
      double start = charged - shared.highest()[cell] - width;
      double leastCharge =
          priced
              ? Math.max(0, (price - 1) * shared.unit() + depths.select(cell))
                  * dual.costs().ratio(cell)
              : 0;
      if (start + leastCharge < 0 || (leastCharge == 0 && fixed == 0 && Double.isFinite(start))) {
        listed[3 * count] = (float) (start / shared.unit());
        listed[3 * count + 1] = (float) (0.5 * shared.unit() / width);
        parts[count] = (float) from.shareInReach(cell, sight, 0);
        partial |= parts[count] < 1;
        listed[3 * count + 2] =
            (float) (parts[count] * dual.weights()[cell] * width / shared.temperature());
        kept[count++] = cell;
      }
    }
    cells = Arrays.copyOf(kept, count);
    hinges = Arrays.copyOf(listed, 3 * count);
    portions = Arrays.copyOf(parts, partial ? count : 0);
    long[] sets = new long[priced ? count : 0];
    Arrays.setAll(sets, e -> cuts.of(cells[e], inside));
    kinds = inside == 0 ? new long[1] : Arrays.stream(sets).sorted().distinct().toArray();
    kindOf = Arrays.stream(sets).mapToInt(set -> Arrays.binarySearch(kinds, set)).toArray();
    charges = new double[kinds.length];
  }

  /** The cells that it can reach. */
  int[] cells() {
    return cells;
  }

  /** Adds its gain to another, at the shared offsets and the multipliers of these cuts. */
  double addedTo(double gain, CapacityCuts cuts) {
    Arrays.fill(charges, 0);
    double fixed = gain;
    for (long left = inside; left != 0; left &= left - 1) {
      int cut = Long.numberOfTrailingZeros(left);
      double amount = depths.depth(cut) * cuts.multipliers()[firstCut + cut];
      fixed += amount * cuts.cuts().get(firstCut + cut).residual();
      for (int kind = 0; kind < kinds.length; kind++) {
        charges[kind] += (kinds[kind] >>> cut & 1) * amount / shared.unit();
      }
    }
    return fixed + shared.temperature() * (isPriced() ? pricedGain() : plainGain());
  }

  private boolean isPriced() {
    return spot.terms().limitsLoad();
  }

  private double plainGain() {
    double[] offsets = shared.offsets();
    double sum = 0;
    for (int e = 0; e < cells.length; e++) {
      double margin = margin(offsets, e);
      double clamped = clamp(margin);
      sum += hinges[3 * e + 2] * clamped * (2 * margin - clamped);
    }
    return sum;
  }

  /** The least gain at any price, by Newton's method within a bracket. */
  private double pricedGain() {
    DualCosts costs = shared.from().cells().costs();
    double factor = costs.scenarios().factors()[scenario];
    double most = factor * spot.terms().capacity() * shared.unit() / shared.temperature();
    double least = factor * spot.terms().minLoad() * shared.unit() / shared.temperature();
    double negligible = 1e-4 * costs.scenarios().share(scenario);
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int step = 1; ; step++) {
      double sum = price > kink ? kink * least + (price - kink) * most : price * least;
      double taken = 0;
      double curvature = 0;
      for (int e = 0; e < cells.length; e++) {
        double margin = pricedMargin(e);
        double clamped = clamp(margin);
        double perPrice = hinges[3 * e + 1] * costs.ratio(cells[e]);
        double rate = hinges[3 * e + 2] * perPrice;
        sum += hinges[3 * e + 2] * clamped * (2 * margin - clamped);
        taken += 2 * rate * clamped;
        // This has the mean of the true curvature across the parabola, and needs no branch.
        curvature += 12 * rate * perPrice * clamped * (1 - clamped);
      }
      double room =
          price > kink ? most : price < kink ? least : Math.max(least, Math.min(most, taken));
      double slope = room - taken;
      double next =
          Math.max(
              leastPrice, price - slope / Math.max(curvature, room / step / 2 + Double.MIN_NORMAL));
      next = (price - kink) * (next - kink) < 0 ? kink : next;
      if (step == NEWTON_STEPS || slope * (price - next) < negligible) {
        return sum;
      }
      low = slope < 0 ? price : low;
      high = slope < 0 ? high : price;
      price = next > low && next < high ? next : (low + high) / 2;
    }
  }

  /** How far along its hinge the cell of this number is, from 0 to 1 on the parabola. */
  private double margin(double[] offsets, int e) {
    return (offsets[cells[e]] - hinges[3 * e]) * hinges[3 * e + 1];
  }

  private double pricedMargin(int e) {
    double paid = (price + charges[kindOf[e]]) * shared.from().cells().costs().ratio(cells[e]);
    return margin(shared.offsets(), e) - paid * hinges[3 * e + 1];
  }

  /** A number of sites, times the share that they reach of the cell of this number. */
  private double sitesFor(int e, double share) {
    return portions.length == 0 ? share : share * portions[e];
  }

  /**
   * Adds the share of each cell that this many sites serve, and after those the derivative of their
   * gain by each cut's multiplier.
   */
  void addGradient(double share, double[] covers) {
    if (!isPriced()) {
      double[] offsets = shared.offsets();
      for (int e = 0; e < cells.length; e++) {
        covers[cells[e]] += sitesFor(e, share) * clamp(margin(offsets, e));
      }
      return;
    }
    DualCells dual = shared.from().cells();
    double[] loads = new double[kinds.length];
    for (int e = 0; e < cells.length; e++) {
      double served = sitesFor(e, share) * clamp(pricedMargin(e));
      covers[cells[e]] += served;
      loads[kindOf[e]] += served * dual.load(cells[e]);
    }
    for (long left = inside; left != 0; left &= left - 1) {
      int cut = Long.numberOfTrailingZeros(left);
      double spare = share * shared.from().cuts().cuts().get(firstCut + cut).residual();
      for (int kind = 0; kind < kinds.length; kind++) {
        spare -= (kinds[kind] >>> cut & 1) * loads[kind];
      }
      covers[dual.size() + firstCut + cut] += depths.depth(cut) * spare;
    }
  }

  /**
   * Adds the share that this many sites serve of each cell that has customers within a distance.
   */
  void addServed(double distance, double share, double[] served) {
    DualCells dual = shared.from().cells();
    for (int e = 0; e < cells.length; e++) {
      if (Double.isInfinite(distance)
          || dual.distance(cells[e], spot.point()) - dual.extents()[cells[e]] <= distance) {
        served[cells[e]] +=
            sitesFor(e, share) * clamp(isPriced() ? pricedMargin(e) : margin(shared.offsets(), e));
      }
    }
  }

  /**
   * What a unit of demand gains here under some multipliers, with the last price, for each of its
   * cells.
   */
  double[] margins(Multipliers reached) {
    CutCharges charged = reached.cutsAt(spot, scenario);
    return DoubleArrays.tabulate(
        cells.length,
        e -> reached.margin(cells[e], spot, 0, charged, price * shared.unit()) - surcharge);
  }

  /** The nearest number from 0 to 1, without a branch. */
  private static double clamp(double value) {
    return (Math.abs(value) - Math.abs(value - 1) + 1) / 2;
  }
}
