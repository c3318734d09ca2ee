package org.varignon.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A directed graph of roads, in which every node can be reached from every other. Its nodes lie
 * along a Hilbert curve, so that neighbours are near each other in memory.
 *
 * @param vehicle whose rules and speeds it has
 * @param nodes the latitude and longitude of each node, in {@link #UNITS_PER_DEGREE}
 * @param junctions the nodes at which roads meet or end. The others only divide long roads
 * @param arcs the stretches of road, once for each direction that is allowed
 * @param cutOff as {@code nodes}, for those that were dropped as not connected to the rest
 * @param mainRoads lines for a map, the most important first
 * @param untimedFerries how many of its ferry lines had no duration
 */
public record RoadNetwork(
    String vehicle,
    int[] nodes,
    BitSet junctions,
    Arcs arcs,
    int[] cutOff,
    List<int[]> mainRoads,
    Frontage frontage,
    int untimedFerries) {
  /** Coordinates are whole numbers, as in OpenStreetMap. */
  public static final double UNITS_PER_DEGREE = 1e7;

  /** The most nodes: a search packs a node and a cost into one long. */
  public static final int MAX_NODES = 1 << 26;

  /**
   * Arcs, sorted by the node that they leave.
   *
   * @param first for each node its first arc, and last the number of arcs
   * @param heads the node that each arc leads to
   */
  public record Arcs(int[] first, int[] heads, int[] millis, int[] millimetres) {
    /** Sorts arcs that are given in any order. */
    static Arcs of(int nodes, int[] tails, int[] heads, int[] millis, int[] millimetres) {
      int[] first = new int[nodes + 1];
      for (int tail : tails) {
        first[tail + 1]++;
      }
      Arrays.parallelPrefix(first, Integer::sum);
      int[] next = first.clone();
      Arcs arcs =
          new Arcs(first, new int[tails.length], new int[tails.length], new int[tails.length]);
      for (int arc = 0; arc < tails.length; arc++) {
        int at = next[tails[arc]]++;
        arcs.heads[at] = heads[arc];
        arcs.millis[at] = millis[arc];
        arcs.millimetres[at] = millimetres[arc];
      }
      return arcs;
    }

    int nodeCount() {
      return first.length - 1;
    }

    /** The node that each arc leaves. */
    int[] tails() {
      int[] tails = new int[heads.length];
      for (int node = 0; node < nodeCount(); node++) {
        Arrays.fill(tails, first[node], first[node + 1], node);
      }
      return tails;
    }

    /** The same arcs, each turned round. */
    Arcs reversed() {
      return of(nodeCount(), heads, tails(), millis, millimetres);
    }
  }

  /** The number of its nodes. */
  public int nodeCount() {
    return nodes.length / 2;
  }

  /** Whether it tells nodes with frontage from others. */
  public boolean hasFrontage() {
    return !frontage.nodes().isEmpty();
  }

  /** Whether customers and sites can stand at a node. */
  boolean allowsStops(int node) {
    return frontage.nodes().isEmpty() || frontage.nodes().get(node);
  }
}
