package org.varignon.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.ServedSample;
import org.varignon.problem.Problem;
import org.varignon.result.DemandMap;

/**
 * The demand of a plan with flows, as its map shows it. Cells have no kinds and no exceptions, so
 * the points are customers.
 *
 * @param unserved the points of which some part has no site
 */
record FlowMap(DemandMap demand, BitSet unserved) {
  private static final int POINTS = 20_000;

  /** Takes one pass over the customers. */
  static FlowMap of(Problem problem, Assignment assignment) {
    int stride = Math.toIntExact((problem.customers() + POINTS - 1) / POINTS);
    List<ServedSample.Pick> picks = problem.blocks().run(new ServedSample(assignment, stride));
    Metric metric = problem.model().metric();
    List<double[]> places =
        picks.stream().map(pick -> metric.shown(metric.unembed(pick.point(), 0))).toList();
    double[][] coordinates = new double[places.get(0).length][];
    Arrays.setAll(coordinates, axis -> places.stream().mapToDouble(place -> place[axis]).toArray());
    BitSet unserved = new BitSet();
    IntStream.range(0, picks.size())
        .filter(point -> picks.get(point).unserved())
        .forEach(unserved::set);
    return new FlowMap(
        new DemandMap(
            coordinates,
            picks.stream().mapToDouble(ServedSample.Pick::weight).toArray(),
            stride == 1,
            picks.stream().mapToInt(ServedSample.Pick::site).toArray()),
        unserved);
  }
}
