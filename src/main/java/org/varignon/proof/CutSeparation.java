package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.numeric.Ranking;
import org.varignon.proof.CapacityCuts.Cut;
import org.varignon.proof.SiteRegion.Disc;
import org.varignon.run.Budget;

/**
 * Finds {@link CapacityCuts} that the smoothed relaxation breaks. It tries discs of a few sizes
 * around each site of the plan, with the cells that the disc's places serve most as members.
 *
 * @param centres the plan's sites, in {@link SearchSpace}
 * @param capacity the most that any site holds
 */
record CutSeparation(List<double[]> centres, double capacity, Budget budget) {
  private static final Tuning TUNING = new Tuning(0.06, 1.25, 12, 0.3, 250);

  /**
   * Where to look for cuts.
   *
   * @param leastViolation as a share of the capacity. A cut broken by less is not worth one of 64
   * @param growth of the discs from half the way to the next site, so that each adds few sites
   * @param sizes how many discs are tried. The last reaches about six times as far as that site
   * @param leastServed a cell that a disc serves less of would weaken the cut
   * @param mostSites with more, 64 cuts close too little to pay for their search
   */
  private record Tuning(
      double leastViolation, double growth, int sizes, double leastServed, int mostSites) {}

  private record Broken(Cut cut, double violation, double clearance) {}

  /** For the pools of a plan. The cuts count weights, so with a load column there are none. */
  static CutSeparation of(DualTerms terms, List<ColumnPool> pools) {
    return new CutSeparation(
        pools.stream()
            .flatMap(pool -> pool.places().stream().limit(pool.sites()))
            .map(Spot::point)
            .toList(),
        terms.instance().totals().hasLoads()
            ? Double.POSITIVE_INFINITY
            : pools.stream().mapToDouble(pool -> pool.group().capacity()).max().orElseThrow(),
        terms.instance().run().budget());
  }

  /** Whether there can be cuts that are worth seeking. */
  boolean applies() {
    return Double.isFinite(capacity) && centres.size() <= TUNING.mostSites;
  }

  /**
   * The cuts that have a multiplier, and then the most broken and hardest to escape of others,
   * whose discs are apart.
   *
   * @param open the places at which the relaxation has sites
   */
  CapacityCuts renewed(Multipliers reached, List<PoolColumn> open) {
    CapacityCuts old = reached.cuts();
    List<Cut> kept = new ArrayList<>();
    double[] multipliers = new double[Long.SIZE];
    for (int cut = 0; cut < old.cuts().size(); cut++) {
      if (old.multipliers()[cut] > 0) {
        multipliers[kept.size()] = old.multipliers()[cut];
        kept.add(old.cuts().get(cut));
      }
    }
    int active = kept.size();
    List<Broken> broken =
        centres.parallelStream()
            .flatMap(centre -> around(centre, reached.cells(), open).stream())
            .sorted(Comparator.comparingDouble(found -> -found.violation * found.clearance))
            .toList();
    for (Broken found : broken) {
      Disc disc = found.cut.disc();
      if (kept.size() < Long.SIZE
          && kept.stream().noneMatch(other -> other.disc().equals(disc))
          && kept.stream().skip(active).allMatch(other -> areApart(other.disc(), disc))) {
        kept.add(found.cut);
      }
    }
    return CapacityCuts.of(kept, Arrays.copyOf(multipliers, kept.size()), reached.cells().size());
  }

  private static boolean areApart(Disc one, Disc other) {
    return one.chordTo(other.centre()) > Math.max(one.radius(), other.radius());
  }

  private List<Broken> around(double[] centre, DualCells cells, List<PoolColumn> open) {
    Disc point = new Disc(centre, 0);
    double radius =
        centres.stream().mapToDouble(point::chordTo).filter(chord -> chord > 0).min().orElse(0) / 2;
    double[] served = new double[cells.size()];
    double sites = 0;
    double done = -1;
    List<Broken> found = new ArrayList<>();
    while (radius > 0 && found.size() < TUNING.sizes && !budget.isLateAfter(served.length)) {
      for (PoolColumn column : open) {
        double chord = point.chordTo(column.spot().point());
        if (chord > done && chord <= radius) {
          sites += column.share;
          column.addServed(Double.POSITIVE_INFINITY, served);
        }
      }
      found.add(mostBroken(new Disc(centre, radius), sites, served, cells, open));
      done = radius;
      radius *= TUNING.growth;
    }
    return found.stream().filter(cut -> cut.violation > TUNING.leastViolation * capacity).toList();
  }

  /** The best cut on a disc that holds this many sites, which serve these shares of the cells. */
  private Broken mostBroken(
      Disc disc, double sites, double[] served, DualCells cells, List<PoolColumn> open) {
    int[] order =
        Ranking.by(
                IntStream.range(0, served.length).filter(cell -> served[cell] > TUNING.leastServed),
                cell -> -served[cell])
            .toArray();
    BitSet members = new BitSet();
    double demand = 0;
    double taken = 0;
    double most = 0;
    int count = 0;
    for (int at = 0; at < order.length; at++) {
      double weight = cells.weights()[order[at]];
      demand += weight;
      taken += weight * Math.min(1, served[order[at]]);
      Cut cut = new Cut(disc, members, demand, capacity);
      double violation = taken - cut.allowance() - cut.residual() * sites;
      if (violation > most && demand > capacity) {
        most = violation;
        count = at + 1;
      }
    }
    Arrays.stream(order, 0, count).forEach(members::set);
    return new Broken(Cut.of(disc, members, cells, capacity), most, clearance(disc, open));
  }

  /**
   * About how far from a disc's rim the nearest fraction of a site stands. Crossing it would escape
   * the cut.
   */
  private static double clearance(Disc disc, List<PoolColumn> open) {
    // A site on the very rim would otherwise outweigh all others.
    double least = 0.02 * disc.radius();
    double crowding = Double.MIN_NORMAL;
    for (PoolColumn column : open) {
      double gap = Math.abs(disc.chordTo(column.spot().point()) - disc.radius()) + least;
      crowding += column.share / (gap * gap);
    }
    return 1 / Math.sqrt(crowding);
  }
}
