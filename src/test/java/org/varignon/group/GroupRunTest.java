package org.varignon.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.kernel.Batch;
import org.varignon.model.Costs;
import org.varignon.model.FailedGroups;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.numeric.DoubleArrays;
import org.varignon.result.DemandMap;
import org.varignon.result.Outcome;
import org.varignon.run.Budget;
import org.varignon.run.Clock;
import org.varignon.run.RunListener;
import org.varignon.setting.Command;

class GroupRunTest {
  private static final CostModel PLANE = CostModels.of(Costs.defaults(), 2, false);

  /**
   * Customers on a grid of 25 places, in groups of these sizes that are named by their positions.
   */
  private static LocalGroups groups(int... sizes) {
    String[] names =
        IntStream.range(0, sizes.length)
            .boxed()
            .flatMap(group -> Collections.nCopies(sizes[group], group.toString()).stream())
            .toArray(String[]::new);
    int size = names.length;
    Batch all =
        new Batch(
            0,
            size,
            new double[][] {
              DoubleArrays.tabulate(size, i -> i % 5), DoubleArrays.tabulate(size, i -> i / 5 % 5)
            },
            DoubleArrays.tabulate(size, i -> 1),
            null);
    return new LocalGroups(List.of(new GroupSorter().sort(all.inGroups(names)).batch()));
  }

  private static List<GroupResult> run(
      LocalGroups groups, Settings settings, RunListener listener) {
    return new GroupRun(
            groups,
            Command.SOLVE,
            PLANE,
            new GroupPlaces(settings, List.of()),
            Budget.of(settings, Clock.SYSTEM),
            listener)
        .run(FailedGroups.FAIL);
  }

  @Test
  void aLargeGroupIsPlannedAsAJobAndASmallOneInSilence() {
    Set<String> phases = ConcurrentHashMap.newKeySet();
    Settings one = Settings.defaults().withK(1).withBound(false);
    run(groups(25, 50), one, (phase, fraction, cost) -> phases.add(phase));
    assertThat(phases).containsExactly(GroupRun.PHASE);

    List<GroupResult> results =
        run(groups(25, 500_025), one, (phase, fraction, cost) -> phases.add(phase));
    assertThat(phases).contains("summarise");
    double fromMiddle = DoubleArrays.sum(25, i -> Math.hypot(i % 5 - 2, Math.floorDiv(i, 5) - 2));
    assertThat(results.get(0).plan().cost()).isCloseTo(fromMiddle, withinPercentage(1e-6));
    assertThat(results.get(1).plan().cost()).isCloseTo(20_001 * fromMiddle, withinPercentage(1e-6));
  }

  @Test
  void everyGroupHasAPlanHoweverShortTheTime() {
    Settings hurried = Settings.defaults().withK(3).withTimeLimit(Duration.ofMillis(1));
    assertThat(run(groups(25, 50, 75, 25), hurried, (phase, fraction, cost) -> {}))
        .allSatisfy(result -> assertThat(result.plan().sites()).hasSize(3))
        .anySatisfy(
            result -> assertThat(result.plan().stopReason()).isEqualTo(StopReason.TIME_LIMIT));
  }

  @Test
  void aListenerCancelsBetweenGroups() {
    RunListener cancelling =
        new RunListener() {
          @Override
          public void onProgress(String phase, double fraction, double cost) {}

          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    assertThatThrownBy(() -> run(groups(5, 5, 5), Settings.defaults().withK(1), cancelling))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aThinnedMapKeepsAllTheDemandOnPlacesOfCustomers() {
    Outcome plan =
        run(groups(50), Settings.defaults().withK(1), (phase, fraction, cost) -> {}).get(0).plan();
    DemandMap thinned = plan.withPointsAtMost(7).demand();
    assertThat(plan.demand().exact()).isTrue();
    assertThat(thinned.exact()).isFalse();
    assertThat(thinned.weights()).hasSize(7);
    assertThat(Arrays.stream(thinned.weights()).sum()).isEqualTo(50);
    assertThat(Arrays.stream(thinned.coordinates()[0]).boxed())
        .isSubsetOf(0.0, 1.0, 2.0, 3.0, 4.0)
        .contains(0.0, 4.0);
    assertThat(plan.withPointsAtMost(25).demand())
        .usingRecursiveComparison()
        .isEqualTo(plan.demand());
  }
}
