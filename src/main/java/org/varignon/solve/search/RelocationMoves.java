package org.varignon.solve.search;

import static org.varignon.solve.search.SearchSchedule.TUNING;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;
import org.varignon.problem.SiteDomain;

/**
 * Draws the random moves of an {@link AnnealingChain}. About half take a site into its own cluster
 * or a neighbour's. The others take a site that is cheap to close into a costly cluster anywhere.
 */
final class RelocationMoves {

  private static final int UNKNOWN_HOST = -1;

  private final Clusters clusters;
  private final SearchCells cells;
  private final Neighbours neighbours;
  private final SiteDomain domain;
  private final boolean smallShifts;
  private final SplittableRandom random;
  private final double[] closingCosts;
  private final double[] target;

  /**
   * A site and where it is to go.
   *
   * @param host the site in whose cluster the target lies
   */
  record Move(int site, int host, double[] target) {}

  /**
   * Creates the moves for clusters that the caller keeps up to date.
   *
   * @param smallShifts whether a third of all moves shift a site only a little
   */
  RelocationMoves(
      Clusters clusters,
      Neighbours neighbours,
      SiteDomain domain,
      boolean smallShifts,
      SplittableRandom random) {
    this.clusters = clusters;
    this.neighbours = neighbours;
    this.domain = domain;
    this.smallShifts = smallShifts;
    this.random = random;
    cells = clusters.cells;
    closingCosts = new double[clusters.count()];
    target = new double[cells.model().dimension()];
    Arrays.fill(closingCosts, Double.NaN);
  }

  /** The next move; empty if the one drawn is not allowed. */
  Optional<Move> draw() {
    int site = random.nextInt(clusters.count());
    if (smallShifts
        && domain.isContinuous(site)
        && clusters.sizes[site] > 0
        && random.nextInt(3) == 0) {
      // Optima that differ in a few customers at a border lie a small step apart.
      cells.model().copy(clusters.sites, site, target, 0);
      shiftTarget(site, 0.3 * Math.pow(random.nextDouble(), 2));
      return toTarget(site, site);
    }
    if (site < domain.existingCount() || random.nextBoolean()) {
      return intoCluster(site, selfOrNeighbour(site));
    }
    int host = random.nextInt(clusters.count());
    for (int round = random.nextInt(TUNING.tournament()); round > 0; round--) {
      int other =
          domain.existingCount() + random.nextInt(clusters.count() - domain.existingCount());
      site = closingCost(other) < closingCost(site) ? other : site;
      other = random.nextInt(clusters.count());
      host = clusters.costs[other] > clusters.costs[host] ? other : host;
    }
    return intoCluster(site, host);
  }

  private int selfOrNeighbour(int site) {
    int[] around = neighbours.of(site);
    return around.length == 0 || random.nextBoolean()
        ? site
        : around[random.nextInt(Math.min(around.length, TUNING.nearNeighbours()))];
  }

  /** A move onto or beside one of the host's cells, which is drawn in proportion to its cost. */
  Optional<Move> intoCluster(int site, int host) {
    if (clusters.sizes[host] == 0) {
      return Optional.empty();
    }
    double left = random.nextDouble() * clusters.costs[host];
    int cell = 0;
    for (int m = 0; m < clusters.sizes[host] && left >= 0; m++) {
      cell = clusters.members[host][m];
      left -= clusters.cost(cell, host, cells.reducedDistance(cell, clusters.sites, host));
      clusters.work += 2;
    }
    cells.model().copy(cells.points(), cell, target, 0);
    if (random.nextInt(3) == 0) {
      // A target beside a customer breaks ties, and reaches the minima that lie between customers.
      int other = selfOrNeighbour(host);
      shiftTarget(clusters.sizes[other] == 0 ? host : other, random.nextDouble() / 2);
    }
    double[] suppliers = clusters.siteCosts.inbound().suppliers();
    if (suppliers.length > 0 && random.nextBoolean()) {
      // Where inbound trips are expensive, a site far from the suppliers attracts no customers.
      shiftTarget(
          suppliers,
          random.nextInt(cells.model().count(suppliers)),
          Math.min(1, random.nextDouble(1.3)));
      return toTarget(site, random.nextBoolean() ? host : UNKNOWN_HOST);
    }
    return toTarget(site, host);
  }

