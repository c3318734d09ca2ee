package org.varignon.solve.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.kernel.WeiszfeldPass;
import org.varignon.numeric.Lbfgs;
import org.varignon.problem.Problem;

/**
 * The method of Morris (1981): round the corners of the cost by a smoothing constant, minimise, and
 * drive the constant down. It serves every cost model.
 *
 * <p>The first step at each constant is Morris's (6). The later ones correct it by quasi-Newton
 * updates, since his own converge slowly when the constant is small. Every step must lower the
 * cost, which is the safeguard outside his range of convergence.
 *
 * @param lengths the square roots of the constants, falling, in working units
 * @param precision a site is done when a step promises less than this share of its cost
 * @param maxPasses the most passes at each constant
 * @param existingCount how many sites, at the front, do not move
 */
public record MorrisSmoothing(double[] lengths, double precision, int maxPasses, int existingCount)
    implements Locator {
  /** The schedule for a problem: down to rounding on a small one, a short one on a large one. */
  public static MorrisSmoothing of(Problem problem, int sites, int existingCount) {
    double scale = problem.lengthScale(sites);
    if (!problem.isSmall()) {
      return new MorrisSmoothing(new double[] {1e-4 * scale}, 1e-9, 6, existingCount);
    }
    // Heavy smoothing would carry a site out of the local minimum that the search chose.
    int first = problem.model().tariff().isConvex() && !problem.model().isPlain() ? 2 : 6;
    double[] lengths =
        IntStream.iterate(first, digits -> digits <= 10, digits -> digits + 2)
            .mapToDouble(digits -> scale * Math.pow(10, -digits))
            .toArray();
    return new MorrisSmoothing(lengths, 1e-15, 60, existingCount);
  }

  @Override
  public double[] locate(Problem problem, Assignment assignment, SiteSums sums) {
    CostModel model = problem.model();
    NearestCustomers kuhnsTest = new NearestCustomers(existingCount);
    double[] start = kuhnsTest.locate(problem, assignment, sums);
    SiteSums before = problem.held(assignment, start);
    // A site that passes Kuhn's test is at a minimum already, and smoothing would move it off.
    IntPredicate free =
        site ->
            site >= existingCount
                && WeiszfeldStep.residualShare(model, before.ofSite(site), start, site) > 0;
    double[] sites = start;
    for (double length : lengths) {
      sites = minimise(problem.with(model.smoothed(length)), assignment, sites, free);
    }
    sites = Probes.cheaperOf(problem, assignment, start, before, sites);
    SiteSums after = problem.sum(new WeiszfeldPass(model, assignment, sites, true));
    return kuhnsTest.from(problem, assignment, sites, after);
  }

  /** Minimises the cost of each free site, under a model that is already smooth. */
  public double[] minimise(
      Problem smooth, Assignment assignment, double[] start, IntPredicate free) {
    CostModel model = smooth.model();
    int dimension = model.dimension();
    List<Lbfgs> minimisers = new ArrayList<>();
    for (int at = 0; at < start.length; at += dimension) {
      minimisers.add(new Lbfgs(Arrays.copyOfRange(start, at, at + dimension), 8));
    }
    double[] sites = start.clone();
    int[] moving = IntStream.range(0, minimisers.size()).filter(free).toArray();
    for (int pass = 0; pass < maxPasses && !smooth.run().isSpent(); pass++) {
      int[] active =
          Arrays.stream(moving)
              .filter(
                  site -> !minimisers.get(site).isDone(precision * minimisers.get(site).value()))
              .toArray();
      if (active.length == 0) {
        break;
      }
      for (int site : active) {
        place(model, minimisers.get(site).trial(), sites, site);
      }
      SiteSums sums = smooth.held(assignment, sites);
      smooth.run().iterationAtSameCost();
      for (int site : active) {
        WeiszfeldSums terms = sums.ofSite(site);
        double[] gradient = new double[dimension];
        double[] inverseCurvature = new double[dimension];
        model.metric().tangent(sites, site, terms.negativeGradient);
        for (int axis = 0; axis < dimension; axis++) {
          double denominator = terms.denominator + terms.axisDenominator[axis];
          gradient[axis] = -terms.negativeGradient[axis];
          inverseCurvature[axis] = denominator > 0 ? 1 / denominator : 0;
        }
        minimisers.get(site).report(terms.cost, gradient, inverseCurvature);
      }
    }
    for (int site : moving) {
      place(model, minimisers.get(site).point(), sites, site);
    }
    return sites;
  }

  private static void place(CostModel model, double[] point, double[] sites, int site) {
    model.copy(point, 0, sites, site);
    model.metric().retract(sites, site);
  }
}
