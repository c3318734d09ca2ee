package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.GreatCircle;
import org.varignon.numeric.KdTree;
import org.varignon.zone.AllowedArea;

/**
 * Where sites may stand. The first sites are the existing ones and the required candidates, each
 * within its greatest move of its anchor, which is where it stands today. The rest stand anywhere
 * in the allowed area, or only on candidates if there are any.
 *
 * <p>A <em>place index</em> numbers the anchors and then the candidates. Candidates at one place
 * are <em>twins</em>. They follow each other, and the sites at that place take them in order.
 *
 * @param maxMoves how far each existing site may move, as a distance
 */
public record SiteDomain(
    double[] anchors,
    double[] maxMoves,
    double[] candidates,
    KdTree candidateTree,
    AllowedArea area)
    implements Serializable {
  /** The place index of a site that is tied to neither an anchor nor a candidate. */
  public static final int ANYWHERE = -1;

  /** Every site may stand anywhere. */
  public static SiteDomain none(int dimension) {
    return fixedAt(SiteArray.none(), dimension);
  }

  /** These sites exist, and cannot move. */
  public static SiteDomain fixedAt(double[] sites, int dimension) {
    return of(sites, new double[sites.length / dimension], SiteArray.none(), dimension);
  }

  /** Indexes the candidates. */
  public static SiteDomain of(
      double[] anchors, double[] maxMoves, double[] candidates, int dimension) {
    return new SiteDomain(
        anchors, maxMoves, candidates, new KdTree(candidates, dimension), AllowedArea.EVERYWHERE);
  }

  /** The same sites, where new ones that need no candidate must stand in an area. */
  public SiteDomain within(AllowedArea other) {
    return new SiteDomain(
        anchors,
        maxMoves,
        candidates,
        candidateTree,
        isDiscrete() ? AllowedArea.EVERYWHERE : other);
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
    return existingCount() == 0 && !isDiscrete() && !area.isLimited();
  }

  /** Whether a site can move by small steps. */
  public boolean isContinuous(int site) {
    return site < existingCount() ? maxMoves[site] > 0 : !isDiscrete();
  }

  /** Whether none of this many sites can, so that there are finitely many plans. */
  public boolean isFinite(int k) {
    return IntStream.range(0, k).noneMatch(this::isContinuous);
  }

  /** Whether a site is an existing one that cannot move. */
  public boolean isFixed(int site) {
    return site < existingCount() && !isContinuous(site);
  }

  /** Whether a site must stand on a candidate. */
  public boolean needsCandidate(int site) {
    return site >= existingCount() && isDiscrete();
  }

  /** The place index of each site's anchor or candidate, or else {@link #ANYWHERE}. */
  public int[] placeIndices(CostModel model, double[] sites) {
    int[] indices = new int[model.count(sites)];
    Arrays.setAll(
        indices,
        site ->
            site < existingCount()
                ? site
                : isDiscrete() ? existingCount() + candidateIndex(sites, site) : ANYWHERE);
    return inTwinOrder(model, indices);
  }

  /** The same places, with the sites at each taking its twins in order. */
  public int[] inTwinOrder(CostModel model, int[] placeIndices) {
    int[] ordered = placeIndices.clone();
    BitSet taken = new BitSet();
    for (int site = existingCount(); site < ordered.length && isDiscrete(); site++) {
      int candidate = ordered[site] - existingCount();
      while (isTwinOfNext(model, candidate - 1)) {
        candidate--;
      }
      while (taken.get(candidate) && isTwinOfNext(model, candidate)) {
        candidate++;
      }
      taken.set(candidate);
      ordered[site] = existingCount() + candidate;
    }
    return ordered;
  }

  private boolean isTwinOfNext(CostModel model, int candidate) {
    return candidate >= 0
        && candidate + 1 < model.count(candidates)
        && model.plain().metric().reducedDistance(candidates, candidate, candidates, candidate + 1)
            == 0;
  }

  /** Whether some existing site may move. */
  public boolean hasMovableSite() {
    return Arrays.stream(maxMoves).anyMatch(move -> move > 0);
  }

  /** The coordinates of the anchor or candidate with this place index. */
  public double[] place(CostModel model, int placeIndex) {
    return placeIndex < existingCount()
        ? model.pick(anchors, new int[] {placeIndex})
        : model.pick(candidates, new int[] {placeIndex - existingCount()});
  }

  /**
   * A random candidate near a point: one of its nearest 1, 2, 4 and so on, with {@code sizes} such
   * neighbourhoods equally likely.
   */
  public int randomCandidateNear(double[] points, int point, int sizes, SplittableRandom random) {
    int[] nearby = candidateTree.nearest(points, point, 1 << random.nextInt(sizes));
    return nearby[random.nextInt(nearby.length)];
  }

  /** The domain of some of the sites, given in rising order. */
  public SiteDomain restrictTo(int[] sites, CostModel model) {
    int[] kept = Arrays.stream(sites).filter(site -> site < existingCount()).toArray();
    return new SiteDomain(
        model.pick(anchors, kept),
        Arrays.stream(kept).mapToDouble(site -> maxMoves[site]).toArray(),
        candidates,
        candidateTree,
        area);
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
    double[] given = model.pick(places, new int[] {place});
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

  /** The same question where sites stand at stops, between which nothing lies to project onto. */
  public boolean containsExactly(CostModel model, double[] sites) {
    int[] places = placeIndices(model, sites);
    return Arrays.stream(places).filter(place -> place != ANYWHERE).distinct().count()
            == (isDiscrete() ? places.length : existingCount())
        && IntStream.range(0, places.length)
            .allMatch(
                site ->
                    site < existingCount()
                        ? model.metric().distance(sites, site, anchors, site) <= maxMoves[site]
                        : isDiscrete()
                            ? Arrays.equals(
                                place(model, places[site]), model.pick(sites, new int[] {site}))
                            : area.contains(model.pick(sites, new int[] {site})));
  }

  /**
   * Makes sites feasible: existing ones near enough to their anchors, the others in the area or on
   * distinct candidates.
   */
  public double[] project(CostModel model, double[] sites) {
    double[] feasible = sites.clone();
    BitSet taken = new BitSet();
    for (int site = 0; site < model.count(sites); site++) {
      confine(model, feasible, site);
      if (needsCandidate(site)) {
        OptionalInt free = OptionalInt.empty();
        for (int count = 1; free.isEmpty(); count *= 4) {
          free =
              Arrays.stream(candidateTree.nearest(sites, site, count))
                  .filter(candidate -> !taken.get(candidate))
                  .findFirst();
        }
        taken.set(free.getAsInt());
        model.copy(candidates, free.getAsInt(), feasible, site);
      }
    }
    return feasible;
  }
}
