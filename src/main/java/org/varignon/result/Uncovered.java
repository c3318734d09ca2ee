package org.varignon.result;

import java.io.Serializable;
import java.util.BitSet;

/**
 * The demand that a plan for coverage leaves beyond the distance that counts.
 *
 * @param demands that of each site's customers; empty unless the aim is coverage
 * @param points the points of the {@link DemandMap} that are so far from their site, or have none.
 *     Under flows, those that are left unserved
 */
public record Uncovered(double[] demands, BitSet points) implements Serializable {
  /** For a plan with another aim. */
  public static final Uncovered NONE = new Uncovered(new double[0], new BitSet());

  /** Whether it was measured. */
  public boolean isKnown() {
    return demands.length > 0;
  }
}
