package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.GreatCircle;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.KdTree;
import org.varignon.zone.AllowedArea;

/**
 * Where sites may stand. The first sites are the existing ones and the required candidates, each
 * within its greatest move of its anchor, which is where it stands today. The rest stand anywhere
 * in the allowed area, or only on candidates if there are any.
 *
 * <p>A <em>place index</em> numbers the anchors and then the candidates.
 *
 * @param maxMoves how far each existing site may move, as a distance
 */
public record SiteDomain(double[] anchors, double[] maxMoves, double[] candidates, AllowedArea area)
    implements Serializable {
  /** The place index of a site that is tied to neither an anchor nor a candidate. */
  public static final int ANYWHERE = -1;

  /** Every site may stand anywhere. */
  public static final SiteDomain FREE =
      new SiteDomain(new double[0], new double[0], new double[0], AllowedArea.EVERYWHERE);

  /**
   * Whether a place index is that of no anchor or candidate: {@link #ANYWHERE}, or one of {@link
   * Today#placeOf}.
   */
  public static boolean isUnlisted(int place) {
    return place < 0;
  }

  public int existingCount() {
    return maxMoves.length;
  }

  /** Whether new sites must stand on candidates. */
  public boolean isDiscrete() {
    return candidates.length > 0;
  }

  /** Whether every site may stand anywhere. */
  public boolean isUnlimited() {
    return existingCount() == 0 && !isDiscrete() && !area.isLimited();
  }

  /** Whether a site can move by small steps. */
  public boolean isContinuous(int site) {
    return site < existingCount() ? maxMoves[site] > 0 : !isDiscrete();
  }

  /** Whether none of {@code k} sites can move by small steps, so that the plans are finite. */
  public boolean isFinite(int k) {
    return !hasMovableSite() && (isDiscrete() || k == existingCount());
  }

  /** Whether a site is an existing one that cannot move. */
  public boolean isFixed(int site) {
    return site < existingCount() && !isContinuous(site);
  }

  /** Sites at some points: the existing ones, and then new ones that are on no candidate. */
  public Sites sitesAt(CostModel model, double[] points) {
    int[] places = new int[model.count(points)];
    Arrays.setAll(places, site -> site < existingCount() ? site : ANYWHERE);
    return new Sites(points, places);
  }

  /**
   * If new sites must stand on candidates, moves each that does not to the nearest vacant one.
   * Sites beyond the number of places are dropped.
   */
  public Sites snap(CostModel model, Sites sites) {
    if (!isDiscrete() || Arrays.stream(sites.places()).noneMatch(SiteDomain::isUnlisted)) {
      return sites;
    }
    KdTree tree = new KdTree(candidates, model.dimension());
    int[] places = Arrays.copyOf(sites.places(), Math.min(sites.count(), placeCount(model)));
    double[] points = Arrays.copyOf(sites.points(), places.length * model.dimension());
    BitSet taken = new BitSet();
    Arrays.stream(places).filter(place -> !isUnlisted(place)).forEach(taken::set);
    for (int site = existingCount(); site < places.length; site++) {
      for (int count = 1; isUnlisted(places[site]); count *= 4) {
        places[site] =
            Arrays.stream(tree.nearest(points, site, count))
                .map(candidate -> existingCount() + candidate)
                .filter(place -> !taken.get(place))
                .findFirst()
                .orElse(ANYWHERE);
      }
      taken.set(places[site]);
      model.copy(candidates, places[site] - existingCount(), points, site);
    }
    return new Sites(points, places);
  }

  /** The number of anchors and candidates. */
  public int placeCount(CostModel model) {
    return existingCount() + model.count(candidates);
  }

  /** The domain for small steps of some sites, in which those on candidates stay where they are. */
  public SiteDomain pinning(Sites sites) {
    if (!isDiscrete()) {
      return this;
    }
    double[] held = sites.points().clone();
    System.arraycopy(anchors, 0, held, 0, anchors.length);
    return new SiteDomain(held, Arrays.copyOf(maxMoves, sites.count()), new double[0], area);
  }

  /** Whether some existing site may move. */
  public boolean hasMovableSite() {
    return Arrays.stream(maxMoves).anyMatch(move -> move > 0);
  }

  /** The coordinates of the anchor or candidate with this place index. */
  public double[] place(CostModel model, int placeIndex) {
    return placeIndex < existingCount()
        ? model.point(anchors, placeIndex)
        : model.point(candidates, placeIndex - existingCount());
  }

  /** The domain of some of the sites, given in rising order. */
  public SiteDomain restrictTo(int[] sites, CostModel model) {
    int[] kept = Arrays.stream(sites).filter(site -> site < existingCount()).toArray();
    return new SiteDomain(
        model.pick(anchors, kept), DoubleArrays.pick(maxMoves, kept), candidates, area);
  }

  /** Projects an existing site onto the ball that it may move in, and a new one onto the area. */
  public void confine(CostModel model, double[] sites, int site) {
    if (site < existingCount()) {
      projectOntoBall(model, anchors, site, maxMoves[site], sites, site);
    } else {
      projectOntoArea(model, sites, site);
    }
  }

  /** Moves a place to the nearest in the allowed area, and returns whether it was outside. */
  public boolean projectOntoArea(CostModel model, double[] places, int place) {
    if (!area.isLimited()) {
      return false;
    }
    double[] given = model.point(places, place);
    double[] nearest = area.nearest(given, Double.POSITIVE_INFINITY).orElseThrow();
    model.copy(nearest, 0, places, place);
    return !Arrays.equals(given, nearest);
  }

  /** Moves a site straight towards a centre until it is within a distance of it. */
  public static void projectOntoBall(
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

  /** Whether these sites all stand where they may, up to rounding. */
  public boolean allows(CostModel model, Sites sites) {
    return IntStream.range(0, sites.count()).allMatch(site -> allows(model, sites, site));
  }

  private boolean allows(CostModel model, Sites sites, int site) {
    double[] point = model.point(sites.points(), site);
    if (site < existingCount()) {
      return model.metric().distance(point, 0, anchors, site) <= maxMoves[site] * (1 + 1e-9);
    }
    return isDiscrete() ? !isUnlisted(sites.places()[site]) : area.contains(point);
  }

  /** Brings existing sites near enough to their anchors, and the others into the area. */
  public double[] project(CostModel model, double[] sites) {
    double[] feasible = sites.clone();
    IntStream.range(0, model.count(sites)).forEach(site -> confine(model, feasible, site));
    return feasible;
  }
}
