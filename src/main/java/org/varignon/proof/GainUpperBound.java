package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteTerms;

/**
 * A rigorous upper bound on the gain of some {@link Multipliers} over a square. Each distance is
 * replaced by its tangent plane at the centre, which lies below it. That overestimates the gain and
 * is convex, so it peaks at a corner. Each scenario has its own price of load, and all add to the
 * same corners.
 */
final class GainUpperBound implements Gain.Node {
  /** Covers the rounding of one cell's margin, relative to the lengths in it. */
  private static final double ROUNDING = 1e-14;

  private final Multipliers multipliers;
  private final Square square;
  private final SiteTerms terms;

  private final DualCosts.Surcharge surcharge;

  /** No part of the square may take a lower price than this, in each scenario. */
  private final double[] leastPrices;

  /** The cells that can gain anything in the square, at those prices. */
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
   * The price of load in one scenario.
   *
   * @param least the lowest that a part of the square may take
   * @param tilt how it changes across the square
   * @param steepest the length of that gradient
   */
  private record LoadPrice(double atCentre, double least, double[] tilt, double steepest) {}

  /**
   * Bounds it over a square.
   *
   * @param near in rising order, if there are several scenarios
   * @param floors each scenario's price down to which the near cells are all that can gain
   */
  GainUpperBound(
      Multipliers multipliers, Square square, SiteTerms terms, int[] near, double[] floors) {
    this.multipliers = multipliers;
    this.square = square;
    this.terms = terms;
    DualCosts costs = multipliers.cells().costs();
    Tangent tangent = new Tangent(multipliers.cells().sphere(), square);
    surcharge = costs.over(tangent, terms);
    inside = costs.bonus(terms);
    value = inside;
    leastPrices = new double[floors.length];
    boolean priced = false;
    int[] kept = new int[near.length];
    int count = 0;
    for (int scenario = 0; scenario < floors.length; scenario++) {
      int[] own = costs.scenarios().among(near, scenario);
      CutCharges cuts = new CutCharges(multipliers.cuts().in(scenario), square);
      LoadPrice price = addLoad(scenario, own, floors[scenario], tangent, cuts);
      leastPrices[scenario] = price.least;
      priced |= price.atCentre > 0;
      for (int cell : own) {
        kept[count] = cell;
        count += add(cell, tangent, cuts, price) ? 1 : 0;
      }
    }
    cells = Arrays.copyOf(kept, count);
    double most = 0;
    for (int c = 0; c < 4; c++) {
      double fall =
          square.along(c, slope[0], slope[1], slope[2]) + insideWeight * surcharge.rises()[c];
      most = Math.max(most, atCorners[c] + inside - fall);
    }
    double sum = most + (count + 8 * floors.length) * Math.ulp(1.0) * 4 * (most + inside);
    // A search would rank a square last if its bound were no number, and so overlook it.
    upper = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    // Where a limit's step runs through the square, its price may be far from the centre's.
    if (square.size() > 0 && priced && multipliers.limits().any()) {
      value =
          new GainUpperBound(multipliers, Square.at(square.centre()), terms, near, floors).value;
    }
  }

  /** Prices a scenario's load, and adds what that and its cuts pay a site. */
  private LoadPrice addLoad(
      int scenario, int[] near, double floor, Tangent tangent, CutCharges cuts) {
    DualCosts costs = multipliers.cells().costs();
    Spot centre = new Spot(square.centre(), terms);
    double price = Math.max(floor, multipliers.price(scenario, near, centre, square.size(), cuts));
    // Unless distances are limited, the best price changes no faster than the place does.
    double leeway = 1.5 * (square.size() + surcharge.variation()) + cuts.variation(square.size());
    double least = multipliers.limits().any() ? floor : Math.max(floor, price - leeway);
    double worth = costs.worth(terms, scenario, price);
    inside = inside + worth + cuts.mostBonus();
    value = value + worth + cuts.bonus();
    double[] tilt = tilt(near, tangent, cuts, price, price - Math.max(floor, costs.subsidy()));
    double steepest = Math.sqrt(SearchSpace.squaredChord(tilt, 0, new double[3]));
    double factor = costs.scenarios().factors()[scenario];
    double room = steepest == 0 ? 0 : factor * terms.capacity() * (1 + Limits.SLACK);
    Arrays.setAll(slope, axis -> slope[axis] - cuts.bonusGradient(axis) - room * tilt[axis]);
    return new LoadPrice(price, least, tilt, steepest);
  }

