package org.varignon.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.numeric.SparseSet;

class ClustersTest {
  private final Clusters clusters = SearchFixtures.clusters(customersAt(1, 3, 12), onAxis(0, 10));

  private void changeBothSites() {
    clusters.add(1, 0, 81);
    clusters.touch(0);
    clusters.sizes[0] = 0;
    clusters.sites[0] = 5;
    clusters.costs[0] = 0;
    clusters.touch(0);
    clusters.costs[1] = 11;
  }

  @Test
  void aRollbackRestoresEverything() {
    changeBothSites();
    assertThat(clusters.change()).isEqualTo(11 - 6);
    assertThat(clusters.farthest).containsExactly(9, 81);
    clusters.rollBack();
    assertThat(clusters.sites).containsExactly(onAxis(0, 10));
    assertThat(SearchFixtures.members(clusters, 0)).containsExactly(0, 1);
    assertThat(SearchFixtures.members(clusters, 1)).containsExactly(2);
    assertThat(clusters.costs).containsExactly(4, 2);
    assertThat(clusters.farthest).containsExactly(9, 4);
    assertThat(clusters.touched.size()).isZero();
  }

  @Test
  void aRollbackGoesBackOnlyToTheLastCommit() {
    changeBothSites();
    IntStream.range(0, 20).forEach(cell -> clusters.add(0, cell, 0));
    clusters.commit();
    assertThat(clusters.change()).isZero();
    clusters.add(0, 99, 0);
    clusters.rollBack();
    assertThat(clusters.cost()).isEqualTo(11);
    assertThat(clusters.sites).containsExactly(onAxis(5, 10));
    assertThat(SearchFixtures.members(clusters, 0))
        .containsExactly(IntStream.range(0, 20).toArray());
  }

  @Test
  void aSparseSetListsEachMemberOnceInOrderOfArrival() {
    SparseSet set = new SparseSet(4);
    assertThat(List.of(set.add(3), set.add(0), set.add(3))).containsExactly(true, true, false);
    assertThat(IntStream.range(0, set.size()).map(set::get)).containsExactly(3, 0);
    set.clear();
    assertThat(IntStream.range(0, 4).filter(set::contains)).isEmpty();
  }
}
