package org.varignon.geometry;

/** Gives every place one of several labels: the one with the least score there. */
public interface Rule {
  /** The number of labels. */
  int labelCount();

  /** Whether a label may win in separate places, of which one may be an island around a site. */
  boolean hasIslands();

  /** The scores of some labels at a place in the user's coordinates. They are continuous. */
  double[] scores(double[] place, int[] labels);

  /** Narrows down which of some labels may win anywhere in a patch. */
  Contenders contenders(Patch patch, int[] labels);

  /**
   * What a rule knows of a patch.
   *
   * @param labels those that may win in it; at least one
   * @param relativeSize the most by which the distance to a site that matters varies over the
   *     patch, as a share of its greatest value: near 1 around a site, near 0 far from all
   */
  record Contenders(int[] labels, double relativeSize) {}
}
