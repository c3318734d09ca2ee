package org.varignon.network;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Independent searches of a {@link RoadGraph}, one from each source, for the targets that are
 * within a limit. It does not hold the graph, so it is cheap to send. Costs are whole numbers.
 */
public final class SearchBatch implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Half of what a search can hold, which is still far longer than any trip. */
  static final long FAR = NodeQueue.MAX_COST / 2;

  private final int[] sources;
  private final int[] targets;

  /**
   * The cost with which each search begins. It counts against the limits, and is no part of a trip.
   */
  private final long[] starts;

  /** The limit of each target, or of each source if {@link #useful} is empty. */
  private final long[] limits;

  /** For each node, the most that a path to it may cost and still reach some target in time. */
  private final long[] useful;

  /** Takes the targets that one search finds, by their positions in the batch. */
  interface Sink {
    void found(int target, long cost);
  }

  private SearchBatch(int[] sources, long[] starts, int[] targets, long[] limits, long[] useful) {
    this.sources = sources;
    this.starts = starts;
    this.targets = targets;
    this.limits = limits;
    this.useful = useful;
  }

  /** Searches in which each source has a limit. */
  static SearchBatch limitedAtSources(int[] sources, int[] targets, long[] limits) {
    return new SearchBatch(sources, new long[sources.length], targets, limits, new long[0]);
  }

  /**
   * Searches in which each target has a limit. One search back from all targets finds where they
   * can be cut short.
   *
   * @param reversed the graph to be searched, with each arc turned round
   */
  static SearchBatch limitedAtTargets(
      int[] sources, long[] starts, int[] targets, long[] limits, RoadGraph reversed) {
    long[] useful = new long[reversed.nodeCount()];
    Arrays.fill(useful, -1);
    ShortestPaths paths = new ShortestPaths(reversed);
    for (int target = 0; target < targets.length; target++) {
      paths.reach(targets[target], FAR - limits[target]);
    }
    for (int node = paths.settle(); node >= 0 && paths.cost() <= FAR; node = paths.settle()) {
      useful[node] = FAR - paths.cost();
      paths.expand(node);
    }
    return new SearchBatch(sources, starts, targets, limits, useful);
  }

  /** The number of searches. */
  public int size() {
    return sources.length;
  }

  /**
   * About how many nodes all the searches will settle, from a count in a few that are evenly
   * spaced.
   */
  public double estimateWork(RoadGraph graph, int samples) {
    Searcher searcher = on(graph);
    for (int sample = 0; sample < samples; sample++) {
      searcher.search((int) ((sample + 0.5) * size() / samples), (target, cost) -> {});
    }
    return (double) searcher.work() * size() / samples;
  }

  /** Prepares one thread to run any of the searches. */
  public Searcher on(RoadGraph graph) {
    return new Searcher(graph);
  }

  /** Runs searches of the batch, one at a time. */
  public final class Searcher {
    private final ShortestPaths paths;
    private final int[] targetAt;
    private long work;

    private Searcher(RoadGraph graph) {
      paths = new ShortestPaths(graph);
      targetAt = Stops.positions(targets, graph.nodeCount());
    }

    /** The nodes that it has settled so far. */
    public long work() {
      return work;
    }

    /**
     * Runs the search with this number, and returns what it found in a form that is cheap to send.
     */
    public byte[] pack(int source) {
      PackedTrips trips = new PackedTrips();
      search(source, trips);
      return trips.toBytes();
    }

    /** Runs the search with this number. It finds its targets by rising cost. */
    void search(int source, Sink sink) {
      paths.reset();
      paths.reach(sources[source], starts[source]);
      if (useful.length == 0) {
        withinOwnLimit(limits[source], sink);
      } else {
        withinTargetsLimits(starts[source], sink);
      }
    }

    private void withinOwnLimit(long limit, Sink sink) {
      for (int node = paths.settle(); node >= 0 && paths.cost() <= limit; node = paths.settle()) {
        work++;
        if (targetAt[node] >= 0) {
          sink.found(targetAt[node], paths.cost());
        }
        paths.expand(node);
      }
    }

    private void withinTargetsLimits(long start, Sink sink) {
      for (int node = paths.settle(); node >= 0; node = paths.settle()) {
        work++;
        if (paths.cost() <= useful[node]) {
          if (targetAt[node] >= 0 && paths.cost() <= limits[targetAt[node]]) {
            sink.found(targetAt[node], paths.cost() - start);
          }
          paths.expand(node);
        }
      }
    }
  }
}
