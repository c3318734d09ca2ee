package org.varignon.solve.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.varignon.cost.CostModels;
import org.varignon.fixture.BruteForce;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.Effort;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.result.Outcome;

class CostModelsTest {
  private static final Settings ONE = Settings.defaults().withK(1);

  private record Case(Costs costs, ToDoubleFunction<double[]> ofOffset) {}

  private static Case lp(double p, double power) {
    return new Case(
        Costs.defaults().withDistance(Distance.LP).withP(p).withPower(power),
        d -> Math.pow(Math.pow(Math.abs(d[0]), p) + Math.pow(Math.abs(d[1]), p), power / p));
  }

  private static Case fare(double fare) {
    return new Case(
        Costs.defaults().withFareDistance(fare), d -> Math.max(fare, Math.hypot(d[0], d[1])));
  }

  private static final List<Case> CONVEX =
      List.of(
          lp(1, 1),
          lp(1, 2),
          lp(1.1, 1),
          lp(1.5, 1),
          lp(1.5, 2.5),
          lp(2, 1),
          lp(2, 1.5),
          lp(2, 4),
          lp(3, 1),
          lp(8, 1.2),
          fare(1),
          fare(3),
          fare(5),
          fare(9),
          new Case(
              Costs.defaults().withDistance(Distance.ELLIPTIC).withMatrix(4, 1, 1, 0.5),
              d -> Math.sqrt(4 * d[0] * d[0] + 2 * d[0] * d[1] + 0.5 * d[1] * d[1])));

  @Property(tries = 150, seed = "1")
  void oneSiteMatchesAGeneralMinimiser(
      @ForAll long seed,
      @ForAll @IntRange(max = 14) int model,
      @ForAll @IntRange(min = 2, max = 12) int size) {
    PointInstance instance = PointInstance.random(seed, size, 2);
    Case chosen = CONVEX.get(model);
    double least =
        BruteForce.minimum(
            site ->
                IntStream.range(0, size)
                    .mapToDouble(
                        i ->
                            instance.weights()[i]
                                * chosen.ofOffset.applyAsDouble(
                                    new double[] {
                                      instance.points()[i][0] - site[0],
                                      instance.points()[i][1] - site[1]
                                    }))
                    .sum());
    Outcome outcome = instance.solve(ONE.withCosts(chosen.costs));
    assertThat(outcome.cost()).isCloseTo(least, withinPercentage(1e-4));
    assertThat(outcome.lowerBound().orElseThrow())
        .isBetween(least * (1 - 1e-3), least * (1 + 1e-12));
  }

  @Property(tries = 30, seed = "2")
  void noStepRaisesTheCost(@ForAll long seed, @ForAll @IntRange(max = 14) int model) {
    double[] costs =
        PointInstance.random(seed, 60, 2)
            .solve(
                ONE.withK(4)
                    .withBound(false)
                    .withEffort(Effort.QUICK)
                    .withCosts(CONVEX.get(model).costs))
            .history()
            .costs();
    for (int i = 1; i < costs.length; i++) {
      assertThat(costs[i]).isLessThanOrEqualTo(costs[i - 1] * (1 + 1e-13));
    }
  }

  @Test
  void rectilinearSitesAreExactlyTheWeightedMedians() {
    Outcome outcome =
        PointInstance.plane(0, 9, 1, 2, 5, 7, 8, 3)
            .weighted(1, 1, 3, 2)
            .solve(ONE.withCosts(lp(1, 1).costs));
    assertThat(outcome.sites().get(0).coordinates()).containsExactly(5, 7);
  }

