package org.varignon.io.input.gis;

import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * Makes a polygon's longitudes continuous where its file has them jump at the antimeridian. An edge
 * that would span over {@link #JUMP} degrees goes the short way instead, unless it is the edge of
 * the map itself. A ring that then goes round the Earth is closed over the nearer pole.
 */
public final class Unwrapping {
  /** The longest edge that is taken as it is written, in degrees of longitude. */
  public static final int JUMP = 270;

  private Unwrapping() {}

  /** The polygon with continuous longitudes; empty if it has those already. */
  public static Optional<Polygon> of(Polygon polygon) {
    if (polygon.getEnvelopeInternal().getWidth() <= JUMP) {
      return Optional.empty();
    }
    LinearRing shell = of(polygon.getExteriorRing());
    LinearRing[] holes = new LinearRing[polygon.getNumInteriorRing()];
    for (int at = 0; at < holes.length; at++) {
      LinearRing hole = of(polygon.getInteriorRingN(at));
      double apart = shell.getEnvelopeInternal().centre().x - hole.getEnvelopeInternal().centre().x;
      holes[at] =
          (LinearRing)
              AffineTransformation.translationInstance(360 * Math.rint(apart / 360), 0)
                  .transform(hole);
    }
    return Optional.of(polygon.getFactory().createPolygon(shell, holes))
        .filter(continuous -> !continuous.equalsExact(polygon));
  }

  private static LinearRing of(LinearRing ring) {
    Coordinate[] given = ring.getCoordinates();
    CoordinateList line = new CoordinateList();
    double shift = 0;
    for (int at = 0; at < given.length; at++) {
      if (at > 0 && jumps(given, at)) {
        shift -= Math.copySign(360, given[at].x - given[at - 1].x);
      }
      line.add(new Coordinate(given[at].x + shift, given[at].y), true);
    }
    if (shift != 0) {
      double pole = Math.copySign(90, ring.getEnvelopeInternal().centre().y);
      line.add(new Coordinate(given[0].x + shift, pole), true);
      line.add(new Coordinate(given[0].x, pole), true);
      line.closeRing();
    }
    return ring.getFactory().createLinearRing(line.toCoordinateArray());
  }

  /** Whether the edge that ends at a vertex of a closed ring crosses the antimeridian. */
  private static boolean jumps(Coordinate[] ring, int at) {
    double span = Math.abs(ring[at].x - ring[at - 1].x);
    if (span < 359.99) {
      return span > JUMP;
    }
    // From one side of the map to the other: a crossing only if the ring comes up to it and goes
    // on.
    double before = Math.abs(ring[at - 1].x - ring[at == 1 ? ring.length - 2 : at - 2].x);
    double after = Math.abs(ring[at].x - ring[at == ring.length - 1 ? 1 : at + 1].x);
    return Math.abs(ring[at].y) < 89.99
        && Math.min(before, after) > 0
        && Math.max(before, after) < 90;
  }
}
