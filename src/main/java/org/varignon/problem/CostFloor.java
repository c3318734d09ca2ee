package org.varignon.problem;

import org.varignon.run.StepState;

/**
 * Extends a Lagrangian bound for one number of sites to every number. With its multipliers fixed,
 * the bound is linear in K. If a site may stand idle at no cost, a bound for K sites also holds for
 * fewer.
 *
 * @param own no plan of {@code k} sites or fewer costs less
 * @param onLine the line's value at {@code k}
 * @param slope by how much the line falls with each site; negative if it rises
 * @param ceiling if any plan meets the limits, one of as many sites costs no more than this
 */
public record CostFloor(int k, double own, double onLine, double slope, double ceiling)
    implements StepState {
  /** Proves nothing. */
  public static final CostFloor NONE = upTo(0, 0);

  /** Covers the rounding of one point of the line. */
  private static final double ROUNDING = 1e-14;

  /** A bound that says nothing of more than {@code k} sites. */
  public static CostFloor upTo(int k, double bound) {
    return new CostFloor(k, bound, 0, 0, Double.POSITIVE_INFINITY);
  }

  /** A line through a bound for {@code k} sites. */
  public static CostFloor line(int k, double bound, double slope, double ceiling) {
    return new CostFloor(k, bound, bound, slope, ceiling);
  }

  @Override
  public double[] sites() {
    return new double[0];
  }

  /** Whether any bound was reached. */
  public boolean isKnown() {
    return k > 0;
  }

  /** The least that a plan of this many sites can cost; infinite if none meets the limits. */
  public double at(int sites) {
    double fall = slope * (sites - k);
    double line =
        sites == k ? onLine : onLine - fall - ROUNDING * (Math.abs(onLine) + Math.abs(fall));
    double least = Math.max(Math.max(0, line), sites <= k ? own : 0);
    return least > ceiling ? Double.POSITIVE_INFINITY : least;
  }

  /** Like {@link #at}, where a site cannot stand idle, or costs something if it does. */
  public double withoutIdleSitesAt(int sites) {
    return (sites == k ? this : new CostFloor(k, 0, onLine, slope, ceiling)).at(sites);
  }

  /** Whether no plan of this many sites meets the limits. */
  public boolean rulesOut(int sites) {
    return at(sites) == Double.POSITIVE_INFINITY;
  }

  /** The number of sites, with a fraction, below which the line rules out every plan. */
  public double reachesCeilingAt() {
    return k - (ceiling - onLine) / slope;
  }

  /** The same in a unit that is this many times smaller. */
  public CostFloor scaled(double factor) {
    double less = factor * (1 - ROUNDING);
    return new CostFloor(k, own * less, onLine * less, slope * less, ceiling * factor);
  }

  /** The same, lower by an amount for every number of sites. */
  public CostFloor less(double amount) {
    return new CostFloor(k, own - amount, onLine - amount, slope, ceiling);
  }

  /** The same line, with another bound for its own number of sites if that is higher. */
  public CostFloor raisedTo(double bound) {
    return new CostFloor(k, Math.max(own, bound), onLine, slope, ceiling);
  }
}
