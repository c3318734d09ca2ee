package org.varignon.solve.listed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.KdTree;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteDomain;

/**
 * Draws places that stand in for the whole plane or sphere, so that the discrete solver can choose
 * free sites: at customers, around a plan's sites, and just within reach of one or two customers,
 * where the best sites under limits on distance lie (Church 1984).
 */
final class SamplePlaces {
  /** A place that is drawn on the rim of a customer's reach stays this far inside it. */
  private static final double INSIDE = 1 - 1e-6;

  /** Up to this many customers, every crossing of two rims is listed. */
  private static final int FEW = 30;

  private final CostModel model;
  private final double[] points;
  private final int size;
  private final double[] radii;
  private final double[] sites;
  private final int[][] around;
  private final SplittableRandom random;

  /** Prepares to draw among some points, and around some sites. */
  SamplePlaces(CostModel model, double[] points, Limits limits, double[] sites, long seed) {
    this.model = model;
    this.points = points;
    this.sites = sites;
    size = model.count(points);
    radii =
        DoubleStream.concat(
                DoubleStream.of(limits.maxDistance()), Arrays.stream(limits.bandDistances()))
            .filter(Double::isFinite)
            .toArray();
    KdTree tree = new KdTree(points, model.dimension());
    int k = model.count(sites);
    around =
        IntStream.range(0, k)
            .mapToObj(site -> tree.nearest(sites, site, Math.min(400, 5 + 2 * size / k)))
            .toArray(int[][]::new);
    random = new SplittableRandom(seed);
  }

  /** About this many places. */
  List<double[]> anywhere(int count) {
    List<double[]> places = new ArrayList<>();
    for (int point = 0; point < size; point++) {
      if (random.nextInt(size) < count / (radii.length == 0 ? 1.5 : 3)) {
        places.add(point(point));
      }
    }
    for (int pair = 0; size <= FEW && pair < size * size; pair++) {
      for (double radius : radii) {
        // Turning the pair round turns the direction round too.
        double[] side =
            new SplittableRandom(Math.min(pair / size, pair % size))
                .doubles(model.dimension(), -1, 1)
                .map(value -> value * radius / model.metric().scale())
                .toArray();
        corner(pair / size, pair % size, radius, side, pair / size < pair % size ? 1 : -1)
            .ifPresent(places::add);
      }
    }
    for (int wanted = count + (size <= FEW ? places.size() : 0); places.size() < wanted; ) {
      double[] place = random.nextInt(3) == 0 ? point(random.nextInt(size)) : null;
      places.add(
          place == null || radii.length == 0
              ? near(random.nextInt(around.length))
              : towardsRims(place));
    }
    return places;
  }

  /**
   * Places for an existing site: this many around it, and as many of some others that it may move
   * to.
   */
  List<double[]> within(int site, SiteDomain domain, List<double[]> others, int count) {
    double move = domain.maxMoves()[site] * INSIDE;
    List<double[]> places = Stream.generate(() -> near(site)).limit(count).toList();
    places.forEach(
        place -> SiteDomain.projectOntoBall(model, domain.anchors(), site, move, place, 0));
    return Stream.concat(
            places.stream(),
            others.stream()
                .filter(place -> model.metric().distance(domain.anchors(), site, place, 0) <= move)
                .limit(count))
        .toList();
  }

