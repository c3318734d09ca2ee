package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.SiteDomain;
import org.varignon.summary.Summary;

/**
 * The columns of the restricted master problem for a group of sites that share a region: the places
 * that stand in for the whole region while the radii are improved. The first places are the plan's
 * own sites.
 *
 * @param sites how many sites the group has
 */
record ColumnPool(int sites, PricingRegion region, List<double[]> places) {
  /** The pools of a plan: one for each existing site, and then one for all the new ones. */
  static List<ColumnPool> of(
      CostModel model, SiteDomain domain, double[] sites, Summary summary, DualCells cells) {
    int dimension = model.dimension();
    List<ColumnPool> pools = new ArrayList<>();
    for (int site = 0; site < domain.existingCount(); site++) {
      double[] anchor = DualCells.lift(domain.anchors(), site, dimension);
      double chord = Math.sqrt(model.metric().toReduced(domain.maxMoves()[site]));
      PricingRegion region =
          chord == 0
              ? new PricingRegion.Listed(List.of(anchor))
              : new PricingRegion.Ball(anchor, chord);
      pools.add(
          new ColumnPool(
              1, region, new ArrayList<>(List.of(DualCells.lift(sites, site, dimension)))));
    }
    int newSites = model.count(sites) - domain.existingCount();
    if (newSites > 0) {
      // Places spread like the demand keep the first radii from growing into gaps in the pool.
      double[] spread = summary.atMost(12 * newSites).places(model.metric());
      for (int place = 0; domain.isDiscrete() && place < model.count(spread); place++) {
        model.copy(domain.candidates(), domain.candidateIndex(spread, place), spread, place);
      }
      double[] own = Arrays.copyOfRange(sites, domain.anchors().length, sites.length);
      PricingRegion region =
          domain.isDiscrete()
              ? new PricingRegion.Listed(lift(domain.candidates(), model))
              : new PricingRegion.Anywhere(Square.covering(cells));
      pools.add(
          new ColumnPool(
              newSites, region, new ArrayList<>(lift(DoubleArrays.concat(own, spread), model))));
    }
    return pools;
  }

  private static List<double[]> lift(double[] points, CostModel model) {
    return IntStream.range(0, model.count(points))
        .mapToObj(i -> DualCells.lift(points, i, model.dimension()))
        .toList();
  }

  /**
   * Drops the places whose gain is more than {@code depth} below the top, and returns the top gain.
   * The plan's own sites stay, so that every cell keeps a place in reach.
   */
  double prune(double[] gains, double depth) {
    double[] sorted = gains.clone();
    Arrays.sort(sorted);
    double top = sorted[gains.length - 1];
    double least = Math.max(top - depth, sorted[Math.max(0, gains.length - 30 * sites - 100)]);
    List<double[]> kept =
        IntStream.range(0, gains.length)
            .filter(j -> j < sites || gains[j] >= least)
            .mapToObj(places::get)
            .toList();
    places.clear();
    places.addAll(kept);
    return top;
  }

  /** Adds the highest peaks, and returns them, highest first. */
  List<Peaks.Peak> add(Peaks found) {
    List<Peaks.Peak> highest = found.highest(8 * sites + 10);
    highest.forEach(peak -> places.add(peak.place()));
    return highest;
  }
}
