package org.varignon.solve.papers;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.SharedPass;
import org.varignon.kernel.SiteSums;
import org.varignon.kernel.SoftPass;
import org.varignon.kernel.WeiszfeldPass;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.problem.Problem;
import org.varignon.run.RunContext;
import org.varignon.run.StepState;
import org.varignon.run.Stopping;
import org.varignon.solve.local.Seeding;
import org.varignon.solve.local.WeiszfeldStep;

/**
 * Algorithm 1 of Iyigun and Ben-Israel (2011), and with {@code squared} their method of 2010.
 *
 * <p>It departs from the papers in three ways. A site on a customer takes the step of Vardi and
 * Zhang, where (22b) would leave it there. A site with no customers, or on top of another, is
 * reseeded. And the plan returned is the cheapest one seen, which need not be the last.
 *
 * @param exponent the exponent before the first iteration
 * @param exponentStep what each iteration adds to it
 */
public record GeneralizedWeiszfeld(
    double exponent, double exponentStep, boolean squared, Stopping stopping) {
  /** The exponent of the paper's experiments, and the default. */
  public static final double EXPONENT = 5;

  /** The step of the paper's experiments, and the default. */
  public static final double EXPONENT_STEP = 0.5;

  /** The method that some settings name, with their exponents. */
  public static GeneralizedWeiszfeld of(Settings settings, Stopping stopping) {
    return settings.method() == Method.WEISZFELD_SQUARED
        ? squaredProbabilities(stopping)
        : new GeneralizedWeiszfeld(
            settings.nu().orElse(EXPONENT),
            settings.nuStep().orElse(EXPONENT_STEP),
            false,
            stopping);
  }

  /** The method of 2010: the membership probabilities (9), squared. */
  public static GeneralizedWeiszfeld squaredProbabilities(Stopping stopping) {
    return new GeneralizedWeiszfeld(1, 0, true, stopping);
  }

  /**
   * How one start ended.
   *
   * @param last where its sites stopped
   * @param best the cheapest sites that it saw
   * @param cost their cost under pure assignments
   */
  public record Run(double[] last, double[] best, double cost, int iterations, boolean converged)
      implements Serializable {}

  private record Runs(Run[] runs) implements StepState {
    @Override
    public double[] sites() {
      return cheapest(List.of(runs)).best;
    }
  }

  /** Runs every start to its end. The starts that have not converged share each pass. */
  public List<Run> run(Problem problem, List<double[]> starts) {
    RunContext context = problem.run();
    var step = context.steps().begin("weiszfeld", starts.get(0), Runs.class);
    List<Run> runs = new ArrayList<>();
    starts.forEach(start -> runs.add(new Run(start, start, Double.POSITIVE_INFINITY, 0, false)));
    step.resume().ifPresent(saved -> Collections.copy(runs, List.of(saved.runs)));
    int done = runs.stream().mapToInt(Run::iterations).max().orElse(0);
    while (done < stopping.maxIterations()
        && !runs.stream().allMatch(Run::converged)
        && !context.stopIfLate()) {
      int iteration = ++done;
      int[] active = IntStream.range(0, runs.size()).filter(r -> !runs.get(r).converged).toArray();
      List<SoftPass> passes =
          Arrays.stream(active)
              .mapToObj(r -> pass(problem.model(), runs.get(r).last, iteration, false))
              .toList();
      List<SiteSums> sums = problem.blocks().run(new SharedPass<>(passes));
      for (int g = 0; g < active.length; g++) {
        runs.set(active[g], advance(problem, runs.get(active[g]), sums.get(g)));
      }
      context.iteration((double) done / stopping.maxIterations(), cheapest(runs).cost);
      step.save(new Runs(runs.toArray(Run[]::new)));
    }
    List<WeiszfeldPass> passes =
        runs.stream().map(run -> WeiszfeldPass.nearest(problem.model(), run.last)).toList();
    List<SiteSums> sums = problem.blocks().run(new SharedPass<>(passes));
    for (int r = 0; r < runs.size(); r++) {
      Run run = runs.get(r);
      // The 2010 method has its own objective, which every step lowers, so its last sites stand.
      if (squared || sums.get(r).cost() <= run.cost) {
        runs.set(r, new Run(run.last, run.last, sums.get(r).cost(), run.iterations, run.converged));
      }
    }
    context.log().stop(cheapest(runs).converged ? StopReason.CONVERGED : StopReason.MAX_ITERATIONS);
    return runs;
  }

  /** The method as it goes on after this many iterations. */
  public GeneralizedWeiszfeld after(int iterations) {
    return new GeneralizedWeiszfeld(
        exponent + iterations * exponentStep, exponentStep, squared, stopping);
  }

  /** The pass of an iteration, counted from 1; {@code full} adds what the dual needs. */
  public SoftPass pass(CostModel model, double[] sites, int iteration, boolean full) {
    return new SoftPass(model, sites, exponent + iteration * exponentStep, squared, full);
  }

  /** The run with the least cost; the first of equals. */
  public static Run cheapest(List<Run> runs) {
    return Collections.min(runs, Comparator.comparingDouble(Run::cost));
  }

  private Run advance(Problem problem, Run run, SiteSums sums) {
    double[] next = WeiszfeldStep.takeAll(problem.model(), sums, run.last, 1);
    int[] idle = Seeding.idle(sums, run.last, 0);
    if (idle.length > 0) {
      next = Seeding.refill(problem.summary(), problem.model(), next, idle);
    }
    double moved = problem.model().movement(run.last, next);
    boolean better = sums.nearestCost() < run.cost;
    return new Run(
        next,
        better ? run.last : run.best,
        Math.min(run.cost, sums.nearestCost()),
        run.iterations + 1,
        moved < stopping.tolerance() || moved == 0);
  }
}
