package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.zone.AllowedArea;

/**
 * Where one site may stand, as branch and bound over squares asks it. Places are points in space. A
 * square is known by its centre and its size, which is the chord to its farthest corner.
 */
sealed interface SiteRegion extends Serializable {
  /** True if the region has a point in a square. It may also be so if it has one close by. */
  boolean mayMeet(double[] centre, double size);

  /** A place of the region that stands for a square: its centre if it can. */
  Optional<double[]> placeFor(double[] centre, double size);

  /** The most that a place can be from the region's middle; infinite if that is not known. */
  double radius();

  /** Within a chord's length of an anchor: an existing site that may move. */
  record AroundAnchor(double[] anchor, double radius) implements SiteRegion {
    @Override
    public boolean mayMeet(double[] centre, double size) {
      return chordTo(centre) <= (radius + size) * (1 + 1e-9);
    }

    @Override
    public Optional<double[]> placeFor(double[] centre, double size) {
      return Optional.of(centre).filter(place -> chordTo(place) <= radius);
    }

    private double chordTo(double[] place) {
      double x = place[0] - anchor[0];
      double y = place[1] - anchor[1];
      double z = place[2] - anchor[2];
      return Math.sqrt(x * x + y * y + z * z);
    }

    /** Squares that cover it. */
    List<Square> covering(boolean sphere) {
      return sphere ? Square.FACES : List.of(new Square(-1, anchor[0], anchor[1], radius));
    }
  }

  /** The allowed area of the new sites. */
  record InArea(AllowedArea area) implements SiteRegion {
    @Override
    public boolean mayMeet(double[] centre, double size) {
      return area.mayMeet(centre, size);
    }

    @Override
    public Optional<double[]> placeFor(double[] centre, double size) {
      return area.nearest(centre, size);
    }

    @Override
    public double radius() {
      return Double.POSITIVE_INFINITY;
    }

    /**
     * Squares that hold the best sites for some points, of which the first have these extents. A
     * site outside the box around them and the zones is no worse at the nearest point of that.
     */
    List<Square> covering(boolean sphere, double[] points, double[] extents) {
      double[] corners = area.corners();
      return Square.covering(
          sphere,
          DoubleArrays.concat(
              points,
              IntStream.range(0, corners.length / 2)
                  .mapToObj(corner -> DualCells.lift(corners, corner, 2))
                  .flatMapToDouble(Arrays::stream)
                  .toArray()),
          extents);
    }
  }
}
