package org.varignon.proof;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.varignon.cost.FareTariff;
import org.varignon.cost.Metric;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Pass;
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
    double descent = steepestDescent(problem, assignment, tariff.fare(), precision * tariff.fare());
    return Optional.of(
        descent <= 10 * precision
            ? "Directional derivatives confirm that no small move of a site lowers the cost."
            : String.format(
                Locale.ROOT,
                "Directional derivatives show that moving a site can still lower the cost, by up to %.2g for each unit of its demand and of distance.",
                descent));
  }

  /**
   * The steepest descent at any site, per unit of distance and as a share of that site's demand.
   *
   * @param band a circle this close to the site counts as passing through it
   */
  public static double steepestDescent(
      Problem problem, Assignment assignment, double fare, double band) {
    Pulls pulls = problem.blocks().run(new PullPass(assignment, fare, band));
    double steepest = 0;
    for (int site = 0; site < assignment.siteCount(); site++) {
      WeiszfeldSums outside = pulls.outside[site];
      assignment.model().metric().tangent(assignment.sites(), site, outside.negativeGradient);
      shorten(outside.negativeGradient, pulls.onCircles.get(site));
      if (outside.demand > 0) {
        steepest =
            Math.max(
                steepest,
                assignment.model().metric().holdingWeight(site, outside.negativeGradient)
                    / outside.demand);
      }
    }
    return steepest;
  }

  /** Adds a share from 0 to 1 of each optional pull, to make the sum as short as it can be. */
  private static void shorten(double[] sum, List<double[]> optional) {
    double[] shares = new double[optional.size()];
    for (int sweep = 0; sweep < 2000; sweep++) {
      for (int i = 0; i < shares.length; i++) {
        double[] pull = optional.get(i);
        double along = 0;
        double squared = 0;
        for (int axis = 0; axis < sum.length; axis++) {
          along += sum[axis] * pull[axis];
          squared += pull[axis] * pull[axis];
        }
        double share = squared == 0 ? 0 : Math.max(0, Math.min(1, shares[i] - along / squared));
        for (int axis = 0; axis < sum.length; axis++) {
          sum[axis] += (share - shares[i]) * pull[axis];
        }
        shares[i] = share;
      }
    }
  }

  private record Pulls(WeiszfeldSums[] outside, List<List<double[]>> onCircles)
      implements Serializable {}

  private record PullPass(Assignment assignment, double fare, double band) implements Pass<Pulls> {
    /** Leaving out some circles only makes the test harder to pass. */
    private static final int MOST_CIRCLES = 64;

    @Override
    public Pulls empty() {
      WeiszfeldSums[] outside = new WeiszfeldSums[assignment.siteCount()];
      Arrays.setAll(outside, site -> new WeiszfeldSums(assignment.model().dimension()));
      return new Pulls(
          outside, Stream.<List<double[]>>generate(ArrayList::new).limit(outside.length).toList());
    }

    @Override
    public void add(Block block, Pulls pulls) {
      Metric metric = assignment.model().metric();
      assignment.forEachLeaf(
          block,
          leaf -> {
            for (int i = 0; i < leaf.size(); i++) {
              int site = leaf.site(i);
              double distance = metric.distance(leaf.reducedDistance(i));
              pulls.outside[site].demand += leaf.weight(i);
              if (distance > fare - band && distance > 0) {
                boolean onCircle = distance <= fare + band;
                WeiszfeldSums terms =
                    onCircle ? new WeiszfeldSums(metric.dimension()) : pulls.outside[site];
                metric.addWeiszfeldTerms(
                    leaf.point(i),
                    0,
                    assignment.sites(),
                    site,
                    leaf.reducedDistance(i),
                    distance,
                    leaf.weight(i),
                    terms);
                if (onCircle) {
                  metric.tangent(assignment.sites(), site, terms.negativeGradient);
                  keep(pulls, site, terms.negativeGradient);
                }
              }
            }
          });
    }

    private static void keep(Pulls pulls, int site, double[] pull) {
      if (pulls.onCircles.get(site).size() < MOST_CIRCLES) {
        pulls.onCircles.get(site).add(pull);
      }
    }

    @Override
    public void merge(Pulls earlier, Pulls later) {
      for (int site = 0; site < earlier.outside.length; site++) {
        earlier.outside[site].add(later.outside[site]);
        for (double[] pull : later.onCircles.get(site)) {
          keep(earlier, site, pull);
        }
      }
    }
  }
}
