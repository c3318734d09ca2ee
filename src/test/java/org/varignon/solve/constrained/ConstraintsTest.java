package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.result.Outcome;

/** Whole plans under each limit and pair of limits. */
public class ConstraintsTest {
  private static final List<String> KINDS =
      List.of(
          "existing",
          "movable",
          "candidates",
          "capacity",
          "own capacities",
          "max distance",
          "service");

  static Stream<Arguments> singlesAndPairs() {
    return IntStream.range(0, KINDS.size())
        .boxed()
        .flatMap(
            first ->
                IntStream.range(first, KINDS.size())
                    .mapToObj(second -> Arguments.of(KINDS.get(first), KINDS.get(second))));
  }

  /**
   * Constraints for customers in a square of side 10, with their distances in units of {@code
   * reach}.
   */
  private static Constraints constrain(
      Constraints base, String kind, PointInstance instance, int k, long seed, double reach) {
    double[][] places = PointInstance.random(seed + 99, Math.max(6, 3 * k), 2).points();
    double load = instance.demand() / k;
    return switch (kind) {
      case "existing" -> base.withExisting(List.of(Place.of("old", places[0])));
      case "movable" ->
          base.withExisting(
              Stream.concat(
                      base.existing().stream(),
                      Stream.of(Place.of("loose", places[1]).withMaxMove(1.5)))
                  .toList());
      case "candidates" ->
          base.withCandidates(
              IntStream.range(2, places.length)
                  .mapToObj(i -> Place.of("c" + i, places[i]))
                  .toList());
      case "own capacities" ->
          base.withCandidates(
              IntStream.range(2, places.length)
                  .mapToObj(
                      i -> Place.of("c" + i, places[i]).withCapacity(load * (0.8 + 0.25 * (i % 4))))
                  .toList());
      case "capacity" -> base.withCapacity(1.15 * load);
      case "max distance" ->
          base.withMaxDistance((base.candidates().isEmpty() ? 3.6 : 5.5) * reach);
      default -> base.withService(0.7, (base.candidates().isEmpty() ? 2.2 : 3.8) * reach);
    };
  }

  private static Constraints constrain(
      String first, String second, PointInstance instance, int k, long seed, double reach) {
    Constraints one = constrain(Constraints.none(), first, instance, k, seed, reach);
    return first.equals(second) ? one : constrain(one, second, instance, k, seed, reach);
  }

  /** Checks a plan from its assignments alone. */
  public static void assertMeets(PointInstance instance, Constraints constraints, Outcome outcome) {
    int[] sites = instance.sitesOf(outcome);
    double[] loads = new double[outcome.sites().size()];
    double[] served = new double[constraints.serviceLevels().size()];
    double longest = 0;
    double cost = 0;
    for (int i = 0; i < sites.length; i++) {
      double distance =
          instance.distance(
              instance.points()[i], outcome.siteResults().get(sites[i]).coordinates());
      longest = Math.max(longest, distance);
      for (int band = 0; band < served.length; band++) {
        served[band] +=
            distance <= constraints.serviceLevels().get(band).distance()
                ? instance.weights()[i]
                : 0;
      }
      loads[sites[i]] += instance.weights()[i];
      cost += instance.weights()[i] * distance;
    }
    assertThat(longest).isLessThanOrEqualTo(constraints.maxDistance().orElse(Double.MAX_VALUE));
    for (int band = 0; band < served.length; band++) {
      assertThat(served[band] / instance.demand())
          .isGreaterThanOrEqualTo(constraints.serviceLevels().get(band).share() - 1e-12);
    }
    assertThat(outcome.cost()).isCloseTo(cost, withinPercentage(1e-7));
    for (int s = 0; s < loads.length; s++) {
      Site site = outcome.sites().get(s);
      Optional<Place> place =
          Stream.concat(constraints.existing().stream(), constraints.candidates().stream())
              .filter(given -> given.name().equals(site.name()))
              .findFirst();
      assertThat(place.isPresent())
          .isEqualTo(s < constraints.existing().size() || !constraints.candidates().isEmpty());
      place.ifPresent(
          given ->
              assertThat(instance.distance(given.coordinates(), site.coordinates()))
                  .isLessThanOrEqualTo(given.maxMove() + 1e-12));
      double capacity = constraints.capacity().orElse(Double.MAX_VALUE);
      assertThat(loads[s])
          .isLessThanOrEqualTo(
              place.map(given -> given.capacity().orElse(capacity)).orElse(capacity));
    }
  }

