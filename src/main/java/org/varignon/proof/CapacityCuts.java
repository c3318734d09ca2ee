package org.varignon.proof;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Limits;
import org.varignon.proof.SiteRegion.Disc;

/**
 * Residual capacity inequalities (Magnanti, Mirchandani and Vachani 1993), with their Lagrange
 * multipliers. They stop the relaxation from serving a town with just the fraction of a site that
 * it needs. Let some cells have a demand of a Q + f, where no site holds more than Q and f is less.
 * Then n sites within a disc take at most a Q + f - f (a + 1 - n) of it, for any whole n. Sets of
 * cuts are the bits of a long.
 *
 * @param members for each cell, the cuts whose demand it is part of; empty if there are no cuts
 */
record CapacityCuts(List<Cut> cuts, double[] multipliers, long[] members) implements Serializable {
  static final CapacityCuts NONE = new CapacityCuts(List.of(), new double[0], new long[0]);

  /** Covers the rounding of a sum of weights, and of a distance from a disc's centre. */
  private static final double ROUNDING = 1e-9;

  /** Each rim doubles the work. A square that more run through counts the better side of each. */
  private static final int MOST_RIMS = 4;

  /**
   * The sites in the disc take at most the allowance of the members' demand, and the residual more
   * for each site.
   *
   * @param capacity the most that any site holds
   */
  record Cut(Disc disc, BitSet members, double demand, double capacity) implements Serializable {
    static Cut of(Disc disc, BitSet members, DualCells cells, double capacity) {
      double demand = members.stream().mapToDouble(cell -> cells.weights()[cell]).sum();
      return new Cut(disc, members, demand, capacity);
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

  /** The discs that some places are inside, and those that they may be on either side of. */
  record Sides(long inside, long open) {
    static final Sides UNKNOWN = new Sides(0, -1);

    /** The inside and the outside of the first open disc, unless there is none or too many. */
    List<Sides> split() {
      long rim = Long.lowestOneBit(open);
      return open == 0 || Long.bitCount(open) > MOST_RIMS
          ? List.of()
          : List.of(new Sides(inside | rim, open & ~rim), new Sides(inside, open & ~rim));
    }
  }

  static CapacityCuts of(List<Cut> cuts, double[] multipliers, int cells) {
    long[] members = new long[cuts.isEmpty() ? 0 : cells];
    for (int cut = 0; cut < cuts.size(); cut++) {
      for (int cell : cuts.get(cut).members.stream().toArray()) {
        members[cell] |= 1L << cut;
      }
    }
    return new CapacityCuts(cuts, multipliers, members);
  }

  CapacityCuts with(double[] values) {
    return new CapacityCuts(cuts, values, members);
  }

  /** The same on finer cells, each of which is a member where a coarse cell is. */
  CapacityCuts carriedTo(DualCells finer, int[] coarseCells) {
    List<Cut> carried = new ArrayList<>();
    for (Cut cut : cuts) {
      BitSet theirs = new BitSet();
      for (int cell = 0; cell < finer.size(); cell++) {
        theirs.set(cell, cut.members.get(coarseCells[cell]));
      }
      carried.add(Cut.of(cut.disc, theirs, finer, cut.capacity));
    }
    return of(carried, multipliers, finer.size());
  }

  /** What is known of the places of a square that are on some sides; empty if there are none. */
  Optional<Sides> narrow(Sides known, Square square) {
    long holding = 0;
    long meeting = 0;
    for (int cut = 0; cut < cuts.size(); cut++) {
      Disc disc = cuts.get(cut).disc;
      double distance = disc.chordTo(square.centre());
      double margin = square.size() + ROUNDING * (square.size() + distance);
      holding |= distance + margin < disc.radius() ? 1L << cut : 0;
      meeting |= distance - margin <= disc.radius() ? 1L << cut : 0;
    }
    boolean none = (known.inside & ~meeting) != 0 || (holding & ~known.inside & ~known.open) != 0;
    return none
        ? Optional.empty()
        : Optional.of(new Sides(known.inside | holding, known.open & meeting & ~holding));
  }

  /** The sides of one place. */
  Sides at(double[] place) {
    return narrow(Sides.UNKNOWN, Square.at(place)).orElseThrow();
  }

  /** Those of some cuts that a cell is a member of. */
  long of(int cell, long some) {
    return some == 0 ? 0 : members[cell] & some;
  }

  /** The sum of some cuts' multipliers. */
  double sum(long some) {
    double sum = 0;
    for (long left = some; left != 0; left &= left - 1) {
      sum += multipliers[Long.numberOfTrailingZeros(left)];
    }
    return sum;
  }

  /** What a site gains by standing in some discs. */
  double bonus(long some) {
    double sum = 0;
    for (long left = some; left != 0; left &= left - 1) {
      int cut = Long.numberOfTrailingZeros(left);
      sum += multipliers[cut] * cuts.get(cut).residual();
    }
    return sum;
  }

  /** What the bound gives back for the allowances. */
  double allowed() {
    return DoubleArrays.sum(
        multipliers.length, cut -> multipliers[cut] * cuts.get(cut).allowance());
  }
}
