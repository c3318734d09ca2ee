package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Shared;
import org.varignon.kernel.Task;
import org.varignon.network.RoadGraph;
import org.varignon.network.SearchBatch;
import org.varignon.network.SearchWorkers;
import org.varignon.run.Budget;
import org.varignon.run.Meter;

/**
 * Runs long batches of searches of a road network as tasks. Each task takes a run of searches,
 * since neighbours in a batch visit much the same nodes, and so find them in the processor's cache.
 * It throws {@link OutOfTime} if the deadline leaves any undone.
 */
record SearchTasks(Blocks blocks, Budget budget) implements SearchWorkers {
  /**
   * When a batch is long, and how it is then cut. Work is counted in the nodes that searches
   * settle.
   *
   * @param longWork the driver's cores do less than this in about the time that a Spark job adds
   * @param taskWork the least that is worth a task
   * @param taskWorkPerNode the same for each node of the network, since a task first fills arrays
   *     of that length
   * @param leastTasks a batch that is worth fewer stays on the driver, which runs up to eight parts
   *     side by side
   * @param mostTasks enough to even out the load of a large cluster
   * @param searchesPerSample the work is estimated from one search in this many
   * @param mostSamples the most searches that the estimate takes
   */
  private record Tuning(
      double longWork,
      double taskWork,
      double taskWorkPerNode,
      int leastTasks,
      int mostTasks,
      int searchesPerSample,
      int mostSamples) {}

  private static final Tuning TUNING = new Tuning(5e6, 1e5, 0.5, 9, 512, 64, 8);

  @Override
  public Optional<byte[][]> run(RoadGraph graph, SearchBatch batch) {
    int tasks = worthTasks(graph, batch);
    if (tasks < TUNING.leastTasks) {
      return Optional.empty();
    }
    byte[][] found =
        blocks.map(tasks, new Part(blocks.share(graph), batch, tasks, budget)).stream()
            .flatMap(Arrays::stream)
            .toArray(byte[][]::new);
    if (found.length < batch.size()) {
      throw new OutOfTime();
    }
    return Optional.of(found);
  }

  /** How many tasks a batch is worth; 0 if it is short. */
  private static int worthTasks(RoadGraph graph, SearchBatch batch) {
    int searches = batch.size();
    if (searches < TUNING.leastTasks || (double) searches * graph.nodeCount() < TUNING.longWork) {
      return 0;
    }
    double work =
        batch.estimateWork(
            graph, Math.min(TUNING.mostSamples, 1 + searches / TUNING.searchesPerSample));
    double each = Math.max(TUNING.taskWork, TUNING.taskWorkPerNode * graph.nodeCount());
    return work < TUNING.longWork
        ? 0
        : (int) Math.min(work / each, Math.min(searches, TUNING.mostTasks));
  }

  /** The searches of one task. */
  private record Part(Shared<RoadGraph> graph, SearchBatch batch, int tasks, Budget budget)
      implements Task<byte[][]> {
    @Override
    public byte[][] run(int task) {
      SearchBatch.Searcher searcher = batch.on(graph.get());
      Meter meter = budget.meter(Double.POSITIVE_INFINITY);
      List<byte[]> found = new ArrayList<>();
      for (int search = first(task);
          search < first(task + 1) && meter.allows(searcher.work());
          search++) {
        found.add(searcher.pack(search));
      }
      return found.toArray(byte[][]::new);
    }

    private int first(int task) {
      return (int) ((long) task * batch.size() / tasks);
    }
  }
}
