package org.varignon.solve.constrained;

/**
 * Seeks the least weight of a penalty at which a limit is met. It scales the weight by a factor
 * until it has a bracket, and then bisects that on a logarithmic scale.
 */
final class PenaltyWeight {
  private final double factor;
  private double value;
  private double tooLittle;
  private double enough = Double.POSITIVE_INFINITY;

  PenaltyWeight(double first, double factor) {
    value = first;
    this.factor = factor;
  }

  /** The weight to try next. */
  double value() {
    return value;
  }

  /** Records whether the limit was met at the current weight. */
  void update(boolean met) {
    if (met) {
      enough = value;
    } else {
      tooLittle = value;
    }
    value =
        tooLittle == 0
            ? value / factor
            : Double.isInfinite(enough) ? value * factor : Math.sqrt(tooLittle * enough);
  }
}
