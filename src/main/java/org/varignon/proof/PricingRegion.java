package org.varignon.proof;

import java.util.List;

/** Where some of a plan's sites may stand, and how to bound the gain there. */
sealed interface PricingRegion {
  /** Bounds the gain over the region, and lists its peaks above the search's threshold. */
  Peaks explore(PeakSearch search);

  /** Anywhere. The best sites lie in the customers' hull, so the box around them is enough. */
  record Anywhere(List<Square> squares) implements PricingRegion {
    @Override
    public Peaks explore(PeakSearch search) {
      return search.over(squares, new double[3], Double.POSITIVE_INFINITY);
    }
  }

  /** Within a chord's length of a centre: an existing site that may move. */
  record Ball(double[] centre, double chord) implements PricingRegion {
    @Override
    public Peaks explore(PeakSearch search) {
      DualCells cells = search.dualCells();
      List<Square> squares =
          cells.sphere()
              ? Square.covering(cells)
              : List.of(new Square(-1, centre[0], centre[1], chord));
      return search.over(squares, centre, chord);
    }
  }

  /** Only at these places: the candidates, or an existing site that stays. */
  record Listed(List<double[]> places) implements PricingRegion {
    @Override
    public Peaks explore(PeakSearch search) {
      return Peaks.union(places.parallelStream().map(search::at).toList());
    }
  }
}
