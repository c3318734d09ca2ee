package org.varignon.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.cost.Tariff;
import org.varignon.ground.Ground;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Totals;
import org.varignon.model.Aim;
import org.varignon.model.Effort;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.network.CostMatrix;
import org.varignon.numeric.DoubleArrays;
import org.varignon.result.Bound;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.run.PhaseProgress;
import org.varignon.run.RunContext;
import org.varignon.run.Stopping;

/**
 * A run's customers, summarised, and its settings in working terms.
 *
 * @param listed the user's places by place index: those that must open, then the candidates
 */
public record Instance(
    Problem problem,
    Ground ground,
    Totals totals,
    Settings settings,
    List<Place> listed,
    SiteDomain domain,
    Limits limits,
    Objective objective) {

  /**
   * A distance with the most that rounding can add to it, so that a customer at 0.4 is within 0.3
   * of a site at 0.1.
   */
  public double withRounding(double distance) {
    return totals.withRounding(distance, model().metric().scale());
  }

  /** The working coordinates of the user's places, one after another. */
  public static double[] embed(CostModel model, List<Place> places) {
    places.forEach(place -> PlaceChecks.checkCoordinates(model, place));
    return model.embed(places.stream().map(Place::coordinates).toList());
  }

  public CostModel model() {
    return problem.model();
  }

  public PhaseProgress progress() {
    return run().progress();
  }

  public RunContext run() {
    return problem.run();
  }

  /** The time and effort that solving it may take. */
  public Budget budget() {
    return problem.budget();
  }

  /** The same places and limits, for another view of the customers or another part of the run. */
  public Instance with(Problem other) {
    return new Instance(other, ground, totals, settings, listed, domain, limits, objective);
  }

  /** The same instance, with another budget. */
  public Instance with(Budget other) {
    return with(problem.with(other));
  }

  /** The same places and limits, for the customers of one scenario alone. */
  public Instance in(Scenario one) {
    return new Instance(
        problem.in(one), ground, one.totals(), settings, listed, domain, limits, objective);
  }

  /** Its scenarios, each of which must meet the limits by itself. */
  public Scenarios scenarios() {
    return new Scenarios(this);
  }

  /**
   * The same instance, for side work with a share of the effort that is no part of the plan's
   * history.
   */
  public Instance aside(double effort, Goal goal) {
    return with(problem.aside().with(budget().scaled(effort).atMost(goal)));
  }

  /** The same instance, for the first of several steps that share the time which is left. */
  public Instance firstOf(double steps) {
    return with(budget().firstOf(steps));
  }

  /** The same places, where only the trips to customers count and nothing is limited. */
  public Instance outboundOnly() {
    CostModel counted = model().counted();
    return new Instance(
        problem
            .with(counted)
            .with(SiteCosts.NONE)
            .with(Today.NONE)
            .with(problem.flows().ofTrips(counted)),
        ground,
        totals,
        settings.withObjective(Aim.COST),
        listed,
        domain,
        limits.lifted(),
        objective);
  }

  /** The network that runs today. */
  public Today today() {
    return problem.today();
  }

  /**
   * Whether it starts from an earlier plan with so many customers that small steps are tried first.
   */
  public boolean resumes() {
    return today().isPlan()
        && !problem.isSmall()
        && !isListed()
        && settings.objective() == Aim.COST
        && settings.method() == Method.AUTO
        && settings.effort() != Effort.THOROUGH;
  }

  /** The same instance, where change has other costs and limits. */
  public Instance with(Today other) {
    return with(problem.with(other)).with(limits.with(other.terms().limits()));
  }

  /** Whether the solver minimises the cost of the trips to customers, and nothing else. */
  public boolean isOutboundOnly() {
    return settings.objective() == Aim.COST
        && !problem.siteCosts().any()
        && !today().charges()
        && !pricesFlows();
  }

  /** Whether money is paid for unserved demand, or by a price list. */
  public boolean pricesFlows() {
    return problem.flows().allowUnserved() || model().tariff().isPriceList();
  }

  /** Whether it has terms that only the search among listed places knows. */
  public boolean needsListedPlaces() {
    return problem.siteCosts().inbound().hasTerms()
        || (problem.flows().apply() && !model().isLinear());
  }

  /**
   * Whether the solver's bound for this many sites is one on those trips. Only among finitely many
   * plans does it count the cost of change.
   */
  public boolean boundsOutbound(int k) {
    return (isFinite(k) ? this : with(Today.NONE)).isOutboundOnly();
  }

  /** The sites that must open, in the order of the domain's anchors. */
  public List<Place> standing() {
    return listed.subList(0, domain.existingCount());
  }

  /** The candidates that may open. */
  public List<Place> candidates() {
    return listed.subList(domain.existingCount(), listed.size());
  }

  /** Whether any of the user's places has a fixed cost of its own. */
  public boolean hasFixedCosts() {
    return listed.stream().anyMatch(place -> place.fixedCost().isPresent());
  }

  /** The same instance, under other limits. */
  public Instance with(Limits other) {
    return new Instance(problem, ground, totals, settings, listed, domain, other, objective);
  }

  /**
   * The best sets of sites that a checkpoint of another release holds, if any: the cheapest on the
   * summary, and the last, which is the one that may meet the limits.
   */
  public List<Sites> inheritedSites(SiteCount count) {
    List<Sites> all =
        run().steps().inheritedSites().stream()
            .map(points -> domain.snap(model(), domain.sitesAt(model(), points)))
            .filter(sites -> count.nearestTo(sites.count()) == sites.count())
            .toList();
    if (all.isEmpty()) {
      return all;
    }
    Instance cells = with(problem.onCells(problem.summary().size())).with(Limits.NONE);
    CheckedPlan cheapest =
        all.stream()
            .map(cells::atCheapest)
            .min(Comparator.comparingDouble(objective::value))
            .orElseThrow();
    Sites last = all.get(all.size() - 1);
    return Arrays.equals(cheapest.sites().points(), last.points())
        ? List.of(last)
        : List.of(cheapest.sites(), last);
  }

  /** Sends each customer to the site of least landed cost, and checks that against the limits. */
  public CheckedPlan atCheapest(Sites sites) {
    Problem there = problem.flows().apply() ? routed(sites, false) : problem.at(sites);
    Assignment cheapest = there.assignment(sites.points());
    return check(cheapest.with(cheapest.flows().within(limits.maxDistance())), sites.places());
  }

  /**
   * The problem at some sites under {@link Flows}, in which each customer knows the trips from its
   * nearest few.
   *
   * @param deep whether to list as many as there is room for. So it does where the cheapest site
   *     may be a far one
   */
  public Problem routed(Sites sites, boolean deep) {
    int[] depths = ground.listDepths(sites.count(), problem.customers());
    boolean far = deep || model().tariff().isPriceList() || today().assigned();
    return problem.at(sites).routed(sites, depths[far ? depths.length - 1 : 0]);
  }

  /** Checks an assignment to sites on these places against the limits, on every customer. */
  public CheckedPlan check(Assignment assignment, int[] places) {
    if (scenarios().areApart()) {
      return scenarios().check(assignment, places);
    }
    AssignmentStats stats =
        problem
            .blocks()
            .run(
                AssignmentStats.pass(
                    assignment, model().tariff(), limits.bandDistances(), 0, limits.needTrips()));
    CheckedPlan plan = check(assignment, places, stats);
    // Demand without a site counts as farther than any trip, or leaving it out would pay.
    return limits.needTrips()
        ? plan
        : plan.costing(plan.cost() + stats.unserved() * model().tariff().cost(2 * longestTrip()));
  }

  /** The same, from statistics that were taken with at least the limits' bands. */
  public CheckedPlan check(Assignment assignment, int[] places, AssignmentStats stats) {
    if (scenarios().areApart()) {
      return scenarios().check(assignment, places);
    }
    Sites sites = new Sites(assignment.sites(), places);
    CheckedPlan plan =
        CheckedPlan.of(
            assignment,
            places,
            stats,
            limits,
            limits.terms(problem, sites),
            today().departure(model(), sites, stats));
    return problem.flows().apply() ? plan.withFlows(problem, stats) : plan;
  }

  /** A distance that no trip of a best plan exceeds, whatever the limits. */
  public double longestTrip() {
    double[] points =
        DoubleArrays.concat(
            domain.anchors(),
            domain.candidates(),
            domain.area().corners(),
            problem.siteCosts().inbound().suppliers());
    return ground.longestTrip(totals, points) + Arrays.stream(domain.maxMoves()).max().orElse(0);
  }

  /** A lower bound above this proves that no plan meets the limits. */
  public double costCeiling() {
    SiteCosts costs = problem.siteCosts();
    SupplierTerms suppliers = problem.suppliers();
    Flows flows = problem.flows();
    double longest = longestTrip();
    double served =
        dearestTrip()
            + costs.unitCosts().max()
            + costs.inbound().rate() * longest
            + Arrays.stream(suppliers.unitCosts()).max().orElse(0);
    double highest = flows.allowUnserved() ? Math.max(served, flows.unservedCost()) : served;
    return (totals.demand() * highest
            + costs.fixedCosts().stream().sum()
            + Arrays.stream(suppliers.fixedCosts()).sum()
            + today().mostCost(totals.demand()))
        * (1 + 1e-6);
  }

  /** No allowed trip of a best plan costs more than this for a unit of demand. */
  public double dearestTrip() {
    Tariff tariff = model().tariff();
    double longest = Math.min(limits.maxDistance(), longestTrip());
    return problem.flows().apply()
        ? tariff.mostUpTo(Math.min(longest, tariff.reach()))
            + problem.rates().map(CostMatrix::ceiling).orElse(0.0) / objective.rate()
        : longest;
  }

  /** Whether one more site can always stand idle at no cost but the {@link Objective}'s. */
  public boolean allowsIdleSites() {
    return !limits.hasMinLoad() && problem.siteCosts().fixedCosts().max() == 0 && !today().counts();
  }

  /** The user's place with this place index, if a site is tied to one. */
  public Optional<Place> place(int index) {
    return SiteDomain.isUnlisted(index) ? Optional.empty() : Optional.of(listed.get(index));
  }

  /**
   * Whether there are finitely many plans of this many sites, so that none can take a small step.
   */
  public boolean isFinite(int k) {
    return ground.hasStops() || needsNoOtherPlaces(k);
  }

  /**
   * Whether every plan of this many sites stands on the user's own places, which today's are too.
   */
  public boolean needsNoOtherPlaces(int k) {
    return domain.isFinite(k) || limits.changes().sites() <= today().count() - k;
  }

  /** Whether new sites can stand only on listed places: candidates, or the stops of the ground. */
  public boolean isListed() {
    return domain.isDiscrete() || ground.hasStops();
  }

  /**
   * The user's stopping rule, with these defaults; the tolerance is relative to a typical distance.
   */
  public Stopping stopping(double tolerance, int iterations) {
    double typical =
        tolerance == 0 ? 0 : model().distanceAlongAxis(problem.lengthScale(settings.k().orElse(1)));
    return new Stopping(
        settings.tolerance().orElse(tolerance * typical),
        settings.maxIterations().orElse(iterations));
  }

  public InfeasibilityChecks infeasibility() {
    return new InfeasibilityChecks(problem, ground, domain, limits, totals);
  }

  /** Whether new sites may stand at places that are no candidates: anywhere, or on any junction. */
  public boolean hasUnlistedPlaces() {
    return !domain.isDiscrete()
        && settings.constraints().candidates().isEmpty()
        && ground.namedPlaces().isEmpty();
  }

  /** What follows "sites" in a claim, if it is proven only for junctions; otherwise nothing. */
  public String provenWhere() {
    boolean onRoads = ground.hasStops() && (hasUnlistedPlaces() || domain.hasMovableSite());
    return onRoads ? Bound.onJunctions(limits.hasCapacity()) : "";
  }

  /** The most sites that make sense. */
  public int mostSites() {
    long places = limits.hasCapacity() ? totals.customers() : problem.summary().size();
    if (problem.flows().split() && limits.capacities().anywhere() > 0) {
      // A customer that is split may fill many sites.
      places += (long) Math.min(Settings.MAX_K, totals.load() / limits.capacities().anywhere());
    }
    places =
        ground.hasStops() && hasUnlistedPlaces()
            ? Math.min(places, ground.stopsIn(domain.area(), new double[0]).count())
            : places;
    return (int)
        Math.min(
            Settings.MAX_K,
            hasUnlistedPlaces()
                ? domain.existingCount() + places
                : problem.flows().roomAmong(listed.size()));
  }
}
