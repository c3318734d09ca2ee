package org.varignon.proof;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Limits;
import org.varignon.proof.SiteRegion.Disc;

/**
 * Residual capacity inequalities (Magnanti, Mirchandani and Vachani 1993), with their Lagrange
 * multipliers. They stop the relaxation from serving a town with just the fraction of a site that
 * it needs. Let some cells have a demand of a Q + f, where no site holds more than Q and f is less.
 * Then n sites within a disc take at most a Q + f - f (a + 1 - n) of it, for any whole n. A cut
 * here is a mean of those for all radii from half a disc's to the whole, so that no site escapes it
 * by a small step. A cut holds in one scenario, and sets of that scenario's cuts are the bits of a
 * long.
 *
 * @param cuts in the order of their scenarios
 * @param members for each cell, the cuts whose demand it is part of; empty if there are no cuts
 */
record CapacityCuts(List<Cut> cuts, double[] multipliers, long[] members) implements Serializable {
  static final CapacityCuts NONE = new CapacityCuts(List.of(), new double[0], new long[0]);

  /** Covers the rounding of a sum of weights. */
  private static final double ROUNDING = 1e-9;

  /**
   * The sites take at most the allowance of the members' demand, and the residual more for each
   * site. Each site counts by its {@link #depth} in the disc.
   *
   * @param capacity the most that any site holds, times the scenario's factor
   */
  record Cut(int scenario, Disc disc, BitSet members, double demand, double capacity)
      implements Serializable {
    static Cut of(int scenario, Disc disc, BitSet members, DualCells cells, double capacity) {
      double demand = members.stream().mapToDouble(cell -> cells.load(cell)).sum();
      return new Cut(scenario, disc, members, demand, capacity);
    }

    /** Across the radius, the depth bends down by at most this, over the radius squared. */
    static final double CROSSWISE_BEND = 4.2;

    /** From 1 within half the radius of a disc's centre, smoothly down to 0 at its rim. */
    static double depth(double chord, double radius) {
      double along = inward(chord, radius);
      return along * along * (3 - 2 * along);
    }

    /** How fast that falls with the chord. */
    static double depthSlope(double chord, double radius) {
      double along = inward(chord, radius);
      return 12 * along * (1 - along) / radius;
    }

    /** Its second derivative at the nearest chord where it falls. That grows with the chord. */
    static double depthBend(double chord, double radius) {
      return 24 * (1 - 2 * inward(chord, radius)) / radius / radius;
    }

    private static double inward(double chord, double radius) {
      return Math.max(0, Math.min(1, 2 - 2 * chord / radius));
    }

    double residual() {
      return Math.max(0, Math.min(full(), demand * (1 - ROUNDING) - fullSites() * full()));
    }

    double allowance() {
      return demand * (1 + ROUNDING) - residual() * (fullSites() + 1);
    }

    private double full() {
      return capacity * (1 + Limits.SLACK);
    }

    private double fullSites() {
      return Math.floor(demand * (1 - ROUNDING) / full());
    }
  }

  static CapacityCuts of(List<Cut> cuts, double[] multipliers, int cells) {
    long[] members = new long[cuts.isEmpty() ? 0 : cells];
    for (int cut = 0; cut < cuts.size(); cut++) {
      long bit = 1L << (cut - firstOf(cuts, cuts.get(cut).scenario));
      for (int cell : cuts.get(cut).members.stream().toArray()) {
        members[cell] |= bit;
      }
    }
    return new CapacityCuts(cuts, multipliers, members);
  }

  CapacityCuts with(double[] values) {
    return new CapacityCuts(cuts, values, members);
  }

  /** The number of cuts before those of a scenario. */
  int first(int scenario) {
    return firstOf(cuts, scenario);
  }

  private static int firstOf(List<Cut> cuts, int scenario) {
    int low = 0;
    for (int high = cuts.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      low = cuts.get(middle).scenario < scenario ? middle + 1 : low;
      high = low > middle ? high : middle;
    }
    return low;
  }

  /** Those of a scenario, for use on its own cells. */
  CapacityCuts in(int scenario) {
    int from = first(scenario);
    int to = first(scenario + 1);
    return to - from == cuts.size()
        ? this
        : new CapacityCuts(
            List.copyOf(cuts.subList(from, to)),
            Arrays.copyOfRange(multipliers, from, to),
            members);
  }

  /** The same on finer cells, each of which is a member where a coarse cell is. */
  CapacityCuts carriedTo(DualCells finer, int[] coarseCells) {
    List<Cut> carried = new ArrayList<>();
    for (Cut cut : cuts) {
      BitSet theirs = new BitSet();
      finer
          .in(cut.scenario)
          .filter(cell -> cut.members.get(coarseCells[cell]))
          .forEach(theirs::set);
      carried.add(Cut.of(cut.scenario, cut.disc, theirs, finer, cut.capacity));
    }
    return of(carried, multipliers, finer.size());
  }

  /** Those of some cuts that a cell is a member of. */
  long of(int cell, long some) {
    return some == 0 ? 0 : members[cell] & some;
  }

  /** What the bound gives back for the allowances. */
  double allowed() {
    return DoubleArrays.sum(
        multipliers.length, cut -> multipliers[cut] * cuts.get(cut).allowance());
  }
}
