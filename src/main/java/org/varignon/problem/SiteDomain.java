package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import org.varignon.cost.CostModel;
import org.varignon.cost.GreatCircle;
import org.varignon.numeric.KdTree;

/**
 * Where sites may stand. The first sites are the existing ones, each within its reach of its
 * anchor. The rest stand anywhere, or only on candidates if there are any.
 *
 * @param maxMoves how far each existing site may move, as a distance
 */
public record SiteDomain(
    double[] anchors, double[] maxMoves, double[] candidates, KdTree candidateTree)
    implements Serializable {
  /** No limits. */
  public static SiteDomain none(int dimension) {
    return of(new double[0], new double[0], new double[0], dimension);
  }

  /** Indexes the candidates. */
  public static SiteDomain of(
      double[] anchors, double[] maxMoves, double[] candidates, int dimension) {
    return new SiteDomain(anchors, maxMoves, candidates, new KdTree(candidates, dimension));
  }

  /** The number of existing sites. */
  public int existingCount() {
    return maxMoves.length;
  }

  /** Whether new sites must stand on candidates. */
  public boolean isDiscrete() {
    return candidates.length > 0;
  }

  /** Whether every site may stand anywhere. */
  public boolean isUnlimited() {
    return existingCount() == 0 && !isDiscrete();
  }

  /** Whether a site can move by small steps. */
  public boolean isContinuous(int site) {
    return site < existingCount() ? maxMoves[site] > 0 : !isDiscrete();
  }

  /** The limits on some of the sites, given in rising order. */
  public SiteDomain restrictTo(int[] sites, CostModel model) {
    int[] kept = Arrays.stream(sites).filter(site -> site < existingCount()).toArray();

    return new SiteDomain(
        model.pick(anchors, kept),
        Arrays.stream(kept).mapToDouble(site -> maxMoves[site]).toArray(),
        candidates,
        candidateTree);
  }

  /** Draws an existing site back within its reach. */
  public void confine(CostModel model, double[] sites, int site) {
    if (site < existingCount()) {
      drawWithin(model, anchors, site, maxMoves[site], sites, site);
    }
  }

  /** Moves a site straight towards a centre until it is within a distance of it. */
  public static void drawWithin(
      CostModel model, double[] centres, int centre, double radius, double[] sites, int site) {
    int dimension = model.dimension();
    double distance = model.metric().distance(centres, centre, sites, site);
    // The first try is exact on the plane; the sphere and rounding may need a few more.
    for (double margin = 1e-13; distance > radius; margin *= 4) {
      double share = Math.max(0, radius / distance - margin);
      if (model.geographic() && share > 0) {
        double arc = GreatCircle.arc(model.metric().reducedDistance(centres, centre, sites, site));
        share = Math.sin(share * arc) / (Math.sin(share * arc) + Math.sin((1 - share) * arc));
      }
      for (int axis = 0; axis < dimension; axis++) {
        double origin = centres[centre * dimension + axis];
        sites[site * dimension + axis] = origin + share * (sites[site * dimension + axis] - origin);
      }
      model.metric().retract(sites, site);
      distance = share == 0 ? 0 : model.metric().distance(centres, centre, sites, site);
    }
  }

  /** The candidate on which a site stands, or the nearest one. */
  public int candidateIndex(double[] sites, int site) {
    return candidateTree.nearest(sites, site, 1)[0];
  }

  /** Whether these sites all stand where they may, give or take this distance in all. */
  public boolean contains(CostModel model, double[] sites, double tolerance) {
    boolean enoughPlaces =
        !isDiscrete() || model.count(sites) - existingCount() <= model.count(candidates);
    return enoughPlaces && model.movement(sites, project(model, sites)) <= tolerance;
  }

  /** Makes sites feasible: existing ones within reach, the others on distinct candidates. */
  public double[] project(CostModel model, double[] sites) {
    double[] feasible = sites.clone();
    BitSet taken = new BitSet();
    for (int site = 0; site < model.count(sites); site++) {
      confine(model, feasible, site);
      if (site >= existingCount() && isDiscrete()) {
        OptionalInt free = OptionalInt.empty();
        for (int count = 1; free.isEmpty(); count *= 4) {
          free =
              Arrays.stream(candidateTree.nearest(sites, site, count))
                  .filter(seat -> !taken.get(seat))
                  .findFirst();
        }
        taken.set(free.getAsInt());
        model.copy(candidates, free.getAsInt(), feasible, site);
      }
    }
    return feasible;
  }
}
