package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.varignon.numeric.KdTree;

/**
 * Finds {@link CapacityCuts} that the smoothed relaxation breaks. It tries discs of a few sizes
 * around each site of the plan, with the cells that the disc's places serve most as members.
 *
 * @param centres the plan's sites, as points in space
 * @param capacity the most that any site holds
 */
record CutSeparation(List<double[]> centres, double capacity) {
  /** A cut must be broken by this share of a site's capacity. */
  private static final double LEAST_VIOLATION = 0.06;

  /** Discs grow by this factor, from half the way to the next site. */
  private static final double GROWTH = 1.25;

  private static final int SIZES = 12;

  /** With more sites than this, 64 cuts close too little to pay for their search. */
  private static final int MOST_SITES = 250;

  /**
   * A pooled place: how many sites stand there, and the share of each of some cells that they
   * serve.
   */
  record Served(double[] place, double sites, int[] cells, double[] shares) {}

  private record Found(
      CapacityCuts.Disc disc, BitSet members, double violation, double clearance) {}

  /** Whether there can be cuts that are worth seeking. */
  boolean applies() {
    return Double.isFinite(capacity) && centres.size() <= MOST_SITES;
  }

  /**
   * The cells' cuts that have a multiplier, and then the most broken and hardest to escape of
   * others, whose discs are apart.
   */
  CapacityCuts renewed(DualCells cells, List<Served> solution) {
    CapacityCuts old = cells.cuts();
    List<Found> kept = new ArrayList<>();
    int[] active =
        IntStream.range(0, old.size()).filter(cut -> old.multipliers()[cut] > 0).toArray();
    for (int cut : active) {
      kept.add(
          new Found(
              old.cuts().get(cut).disc(), members(old, cut, cells.size(), cell -> cell), 0, 0));
    }
    List<Found> broken =
        centres.parallelStream()
            .flatMap(centre -> around(centre, cells, solution).stream())
            .sorted(Comparator.comparingDouble(found -> -found.violation * found.clearance))
            .toList();
    for (Found found : broken) {
      if (kept.size() < Long.SIZE
          && kept.stream()
              .skip(active.length)
              .allMatch(
                  other ->
                      other.disc.distance(found.disc.centre())
                          > Math.max(other.disc.chord(), found.disc.chord()))) {
        kept.add(found);
      }
    }
    double[] multipliers =
        Arrays.copyOf(
            Arrays.stream(active).mapToDouble(cut -> old.multipliers()[cut]).toArray(),
            kept.size());
    return CapacityCuts.of(
        kept.stream().map(Found::disc).toList(),
        kept.stream().map(Found::members).toList(),
        multipliers,
        cells.weights(),
        capacity);
  }

  /** Some cells' cuts on finer cells, each of which follows the nearest. */
  CapacityCuts carried(DualCells coarse, DualCells finer) {
    CapacityCuts old = coarse.cuts();
    if (old.size() == 0) {
      return old;
    }
    KdTree tree = new KdTree(coarse.points(), 3);
    int[] nearest =
        IntStream.range(0, finer.size())
            .map(cell -> tree.nearest(finer.points(), cell, 1)[0])
            .toArray();
    return CapacityCuts.of(
        old.cuts().stream().map(CapacityCuts.Cut::disc).toList(),
        IntStream.range(0, old.size())
            .mapToObj(cut -> members(old, cut, finer.size(), cell -> nearest[cell]))
            .toList(),
        old.multipliers(),
        finer.weights(),
        capacity);
  }

  private static BitSet members(CapacityCuts cuts, int cut, int cells, IntUnaryOperator source) {
    BitSet members = new BitSet();
    IntStream.range(0, cells)
        .filter(cell -> cuts.of(source.applyAsInt(cell), 1L << cut) != 0)
        .forEach(members::set);
    return members;
  }

  private List<Found> around(double[] centre, DualCells cells, List<Served> solution) {
    CapacityCuts.Disc point = new CapacityCuts.Disc(centre, 0);
    double chord =
        centres.stream()
                .mapToDouble(point::distance)
                .filter(distance -> distance > 0)
                .min()
                .orElse(0)
            / 2;
    double[] inside = new double[cells.size()];
    double sites = 0;
    List<Found> found = new ArrayList<>();
    for (double done = -1;
        done < chord && chord > 0 && found.size() < SIZES;
        done = chord, chord *= GROWTH) {
      for (Served served : solution) {
        double distance = point.distance(served.place);
        if (distance > done && distance <= chord) {
          sites += served.sites;
          for (int at = 0; at < served.cells.length; at++) {
            inside[served.cells[at]] += served.shares[at];
          }
        }
      }
      CapacityCuts.Disc disc = new CapacityCuts.Disc(centre, chord);
      found.add(bestMembers(disc, clearance(disc, solution), sites, inside, cells.weights()));
    }
    return found.stream().filter(cut -> cut.violation > LEAST_VIOLATION * capacity).toList();
  }

  /** The cut on a disc that holds this many sites, which serve these shares of the cells. */
  private Found bestMembers(
      CapacityCuts.Disc disc, double clearance, double sites, double[] inside, double[] weights) {
    int[] order =
        IntStream.range(0, inside.length)
            .filter(cell -> inside[cell] > 0.3)
            .boxed()
            .sorted(Comparator.comparingDouble(cell -> -inside[cell]))
            .mapToInt(Integer::intValue)
            .toArray();
    double demand = 0;
    double taken = 0;
    double most = 0;
    int count = 0;
    for (int at = 0; at < order.length; at++) {
      demand += weights[order[at]];
      taken += weights[order[at]] * Math.min(1, inside[order[at]]);
      CapacityCuts.Cut cut = CapacityCuts.Cut.of(disc, demand, capacity);
      double violation = taken - cut.allowance() - cut.residual() * sites;
      if (violation > most && demand > capacity) {
        most = violation;
        count = at + 1;
      }
    }
    BitSet members = new BitSet();
    Arrays.stream(order, 0, count).forEach(members::set);
    return new Found(disc, members, most, clearance);
  }

  /**
   * About how far from a disc's rim the nearest fraction of a site stands. Crossing it would escape
   * the cut.
   */
  private static double clearance(CapacityCuts.Disc disc, List<Served> solution) {
    double crowding = Double.MIN_NORMAL;
    for (Served served : solution) {
      double gap = Math.abs(disc.distance(served.place) - disc.chord()) + 0.02 * disc.chord();
      crowding += served.sites / (gap * gap);
    }
    return 1 / Math.sqrt(crowding);
  }
}
