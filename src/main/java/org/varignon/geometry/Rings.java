package org.varignon.geometry;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** The outlines of a region, wound so that the region is on their left. */
public final class Rings {
  private Rings() {}

  /** For each polygon: its shell, anticlockwise, and then its holes, clockwise. */
  public static List<List<Coordinate[]>> of(Geometry region) {
    List<List<Coordinate[]>> polygons = new ArrayList<>();
    for (int i = 0; i < region.getNumGeometries(); i++) {
      Polygon polygon = (Polygon) region.getGeometryN(i);
      List<Coordinate[]> rings = new ArrayList<>();
      rings.add(wound(polygon.getExteriorRing(), true));
      for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
        rings.add(wound(polygon.getInteriorRingN(hole), false));
      }
      polygons.add(rings);
    }
    return polygons;
  }

  private static Coordinate[] wound(LinearRing ring, boolean anticlockwise) {
    boolean asWanted = Orientation.isCCW(ring.getCoordinateSequence()) == anticlockwise;
    return (asWanted ? ring : ring.reverse()).getCoordinates();
  }
}
