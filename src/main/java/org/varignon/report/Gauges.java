package org.varignon.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Metric;
import org.varignon.geometry.Frame;
import org.varignon.homerange.LocalProjection;
import org.varignon.kernel.Assignment;

/**
 * Tells the page how to measure distance, so that it can draw contours for whatever the reader
 * zooms to, and the job spends no time on them. A gauge is the norm by which a site measures. It is
 * sampled in four directions: if the parallelogram law holds it is a quadratic form, and otherwise
 * an l<sub>p</sub> norm.
 */
final class Gauges {
  private static final double[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

  private Gauges() {}

  /**
   * The radius of the sphere, or the gauges of the plane, or both and the projection's centre.
   *
   * @param projection the plane on which latitudes and longitudes are measured, if there is one
   */
  static Map<String, Object> of(
      Assignment assignment, Frame frame, @Nullable LocalProjection projection) {
    Map<String, Object> description = new LinkedHashMap<>();
    Metric metric = assignment.model().metric();
    if (assignment.model().geographic()) {
      description.put("radius", metric.scale());
      return description;
    }
    double step = Math.max(frame.width(), frame.height());
    UnaryOperator<double[]> toPlane = UnaryOperator.identity();
    UnaryOperator<double[]> fromPlane = UnaryOperator.identity();
    if (projection != null) {
      description.put("radius", projection.radius());
      description.put("centre", projection.centre());
      // A short step stays on the globe.
      step = projection.radius() / 10;
      toPlane = projection::forward;
      fromPlane = projection::inverse;
    }
    List<double[]> gauges = new ArrayList<>();
    int distinct = metric.variesBySite() ? assignment.siteCount() : 1;
    double[] point = new double[metric.dimension()];
    for (int site = 0; site < distinct; site++) {
      double[] place = toPlane.apply(metric.unembed(assignment.sites(), site));
      double[] squaredNorms = new double[DIRECTIONS.length];
      for (int i = 0; i < DIRECTIONS.length; i++) {
        double[] probe = {place[0] + step * DIRECTIONS[i][0], place[1] + step * DIRECTIONS[i][1]};
        metric.embed(fromPlane.apply(probe), point, 0);
        squaredNorms[i] = Math.pow(metric.distance(point, 0, assignment.sites(), site) / step, 2);
      }
      gauges.add(gauge(squaredNorms));
    }
    description.put("gauges", gauges);
    return description;
  }

  /** What field.js reads: the a, b and c of a x² + 2 b x y + c y², then p. */
  private static double[] gauge(double[] squares) {
    double parallelogram = (squares[2] + squares[3]) / (2 * (squares[0] + squares[1]));
    double p = Math.abs(parallelogram - 1) < 1e-6 ? 2 : Math.log(4) / Math.log(2 * parallelogram);
    return new double[] {squares[0], (squares[2] - squares[3]) / 4, squares[1], p};
  }
}
