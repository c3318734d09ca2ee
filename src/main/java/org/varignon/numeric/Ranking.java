package org.varignon.numeric;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Sorts positions by a key, from the least. Equal ones keep their order. */
public final class Ranking {
  private Ranking() {}

  /** The positions of some values, sorted by those values. */
  public static int[] of(double[] values) {
    return by(IntStream.range(0, values.length), at -> values[at]).toArray();
  }

  /** Some positions, sorted by any key. */
  public static IntStream by(IntStream positions, IntToDoubleFunction key) {
    return positions
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(Integer::intValue);
  }
}
