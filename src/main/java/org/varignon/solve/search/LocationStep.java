package org.varignon.solve.search;

import java.util.Arrays;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.problem.Inbound;
import org.varignon.problem.SiteDomain;
import org.varignon.solve.local.WeiszfeldStep;

/**
 * The location half of Cooper's alternation: measures one site's cluster, and moves the site
 * towards the best place for it.
 */
final class LocationStep {
  /** The work, in distances, of testing a place against the allowed area and of projecting it. */
  static final int AREA_WORK = 120;

  static final int PROJECTION_WORK = 800;

  private final Clusters clusters;
  private final SearchCells cells;
  private final CostModel model;
  private final SiteDomain domain;
  private final WeiszfeldSums[] terms;
  private final int[] nearestCells;
  private final double[] before;

  LocationStep(Clusters clusters, SiteDomain domain) {
    this.clusters = clusters;
    this.domain = domain;
    cells = clusters.cells;
    model = cells.model();
    terms = new WeiszfeldSums[clusters.count()];
    Arrays.setAll(terms, site -> new WeiszfeldSums(model.dimension()));
    nearestCells = new int[clusters.count()];
    before = new double[model.dimension()];
  }

  /** Brings a site's cost, farthest cell and Weiszfeld sums up to date. */
  void measure(int site) {
    clusters.touch(site);
    WeiszfeldSums sums = terms[site];
    sums.clear();
    int[] members = clusters.members[site];
    int size = clusters.sizes[site];
    double farthest = 0;
    double least = Double.POSITIVE_INFINITY;
    int nearest = -1;
    double surcharge = clusters.surcharges[site];
    double unserved = 0;
    for (int m = 0; m < size; m++) {
      double reduced = cells.reducedDistance(members[m], clusters.sites, site);
      farthest = Math.max(farthest, reduced);
      if (cells.isUnserved(members[m], reduced, surcharge)) {
        unserved += cells.weights()[members[m]];
        continue;
      }
      cells.add(members[m], clusters.sites, site, reduced, sums);
      if (reduced < least) {
        least = reduced;
        nearest = members[m];
      }
    }
    clusters.siteCosts.addTo(sums, model, clusters.sites, site);
    nearestCells[site] = nearest;
    clusters.farthest[site] = farthest;
    clusters.unserved[site] = unserved;
    clusters.costs[site] = sums.cost + (unserved > 0 ? unserved * cells.unservedCost() : 0);
    clusters.work += 3L * size + 8;
  }

  /**
   * Moves a site that was just measured, unless that would save no more than {@code least}.
   *
   * @return about what the move saves, or 0 if the site stays
   */
  double step(int site, double least) {
    if (nearestCells[site] < 0 || domain.isFixed(site)) {
      return 0;
    }
    model.copy(clusters.sites, site, before, 0);
    double gain;
    if (cells.isPlain() && site >= domain.existingCount()) {
      gain = weiszfeldStep(site);
      gain = gain > least && domain.area().isLimited() ? keepInArea(site, gain, least) : gain;
    } else {
      gain = backtrackingStep(site, least);
    }
    if (gain <= least) {
      model.copy(before, 0, clusters.sites, site);
      return 0;
    }
    return gain;
  }

  /**
   * Projects a step that left the area back onto it, and returns what is then saved. It can be a
   * loss if the step kept one term exact, and then a projected plain step is tried.
   */
  private double keepInArea(int site, double freeGain, double least) {
    clusters.countZoneWork(AREA_WORK);
    if (!domain.projectOntoArea(model, clusters.sites, site)) {
      return freeGain;
    }
    clusters.countZoneWork(PROJECTION_WORK);
    double gain = clusters.costs[site] - costAt(site);
    if (gain >= -least) {
      return gain;
    }
    model.copy(before, 0, clusters.sites, site);
    measure(site);
    clusters.countZoneWork(PROJECTION_WORK);
    return backtrackingStep(site, least);
  }

