package org.varignon.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.FareTariff;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.LocalBlocks;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.proof.FareCheck;
import org.varignon.proof.GlobalBound;
import org.varignon.proof.LocationBound;
import org.varignon.proof.Uncertainty;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.DemandMap;
import org.varignon.result.Diagnostics;
import org.varignon.result.Flow;
import org.varignon.result.Link;
import org.varignon.result.Outcome;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;
import org.varignon.solve.Prover;
import org.varignon.summary.Summary;

/**
 * Measures a finished plan on all customers, at its sites as they are written, and refuses one that
 * misses a limit.
 */
final class PlanEvaluator {
  private static final double[] PERCENTILES = {0.5, 0.75, 0.9, 0.95, 0.99};
  private static final int CURVE_POINTS = 40;

  /** A location gap below this is the rounding of the cost itself. */
  private static final double COST_ROUNDING = 1e-13;

  private final Scenario scenario;
  private final DemandMap demand;
  private final LocalBlocks cells;

  PlanEvaluator(Scenario scenario) {
    this.scenario = scenario;
    Summary summary = scenario.problem().summary();
    Metric metric = scenario.model().metric();
    double[] places = summary.places(metric);
    double[][] coordinates = new double[metric.inputDimension()][summary.size()];
    for (int cell = 0; cell < summary.size(); cell++) {
      double[] place = metric.unembed(places, cell);
      for (int axis = 0; axis < place.length; axis++) {
        coordinates[axis][cell] = place[axis];
      }
    }
    demand = new DemandMap(coordinates, summary.weights(), summary.isExact());
    cells = summary.asBlocks(metric);
  }

  /** The outcome of a plan without links. */
  Outcome of(Assignment solution, Labels labels, Bound bound, @Nullable Baseline baseline) {
    return of(solution, labels, bound, baseline, null);
  }

  /** The outcome of a plan; {@code links} are null unless its sites are linked. */
  Outcome of(
      Assignment solution,
      Labels labels,
      Bound bound,
      @Nullable Baseline baseline,
      @Nullable List<Link> links) {
    scenario.monitor().phase("measure");
    Assignment assignment = labels.apply(solution);
    CostModel model = new CostModel(assignment.model().metric(), scenario.model().tariff());
    Problem problem = scenario.problem().aside().with(model);
    AssignmentStats rough =
        AssignmentStats.of(cells, assignment, LinearTariff.INSTANCE, new double[0], 0);
    double typical =
        rough.cost() / rough.demand()
            + model.distanceAlongAxis(Arrays.stream(problem.summary().radii()).average().orElse(0));
    double[] bands = bands(typical);
    AssignmentStats stats =
        AssignmentStats.of(
            problem.blocks(),
            assignment,
            model.tariff(),
            bands,
            16 * Math.max(rough.maxDistance(), typical) + Double.MIN_NORMAL);
    double[] capacities = scenario.limits().capacities(model, scenario.domain(), solution.sites());
    CandidateSolution checked =
        CandidateSolution.of(
            assignment,
            stats,
            scenario.limits(),
            labels.labels().stream().mapToDouble(label -> capacities[label.site()]).toArray(),
            Arrays.binarySearch(bands, scenario.limits().serviceDistance()));
    if (!checked.isFeasible()) {
      throw scenario.infeasibility().noneFound(checked);
    }
    List<Flow> flows =
        links == null
            ? List.of()
            : links.stream().map(link -> flow(model, assignment.sites(), link)).toList();
    double cost = stats.cost() + flows.stream().mapToDouble(Flow::cost).sum();
    // No trip costs less than a trip of no length.
    boolean floor =
        scenario.settings().bound()
            && cost <= stats.demand() * model.tariff().cost(0) * (1 + 1e-12);
    Bound global =
        floor
            ? Bound.of(Math.min(cost, stats.demand() * model.tariff().cost(0)))
            : atMost(bound, cost);
    boolean alone = assignment.siteCount() == 1 && scenario.domain().isUnlimited();
    Bound location =
        floor || links != null || (alone && global.value() != null)
            ? global
            : locationBound(problem, assignment, stats);
    Double proven = global.value();
    if (proven != null && cost - proven <= GlobalBound.CLOSED * cost) {
      scenario.monitor().closeGap();
    }
    checkFare(problem, assignment);
    Diagnostics diagnostics = Uncertainty.of(problem, assignment.sites());
    double siteCost =
        scenario.settings().constraints().siteCost().orElse(0) * assignment.siteCount();
    return new Outcome(
        sites(labels, assignment, stats, capacities),
        problem.customers(),
        stats.demand(),
        cost,
        siteCost,
        global,
        gap(location, cost),
        service(stats, bands),
        diagnostics,
        baseline,
        flows,
        scenario.monitor().takeHistory(scenario.totals().scalarKernel()),
        assignment,
        demand);
  }

