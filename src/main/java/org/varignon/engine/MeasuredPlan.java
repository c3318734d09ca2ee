package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;
import org.varignon.cost.Tariff;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.SiteSums;
import org.varignon.kernel.WeiszfeldPass;
import org.varignon.model.Aim;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CellAssignment;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Findings;
import org.varignon.problem.Flows;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;
import org.varignon.proof.LocationBound;
import org.varignon.result.Bound;
import org.varignon.result.ScenarioResult;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;
import org.varignon.result.Uncovered;
import org.varignon.text.Quotes;

/** A finished plan, measured on all customers at its sites as they are written. */
final class MeasuredPlan {
  /** With its sites in the order of the labels, exactly where they are written. */
  final Assignment assignment;

  /** With the plan's own metric, for side work. */
  final Problem problem;

  final AssignmentStats stats;
  final CheckedPlan checked;
  final Service service;
  final Ledger ledger;
  final List<SiteResult> sites;

  /** Those that are in several scenarios count once. */
  final long customers;

  final List<ScenarioResult> scenarios = new ArrayList<>();

  /** Whole sentences on the limits that it misses. */
  final List<String> findings = new ArrayList<>();

  private final Labels labels;
  private final int[] places;
  private final Instance instance;

  /** Its full Weiszfeld sums, if the bound on its location needs them. */
  private final @Nullable SiteSums sums;

  /**
   * Measures a plan, whether or not it meets the limits.
   *
   * @param cells the summary, which tells the range of the distances
   */
  MeasuredPlan(Instance instance, LocalBlocks cells, CheckedPlan found, Labels labels) {
    this.instance = instance;
    this.labels = labels;
    instance.progress().begin("measure");
    assignment = labels.apply(found.assignment());
    Tariff tariff = instance.model().tariff();
    CostModel model = new CostModel(assignment.model().metric(), tariff).counted();
    problem = instance.problem().aside().with(model).with(SiteCosts.NONE).with(Flows.NONE);

    Limits limits = instance.limits();
    // Cells have no kinds, so they cannot follow a rule of flows.
    Assignment ofCells =
        assignment.flows().applies() ? Assignment.nearest(model, assignment.sites()) : assignment;
    AssignmentStats rough =
        cells.run(
            AssignmentStats.pass(ofCells, model.tariff(), new double[0], 0, limits.needTrips()));
    double radius = Arrays.stream(problem.summary().radii()).average().orElse(0);
    double typical =
        Arrays.stream(rough.travel()).sum() / rough.demand()
            + (radius == 0 ? 0 : model.distanceAlongAxis(radius));
    // Where far demand goes unserved, the trips that are made are shorter than those of the cells.
    boolean shorter = instance.problem().flows().allowUnserved() && found.maxDistance() > 0;
    double[] bands =
        ServiceLevels.bands(
            shorter ? Math.min(typical, found.maxDistance() / 2) : typical, instance.settings());
    double[] counted = Arrays.stream(bands).map(instance::withRounding).toArray();
    double longest =
        Math.max(
                16 * Math.max(rough.maxDistance(), typical),
                found.lacksTrip() ? 0 : found.maxDistance())
            + Double.MIN_NORMAL;
    var measuring = AssignmentStats.pass(assignment, tariff, counted, longest, limits.needTrips());
    if (instance.settings().bound() && model.isPlain()) {
      WeiszfeldPass summing = new WeiszfeldPass(model, assignment, assignment.sites(), true);
      var both = problem.blocks().run(measuring.and(summing));
      stats = both.first();
      sums = both.second();
    } else {
      stats = problem.blocks().run(measuring);
      sums = null;
    }
    places = labels.places(instance, found);
    checked = instance.check(assignment, places, stats);
    service = ServiceLevels.of(stats, bands).with(uncovered(cells));
    ledger = new Ledger(instance, assignment, places, stats);

    for (Scenario one : instance.scenarios().all()) {
      measure(
          one,
          one.blocks()
              .run(
                  AssignmentStats.pass(
                      assignment.in(one.name()), tariff, counted, longest, limits.needTrips())),
          bands);
    }
    boolean recur = !scenarios.isEmpty() && instance.scenarios().leading().sharesCustomers();
    long[] counts =
        recur
            ? leading().sites().stream().mapToLong(SiteResult::customers).toArray()
            : stats.customers();
    customers = recur ? leading().customers() : problem.customers();
    sites =
        scenarios.isEmpty()
            ? results(assignment, stats, ledger, counts, loads(stats))
            : atPeak(counts);
    if (!instance.scenarios().areApart()) {
      findings.addAll(new Findings(limits, sites, stats).sentences());
    }
  }

  private ScenarioResult leading() {
    return scenarios.get(instance.scenarios().all().indexOf(instance.scenarios().leading()));
  }

