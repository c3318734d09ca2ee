package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.UNLIMITED;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.limits;
import static org.varignon.fixture.OnPlane.onAxis;
import static org.varignon.fixture.OnPlane.problemOf;
import static org.varignon.fixture.OnPlane.sitesAt;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.Heard;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.assign.Assigner;

class ConstrainedSearchTest {
  private final Heard heard = new Heard();

  /** Sixty customers from 0 to 59. The last is heavy. */
  private static PointInstance line() {
    return customersAt(IntStream.range(0, 60).asDoubleStream().toArray())
        .weighted(IntStream.range(0, 60).mapToDouble(i -> i < 59 ? 1 : 100).toArray());
  }

  private ConstrainedSearch search(PointInstance customers, Limits limits, Duration... time) {
    Instance instance = OnPlane.instanceOf(problemOf(customers, heard, time), FREE, limits);
    return new ConstrainedSearch(instance.with(instance.budget().scaled(0.01)));
  }

  private List<String> attempts() {
    return heard.details.stream().filter(line -> line.startsWith("constrain")).toList();
  }

  @ParameterizedTest
  @CsvSource({"40, false", "40, true", "20, false", "20, true"})
  void attemptsGoOnUntilTheLimitIsMetOrOutOfReach(double maxDistance, boolean feasibilityOnly) {
    CheckedPlan found =
        run(
            search(line(), limits(maxDistance, 0, UNLIMITED, UNLIMITED)),
            onAxis(59),
            feasibilityOnly);

    assertThat(found.isFeasible()).isEqualTo(maxDistance >= 29.5);
    if (found.isFeasible()) {
      assertThat(found.sites().points()[0]).isCloseTo(maxDistance, within(1e-4));
    }
  }

  @Test
  void onlyOneAttemptIsMadeOnceTimeIsUp() {
    run(search(line(), limits(20, 0, UNLIMITED, UNLIMITED), Duration.ZERO), onAxis(59), false);
    assertThat(attempts())
        .singleElement()
        .asString()
        .matches("constrain: the sites of attempt 1 cost [0-9.]+, and miss the limits by [0-9.]+");
  }

  @Test
  void aCapacityAloneLeavesTheHeavyCustomerASiteOfItsOwn() {
    assertThat(
            run(search(line(), limits(UNLIMITED, 0, UNLIMITED, 100)), onAxis(20, 59), false).cost())
        .isCloseTo(29 * 30, within(0.01));
  }

  @Test
  void checkingSitesSendsAwayACustomerThatTheBandCanSpare() {
    // One customer must go to the second site. The one at (4, 0) would lose least, but is served;
    // the one at (2, 9) loses 2.8 and is not.
    PointInstance customers = customersAt(new double[50]).plus(PointInstance.plane(4, 0, 2, 9));
    CheckedPlan found =
        new Assigner(search(customers, limits(UNLIMITED, 51 / 52.0, 5, 51)).instance())
            .assign(sitesAt(0, 10));
    assertThat(found.isFeasible()).isTrue();
    assertNear(found.cost(), 4 + Math.hypot(8, 9));
    assertNear(
        new Assigner(search(customers, limits(UNLIMITED, 0, UNLIMITED, 51)).instance())
            .assign(sitesAt(0, 10))
            .cost(),
        6 + Math.hypot(2, 9));
  }

  @Test
  void checkingMovesNoSiteAndPolishingDoes() {
    ConstrainedSearch search =
        search(customersAt(1, 2, 3).weighted(2, 1, 1), limits(UNLIMITED, 0, UNLIMITED, 3));
    CheckedPlan checked = new Assigner(search.instance()).assign(sitesAt(0, 10));
    assertThat(checked.sites().points()).containsExactly(onAxis(0, 10));
    assertNear(checked.cost(), 2 + 2 + 7);
    assertThat(search.polish(checked).cost()).isLessThan(2);
  }

  private static CheckedPlan run(ConstrainedSearch search, double[] free, boolean feasibilityOnly) {
    Instance instance = search.instance();
    return new ConstrainedSearch(
            instance.with(instance.budget().atMost(feasibilityOnly ? Goal.FEASIBLE : Goal.BEST)))
        .run(instance.atCheapest(FREE.sitesAt(PLANE, free)));
  }
}
