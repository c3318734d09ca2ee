package org.varignon.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.PointInstance;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.SparseSet;
import org.varignon.problem.SiteCosts;

class NeighboursTest {
  private Clusters clusters;
  private Neighbours neighbours;

  private void build(double... sites) {
    clusters = new Clusters(SearchFixtures.cells(customersAt(0)), sites, SiteCosts.NONE);
    neighbours = new Neighbours(clusters);
    neighbours.rebuildAll();
  }

  private int[] collected(int site) {
    SparseSet set = new SparseSet(clusters.count());
    set.add(site);
    neighbours.collect(site, set);
    return IntStream.range(0, set.size()).map(set::get).toArray();
  }

  private void move(int site, int host, double x) {
    clusters.touch(site);
    clusters.sites[2 * site] = x;
    neighbours.beginMove(site, host);
  }

  @Test
  void onALineOnlyTheNextSiteEachWayIsANeighbourTheNearerFirst() {
    build(onAxis(1, 11, 14, 30));
    assertThat(IntStream.range(0, 4).mapToObj(neighbours::of).toArray(int[][]::new))
        .isDeepEqualTo(new int[][] {{1}, {2, 0}, {1, 3}, {2}});
    // Each site scans three others, and the inner ones then the one on their other side.
    assertThat(clusters.work).isEqualTo(4 * 3 + 2);
  }

  @ParameterizedTest
  @CsvSource({"21, 1", "22, 2"})
  void aNeighbourHidesWhatIsWithinAboutTwentyTwoDegreesBehindIt(double degrees, int count) {
    double turn = Math.toRadians(40 + degrees);
    double base = Math.toRadians(40);
    build(
        5,
        7,
        5 + 2 * Math.cos(base),
        7 + 2 * Math.sin(base),
        5 + 9 * Math.cos(turn),
        7 + 9 * Math.sin(turn));
    assertThat(neighbours.of(0)).hasSize(count);
  }

  @Test
  void neighbourhoodIsMutual() {
    build(DoubleArrays.concat(PointInstance.random(1, 40, 2).points()));
    for (int site = 0; site < 40; site++) {
      assertThat(neighbours.of(site)).doesNotHaveDuplicates().doesNotContain(site);
      for (int other : neighbours.of(site)) {
        assertThat(neighbours.of(other)).contains(site);
      }
    }
  }

  @Test
  void aMoveOnTrialJoinsTheSitesItLeftAndMeetsThoseAtItsTarget() {
    build(onAxis(0, 10, 20, 30, 40, 50));
    move(1, 4, 43);
    assertThat(collected(1)).containsExactlyInAnyOrder(3, 4, 5);
    assertThat(collected(0)).containsExactlyInAnyOrder(1, 2);
    assertThat(collected(5)).containsExactlyInAnyOrder(1, 4);
    neighbours.endMove(false);
    assertThat(collected(0)).containsExactly(1);
    assertThat(collected(1)).containsExactlyInAnyOrder(0, 2);
    assertThat(collected(5)).containsExactly(4);
  }

  @Test
  void aMoveNextDoorKeepsItsOldNeighbours() {
    build(onAxis(0, 10, 20, 30, 40));
    move(1, 2, 22);
    assertThat(collected(1)).containsExactlyInAnyOrder(0, 2, 3);
  }

  @Test
  void aFarMoveThatIsKeptRebuildsTheListsAtBothEnds() {
    build(onAxis(0, 10, 20, 30, 40, 50));
    move(1, 4, 43);
    neighbours.endMove(true);
    assertThat(neighbours.of(1)).containsExactly(4, 5);
    assertThat(neighbours.of(0)).containsExactly(2);
    assertThat(neighbours.of(5)).contains(1);
  }

  @ParameterizedTest
  @CsvSource({"22, false", "22.1, true", "18, false", "17.9, true"})
  void listsAreRebuiltAfterAQuarterOfTheWayToTheNearestNeighbour(double x, boolean rebuilt) {
    build(onAxis(12, 20, 40));
    int[] own = neighbours.of(1);
    move(1, 1, x);
    neighbours.endMove(true);
    assertThat(neighbours.of(1) != own).isEqualTo(rebuilt);

    clusters.work = 0;
    move(1, 1, x);
    neighbours.endMove(true);
    assertThat(clusters.work).as("work for a site that has not moved since").isZero();
  }
}
