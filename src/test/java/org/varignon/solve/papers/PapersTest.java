package org.varignon.solve.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.Problem;
import org.varignon.result.Outcome;
import org.varignon.run.Stopping;

/** Holds each method to the figures of its paper. */
class PapersTest {
  private static final Settings PLAIN = Settings.defaults().withBound(false);

  static Stream<Arguments> problems() {
    return PointInstance.lines("problems")
        .map(line -> line.split(","))
        .map(row -> Arguments.of(row[1], Integer.parseInt(row[2]), Double.parseDouble(row[3])));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void theBestOf500StartsReachesTheBestKnownCost(String file, int k, double best) {
    Settings settings =
        PLAIN.withK(k).withMethod(Method.WEISZFELD).withTolerance(1e-6).withMaxIterations(1500);
    // A seed gives one sequence of starts, so once its first few reach the cost, all 500 do.
    double cost = Double.POSITIVE_INFINITY;
    for (int starts = 20; starts <= 500 && cost > best + 6e-4; starts *= 5) {
      cost = PointInstance.paper(file).solve(settings.withStarts(starts)).cost();
    }
    assertThat(cost).isCloseTo(best, within(6e-4));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void oneDefaultRunReachesTheBestKnownCostAndTheBoundStaysBelowIt(
      String file, int k, double best) {
    Outcome outcome = PointInstance.paper(file).solve(Settings.defaults().withK(k));
    assertThat(outcome.cost()).isCloseTo(best, within(6e-4));
    assertThat(outcome.lowerBound().orElseThrow()).isBetween(0.97 * best, best + 5e-4);
  }

  @Test
  void exampleOneEndsAtItsOptimumAndNotAtAStablePlan() {
    assertThat(PointInstance.paper("square").solve(PLAIN.withK(2)).cost())
        .isCloseTo((Math.sqrt(2) + Math.sqrt(6)) / 2, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"6, 0", "13, 0.831", "100, 0.231"})
  void tableOnesSharesOfOptimalEndingsHold(double exponent, double share) {
    Random random = new Random(1);
    List<double[]> starts = Stream.generate(() -> random.doubles(4).toArray()).limit(1000).toList();
    List<GeneralizedWeiszfeld.Run> runs =
        new GeneralizedWeiszfeld(exponent, 0, false, new Stopping(1e-4, 10_000))
            .run(PointInstance.paper("square").problem(Costs.defaults()), starts);
    Problem problem = PointInstance.paper("square").problem(Costs.defaults());
    double optimal =
        runs.stream().filter(run -> problem.nearest(run.last()).cost() < 1.96).count() / 1000.0;
    // Three standard errors of the difference between two samples of 1,000.
    assertThat(optimal).isCloseTo(share, within(3 * Math.sqrt(2 * share * (1 - share) / 1000)));
  }

  @Test
  void squaredProbabilitiesEndAtTheirFixedPoint() {
    PointInstance instance = PointInstance.paper("rosing15");
    double[] sites =
        GeneralizedWeiszfeld.squaredProbabilities(new Stopping(1e-12, 100_000))
            .run(instance.problem(Costs.defaults()), List.of(new double[] {10, 10, 40, 30}))
            .get(0)
            .last();
    // The joint distance of the data set is the objective that the 2010 method minimises.
    ToDoubleFunction<double[]> joint =
        c ->
            Arrays.stream(instance.points())
                .mapToDouble(
                    p ->
                        1
                            / (1 / Math.hypot(p[0] - c[0], p[1] - c[1])
                                + 1 / Math.hypot(p[0] - c[2], p[1] - c[3])))
                .sum();
    for (int nudge = 0; nudge < 8; nudge++) {
      double[] moved = sites.clone();
      moved[nudge / 2] += nudge % 2 == 0 ? 1e-3 : -1e-3;
      assertThat(joint.applyAsDouble(moved)).isGreaterThan(joint.applyAsDouble(sites));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "COOPER", "COOPER_NB"})
  void levinsFivePointsEndOnTheHeavyCustomerWithin100Passes(Method method) {
    Outcome outcome =
        PointInstance.paper("levin5")
            .solve(PLAIN.withK(1).withMethod(method).withStart(List.of(Place.of("a", 80, 0))));
    assertThat(outcome.sites().get(0).coordinates()).containsExactly(100, 0);
    assertThat(outcome.cost()).isCloseTo(400.020001, within(1e-6));
    assertThat(outcome.iterations()).isLessThanOrEqualTo(100);
  }

  @ParameterizedTest
  @CsvSource({
    "COOPER, 143.1962",
    "COOPER_NB, 143.1962",
    "HYBRID, 143.1962",
    "NEAREST_MEAN, 144.8724"
  })
  void levinsExampleThreeHolds(Method method, double cost) {
    List<Place> start =
        List.of(Place.of("a", 10, 10), Place.of("b", 20, 40), Place.of("c", 40, 20));
    assertThat(
            PointInstance.paper("rosing15")
                .solve(PLAIN.withK(3).withMethod(method).withStart(start))
                .cost())
        .isCloseTo(cost, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 31.91, 85.41, 217.28",
    "2, 33.75, 102.79, 287.72",
    "3, 31.62, 84.00, 238.07",
    "4, 32.90, 85.98, 213.99",
    "5, 31.11, 70.55, 162.63",
    "6, 32.60, 79.82, 195.55",
    "7, 35.64, 102.23, 291.79"
  })
  void morrisTableOneIsSolvedGlobally(int set, double first, double second, double third) {
    PointInstance instance = PointInstance.paper("cooper" + set).weighted(1, 2, 3, 4, 5, 6, 7);
    Costs lp = Costs.defaults().withDistance(Distance.LP).withP(1.5);
    double[] costs =
        DoubleStream.of(0.15, 0.5, 0.85)
            .map(
                power ->
                    instance
                        .solve(Settings.defaults().withK(1).withCosts(lp.withPower(power)))
                        .cost())
            .toArray();
    assertThat(costs).containsExactly(new double[] {first, second, third}, within(0.0075));
  }

  @Test
  void theFareExampleEndsWhereTwoCirclesMeet() {
    Outcome outcome =
        PointInstance.paper("fare")
            .solve(Settings.defaults().withK(1).withCosts(Costs.defaults().withFareDistance(1)));
    assertThat(outcome.cost()).isCloseTo(26.209559, within(1e-6));
    assertThat(outcome.sites().get(0).coordinates())
        .containsExactly(new double[] {1.177025, 0.375}, within(1e-6));
    assertThat(outcome.history().notes()).anyMatch(note -> note.contains("confirm"));
  }
}
