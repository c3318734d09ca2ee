package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.CostModel;
import org.varignon.fixture.Heard;
import org.varignon.fixture.OnPlane;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Ranking;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteDomain;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.Clock;
import org.varignon.run.RunContext;
import org.varignon.solve.assign.Assigner;

/** The bound under scenarios with limits on load, against the best of all pairs of some places. */
class ScenarioBoundTest {
  private static final CostModel PLANE = OnPlane.PLANE;
  private static final int CASES = Integer.getInteger("cases", 4);

  enum Kind {
    CAPACITY,
    LOADS,
    MINIMUM,
    SPLIT,
    /** More scenarios than the bound keeps apart. */
    MANY
  }

  /** The customers of one scenario. */
  private record Demand(
      double factor, double[][] points, double[] weights, double @Nullable [] ownLoads) {
    double[] loads() {
      return ownLoads == null ? weights : ownLoads;
    }

    double load() {
      return Arrays.stream(loads()).sum();
    }

    Batch batch(int number) {
      double[][] columns =
          IntStream.range(0, 2)
              .mapToObj(axis -> Arrays.stream(points).mapToDouble(point -> point[axis]).toArray())
              .toArray(double[][]::new);
      return new Batch(100L * number, points.length, columns, weights, null, ownLoads)
          .inScenarios(Collections.nCopies(points.length, "s" + number).toArray(String[]::new));
    }

    /** The least cost if customers may be split, which that of whole ones cannot beat. */
    double cost(Place one, Place other, Constraints limits) {
      ToDoubleFunction<Place> full =
          site -> site.capacity().orElse(limits.capacity().orElseThrow());
      double minimum = limits.minLoad().orElse(0);
      double least = Math.max(minimum, load() - full.applyAsDouble(other));
      double most = Math.min(full.applyAsDouble(one), load() - minimum);
      double[] extras =
          DoubleArrays.tabulate(
              points.length,
              i -> loads()[i] == 0 ? 0 : (cost(i, one) - cost(i, other)) / loads()[i]);
      double cost = DoubleArrays.sum(points.length, i -> cost(i, other));
      double taken = 0;
      for (int i : Ranking.by(IntStream.range(0, points.length), i -> extras[i]).toArray()) {
        double moved = Math.max(0, Math.min(loads()[i], (extras[i] < 0 ? most : least) - taken));
        cost += moved * extras[i];
        taken += moved;
      }
      return least > most ? Double.POSITIVE_INFINITY : factor * cost;
    }

    private double cost(int i, Place site) {
      double[] at = site.coordinates();
      return weights[i]
          * (site.unitCost() + Math.hypot(points[i][0] - at[0], points[i][1] - at[1]));
    }
  }

  private static Instance instance(List<Demand> demands, Constraints limits) {
    Settings settings =
        Settings.defaults().withK(2).withEffort(Effort.QUICK).withConstraints(limits);
    Map<String, Double> factors = new LinkedHashMap<>();
    demands.forEach(one -> factors.put("s" + factors.size(), one.factor));
    Blocks blocks =
        LocalBlocks.pack(
            IntStream.range(0, demands.size()).mapToObj(at -> demands.get(at).batch(at)).iterator(),
            PLANE.metric());
    RunContext run =
        RunContext.start(new Heard(), Checkpoint.NONE, Budget.of(settings, Clock.SYSTEM));
    return InstanceBuilder.of(blocks, factors, false, PLANE, settings, run, 2);
  }

  /** The same, with each scenario's customers merged into four cells. */
  private static Instance onWideCells(Instance exact) {
    return exact.with(
        exact
            .problem()
            .across(
                exact.scenarios().all().stream()
                    .map(
                        one ->
                            new Scenario(
                                one.name(),
                                one.factor(),
                                false,
                                one.blocks(),
                                one.totals(),
                                one.summary().atMost(4)))
                    .toList()));
  }

  private static CheckedPlan planAt(Instance instance, List<Place> places) {
    SiteDomain domain = instance.domain();
    return new Assigner(instance)
        .assign(domain.snap(PLANE, domain.sitesAt(PLANE, Instance.embed(PLANE, places))));
  }

  private record Best(List<Place> sites, double cost) {}

  /** Fixed costs count above the least of them, as the solvers have them. */
  private static Best best(List<Demand> demands, List<Place> places, Constraints limits) {
    double cheapest =
        places.stream().mapToDouble(place -> place.fixedCost().orElse(0)).min().orElseThrow();
    Best best = new Best(places.subList(0, 2), Double.POSITIVE_INFINITY);
    for (int at = 0; at < places.size(); at++) {
      Place one = places.get(at);
      for (Place other : places.subList(0, at)) {
        double cost =
            one.fixedCost().orElse(0)
                + other.fixedCost().orElse(0)
                - 2 * cheapest
                + demands.stream().mapToDouble(demand -> demand.cost(one, other, limits)).sum();
        best = cost < best.cost ? new Best(List.of(one, other), cost) : best;
      }
    }
    return best;
  }

  /** The customers' own places, and a grid over them. */
  private static List<Place> grid(List<Demand> demands) {
    return Stream.concat(
            demands.stream().flatMap(one -> Arrays.stream(one.points)),
            IntStream.range(0, 256).mapToObj(at -> new double[] {at / 16 / 1.5, at % 16 / 1.5}))
        .map(point -> Place.of("p", point))
        .toList();
  }

