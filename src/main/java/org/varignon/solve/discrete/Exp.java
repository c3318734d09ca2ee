package org.varignon.solve.discrete;

final class Exp {
  static double P(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }
}
