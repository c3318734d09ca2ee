package org.varignon.proof;

/**
 * A pooled place with a rounded hinge for each cell that it can reach. A hinge is a parabola across
 * the width over which the cell's customers cross their radii, and straight outside it.
 *
 * @param hinges for each cell, side by side: where the parabola starts, as an offset from the
 *     cell's limit; one over its length; and the weight times half that length. They are floats, so
 *     they are in the units of {@link Shared}
 */
record PoolColumn(double[] place, int[] cells, float[] hinges) {
  /**
   * What all columns of a round share.
   *
   * @param limits the largest radii that will be tried
   * @param widths how far each cell's customers spread to either side
   * @param roundings the least rounding of each cell's hinge
   * @param units each cell's unit of length
   * @param gainUnit the unit of gain
   */
  record Shared(
      DualCells cells,
      double[] limits,
      double[] widths,
      double[] roundings,
      double[] units,
      double gainUnit) {}

  /** Lists the hinges of a place. */
  static PoolColumn of(double[] place, int[] cells, Shared shared) {
    DualCells dual = shared.cells;
    float[] hinges = new float[3 * cells.length];
    double[] points = dual.points();
    for (int e = 0; e < cells.length; e++) {
      int cell = cells[e];
      double x = place[0] - points[3 * cell];
      double y = place[1] - points[3 * cell + 1];
      double z = place[2] - points[3 * cell + 2];
      double squared = x * x + y * y + z * z;
      double chord = Math.sqrt(squared);
      double inverse = chord > 0 ? 1 / chord : 0;
      double spread =
          shared.widths[cell] * dual.steepness(cell, x * inverse, y * inverse, z * inverse);
      double credit = dual.curvature(cell, chord, dual.extents()[cell], Double.POSITIVE_INFINITY);
      double least = shared.roundings[cell] + 3 * credit;
      double width = Math.sqrt(spread * spread + least * least);
      double start = dual.distance(squared) + credit - shared.limits[cell] - width;
      hinges[3 * e] = (float) (start / shared.units[cell]);
      hinges[3 * e + 1] = (float) (0.5 * shared.units[cell] / width);
      hinges[3 * e + 2] = (float) (dual.weights()[cell] * width / shared.gainUnit);
    }
    return new PoolColumn(place, cells, hinges);
  }

  /** The gain at radii that are given as offsets from the limits, all in those units. */
  double gain(double[] offsets) {
    double sum = 0;
    for (int e = 0; e < cells.length; e++) {
      double margin = (offsets[cells[e]] - hinges[3 * e]) * hinges[3 * e + 1];
      double clamped = clamp(margin);
      sum += hinges[3 * e + 2] * clamped * (2 * margin - clamped);
    }
    return sum;
  }

  /** Adds the share of each cell that this many sites here would serve. */
  void cover(double[] offsets, double sites, double[] covers) {
    for (int e = 0; e < cells.length; e++) {
      covers[cells[e]] += sites * clamp((offsets[cells[e]] - hinges[3 * e]) * hinges[3 * e + 1]);
    }
  }

  /** The nearest number from 0 to 1, without a branch. */
  private static double clamp(double value) {
    return (Math.abs(value) - Math.abs(value - 1) + 1) / 2;
  }
}
