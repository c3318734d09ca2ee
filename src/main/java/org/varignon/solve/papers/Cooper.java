package org.varignon.solve.papers;

import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.model.StopReason;
import org.varignon.problem.Problem;
import org.varignon.run.RunContext;
import org.varignon.run.Stopping;
import org.varignon.solve.local.Locator;
import org.varignon.solve.local.Seeding;

/**
 * Nearest centre reclassification (Levin and Ben-Israel 2005, Algorithms 1 and 3): assign each
 * customer to its nearest site, locate each site, and repeat until nobody is reassigned and the
 * sites stand still. An empty cluster is refilled at the dearest cell (Remark 4).
 *
 * <p>The paper starts from a random partition, whose centres all lie near the middle of a large
 * data set. This starts from sites.
 */
public record Cooper(Locator locator, Stopping stopping) {
  /** Sites, and their cost with every customer at the nearest. */
  public record Result(double[] sites, double cost) {}

  /** Returns where the alternation ends. */
  public Result run(Problem problem, double[] start) {
    RunContext monitor = problem.monitor();
    int first = monitor.iterations();
    RunContext.Step step = monitor.step("cooper", start);
    double[] sites = step.resume().orElse(start);
    while (true) {
      step.save(sites);
      Assignment assignment = Assignment.nearest(problem.model(), sites);
      SiteSums sums = problem.full(assignment);
      int done = monitor.iterations() - first + 1;
      monitor.iteration((double) done / stopping.maxIterations(), sums.cost());
      if (done >= stopping.maxIterations() || monitor.isPast(1)) {
        monitor.stop(StopReason.MAX_ITERATIONS);
        return new Result(sites, sums.cost());
      }
      monitor.allow(stopping.maxIterations() - done);
      double[] next = locator.locate(problem, assignment, sums);
      int[] idle = Seeding.idle(sums, sites, 0);
      if (idle.length > 0) {
        next = Seeding.refill(problem.summary(), problem.model(), next, idle);
      }
      if (problem.model().movement(sites, next) <= stopping.tolerance()) {
        monitor.stop(monitor.isSpent() ? StopReason.MAX_ITERATIONS : StopReason.CONVERGED);
        return new Result(next, problem.nearest(next).cost());
      }
      sites = next;
    }
  }
}
