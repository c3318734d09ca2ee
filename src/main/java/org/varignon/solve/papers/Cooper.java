package org.varignon.solve.papers;

import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.model.StopReason;
import org.varignon.problem.Placement;
import org.varignon.problem.Problem;
import org.varignon.run.RunContext;
import org.varignon.run.Stopping;
import org.varignon.solve.local.Locator;
import org.varignon.solve.local.Seeding;

/**
 * Nearest centre reclassification (Levin and Ben-Israel 2005, Algorithms 1 and 3): assign each
 * customer to its nearest site, locate each site, and repeat until nobody is reassigned and the
 * sites stand still. An empty cluster is refilled at the most expensive cell (Remark 4).
 *
 * <p>The paper starts from a random partition, whose centres all lie near the middle of a large
 * data set. This starts from sites.
 */
public record Cooper(Locator locator, Stopping stopping) {

  /** Returns where the alternation ends. */
  public Placement run(Problem problem, double[] start) {
    RunContext run = problem.run();
    int first = run.log().iterations();
    int left = run.iterationsLeft();
    var step = run.steps().begin("cooper", start, Placement.class);
    double[] sites = step.resume().map(Placement::sites).orElse(start);
    int most = Math.min(stopping.maxIterations(), left);
    while (true) {
      step.save(new Placement(sites, Double.NaN));
      Assignment assignment = Assignment.nearest(problem.model(), sites);
      SiteSums sums = problem.full(assignment);
      int done = run.log().iterations() - first + 1;
      if (done <= most) {
        run.iteration((double) done / most, sums.cost());
      }
      if (done >= most || run.stopIfLate()) {
        run.log().stop(StopReason.MAX_ITERATIONS);
        return new Placement(sites, sums.cost());
      }
      RunContext rest = run.withinPasses(most - done);
      double[] next = locator.locate(problem.with(rest), assignment, sums);
      int[] idle = Seeding.idle(sums, sites, 0);
      if (idle.length > 0) {
        next = Seeding.refill(problem.summary(), problem.model(), next, idle);
      }
      if (problem.model().movement(sites, next) <= stopping.tolerance()) {
        if (rest.isSpent()) {
          run.stopUnfinished();
        } else {
          run.log().stop(StopReason.CONVERGED);
        }
        return new Placement(next, problem.nearest(next).cost());
      }
      sites = next;
    }
  }
}
