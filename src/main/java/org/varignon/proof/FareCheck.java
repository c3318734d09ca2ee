package org.varignon.proof;

import java.io.Serializable;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.FareTariff;
import org.varignon.cost.Metric;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Leaf;
import org.varignon.kernel.Pass;
import org.varignon.problem.Amounts;
import org.varignon.problem.Problem;

/**
 * The test of Kazakovtsev and Stanimirovic (2015) for sites under an initial fare: no direction may
 * lower the cost. A customer whose fare circle passes through the site adds to the derivative only
 * in directions that leave the circle.
 *
 * <p>The paper tries a few directions for each region that meets at the site. This finds the
 * steepest of all directions at once, as the shortest subgradient, and so lists no intersections.
 */
public final class FareCheck {
  private FareCheck() {}

  /** What the test says of these sites, as a sentence; empty if trips have no initial fare. */
  public static Optional<String> verdict(Problem problem, Assignment assignment) {
    if (!(problem.model().tariff() instanceof FareTariff tariff)) {
      return Optional.empty();
    }
    double precision = problem.isSmall() ? 1e-6 : 1e-3;
    double band = precision * tariff.fare();
    double descent = steepestDescent(problem, assignment, tariff.fare(), band);
    String verdict =
        descent <= 10 * precision
            ? "confirm the sites to a tolerance: a small move saves at most"
            : "show that moving a site can still lower the cost, by up to";
    return Optional.of(
        "Directional derivatives %s %s for each unit of a site's demand and of distance, with customers within %s of the fare distance counted as at it."
            .formatted(verdict, roundedUp(Math.max(descent, precision)), roundedUp(band)));
  }

  private static String roundedUp(double value) {
    return Amounts.plain(value * (1 - 1e-12), new MathContext(2, RoundingMode.UP));
  }

  /**
   * The steepest descent at any site, per unit of distance and as a share of that site's demand.
   *
   * @param band a circle this close to the site counts as passing through it
   */
  static double steepestDescent(Problem problem, Assignment assignment, double fare, double band) {
    Gradients gradients = problem.blocks().run(new GradientPass(assignment, fare, band));
    Metric metric = assignment.model().metric();
    double steepest = 0;
    for (int site = 0; site < assignment.siteCount(); site++) {
      WeiszfeldSums outside = gradients.outside[site];
      metric.tangent(assignment.sites(), site, outside.negativeGradient);
      shorten(outside.negativeGradient, gradients.onCircles.get(site));
      if (outside.demand > 0) {
        steepest =
            Math.max(steepest, metric.dualNorm(site, outside.negativeGradient) / outside.demand);
      }
    }
    return steepest;
  }

  /**
   * Adds a share from 0 to 1 of each optional gradient, to make the sum as short as it can be, by
   * coordinate descent.
   */
  private static void shorten(double[] sum, List<double[]> optional) {
    double[] shares = new double[optional.size()];
    for (int sweep = 0; sweep < 2000; sweep++) {
      for (int i = 0; i < shares.length; i++) {
        double[] gradient = optional.get(i);
        double along = 0;
        double squared = 0;
        for (int axis = 0; axis < sum.length; axis++) {
          along += sum[axis] * gradient[axis];
          squared += gradient[axis] * gradient[axis];
        }
        double share = squared == 0 ? 0 : Math.max(0, Math.min(1, shares[i] - along / squared));
        for (int axis = 0; axis < sum.length; axis++) {
          sum[axis] += (share - shares[i]) * gradient[axis];
        }
        shares[i] = share;
      }
    }
  }

  /**
   * For each site: the sums of the customers beyond the fare distance, and the negative gradient of
   * each customer at just that distance.
   */
  private record Gradients(WeiszfeldSums[] outside, List<List<double[]>> onCircles)
      implements Serializable {}

  private record GradientPass(Assignment assignment, double fare, double band)
      implements Pass<Gradients> {
    /** Leaving out some circles only makes the test harder to pass. */
    private static final int MOST_CIRCLES = 64;

    @Override
    public Gradients empty() {
      WeiszfeldSums[] outside = new WeiszfeldSums[assignment.siteCount()];
      Arrays.setAll(outside, site -> new WeiszfeldSums(assignment.model().dimension()));
      return new Gradients(
          outside, Stream.<List<double[]>>generate(ArrayList::new).limit(outside.length).toList());
    }

    @Override
    public void add(Block block, Gradients gradients) {
      assignment.forEachLeaf(
          block, leaf -> IntStream.range(0, leaf.size()).forEach(i -> add(leaf, i, gradients)));
    }

    private void add(Leaf leaf, int i, Gradients gradients) {
      Metric metric = assignment.model().metric();
      int site = leaf.site(i);
      double reduced = leaf.reducedDistance(i);
      double distance = metric.distance(reduced);
      gradients.outside[site].demand += leaf.weight(i);
      if (distance > fare - band && distance > 0) {
        boolean onCircle = distance <= fare + band;
        WeiszfeldSums terms =
            onCircle ? new WeiszfeldSums(metric.dimension()) : gradients.outside[site];
        metric.addWeiszfeldTerms(
            leaf.point(i), 0, assignment.sites(), site, reduced, distance, leaf.weight(i), terms);
        if (onCircle) {
          metric.tangent(assignment.sites(), site, terms.negativeGradient);
          keep(gradients, site, terms.negativeGradient);
        }
      }
    }

    private static void keep(Gradients gradients, int site, double[] gradient) {
      if (gradients.onCircles.get(site).size() < MOST_CIRCLES) {
        gradients.onCircles.get(site).add(gradient);
      }
    }

    @Override
    public void merge(Gradients earlier, Gradients later) {
      for (int site = 0; site < earlier.outside.length; site++) {
        earlier.outside[site].add(later.outside[site]);
        for (double[] gradient : later.onCircles.get(site)) {
          keep(earlier, site, gradient);
        }
      }
    }
  }
}
