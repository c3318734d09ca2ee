package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.Heard;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.WorkClock;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.Tiling;
import org.varignon.result.Outcome;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunContext;
import org.varignon.summary.Summariser;
import org.varignon.summary.Summary;

/** The bound for so many sites that it works in tiles. */
class TiledBoundTest {
  private static final int K = 420;

  /** Hamlets of three on a jittered grid, far enough apart that each needs just one site. */
  private static PointInstance hamlets(boolean sphere) {
    Random random = new Random(3);
    List<double[]> homes = new ArrayList<>();
    for (int hamlet = 0; hamlet < K; hamlet++) {
      double x = hamlet / 21 + random.nextDouble(0.2);
      double y = hamlet % 21 + random.nextDouble(0.2);
      homes.addAll(
          List.of(
              new double[] {x - 0.05, y},
              new double[] {x, y},
              new double[] {x + random.nextDouble(0.03, 0.08), y}));
    }
    PointInstance all = PointInstance.of(homes.toArray(double[][]::new));
    return sphere ? all.onSphere() : all;
  }

  private static double optimum(PointInstance hamlets) {
    double[][] homes = hamlets.points();
    return DoubleArrays.sum(K, at -> hamlets.distance(homes[3 * at], homes[3 * at + 2]));
  }

  private static double[] middles(PointInstance hamlets, Problem problem) {
    return problem
        .model()
        .embed(IntStream.range(0, K).mapToObj(at -> hamlets.points()[3 * at + 1]).toList());
  }

  @ParameterizedTest
  @CsvSource({"false, 0, false", "true, 0, false", "false, 15, false", "false, 15, true"})
  void itStaysBelowAKnownOptimumAndComesClose(boolean sphere, int existing, boolean listed) {
    PointInstance customers = hamlets(sphere);
    double[][] homes = customers.points();
    Heard heard = new Heard();
    Problem problem = OnPlane.problemOf(customers, heard);
    double optimum = optimum(customers);
    double[] middles = middles(customers, problem);
    int fixed = existing * problem.model().dimension();
    SiteDomain domain =
        OnPlane.domain(
            Arrays.copyOf(middles, fixed),
            new double[existing],
            listed
                ? problem.model().embed(List.of(homes).subList(3 * existing, homes.length))
                : new double[0]);

    assertThat(DualFixtures.bound(problem, domain, middles, 0.2).at(K))
        .isBetween(0.99 * optimum, optimum);
    assertThat(heard.details).anyMatch(line -> line.contains("3 tiles"));
  }

  @Test
  void atNormalEffortFewCustomersGetNoTilesAndTheirGapCloses() {
    PointInstance customers = hamlets(false);
    Heard heard = new Heard();
    Problem problem = OnPlane.problemOf(customers, heard);

    assertThat(DualFixtures.bound(problem, SiteDomain.FREE, middles(customers, problem), 1).at(K))
        .isBetween((1 - 1e-4) * optimum(customers), optimum(customers));
    assertThat(heard.details).isNotEmpty().noneMatch(line -> line.contains("tiles"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 0.9})
  void tilesThatTheTimeLimitCutsShortSaySoAndStillProveMostOfTheCost(double shareOfWork) {
    PointInstance customers = hamlets(false);
    Problem problem = OnPlane.problemOf(customers);
    double[] middles = middles(customers, problem);
    WorkClock whole = new WorkClock();
    DualFixtures.bound(until(problem, Double.MAX_VALUE, whole), SiteDomain.FREE, middles, 0.2);
    Problem hurried = until(problem, shareOfWork * whole.work(), new WorkClock());

    assertThat(DualFixtures.bound(hurried, SiteDomain.FREE, middles, 0.2).at(K))
        .isBetween(0.8 * optimum(customers), optimum(customers));
    assertThat(hurried.run().log().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  private static Problem until(Problem problem, double deadline, WorkClock clock) {
    return problem.with(
        PointInstance.silentRun().with(new Budget(1, 1, 1, Budget.Goal.PROVEN, deadline, clock)));
  }

  @Test
  void onMergedCellsItIsCloseToAPlanAndHoldsForFewerSitesToo() {
    PointInstance customers = PointInstance.towns(2, 30_000, 40);
    Problem listed = customers.problem(Costs.defaults());
    Outcome plan =
        customers.solve(Settings.defaults().withK(K).withEffort(Effort.QUICK).withBound(false));
    Problem merged =
        new Problem(
            listed.blocks(),
            listed.model(),
            listed.summary().atMost(40 * K),
            listed.customers(),
            listed.run());
    CostFloor floor = DualFixtures.bound(merged, SiteDomain.FREE, plan.assignment().sites(), 1);

    assertThat(floor.at(K)).isBetween(0.975 * plan.cost(), plan.cost());
    // Cost falls about with the root of K.
    assertThat(floor.at(K - 42) / floor.at(K)).isBetween(1.04, 1.08);
  }

  @Test
  void aCustomerWithLoadAndNoWeightLeavesTheBoundTight() {
    PointInstance customers = hamlets(false);
    double[] loads = customers.weights().clone();
    customers.weights()[0] = 0;
    Settings settings =
        Settings.defaults().withK(K).withConstraints(Constraints.none().withCapacity(3));
    LocalBlocks blocks =
        LocalBlocks.pack(
            List.of(
                    new Batch(
                        0,
                        loads.length,
                        customers.batch().coordinates(),
                        customers.weights(),
                        null,
                        loads))
                .iterator(),
            OnPlane.PLANE.metric());
    Heard heard = new Heard();
    Problem problem =
        new Problem(
            blocks,
            OnPlane.PLANE,
            Summariser.of(blocks, Totals.of(blocks, 2), 16_000, false),
            loads.length,
            RunContext.start(heard, Checkpoint.NONE, Budgets.NORMAL.quick()));
    Instance instance = InstanceBuilder.of(problem, Totals.of(blocks, 2), settings);
    CheckedPlan plan =
        instance.atCheapest(SiteDomain.FREE.sitesAt(OnPlane.PLANE, middles(customers, problem)));

    assertThat(GlobalBound.of(instance, plan).at(K)).isBetween(0.98 * plan.cost(), plan.cost());
    assertThat(heard.details).anyMatch(line -> line.contains("tiles"));
  }

  @Test
  void tilesShareOutEveryCellOnceAndTheirMarginsHoldTheNeighbours() {
    Problem problem = OnPlane.problemOf(PointInstance.random(1, 4000, 2));
    Summary cells = problem.summary();
    Tiling tiling =
        Tiling.of(cells, Assignment.nearest(problem.model(), cells.atMost(100).centroids()), 30);
    List<Tiling.Tile> tiles =
        IntStream.range(0, tiling.size()).mapToObj(at -> tiling.tile(at, cells, true)).toList();

    assertThat(tiling.cores()).hasSize(4).allMatch(core -> core.length == 25);
    assertThat(
            tiles.stream()
                .flatMapToInt(tile -> Arrays.stream(tile.own()).map(at -> tile.cells()[at]))
                .sorted()
                .toArray())
        .isEqualTo(DualFixtures.all(cells.size()));
    assertThat(tiles).allMatch(tile -> tile.sites().length > 30 && tile.sites().length < 50);
  }
}
