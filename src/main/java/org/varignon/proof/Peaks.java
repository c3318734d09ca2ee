package org.varignon.proof;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.varignon.numeric.DoubleArrays;

/**
 * What a search for the largest gain found.
 *
 * @param upper a rigorous upper bound on the gain at any allowed place
 * @param listed the same for each place, if they are listed and so hold one site each; otherwise
 *     empty
 * @param found places where the gain is high
 * @param open squares that hold every place where it may be above the threshold of the search
 */
record Peaks(double upper, double[] listed, List<Peak> found, List<Square> open)
    implements Serializable {
  /** For places that there was no time to look at. */
  static final Peaks UNKNOWN =
      new Peaks(
          Double.POSITIVE_INFINITY, new double[] {Double.POSITIVE_INFINITY}, List.of(), List.of());

  /** A place, and about the gain there. */
  record Peak(Spot spot, double value) implements Serializable {}

  /** For places that are not listed, and need no further search. */
  Peaks(double upper) {
    this(upper, new double[0], List.of(), List.of());
  }

  static Peaks union(List<Peaks> parts) {
    double upper = 0;
    List<Peak> found = new ArrayList<>();
    List<Square> open = new ArrayList<>();
    for (Peaks part : parts) {
      upper = Math.max(upper, part.upper);
      found.addAll(part.found);
      open.addAll(part.open);
    }
    return new Peaks(
        upper,
        DoubleArrays.concat(parts.stream().map(Peaks::listed).toArray(double[][]::new)),
        found,
        open);
  }

  /** The most that this many sites gain together. */
  double total(int sites) {
    return listed.length == 0
        ? sites * upper
        : Arrays.stream(listed).sorted().skip(Math.max(0, listed.length - sites)).sum();
  }

  /** The most that each further site adds to that, and the least that each site less takes off. */
  double next(int sites) {
    if (listed.length <= sites) {
      return listed.length == 0 ? upper : 0;
    }
    return Arrays.stream(listed).sorted().toArray()[listed.length - sites - 1];
  }

  /** The peaks, highest first. */
  List<Peak> highest() {
    return found.stream().sorted(Comparator.comparingDouble(peak -> -peak.value)).toList();
  }
}
