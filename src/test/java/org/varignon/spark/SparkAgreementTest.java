package org.varignon.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.cost.Euclidean;
import org.varignon.cost.Metric;
import org.varignon.engine.Planner;
import org.varignon.group.GroupPlaces;
import org.varignon.group.GroupResult;
import org.varignon.group.GroupRun;
import org.varignon.group.GroupSorter;
import org.varignon.group.GroupedBatch;
import org.varignon.group.GroupedCustomers;
import org.varignon.group.LocalGroups;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Pass;
import org.varignon.kernel.Task;
import org.varignon.kernel.Totals;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.Effort;
import org.varignon.model.FailedGroups;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Plan;
import org.varignon.model.Settings;
import org.varignon.model.Zone;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.Clock;
import org.varignon.run.RunContext;
import org.varignon.setting.Command;

/** Whole runs, on Spark and in memory. */
class SparkAgreementTest extends KryoSparkSuite {
  private static final Settings SHORT = Settings.defaults().withK(3).withMaxIterations(8);

  @ParameterizedTest
  @EnumSource
  void everyMethodGivesTheInMemoryPlanOnAnyPartitioning(Method method) {
    Settings settings = SHORT.withMethod(method).withBound(false);
    assertAgreement(
        settings,
        false,
        metric -> List.of(shipped(metric, 1), onSpark(metric), shipped(metric, 16)));
  }

  static Stream<Named<Settings>> costsAndConstraints() {
    Costs costs = Costs.defaults();
    Constraints none = Constraints.none();
    return Stream.of(
        Named.of("lp", SHORT.withCosts(costs.withDistance(Distance.LP).withP(1.5))),
        Named.of("rectilinear", SHORT.withCosts(costs.withDistance(Distance.LP).withP(1))),
        Named.of("power", SHORT.withCosts(costs.withPower(2))),
        Named.of("concave power", SHORT.withCosts(costs.withPower(0.5))),
        Named.of("fare", SHORT.withCosts(costs.withFareDistance(3))),
        Named.of(
            "elliptic",
            SHORT.withCosts(costs.withDistance(Distance.ELLIPTIC).withMatrix(2, 1, 1, 3))),
        Named.of("mahalanobis", SHORT.withCosts(costs.withDistance(Distance.MAHALANOBIS))),
        Named.of("capacity", SHORT.withConstraints(none.withCapacity(1200))),
        Named.of(
            "zones",
            SHORT.withConstraints(
                none.withAllowed(List.of(Zone.of("strip", new double[] {0, 0, 9, 0, 0, 30}))))),
        Named.of(
            "suppliers",
            SHORT.withCosts(
                costs.withSuppliers(List.of(Place.of("port", 0, 0))).withInboundRate(0.3))),
        Named.of("unserved", SHORT.withCosts(costs.withUnservedCost(4))),
        Named.of(
            "split and unserved",
            SHORT
                .withCosts(costs.withUnservedCost(9))
                .withConstraints(none.withSplit(true).withCapacity(700))),
        Named.of("minimum load", SHORT.withConstraints(none.withMinLoad(1000))),
        Named.of("coverage", SHORT.withObjective(Aim.COVERAGE).withWithin(4)),
        Named.of("longest trip", SHORT.withObjective(Aim.LONGEST_TRIP)),
        Named.of("max distance", SHORT.withConstraints(none.withMaxDistance(16))));
  }

