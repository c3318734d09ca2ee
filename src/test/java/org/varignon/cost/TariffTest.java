package org.varignon.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TariffTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 0.75, 0.85, 1, 1.5, 2, 2.5, 3, 4})
  void aPowerAndItsSlopeAreTheTextbookOnes(double power) {
    Tariff tariff = new PowerTariff(power);
    assertNear(tariff.cost(7), Math.pow(7, power));
    assertNear(tariff.slope(7), power * Math.pow(7, power - 1));
    assertThat(tariff.smoothed(1)).isSameAs(tariff);
  }

  @ParameterizedTest
  @CsvSource({"0.5, Infinity, false, 1", "1, 1, true, 1", "2, 0, true, 1", "4, 0, true, 3"})
  void thePowerSetsTheSlopeAtZeroConvexityAndDamping(
      double power, double slope, boolean convex, double damping) {
    Tariff tariff = new PowerTariff(power);
    assertThat(tariff.slope(0)).isEqualTo(slope);
    assertThat(tariff.isConvex()).isEqualTo(convex);
    assertThat(tariff.damping()).isEqualTo(damping);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 4, 10, 0",
    "0, 10, 10, 1",
    "0, 12, 12, 1",
    "4, 10, 12, 0.5",
    "4, 13, 14, 0.8",
    "4, 7, 11, 0.2"
  })
  void aFareOfTenIsAMaximumThatSmoothingTurnsIntoAHyperbola(
      double width, double distance, double cost, double slope) {
    Tariff tariff = new FareTariff(10, 0).smoothed(width);
    assertNear(tariff.cost(distance), cost);
    assertNear(tariff.slope(distance), slope);
  }

  @Test
  void theLinearTariffIsTheDistance() {
    Tariff tariff = LinearTariff.INSTANCE;
    assertThat(vector(tariff.cost(7), tariff.slope(7), tariff.damping())).containsExactly(7, 1, 1);
    assertThat(tariff.isConvex()).isTrue();
  }
}