  /**
   * A gradient of the price that keeps a full site just full across the square. With one price, a
   * town that is all at its hinge would gain in proportion to the square's size.
   *
   * @param leeway by how much the price may fall
   */
  private double[] tilt(int[] near, Tangent tangent, CutCharges cuts, double price, double leeway) {
    double[] sum = new double[3];
    if (leeway <= 0 || square.size() == 0 || Double.isInfinite(terms.capacity())) {
      return sum;
    }
    DualCells dual = multipliers.cells();
    double total = Double.MIN_NORMAL;
    for (int cell : near) {
      tangent.from(dual.points(), cell, 0);
      double ratio = dual.costs().ratio(cell);
      double margin =
          multipliers.values()[cell]
              - tangent.distance
              - surcharge.least()
              - multipliers.penalty(cell, tangent.distance)
              - (price + cuts.select(cell)) * ratio;
      double width = square.size() + dual.extents()[cell];
      if (Math.abs(margin) < width) {
        double density = dual.load(cell) * (width - Math.abs(margin)) / (width * width);
        total += density * ratio;
        sum[0] -= density * (tangent.unit * tangent.x + ratio * cuts.gradient[0]);
        sum[1] -= density * (tangent.unit * tangent.y + ratio * cuts.gradient[1]);
        sum[2] -= density * (tangent.unit * tangent.z + ratio * cuts.gradient[2]);
      }
    }
    double length = Math.sqrt(SearchSpace.squaredChord(sum, 0, new double[3]));
    double divisor = Math.max(total, 1.001 * length * square.size() / leeway);
    return Arrays.stream(sum).map(along -> along / divisor).toArray();
  }

  /** Adds a cell, and returns whether it can gain anything. */
  private boolean add(int cell, Tangent tangent, CutCharges cuts, LoadPrice price) {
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
    double ratio = dual.costs().ratio(cell);
    double overestimate =
        tangent.sag
            + surcharge.sag()
            + ratio * (cuts.select(cell) - cuts.least)
            + (limited ? limits.penalty(distance - stretch * (across - size)) - penalty : 0);
    double paid = (cuts.least + price.atCentre) * ratio + surcharge.least();
    double lengths = Math.abs(multiplier) + distance + size + penalty + Math.abs(paid);
    double error = stretch * (dual.errors()[cell] + ROUNDING * stretch * lengths);
    // The margin is what the cell gains at the centre for each unit of weight, rounded up.
    double margin = multiplier - distance - penalty - paid + tangent.sag + error;
    double steepness = extent == 0 ? 0 : multipliers.steepness(cell, tangent) + ROUNDING * stretch;
    double p = extent * steepness;
    double variation =
        (stretch + ratio * (cuts.steepness + price.steepest)) * size + p + surcharge.variation();
    if (margin <= -variation) {
      // A part of the square may have a lower price.
      return margin + (price.atCentre - price.least) * ratio > -variation;
    }
    double w = dual.weights()[cell];
    // The margin falls along this gradient.
    double x = tangent.unit * tangent.x + ratio * (cuts.gradient[0] + price.tilt[0]);
    double y = tangent.unit * tangent.y + ratio * (cuts.gradient[1] + price.tilt[1]);
    double z = tangent.unit * tangent.z + ratio * (cuts.gradient[2] + price.tilt[2]);
    weight += w;
    double left = paid == 0 ? multiplier : Math.max(extent, multiplier - paid);
    weightedReach += w * (limited ? limits.reach(left) : left);
    if (margin >= variation) {
      double share = limited ? multipliers.shareInReach(cell, tangent, stretch * size + error) : 1;
      double atCentre = limited ? multipliers.shareInReach(cell, tangent, error) : 1;
      double mean = margin - dual.curvature(cell, tangent, across, margin - variation);
      // The customers in reach may be those who gain most.
      double most = margin + p;
      value +=
          w
              * Math.min(
                  Math.max(0, mean - overestimate), atCentre * Math.max(0, most - overestimate));
      boolean partly = share * most < mean;
      margin = partly ? most : mean;
      w *= partly ? share : 1;
      inside += w * margin;
      insideWeight += w;
      slope[0] += w * x;
      slope[1] += w * y;
      slope[2] += w * z;
      return true;
    }
    double v =
        p == 0
            ? 0
            : Math.min(
                p * p,
                multipliers.variance(cell, tangent)
                    + ROUNDING * stretch * extent * stretch * extent);
    value += margin - overestimate <= -p ? 0 : w * DualCells.gain(margin - overestimate, v, p);
    boolean gains = price.atCentre > price.least;

    for (int c = 0; c < 4; c++) {
      double there = margin - square.along(c, x, y, z) - surcharge.rises()[c];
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

    return Arrays.equals(point, square.centre())
        ? value
        : multipliers.over(Square.at(point), terms, cells).value();
  }

  @Override
  public List<Gain.Node> quarters() {
    List<Gain.Node> parts = new ArrayList<>(4);
    for (Square quarter : square.quarters()) {
      parts.add(new GainUpperBound(multipliers, quarter, terms, cells, leastPrices));
    }
    return parts;
  }
}
