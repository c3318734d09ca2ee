package org.varignon.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static final Settings SETTINGS = Settings.defaults();
  private static final String LARGE = "above 0 and at most 1e100";
  private static final Costs COSTS = Costs.defaults();
  private static final Constraints NONE = Constraints.none();
  private static final Place PLACE = Place.of("Depot", 1, 2);
  private static final double TINY = Double.MIN_NORMAL;

  @Test
  void eachValueIsTakenUpToTheEndsOfItsRange() {
    takes(
        v -> SETTINGS.withK((int) v), "Settings.withK", "from 1 to 100000", 0, 1, 100_000, 100_001);
    takes(
        v -> SETTINGS.withStarts((int) v),
        "Settings.withStarts",
        "from 1 to 100000",
        0,
        1,
        100_000,
        100_001);
    takes(
        v -> SETTINGS.withMaxIterations((int) v),
        "Settings.withMaxIterations",
        "at least 1",
        0,
        1,
        9,
        -1);
    takes(
        v -> SETTINGS.withTimeLimit(Duration.ofMillis((long) v)),
        "Settings.withTimeLimit in seconds",
        "above 0",
        0,
        1,
        9,
        -1);
    takes(
        SETTINGS::withMinSaving,
        "Settings.withMinSaving in percent",
        "from 0 to 100",
        -0.01,
        0,
        1,
        1.01);
    takes(SETTINGS::withNu, "Settings.withNu", "from 1 to 1000000", 0.99, 1, 1e6, 2e6);
    takes(SETTINGS::withNuStep, "Settings.withNuStep", "from 0 to 1000", -TINY, 0, 1000, 1001);
    takes(
        SETTINGS::withTolerance,
        "Settings.withTolerance",
        "at least 0",
        -TINY,
        0,
        1e300,
        Double.POSITIVE_INFINITY);
    takes(COSTS::withP, "Costs.withP", "from 1 to 20", 0.99, 1, 20, 20.1);
    takes(COSTS::withPower, "Costs.withPower", "above 0 and at most 10", 0, TINY, 10, 10.1);
    takes(COSTS::withFareDistance, "Costs.withFareDistance", "at least 0", -TINY, 0, 9, Double.NaN);
    takes(COSTS::withCircuity, "Costs.withCircuity", "from 1 to 10", 0.99, 1, 10, 10.1);
    takes(
        COSTS::withMatrix,
        "An entry of Costs.withMatrix",
        "that is finite",
        Double.NaN,
        -1,
        1,
        Double.POSITIVE_INFINITY);
    takes(NONE::withCapacity, "Constraints.withCapacity", "above 0", 0, TINY, 9, Double.NaN);
    takes(NONE::withMaxDistance, "Constraints.withMaxDistance", "above 0", 0, TINY, 9, Double.NaN);
    takes(NONE::withSiteCost, "Constraints.withSiteCost", LARGE, 0, TINY, 1e100, 1e101);
    takes(
        v -> NONE.withService(v, 1),
        "The percentage of a ServiceLevel",
        "above 0 and at most 100",
        0,
        TINY,
        1,
        1.01);
    takes(
        v -> NONE.withService(1, v),
        "The distance of a ServiceLevel",
        "above 0",
        0,
        TINY,
        9,
        Double.NaN);
    takes(PLACE::withMaxMove, "max_move of site 'Depot'", "at least 0", -TINY, 0, 9, Double.NaN);
    takes(
        PLACE::withCapacity, "The capacity of site 'Depot'", "at least 0", -TINY, 0, 9, Double.NaN);
    takes(
        v -> Place.of("A", 0, v),
        "A coordinate of site 'A'",
        "that is finite",
        Double.NaN,
        -1,
        1,
        Double.NEGATIVE_INFINITY);
  }

  private static void takes(
      DoubleFunction<Object> with,
      String name,
      String range,
      double below,
      double least,
      double most,
      double above) {
    assertThat(List.of(with.apply(least), with.apply(most))).hasSize(2);
    for (double outside : new double[] {below, above}) {
      assertThatThrownBy(() -> with.apply(outside))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageStartingWith(name + " is ")
          .hasMessageEndingWith(". Give a number " + range + ".");
    }
  }

  @Test
  void aRefusalQuotesTheValueInTheUnitOfItsFlag() {
    assertThatThrownBy(() -> NONE.withService(1.5, 1)).hasMessageContaining(" is 150. ");
    assertThatThrownBy(() -> SETTINGS.withTimeLimit(Duration.ofMillis(-1500)))
        .hasMessageContaining(" is -1.5. ");
    assertThatThrownBy(() -> COSTS.withP(1e15)).hasMessageContaining(" is 1.0E15. ");
  }

  @Test
  void aChangeKeepsEverythingElseAndLeavesTheOriginal() {
    Settings first = SETTINGS.withK(3).withCosts(COSTS.withMatrix(1, 2).withPower(2));
    Settings second =
        first
            .withSeed(7)
            .withConstraints(
                NONE.withExisting(List.of(PLACE.withCapacity(4).withMaxMove(3), PLACE)));
    assertThat(SETTINGS).hasToString("Settings[]");
    assertThat(first).hasToString("Settings[k=3, costs=Costs[power=2.0, matrix=[1.0, 2.0]]]");
    assertThat(second)
        .hasToString(
            "Settings[k=3, seed=7, costs=Costs[power=2.0, matrix=[1.0, 2.0]],"
                + " constraints=Constraints[existing=[Depot[1.0, 2.0] max_move=3.0 capacity=4.0, Depot[1.0, 2.0]]]]");
  }

  @Test
  void aFailureSaysWhetherItIsProven() {
    assertThat(new InfeasibleException(true, "why."))
        .hasMessage("Impossible: why.")
        .matches(InfeasibleException::isProven);
    assertThat(new InfeasibleException(false, "why."))
        .hasMessage("No plan found: why.")
        .matches(e -> !e.isProven());
  }
}
