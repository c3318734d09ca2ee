package org.varignon.solve.local;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Lp;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Placement;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.Sites;
import org.varignon.run.RunContext;
import org.varignon.run.StepState;
import org.varignon.run.Stopping;
import org.varignon.summary.Summary;

/**
 * Takes sites to the nearest local optimum on all customers, and never to a more expensive plan.
 *
 * <p>It is the generalized Weiszfeld iteration at its limit of pure assignments, over-relaxed and
 * with the heavy-ball momentum of Polyak (1964). A step that raises the cost is taken back and
 * shortened. Then sites are finished with the assignment fixed: exactly on a small problem, and by
 * Kuhn's test on a large one.
 *
 * @param precision the iteration also ends when a step saves less than this share of the cost
 */
public record Refinement(SiteDomain domain, Stopping stopping, double precision) {
  /**
   * The tuning of the refinement.
   *
   * @param momentum the share of the previous step that is added to the next
   * @param manyCustomers from this many on, a step that promises little is not worth a pass
   * @param smallSteps the steps after which a small problem goes on to its exact finish
   * @param leastFinish the finish is skipped unless more iterations than this are left
   * @param heavyShare a place with this share of a site's demand can put a kink in its cost
   */
  private record Tuning(
      double momentum, long manyCustomers, int smallSteps, int leastFinish, double heavyShare) {}

  private static final Tuning TUNING = new Tuning(0.75, 1_000_000, 25, 4, 0.01);

  /**
   * Where the iteration stands.
   *
   * @param previous the sites one step earlier, for the momentum
   * @param stalledSteps how many steps in a row have saved next to nothing
   */
  private record Descent(double[] sites, double[] previous, double relaxation, int stalledSteps)
      implements StepState {}

  /** Takes an instance's free sites to a local optimum, ignoring its limits. */
  public static CheckedPlan of(Instance instance, Sites sites) {
    instance.progress().begin("refine");
    Problem problem = instance.problem().at(sites);
    SiteDomain domain = instance.domain().pinning(sites);
    // The more a pass costs, the more it must save.
    double precision =
        Math.max(1e-6, Math.min(3e-5, 3e-13 * problem.customers())) / problem.budget().effort();
    Placement refined =
        (problem.isSmall()
                ? new Refinement(domain, instance.stopping(0, 5000), 1e-12)
                : new Refinement(domain, instance.stopping(0, 300), precision))
            .run(problem, sites.points());
    return CheckedPlan.unlimited(problem, sites.movedTo(refined.sites()), refined.cost());
  }

  /** Returns the refined sites. */
  public Placement run(Problem problem, double[] start) {
    RunContext run = problem.run().withinPasses(stopping.maxIterations());
    Descended descended = descend(problem.with(run), start);
    Placement result = descended.placement;
    int k = problem.model().count(start);
    boolean needsFinish =
        !isSmooth(problem, k)
            || hasHeavyPlace(problem.summary(), k)
            || problem.siteCosts().inbound().exists();
    if (run.stopIfLate()) {
      return result;
    }
    if (!needsFinish || run.iterationsLeft() <= TUNING.leastFinish) {
      if (!descended.converged) {
        run.stopUnfinished();
      }
      return result;
    }
    // The finish logs one iteration after its locator's.
    Problem rest = problem.with(run.withinPasses(run.iterationsLeft() - 1));
    return run.remember("finish", result.sites(), Placement.class, () -> finish(rest, result));
  }

  private record Descended(Placement placement, boolean converged) {}

  private Descended descend(Problem problem, double[] start) {
    RunContext run = problem.run();
    CostModel model = problem.model();
    int first = run.log().iterations();
    int most =
        problem.isSmall()
            ? Math.min(TUNING.smallSteps, run.iterationsLeft())
            : run.iterationsLeft();
    var step = run.steps().begin("refine", start, Descent.class);
    Descent resumed =
        step.resume().orElse(new Descent(start, start, WeiszfeldStep.OVER_RELAXATION, 0));
    double[] sites = resumed.sites;
    double[] previous = resumed.previous;
    double relaxation = resumed.relaxation;
    int stalledSteps = resumed.stalledSteps;
    SiteSums sums = problem.nearest(sites, Math.max(0, run.log().iterations() - first - 1));
    if (run.log().iterations() == first && most > 0) {
      run.iteration(0, sums.cost());
    }
    boolean still = false;
    while (stalledSteps < 2 && !run.stopIfLate()) {
      double[] trial = propose(problem, sums, sites, previous, relaxation);
      still =
          model.movement(sites, trial) <= stopping.tolerance()
              || promisesLittle(problem, sums, sites);
      if (still || run.log().iterations() - first >= most) {
        break;
      }
      SiteSums tried = problem.nearest(trial, run.log().iterations() - first);
      double saving = sums.cost() - tried.cost();
      stalledSteps = isNegligible(saving, sums.cost()) ? stalledSteps + 1 : 0;
      relaxation = nextRelaxation(relaxation, saving);
      previous = sites;
      if (saving > 0) {
        sites = trial;
        sums = tried;
      }
      run.iteration((run.log().iterations() - first) / 30.0, sums.cost());
      step.save(new Descent(sites, previous, relaxation, stalledSteps));
    }
    run.progress()
        .detail(
            "refine: cost %.9g after %d iterations", sums.cost(), run.log().iterations() - first);
    return new Descended(new Placement(sites, sums.cost()), still || stalledSteps >= 2);
  }

