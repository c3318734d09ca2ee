package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CellAssignment;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Flows;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;
import org.varignon.proof.LocationBound;
import org.varignon.result.Bound;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;
import org.varignon.result.Uncovered;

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
  final List<SiteResult> sites = new ArrayList<>();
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
    int[] places = labels.places(instance, found);
    SiteTerms[] terms = limits.terms(instance.problem(), new Sites(assignment.sites(), places));
    checked = instance.check(assignment, places, stats);
    service = ServiceLevels.of(stats, bands).with(uncovered(cells));
    ledger = new Ledger(instance, assignment, places, stats);
    double[] prices = assignment.multipliers();
    for (int site = 0; site < places.length; site++) {
      sites.add(result(site, labels.labels().get(site), terms[site], prices[site]));
    }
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
  private double[] costs() {
    return instance.model().tariff().isPriceList() ? stats.travel() : stats.costs();
  }

  /** The plan's {@code cost}. */
  double cost() {
    return Arrays.stream(costs()).sum();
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

  private SiteResult result(int site, Labels.Label label, SiteTerms terms, double price) {
    CostModel model =
        instance.model().metric().variesBySite() ? assignment.model() : instance.model();
    Metric metric = model.metric();
    double load = stats.demands()[site];
    double[] origin = label.origin();
    double move = origin == null ? 0 : metric.move(model.embed(origin), assignment.sites(), site);
    return new SiteResult(
        label.name(),
        metric.shown(label.coordinates()),
        stats.customers()[site],
        load,
        costs()[site],
        load == 0 ? 0 : stats.travel()[site] / load,
        stats.farthest()[site],
        label.existing(),
        terms.capacity(),
        terms.limitsLoad() ? price : 0,
        origin == null || !metric.isTrip(move) ? null : metric.shown(origin),
        metric.isTrip(move) ? move : 0,
        ledger.account(site, terms),
        "");
  }
}
