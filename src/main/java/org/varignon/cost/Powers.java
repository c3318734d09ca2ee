package org.varignon.cost;

/** Powers that avoid {@link Math#pow}, many times slower, for the exponents that are common. */
final class Powers {
  private Powers() {}

  static double of(double base, double exponent) {
    if (exponent == 1) {
      return base;
    }
    if (exponent == 2) {
      return base * base;
    }
    if (exponent == 0.5) {
      return Math.sqrt(base);
    }
    if (exponent == 1.5) {
      return base * Math.sqrt(base);
    }
    if (exponent == 0.75) {
      double root = Math.sqrt(base);
      return root * Math.sqrt(root);
    }
    return exponent == 3 ? base * base * base : Math.pow(base, exponent);
  }
}
