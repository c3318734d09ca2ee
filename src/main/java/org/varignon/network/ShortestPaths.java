package org.varignon.network;

import java.util.Arrays;
import org.varignon.numeric.IntList;

/**
 * Dijkstra's algorithm (1959), for many short searches on one thread. Costs are whole numbers, so a
 * path costs the same from either end.
 */
final class ShortestPaths {
  private static final long UNREACHED = Long.MAX_VALUE;

  private final int[] first;
  private final int[] heads;
  private final int[] lengths;
  private final long[] costs;
  private final IntList reached = new IntList();
  private final NodeQueue queue = new NodeQueue();
  private long cost;

  ShortestPaths(RoadGraph graph) {
    first = graph.first();
    heads = graph.heads();
    lengths = graph.lengths();
    costs = new long[graph.nodeCount()];
    Arrays.fill(costs, UNREACHED);
  }

  /** Forgets the last search. */
  void reset() {
    for (int at = 0; at < reached.size(); at++) {
      costs[reached.get(at)] = UNREACHED;
    }
    reached.clear();
    queue.clear();
  }

  /** Offers a way to a node, such as its being a source. */
  void reach(int node, long total) {
    if (total < costs[node]) {
      if (costs[node] == UNREACHED) {
        reached.add(node);
      }
      costs[node] = total;
      queue.add(node, total);
    }
  }

  /**
   * The nearest node that is not yet settled, or -1. Paths go on from it only if it is expanded.
   */
  int settle() {
    while (!queue.isEmpty()) {
      long entry = queue.poll();
      cost = NodeQueue.cost(entry);
      if (cost == costs[NodeQueue.node(entry)]) {
        return NodeQueue.node(entry);
      }
    }
    return -1;
  }

  /** The cost of the node that was settled last. */
  long cost() {
    return cost;
  }

  /** Goes on from the node that was settled last. */
  void expand(int node) {
    for (int arc = first[node]; arc < first[node + 1]; arc++) {
      reach(heads[arc], cost + lengths[arc]);
    }
  }
}
