package org.varignon.proof;

import java.io.Serializable;
import java.util.List;
import org.varignon.problem.SiteTerms;

/** What a site would collect from the cells, as a function of its place. */
interface Gain extends Serializable {
  /** Builds an index of how far each cell adds to the gain. */
  ReachIndex index();

  /** The cells of that index that can add to it at a spot. */
  default int[] cellsAt(Spot spot, ReachIndex index) {
    return index.reaching(spot.point(), 0);
  }

  /** Bounds it over a square, given all the cells that can add to it there. */
  Node over(Square square, SiteTerms terms, int[] cells);

  /** Bounds it at a spot. */
  default Node at(Spot spot, ReachIndex index) {
    return over(Square.at(spot.point()), spot.terms(), cellsAt(spot, index));
  }

  /** The gain over some places of a square: a node of {@link PeakSearch}. */
  interface Node {
    Square square();

    /** About the gain at the square's centre. */
    double value();

    /** A rigorous upper bound on the gain at any of the places. */
    double upper();

    /** About how wide a peak of the gain is there. */
    double peakWidth();

    /** The cells that a split visits. */
    int[] cells();

    /** About the gain at a point of the square. */
    double valueAt(double[] point);

    /** The places in each quarter of the square. */
    List<Node> quarters();
  }
}
