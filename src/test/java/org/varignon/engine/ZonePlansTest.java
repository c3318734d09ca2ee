package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Geometry;
import org.varignon.fixture.BruteForce;
import org.varignon.fixture.Heard;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.RandomZones;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.model.Zone;
import org.varignon.result.Outcome;
import org.varignon.run.Checkpoint;

/** Plans among zones, against the best place of every set of a few customers. */
class ZonePlansTest {
  private static final int SIZE = 6;

  private final Heard heard = new Heard();

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("cases", 12));
  }

  /** The least of a convex function in a region: at its free minimum, or else on the border. */
  private static double least(Geometry region, ToDoubleFunction<double[]> function) {
    double[] best = {0, 0, Double.POSITIVE_INFINITY};
    BruteForce.minimum(
        site -> {
          double value = function.applyAsDouble(site);
          if (value < best[2]) {
            System.arraycopy(new double[] {site[0], site[1], value}, 0, best, 0, 3);
          }
          return value;
        });
    return RandomZones.covers(region, best) ? best[2] : RandomZones.leastOnBorder(region, function);
  }

  private static double[] optima(PointInstance customers, Geometry region, int k, boolean longest) {
    DoubleBinaryOperator join = longest ? Math::max : Double::sum;
    return BruteForce.partitions(
        SIZE,
        k,
        set ->
            set == 0
                ? 0
                : least(
                    region,
                    site -> {
                      double value = 0;
                      for (int i = 0; i < SIZE; i++) {
                        value =
                            (set >> i & 1) == 0
                                ? value
                                : join.applyAsDouble(
                                    value,
                                    (longest ? 1 : customers.weights()[i])
                                        * customers.distance(customers.points()[i], site));
                      }
                      return value;
                    }),
        join);
  }

  /** Odd seeds are on the globe, and every other one of those across the antimeridian. */
  private record Drawn(PointInstance customers, RandomZones zones, double shift, int k) {
    static Drawn of(long seed) {
      PointInstance planar = PointInstance.random(seed, SIZE, 2);
      return new Drawn(
          seed % 2 == 0 ? planar : planar.onSphere(),
          RandomZones.of(seed),
          seed % 4 == 3 ? 175 : 0,
          1 + (int) (seed % 3));
    }

    Settings settings() {
      return Settings.defaults().withK(k).withConstraints(zones.constraints(shift));
    }

    PointInstance shifted() {
      return customers.map(place -> new double[] {place[0], place[1] + shift});
    }
  }

  private Outcome solve(Drawn drawn, Settings settings) {
    Outcome plan = drawn.shifted().planner(settings, 1, heard, Checkpoint.NONE).solve();
    Geometry region = drawn.zones.region();
    assertThat(heard.warnings).noneMatch(warning -> warning.contains("proof"));
    assertThat(plan.sites())
        .map(Site::coordinates)
        .allMatch(
            at ->
                RandomZones.covers(
                    region, new double[] {at[0], Math.IEEEremainder(at[1] - drawn.shift, 360)}));
    return plan;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theCostIsTheLeastOfAllowedSitesAndNoBoundIsAboveIt(long seed) {
    Drawn drawn = Drawn.of(seed);
    double optimum = optima(drawn.customers, drawn.zones.region(), drawn.k, false)[(1 << SIZE) - 1];

    Outcome plan = solve(drawn, drawn.settings());

    assertThat(plan.cost()).isCloseTo(optimum, withinPercentage(1e-3));
    assertThat(plan.lowerBound().orElseThrow()).isBetween(0.93 * optimum, optimum * (1 + 1e-8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aimsAndLimitsOnDistanceKeepToTheZonesAndSoDoTheirBounds(long seed) {
    Drawn drawn = Drawn.of(seed + 1000);
    double[] radii = optima(drawn.customers, drawn.zones.region(), drawn.k, true);
    double shortest = radii[radii.length - 1];
    Settings quick = drawn.settings().withEffort(Effort.QUICK);
    if (seed % 4 == 0) {
      Outcome plan = solve(drawn, quick.withObjective(Aim.LONGEST_TRIP));
      assertThat(plan.objectiveValue()).isBetween(shortest * (1 - 1e-7), shortest * 1.01);
      assertThat(plan.objectiveBound().value()).isBetween(0.7 * shortest, shortest * (1 + 1e-7));
    } else if (seed % 4 == 1) {
      double most =
          IntStream.range(0, radii.length)
                  .filter(set -> radii[set] <= 0.8 * shortest)
                  .mapToDouble(
                      set ->
                          BitSet.valueOf(new long[] {set}).stream()
                              .mapToDouble(i -> drawn.customers.weights()[i])
                              .sum())
                  .max()
                  .orElseThrow()
              / drawn.customers.demand();
      Outcome plan = solve(drawn, quick.withObjective(Aim.COVERAGE).withWithin(0.8 * shortest));
      assertThat(plan.objectiveValue()).isCloseTo(most, within(1e-9));
      assertThat(plan.objectiveBound().value()).isGreaterThanOrEqualTo(most - 1e-9);
    } else if (seed % 4 == 2) {
      Outcome plan =
          solve(drawn, quick.withConstraints(quick.constraints().withMaxDistance(1.02 * shortest)));
      assertThat(plan.service().maxDistance()).isLessThanOrEqualTo(1.0201 * shortest);
    } else {
      assertThatThrownBy(
              () ->
                  solve(
                      drawn,
                      quick.withConstraints(quick.constraints().withMaxDistance(0.9 * shortest))))
          .isInstanceOf(InfeasibleException.class);
    }
  }

  @Test
  void manyCustomersOnCellsAndUnderCapacityKeepToTheZones() {
    PointInstance customers = PointInstance.random(4, 120_000, 2);
    Zone lake = Zone.of("lake", new double[] {1, 1, 9, 1, 9, 9, 1, 9});
    Constraints limits = Constraints.none().withForbidden(List.of(lake));
    for (Constraints constraints :
        List.of(limits, limits.withCapacity(0.26 * customers.demand()))) {
      Outcome plan =
          customers.solve(
              Settings.defaults().withK(4).withEffort(Effort.QUICK).withConstraints(constraints));

      assertThat(plan.sites())
          .map(Site::coordinates)
          .allSatisfy(
              at ->
                  assertThat(Math.max(Math.abs(at[0] - 5), Math.abs(at[1] - 5)))
                      .isBetween(4.0, 4.000001));
      assertThat(plan.gap().orElseThrow()).isLessThan(0.02);
    }
  }
}