  @ParameterizedTest
  @MethodSource("singlesAndPairs")
  void smallPlansAreFeasibleAndWithinOnePercentOfTheOptimum(String first, String second) {
    int feasible = 0;
    for (int seed = 0; feasible < Integer.getInteger("cases", 2); seed++) {
      PointInstance instance =
          PointInstance.random(
              seed + 1000L * (first + second).length(), second.equals("service") ? 6 : 7, 2);
      int k = 2 + seed % 2;
      Constraints constraints = constrain(first, second, instance, k, seed, 1);
      Settings settings = Settings.defaults().withK(k).withConstraints(constraints);
      double optimum = new Exhaustive(instance, constraints).optimum(k);
      if (Double.isInfinite(optimum)) {
        assertThatThrownBy(() -> instance.solve(settings)).isInstanceOf(InfeasibleException.class);
      } else {
        feasible++;
        Outcome outcome = instance.solve(settings);
        assertMeets(instance, constraints, outcome);
        assertThat(outcome.cost())
            .as("seed %d", seed)
            .isBetween(optimum * (1 - 1e-6), 1.01 * optimum);
        assertThat(outcome.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum * (1 + 1e-9));
      }
    }
  }

  /** {@link ProvenOptimaTest} has candidates with each limit on demand or distance. */
  static Stream<Arguments> pairsWithoutProvenOptima() {
    return singlesAndPairs().filter(pair -> !pair.get()[0].equals("candidates"));
  }

  @ParameterizedTest
  @MethodSource("pairsWithoutProvenOptima")
  void largerPlansMeetTheirConstraints(String first, String second) {
    PointInstance instance =
        PointInstance.random(7, 400, 2).map(p -> new double[] {p[0] * p[0] / 10, p[1]});
    Constraints constraints = constrain(first, second, instance, 5, 3, 1);
    assertMeets(
        instance,
        constraints,
        instance.solve(
            Settings.defaults()
                .withK(5)
                .withEffort(Effort.QUICK)
                .withBound(false)
                .withConstraints(constraints)));
  }

  @Test
  void limitsHoldForEveryCustomerOfASummarisedInputOnTheSphere() {
    PointInstance instance =
        PointInstance.random(8, 100_001, 2)
            .map(p -> new double[] {p[0] * p[0] / 10, 175 + p[1]})
            .onSphere();
    Settings settings = Settings.defaults().withK(4).withEffort(Effort.QUICK).withBound(false);
    double free = instance.solve(settings).cost();
    for (Constraints constraints :
        List.of(
            Constraints.none().withCapacity(1.01 * instance.demand() / 4),
            Constraints.none().withMaxDistance(420),
            Constraints.none().withService(0.97, 355))) {
      Outcome outcome = instance.solve(settings.withConstraints(constraints));
      assertMeets(instance, constraints, outcome);
      assertThat(outcome.cost() / free).as("%s", constraints).isBetween(1.0001, 1.15);
    }
  }

  @Test
  void customersAtOnePlaceAreSplitToFillSitesExactly() {
    PointInstance instance =
        PointInstance.of(
            IntStream.range(0, 60_000)
                .mapToObj(i -> new double[] {i % 6 < 4 ? 0 : i % 6 * 10, 0})
                .toArray(double[][]::new));
    Constraints constraints = Constraints.none().withCapacity(20_000);
    Outcome outcome =
        instance.solve(Settings.defaults().withK(3).withBound(false).withConstraints(constraints));
    assertMeets(instance, constraints, outcome);
    assertThat(outcome.cost()).isCloseTo(100_000, withinPercentage(1));
  }

