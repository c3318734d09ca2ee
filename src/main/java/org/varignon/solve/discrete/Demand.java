package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Limits;

/**
 * What the groups of a discrete problem ask of a plan.
 *
 * @param weights the demand of each group
 * @param loads what each counts against a capacity or a minimum load
 * @param provenLoads the least that a bound may take those to be
 * @param whole whether each group is one customer, and so cannot be shared between sites
 * @param distances that of each service level, or <em>band</em>, in rising order
 * @param allowances how much demand may travel beyond each. One more limits the demand that changes
 *     site, which then counts as a band, and so do any pools after it
 * @param pools how many limits there are on the demand of sites that share their suppliers. A trip
 *     is in at most one
 * @param scenarios if there are any, the limits hold in each {@link ScenarioTable}. Allowances and
 *     supplies here are then sums over them, and loads only guide a search
 */
public record Demand(
    double[] weights,
    double[] loads,
    double[] provenLoads,
    boolean whole,
    double[] distances,
    double[] allowances,
    Switching switching,
    Supplies supplies,
    int pools,
    ScenarioRanges scenarios)
    implements Serializable {
  private static final float LARGEST = 1e30f;

  /** Demand that any supplier can meet. */
  public Demand(
      double[] weights,
      double[] loads,
      double[] provenLoads,
      boolean whole,
      double[] distances,
      double[] allowances,
      Switching switching) {
    this(
        weights,
        loads,
        provenLoads,
        whole,
        distances,
        allowances,
        switching,
        Supplies.NONE,
        0,
        ScenarioRanges.NONE);
  }

  /** The same demand, on other suppliers. */
  public Demand with(Supplies others) {
    return new Demand(
        weights,
        loads,
        provenLoads,
        whole,
        distances,
        allowances,
        switching,
        others,
        pools,
        scenarios);
  }

  /** The same groups, which fall into these scenarios. */
  public Demand in(ScenarioRanges ranges) {
    if (ranges.count() == 0) {
      return this;
    }
    double[] guide = ranges.atPeak();
    return new Demand(
        weights, guide, guide, whole, distances, allowances, switching, supplies, pools, ranges);
  }

  /** The number of demands that a plan must serve. */
  int scenarioCount() {
    return Math.max(1, scenarios.count());
  }

  /** The same demand, of which any group may be shared. */
  Demand shared() {
    return new Demand(
        weights,
        loads,
        provenLoads,
        false,
        distances,
        allowances,
        switching,
        supplies,
        pools,
        scenarios);
  }

  /** The same demand, where pools of these sizes stand in for the suppliers. */
  Demand pooled(double[] sizes) {
    return new Demand(
        weights,
        loads,
        provenLoads,
        whole,
        distances,
        DoubleArrays.concat(allowances, sizes),
        switching,
        Supplies.NONE,
        sizes.length,
        scenarios);
  }

  /**
   * The multipliers of the bands for a unit of demand, from those of the groups and then of the
   * bands for all demand.
   */
  double[] levelMultipliers(double[] multipliers) {
    double total = bands() == 0 ? 1 : total();
    return DoubleArrays.tabulate(
        bands(), band -> Math.max(0, multipliers[weights.length + band]) / total);
  }

  int bands() {
    return allowances.length;
  }

  /** Whether the demand that changes site is limited. */
  boolean limitsSwitching() {
    return allowances.length > distances.length + pools;
  }

  /** The load of all groups. */
  double totalLoad() {
    return Arrays.stream(loads).sum();
  }

  /** The least that the open sites must hold between them, but for rounding. */
  double heldLoad() {
    return totalLoad() * (1 - (whole ? 2 * Limits.SLACK : Limits.CELL_SLACK));
  }

  /** The demand of all groups. */
  double total() {
    return Arrays.stream(weights).sum();
  }

  /** The largest float that is at most a value, which is not negative. */
  static float below(double value) {
    float nearest = (float) value;
    return value > LARGEST
        ? LARGEST
        : Float.intBitsToFloat(Float.floatToRawIntBits(nearest) - (nearest > value ? 1 : 0));
  }

  /**
   * The charge for a trip: its cost, rounded down. A cost with surcharges does not reveal the
   * trip's length, so the lowest bits count the service distances that the trip exceeds. The next
   * bit says whether it changes site, and any after that give its pool.
   */
  float charge(double cost, double distance) {
    int beyond = 0;
    while (beyond < distances.length && distance > distances[beyond]) {
      beyond++;
    }
    return marked(cost, beyond);
  }

  /** The same trip's charge, raised by an amount. */
  float raised(float charge, double amount) {
    return marked(charge + amount, Float.floatToRawIntBits(charge) & mask());
  }

  /** The charge of the same trip, for a group that changes site by it and pays this much more. */
  float switched(float charge, double amount) {
    return marked(charge + amount, (Float.floatToRawIntBits(charge) & mask()) | switchBit());
  }

  /**
   * The charge of a trip that was in no pool, raised by an amount and put in a pool; in none for
   * -1.
   */
  float pooled(float charge, double amount, int pool) {
    return marked(
        charge + amount,
        (Float.floatToRawIntBits(charge) & tripMask()) | (pool + 1) * (tripMask() + 1));
  }

  private float marked(double cost, int beyond) {
    int most = Float.floatToRawIntBits(below(cost));
    int bits = (most & ~mask()) | beyond;
    return Float.intBitsToFloat(bits <= most ? bits : Math.max(beyond, bits - mask() - 1));
  }

  /** Whether two charges differ only by their marks. */
  boolean isLike(float one, float other) {
    return Math.abs(Float.floatToRawIntBits(one) - Float.floatToRawIntBits(other)) <= mask();
  }

  /** Whether the trip of this charge is beyond a band. */
  boolean isBeyond(int band, float charge) {
    int bits = Float.floatToRawIntBits(charge);
    int pool = band - (allowances.length - pools);
    return band < distances.length
        ? (bits & bandMask()) > band
        : pool < 0
            ? (bits & switchBit()) != 0
            : (bits & mask() & ~tripMask()) == (pool + 1) * (tripMask() + 1);
  }

  private int switchBit() {
    return limitsSwitching() ? bandMask() + 1 : 0;
  }

  private int mask() {
    return ((tripMask() + 1) << (Integer.SIZE - Integer.numberOfLeadingZeros(pools))) - 1;
  }

  private int tripMask() {
    return bandMask() | switchBit();
  }

  private int bandMask() {
    return (1 << (Integer.SIZE - Integer.numberOfLeadingZeros(distances.length))) - 1;
  }
}
