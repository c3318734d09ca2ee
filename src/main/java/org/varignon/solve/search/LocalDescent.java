package org.varignon.solve.search;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;

/** Alternates assignment and location on the sites that a move disturbs, and on no others. */
final class LocalDescent {
  private static final int MAX_ROUNDS = 60;

  /** A move is given up when this many rounds like the last would not redeem it. */
  private static final double PATIENCE = 4;

  /** A step is skipped if it would close less than this share of what a move is behind. */
  private static final double NEGLIGIBLE = 0.003;

  private final Clusters clusters;
  private final SearchCells cells;
  private final Metric metric;
  private final Neighbours neighbours;
  private final LocationStep locationStep;
  private final SiteSet moved;
  private final SiteSet changed;
  private final SiteSet threatened;
  private final SiteSet around;
  private final int[] rivals;
  private final double[] safeReduced;

  LocalDescent(Clusters clusters, Neighbours neighbours, LocationStep locationStep) {
    this.clusters = clusters;
    this.neighbours = neighbours;
    this.locationStep = locationStep;
    cells = clusters.cells;
    metric = cells.model().metric();
    int k = clusters.count();
    moved = new SiteSet(k);
    changed = new SiteSet(k);
    threatened = new SiteSet(k);
    around = new SiteSet(k);
    rivals = new int[k];
    safeReduced = new double[k];
  }

  /** Assigns every cell exactly, and lets all sites settle. */
  void settleAll(double precision) {
    Arrays.fill(clusters.sizes, 0);
    for (int cell = 0; cell < cells.size(); cell++) {
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int site = 0; site < clusters.count(); site++) {
        double reduced = cells.reducedDistance(cell, clusters.sites, site);
        if (reduced < least) {
          least = reduced;
          nearest = site;
        }
      }
      clusters.add(nearest, cell, least);
    }
    clusters.work += (long) cells.size() * clusters.count();
    neighbours.rewireAll();
    moved.clear();
    changed.clear();
    IntStream.range(0, clusters.count()).forEach(changed::add);
    settle(Double.POSITIVE_INFINITY, precision);
    neighbours.endJump(true);
    clusters.commit();
  }

  /**
   * Moves a site to a place in the host's territory and lets the sites settle. The move is kept if
   * it raises the cost by less than {@code allowance}, and {@code onKeep} then hears of each site
   * that changed.
   *
   * @return the change in cost; 0 if the move was taken back
   */
  double jump(
      int site,
      int host,
      double[] places,
      int place,
      double allowance,
      double precision,
      IntConsumer onKeep) {
    moved.clear();
    changed.clear();
    clusters.touch(site);
    cells.model().copy(places, place, clusters.sites, site);
    // Its cells may go to its old neighbours, which it is about to lose.
    int count = 0;
    for (int other : neighbours.of(site)) {
      count = enlist(site, other, count, Double.POSITIVE_INFINITY);
    }
    trade(site, count);
    neighbours.beginJump(site, host);
    moved.add(site);
    changed.add(site);
    double change = settle(allowance, precision);
    boolean kept = change < allowance;
    neighbours.endJump(kept);
    if (!kept) {
      clusters.rollBack();
      return 0;
    }
    for (int t = 0; t < clusters.touched.size(); t++) {
      onKeep.accept(clusters.touched.get(t));
    }
    clusters.commit();
    return change;
  }

  private double settle(double allowance, double precision) {
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      reassign();
      for (int i = 0; i < changed.size(); i++) {
        locationStep.measure(changed.get(i));
      }
      double change = clusters.change();
      double excess = change - allowance;
      if (round == MAX_ROUNDS || excess > PATIENCE * (previous - change)) {
        return change;
      }
      previous = change;
      moved.clear();
      double floor = NEGLIGIBLE * Math.max(0, excess);
      for (int i = 0; i < changed.size(); i++) {
        int site = changed.get(i);
        if (locationStep.step(site, Math.max(floor, precision * clusters.costs[site])) > 0) {
          moved.add(site);
        }
      }
      if (moved.size() == 0) {
        return change;
      }
      changed.clear();
    }
  }

  /** Offers cells to their neighbouring sites, wherever either side has moved. */
  private void reassign() {
    threatened.clear();
    for (int i = 0; i < moved.size(); i++) {
      int site = moved.get(i);
      changed.add(site);
      neighbours.collect(site, around);
      int count = 0;
      for (int a = 0; a < around.size(); a++) {
        int other = around.get(a);
        double safe =
            metric.halfway(metric.reducedDistance(clusters.sites, site, clusters.sites, other));
        if (safe < clusters.reaches[other] && !moved.contains(other)) {
          threatened.add(other);
        }
        // Its own reach is out of date by one step.
        count = safe < 2 * clusters.reaches[site] ? insert(other, safe, count) : count;
      }
      clusters.work += 3L * around.size();
      trade(site, count);
    }
    for (int i = 0; i < threatened.size(); i++) {
      int site = threatened.get(i);
      neighbours.collect(site, around);
      int count = 0;
      for (int a = 0; a < around.size(); a++) {
        if (moved.contains(around.get(a))) {
          count = enlist(site, around.get(a), count, clusters.reaches[site]);
        }
      }
      clusters.work += 2L * around.size();
      trade(site, count);
    }
  }

  private int enlist(int site, int rival, int count, double reach) {
    double safe =
        metric.halfway(metric.reducedDistance(clusters.sites, site, clusters.sites, rival));
    return safe < reach ? insert(rival, safe, count) : count;
  }

  private int insert(int rival, double safe, int count) {
    int at = count;
    for (; at > 0 && safeReduced[at - 1] > safe; at--) {
      safeReduced[at] = safeReduced[at - 1];
      rivals[at] = rivals[at - 1];
    }
    safeReduced[at] = safe;
    rivals[at] = rival;
    return count + 1;
  }

  /** Hands a site's cells to nearer rivals. A cell less than halfway to a rival needs no test. */
  private void trade(int site, int count) {
    int[] members = clusters.members[site];
    double[] sites = clusters.sites;
    int tests = 0;
    for (int m = count == 0 ? -1 : clusters.sizes[site] - 1; m >= 0; m--) {
      int cell = members[m];
      double own = cells.reducedDistance(cell, sites, site);
      double least = own;
      int best = site;
      int r = 0;
      for (; r < count && safeReduced[r] < own; r++) {
        double reduced = cells.reducedDistance(cell, sites, rivals[r]);
        if (reduced < least) {
          least = reduced;
          best = rivals[r];
        }
      }
      tests += r + 1;
      if (best != site) {
        clusters.touch(site);
        members[m] = members[--clusters.sizes[site]];
        clusters.add(best, cell, least);
        changed.add(site);
        changed.add(best);
      }
    }
    clusters.work += tests;
  }
}
