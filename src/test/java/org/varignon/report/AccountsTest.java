package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.answer.SampleAnswer;
import org.varignon.answer.SampleChange;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.result.Baseline;
import org.varignon.result.ChangeCosts;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.result.Spending;

/** Money adds up as it is shown, whatever its size. */
class AccountsTest {
  private static BigDecimal number(String text) {
    return new BigDecimal(text.replace(",", ""));
  }

  private static void addsUp(List<String> column) {
    int last = column.size() - 1;
    assertThat(
            column.subList(0, last).stream()
                .map(AccountsTest::number)
                .reduce(BigDecimal.ZERO, BigDecimal::add))
        .isEqualByComparingTo(number(column.get(last)));
  }

  private static Spending spending(Random random, double size) {
    double[] parts = random.doubles(8, 0, size).toArray();
    return new Spending(
        parts[0],
        parts[1],
        parts[2],
        parts[3],
        new ChangeCosts(parts[4], parts[5], parts[6], parts[7]),
        List.of());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 300, 1e7, 1e22})
  void thePartsAndTheBridgeAddUpDownAndAcross(double size) {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      SampleAnswer sample = new SampleAnswer();
      sample.money = spending(random, size);
      Spending today = spending(random, size);
      sample.baseline = new Baseline(today.total(), 0, 0, false, today, Changes.NONE);
      List<Bridge.Step> steps = Bridge.of(sample.outcome());

      addsUp(List.copyOf(new Accounts(sample.outcome()).rows().values()));
      addsUp(steps.stream().map(Bridge.Step::today).toList());
      addsUp(steps.stream().map(Bridge.Step::plan).toList());
      steps.forEach(step -> addsUp(List.of(step.today(), step.difference(), step.plan())));
      assertThat(number(steps.get(8).plan()).doubleValue())
          .isCloseTo(sample.money.total(), withinPercentage(0.01));
    }
  }

  @Test
  void theBarsOfTheBridgeEachStartWhereTheLastEnded() {
    List<Bridge.Step> steps = Bridge.of(SampleChange.of(true).outcome());
    // The sum of the differences falls by 350 and 50, and rises by 40, 25, 20 and 15.
    assertThat(steps)
        .map(step -> Math.round(400 * step.from()))
        .containsExactly(400L, 50L, 0L, 40L, 65L, 85L, 400L);
    assertThat(steps)
        .map(step -> Math.round(400 * step.to()))
        .containsExactly(50L, 0L, 40L, 65L, 85L, 100L, 100L);
  }

  @Test
  void eachSiteHasItsOwnPartsInMoney() {
    Place depot = Place.of("A", 0, 0).withFixedCost(100).withUnitCost(3);
    Costs costs =
        Costs.defaults()
            .withRate(0.5)
            .withSuppliers(List.of(Place.of("Plant", 0, 8)))
            .withInboundRate(2);
    Outcome plan =
        PointInstance.plane(4, 0, 10, 0)
            .weighted(1, 2)
            .planner(Settings.defaults().withCosts(costs))
            .evaluate(List.of(depot));
    assertThat((List<?>) new Accounts(plan).bySite().get("rows"))
        .singleElement()
        .isEqualTo(new double[] {0.5 * (4 + 2 * 10), 2 * 3 * 8, 3 * 3, 100, 0, 0});
  }
}
