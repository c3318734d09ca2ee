package org.varignon.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.varignon.cost.CostModel;
import org.varignon.kernel.SiteSums;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Placement;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.proof.LocationDual;
import org.varignon.run.PlanLog;
import org.varignon.run.Stopping;
import org.varignon.solve.local.Locator;
import org.varignon.solve.local.Refinement;
import org.varignon.solve.local.Seeding;
import org.varignon.solve.papers.Cooper;
import org.varignon.solve.papers.GeneralizedWeiszfeld;
import org.varignon.solve.papers.NewtonBracketing;
import org.varignon.summary.Summary;

/** Runs one of the papers' methods from seeded starts, and keeps the cheapest plan. */
record PublishedMethodSolver(Instance instance) implements Solver {
  private static final long MOST_ITERATED_WHOLE = 500_000;

  @Override
  public Result solve(Sites near, SiteCount count) {
    return bound(iterate(near.points(), count.k()));
  }

  /** Its plan may be poor, so the bound starts from one of its own. */
  @Override
  public Result bound(CheckedPlan solution) {
    return new Result(solution, Solvers.boundFor(instance, solution.sites()));
  }

  /** The starts: the given sites first, if there are any. */
  List<double[]> starts(double[] given, int k, int count) {
    CostModel model = instance.model();
    Summary cells = instance.problem().summary();
    SplittableRandom random = new SplittableRandom(instance.settings().seed());
    List<double[]> starts = new ArrayList<>();
    if (given.length > 0) {
      starts.add(new FreeSolver(instance).startNear(given, k));
    }
    // Few starts can be afforded on many customers, so each is chosen with more care.
    int draws = cells.isExact() ? 1 : 3;
    while (starts.size() < count) {
      double[] sites = Seeding.complete(cells, model, new double[0], k, draws, random);
      // Seeds fall on customers, which can hold them there. Every other start is shaken loose.
      starts.add(
          starts.size() % 2 == 0
              ? sites
              : Seeding.blend(
                  model, sites, Seeding.complete(cells, model, new double[0], k, random), random));
    }
    return starts;
  }

  private CheckedPlan iterate(double[] given, int k) {
    Settings settings = instance.settings();
    Problem problem = instance.problem();
    List<double[]> starts = starts(given, k, settings.starts().orElse(1));
    Stopping stopping =
        instance.stopping(k * (problem.isSmall() ? 1e-7 : 1e-4), problem.isSmall() ? 10_000 : 1000);
    instance.progress().begin("iterate");
    Placement result =
        switch (settings.method()) {
          case WEISZFELD, WEISZFELD_SQUARED ->
              weiszfeld(GeneralizedWeiszfeld.of(settings, stopping), starts);
          case COOPER ->
              alternate(starts, stopping, locator(Locator.weiszfeld(stopping.tolerance()), k));
          case COOPER_NB -> alternate(starts, stopping, locator(new NewtonBracketing(), k));
          case NEAREST_MEAN -> alternate(starts, stopping, Locator.centroids());
          case HYBRID ->
              alternate(starts, stopping, Locator.centroids(), locator(new NewtonBracketing(), k));
          case AUTO -> throw new IllegalStateException("auto is not a published method");
        };
    // The published steps assume a plain distance, and stop short of the corners of other costs.
    boolean finish =
        !instance.model().isPlain()
            && (settings.method() == Method.WEISZFELD
                || settings.method() == Method.WEISZFELD_SQUARED);
    return finish
        ? Refinement.of(instance, instance.domain().sitesAt(instance.model(), result.sites()))
        : CheckedPlan.free(instance.problem(), result);
  }

  private Locator locator(Locator plain, int k) {
    return instance.model().isPlain() ? plain : Refinement.exactLocator(instance.problem(), k, 0);
  }

  /**
   * At a low exponent every customer meets every site, and the shares vary too little within a cell
   * to tell. So on many customers the iteration first settles on the cells, where the best start is
   * chosen, unless the user counts the iterations.
   */
  private Placement weiszfeld(GeneralizedWeiszfeld method, List<double[]> starts) {
    Problem problem = instance.problem();
    if (problem.customers() <= MOST_ITERATED_WHOLE
        || problem.summary().isExact()
        || instance.settings().maxIterations().isPresent()) {
      return onCustomers(method, starts);
    }
    Problem cells = instance.firstOf(2).problem().onCells(problem.summary().size());
    GeneralizedWeiszfeld.Run best = GeneralizedWeiszfeld.cheapest(method.run(cells, starts));
    problem
        .run()
        .log()
        .note(
            String.format(
                Locale.ROOT,
                "Up to its iteration %,d the method ran on %,d cells that stand for the customers. Only later iterations are counted. With --max-iterations, all run on the customers.",
                best.iterations(),
                problem.summary().size()));

    return onCustomers(method.after(best.iterations()), List.of(best.last()));
  }

  private Placement onCustomers(GeneralizedWeiszfeld method, List<double[]> starts) {
    Problem problem = instance.problem();
    GeneralizedWeiszfeld.Run best = GeneralizedWeiszfeld.cheapest(method.run(problem, starts));
    if (instance.settings().bound()
        && instance.model().isPlain()
        && !instance.model().geographic()) {
      SiteSums sums =
          problem.blocks().run(method.pass(instance.model(), best.best(), best.iterations(), true));
      double gap =
          sums.cost() == 0
              ? 0
              : 1 - LocationDual.value(instance.model(), sums, best.best()) / sums.cost();
      BigDecimal percent =
          BigDecimal.valueOf(100 * (gap + 1e-8)).round(new MathContext(2, RoundingMode.UP));
      String sentence =
          "With the last probabilistic assignments held, moving the sites could save at most %s%% of their cost.";
      instance.run().log().note(sentence.formatted(percent.toPlainString()));
    }
    return new Placement(best.best(), best.cost());
  }

  /**
   * Runs Cooper's alternation with each locator in turn, from each start. Only the best start stays
   * in the log.
   */
  private Placement alternate(List<double[]> starts, Stopping stopping, Locator... locators) {
    PlanLog log = instance.run().log();
    int first = log.iterations();
    Placement best = new Placement(starts.get(0), Double.POSITIVE_INFINITY);
    PlanLog.Attempt bestAttempt = log.rewindTo(first);
    for (int s = 0; s < starts.size() && (s == 0 || !instance.run().stopIfLate()); s++) {
      Placement result = new Placement(starts.get(s), Double.POSITIVE_INFINITY);
      for (Locator locator : locators) {
        result = new Cooper(locator, stopping).run(instance.problem(), result.sites());
      }
      PlanLog.Attempt attempt = log.rewindTo(first);
      if (result.cost() < best.cost()) {
        best = result;
        bestAttempt = attempt;
      }
    }
    log.append(bestAttempt);
    return best;
  }
}
