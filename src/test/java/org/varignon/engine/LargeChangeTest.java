package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.engine.ChangeTest.assertReckoned;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.RunningNetwork;
import org.varignon.kernel.Retention;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.numeric.DoubleArrays;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;

/** Change with too many customers to list: strips, cells by segment, and resumed plans. */
class LargeChangeTest {
  private static final int K = 8;
  private static final PointInstance CUSTOMERS = PointInstance.towns(3, 60_000, 30);
  private static final Constraints FULL =
      Constraints.none().withCapacity(1.1 * CUSTOMERS.demand() / K);
  private static final Settings BLANK =
      Settings.defaults().withK(K).withEffort(Effort.QUICK).withConstraints(FULL);
  private static final Outcome YESTERDAY = CUSTOMERS.solve(BLANK.withBound(false));

  /** Yesterday's plan, where demand has grown in the east and one customer in fifty is new. */
  private static RunningNetwork tonight(double growth, Settings settings) {
    int[] segments =
        new RunningNetwork(CUSTOMERS, new int[CUSTOMERS.size()], BLANK).sitesIn(YESTERDAY);
    IntStream.range(0, segments.length / 50).forEach(i -> segments[50 * i] = Retention.NEW);
    double[] weights =
        DoubleArrays.tabulate(
            segments.length,
            i -> CUSTOMERS.weights()[i] * (1 + growth * (CUSTOMERS.points()[i][0] / 50 - 1)));
    return new RunningNetwork(
        CUSTOMERS.weighted(weights),
        segments,
        settings.withStart(
            YESTERDAY.sites().stream()
                .map(site -> Place.of(site.name(), site.coordinates()).withPrice(site.price()))
                .toList()));
  }

  @Test
  void aNightUsesItsAllowanceAndCostsLittleMoreThanAFreshPlan() {
    RunningNetwork night = tonight(0.03, BLANK.withMaxReassigned(0.01));
    Outcome plan = night.solve();
    assertReckoned(night, plan);
    assertThat(plan.reassignedShare().orElseThrow()).isGreaterThan(0.009);
    assertThat(plan.cost())
        .isLessThan(1.005 * night.customers().solve(BLANK.withBound(false)).cost());
    assertThat(night.sitesIn(night.planner(5).solve())).isEqualTo(night.sitesIn(plan));
  }

  @Test
  void aNightWithoutLimitsOnChangeTakesSmallStepsAndCountsWhoChangesSite() {
    RunningNetwork night = tonight(0.03, BLANK.withBound(false));
    Outcome plan = night.solve();
    assertThat(plan.notes()).anyMatch(note -> note.contains("only small steps"));
    assertThat(night.reckon(plan).meetsLimits()).isTrue();
    assertThat(plan.reassignedShare().orElseThrow())
        .isPositive()
        .isCloseTo(night.reckon(plan).reassigned(), within(1e-9));
  }

  @Test
  void aPoorEarlierPlanGetsAFullSearch() {
    List<Place> corner =
        IntStream.range(0, K)
            .mapToObj(
                site ->
                    Place.of(
                            "S" + site,
                            CUSTOMERS.points()[0][0] + site / 10.0,
                            CUSTOMERS.points()[0][1])
                        .withPrice(0))
            .toList();
    Settings free = BLANK.withConstraints(Constraints.none());
    Outcome plan = RunningNetwork.atNearest(CUSTOMERS, free.withStart(corner)).solve();
    assertThat(plan.gap().orElseThrow()).isLessThan(0.02);
  }

  @Test
  void withNoneAllowedNobodyChangesSite() {
    RunningNetwork night =
        tonight(0.03, BLANK.withConstraints(Constraints.none()).withMaxReassigned(0));
    assertReckoned(night, night.solve());
  }

  @Test
  void capacitiesThatNeedMoreReassignmentNameTheShareThatWouldDo() {
    RunningNetwork night =
        tonight(0.3, BLANK.withMaxReassigned(0.001).withMaxChanges(0).withBound(false));
    assertThatThrownBy(night::solve)
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("would do with --max-reassigned");
  }

  @Test
  void aMoveCostMovesOnlyTheSiteThatIsOutOfPlace() {
    Settings free = BLANK.withConstraints(Constraints.none());
    Outcome best = CUSTOMERS.solve(free.withBound(false));
    List<Place> start =
        new ArrayList<>(
            best.sites().stream()
                .map(
                    site ->
                        Place.of(site.name(), site.coordinates()[0] + 0.05, site.coordinates()[1]))
                .toList());
    start.set(2, start.get(2).withCoordinates(-50, -50));
    RunningNetwork network =
        RunningNetwork.atNearest(
            CUSTOMERS, free.withStart(start).withMoveCost(best.cost() / 100).withSwitchCost(0.01));
    Outcome plan = network.solve();
    assertReckoned(network, plan);
    assertThat(plan.baseline().changes().notable())
        .extracting(Changes.Change::name)
        .containsExactly(start.get(2).name());
    assertThat(plan.cost()).isLessThan(1.002 * best.cost());
  }

  /**
   * Without capacities each customer takes its cheapest site, so all sets of candidates can be
   * priced.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 6})
  void theBoundFromCellsKnowsOfChangeAndIsNotAboveTheOptimum(double switchCost) {
    Random random = new Random(5);
    List<Place> candidates =
        IntStream.range(0, 7)
            .mapToObj(
                at ->
                    Place.of("S" + at, random.doubles(2, 0, 100).toArray())
                        .withClosingCost(2e5 * random.nextDouble()))
            .toList();
    RunningNetwork network =
        RunningNetwork.atNearest(
            CUSTOMERS,
            Settings.defaults()
                .withK(3)
                .withConstraints(Constraints.none().withCandidates(candidates))
                .withStart(candidates.subList(0, 3))
                .withSwitchCost(switchCost)
                .withMaxChanges(2));
    double optimum =
        IntStream.range(0, 1 << 7)
            .filter(set -> Integer.bitCount(set) == 3 && Integer.bitCount(set & 7) >= 2)
            .mapToObj(
                set -> BitSet.valueOf(new long[] {set}).stream().mapToObj(candidates::get).toList())
            .mapToDouble(open -> network.reckon(open, network.cheapestAmong(open)).cost())
            .min()
            .orElseThrow();
    Outcome plan = network.solve();
    assertReckoned(network, plan);
    assertThat(plan.totalCost()).isCloseTo(optimum, within(1e-9 * optimum));
    assertThat(plan.objectiveBound().value()).isBetween(0.98 * optimum, optimum * (1 - 1e-6));
  }
}
