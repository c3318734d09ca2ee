package org.varignon.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.BruteForce;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteDomain;

class LocalDescentTest {
  private final List<Integer> changed = new ArrayList<>();
  private Clusters clusters;
  private Neighbours neighbours;
  private LocalDescent descent;

  private void descend(PointInstance customers, SiteDomain domain, double[] sites) {
    clusters = new Clusters(SearchFixtures.cells(customers), sites, SiteCosts.NONE);
    neighbours = new Neighbours(clusters);
    descent = new LocalDescent(clusters, neighbours, new LocationStep(clusters, domain));
    descent.descendAll(1e-12);
  }

  private double tryMove(int site, int host, double x, double threshold) {
    return descent.tryMove(
        new RelocationMoves.Move(site, host, onAxis(x)), threshold, 1e-12, changed::add);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void itEndsWithEveryCellAtItsNearestSiteAndEverySiteAtItsWeberPoint(int seed) {
    PointInstance customers = PointInstance.random(seed, 60, 2);
    descend(customers, FREE, DoubleArrays.concat(PointInstance.random(seed + 9, 4, 2).points()));
    assertNear(clusters.cost(), SearchFixtures.cost(customers, clusters.sites));
    for (int site = 0; site < 4; site++) {
      int[] members = SearchFixtures.members(clusters, site);
      PointInstance own =
          PointInstance.of(
                  Arrays.stream(members)
                      .mapToObj(i -> customers.points()[i])
                      .toArray(double[][]::new))
              .weighted(Arrays.stream(members).mapToDouble(i -> customers.weights()[i]).toArray());
      assertThat(clusters.costs[site])
          .isCloseTo(
              BruteForce.minimum(at -> SearchFixtures.cost(own, at)), withinPercentage(1e-3));
    }
  }

  @Test
  void aMoveThatSavesIsKeptAndItsSitesAreReported() {
    descend(customersAt(0, 1, 50, 60, 200).weighted(2, 1, 3, 2, 1), FREE, onAxis(0, 1, 50, 200));
    assertNear(tryMove(1, 2, 60, 0), 1 - 20);
    assertThat(clusters.sites).containsExactly(onAxis(0, 60, 50, 200));
    assertThat(changed).containsExactlyInAnyOrder(0, 1, 2);
    assertThat(neighbours.of(1)).containsExactly(2, 3);
    assertThat(clusters.touched.size()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"19, 0, 60", "19.1, 19, 1"})
  void aRiseIsKeptOnlyBelowTheThreshold(double threshold, double change, double x) {
    descend(customersAt(0, 1, 50, 60).weighted(2, 1, 3, 2), FREE, onAxis(0, 60, 50));
    assertNear(tryMove(1, 0, 1, threshold), change);
    assertNear(clusters.cost(), 1 + change);
    assertThat(clusters.sites).containsExactly(onAxis(0, x, 50));
    assertThat(changed.isEmpty()).isEqualTo(change == 0);
  }

  @Test
  void afterEveryRandomMoveTheCostIsThatOfTheNearestSites() {
    PointInstance customers = PointInstance.random(4, 200, 2);
    descend(customers, FREE, DoubleArrays.concat(PointInstance.random(5, 5, 2).points()));
    RelocationMoves moves =
        new RelocationMoves(clusters, neighbours, FREE, false, new SplittableRandom(1));
    for (int move = 0; move < 60; move++) {
      double before = clusters.cost();
      double change = descent.tryMove(moves.draw().orElseThrow(), 20, 1e-6, site -> {});
      assertThat(change).isLessThan(20);
      assertNear(clusters.cost(), before + change);
      assertThat(clusters.cost())
          .isCloseTo(SearchFixtures.cost(customers, clusters.sites), withinPercentage(0.01));
    }
  }

  @Test
  void workCountsTheAssignmentTheNeighboursAndTheMeasuring() {
    descend(customersAt(0, 1, 9), OnPlane.fixedAt(onAxis(0, 10)), onAxis(0, 10));
    assertThat(clusters.work).isEqualTo(3 * 2 + 2 + (3 * 3 + 2 * 8));
  }

  @Test
  void theTriangleInequalitySparesTheDistancesToFarRivals() {
    PointInstance customers = PointInstance.random(6, 2000, 2);
    descend(customers, FREE, DoubleArrays.concat(PointInstance.random(7, 50, 2).points()));
    descent.descendAll(1e-12);
    clusters.work = 0;
    descent.tryMove(
        new RelocationMoves.Move(0, 0, PLANE.pick(clusters.sites, new int[] {0})),
        0,
        1e-6,
        site -> {});
    assertThat(clusters.work).isBetween((long) clusters.sizes[0], 2000L);
  }
}
