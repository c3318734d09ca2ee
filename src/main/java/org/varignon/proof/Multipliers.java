package org.varignon.proof;

import java.util.Arrays;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Knapsack;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;

/**
 * All Lagrange multipliers of the relaxation, and the gain that they give each place.
 *
 * @param values for each cell, that of serving a unit of demand at its centroid. It is a length
 * @param slopes their gradient within each cell, so that every customer has a multiplier of its own
 * @param limits those on distance, with the multipliers of the service levels
 * @param cuts those on capacity, with their multipliers
 */
record Multipliers(
    DualCells cells, double[] values, double[] slopes, DualLimits limits, CapacityCuts cuts)
    implements Gain {
  /** Covers the rounding of the cost of going unserved, and of a slope's length. */
  private static final double ROUNDING = 1e-14;

  private static final double[] ORIGIN = new double[3];

  /** With no slopes and no cuts. */
  Multipliers(DualCells cells, double[] values, DualLimits limits) {
    this(cells, values, new double[3 * values.length], limits, CapacityCuts.NONE);
  }

  Multipliers with(double[] otherValues, CapacityCuts otherCuts) {
    return new Multipliers(cells, otherValues, slopes, limits, otherCuts);
  }

  /** Those that reach as far under other multipliers of the service levels. */
  Multipliers under(DualLimits other) {
    double most = most();
    double mostThen = other.unserved() + cells.costs().subsidy();
    double[] carried =
        Arrays.stream(values)
            .map(value -> value >= most ? mostThen : Math.min(mostThen, limits.carry(value, other)))
            .toArray();
    return new Multipliers(cells, carried, slopes, other, cuts);
  }

  /** The same on finer cells, each of which continues the multipliers of the nearest coarse one. */
  Multipliers carriedTo(DualCells finer, Budget budget) {
    int[] coarseCells = cells.nearestTo(finer, budget);
    double[] carried = new double[finer.size()];
    double[] theirSlopes = new double[3 * finer.size()];
    double most = most();
    for (int cell = 0; cell < carried.length; cell++) {
      int from = coarseCells[cell];
      double value = values[from];
      for (int axis = 0; axis < 3; axis++) {
        double slope = slopes[3 * from + axis];
        value += slope * (finer.points()[3 * cell + axis] - cells.points()[3 * from + axis]);
        theirSlopes[3 * cell + axis] = slope;
      }
      carried[cell] = Math.max(0, Math.min(most, value));
    }
    return new Multipliers(finer, carried, theirSlopes, limits, cuts.carriedTo(finer, coarseCells))
        .levelled();
  }

  /** Whether all are numbers. The search for peaks would overlook a cell whose reach is not. */
  boolean areFinite() {
    return Arrays.stream(DoubleArrays.concat(values, slopes, cuts.multipliers()))
        .allMatch(Double::isFinite);
  }

  /**
   * The bound's positive term for {@code k} sites, with the rebate that all gains include. A slope
   * adds nothing, since it is taken about the centroid.
   */
  double offered(int k) {
    return cells.weightedSum(values) + k * cells.costs().rebate();
  }

  /**
   * What the bound gives back for the allowances of service levels and cuts, the subsidy, and the
   * choice of no site.
   */
  double allowed() {
    return limits.allowed()
        + cuts.allowed()
        + cells.costs().subsidy() * cells.demand()
        + gainOfNoSite();
  }

  /**
   * The multiplier at which a customer would as soon go unserved. A higher one adds nothing to the
   * bound.
   */
  double most() {
    return limits.unserved() + cells.costs().subsidy();
  }

  /**
   * An upper bound on what the multipliers exceed that by, summed over the customers. Going
   * unserved is like one more site, which is equally far from them all and is never full.
   */
  private double gainOfNoSite() {
    double most = most() * (1 - ROUNDING);
    return Double.isInfinite(most)
        ? 0
        : DoubleArrays.sum(
            values.length,
            cell -> {
              double range = range(cell) * (1 + ROUNDING);
              double variance =
                  cells.varianceAlong(
                      cell, slopes[3 * cell], slopes[3 * cell + 1], slopes[3 * cell + 2]);
              double capped = Math.min(range * range, variance + ROUNDING * range * range);
              return cells.weights()[cell] * DualCells.gain(values[cell] - most, capped, range);
            });
  }

  /** The most by which the multiplier of a cell's customer differs from that at its centroid. */
  private double range(int cell) {
    return cells.extents()[cell] * Math.sqrt(SearchSpace.squaredChord(slopes, cell, ORIGIN));
  }

  /** The same, with the slopes flattened until no customer's multiplier is above {@link #most}. */
  Multipliers levelled() {
    double most = most();
    if (Double.isInfinite(most)) {
      return this;
    }
    double[] flatter =
        DoubleArrays.tabulate(
            slopes.length,
            at -> {
              double room = Math.max(0, most - values[at / 3]);
              double range = range(at / 3);
              return range > room ? slopes[at] * room / range : slopes[at];
            });
    return new Multipliers(cells, values, flatter, limits, cuts);
  }

  /** A cell reaches as far as its multiplier pays for, plus what its extent and slope can add. */
  @Override
  public ReachIndex index() {

    double[] reaches = new double[values.length];
    for (int cell = 0; cell < reaches.length; cell++) {
      double paidFor = cells.costs().hasBases() ? values[cell] : limits.reach(values[cell]);
      double slope = Math.sqrt(SearchSpace.squaredChord(slopes, cell, ORIGIN));
      double width = cells.extents()[cell] * (1 + slope) + cells.errors()[cell];
      reaches[cell] = (Math.max(0, paidFor) + width) * (1 + 1e-9);
    }
    return new ReachIndex(cells.points(), reaches);
  }

  /** A spot's surcharge uses up a part of each multiplier. */
  @Override
  public int[] cellsAt(Spot spot, ReachIndex index) {
    return index.reaching(spot.point(), -Math.max(0, cells.surcharge(spot)) * (1 - 1e-8));
  }

  @Override
  public Node over(Square square, SiteTerms terms, int[] near) {
    return new GainUpperBound(this, square, terms, near, new double[cells.scenarios().count()]);
  }

  /** What a cell pays on top of a distance, for the limits that all its customers are beyond. */
  double penalty(int cell, double distance) {
    return limits.penalty(distance - cells.extents()[cell]);
  }

  /**
   * The largest share of a cell that can be within the longest distance, by Cantelli's inequality.
   * It is worked out only where demand may go unserved, since the cells on every site's rim then
   * have large multipliers.
   *
   * @param nearer by how much the centroid may be nearer than the tangent that was laid for it says
   */
  double shareInReach(int cell, Tangent tangent, double nearer) {
    double beyond = tangent.distance - nearer - limits.maxDistance();
    if (beyond <= 0 || Double.isInfinite(limits.unservedCost())) {
      return 1;
    }
    double range = tangent.slope * cells.extents()[cell];
    double variance =
        Math.max(
                0,
                cells.varianceAlong(
                    cell,
                    tangent.unit * tangent.x,
                    tangent.unit * tangent.y,
                    tangent.unit * tangent.z))
            + ROUNDING * range * range;
    return Math.min(
        1, (variance + Double.MIN_NORMAL) / (variance + beyond * beyond) * (1 + ROUNDING));
  }

  /** What the cuts of a scenario charge at one place. */
  CutCharges cutsAt(Spot spot, int scenario) {
    return new CutCharges(cuts.in(scenario), Square.at(spot.point()));
  }

  /** What a unit of a cell's demand gains at a spot with this price, before any surcharge. */
  double margin(int cell, Spot spot, double size, CutCharges charges, double price) {
    double distance = cells.distance(cell, spot.point());
    double paid =
        penalty(cell, distance - size) + (price + charges.select(cell)) * cells.costs().ratio(cell);
    return values[cell] - distance - paid;
  }

  /**
   * The price of load at a spot in a scenario: the margin at which the cells that gain most just
   * fill it, or just make up its minimum. Any price gives a valid bound.
   *
   * @param near cells of that scenario
   * @param size how far around the spot it is to serve
   * @param charges those of the cuts there
   */
  double price(int scenario, int[] near, Spot spot, double size, CutCharges charges) {
    SiteTerms terms = spot.terms();
    double subsidy = cells.costs().subsidy();
    if (!terms.limitsLoad()) {
      return subsidy;
    }
    double surcharge = cells.surcharge(spot);
    double factor = cells.scenarios().factors()[scenario];
    Knapsack knapsack = new Knapsack(factor * terms.capacity(), near.length);
    for (int cell : near) {
      double margin = margin(cell, spot, size, charges, 0) - surcharge;
      if (margin > 0) {
        double weight = cells.weights()[cell];
        knapsack.add(weight * margin, weight * cells.costs().ratio(cell));
      }
    }
    double full = knapsack.price();
    return full >= subsidy || terms.minLoad() == 0
        ? Math.max(full, subsidy)
        : Math.min(subsidy, knapsack.priceOf(factor * terms.minLoad()));
  }

  /** How fast margins vary within a cell, under a tangent that was laid for it. */
  double steepness(int cell, Tangent tangent) {
    double u = tangent.unit * tangent.x + slopes[3 * cell];
    double v = tangent.unit * tangent.y + slopes[3 * cell + 1];
    double w = tangent.unit * tangent.z + slopes[3 * cell + 2];
    return Math.sqrt(u * u + v * v + w * w);
  }

  /** An upper bound on the variance of those margins. */
  double variance(int cell, Tangent tangent) {
    return cells.varianceAlong(
        cell,
        tangent.unit * tangent.x + slopes[3 * cell],
        tangent.unit * tangent.y + slopes[3 * cell + 1],
        tangent.unit * tangent.z + slopes[3 * cell + 2]);
  }
}
