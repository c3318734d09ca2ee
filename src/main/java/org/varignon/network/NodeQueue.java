package org.varignon.network;

import java.util.Arrays;

/** A priority queue of nodes: a 4-ary heap of longs, each a whole cost and then a node. */
final class NodeQueue {
  /** The largest cost that fits: over four years in milliseconds, or 137,000 km in millimetres. */
  static final long MAX_COST = Long.MAX_VALUE / RoadNetwork.MAX_NODES;

  private static final int NODE_BITS = Integer.numberOfTrailingZeros(RoadNetwork.MAX_NODES);

  private long[] heap = new long[256];
  private int size;

  static int node(long entry) {
    return (int) entry & (RoadNetwork.MAX_NODES - 1);
  }

  static long cost(long entry) {
    return entry >>> NODE_BITS;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
  }

  void add(int node, long cost) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
    }
    long entry = cost << NODE_BITS | node;
    int at = size++;
    for (; at > 0 && heap[(at - 1) >> 2] > entry; at = (at - 1) >> 2) {
      heap[at] = heap[(at - 1) >> 2];
    }
    heap[at] = entry;
  }

  /** Removes the entry of least cost. */
  long poll() {
    long least = heap[0];
    long last = heap[--size];
    int at = 0;
    for (int first = 1; first < size; first = 4 * at + 1) {
      int child = first;
      long entry = heap[first];
      for (int other = first + 1; other < first + 4 && other < size; other++) {
        child = heap[other] < entry ? other : child;
        entry = Math.min(entry, heap[other]);
      }
      if (entry >= last) {
        break;
      }
      heap[at] = entry;
      at = child;
    }
    heap[at] = last;
    return least;
  }
}
