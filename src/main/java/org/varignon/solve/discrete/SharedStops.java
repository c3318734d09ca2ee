package org.varignon.solve.discrete;

import java.util.Arrays;
import org.varignon.numeric.IntList;

/**
 * The distinct stops of some groups, of which several may stand at one.
 *
 * @param firsts a group at each stop
 * @param nexts for each group, another at its stop; -1 ends the chain
 */
record SharedStops(int[] stops, int[] firsts, int[] nexts) {
  static SharedStops of(int[] groups) {
    int[] positions = new int[Arrays.stream(groups).max().orElse(0) + 1];
    Arrays.fill(positions, -1);
    IntList stops = new IntList();
    int[] firsts = new int[groups.length];
    int[] nexts = new int[groups.length];
    for (int group = 0; group < groups.length; group++) {
      int at = positions[groups[group]];
      nexts[group] = at < 0 ? -1 : firsts[at];
      if (at < 0) {
        at = stops.size();
        positions[groups[group]] = at;
        stops.add(groups[group]);
      }
      firsts[at] = group;
    }
    return new SharedStops(stops.toArray(), firsts, nexts);
  }

  /** For each stop, the greatest value of any of its groups. */
  double[] greatest(double[] values) {
    double[] greatest = new double[stops.length];
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    for (int at = 0; at < stops.length; at++) {
      for (int group = firsts[at]; group >= 0; group = nexts[group]) {
        greatest[at] = Math.max(greatest[at], values[group]);
      }
    }
    return greatest;
  }
}
