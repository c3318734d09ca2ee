package org.varignon.numeric;

/** Farthest-first traversal (Gonzalez 1985): each item is as far as can be from those before it. */
public final class FarthestFirst {
  private FarthestFirst() {}

  /** How far apart two items are. It must not be above 0 for an item and itself. */
  public interface Gap {
    /** The gap between two items, by their numbers. */
    double between(int item, int other);
  }

  /**
   * Up to {@code count} of some items, starting with item 0, that all have gaps above 0 between
   * them.
   */
  public static int[] of(int items, int count, Gap gap) {
    double[] gaps = DoubleArrays.tabulate(items, item -> Double.POSITIVE_INFINITY);
    IntList chosen = new IntList();
    for (int next = 0; chosen.size() < count && gaps[next] > 0; ) {
      int last = next;
      chosen.add(last);
      for (int item = 0; item < items; item++) {
        gaps[item] = Math.min(gaps[item], gap.between(item, last));
        next = item == 0 || gaps[item] > gaps[next] ? item : next;
      }
    }
    return chosen.toArray();
  }
}
