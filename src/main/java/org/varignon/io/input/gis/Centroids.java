package org.varignon.io.input.gis;

import org.locationtech.jts.algorithm.Centroid;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * The place that stands for a geometry: the centroid of its area less its holes; without an area,
 * that of its lines; without a length, the mean of its points. Degrees are treated as a plane, as
 * GIS programs do by default.
 */
final class Centroids {
  private Centroids() {}

  /** The centroid of a geometry that is not empty. */
  static Coordinate of(Geometry geometry, boolean inDegrees) {
    if (geometry instanceof Point point) {
      return new Coordinate(point.getX(), point.getY());
    }
    Envelope box = geometry.getEnvelopeInternal();
    if (inDegrees && box.getWidth() > 180 && ReferenceSystem.DEGREE_RANGE.covers(box)) {
      // It lies across the antimeridian if, seen from there, it fits in one hemisphere.
      Geometry eastward = geometry.copy();
      eastward.apply((CoordinateFilter) vertex -> vertex.x += vertex.x < 0 ? 360 : 0);
      eastward.geometryChanged();
      double width = eastward.getEnvelopeInternal().getWidth();
      if (width < 180 && (width > 0 || geometry.getDimension() == 0)) {
        Coordinate place = planar(eastward);
        return new Coordinate(place.x > 180 ? place.x - 360 : place.x, place.y);
      }
    }
    return planar(geometry);
  }

  private static Coordinate planar(Geometry geometry) {
    Envelope box = new Envelope(geometry.getEnvelopeInternal());
    box.expandBy(box.getDiameter() / 1000); // Rounding may put a true centroid just outside.
    Coordinate centroid = Centroid.getCentroid(geometry);
    // The signed areas of a ring that crosses itself can all but cancel, and throw it far off.
    return centroid != null && box.covers(centroid) ? centroid : box.centre();
  }
}
