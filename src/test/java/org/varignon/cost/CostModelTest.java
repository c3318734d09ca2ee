package org.varignon.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Unit;
import org.varignon.numeric.DoubleArrays;

class CostModelTest {
  private static final CostModel SQUARED = new CostModel(new Euclidean(2, 2), new PowerTariff(2));
  private static final Costs COSTS = Costs.defaults();

  private static double[] flat(WeiszfeldSums sums) {
    return DoubleArrays.concat(
        sums.negativeGradient,
        sums.axisDenominator,
        vector(sums.denominator, sums.coincidentWeight, sums.cost, sums.demand));
  }

  @Test
  void sumsSetCoincidentCustomersApartAndCanBeMergedAndCleared() {
    WeiszfeldSums sums = new WeiszfeldSums(2);
    SQUARED.add(vector(3, 4), 0, 3, vector(0, 0), 0, 25, sums);
    SQUARED.add(vector(0, 0), 0, 5, vector(0, 0), 0, 0, sums);
    assertNear(flat(sums), 72, 96, 0, 0, 24, 5, 300, 8);
    assertNear(SQUARED.cost(25), 100);
    sums.axisDenominator[1] = 1;
    sums.add(sums);
    assertNear(flat(sums), 144, 192, 0, 2, 48, 10, 600, 16);
    sums.clear();
    assertThat(flat(sums)).containsOnly(0);
  }

  @Test
  void thePlainModelKeepsAChordMetricAndReplacesAnyOther() {
    CostModel rectilinear = new CostModel(new Lp(3, 1, 2, 0), LinearTariff.INSTANCE);
    assertThat(List.of(SQUARED, SQUARED.plain(), rectilinear, rectilinear.plain()))
        .extracting(CostModel::isPlain)
        .containsExactly(false, true, false, true);
    assertThat(SQUARED.plain().metric()).isSameAs(SQUARED.metric());
    assertThat(rectilinear.plain().movement(vector(0, 0, 0), vector(3, 4, 12))).isEqualTo(13);
  }

  @Test
  void smoothingGivesTheMetricASquaredLengthAndTheTariffADistance() {
    CostModel model = new CostModel(new Lp(2, 1, 2, 0), new FareTariff(5, 0));
    assertThat(model.smoothed(3))
        .isEqualTo(new CostModel(new Lp(2, 1, 2, 9), new FareTariff(5, 6)));
  }

  @Test
  void sitesArePickedAndTheirMovesSummed() {
    assertThat(SQUARED.pick(vector(1, 2, 3, 4, 5, 6), new int[] {2, 0}))
        .containsExactly(5, 6, 1, 2);
    assertThat(SQUARED.movement(vector(0, 0, 1, 1), vector(3, 4, 1, 2))).isEqualTo(12);
  }

  @Test
  void theSettingsChooseTheMetricAndTheTariff() {
    Costs lp = COSTS.withDistance(Distance.LP).withCircuity(1.5);
    assertThat(CostModels.of(lp.withP(3).withPower(2), 4, false))
        .isEqualTo(new CostModel(new Lp(4, 3, 1.5, 0), new PowerTariff(2)));
    assertThat(CostModels.of(lp.withP(2), 2, false).isPlain()).isTrue();
    assertThat(CostModels.of(COSTS.withFareDistance(3), 2, false).tariff())
        .isEqualTo(new FareTariff(3, 0));
    assertThat(
            CostModels.of(COSTS.withDistance(Distance.MAHALANOBIS), 32, false)
                .metric()
                .variesBySite())
        .isTrue();
    assertNear(CostModels.of(COSTS, 2, true).metric().scale(), 6371.0088);
    assertNear(
        CostModels.of(COSTS.withUnit(Unit.MI).withCircuity(2), 2, true).metric().scale(),
        2 * 6371.0088 / 1.609344);
  }

  static Stream<Arguments> refused() {
    Costs shapes = COSTS.withDistance(Distance.MAHALANOBIS);
    return Stream.of(
        Arguments.of(
            COSTS.withDistance(Distance.EUCLIDEAN), true, "--distance euclidean needs planar"),
        Arguments.of(
            COSTS.withDistance(Distance.GREAT_CIRCLE),
            false,
            "--distance great-circle and --unit need"),
        Arguments.of(COSTS.withUnit(Unit.MI), false, "--distance great-circle and --unit need"),
        Arguments.of(shapes, false, "--distance mahalanobis takes at most 32 coordinates, not 33."),
        Arguments.of(COSTS.withP(3), false, "--distance lp and --p go together."),
        Arguments.of(COSTS.withDistance(Distance.LP), false, "--distance lp and --p go together."),
        Arguments.of(COSTS.withMatrix(1), false, "--distance elliptic and --matrix go together."),
        Arguments.of(
            COSTS.withDistance(Distance.ELLIPTIC),
            false,
            "--distance elliptic and --matrix go together."),
        Arguments.of(
            COSTS.withFareDistance(1).withPower(2), false, "--fare-distance does not combine"),
        Arguments.of(
            COSTS.withFareDistance(1).withDistance(Distance.LP).withP(1),
            false,
            "--fare-distance does not combine"),
        Arguments.of(shapes.withPower(2), false, "--distance mahalanobis does not combine"),
        Arguments.of(shapes.withFareDistance(1), false, "--distance mahalanobis does not combine"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void settingsThatDoNotFitAreRefused(Costs costs, boolean geographic, String message) {
    assertThatThrownBy(() -> CostModels.of(costs, geographic ? 2 : 33, geographic))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(message);
  }
}
