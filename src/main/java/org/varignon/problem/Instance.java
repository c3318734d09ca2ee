package org.varignon.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.ground.Ground;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.ServiceLevel;
import org.varignon.model.Settings;
import org.varignon.numeric.DoubleArrays;
import org.varignon.result.Bound;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.run.RunContext;
import org.varignon.run.Stopping;
import org.varignon.summary.Summariser;
import org.varignon.summary.Summary;
import org.varignon.zone.AllowedArea;

/**
 * A run's customers, summarised, and its settings in working terms.
 *
 * @param candidates the user's candidates, in the order of the domain's
 */
public record Instance(
    Problem problem,
    Ground ground,
    Totals totals,
    Settings settings,
    List<Place> candidates,
    SiteDomain domain,
    Limits limits,
    Objective objective) {
  /** Squares of anything larger overflow. */
  private static final double LARGEST = 1e100;

  /** Measures the customers, and builds a summary that suits {@code k}. */
  public static Instance of(
      Blocks blocks, CostModel model, Settings settings, RunContext run, int k) {
    run.progress().begin("summarise");
    int wanted = Summariser.cellsFor(k, Math.max(1, run.budget().effort()));
    int cells = Math.max(Math.min(wanted, 3_000_000 / model.dimension()), 4 * k);
    Ground ground = Ground.of(model);
    Totals totals = ground.totals(blocks, cells);
    check(totals, model, ground);
    run.progress().report(0.25, Double.NaN);
    Summary summary = ground.summarise(blocks, totals, cells);
    run.progress()
        .detail("summarise: %,d customers in %,d cells", totals.customers(), summary.size());
    return of(new Problem(blocks, model, summary, totals.customers(), run), totals, settings);
  }

  /** The instance of customers that are already summarised. */
  public static Instance of(Problem problem, Totals totals, Settings settings) {
    CostModel model = problem.model();
    Ground ground = Ground.of(model);
    Constraints constraints = settings.constraints();
    List<Place> standing = Candidates.standing(constraints);
    AllowedArea area = AllowedArea.of(constraints, model);
    if (settings.k().orElse(Integer.MAX_VALUE) > constraints.existing().size() && area.isEmpty()) {
      throw new InfeasibleException(
          true,
          "nowhere is allowed: no place is "
              + PlaceChecks.allowedBy(constraints)
              + ". Check the coordinates of the zones, or give wider ones.");
    }
    List<Place> candidates = Candidates.of(model, ground, constraints, area, problem.run().log());
    List<Place> listed = Stream.concat(standing.stream(), candidates.stream()).toList();
    SiteDomain domain =
        new SiteDomain(
            embed(model, standing),
            standing.stream().mapToDouble(Place::maxMove).toArray(),
            embed(model, candidates),
            candidates.isEmpty() ? area : AllowedArea.EVERYWHERE);
    double none = Double.POSITIVE_INFINITY;
    Limits limits =
        new Limits(
            withRounding(constraints.maxDistance().orElse(none), model, totals),
            constraints.serviceLevels().stream()
                .sorted(Comparator.comparingDouble(ServiceLevel::distance))
                .map(
                    band ->
                        new ServiceLevel(
                            band.share(), withRounding(band.distance(), model, totals)))
                .toList(),
            ByPlace.of(constraints.capacity().orElse(none), listed, Place::capacity),
            ByPlace.of(constraints.minLoad().orElse(0), listed, Place::minLoad));
    Objective objective = Objective.of(settings, standing, candidates);
    double[] aboveCheapest =
        IntStream.range(0, listed.size())
            .mapToDouble(
                place ->
                    place < standing.size()
                        ? 0
                        : listed.get(place).fixedCost().orElse(constraints.siteCost().orElse(0))
                                / objective.rate()
                            - objective.siteCost())
            .toArray();
    SiteCosts siteCosts =
        new SiteCosts(
            IntStream.range(0, standing.size()).toArray(),
            ByPlace.of(0, listed, place -> OptionalDouble.of(place.unitCost() / objective.rate())),
            new ByPlace(0, aboveCheapest),
            Inbound.of(model, ground, settings.costs()));
    Instance instance =
        new Instance(
            problem.with(siteCosts),
            ground,
            totals,
            settings,
            candidates,
            domain,
            limits,
            objective);
    PlaceChecks.checkTerms(instance, listed);
    return instance;
  }

  /**
   * A distance with the most that rounding can add to it, so that a customer at 0.4 is within 0.3
   * of a site at 0.1.
   */
  public double withRounding(double distance) {
    return withRounding(distance, model(), totals);
  }

  private static double withRounding(double distance, CostModel model, Totals totals) {
    return distance + 4 * (Math.ulp(distance) + model.metric().scale() * Math.ulp(extent(totals)));
  }

  /** The largest working coordinate of any customer. */
  private static double extent(Totals totals) {
    return DoubleStream.concat(Arrays.stream(totals.low()), Arrays.stream(totals.high()))
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  private static void check(Totals totals, CostModel model, Ground ground) {
    if (totals.customers() == 0) {
      throw new InvalidInputException("There are no customers. Check that the input has rows.");
    }
    if (totals.demand() == 0) {
      throw new InvalidInputException(
          "Every customer's weight is 0, so all plans cost the same. Choose another weight column, or --weight-col none.");
    }
    if (totals.load() == 0) {
      throw new InvalidInputException(
          "Every customer's load is 0, so no limit on loads would mean anything. Choose another column with --load-col.");
    }
    double worst = totals.demand() * model.tariff().cost(ground.longestTrip(totals, new double[0]));
    if (!(extent(totals) <= LARGEST
        && totals.maxWeight() <= LARGEST
        && totals.maxLoad() <= LARGEST
        && worst < 1e300)) {
      throw new InvalidInputException(
          "The coordinates or weights are so large that costs would overflow. Rescale them, for example to kilometres and tonnes.");
    }
  }

  /** The working coordinates of the user's places, one after another. */
  public static double[] embed(CostModel model, List<Place> places) {
    places.forEach(place -> PlaceChecks.checkCoordinates(model, place));
    return model.embed(places.stream().map(Place::coordinates).toList());
  }

  public CostModel model() {
    return problem.model();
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
    return new Instance(other, ground, totals, settings, candidates, domain, limits, objective);
  }

  /** The same instance, with another budget. */
  public Instance with(Budget other) {
    return with(problem.with(other));
  }

  /**
   * The same instance, for side work with a share of the effort that is no part of the plan's
   * history.
   */
  public Instance aside(double effort, Goal goal) {
    return with(problem.aside().with(budget().scaled(effort).atMost(goal)));
  }

  /** The same places, where only the trips to customers count and nothing is limited. */
  public Instance outboundOnly() {
    return new Instance(
        problem.with(SiteCosts.NONE),
        ground,
        totals,
        settings.withObjective(Aim.COST),
        candidates,
        domain,
        Limits.NONE,
        objective);
  }

  /** Whether the solver minimises the cost of the trips to customers, and nothing else. */
  public boolean isOutboundOnly() {
    return settings.objective() == Aim.COST && !problem.siteCosts().any();
  }

  /** The sites that must open, in the order of the domain's anchors. */
  public List<Place> standing() {
    return Candidates.standing(settings.constraints());
  }

  /** The same instance, under other limits. */
  public Instance with(Limits other) {
    return new Instance(problem, ground, totals, settings, candidates, domain, other, objective);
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
    return check(problem.at(sites).assignment(sites.points()), sites.places());
  }

  /** Checks an assignment to sites on these places against the limits, on every customer. */
  public CheckedPlan check(Assignment assignment, int[] places) {
    AssignmentStats stats =
        AssignmentStats.of(
            problem.blocks(), assignment, model().tariff(), limits.bandDistances(), 0);
    return CheckedPlan.of(
        assignment,
        places,
        stats,
        limits,
        limits.terms(problem, new Sites(assignment.sites(), places)));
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
    double longest = longestTrip();
    double highest =
        Math.min(limits.maxDistance(), longest)
            + costs.unitCosts().max()
            + costs.inbound().rate() * longest;
    return (totals.demand() * highest + costs.fixedCosts().stream().sum()) * (1 + 1e-6);
  }

  /** Whether one more site can always stand idle at no cost but the {@link Objective}'s. */
  public boolean allowsIdleSites() {
    return !limits.hasMinLoad() && problem.siteCosts().fixedCosts().max() == 0;
  }

  /** The user's place with this place index, if a site is tied to one. */
  public Optional<Place> place(int index) {
    int existing = domain.existingCount();
    return index == SiteDomain.ANYWHERE
        ? Optional.empty()
        : Optional.of(index < existing ? standing().get(index) : candidates.get(index - existing));
  }

  /**
   * Whether there are finitely many plans of this many sites, so that none can take a small step.
   */
  public boolean isFinite(int k) {
    return ground.hasStops() || domain.isFinite(k);
  }

  /** Whether new sites can stand only on listed places: candidates, or the stops of the ground. */
  public boolean isListed() {
    return domain.isDiscrete() || ground.hasStops();
  }

  /**
   * The user's stopping rule, with these defaults; the tolerance is relative to a typical distance.
   */
  public Stopping stopping(double tolerance, int iterations) {
    double distance =
        settings
            .tolerance()
            .orElseGet(
                () ->
                    tolerance == 0
                        ? 0
                        : tolerance
                            * model()
                                .distanceAlongAxis(problem.lengthScale(settings.k().orElse(1))));
    return new Stopping(distance, settings.maxIterations().orElse(iterations));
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
    places =
        ground.hasStops() && hasUnlistedPlaces()
            ? Math.min(places, ground.stopsIn(domain.area(), new double[0]).count())
            : places;
    return (int)
        Math.min(
            Settings.MAX_K,
            domain.existingCount() + (hasUnlistedPlaces() ? places : candidates.size()));
  }

  private String nameOfPlace() {
    if (!hasUnlistedPlaces() || !ground.hasStops()) {
      return hasUnlistedPlaces() ? "customer place" : "candidate";
    }
    return !limits.hasCapacity() && mostSites() - domain.existingCount() == problem.summary().size()
        ? "snapped customer place"
        : domain.area().isLimited() ? "allowed junction" : "usable junction";
  }

  /** Refuses more sites than there are places for. */
  public void checkRoomFor(int k) {
    if (k > mostSites()) {
      int places = mostSites() - domain.existingCount();
      throw new InvalidInputException(
          "-k is "
              + k
              + ", but there "
              + (places == 1 ? "is only 1 distinct " : "are only " + places + " distinct ")
              + nameOfPlace()
              + (places == 1 ? "" : "s")
              + (domain.existingCount() > 0
                  ? " besides the "
                      + domain.existingCount()
                      + (standing().size() > settings.constraints().existing().size()
                          ? " sites that must open"
                          : " existing sites")
                  : "")
              + ". Give a -k of at most "
              + mostSites()
              + ".");
    }
  }
}