  private void measure(Scenario one, AssignmentStats own, double[] bands) {
    Instance alone = instance.in(one);
    Assignment rule = assignment.in(one.name());
    Ledger money = new Ledger(alone, rule, places, own);
    List<SiteResult> results = results(rule, own, money, own.customers(), loads(own));
    scenarios.add(
        new ScenarioResult(
            one.name(),
            one.factor(),
            one.totals().customers(),
            own.demand(),
            Arrays.stream(costs(own)).sum(),
            money.spending(
                own.cost(),
                instance
                    .today()
                    .departure(instance.model(), new Sites(rule.sites(), places), own)
                    .money()),
            ServiceLevels.of(own, bands),
            results));
    if (instance.scenarios().areApart()) {
      new Findings(instance.limits(), results, own)
          .sentences()
          .forEach(
              sentence ->
                  findings.add("In the scenario " + Quotes.of(one.name()) + ": " + sentence));
    }
  }

  /** The sites' loads; NaN where those are just their demands. */
  private double[] loads(AssignmentStats own) {
    return Arrays.stream(own.loads())
        .map(load -> instance.totals().hasLoads() ? load : Double.NaN)
        .toArray();
  }

  /** The sites, each with its greatest load in any scenario, which is what it must hold. */
  private List<SiteResult> atPeak(long[] counts) {
    List<ScenarioResult> fullest =
        IntStream.range(0, places.length)
            .mapToObj(
                site ->
                    Collections.max(
                        scenarios,
                        Comparator.comparingDouble(one -> one.sites().get(site).totalLoad())))
            .toList();
    double[] loads =
        DoubleArrays.tabulate(
            places.length, site -> fullest.get(site).sites().get(site).totalLoad());
    List<SiteResult> results = results(assignment, stats, ledger, counts, loads);
    return IntStream.range(0, places.length)
        .mapToObj(site -> results.get(site).fullestIn(fullest.get(site).name()))
        .toList();
  }

  private Uncovered uncovered(LocalBlocks cells) {
    if (instance.objective().aim() != Aim.COVERAGE) {
      return Uncovered.NONE;
    }
    double within = instance.withRounding(instance.objective().within());
    double[] reduced =
        CellAssignment.of(cells, problem.summary().size(), assignment.except(Exceptions.NONE))
            .reducedDistances();
    BitSet points = new BitSet();
    for (int cell = 0; cell < reduced.length; cell++) {
      points.set(cell, assignment.model().metric().distance(reduced[cell]) > within);
    }
    return new Uncovered(AssignmentStats.beyond(problem.blocks(), assignment, within), points);
  }

  /** What each site adds to the plan's {@code cost}, which under a price list counts distance. */
  private double[] costs(AssignmentStats own) {
    return instance.model().tariff().isPriceList() ? own.travel() : own.costs();
  }

  /** The plan's {@code cost}. */
  double cost() {
    return Arrays.stream(costs(stats)).sum();
  }

  /** The share of demand within the distance that coverage counts. */
  double covered() {
    double[] within = instance.settings().within().stream().map(instance::withRounding).toArray();
    return Arrays.stream(stats.shares(within)).sum();
  }

  /** The least that these customers could cost if only their sites moved. */
  Bound locationBound() {
    if (instance.model().tariff().isPriceList()) {
      return Bound.absent("a price list, and not distance, decides what trips cost");
    }
    if (sums != null) {
      return LocationBound.ofPlain(problem, assignment, stats.farthest(), sums);
    }
    if (instance.settings().bound() && assignment.flows().applies()) {
      return Bound.absent("with flows it is proven only for plain distance");
    }
    return instance.settings().bound()
        ? LocationBound.of(problem, assignment, stats.farthest())
        : Bound.TURNED_OFF;
  }

  private List<SiteResult> results(
      Assignment rule, AssignmentStats own, Ledger money, long[] counts, double[] loads) {
    CostModel model = instance.model().metric().variesBySite() ? rule.model() : instance.model();
    Metric metric = model.metric();
    SiteTerms[] terms =
        instance.limits().terms(instance.problem(), new Sites(rule.sites(), places));
    double[] prices = rule.multipliers();
    List<SiteResult> results = new ArrayList<>();
    for (Labels.Label label : labels.labels()) {
      int site = results.size();
      double demand = own.demands()[site];
      double[] origin = label.origin();
      double move = origin == null ? 0 : metric.move(model.embed(origin), rule.sites(), site);
      results.add(
          new SiteResult(
              label.name(),
              metric.shown(label.coordinates()),
              counts[site],
              demand,
              costs(own)[site],
              demand == 0 ? 0 : own.travel()[site] / demand,
              own.farthest()[site],
              label.existing(),
              terms[site].capacity(),
              terms[site].limitsLoad() ? prices[site] : 0,
              origin == null || !metric.isTrip(move) ? null : metric.shown(origin),
              metric.isTrip(move) ? move : 0,
              money.account(site, terms[site], loads[site]),
              "",
              ""));
    }
    return results;
  }
}
