package org.varignon.solve.papers;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.varignon.cost.CostModel;
import org.varignon.cost.Mahalanobis;
import org.varignon.model.StopReason;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Problem;
import org.varignon.run.StepState;
import org.varignon.run.Stopping;
import org.varignon.solve.local.Seeding;
import org.varignon.solve.local.WeiszfeldStep;

/**
 * Algorithm 1 of Iyigun and Ben-Israel (2011) under Mahalanobis distances, with each cluster's
 * covariance updated at every iteration (Section 11).
 *
 * <p>The paper does not normalise the covariances, so a wide cluster would swallow the rest. Here
 * each has determinant 1. Customers count in it by their Weiszfeld coefficients, which is the shape
 * that makes the cost least. It is guarded against collapse by a spherical prior that counts as one
 * customer, and by a limit on the ratio of its axes.
 *
 * @param exponents the exponent at each iteration; infinite for pure assignments
 * @param moving whether the sites move, or only their shapes are fitted
 */
public record AdaptiveShapes(
    IntToDoubleFunction exponents, boolean squared, boolean moving, Stopping stopping) {
  /** The most that one axis of a cluster's ellipse may exceed another by. */
  public static final double MAX_AXIS_RATIO = 20;

  /** Sites, the model that holds their shapes, and their cost under pure assignments. */
  public record Shaped(double[] sites, CostModel model, double cost) {}

  private record Fitted(double[] sites, double[] forms, double cost) implements StepState {}

  /** The iteration on pure assignments. */
  public static AdaptiveShapes pure(boolean moving, Stopping stopping) {
    return new AdaptiveShapes(iteration -> Double.POSITIVE_INFINITY, false, moving, stopping);
  }

  /** A model whose sites have random shapes, so that clusters with one centre can separate. */
  public static CostModel randomShapes(CostModel model, int k, SplittableRandom random) {
    int n = model.dimension();
    double[][] forms = new double[k][];
    for (int site = 0; site < k; site++) {
      double[] direction = DoubleStream.generate(random::nextGaussian).limit(n).toArray();
      double[] scatter = DoubleArrays.tabulate(n * n, at -> direction[at / n] * direction[at % n]);
      forms[site] = form(scatter, n, 3);
    }
    return withForms(model, DoubleArrays.concat(forms));
  }

  /**
   * Iterates from sites with the shapes of the problem's model, and returns the cheapest plan seen.
   */
  public Shaped run(Problem problem, double[] start) {
    Fitted fitted =
        problem.run().remember("shapes", start, Fitted.class, () -> iterate(problem, start));
    return new Shaped(fitted.sites, withForms(problem.model(), fitted.forms), fitted.cost);
  }

  private Fitted iterate(Problem problem, double[] start) {
    CostModel model = problem.model();
    double[] sites = start;
    Shaped best = new Shaped(sites, model, Double.POSITIVE_INFINITY);
    double previous = Double.POSITIVE_INFINITY;
    boolean converged = false;
    for (int i = 0;
        !converged && i < stopping.maxIterations() && (i == 0 || !problem.run().stopIfLate());
        i++) {
      double exponent = exponents.applyAsDouble(i);
      ShapePass.Sums sums = problem.blocks().run(new ShapePass(model, sites, exponent, squared));
      double cost = Arrays.stream(sums.costs()).sum();
      if (cost < best.cost) {
        best = new Shaped(sites, model, cost);
      }
      problem.run().iteration((double) i / stopping.maxIterations(), best.cost);
      double[] next = sites.clone();
      double[][] forms = new double[sums.terms().length][];
      for (int site = 0; site < forms.length; site++) {
        if (moving) {
          WeiszfeldStep.take(
              model,
              sums.terms()[site],
              next,
              site,
              exponent == Double.POSITIVE_INFINITY ? 1.5 : 1);
        }
        forms[site] = form(sums.scatters()[site], model.dimension(), sums.counts()[site]);
      }
      int[] idle =
          IntStream.range(0, forms.length)
              .filter(site -> moving && sums.terms()[site].demand == 0)
              .toArray();
      next = idle.length == 0 ? next : Seeding.refill(problem.summary(), model, next, idle);
      converged =
          hasSettled(previous, cost, problem.isSmall())
              || (moving && i > 1 && model.movement(sites, next) < stopping.tolerance());
      previous = cost;
      sites = next;
      model = withForms(model, DoubleArrays.concat(forms));
    }
    problem.run().log().stop(converged ? StopReason.CONVERGED : StopReason.MAX_ITERATIONS);
    return new Fitted(best.sites, ((Mahalanobis) best.model.metric()).forms(), best.cost);
  }

  /** Whether the cost has almost stopped changing. A small problem can afford more digits. */
  static boolean hasSettled(double previous, double cost, boolean small) {
    return Math.abs(previous - cost) <= (small ? 1e-9 : 1e-5) * cost;
  }

  private static CostModel withForms(CostModel model, double[] forms) {
    return new CostModel(
        new Mahalanobis(model.dimension(), model.metric().scale(), forms), model.tariff());
  }

  /** The inverse of a guarded scatter matrix of this many customers, scaled to determinant 1. */
  static double[] form(double[] scatter, int n, double customers) {
    double trace = DoubleArrays.sum(n, axis -> scatter[axis * (n + 1)]);
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(1.0 / n);
    for (int at = 0; at < scatter.length && trace > 0; at++) {
      matrix.addToEntry(at / n, at % n, customers * scatter[at] / trace);
    }
    EigenDecomposition eigen = new EigenDecomposition(matrix);
    double[] variances = eigen.getRealEigenvalues();
    double least = Arrays.stream(variances).max().orElseThrow() / (MAX_AXIS_RATIO * MAX_AXIS_RATIO);
    double mean =
        Math.exp(Arrays.stream(variances).map(v -> Math.log(Math.max(v, least))).sum() / n);
    double[] inverses = Arrays.stream(variances).map(v -> mean / Math.max(v, least)).toArray();
    return DoubleArrays.concat(
        eigen
            .getV()
            .multiply(MatrixUtils.createRealDiagonalMatrix(inverses))
            .multiply(eigen.getVT())
            .getData());
  }
}
