package org.varignon.io.input.format;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.varignon.io.input.gis.ReferenceSystem;

/** What the geometries of a file's first features show. */
final class ShapeSample {
  /** The columns that hold the place of each geometry. */
  static final List<String> IN_DEGREES = List.of("geometry.lon", "geometry.lat");

  static final List<String> ON_A_PLANE = List.of("geometry.x", "geometry.y");

  private final Envelope extent = new Envelope();
  private boolean onlyPoints = true;

  void add(@Nullable Geometry geometry) {
    if (geometry != null) {
      extent.expandToInclude(geometry.getEnvelopeInternal());
      onlyPoints &= geometry instanceof Point;
    }
  }

  /** Whether a later geometry needs its centroid, though the notes speak of none. */
  boolean isUnannounced(@Nullable Geometry geometry) {
    return onlyPoints && geometry != null && !(geometry instanceof Point);
  }

  /** The system in which to read a file that declares this one. */
  ReferenceSystem system(ReferenceSystem declared) {
    return declared.judgedBy(extent);
  }

  List<String> columns(ReferenceSystem declared) {
    return system(declared).isPlanar() ? ON_A_PLANE : IN_DEGREES;
  }

  List<String> notes(ReferenceSystem declared) {
    List<String> notes = new ArrayList<>(declared.notes(extent));
    if (!onlyPoints) {
      notes.add(
          "Polygons, lines and multipoints have their centroids in '%s'."
              .formatted(String.join("' and '", columns(declared))));
    }
    return notes;
  }
}
