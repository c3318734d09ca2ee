package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.varignon.fixture.BruteForce;
import org.varignon.fixture.MemoryCheckpoint;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.model.StopReason;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Outcome;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunListener;
import org.varignon.setting.Command;

class PlannerTest {
  private static final Settings QUICK =
      Settings.defaults().withEffort(Effort.QUICK).withBound(false);
  private static final RunListener DEAF = (phase, fraction, cost) -> {};

  @Property(tries = 12, seed = "1")
  void smallProblemsAreSolvedToTheirOptimum(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int k, @ForAll boolean sphere) {
    PointInstance instance =
        sphere ? PointInstance.globe(seed, 7) : PointInstance.random(seed, 8, 2);
    assertThat(instance.solve(Settings.defaults().withK(k).withBound(false)).cost())
        .isCloseTo(BruteForce.optimum(instance, k), withinPercentage(1e-3));
  }

  @Test
  void rotatingShiftingAndRescalingLeaveTheCost() {
    PointInstance instance = PointInstance.towns(3, 1500, 20);
    PointInstance moved =
        instance.map(
            p ->
                new double[] {
                  1e6 + 37 * (0.6 * p[0] - 0.8 * p[1]), -5e5 + 37 * (0.8 * p[0] + 0.6 * p[1])
                });
    Settings settings = Settings.defaults().withK(25).withBound(false);
    assertThat(moved.solve(settings).cost() / 37)
        .isCloseTo(instance.solve(settings).cost(), withinPercentage(0.05));
  }

  @Test
  void theOrderOfRowsAndTheBlocksDoNotChangeALargePlan() {
    PointInstance instance = PointInstance.towns(4, 150_000, 30);
    Outcome whole = instance.solve(QUICK.withK(12));
    assertThat(
            instance.shuffled(1).planner(QUICK.withK(12), 16, DEAF, Checkpoint.NONE).solve().cost())
        .isCloseTo(whole.cost(), withinPercentage(1e-7));
    assertThat(instance.solve(QUICK.withK(12)).siteResults())
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(whole.siteResults());
  }