  /**
   * Whether the next step is not worth a pass over very many customers. Where the cost is smooth, a
   * step saves a few times its guaranteed decrease.
   */
  private boolean promisesLittle(Problem problem, SiteSums sums, double[] sites) {
    if (problem.customers() < TUNING.manyCustomers
        || !isSmooth(problem, sums.siteCount())
        || Seeding.idle(sums, sites, domain.existingCount()).length > 0) {
      return false;
    }
    double[] moved = sites.clone();
    double guaranteed = 0;
    for (int site = 0; site < sums.siteCount(); site++) {
      guaranteed +=
          domain.isContinuous(site)
              ? WeiszfeldStep.take(problem.model(), sums.ofSite(site), moved, site, 1)
              : 0;
    }
    return isNegligible(4 * guaranteed, sums.cost());
  }

  /** Whether a change in the cost, up or down, is within the precision. */
  boolean isNegligible(double saving, double cost) {
    return Math.abs(saving) <= precision * cost;
  }

  /** Halves the step after a failure, and doubles it again after a saving. */
  static double nextRelaxation(double relaxation, double saving) {
    return saving > 0 ? Math.min(WeiszfeldStep.OVER_RELAXATION, 2 * relaxation) : relaxation / 2;
  }

  /** The sites to try next: a Weiszfeld step, plus momentum from where they were a step ago. */
  double[] propose(
      Problem problem, SiteSums sums, double[] sites, double[] previous, double relaxation) {
    CostModel model = problem.model();
    double[] trial = sites.clone();
    for (int site = 0; site < sums.siteCount(); site++) {
      if (domain.isContinuous(site)) {
        WeiszfeldSums terms = sums.ofSite(site);
        WeiszfeldStep.take(model, terms, trial, site, relaxation);
        // Momentum speeds up the slow drift of the borders. It is dropped when it points uphill.
        int at = site * model.dimension();
        double agreement = 0;
        for (int axis = 0; axis < model.dimension(); axis++) {
          agreement += terms.negativeGradient[axis] * (sites[at + axis] - previous[at + axis]);
        }
        for (int axis = 0; axis < model.dimension() && agreement > 0; axis++) {
          trial[at + axis] += TUNING.momentum * (sites[at + axis] - previous[at + axis]);
        }
        model.metric().retract(trial, site);
        domain.confine(model, trial, site);
      }
    }
    int[] idle = Seeding.idle(sums, sites, domain.existingCount());
    return idle.length == 0
        ? trial
        : domain.project(model, Seeding.refill(problem.summary(), model, trial, idle));
  }

  private Placement finish(Problem problem, Placement start) {
    RunContext run = problem.run();
    Locator locator = finisher(problem, problem.model().count(start.sites()));
    Assignment assignment = problem.assignment(start.sites());
    SiteSums sums = problem.full(assignment);
    while (true) {
      Assignment next = problem.assignment(locator.locate(problem, assignment, sums));
      if (Arrays.equals(next.sites(), assignment.sites())) {
        break;
      }
      SiteSums tried = problem.full(next);
      double saving = sums.cost() - tried.cost();
      boolean settled = tried.partition() == sums.partition();
      if (saving >= -1e-14 * sums.cost()) {
        assignment = next;
        sums = tried;
      }
      run.iteration(1, sums.cost());
      if (settled || saving <= 10 * precision * sums.cost() || run.isSpent()) {
        break;
      }
    }
    if (run.isSpent()) {
      run.stopUnfinished();
    }
    return new Placement(assignment.sites(), sums.cost());
  }

  /** The locator that finishes the sites. */
  Locator finisher(Problem problem, int k) {
    int fixed = domain.hasMovableSite() ? 0 : domain.existingCount();
    Locator free =
        isSmooth(problem, k) ? new NearestCustomers(fixed) : exactLocator(problem, k, fixed);
    boolean confined = domain.hasMovableSite() || domain.area().isLimited();
    return confined ? free.within(domain) : free;
  }

  /** Whether sites have so many customers that only a heavy one puts a kink in the cost. */
  private static boolean isSmooth(Problem problem, int k) {
    return problem.model().isPlain() && !problem.isSmall() && k > 1;
  }

  /** Whether some cell holds a noticeable share of a site's demand at almost a single point. */
  static boolean hasHeavyPlace(Summary cells, int k) {
    double noticeable = TUNING.heavyShare * Arrays.stream(cells.weights()).sum() / k;
    return IntStream.range(0, cells.size())
        .anyMatch(
            cell ->
                cells.weights()[cell] > noticeable
                    && cells.variance(cell) <= Math.pow(cells.radii()[cell] / 10, 2));
  }

  /** The locator that finds a minimum even where the cost is not differentiable. */
  public static Locator exactLocator(Problem problem, int k, int existingCount) {
    CostModel model = problem.model();
    boolean rectilinear = model.metric() instanceof Lp lp && lp.p() == 1 && model.isLinear();
    return rectilinear ? new WeightedMedians() : MorrisSmoothing.of(problem, k, existingCount);
  }
}
