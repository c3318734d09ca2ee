package org.varignon.proof;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What a search for the largest gain found.
 *
 * @param upper a rigorous upper bound on the gain at any allowed place
 * @param found places where the gain is high
 */
record Peaks(double upper, List<Peak> found) implements Serializable {
  /** A place in space, and about the gain there. */
  record Peak(double[] place, double value) implements Serializable {}

  static Peaks union(List<Peaks> parts) {
    double upper = 0;
    List<Peak> found = new ArrayList<>();
    for (Peaks part : parts) {
      upper = Math.max(upper, part.upper);
      found.addAll(part.found);
    }
    return new Peaks(upper, found);
  }

  /** The highest peaks, highest first. */
  List<Peak> highest(int count) {
    return found.stream()
        .sorted(Comparator.comparingDouble(peak -> -peak.value))
        .limit(count)
        .toList();
  }
}
