package org.varignon.kernel;

import java.lang.ref.SoftReference;
import java.util.Arrays;

/**
 * The arrays in which a block's customers wait to be ordered. Each thread uses its own again: new
 * ones are as large as a block, and would often outlive a collection and fill the old generation.
 */
final class Staging {
  private static final ThreadLocal<SoftReference<Staging>> SPARE = new ThreadLocal<>();

  final double[][] columns;
  double[] weights = {};

  private Staging(int dimension) {
    columns = new double[dimension][0];
  }

  /** Arrays that nothing else uses until they are {@link #release released}. */
  static Staging take(int dimension) {
    SoftReference<Staging> spare = SPARE.get();
    SPARE.remove();
    Staging staging = spare == null ? null : spare.get();
    return staging != null && staging.columns.length == dimension
        ? staging
        : new Staging(dimension);
  }

  void grow(int length) {
    Arrays.setAll(columns, axis -> Arrays.copyOf(columns[axis], length));
    weights = Arrays.copyOf(weights, length);
  }

  void release() {
    SPARE.set(new SoftReference<>(this));
  }
}
