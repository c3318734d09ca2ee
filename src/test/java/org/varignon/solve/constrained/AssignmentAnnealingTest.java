package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.UNLIMITED;
import static org.varignon.fixture.OnPlane.assertShare;
import static org.varignon.fixture.OnPlane.candidatesAt;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.existingAt;
import static org.varignon.fixture.OnPlane.limits;
import static org.varignon.fixture.OnPlane.onAxis;
import static org.varignon.fixture.OnPlane.problemOf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.Instance;
import org.varignon.kernel.Assignment;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteDomain;

class AssignmentAnnealingTest {
  /** The typical distance is 5. */
  private static final Instance PAIR = customersAt(0, 10).weighted(2, 2);

  private static final int[] ANYWHERE = {SiteDomain.ANYWHERE, SiteDomain.ANYWHERE};

  private static AssignmentAnnealing annealing(
      Instance customers, SiteDomain domain, Limits limits) {
    return new AssignmentAnnealing(problemOf(customers), domain, limits, 1);
  }

  private static List<AssignmentAnnealing.State> neighbours(
      AssignmentAnnealing annealing, int[] places, long served, long... members) {
    AssignmentAnnealing.State state = new AssignmentAnnealing.State(places, members, served);
    return Stream.generate(() -> annealing.neighbour(state)).limit(8000).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "9, 4, 0.5, 0",
    "7, 4, 0.5, 0.4",
    "9, 3, 0.5, 0.25",
    "9, 4, 0.8, 0.3",
    "7, 3, 0.8, 0.95"
  })
  void theShortfallSumsTheRelativeMisses(
      double maxDistance, double capacity, double share, double shortfall) {
    Limits limits = new Limits(maxDistance, share, 1, UNLIMITED, vector(), vector(99, capacity));
    AssignmentAnnealing.Scored scored =
        annealing(PAIR, candidatesAt(50, 9), limits)
            .score(new AssignmentAnnealing.State(new int[] {1}, new long[] {0b11}, 0b10));
    assertNear(scored.cost(), 20);
    assertThat(scored.shortfall()).isCloseTo(shortfall, within(1e-6));
    assertThat(scored.energy(100))
        .isCloseTo(shortfall == 0 ? 20 : 22 + 100 * shortfall, within(1e-4));
  }

  @Test
  void coolingIsGeometric() {
    assertNear(
        IntStream.of(0, 5, 10)
            .mapToDouble(move -> AssignmentAnnealing.temperature(500, move, 10))
            .toArray(),
        250,
        Math.sqrt(250),
        1);
  }

  @Test
  void everyNeighbourServesEachCustomerOnceFromDistinctPlaces() {
    Limits limits = new Limits(UNLIMITED, 0.5, 1, UNLIMITED, vector(9), vector(9, 9, 9));
    List<AssignmentAnnealing.State> states =
        neighbours(
            annealing(customersAt(0, 1, 2, 3), existingAt(0, 0, 1, 2, 3), limits),
            new int[] {0, 1, 2},
            0b0011,
            0b0001,
            0b0110,
            0b1000);
    assertThat(states)
        .allMatch(
            state ->
                Arrays.stream(state.members()).sum() == 0b1111
                    && Arrays.stream(state.members()).map(Long::bitCount).sum() == 4);
    assertThat(states.stream().map(state -> Arrays.toString(state.placeIndices())).distinct())
        .containsExactlyInAnyOrder("[0, 1, 2]", "[0, 2, 1]", "[0, 3, 2]", "[0, 1, 3]");
    // Three draws in eight reach the service move, and two in three of those make it. Half flip
    // one customer, and half a second too, which is another in three cases of four.
    assertShare(
        states, state -> Long.bitCount(state.served() ^ 0b0011) == 1, 0.25 * (0.5 + 0.5 / 4));
    assertShare(states, state -> Long.bitCount(state.served() ^ 0b0011) == 2, 0.25 * 0.5 * 0.75);
  }

  @Test
  void customersAreShiftedAndSwapped() {
    List<AssignmentAnnealing.State> states =
        neighbours(annealing(PAIR, FREE, limits(vector(), vector())), ANYWHERE, 0, 0b01, 0b10);
    // Of eight draws two swap customers, one swaps sites and five shift, each half the time.
    assertShare(states, state -> state.members()[0] == 0b10, 3 / 16.0);
    assertShare(states, state -> state.members()[0] == 0b11, 5 / 32.0);
    assertThat(states).allMatch(state -> state.served() == 0);
  }

  @Test
  void customersThatFitTogetherShareASiteEvenIfAnotherIsNearer() {
    // Only 3 + 1 and 2 + 2 fit, so the customer at 12 goes to the site at 0.
    Instance customers = customersAt(12, 0, 10, 11).weighted(1, 3, 2, 2);
    Assignment found =
        annealing(customers, FREE, limits(UNLIMITED, 0, UNLIMITED, 4)).run(onAxis(0, 11), 0.2);
    AssignmentStats stats = AssignmentStats.ofDistances(customers.blocks(PLANE, 1), found);
    assertNear(stats.demands(), 4, 4);
    assertNear(stats.cost(), 12 + 2);
    assertThat(found.exceptionRows()).containsExactly(0);
  }
}
