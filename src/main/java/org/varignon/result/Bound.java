package org.varignon.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A proven figure, or the reason why there is none.
 *
 * @param value the figure, or null
 * @param reason why there is none, as a clause without a full stop; empty when there is one
 */
public record Bound(@Nullable Double value, String reason) implements Serializable {
  /** No figure, because the user asked for none. */
  public static final Bound TURNED_OFF = absent("it was turned off");

  /** No figure, because of the time limit. */
  public static final Bound TOO_LATE = absent("the time ran out before it was reached");

  /**
   * Which plans a proof on roads speaks of. Under capacities, two sites on one junction might do
   * better.
   */
  public static String onJunctions(boolean capacities) {
    return capacities ? " on separate junctions" : " on junctions";
  }

  /** A proven figure. */
  public static Bound of(double value) {
    return new Bound(value, "");
  }

  /** The figure with an amount added, if there is one. */
  public Bound plus(double amount) {
    return value == null ? this : of(value + amount);
  }

  /** The figure times a factor, if there is one. */
  public Bound times(double factor) {
    return value == null ? this : of(value * factor);
  }

  /** No figure, for this reason. */
  public static Bound absent(String reason) {
    return new Bound(null, reason);
  }
}