  /** Moves the target part of the way towards a random one of a site's cells. */
  private void shiftTarget(int site, double share) {
    shiftTarget(
        cells.points(), clusters.members[site][random.nextInt(clusters.sizes[site])], share);
  }

  private void shiftTarget(double[] points, int point, double share) {
    for (int axis = 0; axis < target.length; axis++) {
      target[axis] += share * (points[point * target.length + axis] - target[axis]);
    }
    cells.model().metric().retract(target, 0);
  }

  /** A move to the target, or to a place near it where the site may stand. */
  private Optional<Move> toTarget(int site, int knownHost) {
    int host = knownHost;
    if (domain.isFixed(site)) {
      return Optional.empty();
    } else if (site < domain.existingCount()) {
      SiteDomain.projectOntoBall(
          cells.model(), domain.anchors(), site, domain.maxMoves()[site], target, 0);
      host = UNKNOWN_HOST;
    } else if (domain.area().isLimited() && bringIntoArea()) {
      host = UNKNOWN_HOST;
    }
    return Optional.of(new Move(site, host == UNKNOWN_HOST ? nearestSite() : host, target.clone()));
  }

  /**
   * Moves a target that is outside the allowed area into it, and returns whether it did. Half the
   * time it first jumps in a random direction, since the nearest allowed point need not be the
   * best.
   */
  private boolean bringIntoArea() {
    CostModel model = cells.model();
    double[] outside = target.clone();
    clusters.countZoneWork(LocationStep.AREA_WORK);
    if (!domain.projectOntoArea(model, target, 0)) {
      return false;
    }
    clusters.countZoneWork(LocationStep.PROJECTION_WORK);
    if (random.nextBoolean()) {
      double leap = Math.sqrt(model.metric().reducedDistance(outside, 0, target, 0));
      Arrays.setAll(target, axis -> outside[axis] + leap * random.nextGaussian());
      model.metric().retract(target, 0);
      domain.projectOntoArea(model, target, 0);
      clusters.countZoneWork(LocationStep.PROJECTION_WORK);
    }
    return true;
  }

  private int nearestSite() {
    int nearest = 0;
    Metric metric = cells.model().metric();
    for (int site = 1; site < clusters.count(); site++) {
      if (metric.reducedDistance(target, 0, clusters.sites, site)
          < metric.reducedDistance(target, 0, clusters.sites, nearest)) {
        nearest = site;
      }
    }
    clusters.work += 2L * clusters.count();
    return nearest;
  }

  /** What closing a site would cost, with its cells sent to their second-nearest sites. */
  double closingCost(int site) {
    if (Double.isNaN(closingCosts[site])) {
      int[] around = neighbours.of(site);
      double cost = 0;
      for (int m = 0; m < clusters.sizes[site] && around.length > 0; m++) {
        int cell = clusters.members[site][m];
        double least = Double.POSITIVE_INFINITY;
        int second = site;
        for (int other : around) {
          double score = clusters.score(other, cells.reducedDistance(cell, clusters.sites, other));
          second = score < least ? other : second;
          least = Math.min(least, score);
        }
        cost += clusters.cost(cell, second, cells.reducedDistance(cell, clusters.sites, second));
      }
      clusters.work += (long) clusters.sizes[site] * around.length;
      closingCosts[site] = cost - clusters.costs[site];
    }
    return closingCosts[site];
  }

  /** Drops the remembered closing cost of a site whose cluster has changed. */
  void forgetClosingCost(int site) {
    closingCosts[site] = Double.NaN;
  }
}
