package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.Arrays;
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
 *     site, which then counts as a last band
 */
public record Demand(
    double[] weights,
    double[] loads,
    double[] provenLoads,
    boolean whole,
    double[] distances,
    double[] allowances,
    Switching switching)
    implements Serializable {
  private static final float LARGEST = 1e30f;

  int bands() {
    return allowances.length;
  }

  /** Whether the demand that changes site is limited. */
  boolean limitsSwitching() {
    return allowances.length > distances.length;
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
   * bit says whether it changes site.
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

  private float marked(double cost, int beyond) {
    int most = Float.floatToRawIntBits(below(cost));
    int bits = (most & ~mask()) | beyond;
    return Float.intBitsToFloat(
        bits <= most ? bits : Math.max(beyond & switchBit(), bits - mask() - 1));
  }

  /** Whether two charges differ only by their marks. */
  boolean isLike(float one, float other) {
    return Math.abs(Float.floatToRawIntBits(one) - Float.floatToRawIntBits(other)) <= mask();
  }

  /** Whether the trip of this charge is beyond a band. */
  boolean isBeyond(int band, float charge) {
    int bits = Float.floatToRawIntBits(charge);
    return band < distances.length ? (bits & bandMask()) > band : (bits & switchBit()) != 0;
  }

  private int switchBit() {
    return limitsSwitching() ? bandMask() + 1 : 0;
  }

  private int mask() {
    return bandMask() | switchBit();
  }

  private int bandMask() {
    return (1 << (Integer.SIZE - Integer.numberOfLeadingZeros(distances.length))) - 1;
  }
}
