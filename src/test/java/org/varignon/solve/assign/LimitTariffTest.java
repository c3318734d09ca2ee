package org.varignon.solve.assign;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.problem.ServiceMultipliers;

class LimitTariffTest {
  @ParameterizedTest
  @CsvSource({"4, 4, 1", "5, 8, 1", "10, 13, 1001", "11, 14014, 1001"})
  void aTripPaysAPremiumBeyondTheServiceDistanceAndAThousandfoldBeyondTheLongest(
      double distance, double cost, double slope) {
    LimitTariff tariff =
        new LimitTariff(10, new ServiceMultipliers(new double[] {4}, new double[] {3}));
    assertThat(tariff.cost(distance)).isEqualTo(cost);
    assertThat(tariff.slope(distance)).isEqualTo(slope);
    assertThat(tariff.isConvex()).isFalse();
  }
}
