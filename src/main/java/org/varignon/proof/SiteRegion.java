package org.varignon.proof;

import java.io.Serializable;
import java.util.Optional;
import org.varignon.zone.AllowedArea;

/**
 * Where one site may stand, as branch and bound over squares asks it. A square is known by its
 * centre and its size, which is the chord to its farthest corner.
 */
sealed interface SiteRegion extends Serializable {
  /** True if the region has a point in a square. It may also be so if it has one close by. */
  boolean mayMeet(double[] centre, double size);

  /** A place of the region that stands for a square: its centre if it can. */
  Optional<double[]> placeFor(double[] centre, double size);

  /** The most that a place can be from the region's middle; infinite if that is not known. */
  double radius();

  /** The places within a chord's length of a centre. */
  record Disc(double[] centre, double radius) implements SiteRegion {
    @Override
    public boolean mayMeet(double[] place, double size) {
      return chordTo(place) <= (radius + size) * (1 + 1e-9);
    }

    @Override
    public Optional<double[]> placeFor(double[] place, double size) {
      return chordTo(place) <= radius ? Optional.of(place) : Optional.empty();
    }

    double chordTo(double[] place) {
      return Math.sqrt(SearchSpace.squaredChord(centre, 0, place));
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
  }
}
