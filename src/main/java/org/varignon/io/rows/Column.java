package org.varignon.io.rows;

import java.util.BitSet;
import java.util.List;

/** One column of a batch of output rows. Arrays may be longer than the batch. */
sealed interface Column {
  String name();

  /** A column in which only some rows have a value. It holds those values, one after another. */
  record Sparse(Column values, BitSet present) implements Column {
    @Override
    public String name() {
      return values.name();
    }
  }

  /** Numbers. */
  record Doubles(String name, double[] values) implements Column {}

  /**
   * Whole numbers, where {@link org.varignon.io.input.BatchWithIds#NO_ID} stands for a missing one.
   */
  record Longs(String name, long[] values) implements Column {}

  /** Text. */
  record Texts(String name, String[] values) implements Column {}

  /** Dictionary-encoded text: each value is an index into {@code texts}. */
  record Choices(String name, List<String> texts, int[] values) implements Column {}
}