  @Property(tries = 6, seed = "3")
  void faresAndPowersWorkOnTheSphere(@ForAll long seed, @ForAll boolean fare) {
    PointInstance instance =
        PointInstance.random(seed, 9, 2).map(p -> new double[] {55 + p[0], 175 + p[1]}).onSphere();
    DoubleUnaryOperator tariff = fare ? d -> Math.max(300, d) : d -> Math.pow(d, 1.5);
    ToDoubleFunction<double[]> cost =
        p ->
            IntStream.range(0, 9)
                .mapToDouble(
                    i ->
                        instance.weights()[i]
                            * tariff.applyAsDouble(
                                instance.distance(
                                    instance.points()[i], new double[] {55 + p[0], 175 + p[1]})))
                .sum();
    Costs costs = fare ? Costs.defaults().withFareDistance(300) : Costs.defaults().withPower(1.5);
    assertThat(instance.solve(ONE.withCosts(costs)).cost())
        .isCloseTo(BruteForce.minimum(cost), withinPercentage(1e-4));
  }

  @Test
  void aPlaceThatCoversEverybodyCostsTheFareAndIsProvenSo() {
    Outcome outcome =
        PointInstance.plane(0, 0, 1.9, 0, 0.1, 0.1)
            .weighted(100, 1, 100)
            .solve(ONE.withCosts(fare(1).costs));
    assertThat(outcome.cost()).isCloseTo(201, within(1e-9));
    assertThat(outcome.gap().orElseThrow()).isLessThan(1e-11);
  }

  @Test
  void theFareCheckFindsADescentAtAPoorSite() {
    Outcome outcome =
        PointInstance.paper("fare")
            .planner(Settings.defaults().withCosts(fare(1).costs))
            .evaluate(List.of(Place.of("a", 0.3, 0.2)));
    assertThat(outcome.history().notes()).anyMatch(note -> note.contains("can still lower"));
  }

  @Test
  void mahalanobisRecoversTwoCrossingClusters() {
    Random random = new Random(1);
    PointInstance cross =
        PointInstance.of(
            IntStream.range(0, 600)
                .mapToObj(
                    i -> {
                      double along = 10 * random.nextGaussian();
                      double across = 0.7 * random.nextGaussian();
                      return new double[] {along + across, (i < 300 ? 1 : -1) * (along - across)};
                    })
                .toArray(double[][]::new));
    int[] sites =
        cross.sitesOf(
            cross.solve(
                ONE.withK(2).withCosts(Costs.defaults().withDistance(Distance.MAHALANOBIS))));
    long agreeing = IntStream.range(0, 600).filter(i -> (sites[i] == 0) == (i < 300)).count();
    assertThat(Math.max(agreeing, 600 - agreeing)).isGreaterThan(555);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "WEISZFELD", "WEISZFELD_SQUARED"})
  void collapsedClustersKeepABoundedShape(Method method) {
    PointInstance line = PointInstance.plane(0, 0, 1, 1, 2, 2, 3, 3, 50, 0, 50, 0);
    Outcome outcome =
        line.solve(
            ONE.withK(2)
                .withMethod(method)
                .withCosts(Costs.defaults().withDistance(Distance.MAHALANOBIS)));
    // The Euclidean cost is 4 times the root of 2, and no axis shrinks by more than the root of the
    // limit.
    assertThat(outcome.cost())
        .isBetween(4 * Math.sqrt(2 / AdaptiveShapes.MAX_AXIS_RATIO), 4 * Math.sqrt(2));
  }

  @Test
  void badParametersAreRefusedWithWhatIsAllowed() {
    Costs elliptic = Costs.defaults().withDistance(Distance.ELLIPTIC);
    assertThatThrownBy(() -> CostModels.of(elliptic.withMatrix(1, 2, 2, 1), 2, false))
        .hasMessageContaining("not positive definite");
    assertThatThrownBy(() -> CostModels.of(elliptic.withMatrix(1, 0, 1), 2, false))
        .hasMessageContaining("the 4 entries");
    assertThatThrownBy(() -> Costs.defaults().withP(0.5)).hasMessageContaining("from 1 to 20");
    assertThatThrownBy(() -> CostModels.of(lp(1, 1).costs, 2, true)).hasMessageContaining("planar");
  }
}
