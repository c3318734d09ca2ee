package org.varignon.io.rows;

import java.util.List;

/** A named run of values on its way to a file. Arrays may be longer than the run. */
sealed interface Column {
  String name();

  /** Numbers. */
  record Doubles(String name, double[] values) implements Column {}

  /** Whole numbers, where {@link org.varignon.io.input.Chunk#NO_ID} stands for a missing one. */
  record Longs(String name, long[] values) implements Column {}

  /** Text. */
  record Texts(String name, String[] values) implements Column {}

  /** Text from a short list, by its place in that list. */
  record Choices(String name, List<String> texts, int[] values) implements Column {}
}
