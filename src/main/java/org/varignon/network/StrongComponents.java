package org.varignon.network;

import java.util.Arrays;
import java.util.BitSet;
import org.varignon.numeric.IntList;

/** Finds strongly connected components by two depth-first searches (Kosaraju; Sharir 1981). */
final class StrongComponents {
  private StrongComponents() {}

  /** The nodes of the largest one. */
  static BitSet largest(RoadNetwork.Arcs arcs) {
    int count = arcs.nodeCount();
    int[] stack = new int[count];
    IntList finished = new IntList();
    int[] next = unvisited(count);
    for (int node = 0; node < count; node++) {
      search(arcs, node, next, stack, finished);
    }
    RoadNetwork.Arcs reversed = arcs.reversed();
    next = unvisited(count);
    int[] largest = {};
    IntList component = new IntList();
    for (int at = count - 1; at >= 0; at--) {
      component.clear();
      search(reversed, finished.get(at), next, stack, component);
      largest = component.size() > largest.length ? component.toArray() : largest;
    }
    BitSet nodes = new BitSet();
    Arrays.stream(largest).forEach(nodes::set);
    return nodes;
  }

  private static int[] unvisited(int count) {
    int[] next = new int[count];
    Arrays.fill(next, -1);
    return next;
  }

  /** Lists the unvisited nodes below a root as they finish. {@code next} is each one's next arc. */
  private static void search(
      RoadNetwork.Arcs arcs, int root, int[] next, int[] stack, IntList finished) {
    int depth = 0;
    if (next[root] < 0) {
      next[root] = arcs.first()[root];
      stack[depth++] = root;
    }
    while (depth > 0) {
      int node = stack[depth - 1];
      if (next[node] == arcs.first()[node + 1]) {
        finished.add(node);
        depth--;
      } else {
        int head = arcs.heads()[next[node]++];
        if (next[head] < 0) {
          next[head] = arcs.first()[head];
          stack[depth++] = head;
        }
      }
    }
  }
}
