package org.varignon.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.ground.Ground;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.ScenarioBlocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Constraints;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.ServiceLevel;
import org.varignon.model.Settings;
import org.varignon.run.RunContext;
import org.varignon.summary.Summariser;
import org.varignon.summary.Summary;
import org.varignon.text.Quotes;
import org.varignon.zone.AllowedArea;

/** Summarises a run's customers, and puts its settings in working terms. */
public final class InstanceBuilder {
  /** Squares of anything larger overflow. */
  private static final double LARGEST = 1e100;

  private InstanceBuilder() {}

  /** Measures the customers, and builds a summary that suits {@code k}. */
  public static Instance of(
      Blocks blocks, CostModel model, Settings settings, RunContext run, int k) {
    return of(blocks, Map.of(), false, model, settings, run, k);
  }

  /**
   * The same for customers in scenarios, given the factor of each in their order, and whether they
   * all have the same customers.
   */
  public static Instance of(
      Blocks given,
      Map<String, Double> factors,
      boolean sameCustomers,
      CostModel model,
      Settings settings,
      RunContext run,
      int k) {
    run.progress().begin("summarise");
    int wanted = Summariser.cellsFor(k, Math.max(1, run.budget().effort()));
    int cells = Math.max(Math.min(wanted, 3_000_000 / model.dimension()), 4 * k);
    Blocks blocks =
        factors.isEmpty() ? given : new ScenarioBlocks(given, factors, given.customers());
    Ground ground = Ground.of(model);
    Totals totals = ground.totals(blocks, cells);
    check(totals, model, ground, "");
    run.progress().report(0.25, Double.NaN);
    Summary summary = ground.summarise(blocks, totals, cells);
    run.progress()
        .detail("summarise: %,d customers in %,d cells", totals.customers(), summary.size());
    Map<String, Long> sizes = factors.isEmpty() ? Map.of() : ScenarioBlocks.census(given);
    List<Scenario> scenarios = new ArrayList<>();
    factors.forEach(
        (name, factor) -> {
          Blocks own = new ScenarioBlocks(given, Map.of(name, 1.0), sizes.getOrDefault(name, 0L));
          Totals measured = ground.totals(own, cells);
          check(measured, model, ground, " in the scenario " + Quotes.of(name));
          scenarios.add(
              new Scenario(
                  name,
                  factor,
                  sameCustomers,
                  own,
                  measured,
                  ground.summarise(own, measured, cells)));
          run.progress().report(0.5 + 0.5 * scenarios.size() / factors.size(), Double.NaN);
        });
    return of(
        new Problem(blocks, model, summary, totals.customers(), run).across(List.copyOf(scenarios)),
        totals,
        settings);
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
    List<Place> candidates = Candidates.of(model, ground, settings, area, problem.run().log());
    List<Place> listed = Stream.concat(standing.stream(), candidates.stream()).toList();
    SiteDomain domain =
        new SiteDomain(
            Instance.embed(model, standing),
            standing.stream().mapToDouble(Place::maxMove).toArray(),
            Instance.embed(model, candidates),
            candidates.isEmpty() ? area : AllowedArea.EVERYWHERE);
    double none = Double.POSITIVE_INFINITY;
    DoubleUnaryOperator rounded = distance -> totals.withRounding(distance, model.metric().scale());
    Limits limits =
        new Limits(
            Math.min(
                rounded.applyAsDouble(constraints.maxDistance().orElse(none)),
                model.tariff().reach()),
            constraints.serviceLevels().stream()
                .sorted(Comparator.comparingDouble(ServiceLevel::distance))
                .map(band -> new ServiceLevel(band.share(), rounded.applyAsDouble(band.distance())))
                .toList(),
            ByPlace.of(constraints.capacity().orElse(none), listed, Place::capacity),
            ByPlace.of(constraints.minLoad().orElse(0), listed, Place::minLoad),
            ChangeLimits.of(settings),
            Limits.needTrips(settings, ground.reachesAll()));
    Objective objective = Objective.of(settings, standing, candidates);
    double common = constraints.siteCost().orElse(0);
    double[] aboveCheapest = new double[listed.size()];
    for (int place = standing.size(); place < listed.size(); place++) {
      aboveCheapest[place] =
          listed.get(place).fixedCost().orElse(common) / objective.rate() - objective.siteCost();
    }
    SiteCosts siteCosts =
        SiteCosts.of(
            IntStream.range(0, standing.size()).toArray(),
            ByPlace.of(0, listed, place -> OptionalDouble.of(place.unitCost() / objective.rate())),
            new ByPlace(0, aboveCheapest),
            Inbound.of(model, ground, settings.costs()));
    Instance instance =
        new Instance(
            problem.with(siteCosts), ground, totals, settings, listed, domain, limits, objective);
    PlaceChecks.checkTerms(instance);
    return instance.with(
        instance.problem().with(Flows.of(instance)).with(new StartingSites(instance).today()));
  }

  private static void check(Totals totals, CostModel model, Ground ground, String where) {
    if (totals.customers() == 0) {
      throw new InvalidInputException(
          "There are no customers"
              + where
              + ". Check that the input has rows"
              + (where.isEmpty() ? "." : " of it, spelled alike."));
    }
    if (totals.demand() == 0) {
      throw new InvalidInputException(
          "Every customer's weight is 0"
              + where
              + ", so all plans cost the same. Choose another weight column, or --weight-col none.");
    }
    if (totals.load() == 0) {
      throw new InvalidInputException(
          "Every customer's load is 0"
              + where
              + ", so no limit on loads would mean anything. Choose another column with --load-col.");
    }
    double worst =
        totals.demand() * model.counted().tariff().cost(ground.longestTrip(totals, new double[0]));
    if (!(totals.extent() <= LARGEST
        && totals.maxWeight() <= LARGEST
        && totals.maxLoad() <= LARGEST
        && worst < 1e300)) {
      throw new InvalidInputException(
          "The coordinates or weights are so large that costs would overflow. Rescale them, for example to kilometres and tonnes.");
    }
  }
}
