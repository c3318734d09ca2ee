package org.varignon.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.model.TariffRow;
import org.varignon.numeric.DoubleArrays;

class TableTariffTest {
  /** It steps down at 10, and up at 20. */
  private static final Tariff TARIFF =
      TableTariff.of(
          List.of(new TariffRow(10, 2, 1), new TariffRow(20, 1, 0.5), new TariffRow(30, 40, 0)),
          new Freight(2, 0, 0));

  @ParameterizedTest
  @CsvSource({"0, 2", "10, 12", "10.5, 6.25", "20, 11", "21, 40", "30, 40", "30.001, Infinity"})
  void aTripCostsByTheFirstRowThatHoldsIt(double distance, double money) {
    assertThat(2 * TARIFF.cost(distance)).isEqualTo(money);
  }

  @Test
  void itsEnvelopesAreTheLeastOfLongerTripsAndTheMostOfShorterOnes() {
    double[] costs = DoubleArrays.tabulate(3101, at -> TARIFF.cost(at / 100.0));
    for (int at = 0; at < costs.length; at += 7) {
      assertThat(TARIFF.leastFrom(at / 100.0))
          .isCloseTo(Arrays.stream(costs, at, costs.length).min().orElseThrow(), within(0.003));
      assertThat(TARIFF.mostUpTo(at / 100.0))
          .isCloseTo(Arrays.stream(costs, 0, at + 1).max().orElseThrow(), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.9, -1", "2, 2", "4, 14", "6, 20", "20, 30"})
  void theReachOfAnAmountIsTheLongestTripThatItPaysFor(double amount, double distance) {
    assertThat(TARIFF.reachOf(amount, 100)).isBetween(distance, distance + 1e-6);
  }
}
