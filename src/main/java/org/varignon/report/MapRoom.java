package org.varignon.report;

/** How much scenery a map may have, so that a page with the maps of many plans stays small. */
record MapRoom(int plans) {
  /** For the only map of a page. */
  static final MapRoom WHOLE = new MapRoom(1);

  /** Up to this many plans have all their scenery, and more share what those would have. */
  private static final double FULL_PLANS = 10;

  /**
   * With more plans than this, a map has only the outlines of the whole world, and the towns of its
   * sites.
   */
  private static final int SCENIC_PLANS = 300;

  private static final int LEAST_POINTS = 400;

  /** The points that a layer may have, if it would have this many on a page of its own. */
  int points(int alone) {
    return Math.max(LEAST_POINTS, (int) (alone * share()));
  }

  /** The same for the cells across a grid. */
  int grid(int alone) {
    return (int) Math.ceil(alone * Math.sqrt(share()));
  }

  /**
   * The most candidates that it shows, if it would show this many on a page of its own. All plans
   * may have the same ones.
   */
  int candidates(int alone) {
    return (int) Math.min(alone, (long) alone * SCENIC_PLANS / plans);
  }

  /** Whether it has close coasts and the largest towns. */
  boolean isScenic() {
    return plans <= SCENIC_PLANS;
  }

  private double share() {
    return Math.min(1, FULL_PLANS / plans);
  }
}
