package org.varignon.kernel;

/** A pass whose result is an array of sums. */
public interface SummingPass extends Pass<double[]> {
  @Override
  default void merge(double[] earlier, double[] later) {
    Sum.into(earlier, later);
  }
}
