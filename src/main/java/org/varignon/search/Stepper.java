package org.varignon.search;

import java.util.Arrays;
import org.varignon.cost.ChordMetric;
import org.varignon.cost.CostModel;
import org.varignon.cost.Forces;
import org.varignon.method.Freedom;
import org.varignon.method.SiteStep;

/** Prices one site's cluster, and moves the site towards the best place for it. */
final class Stepper {
  private static final int CANDIDATES_TRIED = 4;

  private final Clusters clusters;
  private final Cells cells;
  private final CostModel model;
  private final Freedom freedom;
  private final Forces[] forces;
  private final int[] nearestCells;
  private final double[] before;

  Stepper(Clusters clusters, Freedom freedom) {
    this.clusters = clusters;
    this.freedom = freedom;
    cells = clusters.cells;
    model = cells.model();
    forces = new Forces[clusters.count()];
    Arrays.setAll(forces, site -> new Forces(model.dimension()));
    nearestCells = new int[clusters.count()];
    before = new double[model.dimension()];
  }

  /** Brings a site's cost, reach and forces up to date. */
  void measure(int site) {
    clusters.touch(site);
    Forces sums = forces[site];
    sums.clear();
    int[] members = clusters.members[site];
    int size = clusters.sizes[site];
    double reach = 0;
    double least = Double.POSITIVE_INFINITY;
    int nearest = -1;
    for (int m = 0; m < size; m++) {
      double key = cells.key(members[m], clusters.sites, site);
      cells.add(members[m], clusters.sites, site, key, sums);
      reach = Math.max(reach, key);
      if (key < least) {
        least = key;
        nearest = members[m];
      }
    }
    nearestCells[site] = nearest;
    clusters.reaches[site] = reach;
    clusters.costs[site] = sums.cost;
    clusters.work += 3L * size + 8;
  }

  /**
   * Moves a site that was just measured, unless that would save no more than {@code least}.
   *
   * @return about what the move saves, or 0 if the site stays
   */
  double step(int site, double least) {
    if (clusters.sizes[site] == 0 || (site < freedom.pinned() && !freedom.glides(site))) {
      return 0;
    }
    model.copy(clusters.sites, site, before, 0);
    double gain;
    if (!freedom.glides(site)) {
      gain = hop(site);
    } else if (cells.isPlain() && site >= freedom.pinned()) {
      gain = glide(site);
    } else {
      gain = glideSafely(site, least);
    }
    if (gain <= least) {
      model.copy(before, 0, clusters.sites, site);
      return 0;
    }
    return gain;
  }

  private double glide(int site) {
    Forces sums = forces[site];
    int cell = nearestCells[site];
    double key = cells.key(cell, clusters.sites, site);
    double scale = ((ChordMetric) model.metric()).scale();
    double stiffness = key == 0 ? 0 : cells.weights()[cell] * scale / Math.sqrt(key);
    if (cells.blurs()[cell] > 0 || stiffness < 0.5 * sums.stiffness) {
      return 2 * SiteStep.take(model, sums, clusters.sites, site, SiteStep.OVER_RELAXATION);
    }
    // One customer dominates the stiffness, and Weiszfeld steps would crawl. Keep its term exact
    // and
    // bound only the others: that is the step from the customer itself, which may land on it.
    int dimension = before.length;
    double rest = Math.max(0, sums.stiffness - stiffness);
    double gain = cells.cost(cell, key);
    for (int axis = 0; axis < dimension; axis++) {
      double offset = cells.points()[cell * dimension + axis] - before[axis];
      gain += (sums.pull[axis] - (stiffness + rest / 2) * offset) * offset;
      sums.pull[axis] -= sums.stiffness * offset;
    }
    sums.stiffness = rest;
    sums.resting = cells.weights()[cell];
    model.copy(cells.points(), cell, clusters.sites, site);
    return 2 * (gain + SiteStep.take(model, sums, clusters.sites, site, 1));
  }

  /** Shortens the step until it lowers the cost, for costs that a Weiszfeld step may overshoot. */
  private double glideSafely(int site, double least) {
    double promise =
        SiteStep.take(model, forces[site], clusters.sites, site, SiteStep.OVER_RELAXATION);
    double[] step = forces[site].pull;
    for (double share = 1; share > 0.01 && 2 * share * promise > least; share /= 3) {
      for (int axis = 0; axis < step.length; axis++) {
        clusters.sites[site * step.length + axis] = before[axis] + share * step[axis];
      }
      model.metric().retract(clusters.sites, site);
      freedom.confine(model, clusters.sites, site);
      double gain = clusters.costs[site] - costAt(site, clusters.sites, site);
      if (gain > 0) {
        return gain;
      }
    }
    return 0;
  }

  /** Tries the free candidates around the place where the forces point. */
  private double hop(int site) {
    SiteStep.take(model, forces[site], clusters.sites, site, 2);
    int[] nearby = freedom.candidateTree().nearest(clusters.sites, site, CANDIDATES_TRIED);
    model.copy(before, 0, clusters.sites, site);
    clusters.work += 100;
    double least = clusters.costs[site];
    for (int candidate : nearby) {
      double cost = costAt(site, freedom.candidates(), candidate);
      if (cost < least && isFree(candidate)) {
        least = cost;
        model.copy(freedom.candidates(), candidate, clusters.sites, site);
      }
    }
    return clusters.costs[site] - least;
  }

  /** Whether no site stands on a candidate. */
  boolean isFree(int candidate) {
    for (int site = 0; site < clusters.count(); site++) {
      if (model.metric().key(freedom.candidates(), candidate, clusters.sites, site) == 0) {
        return false;
      }
    }
    return true;
  }

  private double costAt(int site, double[] places, int place) {
    double cost = 0;
    for (int m = 0; m < clusters.sizes[site]; m++) {
      int cell = clusters.members[site][m];
      cost += cells.cost(cell, cells.key(cell, places, place));
    }
    clusters.work += 2L * clusters.sizes[site];
    return cost;
  }
}
