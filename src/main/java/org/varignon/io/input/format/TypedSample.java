package org.varignon.io.input.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * The first values of a table in which each column has one type, as in Parquet. Sampling a column
 * costs a read, so it is done on request, and once.
 */
public final class TypedSample implements IntFunction<List<String>> {
  private final IntFunction<Map<Integer, List<String>>> reader;
  private final int typedColumns;
  private final Map<Integer, List<String>> known = new HashMap<>();

  /** Takes a reader that samples the column it is asked for, and any others that come with it. */
  public TypedSample(IntFunction<Map<Integer, List<String>>> reader) {
    this(reader, Integer.MAX_VALUE);
  }

  private TypedSample(IntFunction<Map<Integer, List<String>>> reader, int typedColumns) {
    this.reader = reader;
    this.typedColumns = typedColumns;
  }

  /** Any sample, followed from a column on by another. Typed columns stay known as such. */
  public static IntFunction<List<String>> followedBy(
      IntFunction<List<String>> first, int width, IntFunction<List<String>> more) {
    IntFunction<List<String>> both =
        column -> column < width ? first.apply(column) : more.apply(column - width);
    return first instanceof TypedSample
        ? new TypedSample(column -> Map.of(column, both.apply(column)), width)
        : both;
  }

  /** Whether a column of a head has one type, and costs a read to sample. */
  public static boolean covers(Head head, int column) {
    return head.sample() instanceof TypedSample sample && column < sample.typedColumns;
  }

  @Override
  public List<String> apply(int column) {
    if (!known.containsKey(column)) {
      known.putAll(reader.apply(column));
    }
    return Objects.requireNonNull(known.get(column));
  }
}
