package org.varignon.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.customersAt;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Distance;

class SearchScheduleTest {
  private static SearchSchedule schedule(int k, double effort) {
    return new SearchSchedule(PLANE, 1_000_000, false, k, effort);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 1, 3000, 15000",
    "10, 0.04, 3000, 6000",
    "10, 8, 3000, 30000",
    "500, 1, 24000, 80000",
    "5000, 1, 120000, 1000000"
  })
  void moreSitesAndMoreEffortGetMoreCells(int k, double effort, int coarse, int fine) {
    assertThat(schedule(k, effort).coarseCells()).isEqualTo(coarse);
    assertThat(schedule(k, effort).fineCells()).isEqualTo(fine);
  }

  @Test
  void workGrowsWithTheCellsAndSitesAndThenOnlyWithTheirRoot() {
    assertNear(new SearchSchedule(PLANE, 70, false, 2, 3).work(), 3 * (1e6 + 1e5 * 100 * 0.1));
    assertNear(new SearchSchedule(PLANE, 1000, false, 1000, 1).work(), 1e6 + 8e8);
  }

  @ParameterizedTest
  @CsvSource({"2, 70, 1.04e6", "1000, 1000, 32e8"})
  void anExactSummaryGetsUpToFourTimesTheWork(int k, int cells, double work) {
    assertNear(new SearchSchedule(PLANE, cells, true, k, 1).work(), 1e6 + work);
  }

  @Test
  void dearerDistancesAreComputedLessOften() {
    PointInstance one = customersAt(0);
    Map<CostModel, Integer> slowdowns =
        Map.of(
            one.model(Costs.defaults().withPower(2)), 2,
            one.model(Costs.defaults().withDistance(Distance.LP).withP(1.5)), 6,
            PointInstance.of(new double[12]).model(Costs.defaults()), 3);
    slowdowns.forEach(
        (model, slowdown) ->
            assertNear(new SearchSchedule(model, 70, false, 2, 1).work(), 1e6 + 1e6 / slowdown));
  }

  /** Asserts an epoch's number, share of the work, temperatures and progress. */
  private static void assertEpoch(
      SearchSchedule schedule, SearchSchedule.Epoch epoch, double... expected) {
    assertNear(
        vector(
            epoch.number(),
            epoch.work() / schedule.work(),
            epoch.firstTemperature(),
            epoch.lastTemperature(),
            epoch.progress()),
        expected);
  }

  @Test
  void inOneRegionEveryEpochCoolsToZero() {
    SearchSchedule schedule = schedule(128, 1);
    assertThat(schedule.coarseEpochs()).hasSize(2);
    assertEpoch(schedule, schedule.coarseEpochs().get(0), 0, 0.35, 0.01, 0, 0);
    assertEpoch(schedule, schedule.coarseEpochs().get(1), 1, 0.35, 0.005, 0, 0.35);
    assertEpoch(schedule, schedule.fineEpochs().get(0), -1, 0.15, 0.001, 0, 0.7);
    assertEpoch(schedule, schedule.fineEpochs().get(1), -2, 0.15, 0, 0, 0.85);
    assertEpoch(schedule, schedule.improvingEpoch(), -3, 0.05, 0, 0, 0);
  }

  @Test
  void inSeveralRegionsEachEpochStartsWhereTheLastEnded() {
    SearchSchedule schedule = schedule(129, 8);
    List<SearchSchedule.Epoch> epochs = schedule.coarseEpochs();
    assertThat(epochs).hasSize(16);
    for (int i = 0; i < 16; i++) {
      assertEpoch(
          schedule, epochs.get(i), i, 0.7 / 16, (16 - i) / 1600.0, (15 - i) / 1600.0, 0.7 * i / 16);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "false, 1, 1e-3, 1",
    "false, 1, 1e-4, 0.25",
    "false, 1, 3e-5, 0",
    "false, 2, 3e-5, 0.3",
    "true, 1, 0, 1"
  })
  void onMergedCellsChainsThatAgreeEarnTheNextEpochLessWork(
      boolean exact, double effort, double spread, double share) {
    SearchSchedule schedule =
        new SearchSchedule(CostModels.of(Costs.defaults(), 2, false), 20_000, exact, 50, effort);
    assertThat(schedule.shareAfter(spread)).isCloseTo(share, within(1e-12));
    assertThat(schedule.improvingEpoch().scaled(2).work() / schedule.work())
        .isCloseTo(exact ? 0.3 : 0.1, within(1e-12));
  }
}