  /** A customer or a supplier, and its part of a site's Weiszfeld denominator. */
  private record Pull(double[] points, int point, double weight, double denominator) {}

  private Pull pull(double[] points, int point, double weight, int site) {
    double reduced = model.metric().reducedDistance(points, point, clusters.sites, site);
    double denominator = reduced == 0 ? 0 : weight * model.metric().scale() / Math.sqrt(reduced);
    return new Pull(points, point, weight, denominator);
  }

  private double weiszfeldStep(int site) {
    WeiszfeldSums sums = terms[site];
    int cell = nearestCells[site];
    Pull[] strongest = {
      pull(cells.points(), cell, cells.spreads()[cell] > 0 ? 0 : cells.weights()[cell], site)
    };
    Inbound inbound = clusters.siteCosts.inbound();
    inbound.forEachFlow(
        model,
        clusters.sites,
        site,
        (supplier, share) -> {
          Pull other =
              pull(inbound.suppliers(), supplier, inbound.rate() * share * sums.demand, site);
          strongest[0] = other.denominator > strongest[0].denominator ? other : strongest[0];
        });
    Pull pull = strongest[0];
    if (sums.coincidentWeight > 0
        || pull.denominator == 0
        || pull.denominator < 0.5 * sums.denominator) {
      return 2
          * WeiszfeldStep.take(model, sums, clusters.sites, site, WeiszfeldStep.OVER_RELAXATION);
    }
    // One point dominates the denominator, and Weiszfeld steps would crawl. Keep its term
    // exact and majorise only the others. That is the step of Vardi and Zhang (2001) from the
    // point itself, which may stay on it.
    int dimension = before.length;
    double rest = Math.max(0, sums.denominator - pull.denominator);
    double gain =
        pull.weight * model.metric().distance(pull.points, pull.point, clusters.sites, site);
    for (int axis = 0; axis < dimension; axis++) {
      double offset = pull.points[pull.point * dimension + axis] - before[axis];
      gain += (sums.negativeGradient[axis] - (pull.denominator + rest / 2) * offset) * offset;
      sums.negativeGradient[axis] -= sums.denominator * offset;
    }
    sums.denominator = rest;
    sums.coincidentWeight = pull.weight;
    model.copy(pull.points, pull.point, clusters.sites, site);
    return 2 * (gain + WeiszfeldStep.take(model, sums, clusters.sites, site, 1));
  }

  /** A backtracking line search, for costs that a Weiszfeld step may overshoot. */
  private double backtrackingStep(int site, double least) {
    double predictedGain =
        WeiszfeldStep.take(model, terms[site], clusters.sites, site, WeiszfeldStep.OVER_RELAXATION);
    double[] step = terms[site].negativeGradient;
    for (double share = 1; share > 0.01 && 2 * share * predictedGain > least; share /= 3) {
      for (int axis = 0; axis < step.length; axis++) {
        clusters.sites[site * step.length + axis] = before[axis] + share * step[axis];
      }
      model.metric().retract(clusters.sites, site);
      domain.confine(model, clusters.sites, site);
      double gain = clusters.costs[site] - costAt(site);
      if (gain > 0) {
        return gain;
      }
    }
    return 0;
  }

  /** What a site's cluster costs where the site now stands. */
  private double costAt(int site) {
    double cost =
        clusters.siteCosts.any()
            ? clusters.siteCosts.cost(
                model, clusters.sites, site, terms[site].demand + clusters.unserved[site])
            : 0;
    double surcharge =
        clusters.siteCosts.surcharge()
            ? clusters.siteCosts.surcharge(model, clusters.sites, site)
            : 0;
    for (int m = 0; m < clusters.sizes[site]; m++) {
      int cell = clusters.members[site][m];
      cost += cells.cost(cell, cells.reducedDistance(cell, clusters.sites, site), surcharge);
    }
    clusters.work += 2L * clusters.sizes[site];
    return cost;
  }
}
