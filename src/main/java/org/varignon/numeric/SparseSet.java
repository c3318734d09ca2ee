package org.varignon.numeric;

/**
 * A sparse set (Briggs and Torczon 1993) of small numbers. It empties in constant time, and lists
 * its members in order of arrival.
 */
public final class SparseSet {
  private final int[] members;
  private final int[] positions;
  private int size;

  /** An empty set of the numbers below a limit. */
  public SparseSet(int limit) {
    members = new int[limit];
    positions = new int[limit];
  }

  /** The number of members. */
  public int size() {
    return size;
  }

  /** The member that arrived after this many others. */
  public int get(int index) {
    return members[index];
  }

  /** Whether a number is a member. */
  public boolean contains(int number) {
    return positions[number] < size && members[positions[number]] == number;
  }

  /** Returns whether the number is new to the set. */
  public boolean add(int number) {
    if (contains(number)) {
      return false;
    }
    positions[number] = size;
    members[size++] = number;
    return true;
  }

  /** Adds each of some numbers. */
  public void addAll(int[] numbers) {
    for (int number : numbers) {
      add(number);
    }
  }

  /** Removes all members. */
  public void clear() {
    size = 0;
  }
}
