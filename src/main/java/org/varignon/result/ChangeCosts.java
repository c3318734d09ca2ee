package org.varignon.result;

import java.io.Serializable;

/**
 * What it costs to get from today's network to a plan, in money.
 *
 * @param switching for the demand that changes site
 */
public record ChangeCosts(double switching, double opening, double closing, double moving)
    implements Serializable {
  /** No change costs anything. */
  public static final ChangeCosts NONE = new ChangeCosts(0, 0, 0, 0);

  /** The sum of the parts. */
  public double total() {
    return switching + opening + closing + moving;
  }
}
