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
  private final Map<Integer, List<String>> known = new HashMap<>();

  /** Takes a reader that samples the column it is asked for, and any others that come with it. */
  public TypedSample(IntFunction<Map<Integer, List<String>>> reader) {
    this.reader = reader;
  }

  @Override
  public List<String> apply(int column) {
    if (!known.containsKey(column)) {
      known.putAll(reader.apply(column));
    }
    return Objects.requireNonNull(known.get(column));
  }
}
