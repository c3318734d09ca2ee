package org.varignon.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varignon.cost.ChordMetric;
import org.varignon.cost.GreatCircle;
import org.varignon.cost.Metric;
import org.varignon.geometry.Frame;
import org.varignon.homerange.ProjectedMetric;
import org.varignon.kernel.Assignment;

/**
 * Tells the page how to measure distance, so that it can draw contours for whatever the reader
 * zooms to, and the job spends no time on them. A planar metric is measured in four directions from
 * each site: by the parallelogram law it is then a quadratic form, or else an l<sub>p</sub> norm.
 */
final class Gauges {
  private Gauges() {}

  static Map<String, Object> of(Assignment assignment, Frame frame) {
    Map<String, Object> description = new LinkedHashMap<>();
    Metric metric = assignment.model().metric();
    if (metric instanceof GreatCircle sphere) {
      description.put("radius", sphere.scale());
      return description;
    }
    double step = Math.max(frame.width(), frame.height());
    if (metric instanceof ProjectedMetric projected) {
      description.put("radius", projected.projection().radius());
      description.put("centre", projected.projection().inverse(new double[2]));
      step = projected.projection().radius();
      metric = projected.plane();
    }
    List<double[]> gauges = new ArrayList<>();
    int distinct = metric instanceof ChordMetric ? 1 : assignment.siteCount();
    for (int site = 0; site < distinct; site++) {
      gauges.add(gauge(metric, assignment.sites(), site, step));
    }
    description.put("gauges", gauges);
    return description;
  }

  /** The a, b and c of a x² + 2 b x y + c y², then p. */
  private static double[] gauge(Metric metric, double[] sites, int site, double step) {
    double[] place = metric.unembed(sites, site);
    double[][] directions = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    double[] squares = new double[directions.length];
    double[] point = new double[metric.dimension()];
    for (int i = 0; i < directions.length; i++) {
      double[] probe = {place[0] + step * directions[i][0], place[1] + step * directions[i][1]};
      metric.embed(probe, point, 0);
      squares[i] = Math.pow(metric.distance(point, 0, sites, site) / step, 2);
    }
    double parallelogram = (squares[2] + squares[3]) / (2 * (squares[0] + squares[1]));
    double p = Math.abs(parallelogram - 1) < 1e-6 ? 2 : Math.log(4) / Math.log(2 * parallelogram);
    return new double[] {squares[0], (squares[2] - squares[3]) / 4, squares[1], p};
  }
}
