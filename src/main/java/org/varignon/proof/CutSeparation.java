package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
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
  private static final Tuning TUNING = new Tuning(0.06, 0.7, 1.4, 12, 12, 1.6, 0.3, 250);

  /**
   * Where to look for cuts.
   *
   * @param leastViolation as a share of the capacity. A cut broken by less is not worth one of 64
   * @param firstRadius as a share of the way to the next site
   * @param growth of the radius from one disc to the next
   * @param sizes the most discs around one site
   * @param mostInside no larger disc is tried once one holds this many sites
   * @param nested discs in one place are both taken only if their radii differ by this factor
   * @param leastServed a cell that a disc serves less of would weaken the cut
   * @param mostSites with more, 64 cuts close too little to pay for their search
   */
  private record Tuning(
      double leastViolation,
      double firstRadius,
      double growth,
      int sizes,
      int mostInside,
      double nested,
      double leastServed,
      int mostSites) {}

  private record Broken(Cut cut, double violation) {}

  /** For the pools of a plan. */
  static CutSeparation of(List<ColumnPool> pools, Budget budget) {
    return new CutSeparation(
        pools.stream()
            .flatMap(pool -> pool.places().stream().limit(pool.sites()))
            .map(Spot::point)
            .toList(),
        pools.stream().mapToDouble(pool -> pool.group().capacity()).max().orElseThrow(),
        budget);
  }

  /** Whether there can be cuts that are worth seeking. */
  boolean applies() {
    return Double.isFinite(capacity) && centres.size() <= TUNING.mostSites;
  }

  /**
   * The cuts that have a multiplier, and then the most broken of others, whose discs differ. A wide
   * disc is harder to escape, so it counts for more.
   *
   * @param open the places at which the relaxation has sites
   */
  CapacityCuts renewed(Multipliers reached, List<PoolColumn> open) {
    List<Broken> broken =
        centres.parallelStream()
            .flatMap(centre -> around(centre, reached.cells(), open).stream())
            .sorted(
                Comparator.comparingDouble(
                    found -> -found.violation * Math.sqrt(found.cut.disc().radius())))
            .toList();
    List<CapacityCuts> each =
        IntStream.range(0, reached.cells().scenarios().count())
            .mapToObj(
                scenario ->
                    renewed(
                        reached.cuts().in(scenario),
                        broken.stream()
                            .map(Broken::cut)
                            .filter(cut -> cut.scenario() == scenario)
                            .toList()))
            .toList();
    return CapacityCuts.of(
        each.stream().flatMap(own -> own.cuts().stream()).toList(),
        DoubleArrays.joined(each, CapacityCuts::multipliers),
        reached.cells().size());
  }

  /** The same in one scenario, without the cells' sets of cuts. */
  private static CapacityCuts renewed(CapacityCuts old, List<Cut> broken) {
    List<Cut> kept = new ArrayList<>();
    double[] multipliers = new double[Long.SIZE];
    for (int cut = 0; cut < old.cuts().size(); cut++) {
      if (old.multipliers()[cut] > 0) {
        multipliers[kept.size()] = old.multipliers()[cut];
        kept.add(old.cuts().get(cut));
      }
    }
    int active = kept.size();
    for (Cut found : broken) {
      Disc disc = found.disc();
      if (kept.size() < Long.SIZE
          && kept.stream().noneMatch(other -> other.disc().equals(disc))
          && kept.stream().skip(active).allMatch(other -> areApart(other.disc(), disc))) {
        kept.add(found);
      }
    }
    return new CapacityCuts(kept, Arrays.copyOf(multipliers, kept.size()), new long[0]);
  }

  private static boolean areApart(Disc one, Disc other) {
    double larger = Math.max(one.radius(), other.radius());
    return one.chordTo(other.centre()) > larger
        || larger > TUNING.nested * Math.min(one.radius(), other.radius());
  }

  private List<Broken> around(double[] centre, DualCells cells, List<PoolColumn> open) {
    Disc point = new Disc(centre, 0);
    double radius =
        TUNING.firstRadius
            * centres.stream()
                .mapToDouble(point::chordTo)
                .filter(chord -> chord > 0)
                .min()
                .orElse(0);
    List<Broken> found = new ArrayList<>();
    for (int size = 0;
        radius > 0 && size < TUNING.sizes && !budget.isLateAfter(cells.size());
        size++) {
      double[] served = new double[cells.size()];
      double sites = 0;
      for (PoolColumn column : open) {
        double depth = Cut.depth(point.chordTo(column.spot().point()), radius);
        if (depth * column.share > 1e-4) {
          sites += depth * column.share;
          column.addServed(Double.POSITIVE_INFINITY, depth, served);
        }
      }
      for (int scenario = 0; scenario < cells.scenarios().count(); scenario++) {
        found.add(mostBroken(scenario, new Disc(centre, radius), sites, served, cells));
      }
      if (sites > TUNING.mostInside) {
        break;
      }
      radius *= TUNING.growth;
    }
    return found.stream()
        .filter(cut -> cut.violation > TUNING.leastViolation * cut.cut.capacity())
        .toList();
  }

  /** The best cut on a disc that holds this many sites, which serve these shares of the cells. */
  private Broken mostBroken(
      int scenario, Disc disc, double sites, double[] served, DualCells cells) {
    double full = capacity * cells.scenarios().factors()[scenario];
    int[] order =
        Ranking.by(
                cells.in(scenario).filter(cell -> served[cell] > TUNING.leastServed),
                cell -> -served[cell])
            .toArray();
    BitSet members = new BitSet();
    double demand = 0;
    double taken = 0;
    double most = 0;
    int count = 0;
    for (int at = 0; at < order.length; at++) {
      double load = cells.load(order[at]);
      demand += load;
      taken += load * Math.min(1, served[order[at]]);
      Cut cut = new Cut(scenario, disc, members, demand, full);
      double violation = taken - cut.allowance() - cut.residual() * sites;
      if (violation > most && demand > full) {
        most = violation;
        count = at + 1;
      }
    }
    Arrays.stream(order, 0, count).forEach(members::set);
    return new Broken(Cut.of(scenario, disc, members, cells, full), most);
  }
}
