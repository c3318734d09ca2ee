package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.varignon.problem.SiteTerms;

/**
 * A rigorous upper bound on the gain of some {@link Multipliers} over a square. Each distance is
 * replaced by its tangent plane at the centre, which lies below it. That overestimates the gain and
 * is convex, so it peaks at a corner.
 */
final class GainUpperBound implements Gain.Node {
  /** Covers the rounding of one cell's margin, relative to the lengths in it. */
  private static final double ROUNDING = 1e-14;

  private final Multipliers multipliers;
  private final Square square;
  private final SiteTerms terms;
  private final CapacityCuts.Sides sides;
  private final double price;
  private final DualCosts.Surcharge surcharge;

  /** No part of the square may take a lower price than this. */
  private final double leastPrice;

  /** The cells that can gain anything in the square, at that price. */
  private final int[] cells;

  private final double upper;
  private final double[] atCorners = new double[4];
  private double value;
  private double weight;
  private double weightedReach;

  // Cells that gain all over the square add up to one plane.
  private double inside;
  private double insideWeight;
  private final double[] slope = new double[3];

  /**
   * Bounds it over the places of a square on some sides of the cuts' discs, if there are any.
   *
   * @param floor the price down to which the near cells are all that can gain
   */
  static Optional<GainUpperBound> of(
      Multipliers multipliers,
      Square square,
      SiteTerms terms,
      int[] near,
      CapacityCuts.Sides known,
      double floor) {
    return multipliers
        .cuts()
        .narrow(known, square)
        .map(sides -> new GainUpperBound(multipliers, square, terms, near, sides, floor));
  }

  private GainUpperBound(
      Multipliers multipliers,
      Square square,
      SiteTerms terms,
      int[] near,
      CapacityCuts.Sides sides,
      double floor) {
    this.multipliers = multipliers;
    this.square = square;
    this.terms = terms;
    this.sides = sides;
    DualCosts costs = multipliers.cells().costs();
    CapacityCuts cuts = multipliers.cuts();
    Tangent tangent = new Tangent(multipliers.cells().sphere(), square);
    Spot centre = new Spot(square.centre(), terms);
    price = Math.max(floor, multipliers.price(near, centre, square.size(), sides.inside()));
    surcharge = costs.over(tangent, terms);
    // Unless distances are limited, the best price changes no faster than the place does.
    double leeway = 1.5 * (square.size() + surcharge.variation()) + cuts.sum(sides.open());
    leastPrice = multipliers.limits().any() ? floor : Math.max(floor, price - leeway);
    inside =
        costs.worth(terms, price) + costs.bonus(terms) + cuts.bonus(sides.inside() | sides.open());
    value = inside;
    int[] kept = new int[near.length];
    int count = 0;
    for (int cell : near) {
      kept[count] = cell;
      count += add(cell, tangent, cuts.sum(cuts.of(cell, sides.inside()))) ? 1 : 0;
    }
    cells = Arrays.copyOf(kept, count);
    double most = 0;
    for (int c = 0; c < 4; c++) {
      double fall =
          square.along(c, slope[0], slope[1], slope[2]) + insideWeight * surcharge.rises()[c];
      most = Math.max(most, atCorners[c] + inside - fall);
    }
    upper = most + (count + 8) * Math.ulp(1.0) * 4 * (most + inside);
    // Where a limit's step runs through the square, its price may be far from the centre's.
    if (square.size() > 0 && price > 0 && multipliers.limits().any()) {
      value =
          new GainUpperBound(multipliers, Square.at(square.centre()), terms, near, sides, floor)
              .value;
    }
  }

  /** Adds a cell that pays this much for the cuts, and returns whether it can gain anything. */
  private boolean add(int cell, Tangent tangent, double ofCuts) {
    DualCells dual = multipliers.cells();
    DualLimits limits = multipliers.limits();
    boolean limited = limits.any();
    double multiplier = multipliers.values()[cell];
    double size = square.size();
    double extent = dual.extents()[cell];
    tangent.from(dual.points(), cell, extent);
    double distance = tangent.distance;
    double stretch = tangent.slope;
    double across = extent + size + dual.errors()[cell];
    // A limit counts only if all of the cell is beyond it, from all of the square.
    double penalty = limited ? limits.penalty(distance - stretch * across) : 0;
    if (penalty == Double.POSITIVE_INFINITY) {
      return false;
    }
    double overestimate =
        tangent.sag
            + surcharge.sag()
            + (limited ? limits.penalty(distance - stretch * (across - size)) - penalty : 0);
    double paid = ofCuts + price * dual.costs().ratio(cell) + surcharge.least();
    double lengths = Math.abs(multiplier) + distance + size + penalty + Math.abs(paid);
    double error = stretch * (dual.errors()[cell] + ROUNDING * stretch * lengths);
    // The margin is what the cell gains at the centre for each unit of weight, rounded up.
    double margin = multiplier - distance - penalty - paid + tangent.sag + error;
    double steepness =
        extent == 0
            ? 0
            : multipliers.steepness(cell, square.centre(), tangent.unit) + ROUNDING * stretch;
    double p = extent * steepness;
    double variation = stretch * size + p + surcharge.variation();
    if (margin <= -variation) {
      // A part of the square may have a lower price.
      return margin + (price - leastPrice) * dual.costs().ratio(cell) > -variation;
    }
    double w = dual.weights()[cell];
    weight += w;
    double left = paid == 0 ? multiplier : Math.max(extent, multiplier - paid);
    weightedReach += w * (limited ? limits.reach(left) : left);
    if (margin >= variation) {
      margin -= dual.curvature(cell, tangent.chord, across, margin - variation);
      value += w * Math.max(0, margin - overestimate);
      inside += w * margin;
      insideWeight += w;
      slope[0] += w * tangent.unit * tangent.x;
      slope[1] += w * tangent.unit * tangent.y;
      slope[2] += w * tangent.unit * tangent.z;
      return true;
    }
    double v = dual.variances()[cell] * steepness * steepness;
    value += margin - overestimate <= -p ? 0 : w * DualCells.gain(margin - overestimate, v, p);
    boolean gains = price > leastPrice;
    for (int c = 0; c < 4; c++) {
      double there = margin - tangent.rise(c) - surcharge.rises()[c];
      atCorners[c] += w * DualCells.gain(there, v, p);
      gains |= there > -p;
    }
    return gains;
  }

  @Override
  public Square square() {
    return square;
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double upper() {
    return upper;
  }

  @Override
  public int[] cells() {
    return cells;
  }

  /** The weighted mean of how far the cells' multipliers reach. */
  @Override
  public double peakWidth() {
    return weight == 0 ? 0 : weightedReach / weight;
  }

  @Override
  public double valueAt(double[] point) {
    if (!sides.equals(multipliers.cuts().at(point))) {
      return 0;
    }
    return Arrays.equals(point, square.centre())
        ? value
        : multipliers.over(Square.at(point), terms, cells).value();
  }

  @Override
  public List<Gain.Node> quarters() {
    List<Gain.Node> parts = new ArrayList<>(4);
    for (Square quarter : square.quarters()) {
      of(multipliers, quarter, terms, cells, sides, leastPrice).ifPresent(parts::add);
    }
    return parts;
  }

  @Override
  public List<Gain.Node> sides() {
    List<Gain.Node> parts = new ArrayList<>(2);
    for (CapacityCuts.Sides side : sides.split()) {
      of(multipliers, square, terms, cells, side, leastPrice).ifPresent(parts::add);
    }
    return parts;
  }
}
