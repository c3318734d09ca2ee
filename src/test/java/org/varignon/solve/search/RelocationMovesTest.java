package org.varignon.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.assertShare;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.existingAt;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.varignon.problem.SiteDomain;

class RelocationMovesTest {
  /** Three sites whose clusters cost 1, 2 and 12. Closing them would cost 100, 96 and 794. */
  private final Clusters clusters =
      SearchFixtures.clusters(
          customersAt(-1, 98, 297, 303).weighted(1, 1, 1, 3), onAxis(0, 100, 300));

  private RelocationMoves moves(SiteDomain domain, boolean smallShifts) {
    Neighbours neighbours = new Neighbours(clusters);
    neighbours.rebuildAll();
    clusters.work = 0;
    return new RelocationMoves(clusters, neighbours, domain, smallShifts, new SplittableRandom(1));
  }

  private static List<RelocationMoves.Move> sample(Supplier<Optional<RelocationMoves.Move>> draw) {
    return Stream.generate(draw).limit(12_000).flatMap(Optional::stream).toList();
  }

  /** The chance that the best of three wins a tournament of 1 to 6 draws. */
  private static double bestWins() {
    return IntStream.rangeClosed(1, 6).mapToDouble(n -> 1 - Math.pow(2 / 3.0, n)).sum() / 6;
  }

  @Test
  void theClosingCostIsRememberedUntilItIsForgotten() {
    RelocationMoves moves = moves(FREE, false);
    assertNear(
        IntStream.range(0, 3).mapToDouble(moves::closingCost).toArray(),
        100,
        96,
        197 + 3 * 203 - 12);
    assertThat(clusters.work).isEqualTo(1 + 2 + 2);
    clusters.sites[2] = 50;
    assertNear(moves.closingCost(0), 100);
    moves.forgetClosingCost(0);
    assertNear(moves.closingCost(0), 50);
  }

  @Test
  void farMovesFavourTheSiteCheapestToCloseAndTheCostliestHost() {
    List<RelocationMoves.Move> drawn = sample(moves(FREE, false)::draw);
    assertShare(drawn, move -> move.site() == 1, (1 / 3.0 + bestWins()) / 2);
    // A near move reaches the last cluster from itself half the time, and from the middle a
    // quarter.
    assertShare(drawn, move -> move.host() == 2, (0.75 / 3 + bestWins()) / 2);
  }

  @Test
  void cellsAreDrawnByTheirCostAndAThirdOfTargetsGoUpToHalfwayToAnother() {
    RelocationMoves moves = moves(FREE, false);
    List<Double> targets =
        sample(() -> moves.intoCluster(0, 2)).stream().map(move -> move.target()[0]).toList();
    // A quarter of the shifts are towards the cell itself.
    assertShare(targets, x -> x == 303, 0.75 * (2 / 3.0 + 1 / 12.0));
    assertShare(targets, x -> x == 297, 0.25 * (2 / 3.0 + 1 / 12.0));
    assertShare(targets, x -> x < 250, (0.75 * (1 - 53 / 102.5) + 0.25 * (1 - 47 / 99.5)) / 6);
    assertThat(targets).allMatch(x -> x >= (297 + 98) / 2.0 && x <= 303);
  }

  @Test
  void aThirdOfMovesCanBeSmallShiftsTowardsTheSitesOwnCells() {
    Predicate<RelocationMoves.Move> small =
        move -> move.site() == 1 && move.target()[0] > 99.4 && move.target()[0] < 100;
    assertShare(sample(moves(FREE, true)::draw), small, 1 / 9.0);
    assertThat(sample(moves(FREE, false)::draw).stream().filter(small).count()).isLessThan(50);
  }

  @Test
  void aFixedSiteStaysAndTheOthersMove() {
    assertThat(
            sample(moves(existingAt(0, 0), true)::draw).stream()
                .map(RelocationMoves.Move::site)
                .distinct())
        .containsExactlyInAnyOrder(1, 2);
  }

  @Test
  void aMovableSiteStaysNearItsAnchor() {
    assertThat(
            sample(moves(existingAt(0, 5), false)::draw).stream().filter(move -> move.site() == 0))
        .isNotEmpty()
        .allMatch(move -> Math.abs(move.target()[0]) <= 5 && move.host() == 0);
  }
}
