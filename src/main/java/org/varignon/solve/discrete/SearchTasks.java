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
 * Runs long batches of searches of a road network as tasks. Neighbours in a batch take about
 * equally long, so the searches are dealt out in turn. It throws {@link OutOfTime} if the deadline
 * leaves any undone.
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
    List<byte[][]> hands = blocks.map(tasks, new Hand(blocks.share(graph), batch, tasks, budget));
    if (hands.stream().mapToInt(hand -> hand.length).sum() < batch.size()) {
      throw new OutOfTime();
    }
    byte[][] found = new byte[batch.size()][];
    Arrays.setAll(found, search -> hands.get(search % tasks)[search / tasks]);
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

  /** The searches that are dealt to one task. */
  private record Hand(Shared<RoadGraph> graph, SearchBatch batch, int tasks, Budget budget)
      implements Task<byte[][]> {
    @Override
    public byte[][] run(int task) {
      SearchBatch.Searcher searcher = batch.on(graph.get());
      Meter meter = budget.meter(Double.POSITIVE_INFINITY);
      List<byte[]> found = new ArrayList<>();
      for (int search = task;
          search < batch.size() && meter.allows(searcher.work());
          search += tasks) {
        found.add(searcher.pack(search));
      }
      return found.toArray(byte[][]::new);
    }
  }
}
