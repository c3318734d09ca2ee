package org.varignon.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.GreatCircle;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Totals;
import org.varignon.model.Costs;
import org.varignon.model.Settings;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.summary.Summary;
import org.varignon.zone.AllowedArea;

/** Cells for tests of the bound's parts, and their gain by its definition. */
final class DualFixtures {
  static final SiteTerms FREE = new SiteTerms(Double.POSITIVE_INFINITY, 0, 0, 0);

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
    double[] points =
        IntStream.range(0, n)
            .boxed()
            .flatMapToDouble(i -> Arrays.stream(DualCells.lift(working, i, model.dimension())))
            .toArray();
    return cells(
        instance.geographic(),
        points,
        instance.weights(),
        new double[n],
        new double[n],
        new double[n]);
  }

  /** Cells with no slope, and no crosswise variance. */
  static DualCells cells(
      boolean sphere,
      double[] points,
      double[] weights,
      double[] variances,
      double[] extents,
      double[] errors) {
    return new DualCells(
        sphere,
        points,
        weights,
        variances,
        new double[weights.length],
        extents,
        errors,
        new double[points.length],
        DualLimits.NONE,
        CapacityCuts.NONE,
        DualCosts.NONE);
  }

  /** The sum of weight times max(0, radius - distance), in radians on the sphere. */
  static double gain(PointInstance instance, double[] radii, double[] place) {
    double[] at = instance.geographic() ? new GreatCircle(1).unembed(place, 0) : place;
    double unit = instance.geographic() ? GreatCircle.EARTH_RADIUS_KM : 1;
    return IntStream.range(0, radii.length)
        .mapToDouble(
            i ->
                instance.weights()[i]
                    * Math.max(0, radii[i] - instance.distance(instance.points()[i], at) / unit))
        .sum();
  }

  /** Places that are never full. */
  static List<Spot> spots(double[]... points) {
    return Arrays.stream(points).map(DualFixtures::spot).toList();
  }

  static Spot spot(double... point) {
    return new Spot(point, FREE);
  }

  /** A scenario without limits. */
  static Instance scenario(Problem problem, SiteDomain domain) {
    Totals totals = Totals.of(problem.blocks(), problem.model().dimension());
    return new Instance(
        problem,
        totals,
        Settings.defaults(),
        List.of(),
        domain,
        Limits.NONE,
        Instance.of(problem, totals, Settings.defaults()).objective());
  }

  /** The bound without limits, from these sites. */
  static GlobalBound.Result bound(
      Problem problem, SiteDomain domain, double[] sites, double effort) {
    return GlobalBound.of(
        scenario(problem, domain), Assignment.nearest(problem.model(), sites), true, effort);
  }

  static List<Square> covering(DualCells cells) {
    return Square.covering(
        cells.sphere(),
        DoubleArrays.concat(cells.points(), cells.costs().inbound().suppliers()),
        cells.extents());
  }

  static PricingRegion anywhere(DualCells cells) {
    return new PricingRegion.Continuous(
        new SiteRegion.InArea(AllowedArea.EVERYWHERE), covering(cells), FREE);
  }

  static PricingRegion ball(boolean sphere, double[] anchor, double chord) {
    var ball = new SiteRegion.AroundAnchor(anchor, chord);
    return new PricingRegion.Continuous(ball, ball.covering(sphere), FREE);
  }
}
