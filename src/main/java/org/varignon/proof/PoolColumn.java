package org.varignon.proof;

import java.util.Arrays;

/**
 * A pooled place with a rounded hinge for each cell that it can reach. A hinge is a parabola across
 * the width over which the cell's customers cross their radii, and straight outside it. A place
 * with limits on its load also keeps its price at the best for the radii that it last saw.
 */
final class PoolColumn {
  private static final int NEWTON_STEPS = 12;

  private final Spot spot;
  private final Shared shared;
  private final int[] cells;

  /**
   * For each cell, side by side: where the parabola starts, as an offset from the cell's limit; one
   * over its length; and the weight times half that length. They are floats, so they are in the
   * units of {@link Shared}.
   */
  private final float[] hinges;

  /** How far along each hinge a unit of price goes; empty if the price never changes. */
  private final float[] priceRates;

  /** The cuts whose discs hold the place. */
  private final long inside;

  /**
   * The distinct sets of those that its cells are members of, each cell's set, and what each set
   * pays.
   */
  private final long[] kinds;

  private final int[] kindOf;
  private final double[] charges;

  private final double surcharge;

  /**
   * The price at which its load is worth nothing. Below that it is at its minimum, and above it
   * full.
   */
  private final double kink;

  private final double leastPrice;
  private double price;

  /**
   * What all columns of a round share.
   *
   * @param start the radii with which the round starts
   * @param limits the largest that will be tried
   * @param widths how far each cell's customers spread to either side
   * @param roundings the least rounding of each cell's hinge
   * @param units each cell's unit of length
   * @param gainUnit the unit of gain, which is about the temperature
   * @param priceUnit that of prices, which is about the most that they fall in a round
   */
  record Shared(
      DualCells cells,
      double[] start,
      double[] limits,
      double[] widths,
      double[] roundings,
      double[] units,
      double gainUnit,
      double priceUnit) {}

  /** Lists the hinges of a place, among the cells that reach it. */
  PoolColumn(Spot spot, int[] reaching, Shared shared) {
    this.spot = spot;
    this.shared = shared;
    DualCells dual = shared.cells;
    double[] place = spot.point();
    CapacityCuts cuts = dual.cuts();
    inside = cuts.at(place).inside();
    price = dual.price(shared.start, reaching, spot, 0, inside) / shared.priceUnit;
    kink = dual.costs().subsidy() / shared.priceUnit;
    leastPrice = Math.max(spot.terms().minLoad() > 0 ? 0 : kink, price - (inside == 0 ? 1 : 2));
    surcharge = dual.surcharge(spot);
    boolean priced = spot.terms().limitsLoad();
    double fixed = surcharge + (priced ? 0 : dual.costs().subsidy());
    int[] kept = new int[reaching.length];
    float[] listed = new float[3 * reaching.length];
    float[] rates = new float[priced ? reaching.length : 0];
    double[] points = dual.points();
    int count = 0;
    for (int cell : reaching) {
      double x = place[0] - points[3 * cell];
      double y = place[1] - points[3 * cell + 1];
      double z = place[2] - points[3 * cell + 2];
      double squared = x * x + y * y + z * z;
      double chord = Math.sqrt(squared);
      double inverse = chord > 0 ? 1 / chord : 0;
      double spread =
          shared.widths[cell] * dual.steepness(cell, x * inverse, y * inverse, z * inverse);
      double credit = dual.curvature(cell, chord, dual.extents()[cell], Double.POSITIVE_INFINITY);
      double least = shared.roundings[cell] + 3 * credit;
      double width = Math.sqrt(spread * spread + least * least);
      double distance = dual.distance(squared);
      double start =
          distance + fixed + dual.toll(cell, distance, 0) + credit - shared.limits[cell] - width;
      double perPrice = shared.priceUnit * dual.costs().ratio(cell);
      double leastCharge =
          priced ? Math.max(0, (price - 1) * perPrice + cuts.sum(cuts.of(cell, inside))) : 0;
      if (start < Double.POSITIVE_INFINITY
          && ((leastCharge == 0 && fixed == 0) || start + leastCharge < 0)) {
        listed[3 * count] = (float) (start / shared.units[cell]);
        listed[3 * count + 1] = (float) (0.5 * shared.units[cell] / width);
        listed[3 * count + 2] = (float) (dual.weights()[cell] * width / shared.gainUnit);
        if (rates.length > 0) {
          rates[count] = (float) (0.5 * perPrice / width);
        }
        kept[count++] = cell;
      }
    }
    boolean all = count == reaching.length;
    cells = all ? reaching : Arrays.copyOf(kept, count);
    hinges = all ? listed : Arrays.copyOf(listed, 3 * count);
    priceRates = Arrays.copyOf(rates, Math.min(rates.length, count));
    kinds =
        inside == 0
            ? new long[1]
            : Arrays.stream(cells)
                .mapToLong(cell -> cuts.of(cell, inside))
                .sorted()
                .distinct()
                .toArray();
    kindOf = new int[priceRates.length];
    Arrays.setAll(
        kindOf, e -> inside == 0 ? 0 : Arrays.binarySearch(kinds, cuts.of(cells[e], inside)));
    charges = new double[kinds.length];
  }

