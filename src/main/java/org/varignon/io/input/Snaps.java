package org.varignon.io.input;

import java.io.Serializable;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.varignon.network.Snapper;

/** How far the customers of one split are from the roads. */
final class Snaps implements Serializable {
  private static final long serialVersionUID = 1L;

  private double longest;
  private long far;
  private long cutOff;

  void add(double[] place, double snap, Snapper snapper) {
    longest = snap > longest ? snap : longest;
    if (snap > snapper.nearSnap()) {
      far++;
      cutOff += snapper.isCutOff(place, Math.min(snap, snapper.nearSnap())) ? 1 : 0;
    }
  }

  /** Says how many customers of all splits are far from the roads. */
  static void describe(List<Tally> tallies, Snapper snapper, Remarks remarks) {
    String longest =
        snapper.words(
            tallies.stream().mapToDouble(tally -> tally.snaps.longest).max().orElse(0),
            RoundingMode.UP);
    long far = tallies.stream().mapToLong(tally -> tally.snaps.far).sum();
    long cutOff = tallies.stream().mapToLong(tally -> tally.snaps.cutOff).sum();
    if (far == 0) {
      remarks.note("No customer is far from a road: the longest snap is " + longest + ".");
      return;
    }
    remarks.warn(
        "Found %s more than %s from a connected road, and up to %s.%s That stretch, snap_distance in the assignments, counts in neither cost nor limits."
            .formatted(
                Remarks.count(far, "customer"),
                snapper.words(snapper.nearSnap(), RoundingMode.DOWN),
                longest,
                cutOff == 0
                    ? ""
                    : String.format(
                        Locale.ROOT,
                        " For %,d of them the roads nearby are cut off from the rest, as on an island.",
                        cutOff)));
  }
}
