package org.varignon.io.input.gis;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.io.ParseException;
import org.varignon.model.InvalidInputException;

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

  public static final GeometryFactory FACTORY = new GeometryFactory();
  private static final Shape DAMAGED = new Shape(null, "a damaged geometry");

  /** Makes a geometry from what is in memory, and throws anything if that is damaged. */
  public interface Parser {
    Geometry parse() throws ParseException, IOException;
  }

  /** JTS tells of bad input by several exceptions, and reads nested collections by recursion. */
  public static Shape of(Parser parser) {
    try {
      Geometry geometry = parser.parse();
      boolean finite = Arrays.stream(geometry.getCoordinates()).allMatch(Coordinate::isValid);
      return geometry.isEmpty() ? NONE : finite ? new Shape(geometry, null) : DAMAGED;
    } catch (InvalidInputException refusal) {
      throw refusal;
    } catch (ParseException | IOException | RuntimeException | StackOverflowError e) {
      boolean curved = String.valueOf(e.getMessage()).matches("Unknown WKB type (8|9|1[0-2])");
      return curved
          ? new Shape(null, "a curve; convert it with ogr2ogr -nlt CONVERT_TO_LINEAR")
          : DAMAGED;
    }
  }

  /** A point if there is one vertex, and else a line. */
  public static Geometry pointOrLine(Coordinate... vertices) {
    return vertices.length == 1
        ? FACTORY.createPoint(vertices[0])
        : FACTORY.createLineString(vertices);
  }

  /** A ring, which is closed if it is open or short. */
  public static LinearRing ring(Coordinate... vertices) {
    CoordinateList ring = new CoordinateList(vertices);
    ring.closeRing();
    while (!ring.isEmpty() && ring.size() < 4) {
      ring.add(ring.get(0).copy(), true);
    }
    return FACTORY.createLinearRing(ring.toCoordinateArray());
  }

  /** The polygon of an outer ring and the holes that follow it. */
  public static Geometry polygon(List<LinearRing> rings) {
    return rings.isEmpty() || rings.get(0).isEmpty()
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  /** The cells for x and y: those of its centroid, or else the flaw, or else empty. */
  public List<@Nullable Object> cells(ReferenceSystem system) {
    Coordinate place = geometry == null ? null : Centroids.of(geometry, !system.isPlanar());
    return place == null ? Arrays.asList(flaw, flaw) : Arrays.asList(place.x, place.y);
  }
}
