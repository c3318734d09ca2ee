package org.varignon.solve.objectives;

import java.util.Arrays;
import java.util.BitSet;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.LocalBlocks;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.EnclosingBall;
import org.varignon.numeric.FarthestFirst;
import org.varignon.numeric.IntList;
import org.varignon.problem.CellAssignment;
import org.varignon.problem.Instance;
import org.varignon.problem.Sites;
import org.varignon.solve.constrained.CriticalCustomers;
import org.varignon.summary.Summary;

/**
 * The customers that the longest trip is judged on: all places of customers, or where those are too
 * many, the outermost ones of many small regions. They are real customers, so a lower bound for
 * them is a lower bound for all.
 */
final class ExtremeCustomers {

  private static final int REGIONS_PER_SITE = 25;

  private final Instance instance;
  private final CostModel model;
  private final double[] points;
  private final LocalBlocks blocks;
  private final int size;

  /** Some sites, with the site of each of these customers and the distance to it. */
  record Served(Sites sites, int[] siteOf, double[] distances, double longest) {}

  private ExtremeCustomers(Instance instance, double[] points) {
    this.instance = instance;
    this.points = points;
    model = instance.model();
    size = model.count(points);
    blocks = LocalBlocks.of(points, new double[size], model.dimension());
  }

  static ExtremeCustomers of(Instance instance, int k) {
    Summary cells = instance.problem().summary();
    if (cells.isExact()) {
      return new ExtremeCustomers(instance, cells.centroids());
    }
    Metric metric = instance.model().metric();
    double[] places = cells.places(metric);
    int count = Math.min(REGIONS_PER_SITE * k + 200, 5000);
    int[] spread =
        FarthestFirst.of(
            cells.size(), count, (i, j) -> metric.reducedDistance(places, i, places, j));
    double[] regions = instance.model().pick(places, spread);
    return new ExtremeCustomers(
        instance,
        CriticalCustomers.outermost(instance.problem(), instance.problem().assignment(regions), 0));
  }

  int size() {
    return size;
  }

  /** Whether they are all places of customers. */
  boolean areAll() {
    return instance.problem().summary().isExact();
  }

  /** Adds the outermost customers whose trips are almost as long as the longest one so far. */
  ExtremeCustomers widenedFor(Served served) {
    Assignment assignment = instance.problem().assignment(served.sites.points());
    double[] added =
        CriticalCustomers.outermost(instance.problem(), assignment, 1.9 * served.longest);
    return new ExtremeCustomers(instance, DoubleArrays.concat(points, added));
  }

  double[] points(BitSet some) {
    return model.pick(points, some.stream().toArray());
  }

  Served serve(Sites sites) {
    CellAssignment assigned =
        CellAssignment.of(blocks, size, instance.problem().assignment(sites.points()));
    double[] distances =
        Arrays.stream(assigned.reducedDistances()).map(model.metric()::distance).toArray();
    return new Served(sites, assigned.sites(), distances, Arrays.stream(distances).max().orElse(0));
  }

  /**
   * Moves each free site to the centre of the smallest circle around its customers, where that is
   * nearer to the farthest, and serves them again.
   */
  Served recentred(Served served) {
    double[] sites = served.sites.points().clone();
    int[][] members = IntList.positionsOf(served.siteOf, model.count(sites));
    for (int site = 0; site < members.length; site++) {
      if (instance.domain().isContinuous(site) && members[site].length > 0) {
        int[] own = members[site];
        model.copy(EnclosingBall.centre(points, model.dimension(), own), 0, sites, site);
        model.metric().retract(sites, site);
        instance.domain().confine(model, sites, site);
        if (!(farthest(own, sites, site) < farthest(own, served.sites.points(), site))) {
          model.copy(served.sites.points(), site, sites, site);
        }
      }
    }
    return serve(served.sites.movedTo(sites));
  }

  private double farthest(int[] some, double[] sites, int site) {
    return Arrays.stream(some)
        .mapToDouble(point -> model.metric().reducedDistance(points, point, sites, site))
        .max()
        .orElseThrow();
  }
}
