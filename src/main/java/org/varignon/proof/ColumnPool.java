package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.KdTree;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.summary.Summary;

/**
 * The columns of the restricted master problem for a group of sites that share a region: the places
 * that stand in for the whole region while the radii are improved. The first places are the plan's
 * own sites.
 *
 * @param sites how many sites the group has
 * @param exclusive whether it matters that each place holds one site, as it does for candidates
 *     that can be full, or differ in cost
 */
record ColumnPool(int sites, PricingRegion region, List<Spot> places, boolean exclusive) {
  /** The least gain at which the pool's sites stand, and what they all gain. */
  record Top(double least, double total) {}

  /** The pools of a plan: one for each existing site, and then one for all the new ones. */
  static List<ColumnPool> of(DualTerms terms, double[] sites, Summary summary, DualCells cells) {
    Instance instance = terms.instance();
    CostModel model = instance.model();
    SiteDomain domain = instance.domain();
    int dimension = model.dimension();
    List<ColumnPool> pools = new ArrayList<>();
    for (int site = 0; site < domain.existingCount(); site++) {
      double[] anchor = DualCells.lift(domain.anchors(), site, dimension);
      double chord = Math.sqrt(model.metric().toReduced(domain.maxMoves()[site]));
      SiteTerms own = terms.at(site);
      var ball = new SiteRegion.AroundAnchor(anchor, chord);
      PricingRegion region =
          chord == 0
              ? new PricingRegion.Listed(List.of(new Spot(anchor, own, 0)))
              : new PricingRegion.Continuous(ball, ball.covering(cells.sphere()), own);
      pools.add(
          new ColumnPool(
              1,
              region,
              new ArrayList<>(List.of(new Spot(DualCells.lift(sites, site, dimension), own))),
              false));
    }
    int newSites = model.count(sites) - domain.existingCount();
    if (newSites == 0) {
      return pools;
    }
    // Places spread like the demand keep the first radii from growing into gaps in the pool.
    double[] spread = summary.atMost(12 * newSites).places(model.metric());
    if (domain.isDiscrete()) {
      List<Spot> candidates =
          IntStream.range(0, model.count(domain.candidates()))
              .mapToObj(
                  at ->
                      new Spot(
                          DualCells.lift(domain.candidates(), at, dimension),
                          terms.at(domain.existingCount() + at),
                          at))
              .toList();
      IntStream own =
          Arrays.stream(domain.snap(model, domain.sitesAt(model, sites)).places())
              .skip(domain.existingCount())
              .map(place -> place - domain.existingCount());
      IntStream others =
          IntStream.range(0, model.count(spread))
              .map(
                  place -> new KdTree(domain.candidates(), dimension).nearest(spread, place, 1)[0]);
      List<Spot> first =
          IntStream.concat(own, others).distinct().mapToObj(candidates::get).toList();
      pools.add(
          new ColumnPool(
              newSites,
              new PricingRegion.Listed(candidates),
              new ArrayList<>(first),
              instance.limits().limitLoads() || instance.problem().siteCosts().any()));
    } else {
      IntStream.range(0, model.count(spread))
          .forEach(place -> domain.projectOntoArea(model, spread, place));
      var area = new SiteRegion.InArea(domain.area());
      List<Square> squares =
          area.covering(
              cells.sphere(),
              DoubleArrays.concat(cells.points(), cells.costs().inbound().suppliers()),
              cells.extents());
      double[] all =
          DoubleArrays.concat(
              Arrays.copyOfRange(sites, domain.anchors().length, sites.length), spread);
      List<Spot> first =
          IntStream.range(0, model.count(all))
              .mapToObj(
                  at -> new Spot(DualCells.lift(all, at, dimension), terms.at(SiteDomain.ANYWHERE)))
              .toList();
      pools.add(
          new ColumnPool(
              newSites,
              new PricingRegion.Continuous(area, squares, terms.at(SiteDomain.ANYWHERE)),
              new ArrayList<>(first),
              false));
    }
    return pools;
  }

  /**
   * Drops the places whose gain is more than {@code depth} below the top, and returns the top. The
   * plan's own sites stay, so that every cell keeps a place in reach.
   */
  Top prune(double[] gains, double depth) {
    double[] sorted = gains.clone();
    Arrays.sort(sorted);
    int taken = exclusive ? sites : 1;
    double top = sorted[gains.length - taken];
    double least = Math.max(top - depth, sorted[Math.max(0, gains.length - 30 * sites - 100)]);
    List<Spot> kept =
        IntStream.range(0, gains.length)
            .filter(j -> j < sites || gains[j] >= least)
            .mapToObj(places::get)
            .toList();
    places.clear();
    places.addAll(kept);
    return new Top(
        top, Arrays.stream(sorted, gains.length - taken, gains.length).sum() * sites / taken);
  }

  /** Adds the highest peaks, and returns them, highest first. No listed place comes in twice. */
  List<Peaks.Peak> add(Peaks found) {
    Set<Integer> held =
        places.stream()
            .map(Spot::candidate)
            .filter(candidate -> candidate >= 0)
            .collect(Collectors.toSet());
    List<Peaks.Peak> highest = found.highest(8 * sites + 10);
    highest.stream()
        .map(Peaks.Peak::spot)
        .filter(spot -> !held.contains(spot.candidate()))
        .forEach(places::add);
    return highest;
  }

  /**
   * Shares the sites among some of the places, by a softmax of their gains, and returns the
   * smoothed gain of them all. Where a place holds one site, the shares follow Fermi and Dirac.
   */
  double share(double[] gains, double[] shares, int from, int to, double temperature) {
    DoubleSummaryStatistics range = Arrays.stream(gains, from, to).summaryStatistics();
    double total = 0;
    if (!exclusive) {
      double top = Math.max(0, range.getMax());
      for (int j = from; j < to; j++) {
        shares[j] = Math.exp(Math.max(-100, (gains[j] - top) / temperature));
        total += shares[j];
      }
      for (int j = from; j < to; j++) {
        shares[j] *= sites / total;
      }
      return sites * (top + temperature * Math.log(total));
    }
    double low = range.getMin() - 30 * temperature;
    double high = range.getMax() + 30 * temperature;
    for (int step = 0; step < 50; step++) {
      double middle = (low + high) / 2;
      total = 0;
      for (int j = from; j < to; j++) {
        shares[j] = 1 / (1 + Math.exp((middle - gains[j]) / temperature));
        total += shares[j];
      }
      low = total > sites ? middle : low;
      high = total > sites ? high : middle;
    }
    double value = sites * low;
    for (int j = from; j < to; j++) {
      value +=
          Math.max(0, gains[j] - low)
              + temperature * Math.log1p(Math.exp(-Math.abs(gains[j] - low) / temperature));
    }
    return value;
  }
}
