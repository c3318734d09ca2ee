package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.cost.CostModel;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.RunningNetwork;
import org.varignon.fixture.RunningNetwork.Reckoned;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.InfeasibleException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.Candidates;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.solve.Solver;
import org.varignon.solve.Solvers;

/** Plans for a network that runs, against enumeration and an independent reckoning. */
class ChangeTest {
  private static final int CUSTOMERS = 6;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 60));
  }

  /** Some of the costs and limits, each drawn by itself. */
  private static Settings drawTerms(Random random, Constraints places, double demand) {
    Constraints limits =
        random.nextInt(6) == 0 ? places.withMaxDistance(random.nextDouble(5, 9)) : places;
    limits = random.nextInt(6) == 0 ? limits.withService(0.6, random.nextDouble(3, 6)) : limits;
    limits =
        random.nextInt(3) == 0
            ? limits.withCapacity(demand * random.nextDouble(0.45, 0.8))
            : limits;
    limits = random.nextInt(8) == 0 ? limits.withMinLoad(demand / 10) : limits;
    Settings settings =
        Settings.defaults()
            .withConstraints(limits)
            .withCosts(Costs.defaults().withRate(random.nextDouble(0.5, 2)));
    settings = random.nextBoolean() ? settings.withSwitchCost(random.nextDouble(4)) : settings;
    settings =
        random.nextBoolean() ? settings.withMaxReassigned(random.nextInt(7) / 10.0) : settings;
    return random.nextBoolean() ? settings.withMaxChanges(random.nextInt(4)) : settings;
  }

  private static RunningNetwork amongCandidates(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    PointInstance customers = PointInstance.random(seed, CUSTOMERS, 2);
    List<Place> places = new ArrayList<>();
    for (int at = 0; at < 5; at++) {
      // A trip of no length must still count as a change of site.
      Place place =
          Place.of(
                  "S" + at,
                  random.nextBoolean()
                      ? customers.points()[at]
                      : random.doubles(2, 0, 10).toArray())
              .withFixedCost(random.nextDouble(1, 15));
      place =
          random.nextBoolean()
              ? place.withOpeningCost(random.nextDouble(8)).withClosingCost(random.nextDouble(25))
              : place;
      places.add(
          place
              .withUnitCost(random.nextInt(4) == 0 ? random.nextDouble(2) : 0)
              .withRequired(random.nextInt(15) == 0));
    }
    int today = random.nextInt(1, 4);
    List<Place> start =
        places.subList(0, today).stream()
            .map(
                place ->
                    Place.of(place.name(), place.coordinates())
                        .withClosingCost(place.closingCost().orElse(0)))
            .toList();
    // The first of today's sites may have to stay, or be no candidate.
    int first = random.nextInt(6);
    Constraints listed =
        Constraints.none()
            .withCandidates(places.subList(first < 2 ? 1 : 0, 5))
            .withExisting(places.subList(0, first == 0 ? 1 : 0));
    Settings settings = drawTerms(random, listed, customers.demand()).withStart(start);
    int standing = Candidates.standing(listed).size();
    return new RunningNetwork(
        customers,
        random.ints(CUSTOMERS, -1, today).toArray(),
        random.nextBoolean() ? settings.withK(Math.max(standing, random.nextInt(1, 4))) : settings);
  }

  private static double optimumAmongCandidates(RunningNetwork network) {
    Constraints limits = network.settings().constraints();
    List<Place> candidates = limits.candidates();
    double least = Double.POSITIVE_INFINITY;
    for (int set = 0; set < 1 << candidates.size(); set++) {
      BitSet chosen = BitSet.valueOf(new long[] {set});
      List<Place> open =
          Stream.concat(limits.existing().stream(), chosen.stream().mapToObj(candidates::get))
              .toList();
      if (open.size() == network.settings().k().orElse(open.size())
          && open.containsAll(candidates.stream().filter(Place::required).toList())) {
        least = Math.min(least, network.leastCostAt(open));
      }
    }
    return least;
  }

  /** The plan's own figures are those of its sites and its assignment, which meet the limits. */
  static void assertReckoned(RunningNetwork network, Outcome plan) {
    Reckoned reckoned = network.reckon(plan);
    assertThat(reckoned.meetsLimits()).isTrue();
    assertThat(plan.totalCost()).isCloseTo(reckoned.cost(), within(1e-9 * reckoned.cost()));
    assertThat(plan.reassignedShare().orElseThrow()).isCloseTo(reckoned.reassigned(), within(1e-9));
    assertThat(
            plan.baseline().changes().sites().stream()
                .filter(change -> change.kind() != Changes.Kind.STAYS))
        .hasSize(reckoned.changes());
    assertThat(
            plan.siteResults().stream().mapToDouble(site -> site.account().totalCost()).sum()
                + plan.changeCost())
        .isCloseTo(plan.totalCost(), within(1e-9 * reckoned.cost()));
    assertThat(plan.objectiveGap()).isPresent();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void amongCandidatesThePlanIsOptimalAndNoBoundIsAboveTheOptimum(int seed) {
    RunningNetwork network = amongCandidates(seed);
    double optimum = optimumAmongCandidates(network);
    if (Double.isInfinite(optimum)) {
      assertThatThrownBy(network::solve).isInstanceOf(InfeasibleException.class);
      return;
    }
    Outcome plan = network.solve();
    assertReckoned(network, plan);
    assertThat(plan.totalCost()).isCloseTo(optimum, within(1e-4 * optimum));
    assertThat(plan.objectiveGap().getAsDouble()).isLessThan(0.02);
  }

  /**
   * The solver's own bound, before it is cut back to the plan's cost, with too little effort to
   * close the gap.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void aHurriedBoundAmongCandidatesIsNotAboveTheOptimum(int seed) {
    RunningNetwork drawn = amongCandidates(seed + 1000);
    int k =
        drawn
            .settings()
            .k()
            .orElse(Math.max(2, Candidates.standing(drawn.settings().constraints()).size()));
    RunningNetwork network = drawn.with(drawn.settings().withK(k));
    CostModel model = network.customers().model(network.settings().costs());
    Blocks blocks =
        LocalBlocks.pack(
            List.of(network.customers().batch(network.segments())).iterator(), model.metric());
    Instance instance =
        InstanceBuilder.of(blocks, model, network.settings(), PointInstance.silentRun(), k);
    Solver.Result result =
        Solvers.of(instance.with(instance.budget().scaled(0.01)))
            .solve(Sites.NONE, SiteCount.exactly(k));
    assertThat(
            instance.objective().rate()
                * (result.bound().value() + instance.objective().fixedCost(k)))
        .isLessThanOrEqualTo(optimumAmongCandidates(network) * (1 + 1e-9));
  }

  /**
   * Free sites may stand at today's places and at the customers', so the best of those plans is a
   * ceiling.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void freeSitesDoAsWellAsAnyPlanOnTheCustomersPlaces(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    PointInstance customers = PointInstance.random(seed, 5, 2);
    List<Place> start =
        IntStream.range(0, 2)
            .mapToObj(
                at ->
                    Place.of("S" + at, random.doubles(2, 0, 10).toArray())
                        .withClosingCost(random.nextDouble(6)))
            .toList();
    Settings settings =
        drawTerms(random, Constraints.none(), customers.demand())
            .withStart(start)
            .withMoveCost(random.nextInt(3) * 4)
            .withK(new int[] {1, 2, 2, 3}[random.nextInt(4)]);
    RunningNetwork network = RunningNetwork.atNearest(customers, settings);
    double ceiling = leastOnPlaces(network, List.of());
    Outcome plan;
    try {
      plan = network.solve();
    } catch (InfeasibleException e) {
      assertThat(ceiling).isInfinite();
      return;
    }
    assertReckoned(network, plan);
    assertThat(plan.objectiveBound().value()).isLessThanOrEqualTo(ceiling * (1 + 1e-9));
    assertThat(plan.totalCost()).isLessThanOrEqualTo(ceiling * 1.001);
  }

  /**
   * Completes some sites in every way. Today's come first, and one is left out only if K is less.
   */
  private static double leastOnPlaces(RunningNetwork network, List<Place> open) {
    int k = network.settings().k().orElseThrow();
    if (open.size() == k) {
      return network.leastCostAt(open);
    }
    List<Place> start = network.settings().start();
    List<Place> next =
        k == 1
            ? start
            : List.of(
                open.size() < start.size()
                    ? start.get(open.size())
                    : Place.of("new", network.customers().points()[0]));
    return next.stream()
        .flatMap(
            site ->
                Stream.concat(
                    Stream.of(site),
                    Arrays.stream(network.customers().points()).map(site::withCoordinates)))
        .mapToDouble(
            site -> leastOnPlaces(network, Stream.concat(open.stream(), Stream.of(site)).toList()))
        .min()
        .orElseThrow();
  }
}
