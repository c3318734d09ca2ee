package org.varignon.io.input.gis;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * The geometry of one feature. A flaw does not spoil the feature's row, whose place may be in other
 * columns.
 *
 * @param geometry null if the feature has none, or none that can be used
 * @param flaw a few words on why it cannot be used
 */
public record Shape(@Nullable Geometry geometry, @Nullable String flaw) {
  /** The shape of a feature without a geometry. */
  public static final Shape NONE = new Shape(null, null);

  static final String DAMAGED = "a damaged geometry";

  /** The cells for x and y: those of its centroid, or else the flaw, or else empty. */
  public List<@Nullable Object> cells(ReferenceSystem system) {
    if (geometry == null) {
      return Arrays.asList(flaw, flaw);
    }
    Coordinate place = Centroids.of(geometry, !system.isPlanar());
    return Arrays.asList(place.x, place.y);
  }
}
