package org.varignon.solve;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Placement;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.run.Stopping;
import org.varignon.solve.papers.AdaptiveShapes;
import org.varignon.solve.papers.GeneralizedWeiszfeld;

/** Solves under Mahalanobis distances, where each site has a shape as well as a place. */
record MahalanobisSolver(Instance instance) implements Solver {
  @Override
  public Result solve(Sites near, SiteCount count) {
    return bound(iterate(near.points(), count.k()));
  }

  @Override
  public Result bound(CheckedPlan solution) {
    return new Prover(instance).prove(solution);
  }

  /** Fits the shapes of sites that stay where they are. */
  @Override
  public CheckedPlan assign(Sites sites) {
    return solution(
        AdaptiveShapes.pure(false, stopping()).run(instance.problem().aside(), sites.points()));
  }

  private CheckedPlan iterate(double[] given, int k) {
    Settings settings = instance.settings();
    if (settings.method() == Method.AUTO) {
      AdaptiveShapes.Shaped found = explore(given, k);
      instance.progress().begin("refine");
      return solution(
          AdaptiveShapes.pure(true, stopping())
              .run(instance.problem().with(found.model()), found.sites()));
    }
    instance.progress().begin("iterate");
    GeneralizedWeiszfeld paper = GeneralizedWeiszfeld.of(settings, stopping());
    AdaptiveShapes method =
        new AdaptiveShapes(i -> paper.after(i + 1).exponent(), paper.squared(), true, stopping());
    List<double[]> starts =
        new PublishedMethodSolver(instance).starts(given, k, settings.starts().orElse(1));
    return solution(cheapest(starts.stream().map(start -> method.run(instance.problem(), start))));
  }

  /** Tries the Euclidean plan and many random ones on the summary, with round and random shapes. */
  private AdaptiveShapes.Shaped explore(double[] given, int k) {
    CostModel model = instance.model();
    Problem round = instance.problem().with(model.plain());
    FreeSolver euclidean =
        new FreeSolver(instance.with(round.with(round.budget().scaled(0.3).firstOf(2))));
    double[] plan = euclidean.explore(euclidean.startNear(given, k));
    Problem cells = instance.problem().onCells(Math.max(2000, 100 * k));
    double affordable = Math.min(40, 6e5 / (cells.customers() * k)) * instance.budget().effort();
    int count = instance.settings().starts().orElse((int) Math.max(2, affordable));
    List<double[]> starts = new PublishedMethodSolver(instance).starts(plan, k, count);
    AdaptiveShapes soft =
        new AdaptiveShapes(
            i -> i < 15 ? 4 + i : Double.POSITIVE_INFINITY, false, true, new Stopping(0, 80));
    IntFunction<AdaptiveShapes.Shaped> attempt =
        s -> {
          SplittableRandom random = new SplittableRandom(instance.settings().seed() + s);
          CostModel shapes = s == 0 ? model : AdaptiveShapes.randomShapes(model, k, random);
          return soft.run(cells.aside().with(shapes), s % 3 == 0 ? plan : starts.get(s));
        };
    return cheapest(IntStream.range(0, count).parallel().mapToObj(attempt));
  }

  private static AdaptiveShapes.Shaped cheapest(Stream<AdaptiveShapes.Shaped> plans) {
    return plans.min(Comparator.comparingDouble(AdaptiveShapes.Shaped::cost)).orElseThrow();
  }

  private Stopping stopping() {
    return instance.stopping(0, 1000);
  }

  private CheckedPlan solution(AdaptiveShapes.Shaped shaped) {
    return CheckedPlan.free(
        instance.problem().with(shaped.model()), new Placement(shaped.sites(), shaped.cost()));
  }
}
