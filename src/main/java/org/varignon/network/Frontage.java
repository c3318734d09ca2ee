package org.varignon.network;

import java.util.BitSet;
import java.util.List;

/**
 * Where on a road network one can stop, and what those places are called.
 *
 * @param nodes those on a road that is no motorway, tunnel, bridge, ford or ferry line; empty if
 *     that is not known
 * @param streets for each junction in rising order, the index of its street's name; empty if there
 *     are none
 * @param names the first is empty, and stands for a junction without one
 */
public record Frontage(BitSet nodes, int[] streets, List<String> names) {
  /** That of a network file of version 1, in which one can stop anywhere. */
  public static final Frontage UNKNOWN = new Frontage(new BitSet(), new int[0], List.of(""));
}
