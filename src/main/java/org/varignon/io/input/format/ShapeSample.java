package org.varignon.io.input.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  static final List<String> X_COLUMNS = List.of("geometry.lon", "geometry.x");

  private final Envelope extent = new Envelope();
  private boolean onlyPoints = true;

  /** A head's {@link Head#systems}, where those columns are in this one. */
  static Map<String, ReferenceSystem> inColumns(ReferenceSystem system) {
    return Map.of(X_COLUMNS.get(0), system, X_COLUMNS.get(1), system);
  }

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
    return declared.checked().judgedBy(extent);
  }

  List<String> columns(ReferenceSystem declared) {
    return system(declared).isPlanar() ? ON_A_PLANE : IN_DEGREES;
  }

  List<String> notes(ReferenceSystem declared) {
    List<String> notes = new ArrayList<>();
    if (declared.kind() == ReferenceSystem.Kind.UNKNOWN && !extent.isNull()) {
      notes.add(
          "The file names no known reference system. "
              + (system(declared).isPlanar()
                  ? "Its coordinates do not fit degrees, so they are read as a plane."
                  : "Its coordinates fit degrees; if they are a plane, give --x-col geometry.lon --y-col geometry.lat."));
    }
    if (!onlyPoints) {
      notes.add(
          "Polygons, lines and multipoints have their centroids in '%s'."
              .formatted(String.join("' and '", columns(declared))));
    }
    return notes;
  }
}