  @Test
  void tenThousandCandidatesComeCloseToFreeSitesAndTheBoundKnowsIt() {
    PointInstance instance = PointInstance.random(1, 1500, 2);
    double[][] places = PointInstance.random(2, 10_000, 2).points();
    Constraints constraints =
        Constraints.none()
            .withCandidates(
                IntStream.range(0, 10_000).mapToObj(i -> Place.of("c" + i, places[i])).toList());
    Outcome outcome = instance.solve(Settings.defaults().withK(12).withConstraints(constraints));
    assertMeets(instance, constraints, outcome);
    assertThat(outcome.gap().orElseThrow()).isLessThan(0.005);
  }

  @Test
  void theBoundTakesExistingSitesIntoAccount() {
    Constraints badly =
        Constraints.none()
            .withExisting(List.of(Place.of("a", -5, -5), Place.of("b", 0, 10).withMaxMove(1)));
    assertThat(
            PointInstance.random(1, 500, 2)
                .solve(Settings.defaults().withK(4).withConstraints(badly))
                .gap()
                .orElseThrow())
        .isLessThan(0.005);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.1})
  void fractionalWeightsCanFillEverySiteExactly(double weight) {
    PointInstance instance =
        PointInstance.towns(1, 52, 3)
            .weighted(DoubleStream.generate(() -> weight).limit(52).toArray());
    Settings settings = Settings.defaults().withK(4).withEffort(Effort.QUICK).withBound(false);
    assertThat(
            instance
                .solve(settings.withConstraints(Constraints.none().withCapacity(13 * weight)))
                .sites())
        .allMatch(site -> site.customers() == 13);
  }

  @Property(tries = 8, seed = "1")
  void aTightPlanCostsTheSameWhenItIsEvaluated(@ForAll long seed) {
    PointInstance instance = PointInstance.random(seed, 14, 2);
    Settings settings =
        Settings.defaults()
            .withBound(false)
            .withConstraints(Constraints.none().withCapacity(1.04 * instance.demand() / 3));
    Outcome plan = instance.solve(settings.withK(3));
    List<Place> sites =
        plan.sites().stream().map(site -> Place.of(site.name(), site.coordinates())).toList();
    assertThat(instance.planner(settings).evaluate(sites).cost())
        .isCloseTo(plan.cost(), withinPercentage(0.1));
  }

  @Test
  void theRoomiestOfTwoCandidatesAtOnePlaceIsKept() {
    List<Place> twins =
        List.of(Place.of("small", 0, 0).withCapacity(1), Place.of("large", 0, 0).withCapacity(9));
    Outcome outcome =
        PointInstance.paper("square")
            .solve(
                Settings.defaults()
                    .withK(1)
                    .withConstraints(Constraints.none().withCandidates(twins)));
    assertThat(outcome.sites()).extracting(Site::name).containsExactly("large");
  }

  @Test
  void impossibleIsToldFromNoneFound() {
    PointInstance instance = PointInstance.plane(0, 0, 10, 0, 20, 0).weighted(2, 2, 2);
    Function<Constraints, Outcome> solve =
        constraints -> instance.solve(Settings.defaults().withK(2).withConstraints(constraints));
    assertThatThrownBy(() -> solve.apply(Constraints.none().withCapacity(2.5)))
        .hasMessageStartingWith("Impossible")
        .hasMessageContaining("at most 5, and the demand is 6");
    assertThatThrownBy(() -> solve.apply(Constraints.none().withMaxDistance(4)))
        .hasMessageStartingWith("Impossible")
        .hasMessageContaining("3 customers");
    assertThatThrownBy(() -> solve.apply(Constraints.none().withCapacity(3)))
        .hasMessageStartingWith("Impossible")
        .hasMessageContaining("can hold only 2 of them");
    // No two of these fill a site of 6, which no argument sees and fractions would mend.
    assertThatThrownBy(
            () ->
                instance
                    .weighted(3, 4, 5)
                    .plus(PointInstance.plane(5, 5).weighted(0.2))
                    .solve(
                        Settings.defaults()
                            .withK(2)
                            .withConstraints(Constraints.none().withCapacity(6.5))))
        .hasMessageStartingWith("No plan found")
        .hasMessageContaining("would do with --capacity 7.");
  }
}
