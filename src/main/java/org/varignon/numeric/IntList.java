package org.varignon.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A growing array of ints. */
public final class IntList {
  private int[] values = new int[16];
  private int size;

  /** The positions of some keys, from 0 to {@code count - 1}, in one list for each key. */
  public static int[][] positionsOf(int[] keys, int count) {
    IntList[] lists = Stream.generate(IntList::new).limit(count).toArray(IntList[]::new);
    IntStream.range(0, keys.length).forEach(at -> lists[keys[at]].add(at));
    return Arrays.stream(lists).map(IntList::toArray).toArray(int[][]::new);
  }

  /** Appends a value. */
  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  /** The value at a position. */
  public int get(int index) {
    return values[index];
  }

  /** The number of values. */
  public int size() {
    return size;
  }

  /** Removes all values. */
  public void clear() {
    size = 0;
  }

  /** A copy of the values. */
  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
