package org.varignon.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Operations on arrays of doubles that the JDK lacks. */
public final class DoubleArrays {
  private DoubleArrays() {}

  /** The arrays, end to end. */
  public static double[] concat(double[]... parts) {
    double[] joined = new double[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, joined, at, part.length);
      at += part.length;
    }
    return joined;
  }

  /** An array from each of some items, one after another. */
  public static <T> double[] joined(List<T> items, Function<T, double[]> part) {
    return concat(items.stream().map(part).toArray(double[][]::new));
  }

  /** The values of a function at 0, 1 and so on. */
  public static double[] tabulate(int size, IntToDoubleFunction value) {
    double[] values = new double[size];
    Arrays.setAll(values, value);
    return values;
  }

  /** The compensated sum of the same values. */
  public static double sum(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).sum();
  }

  /** The values at some positions. */
  public static double[] pick(double[] values, int[] positions) {
    return tabulate(positions.length, at -> values[positions[at]]);
  }
}
