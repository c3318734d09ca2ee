package org.varignon.homerange;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.cost.GreatCircle;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Unit;
import org.varignon.result.DemandMap;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;
import org.varignon.result.WhatIf;

/**
 * Lambert's azimuthal equal-area projection of the sphere (Snyder, 1987), with x to the east and y
 * to the north of its centre. Areas are true; lengths are off by at most 0.31% within 1,000 km of
 * the centre.
 */
public final class LocalProjection implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final GreatCircle SPHERE = new GreatCircle(1);

  private final double radius;

  /** The unit vectors of the centre, and of east and north there. */
  private final double[][] basis;

  private LocalProjection(double latitude, double longitude, double radius) {
    this.radius = radius;
    double sin = Math.sin(Math.toRadians(latitude));
    double cos = Math.cos(Math.toRadians(latitude));
    double y = Math.sin(Math.toRadians(longitude));
    double x = Math.cos(Math.toRadians(longitude));
    basis = new double[][] {{cos * x, cos * y, sin}, {-y, x, 0}, {-sin * x, -sin * y, cos}};
  }

  /** The sum of the unit vectors of a batch of latitudes and longitudes. */
  public static double[] directionSum(Batch batch) {
    double[] sum = new double[3];
    for (int i = 0; i < batch.size(); i++) {
      double[] direction =
          GreatCircle.direction(batch.coordinates()[0][i], batch.coordinates()[1][i]);
      for (int axis = 0; axis < 3; axis++) {
        sum[axis] += direction[axis];
      }
    }
    return sum;
  }

  /** The projection centred on the customers whose {@link #directionSum}s add up to this. */
  public static LocalProjection around(double[] directionSum, Unit unit) {
    double radius = CostModels.of(Costs.defaults().withUnit(unit), 2, true).metric().scale();
    // Rounding keeps the centre, and so the plan, the same for any order of the sum.
    double[] centre = SPHERE.unembed(directionSum, 0);
    return new LocalProjection(
        Math.rint(centre[0] * 100) / 100, Math.rint(centre[1] * 100) / 100, radius);
  }

  /** The Earth's radius, in the unit of the plane. */
  public double radius() {
    return radius;
  }

  /** The latitude and longitude of the plane's origin. */
  public double[] centre() {
    return inverse(new double[2]);
  }

  /** The same customers on the plane. Refuses any that is over a quarter circle from the centre. */
  public Batch project(Batch batch) {
    double[][] planar = new double[2][batch.size()];
    for (int i = 0; i < batch.size(); i++) {
      double[] point = forwardIfNear(batch.coordinates()[0][i], batch.coordinates()[1][i]);
      planar[0][i] = point[0];
      planar[1][i] = point[1];
    }
    return batch.at(planar);
  }

  /** The same place on the plane. */
  public Place project(Place place) {
    double[] coordinates = place.coordinates();
    return place.withCoordinates(forwardIfNear(coordinates[0], coordinates[1]));
  }

  private double[] forwardIfNear(double latitude, double longitude) {
    double[] direction = GreatCircle.direction(latitude, longitude);
    if (dot(direction, basis[0]) < 0) {
      double[] centre = centre();
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "The point (%s, %s) is over 10,000 km from the centre of the data, (%.2f, %.2f):"
                  + " too far for the local projection of a home range. Remove it, or project the"
                  + " data yourself and name the columns with --x-col and --y-col.",
              latitude,
              longitude,
              centre[0],
              centre[1]));
    }
    return onPlane(direction);
  }

  /** The point of the plane at a latitude and longitude, however far from the centre. */
  public double[] forward(double[] place) {
    return onPlane(GreatCircle.direction(place[0], place[1]));
  }

  private double[] onPlane(double[] direction) {
    double scale = radius * Math.sqrt(2 / Math.max(1 + dot(direction, basis[0]), 1e-15));
    return new double[] {scale * dot(direction, basis[1]), scale * dot(direction, basis[2])};
  }

  /** The latitude and longitude of a point of the plane. */
  public double[] inverse(double[] point) {
    double x = point[0] / radius;
    double y = point[1] / radius;
    double squaredChord = Math.min(4, x * x + y * y);
    double shrink = Math.sqrt(1 - squaredChord / 4);
    double[] direction = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      direction[axis] =
          (1 - squaredChord / 2) * basis[0][axis]
              + shrink * (x * basis[1][axis] + y * basis[2][axis]);
    }
    return SPHERE.unembed(direction, 0);
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /**
   * A plan that was found on the plane, in latitudes and longitudes. Its distances stay those of
   * the plane, and its assignment takes customers that have not been projected.
   */
  public Outcome restore(Outcome planar) {
    Assignment rule = planar.assignment();
    CostModel model =
        new CostModel(new ProjectedMetric(this, rule.model().metric()), rule.model().tariff());
    List<SiteResult> sites = planar.siteResults().stream().map(this::restore).toList();
    return new Outcome(
        sites,
        planar.customers(),
        planar.totalDemand(),
        planar.cost(),
        planar.spending(),
        planar.score(),
        planar.bound(),
        planar.locationGap(),
        planar.service(),
        planar.diagnostics(),
        planar.baseline(),
        planar.flows(),
        planar.findings(),
        planar.history(),
        rule.under(model),
        restore(planar.demand()),
        planar.choice(),
        WhatIf.NONE);
  }

  private SiteResult restore(SiteResult site) {
    double[] origin = site.origin();
    return new SiteResult(
        site.name(),
        inverse(site.coordinates()),
        site.customers(),
        site.demand(),
        site.cost(),
        site.meanDistance(),
        site.maxDistance(),
        site.existing(),
        site.capacity(),
        site.price(),
        origin == null ? null : inverse(origin),
        site.move(),
        site.account(),
        site.near(),
        "");
  }

  private DemandMap restore(DemandMap demand) {
    double[][] places = new double[2][demand.weights().length];
    for (int i = 0; i < demand.weights().length; i++) {
      double[] place =
          inverse(new double[] {demand.coordinates()[0][i], demand.coordinates()[1][i]});
      places[0][i] = place[0];
      places[1][i] = place[1];
    }
    return new DemandMap(places, demand.weights(), demand.exact());
  }
}