  /**
   * A place in the allowed area for one that may be outside it. If that loses customers that it
   * reached, alternating projections win them back, and end where a rim crosses the area's border.
   */
  double[] inArea(double[] drawn, SiteDomain domain) {
    double[] place = drawn.clone();
    if (!domain.projectOntoArea(model, place, 0) || radii.length == 0) {
      return place;
    }
    double radius = radii[random.nextInt(radii.length)];
    int lost = -1;
    for (int draw = 0, draws = Math.min(size, 200); draw < draws; draw++) {
      int point = draws == size ? draw : random.nextInt(size);
      boolean reached = model.metric().distance(points, point, drawn, 0) <= radius;
      if (reached
          && model.metric().distance(points, point, place, 0)
              > (lost < 0 ? radius : model.metric().distance(points, lost, place, 0))) {
        lost = point;
      }
    }
    for (int turn = 0;
        lost >= 0 && turn < 20 && model.metric().distance(points, lost, place, 0) > radius;
        turn++) {
      SiteDomain.projectOntoBall(
          model, points, lost, radius * (1 - Math.scalb(1 - INSIDE, turn)), place, 0);
      domain.projectOntoArea(model, place, 0);
    }
    return place;
  }

  /** A place on the way from a site to a customer near it, or on a rim close to that. */
  private double[] near(int site) {
    double[] place = model.point(sites, site);
    double[] target = point(around[site][random.nextInt(around[site].length)]);
    double share = Math.pow(0.01, random.nextDouble());
    Arrays.setAll(place, axis -> place[axis] + share * (target[axis] - place[axis]));
    model.metric().retract(place, 0);
    return radii.length > 0 && random.nextBoolean() ? towardsRims(place) : place;
  }

  /**
   * Moves a place until it just reaches a customer that it does not, and perhaps onto the rim of
   * another too.
   */
  private double[] towardsRims(double[] place) {
    double radius = radii[random.nextInt(radii.length)];
    int outside = nearRim(place, radius, true);
    SiteDomain.projectOntoBall(model, points, outside, radius * INSIDE, place, 0);
    double[] side = point(outside);
    Arrays.setAll(side, axis -> place[axis] - side[axis]);
    return random.nextBoolean()
        ? place
        : corner(outside, nearRim(place, radius, false), radius, side, 1).orElse(place);
  }

  /** Of some random customers, the one nearest to the rim of a place's reach. */
  private int nearRim(double[] place, double radius, boolean outside) {
    int nearest = random.nextInt(size);
    double least = Double.POSITIVE_INFINITY;
    for (int draw = Math.min(size, 2 * around.length + 20) >> random.nextInt(3);
        draw >= 0;
        draw--) {
      int point = random.nextInt(size);
      double beyond = model.metric().distance(points, point, place, 0) - radius;
      if (Math.abs(beyond) < least && (beyond > 0 || !outside)) {
        least = Math.abs(beyond);
        nearest = point;
      }
    }
    return nearest;
  }

  /** Where the rims of two customers cross, on the side to which a vector times a sign points. */
  private Optional<double[]> corner(int first, int second, double radius, double[] side, int sign) {
    double[] one = point(first);
    double[] along = point(second);
    Arrays.setAll(along, axis -> along[axis] - one[axis]);
    double squared = dot(along, along);
    if (squared == 0 || model.metric().distance(points, first, points, second) > 2 * radius) {
      return Optional.empty();
    }
    double[] middle = DoubleArrays.tabulate(one.length, axis -> one[axis] + along[axis] / 2);
    model.metric().retract(middle, 0);
    double[] across =
        DoubleArrays.tabulate(
            one.length, axis -> sign * (side[axis] - along[axis] * dot(side, along) / squared));
    model.metric().tangent(middle, 0, across);
    double[] inside = middle;
    double step = 2 * radius / model.metric().scale() / Math.sqrt(dot(across, across));
    for (int halving = 0; halving < 30 && Double.isFinite(step); halving++, step /= 2) {
      double[] tried = inside.clone();
      for (int axis = 0; axis < tried.length; axis++) {
        tried[axis] += step * across[axis];
      }
      model.metric().retract(tried, 0);
      inside = model.metric().distance(one, 0, tried, 0) <= radius * INSIDE ? tried : inside;
    }
    return Optional.of(inside);
  }

  private static double dot(double[] first, double[] second) {
    return DoubleArrays.sum(first.length, axis -> first[axis] * second[axis]);
  }

  private double[] point(int point) {
    return model.point(points, point);
  }
}