  @ParameterizedTest
  @MethodSource("costsAndConstraints")
  void costModelsAndConstraintsGiveTheInMemoryPlan(Settings settings) {
    assertAgreement(
        settings.withEffort(Effort.QUICK), false, metric -> List.of(shipped(metric, 3)));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "WEISZFELD"})
  void theSphereGivesTheInMemoryPlanAndBound(Method method) {
    assertAgreement(SHORT.withMethod(method), true, metric -> List.of(onSpark(metric)));
  }

  @Test
  void tilesAndRegionsOfManySitesGiveTheInMemoryPlan() {
    Settings quick = SHORT.withEffort(Effort.QUICK);
    assertAgreement(quick.withK(400), false, metric -> List.of(shipped(metric, 3)));
    assertAgreement(
        quick.withK(101).withBound(false).withConstraints(Constraints.none().withCapacity(50)),
        false,
        metric -> List.of(shipped(metric, 3)));
  }

  private Blocks onSpark(Metric metric) {
    return SparkBlocks.load(source(2, 300), metric, OptionalInt.of(3));
  }

  private Blocks shipped(Metric metric, int partitions) {
    return new Shipped(BlockCache.pack(source(2, 300), metric).spreadOver(partitions).drain());
  }

  /**
   * Blocks that Spark has packed and spread. Passes, tasks and results cross as bytes and merge as
   * they do on Spark, which is all that a job adds to them, but without the wait for a job.
   */
  private record Shipped(List<Block> blocks) implements Blocks {
    @Override
    public long customers() {
      return new LocalBlocks(blocks).customers();
    }

    @Override
    public <R extends Serializable> R run(Pass<R> pass) {
      List<byte[]> results = new ArrayList<>();
      for (Block block : blocks) {
        results.add(Wire.write(new LocalBlocks(List.of(block)).run(copy(pass))));
      }
      return TreeMerge.onDriver(pass, results);
    }

    @Override
    public <T extends Serializable> List<T> map(int count, Task<T> task) {
      return IntStream.range(0, count).mapToObj(index -> copy(copy(task).run(index))).toList();
    }

    @SuppressWarnings("unchecked") // The bytes were just written from a T.
    private static <T extends Serializable> T copy(T value) {
      return (T) Wire.read(Wire.write(value));
    }
  }

  private static void assertAgreement(
      Settings settings, boolean geographic, Function<Metric, List<Blocks>> layouts) {
    CostModel model = CostModels.of(settings.costs(), 2, geographic);
    Plan expected =
        solve(LocalBlocks.pack(batches(2, 300).iterator(), model.metric()), model, settings);
    for (Blocks blocks : layouts.apply(model.metric())) {
      try (blocks) {
        Plan plan = solve(blocks, model, settings);
        assertThat(plan.cost()).isCloseTo(expected.cost(), withinPercentage(1e-7));
        assertThat(plan.lowerBound().orElse(0))
            .isCloseTo(expected.lowerBound().orElse(0), withinPercentage(0.1));
        assertThat(plan.totalCost()).isCloseTo(expected.totalCost(), withinPercentage(1e-7));
        assertThat(plan.objectiveGap().orElse(-1))
            .isCloseTo(expected.objectiveGap().orElse(-1), within(1e-3));
        assertThat(plan.sites().stream().map(site -> site.customers()).toList())
            .isEqualTo(expected.sites().stream().map(site -> site.customers()).toList());
      }
    }
  }

  private static Plan solve(Blocks blocks, CostModel model, Settings settings) {
    return new Planner(
            blocks,
            model,
            settings,
            RunContext.start(
                (phase, fraction, cost) -> {}, Checkpoint.NONE, Budget.of(settings, Clock.SYSTEM)))
        .solve();
  }

  private static Batch grouped(int partition) {
    return batch(partition, 24)
        .inGroups(IntStream.range(0, 24).mapToObj(i -> "g" + i % 3).toArray(String[]::new));
  }

  private static List<GroupResult> planEach(GroupedCustomers customers, Settings settings) {
    return new GroupRun(
            customers,
            Command.SOLVE,
            CostModels.of(settings.costs(), 2, false),
            new GroupPlaces(settings, List.of()),
            Budget.of(settings, Clock.SYSTEM),
            (phase, fraction, cost) -> {})
        .run(FailedGroups.FAIL);
  }

  @Test
  void groupsInTasksGetThePlansThatTheDriverGivesThemBitForBit() {
    Settings settings =
        Settings.defaults()
            .withK(3)
            .withEffort(Effort.QUICK)
            .withBound(false)
            .withStart(List.of(Place.of("Old", 0, 0)))
            .withConstraints(Constraints.none().withCapacity(52));
    List<GroupedBatch> read = new ArrayList<>();
    GroupSorter.sorted(IntStream.range(0, 3).mapToObj(SparkAgreementTest::grouped).iterator())
        .forEachRemaining(read::add);
    LocalGroups local = new LocalGroups(read);
    List<GroupResult> expected = planEach(local, settings);
    JavaRDD<Batch> source = jsc().parallelize(List.of(0, 1, 2), 3).map(SparkAgreementTest::grouped);
    for (SparkGroups groups :
        List.of(SparkGroups.load(source, OptionalInt.of(2)), SparkGroups.of(jsc(), read))) {
      try (groups;
          Blocks large = groups.pack(groups.sizes().get(1), new Euclidean(2, 1))) {
        assertThat(planEach(groups, settings))
            .usingRecursiveComparison()
            .ignoringFields("plan.history.secondsByPhase")
            .withEqualsForType(Double::equals, Double.class)
            .isEqualTo(expected);
        assertThat(Totals.of(large, 2).checksum())
            .isEqualTo(
                Totals.of(local.pack(local.sizes().get(1), new Euclidean(2, 1)), 2).checksum());
      }
    }
    assertThat(jsc().getPersistentRDDs()).isEmpty();
  }
}