  /**
   * Takes in the cuts' multipliers, and returns what the place gains from them and from its bonus.
   */
  double set(CapacityCuts cuts) {
    Arrays.setAll(charges, kind -> cuts.sum(kinds[kind]) / shared.priceUnit);
    return cuts.bonus(inside) + shared.cells.costs().bonus(spot.terms());
  }

  Spot spot() {
    return spot;
  }

  /** The cells that it can reach. */
  int[] cells() {
    return cells;
  }

  /**
   * The gain at radii that are given as offsets from the limits, all in those units.
   *
   * @param enough a gain so low that any upper bound below it will do
   */
  double gain(double[] offsets, double enough) {
    if (priceRates.length > 0) {
      return pricedGain(offsets, enough);
    }
    double sum = 0;
    for (int e = 0; e < cells.length; e++) {
      double margin = (offsets[cells[e]] - hinges[3 * e]) * hinges[3 * e + 1];
      double clamped = clamp(margin);
      sum += hinges[3 * e + 2] * clamped * (2 * margin - clamped);
    }
    return sum;
  }

  /** The least gain at any price, by Newton's method within a bracket. */
  private double pricedGain(double[] offsets, double enough) {
    double most = spot.terms().capacity() * shared.priceUnit / shared.gainUnit;
    double least = spot.terms().minLoad() * shared.priceUnit / shared.gainUnit;
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int step = 1; ; step++) {
      double gain = price > kink ? kink * least + (price - kink) * most : price * least;
      double taken = 0;
      double curvature = 0;
      for (int e = 0; e < cells.length; e++) {
        double margin = pricedMargin(offsets, e);
        double clamped = clamp(margin);
        double rate = hinges[3 * e + 2] * priceRates[e];
        gain += hinges[3 * e + 2] * clamped * (2 * margin - clamped);
        taken += 2 * rate * clamped;
        // This has the mean of the true curvature across the parabola, and needs no branch.
        curvature += 12 * rate * priceRates[e] * clamped * (1 - clamped);
      }
      double room =
          price > kink ? most : price < kink ? least : Math.max(least, Math.min(most, taken));
      double slope = room - taken;
      double next =
          Math.max(
              leastPrice, price - slope / Math.max(curvature, room / step / 2 + Double.MIN_NORMAL));
      next = (price - kink) * (next - kink) < 0 ? kink : next;
      if (gain < enough || step == NEWTON_STEPS || slope * (price - next) < 1e-4) {
        return gain;
      }
      low = slope < 0 ? price : low;
      high = slope < 0 ? high : price;
      price = next > low && next < high ? next : (low + high) / 2;
    }
  }

  private double pricedMargin(double[] offsets, int e) {
    return (offsets[cells[e]] - hinges[3 * e]) * hinges[3 * e + 1]
        - (price + charges[kindOf[e]]) * priceRates[e];
  }

  /**
   * Adds the share of each cell that this many sites here would serve.
   *
   * @param covers for each cell and then for each cut, which gets the derivative of their gain by
   *     its multiplier
   */
  void cover(double[] offsets, double sites, double[] covers) {
    if (priceRates.length == 0) {
      for (int e = 0; e < cells.length; e++) {
        covers[cells[e]] += sites * clamp((offsets[cells[e]] - hinges[3 * e]) * hinges[3 * e + 1]);
      }
    } else {
      DualCells dual = shared.cells;
      double[] loads = new double[kinds.length];
      for (int e = 0; e < cells.length; e++) {
        double share = sites * served(offsets, e);
        covers[cells[e]] += share;
        loads[kindOf[e]] += share * dual.weights()[cells[e]];
      }
      for (long left = inside; left != 0; left &= left - 1) {
        int cut = Long.numberOfTrailingZeros(left);
        covers[dual.size() + cut] += sites * dual.cuts().cuts().get(cut).residual();
        for (int kind = 0; kind < kinds.length; kind++) {
          covers[dual.size() + cut] -= (kinds[kind] >>> cut & 1) * loads[kind];
        }
      }
    }
  }

  /** The share of its cell of this number that a site here would serve. */
  double served(double[] offsets, int e) {
    return clamp(
        priceRates.length == 0
            ? (offsets[cells[e]] - hinges[3 * e]) * hinges[3 * e + 1]
            : pricedMargin(offsets, e));
  }

  /** What a cell at this distance is charged, with the last price. */
  double charge(int cell, double distance) {
    return distance
        + surcharge
        + shared.cells.toll(cell, distance, inside)
        + price * shared.priceUnit * shared.cells.costs().ratio(cell);
  }

  /** The nearest number from 0 to 1, without a branch. */
  private static double clamp(double value) {
    return (Math.abs(value) - Math.abs(value - 1) + 1) / 2;
  }
}
