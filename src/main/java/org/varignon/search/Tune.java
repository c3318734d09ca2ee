package org.varignon.search;

final class Tune {
  static final double FLOOR = get("floor", 0.003);

  static double get(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }
}
