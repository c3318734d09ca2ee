package org.varignon.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.engine.Planner;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.Effort;
import org.varignon.model.Method;
import org.varignon.model.Plan;
import org.varignon.model.Settings;
import org.varignon.run.Checkpoint;

/** Whole runs, on Spark and in memory. */
class SparkAgreementTest extends KryoSparkSuite {
  private static final Settings SHORT = Settings.defaults().withK(3).withMaxIterations(8);

  @ParameterizedTest
  @EnumSource
  void everyMethodGivesTheInMemoryPlanOnAnyPartitioning(Method method) {
    assertAgreement(SHORT.withMethod(method).withBound(false), false, 1, 3, 16);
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
        Named.of("max distance", SHORT.withConstraints(none.withMaxDistance(16))));
  }

  @ParameterizedTest
  @MethodSource("costsAndConstraints")
  void costModelsAndConstraintsGiveTheInMemoryPlan(Settings settings) {
    assertAgreement(settings.withEffort(Effort.QUICK), false, 3);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "WEISZFELD"})
  void theSphereGivesTheInMemoryPlanAndBound(Method method) {
    assertAgreement(SHORT.withMethod(method), true, 3);
  }

  private void assertAgreement(Settings settings, boolean geographic, int... partitionings) {
    CostModel model = CostModels.of(settings.costs(), 2, geographic);
    Plan expected =
        solve(LocalBlocks.pack(batches(2, 300).iterator(), model.metric()), model, settings);
    for (int partitions : partitionings) {
      try (Blocks blocks =
          SparkBlocks.load(source(2, 300), model.metric(), OptionalInt.of(partitions))) {
        Plan plan = solve(blocks, model, settings);
        assertThat(plan.cost()).isCloseTo(expected.cost(), withinPercentage(1e-7));
        assertThat(plan.lowerBound().orElse(0))
            .isCloseTo(expected.lowerBound().orElse(0), withinPercentage(0.1));
        assertThat(plan.sites().stream().map(site -> site.customers()).toList())
            .isEqualTo(expected.sites().stream().map(site -> site.customers()).toList());
      }
    }
  }

  private static Plan solve(Blocks blocks, CostModel model, Settings settings) {
    return new Planner(blocks, model, settings, (phase, fraction, cost) -> {}, Checkpoint.NONE)
        .solve();
  }
}
