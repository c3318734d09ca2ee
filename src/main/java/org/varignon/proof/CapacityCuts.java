package org.varignon.proof;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.varignon.problem.Limits;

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

  /** The places within a chord's length of a centre. */
  record Disc(double[] centre, double chord) implements Serializable {
    double distance(double[] place) {
      double x = place[0] - centre[0];
      double y = place[1] - centre[1];
      double z = place[2] - centre[2];
      return Math.sqrt(x * x + y * y + z * z);
    }
  }

  /**
   * The sites in the disc take at most {@code allowance} of the members' demand, and {@code
   * residual} more for each site.
   */
  record Cut(Disc disc, double residual, double allowance) implements Serializable {
    /** The cut for members of this demand, where no site holds more than a capacity. */
    static Cut of(Disc disc, double demand, double capacity) {
      double full = capacity * (1 + Limits.SLACK);
      double sites = Math.floor(demand * (1 - ROUNDING) / full);
      double residual = Math.max(0, Math.min(full, demand * (1 - ROUNDING) - sites * full));
      return new Cut(disc, residual, demand * (1 + ROUNDING) - residual * (sites + 1));
    }
  }

  /** The discs that some places are inside, and those that they may be on either side of. */
  record Sides(long inside, long open) {
    static final Sides UNKNOWN = new Sides(0, -1);
  }

  /** Some discs, each with its members among cells of these weights and with a multiplier. */
  static CapacityCuts of(
      List<Disc> discs,
      List<BitSet> members,
      double[] multipliers,
      double[] weights,
      double capacity) {
    long[] masks = new long[weights.length];
    List<Cut> cuts = new ArrayList<>();
    for (int cut = 0; cut < discs.size(); cut++) {
      for (int cell : members.get(cut).stream().toArray()) {
        masks[cell] |= 1L << cut;
      }
      cuts.add(
          Cut.of(
              discs.get(cut),
              members.get(cut).stream().mapToDouble(cell -> weights[cell]).sum(),
              capacity));
    }
    return new CapacityCuts(cuts, multipliers, masks);
  }

  int size() {
    return cuts.size();
  }

  CapacityCuts with(double[] values) {
    return new CapacityCuts(cuts, values, members);
  }

  /**
   * What is known of the places within {@code size} of a centre that are on some sides; empty if
   * there are none.
   */
  Optional<Sides> narrow(Sides known, double[] centre, double size) {
    long holding = 0;
    long meeting = 0;
    for (int cut = 0; cut < cuts.size(); cut++) {
      Disc disc = cuts.get(cut).disc;
      double distance = disc.distance(centre);
      double margin = size + ROUNDING * (size + distance);
      holding |= distance + margin < disc.chord ? 1L << cut : 0;
      meeting |= distance - margin <= disc.chord ? 1L << cut : 0;
    }
    boolean none = (known.inside & ~meeting) != 0 || (holding & ~known.inside & ~known.open) != 0;
    return none
        ? Optional.empty()
        : Optional.of(new Sides(known.inside | holding, known.open & meeting & ~holding));
  }

  /** Some cuts, in sets that share a disc. */
  long[] byDisc(long some) {
    LongStream.Builder sets = LongStream.builder();
    for (long left = some; left != 0; ) {
      Disc first = cuts.get(Long.numberOfTrailingZeros(left)).disc;
      long set = 0;
      for (long rest = left; rest != 0; rest &= rest - 1) {
        Disc disc = cuts.get(Long.numberOfTrailingZeros(rest)).disc;
        set |=
            disc.chord == first.chord && Arrays.equals(disc.centre, first.centre)
                ? Long.lowestOneBit(rest)
                : 0;
      }
      sets.add(set);
      left &= ~set;
    }
    return sets.build().toArray();
  }

  /** The sides of one place. */
  Sides at(double[] place) {
    return narrow(Sides.UNKNOWN, place, 0).orElseThrow();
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
      sum += multipliers[cut] * cuts.get(cut).residual;
    }
    return sum;
  }

  /** What the bound gives back for the allowances. */
  double allowed() {
    return IntStream.range(0, size())
        .mapToDouble(cut -> multipliers[cut] * cuts.get(cut).allowance)
        .sum();
  }
}