  /** Scenario by scenario, the demand leans to the left and to the right. */
  private static Demand demand(int number, boolean hasLoads, Random random) {
    double[][] points =
        Stream.generate(() -> random.doubles(2, 0, 10).toArray()).limit(6).toArray(double[][]::new);
    double[] weights = DoubleArrays.tabulate(6, i -> 1 + Math.abs(points[i][0] - number % 2 * 10));
    double[] loads = hasLoads ? random.doubles(6, 1, 4).toArray() : weights;
    double scale = random.nextDouble(16, 20) / Arrays.stream(loads).sum();
    Arrays.setAll(loads, i -> scale * loads[i]);
    return new Demand(random.nextDouble(0.1, 3), points, weights, hasLoads ? loads : null);
  }

  static Stream<Arguments> cases() {
    return Arrays.stream(Kind.values())
        .flatMap(kind -> IntStream.range(0, CASES).mapToObj(seed -> Arguments.of(kind, seed)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void noBoundIsAboveTheOptimumOnPointsOrOnWideCells(Kind kind, int seed) {
    Random random = new Random(7919L * seed + 104_729L * kind.ordinal());
    List<Demand> demands =
        IntStream.range(0, kind == Kind.MANY ? 15 : 2 + seed / 2 % 2)
            .mapToObj(at -> demand(at, kind == Kind.LOADS, random))
            .toList();
    boolean free = seed % 2 == 0;
    List<Place> places =
        free
            ? grid(demands)
            : IntStream.range(0, 6)
                .mapToObj(
                    at ->
                        Place.of("c" + at, random.doubles(2, 0, 10).toArray())
                            .withCapacity(random.nextDouble(9.5, 13))
                            .withFixedCost(random.nextDouble(20))
                            .withUnitCost(random.nextDouble(0.5)))
                .toList();
    Constraints limits = Constraints.none().withCapacity(kind == Kind.MINIMUM ? 14 : 11);
    limits = kind == Kind.MINIMUM ? limits.withMinLoad(7.5) : limits;
    limits = kind == Kind.SPLIT ? limits.withSplit(true) : limits;
    limits = free ? limits : limits.withCandidates(places);
    Best best = best(demands, places, limits);
    Instance exact = instance(demands, limits);
    CheckedPlan plan = planAt(exact, best.sites);

    assertThat(GlobalBound.of(exact, plan).at(2)).isBetween(0.85 * best.cost, best.cost);
    assertThat(GlobalBound.of(onWideCells(exact), plan).at(2))
        .isBetween(0.5 * best.cost, best.cost);
  }

  @Test
  void peaksThatCancelInTheMeanStillCount() {
    double[][] towns = {{0, 0}, {0, 1}, {10, 0}, {10, 1}};
    List<Demand> seasons =
        List.of(
            new Demand(2, towns, new double[] {2, 1, 0.5, 0.5}, null),
            new Demand(1.5, towns, new double[] {0.5, 0.5, 2, 1}, null));
    Constraints limits = Constraints.none().withCapacity(2.5).withSplit(true);
    Best best = best(seasons, grid(seasons), limits);
    Instance instance = instance(seasons, limits);
    CheckedPlan plan = planAt(instance, best.sites);
    // Half a unit must go to the other town in each season, and nothing in their mean.
    assertThat(GlobalBound.of(instance, plan).at(2)).isBetween(0.97 * best.cost, best.cost);
    assertThat(GlobalBound.of(instance.scenarios().mean(), plan).at(2)).isLessThan(0.3 * best.cost);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-12})
  void aScenarioThatCostsNextToNothingSpoilsNoBound(double factor) {
    double[][] towns = {{0, 0}, {0, 1}, {10, 0}, {10, 1}};
    List<Demand> demands =
        List.of(
            new Demand(2, towns, new double[] {2, 1, 0.75, 0.25}, null),
            new Demand(factor, towns, new double[] {1, 0, 1, factor < 1 ? 2 : 0}, null));
    Constraints limits = Constraints.none().withCapacity(2.5).withSplit(true);
    Instance instance = instance(demands, limits);
    CheckedPlan plan = planAt(instance, List.of(Place.of("west", 0, 0), Place.of("east", 10, 0)));
    double optimum = best(demands, grid(demands), limits).cost;
    assertThat(GlobalBound.of(instance, plan).at(2)).isBetween(0.85 * optimum, optimum);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.001})
  void sitesThatSuitEachScenarioButNotBothAreProvenImpossible(double factor) {
    // The first needs both sites in the west, and the second one in the east.
    double[][] towns = {{0, 0}, {1, 0}, {10, 0}, {11, 0}};
    List<Demand> demands =
        List.of(
            new Demand(2, towns, new double[] {2, 2, 0, 0}, null),
            new Demand(factor, towns, new double[] {0, 0, 1, 1}, null));
    Instance instance = instance(demands, Constraints.none().withCapacity(3.5).withMaxDistance(3));
    CheckedPlan plan =
        planAt(instance, List.of(Place.of("west", 0.5, 0), Place.of("east", 10.5, 0)));
    assertThat(GlobalBound.of(instance, plan).rulesOut(2)).isTrue();
  }
}
