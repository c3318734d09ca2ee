package org.varignon.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.GreatCircle;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Inbound;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.summary.Summary;
import org.varignon.zone.AllowedArea;

/** Cells for tests of the bound's parts, and their gain by its definition. */
final class DualFixtures {
  static final SiteTerms FREE = new SiteTerms(Double.POSITIVE_INFINITY, 0, 0, 0);
  static final DualCosts NO_COSTS =
      new DualCosts(Inbound.NONE, 0, 0, new double[0], new double[0], DualScenarios.one(1));
  static final DualLimits NO_LIMITS =
      new DualLimits(
          Double.POSITIVE_INFINITY,
          ServiceMultipliers.NONE,
          new double[0],
          Double.POSITIVE_INFINITY);

  private DualFixtures() {}

  static Summary summary(PointInstance instance) {
    return instance.problem(Costs.defaults()).summary();
  }

  static int[] all(int count) {
    return IntStream.range(0, count).toArray();
  }

  /** One cell for each customer, in the customers' order. */
  static DualCells cells(PointInstance instance) {
    int n = instance.size();
    CostModel model = instance.model(Costs.defaults());
    double[] working = model.embed(List.of(instance.points()));
    double[] points = SearchSpace.lift(working, model.dimension());
    return cells(
        instance.geographic(),
        points,
        instance.weights(),
        new double[n],
        new double[n],
        new double[n]);
  }

  /** Cells that have some variances along every direction, and get no credit for curvature. */
  static DualCells cells(
      boolean sphere,
      double[] points,
      double[] weights,
      double[] variances,
      double[] extents,
      double[] errors) {
    double[] covariances =
        DoubleArrays.tabulate(6 * weights.length, at -> at % 6 < 3 ? variances[at / 6] : 0);
    return new DualCells(
        sphere,
        points,
        weights,
        covariances,
        new double[weights.length],
        extents,
        errors,
        NO_COSTS);
  }

  /** The sum of weight times max(0, multiplier - distance), in radians on the sphere. */
  static double gain(PointInstance instance, double[] values, double[] place) {
    double[] at = instance.geographic() ? new GreatCircle(1).unembed(place, 0) : place;
    double unit = instance.geographic() ? GreatCircle.EARTH_RADIUS_KM : 1;
    return IntStream.range(0, values.length)
        .mapToDouble(
            i ->
                instance.weights()[i]
                    * Math.max(0, values[i] - instance.distance(instance.points()[i], at) / unit))
        .sum();
  }

  /** Places that are never full. */
  static List<Spot> spots(double[]... points) {
    return Arrays.stream(points).map(DualFixtures::spot).toList();
  }

  static Spot spot(double... point) {
    return new Spot(point, FREE);
  }

  /** An instance without limits. */
  static Instance scenario(Problem problem, SiteDomain domain) {
    return OnPlane.instanceOf(problem, domain, Limits.NONE);
  }

  /** Free sites at some points, whose cost is not measured. */
  static CheckedPlan planAt(Problem problem, double[] sites) {
    return planAt(problem, SiteDomain.FREE, sites);
  }

  /** The same in a domain, where each new site takes the nearest candidate if it needs one. */
  static CheckedPlan planAt(Problem problem, SiteDomain domain, double[] sites) {
    return CheckedPlan.unlimited(
        problem, domain.snap(problem.model(), domain.sitesAt(problem.model(), sites)), 0);
  }

  /** The bound without limits, from these sites. */
  static CostFloor bound(Problem problem, SiteDomain domain, double[] sites, double effort) {
    Problem scaled = problem.with(problem.run().with(problem.run().budget().scaled(effort)));
    return GlobalBound.of(scenario(scaled, domain), planAt(problem, domain, sites));
  }

  /** Multipliers with no slopes, limits or cuts. */
  static Multipliers multipliers(DualCells cells, double... values) {
    return new Multipliers(cells, values, NO_LIMITS);
  }

  static Multipliers sloped(DualCells cells, double[] values, double[] slopes) {
    return new Multipliers(cells, values, slopes, NO_LIMITS, CapacityCuts.NONE);
  }

  static List<Square> covering(DualCells cells) {
    return Square.covering(cells.sphere(), cells.points(), cells.extents());
  }

  static SiteGroup anywhere(DualCells cells, SiteTerms terms) {
    return new SiteGroup(
        1, List.of(), covering(cells), new SiteRegion.InArea(AllowedArea.EVERYWHERE), terms, 0);
  }

  static SiteGroup listed(int sites, List<Spot> spots) {
    return new SiteGroup(
        sites, spots, List.of(), new SiteRegion.InArea(AllowedArea.EVERYWHERE), FREE, 0);
  }

  static SiteGroup ball(boolean sphere, double[] anchor, double chord) {
    List<Square> squares = Square.covering(sphere, anchor, new double[] {chord});
    return new SiteGroup(1, List.of(), squares, new SiteRegion.Disc(anchor, chord), FREE, 0);
  }

  /** One search of a whole group, with no tasks. */
  static Peaks search(Gain gain, SiteGroup group, double threshold, double tolerance, int splits) {
    Pricing pricing =
        new Pricing(gain, new Pricing.Precision(tolerance, 0, splits), Budgets.NORMAL);
    return new PeakSearch(pricing, gain.index(), group, threshold).explore(0, 1);
  }
}
