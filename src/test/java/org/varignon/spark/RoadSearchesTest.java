package org.varignon.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.Test;
import org.varignon.cost.Euclidean;
import org.varignon.engine.Planner;
import org.varignon.fixture.Heard;
import org.varignon.fixture.TripInstance;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Pass;
import org.varignon.kernel.Shared;
import org.varignon.kernel.Task;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.network.SearchWorkers;
import org.varignon.network.Trips;
import org.varignon.result.Outcome;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.Clock;
import org.varignon.run.RunContext;

/** Long batches of searches of a road network run on the executors, and change no plan. */
class RoadSearchesTest extends KryoSparkSuite {
  private static final TripInstance GRID = TripInstance.onGrid(100, 800);

  @Test
  void longBatchesRunOnExecutorsAndGiveThePlanOfTheDriver() {
    Outcome onDriver = solve(withoutWorkers(GRID), GRID.blocks(), 700);
    try (Watched blocks = onSpark()) {
      Outcome plan = solve(GRID, blocks, 700);
      assertThat(blocks.searchesRanIn).hasSizeGreaterThan(8).doesNotContain(-1L);
      assertThat(plan.cost()).isEqualTo(onDriver.cost());
      assertThat(plan.bound()).isEqualTo(onDriver.bound());
      assertThat(plan.assignment().sites()).isEqualTo(onDriver.assignment().sites());
    }
  }

  @Test
  void shortBatchesStayOnTheDriver() {
    try (Watched blocks = onSpark()) {
      assertThat(solve(GRID, blocks, 100).siteResults()).hasSize(3);
      assertThat(blocks.searchesRanIn).isEmpty();
    }
  }

  @Test
  void aSharedValueIsSentOnceAndNotWithTheTasksAndIsDroppedOnClosing() {
    int[] value = IntStream.range(0, 100_000).toArray();
    for (OptionalInt partitions : List.of(OptionalInt.empty(), OptionalInt.of(2))) {
      Shared<int[]> handle;
      try (Blocks blocks = SparkBlocks.load(source(2, 5), new Euclidean(2, 1), partitions)) {
        Shared<int[]> first = blocks.share(value);
        Shared<int[]> second = blocks.share(value);
        assertThat(Wire.write(first)).hasSizeLessThan(5000).isEqualTo(Wire.write(second));
        assertThat(blocks.map(2, task -> first.get()[task + 7])).containsExactly(7, 8);
        handle = second;
      }
      assertThatThrownBy(handle::get)
          .isInstanceOf(SparkException.class)
          .hasMessageContaining("destroyed");
    }
  }

  private Watched onSpark() {
    return new Watched(SparkBlocks.withTasksOn(jsc(), (LocalBlocks) GRID.blocks()));
  }

  private static Outcome solve(TripInstance instance, Blocks blocks, int candidates) {
    List<Place> places =
        IntStream.range(0, candidates).mapToObj(at -> instance.place(14 * at)).toList();
    Settings settings =
        Settings.defaults()
            .withK(3)
            .withEffort(Effort.QUICK)
            .withConstraints(Constraints.none().withCandidates(places));
    return new Planner(
            blocks,
            instance.model(),
            settings,
            RunContext.start(new Heard(), Checkpoint.NONE, Budget.of(settings, Clock.SYSTEM)))
        .solve();
  }

  /** The same instance, whose trips offer no searches to workers. */
  private static TripInstance withoutWorkers(TripInstance instance) {
    SearchWorkers none = (graph, batch) -> Optional.empty();
    Trips trips =
        (Trips)
            Proxy.newProxyInstance(
                Trips.class.getClassLoader(),
                new Class<?>[] {Trips.class},
                (proxy, method, given) ->
                    method.invoke(
                        instance.trips(),
                        given == null
                            ? null
                            : Arrays.stream(given)
                                .map(value -> value instanceof SearchWorkers ? none : value)
                                .toArray()));
    return new TripInstance(
        trips, instance.stops(), instance.weights(), instance.siteStops(), instance.costs());
  }

  /** Notes the Spark task in which each task of searches ran, or -1 for the driver. */
  private static final class Watched implements Blocks {
    private final Blocks blocks;
    private final List<Long> searchesRanIn = new ArrayList<>();

    Watched(Blocks blocks) {
      this.blocks = blocks;
    }

    private record Placed<T extends Serializable>(T result, long sparkTask)
        implements Serializable {}

    @Override
    public <T extends Serializable> List<T> map(int count, Task<T> task) {
      List<Placed<T>> all =
          blocks.map(
              count,
              index ->
                  new Placed<>(
                      task.run(index),
                      TaskContext.get() == null ? -1 : TaskContext.get().taskAttemptId()));
      all.stream()
          .filter(one -> one.result instanceof byte[][])
          .forEach(one -> searchesRanIn.add(one.sparkTask));
      return all.stream().map(Placed::result).toList();
    }

    @Override
    public <T extends Serializable> Shared<T> share(T value) {
      return blocks.share(value);
    }

    @Override
    public long customers() {
      return blocks.customers();
    }

    @Override
    public <R extends Serializable> R run(Pass<R> pass) {
      return blocks.run(pass);
    }

    @Override
    public void close() {
      blocks.close();
    }
  }
}
