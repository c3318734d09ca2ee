package org.varignon.engine;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Euclidean;
import org.varignon.cost.LinearTariff;
import org.varignon.method.AdaptiveShapes;
import org.varignon.method.Cooper;
import org.varignon.method.GeneralizedWeiszfeld;
import org.varignon.method.Problem;
import org.varignon.method.Stopping;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.planning.Draft;

/** Solves under Mahalanobis distances, where each site has a shape as well as a place. */
record ShapedMethods(Setup setup) {
  /** Fits the shapes of sites that stay where they are. */
  Draft fit(double[] sites) {
    return draft(AdaptiveShapes.pure(false, stopping()).run(setup.problem().aside(), sites));
  }

  Draft run(double[] given, int k) {
    Settings settings = setup.settings();
    if (settings.method() == Method.AUTO) {
      AdaptiveShapes.Shaped found = explore(given, k);
      setup.monitor().phase("refine");
      return draft(
          AdaptiveShapes.pure(true, stopping())
              .run(setup.problem().with(found.model()), found.sites()));
    }
    setup.monitor().phase("iterate");
    boolean squared = settings.method() == Method.WEISZFELD_SQUARED;
    IntToDoubleFunction exponents =
        i ->
            squared
                ? 1
                : settings.nu().orElse(GeneralizedWeiszfeld.EXPONENT)
                    + (i + 1) * settings.nuStep().orElse(GeneralizedWeiszfeld.EXPONENT_STEP);
    AdaptiveShapes method = new AdaptiveShapes(exponents, squared, true, stopping());
    return draft(
        cheapest(
            new PublishedMethods(setup)
                .starts(given, k, settings.starts().orElse(1)).stream()
                    .map(start -> method.run(setup.problem(), start))));
  }

  /** Tries the Euclidean plan and many random ones on the summary, with round and random shapes. */
  private AdaptiveShapes.Shaped explore(double[] given, int k) {
    CostModel model = setup.model();
    Problem round =
        setup
            .problem()
            .with(new CostModel(new Euclidean(model.dimension(), 1), LinearTariff.INSTANCE));
    AutoMethod euclidean =
        new AutoMethod(Setup.of(round, setup.totals(), setup.settings())).scaled(0.3);
    double[] plan = euclidean.explore(euclidean.startNear(given, k));
    Problem cells = setup.problem().onCells(Math.max(2000, 100 * k));
    int count =
        setup
            .settings()
            .starts()
            .orElse(
                (int) Math.max(2, Math.min(40, 6e5 / (cells.customers() * k)) * setup.effort()));
    List<double[]> starts = new PublishedMethods(setup).starts(plan, k, count);
    AdaptiveShapes soft =
        new AdaptiveShapes(
            i -> i < 15 ? 4 + i : Double.POSITIVE_INFINITY, false, true, new Stopping(0, 80));
    return cheapest(
        IntStream.range(0, count)
            .parallel()
            .mapToObj(
                s -> {
                  CostModel shapes =
                      s == 0
                          ? model
                          : AdaptiveShapes.randomShapes(
                              model, k, new SplittableRandom(setup.settings().seed() + s));
                  return soft.run(cells.aside().with(shapes), s % 3 == 0 ? plan : starts.get(s));
                }));
  }

  private static AdaptiveShapes.Shaped cheapest(Stream<AdaptiveShapes.Shaped> plans) {
    return plans.min(Comparator.comparingDouble(AdaptiveShapes.Shaped::cost)).orElseThrow();
  }

  private Stopping stopping() {
    return setup.stopping(0, 1000);
  }

  private static Draft draft(AdaptiveShapes.Shaped shaped) {
    return Draft.free(shaped.model(), new Cooper.Result(shaped.sites(), shaped.cost()));
  }
}
