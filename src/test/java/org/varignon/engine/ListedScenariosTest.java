package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.varignon.cost.CostModel;
import org.varignon.fixture.FlowNetwork;
import org.varignon.fixture.Heard;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.ScenarioCustomers;
import org.varignon.fixture.WorkClock;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.model.StopReason;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.result.Outcome;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunContext;
import org.varignon.solve.Solvers;
import org.varignon.solve.listed.ListedSearch;

/**
 * Scenarios among candidates: on more customers than are ever listed one by one, and against the
 * plan for their mean.
 */
class ListedScenariosTest {
  private static final int SIZE = 24_000;
  private static final int K = 3;
  private static final PointInstance TOWNS = PointInstance.towns(3, SIZE, 25);

  /** The same customers, with more demand on one side of the middle along an axis. */
  private static PointInstance tilted(int axis, double factor) {
    double middle =
        Arrays.stream(TOWNS.points()).mapToDouble(point -> point[axis]).average().orElseThrow();
    return new PointInstance(
        TOWNS.points(),
        DoubleArrays.tabulate(
            SIZE,
            i -> TOWNS.weights()[i] * (TOWNS.points()[i][axis] > middle ? factor : 1 / factor)),
        false);
  }

  /** The least cost of any three places, each scenario shared out by itself. */
  private static double optimum(Instance instance) {
    double least = Double.POSITIVE_INFINITY;
    int places = instance.listed().size();
    for (int set = 0; set < 1 << places; set++) {
      int[] open = BitSet.valueOf(new long[] {set}).stream().toArray();
      if (open.length == K) {
        CheckedPlan plan =
            Solvers.of(instance)
                .assign(
                    new Sites(instance.model().pick(instance.domain().candidates(), open), open));
        least = plan.isFeasible() ? Math.min(least, instance.objective().value(plan)) : least;
      }
    }
    return least;
  }

  @Test
  void thePlanAndTheLiftedBoundEncloseAnOptimumThatTheMeanUnderstates() {
    ScenarioCustomers customers =
        new ScenarioCustomers(List.of(tilted(0, 1.8), tilted(1, 0.55)), 5, 0.5);
    double heaviest =
        customers.demands().stream().mapToDouble(PointInstance::demand).max().orElseThrow();
    Settings settings =
        Settings.defaults()
            .withK(K)
            .withConstraints(
                Constraints.none()
                    .withCandidates(FlowNetwork.placesAt(TOWNS, "c", 0, 6))
                    .withCapacity(1.05 * heaviest / K)
                    .withSiteCost(heaviest)
                    .withSplit(true));
    Instance instance = customers.instance(settings);
    double optimum = optimum(instance);
    CostFloor lifted =
        new ListedSearch(instance, SiteCount.exactly(K), UnaryOperator.identity())
            .from(Sites.NONE)
            .rough();

    assertThat(customers.solve(settings).totalCost())
        .isBetween(optimum * (1 - 1e-9), optimum * 1.001);
    assertThat(lifted.at(K) + K * heaviest)
        .isBetween(Math.max(optimum * 0.985, optimum(instance.scenarios().mean())), optimum);
  }

  /** One customer, who needs 10 in four years of five and 20 in the fifth. */
  private static Outcome amongSizes(Place... places) {
    double[][] at = {{0, 0}};
    return new ScenarioCustomers(
            List.of(
                new PointInstance(at, new double[] {10}, false),
                new PointInstance(at, new double[] {20}, false)),
            0.8,
            0.2)
        .solve(
            Settings.defaults()
                .withConstraints(
                    Constraints.none().withCandidates(List.of(places)).withSplit(true)));
  }

  private static Place size(String name, double capacity, double fixedCost) {
    return Place.of(name, 1, 0)
        .withCapacity(capacity)
        .withFixedCost(fixedCost)
        .withOptionOf("depot");
  }

  @Test
  void thePeakTakesTheNextSizeUpWhereTheMeanWouldNot() {
    Outcome plan = amongSizes(size("small", 12, 100), size("large", 20, 130));

    assertThat(plan.sites()).map(Site::name).containsExactly("large");
    assertThat(plan.totalCost()).isCloseTo(130 + 12, within(1e-9));
    assertThat(plan.whatIf().mean().sites()).containsExactly("small");
    assertThat(plan.whatIf().mean().totalCost()).isNaN();
    assertThat(plan.whatIf().mean().miss())
        .isEqualTo("can hold 12, and the scenario 's1' needs 20");
  }

  @Test
  void theMeansSitesPayForWhatThePeakSendsFarAway() {
    Outcome plan =
        amongSizes(
            size("small", 12, 100),
            size("large", 20, 130),
            Place.of("far", 51, 0).withRequired(true));

    assertThat(plan.totalCost()).isCloseTo(130 + 12, within(1e-9));
    assertThat(plan.whatIf().mean().sites()).containsExactlyInAnyOrder("small", "far");
    assertThat(plan.whatIf().mean().totalCost()).isCloseTo(100 + 12 + 0.2 * 8 * 50, within(1e-6));
  }

  @Test
  void aRunThatIsCutShortSaysNothingOfTheMean() {
    Settings settings =
        Settings.defaults()
            .withK(K)
            .withTimeLimit(Duration.ofMillis(1))
            .withConstraints(
                Constraints.none()
                    .withCandidates(FlowNetwork.placesAt(TOWNS, "c", 0, 40))
                    .withCapacity(TOWNS.demand()));
    ScenarioCustomers customers = new ScenarioCustomers(List.of(TOWNS, tilted(0, 1.2)), 1, 1);
    CostModel model = TOWNS.model(Costs.defaults());
    Outcome plan =
        new Planner(
                customers.blocks(model),
                model,
                settings,
                RunContext.start(
                    new Heard(), Checkpoint.NONE, Budget.of(settings, new WorkClock())),
                customers.questions())
            .solve();

    assertThat(plan.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(plan.whatIf().mean()).isNull();
  }
}