  @Test
  void separateTownsInManyDimensionsAndManyRegionsEachGetASite() {
    Random random = new Random(1);
    double[][] centres = PointInstance.random(1, 200, 5).points();
    PointInstance instance =
        PointInstance.of(
            IntStream.range(0, 2000)
                .mapToObj(
                    i ->
                        Arrays.stream(centres[i % 200])
                            .map(c -> c + 0.02 * random.nextGaussian())
                            .toArray())
                .toArray(double[][]::new));
    assertThat(instance.solve(Settings.defaults().withK(200).withBound(false)).sites())
        .allMatch(site -> site.customers() == 10);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "WEISZFELD", "HYBRID"})
  void aRunCutAtAnyPointResumesToTheSamePlan(Method method) {
    PointInstance instance = PointInstance.towns(5, 600, 9);
    Settings settings = QUICK.withK(6).withMethod(method).withBound(true);
    Outcome whole = instance.solve(settings);
    for (int cut : new int[] {2, 5, 9}) {
      MemoryCheckpoint checkpoint = new MemoryCheckpoint(cut);
      assertThatThrownBy(() -> instance.planner(settings, 1, DEAF, checkpoint).solve())
          .isInstanceOf(CancellationException.class);
      Outcome resumed = instance.planner(settings, 1, DEAF, checkpoint).solve();
      assertThat(resumed.siteResults())
          .usingRecursiveComparison()
          .withEqualsForType(Double::equals, Double.class)
          .isEqualTo(whole.siteResults());
      assertThat(resumed.lowerBound()).isEqualTo(whole.lowerBound());
    }
  }

  @Test
  void aTimeLimitStillGivesAPlanAndNoFalseBound() {
    PointInstance instance = PointInstance.towns(6, 20_000, 30);
    Outcome cut =
        instance.solve(
            Settings.defaults()
                .withK(10)
                .withEffort(Effort.THOROUGH)
                .withTimeLimit(Duration.ofMillis(1)));
    assertThat(cut.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(cut.cost()).isCloseTo(instance.nearestCost(cut), withinPercentage(1e-9));
    double reachable = instance.solve(QUICK.withK(10)).cost();
    assertThat(cut.bound())
        .satisfiesAnyOf(
            bound -> assertThat(bound).isEqualTo(Bound.TOO_LATE),
            bound -> assertThat(bound.value()).isPositive().isLessThanOrEqualTo(reachable));
  }

  @Test
  void startingSitesKeepTheirNamesAndReportTheirMoves() {
    PointInstance instance = PointInstance.plane(0, 0, 0, 1, 0, 2, 50, 0, 50, 1, 50, 2);
    Settings settings =
        QUICK.withK(2).withStart(List.of(Place.of("East", 50, 1.5), Place.of("West", 0, 1)));
    Outcome moved = instance.solve(settings.withMinSaving(0.10));
    assertThat(moved.siteResults()).extracting(SiteResult::name).containsExactly("East", "West");
    assertThat(moved.siteResults()).extracting(SiteResult::move).containsExactly(0.5, 0.0);
    assertThat(moved.baseline())
        .extracting(Baseline::cost, Baseline::bestCost, Baseline::kept)
        .containsExactly(4.5, 4.0, false);
    Outcome kept = instance.solve(settings.withMinSaving(0.12));
    assertThat(kept.baseline())
        .extracting(Baseline::cost, Baseline::bestCost, Baseline::kept)
        .containsExactly(4.5, 4.0, true);
    assertThat(kept.sites().get(0).coordinates()).containsExactly(50, 1.5);
  }

  @Test
  void aRowNumberDoesNotMakeAStartingSiteAnExistingOne() {
    Constraints existing = Constraints.none().withExisting(List.of(Place.of("1", 0, 0)));
    Outcome outcome =
        PointInstance.plane(0, 0, 50, 0)
            .solve(
                QUICK.withK(2).withConstraints(existing).withStart(List.of(Place.of("1", 49, 0))));
    assertThat(outcome.baseline().cost()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(names = "HYBRID", mode = EnumSource.Mode.EXCLUDE)
  void theLimitOnIterationsHolds(Method method) {
    Outcome outcome =
        PointInstance.random(1, 2000, 2)
            .solve(QUICK.withK(9).withMethod(method).withMaxIterations(6));
    // A step that has begun is finished, which can take three more passes.
    assertThat(outcome.iterations()).isLessThanOrEqualTo(6 + 3);
  }

  @Test
  void aStartOfAnotherSizeIsGrownOrThinned() {
    PointInstance instance = PointInstance.plane(0, 0, 0, 1, 50, 0, 50, 1, 99, 0, 99, 1);
    List<Place> start = List.of(Place.of("a", 0, 0), Place.of("b", 99, 0));
    assertThat(instance.solve(QUICK.withK(3).withStart(start)).sites())
        .extracting(Site::name)
        .containsExactly("a", "b", "1");
    assertThat(instance.solve(QUICK.withK(1).withStart(start)).sites().get(0).coordinates()[0])
        .isCloseTo(50, within(1e-4));
  }

  @Test
  void bandsAreExactAndPercentilesWithinATenthOfAPercent() {
    PointInstance line =
        PointInstance.of(
            IntStream.rangeClosed(1, 1000)
                .mapToObj(i -> new double[] {i, 0})
                .toArray(double[][]::new));
    Service service = line.planner(QUICK).evaluate(List.of(Place.of("a", 0, 0))).service();
    assertThat(service.bands())
        .hasSize(5)
        .allMatch(band -> Math.abs(band.share() - Math.min(1, band.distance() / 1000)) < 1e-12);
    assertThat(service.percentiles())
        .hasSize(5)
        .allMatch(
            band ->
                band.distance() >= 1000 * band.share() - 1e-9
                    && band.distance() <= 1001 * band.share());
    assertThat(service.meanDistance()).isEqualTo(500.5);
  }

  @Test
  void settingsThatWouldBeIgnoredAreRefused() {
    assertThatThrownBy(() -> SettingsValidator.check(QUICK.withK(2).withNu(3), Command.SOLVE))
        .hasMessageContaining("--method weiszfeld");
    assertThatThrownBy(() -> SettingsValidator.check(QUICK, Command.SOLVE))
        .hasMessageContaining("-k");
    Settings capped = QUICK.withK(2).withConstraints(Constraints.none().withCapacity(5));
    assertThatThrownBy(
            () -> SettingsValidator.check(capped.withMethod(Method.COOPER), Command.SOLVE))
        .hasMessageContaining("--capacity");
    assertThatThrownBy(
            () ->
                SettingsValidator.check(
                    capped.withCosts(Costs.defaults().withPower(2)), Command.SOLVE))
        .hasMessageContaining("--power");
  }
}
