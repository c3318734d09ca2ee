package org.varignon.solve.discrete;

import java.io.Serializable;
import org.varignon.kernel.Retention;

/**
 * What holds the groups of a discrete problem to today's sites.
 *
 * @param segments that of each group; empty if none is held
 * @param cost what a unit of demand pays at a site of another segment
 * @param ownTrips for each group, the landed cost from where its own site stands today; infinite if
 *     that cannot serve it
 */
public record Switching(int[] segments, double cost, double[] ownTrips) implements Serializable {
  /** Nothing does. */
  public static final Switching NONE = new Switching(new int[0], 0, new double[0]);

  boolean applies() {
    return segments.length > 0;
  }

  /** Whether a group has a site today. */
  boolean holds(int group) {
    return applies() && segments[group] != Retention.NEW;
  }

  /** Whether a group changes site if one of this segment serves it. */
  boolean switches(int group, int segment) {
    return holds(group) && segments[group] != segment;
  }

  /** What a unit of its demand then pays. */
  double costAt(int group, int segment) {
    return switches(group, segment) ? cost : 0;
  }

  /** A radius within which a group's own trip is surely listed; 0 if it has none. */
  double ownRadius(int group) {
    return holds(group) && Double.isFinite(ownTrips[group]) ? ownTrips[group] * (1 + 1e-4) : 0;
  }
}
