package org.varignon.result;

import java.io.Serializable;
import java.util.OptionalDouble;
import org.varignon.model.Aim;

/**
 * How good a plan is at its aim.
 *
 * @param within the distance that coverage counts
 * @param value its total cost, the share of demand that it covers, or its longest trip
 * @param bound no plan of as many sites does better
 */
public record Score(Aim aim, double within, double value, Bound bound) implements Serializable {
  /** The same value under another bound, which is cut back to it. */
  public Score under(Bound other) {
    Double found = other.value();
    return new Score(
        aim,
        within,
        value,
        found == null
            ? other
            : Bound.of(aim == Aim.COVERAGE ? Math.max(found, value) : Math.min(found, value)));
  }

  /** The difference of the value and the bound, over the larger. */
  public OptionalDouble gap() {
    Double proven = bound.value();
    return proven == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            value == proven ? 0 : Math.abs(value - proven) / Math.max(value, proven));
  }
}
