package org.varignon.solve.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.varignon.cost.CostModels;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.SiteSums;
import org.varignon.model.Costs;
import org.varignon.problem.Problem;

class SeedingTest {
  private static final Problem LINE =
      PointInstance.plane(0, 0, 1, 0, 4, 0).weighted(1, 6, 3).problem(Costs.defaults());

  private static double[] complete(Problem problem, int k, int seed, double... given) {
    return Seeding.complete(
        problem.summary(), problem.model(), given, k, new SplittableRandom(seed));
  }

  /** The place on the line at which a uniform number falls, with these odds. */
  private static double drawn(double uniform, double... odds) {
    double at = uniform * Arrays.stream(odds).sum();
    return at < odds[0] ? 0 : at < odds[0] + odds[1] ? 1 : 4;
  }

  @Test
  void theFirstSiteIsDrawnByWeightAndTheNextByWeightTimesDistance() {
    for (int seed = 0; seed < 40; seed++) {
      double[] uniform = new SplittableRandom(seed).doubles(2).toArray();
      double x = drawn(uniform[0], 1, 6, 3);
      assertThat(complete(LINE, 2, seed))
          .containsExactly(x, 0, drawn(uniform[1], x, 6 * Math.abs(x - 1), 3 * (4 - x)), 0);
      assertThat(complete(LINE, 2, seed, 3, 0))
          .containsExactly(3, 0, drawn(uniform[0], 3, 12, 3), 0);
      assertThat(complete(LINE, 3, seed)).containsExactlyInAnyOrder(0, 0, 1, 0, 4, 0);
    }
  }

  @Test
  void whenAllDemandIsServedTheFarthestPlaceIsNext() {
    Problem problem =
        PointInstance.plane(0, 0, 1, 0, 4, 0).weighted(1, 0, 0).problem(Costs.defaults());
    assertThat(complete(problem, 3, 1)).containsExactly(0, 0, 4, 0, 1, 0);
    assertThat(
            Seeding.refill(problem.summary(), problem.model(), vector(0, 0, 50, 0), new int[] {1}))
        .containsExactly(0, 0, 4, 0);
  }

  @Test
  void idleSitesGoToTheDearestCellsInTurnAndStayWhenNoneIsLeft() {
    double[] sites = {0, 0, 50, 0, 60, 0, 70, 0};
    assertThat(Seeding.refill(LINE.summary(), LINE.model(), sites, new int[] {3, 1, 2}))
        .containsExactly(0, 0, 1, 0, 60, 0, 4, 0);
    // From 3 the dearest cell is not the farthest. From 2 two are equally dear, and the first wins.
    for (double x : vector(3, 2)) {
      assertThat(Seeding.refill(LINE.summary(), LINE.model(), vector(x, 0, 50, 0), new int[] {1}))
          .containsExactly(x, 0, 1, 0);
    }
  }

  @Test
  void aSiteIsIdleWithoutDemandOrOnTopOfAnEarlierOne() {
    double[] sites = {0, 0, 4, 0, 4, 0, 4, 1};
    SiteSums allBusy =
        PointInstance.plane(0, 0, 1, 0, 2, 0, 3, 0)
            .problem(Costs.defaults())
            .nearest(vector(0, 0, 1, 0, 2, 0, 3, 0));
    assertThat(Seeding.idle(allBusy, sites, 0)).containsExactly(2);
    assertThat(Seeding.idle(LINE.nearest(sites), sites, 0)).containsExactly(2, 3);
    assertThat(Seeding.idle(LINE.nearest(sites), sites, 3)).containsExactly(3);
  }

  @Test
  void blendingMovesEachSiteItsOwnShareOfHalfTheWay() {
    double[] u = new SplittableRandom(1).doubles(2).toArray();
    assertNear(
        Seeding.blend(
            LINE.model(), vector(1, 2, 3, 4), vector(3, 6, -3, 12), new SplittableRandom(1)),
        1 + u[0],
        2 + 2 * u[0],
        3 - 3 * u[1],
        4 + 4 * u[1]);
    double[] onSphere =
        Seeding.blend(
            CostModels.of(Costs.defaults(), 2, true),
            vector(1, 0, 0),
            vector(0, 1, 0),
            new SplittableRandom(1));
    assertNear(Math.hypot(onSphere[0], onSphere[1]), 1);
  }

  @Test
  void theFirstOfTwoDrawsIsWeighedToo() {
    for (int seed = 0; seed < 40; seed++) {
      double[] uniform = new SplittableRandom(seed).doubles(2).toArray();
      assertThat(
              Seeding.complete(
                  LINE.summary(), LINE.model(), vector(0, 0), 2, 2, new SplittableRandom(seed)))
          .containsExactly(
              0, 0, Math.max(drawn(uniform[0], 0, 6, 12), drawn(uniform[1], 0, 6, 12)), 0);
    }
  }

  @Test
  void ofManyDrawsTheOneThatSavesMostIsTaken() {
    for (int seed = 0; seed < 10; seed++) {
      // Beside a site at 0, one at 1 saves 6 + 3, and one at 4 saves 12.
      assertThat(
              Seeding.complete(
                  LINE.summary(), LINE.model(), vector(0, 0), 2, 30, new SplittableRandom(seed)))
          .containsExactly(0, 0, 4, 0);
    }
  }
}
