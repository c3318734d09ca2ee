package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Heard;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Batch;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.Settings;
import org.varignon.numeric.DoubleArrays;
import org.varignon.result.Outcome;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.Clock;
import org.varignon.run.RunContext;

/** Capacities 5% above the mean load, on too many customers to list. */
class TightCapacitiesTest {
  private static final int SIZE = 110_000;
  private static final int K = 12;

  /** A third of the customers live in a town that is a hundred times narrower than the others. */
  private static final PointInstance CUSTOMERS =
      PointInstance.towns(4, 2 * SIZE / 3, 30)
          .plus(
              PointInstance.towns(5, SIZE - 2 * SIZE / 3, 1)
                  .map(p -> new double[] {20 + p[0] / 100, 30 + p[1] / 100}));

  private static Outcome solve(Batch batch, Settings settings, Heard heard) {
    LocalBlocks blocks = LocalBlocks.pack(List.of(batch).iterator(), OnPlane.PLANE.metric());
    return new Planner(
            blocks,
            OnPlane.PLANE,
            settings,
            RunContext.start(heard, Checkpoint.NONE, Budget.of(settings, Clock.SYSTEM)))
        .solve();
  }

  private static Settings tight(int k, double[] loads) {
    return Settings.defaults()
        .withK(k)
        .withConstraints(Constraints.none().withCapacity(1.05 * Arrays.stream(loads).sum() / k));
  }

  /** Recomputes the loads and the cost from each customer's site. */
  private static void assertHolds(Outcome plan, Batch batch, double[] loads) {
    int[] sites = new int[batch.size()];
    double[] distances = new double[batch.size()];
    plan.assignment().assign(batch, sites, distances);
    double[] taken = new double[plan.sites().size()];
    IntStream.range(0, sites.length).forEach(i -> taken[sites[i]] += loads[i]);
    assertThat(Arrays.stream(taken).max().orElseThrow())
        .isLessThanOrEqualTo(1.05 * (1 + 1e-11) * Arrays.stream(loads).sum() / taken.length);
    assertThat(plan.cost())
        .isCloseTo(
            DoubleArrays.sum(sites.length, i -> batch.weights()[i] * distances[i]),
            withinPercentage(1e-7));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void pricesDoNearlyAllOfItInATightTown(boolean heavyTailed) {
    Random random = new Random(1);
    double[] weights =
        heavyTailed
            ? random.doubles(SIZE).map(u -> Math.min(2000, Math.pow(u, -1 / 1.2))).toArray()
            : CUSTOMERS.weights();
    Batch batch = CUSTOMERS.weighted(weights).batch();
    Outcome plan = solve(batch, tight(K, weights), new Heard());

    assertHolds(plan, batch, weights);
    assertThat(plan.assignment().exceptions().size()).isLessThan(SIZE / 50);
    assertThat(plan.gap().orElseThrow()).isBetween(0.0, 0.04);
  }

  @Test
  void unrelatedLoadsArePricedAndBoundedByTheirBulk() {
    Random random = new Random(2);
    double[] loads = DoubleArrays.tabulate(SIZE, i -> Math.exp(random.nextGaussian()));
    Batch batch =
        new Batch(0, SIZE, CUSTOMERS.batch().coordinates(), CUSTOMERS.weights(), null, loads);
    Outcome plan = solve(batch, tight(K, loads), new Heard());
    Outcome free =
        CUSTOMERS.solve(Settings.defaults().withK(K).withEffort(Effort.QUICK).withBound(false));

    assertHolds(plan, batch, loads);
    assertThat(plan.gap().orElseThrow()).isBetween(0.0, 0.03);
    assertThat(plan.lowerBound().orElseThrow()).isGreaterThan(1.05 * free.cost());
  }

  @Test
  void manySitesAreSearchedInRegionsAndEveryEpochKeepsWhatItGained() {
    Heard heard = new Heard();
    Outcome plan =
        solve(
            CUSTOMERS.batch(),
            tight(130, CUSTOMERS.weights()).withEffort(Effort.QUICK).withBound(false),
            heard);
    List<Double> costs =
        heard.details.stream()
            .filter(line -> line.contains("after epoch"))
            .map(line -> Double.valueOf(line.replaceAll(".* cost (\\S+) .*", "$1")))
            .toList();

    assertHolds(plan, CUSTOMERS.batch(), CUSTOMERS.weights());
    assertThat(costs).hasSize(4).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(costs.get(3)).isLessThan(costs.get(0));
  }

  @Test
  void oneAddressThatFillsThirtySitesIsSharedAmongThem() {
    PointInstance customers =
        PointInstance.towns(4, 20_000, 9)
            .plus(PointInstance.random(5, 60_000, 2).map(p -> new double[] {20, 30}));
    Outcome plan =
        solve(
            customers.batch(),
            tight(40, customers.weights()).withEffort(Effort.QUICK).withBound(false),
            new Heard());

    assertHolds(plan, customers.batch(), customers.weights());
    assertThat(plan.sites()).filteredOn(site -> site.meanDistance() < 1).hasSizeGreaterThan(26);
  }
}
