package org.varignon.network;

import java.io.Serializable;

/**
 * All that a search needs of a road network: its arcs in one direction, with one kind of cost.
 *
 * @param first for each node its first arc, and last the number of arcs
 * @param heads the node that each arc leads to
 * @param lengths the whole cost of each arc
 */
public record RoadGraph(int[] first, int[] heads, int[] lengths) implements Serializable {
  /** The number of its nodes. */
  public int nodeCount() {
    return first.length - 1;
  }
}
