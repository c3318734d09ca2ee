package org.varignon.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.ServiceLevel;
import org.varignon.model.Settings;
import org.varignon.network.TripMetric;
import org.varignon.network.Trips;
import org.varignon.numeric.DoubleArrays;
import org.varignon.result.Bound;
import org.varignon.run.RunContext;
import org.varignon.run.Stopping;
import org.varignon.summary.StopSummary;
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
    int wanted = Summariser.cellsFor(k, Math.max(1, effort(settings)));
    int cells = Math.max(Math.min(wanted, 3_000_000 / model.dimension()), 4 * k);
    boolean continuous = model.metric().isContinuous();
    Totals totals =
        Totals.of(blocks, model.dimension(), continuous ? Summariser.sampleFor(cells) : 0);
    check(totals, model);
    run.progress().report(0.25, Double.NaN);
    Summary summary =
        continuous
            ? Summariser.of(blocks, totals, cells, model.geographic())
            : StopSummary.of(blocks, totals, model.dimension()).cells();
    run.progress()
        .detail("summarise: %,d customers in %,d cells", totals.customers(), summary.size());
    return of(new Problem(blocks, model, summary, totals.customers(), run), totals, settings);
  }

  public static Instance of(Problem problem, Totals totals, Settings settings) {
    CostModel model = problem.model();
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
    List<Place> candidates = Candidates.of(model, constraints, area, problem.run().log());
    List<Place> listed = Stream.concat(standing.stream(), candidates.stream()).toList();
    SiteDomain domain =
        SiteDomain.of(
                embed(model, standing),
                standing.stream().mapToDouble(Place::maxMove).toArray(),
                Candidates.points(model, candidates, Candidates.haveOwnTerms(constraints)),
                model.dimension())
            .within(area);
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
            domain,
            ByPlace.of(0, listed, place -> OptionalDouble.of(place.unitCost() / objective.rate())),
            new ByPlace(0, aboveCheapest),
            Inbound.of(model, settings.costs()));
    Instance instance =
        new Instance(
            problem.with(siteCosts), totals, settings, candidates, domain, limits, objective);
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

  private static void check(Totals totals, CostModel model) {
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
    double dearest =
        totals.demand()
            * TripMetric.tripsOf(model.metric())
                .map(Trips::ceiling)
                .orElseGet(
                    () ->
                        model.cost(
                            model.metric().reducedDistance(totals.low(), 0, totals.high(), 0)));
    if (!(extent(totals) <= LARGEST
        && totals.maxWeight() <= LARGEST
        && totals.maxLoad() <= LARGEST
        && dearest < 1e300)) {
      throw new InvalidInputException(
          "The coordinates or weights are so large that costs would overflow. Rescale them, for example to kilometres and tonnes.");
    }
  }

  /** The working coordinates of the user's places, one after another. */
  public static double[] embed(CostModel model, List<Place> places) {
    places.forEach(place -> PlaceChecks.checkCoordinates(model, place));
    return model.embed(places.stream().map(Place::coordinates).toList());
  }

  private static double effort(Settings settings) {
    return switch (settings.effort()) {
      case QUICK -> 0.2;
      case NORMAL -> 1;
      case THOROUGH -> 8;
    };
  }

  /** The work, as a multiple of normal. */
  public double effort() {
    return effort(settings);
  }

  public CostModel model() {
    return problem.model();
  }

  public RunContext run() {
    return problem.run();
  }

  /** The same instance, for a part of the run. */
  public Instance with(RunContext part) {
    return new Instance(
        problem.with(part), totals, settings, candidates, domain, limits, objective);
  }

  /** The same places, where only the trips to customers count and nothing is limited. */
  public Instance outboundOnly(Effort effort) {
    return new Instance(
        problem.with(SiteCosts.NONE),
        totals,
        settings.withObjective(Aim.COST).withEffort(effort),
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
    return new Instance(problem, totals, settings, candidates, domain, other, objective);
  }

  /**
   * The best sets of {@code k} sites that a checkpoint of another release holds, if any: the
   * cheapest on the summary, and the last, which is the one that may meet the limits.
   */
  public List<double[]> inheritedSites(int k) {
    List<double[]> all = run().steps().inheritedSites(k * model().dimension());
    if (all.isEmpty()) {
      return all;
    }
    Problem cells = problem.onCells(problem.summary().size());
    double[] cheapest =
        Collections.min(
                all.stream().map(sites -> new Placement(sites, cells.cost(sites))).toList(),
                Comparator.comparingDouble(Placement::cost))
            .sites();
    double[] last = all.get(all.size() - 1);
    return Arrays.equals(cheapest, last) ? List.of(last) : List.of(cheapest, last);
  }

  /** A distance that no trip of a best plan exceeds, whatever the limits. */
  public double longestTrip() {
    Metric metric = model().metric();
    return TripMetric.tripsOf(metric)
        .map(Trips::ceiling)
        .orElseGet(
            () -> {
              if (model().geographic()) {
                return 3.2 * metric.scale();
              }
              double[] listed =
                  DoubleArrays.concat(
                      totals.high(),
                      domain.anchors(),
                      domain.candidates(),
                      domain.area().corners(),
                      problem.siteCosts().inbound().suppliers());
              return 2.1
                      * IntStream.range(0, model().count(listed))
                          .mapToDouble(place -> metric.distance(totals.low(), 0, listed, place))
                          .max()
                          .orElseThrow()
                  + Arrays.stream(domain.maxMoves()).max().orElse(0)
                  + Double.MIN_NORMAL;
            });
  }

  /** A lower bound above this proves that no plan meets the limits. */
  public double costCeiling() {
    SiteCosts costs = problem.siteCosts();
    double longest = longestTrip();
    double dearest =
        Math.min(limits.maxDistance(), longest)
            + costs.unitCosts().max()
            + costs.inbound().rate() * longest;
    return (totals.demand() * dearest + costs.fixedCosts().stream().sum()) * (1 + 1e-6);
  }

  /** Whether one more site can always stand idle at no cost but the {@link Objective}'s. */
  public boolean allowsIdleSites() {
    return !limits.hasMinLoad() && problem.siteCosts().fixedCosts().max() == 0;
  }

  /** The candidate on which each site stands, if it is a new one that must. */
  public List<Optional<Place>> candidatesUnder(double[] sites) {
    return Arrays.stream(domain.placeIndices(model(), sites))
        .map(place -> place - domain.existingCount())
        .mapToObj(
            candidate ->
                candidate < 0 ? Optional.<Place>empty() : Optional.of(candidates.get(candidate)))
        .toList();
  }

  /** Whether these sites all stand where they may, but for rounding. */
  public boolean allows(double[] sites) {
    return model().metric().isContinuous()
        ? domain.contains(model(), sites, 1e-9 * problem.typicalDistance(1))
        : domain.containsExactly(model(), sites);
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
    return new InfeasibilityChecks(problem, domain, limits, totals);
  }

  /** Whether new sites may stand at places that are no candidates: anywhere, or on any junction. */
  public boolean hasUnlistedPlaces() {
    return !domain.isDiscrete()
        && settings.constraints().candidates().isEmpty()
        && Candidates.ofTheMetric(model()).isEmpty();
  }

  /** What follows "sites" in a claim, if it is proven only for junctions; otherwise nothing. */
  public String provenWhere() {
    boolean onRoads =
        !model().metric().isContinuous() && (hasUnlistedPlaces() || domain.hasMovableSite());
    return onRoads ? Bound.onJunctions(limits.hasCapacity()) : "";
  }

  /** The stops in the allowed area at which a new site may stand unless there are candidates. */
  public IntStream stopsForNewSites(Trips trips) {
    AllowedArea area = domain.area();
    return Arrays.stream(trips.siteStops())
        .filter(stop -> !area.isLimited() || area.contains(trips.coordinates(stop)));
  }

  /** The most sites that make sense. */
  public int mostSites() {
    long places = limits.hasCapacity() ? totals.customers() : problem.summary().size();
    places =
        Math.min(
            places,
            TripMetric.tripsOf(model().metric())
                .map(trips -> (int) stopsForNewSites(trips).count())
                .orElse(Settings.MAX_K));
    return (int)
        Math.min(
            Settings.MAX_K,
            domain.existingCount() + (hasUnlistedPlaces() ? places : candidates.size()));
  }

  private String nameOfPlace() {
    if (!hasUnlistedPlaces() || model().metric().isContinuous()) {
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