  private Bound locationBound(Problem problem, Assignment assignment, AssignmentStats stats) {
    return scenario.settings().bound()
        ? LocationBound.of(problem, assignment, stats.farthest())
        : Bound.absent(Prover.TURNED_OFF);
  }

  private static Bound atMost(Bound bound, double cost) {
    Double value = bound.value();
    return value == null ? bound : Bound.of(Math.max(0, Math.min(value, cost)));
  }

  private static Bound gap(Bound bound, double cost) {
    Double value = atMost(bound, cost).value();
    return value == null
        ? bound
        : Bound.of(cost - value <= COST_ROUNDING * cost ? 0 : (cost - value) / cost);
  }

  private static Flow flow(CostModel model, double[] sites, Link link) {
    double distance = model.metric().distance(sites, link.from(), sites, link.to());
    return new Flow(
        link.from(),
        link.to(),
        link.weight(),
        distance,
        link.weight() * model.tariff().cost(distance));
  }

  private void checkFare(Problem problem, Assignment assignment) {
    if (problem.model().tariff() instanceof FareTariff tariff) {
      double precision = problem.isSmall() ? 1e-6 : 1e-3;
      double descent =
          FareCheck.steepestDescent(problem, assignment, tariff.fare(), precision * tariff.fare());
      scenario
          .monitor()
          .note(
              descent <= 10 * precision
                  ? "Directional derivatives confirm that no small move of a site lowers the cost."
                  : String.format(
                      Locale.ROOT,
                      "Directional derivatives show that moving a site can still lower the cost, by up to %.2g for each unit of its demand and of distance.",
                      descent));
    }
  }

  /** A few round distances around the typical one, and those of the limits. */
  private double[] bands(double typical) {
    int first = typical > 0 ? (int) Math.round(3 * Math.log10(typical / 4)) : 0;
    DoubleStream round =
        IntStream.range(first, first + 5)
            .mapToDouble(
                step ->
                    BigDecimal.valueOf(new int[] {1, 2, 5}[Math.floorMod(step, 3)])
                        .scaleByPowerOfTen(Math.floorDiv(step, 3))
                        .doubleValue());
    DoubleStream limits =
        DoubleStream.of(scenario.limits().serviceDistance(), scenario.limits().maxDistance())
            .filter(Double::isFinite);
    return DoubleStream.concat(round, limits).sorted().distinct().toArray();
  }

  private static Service service(AssignmentStats stats, double[] bands) {
    double longest = stats.maxDistance();
    double end = Math.min(longest, 1.5 * stats.quantile(0.99));
    return new Service(
        Arrays.stream(stats.travel()).sum() / stats.demand(),
        longest,
        IntStream.range(0, bands.length)
            .mapToObj(
                band ->
                    new Service.Band(bands[band], bands[band] >= longest ? 1 : stats.share(band)))
            .toList(),
        Arrays.stream(PERCENTILES)
            .mapToObj(share -> new Service.Band(stats.quantile(share), share))
            .toList(),
        IntStream.rangeClosed(1, CURVE_POINTS)
            .mapToDouble(i -> end * i / CURVE_POINTS)
            .mapToObj(distance -> new Service.Band(distance, stats.shareWithin(distance)))
            .toList());
  }

  private static List<SiteResult> sites(
      Labels labels, Assignment assignment, AssignmentStats stats, double[] capacities) {
    CostModel model = assignment.model();
    List<SiteResult> sites = new ArrayList<>();
    for (Labels.Label label : labels.labels()) {
      int site = sites.size();
      double load = stats.demands()[site];
      double[] origin = label.origin();
      double move =
          origin == null
              ? 0
              : model.metric().distance(model.embed(List.of(origin)), 0, assignment.sites(), site);
      sites.add(
          new SiteResult(
              label.name(),
              label.coordinates(),
              stats.customers(site),
              load,
              stats.costs()[site],
              load == 0 ? 0 : stats.travel()[site] / load,
              stats.farthest()[site],
              label.existing(),
              capacities[label.site()],
              assignment.prices().length == 0 ? 0 : assignment.prices()[site],
              origin,
              move));
    }
    return sites;
  }
}
