package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.varignon.io.input.gis.Shape;

/** Reads the geometry of one placemark. */
final class KmlGeometry {
  static final Set<String> ELEMENTS = Set.of("Point", "LineString", "LinearRing", "Polygon");

  private final List<Supplier<Geometry>> parts = new ArrayList<>();

  /** Reads one of those elements, which has just started. */
  void read(XmlEvents xml) throws IOException {
    String kind = xml.name();
    List<Coordinate[]> lines = new ArrayList<>();
    boolean outer = false;
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      if (xml.name().endsWith("BoundaryIs")) {
        outer = xml.name().startsWith("outer");
      } else if (xml.name().equals("coordinates")) {
        // Blanks part the tuples, except beside a comma, where people put them too.
        String[] tuples =
            StringUtils.split(StringUtils.normalizeSpace(xml.text()).replaceAll(" ?, ?", ","));
        lines.add(
            outer ? 0 : lines.size(),
            Stream.of(tuples).map(KmlGeometry::vertex).toArray(Coordinate[]::new));
        outer = false;
      }
    }
    if (kind.equals("Polygon") || kind.equals("LinearRing")) {
      parts.add(() -> Shape.polygon(lines.stream().map(Shape::ring).toList()));
    } else {
      lines.forEach(
          line ->
              parts.add(
                  () ->
                      kind.equals("Point")
                          ? Shape.FACTORY.createPoint(new CoordinateArraySequence(line))
                          : Shape.pointOrLine(line)));
    }
  }

  /** A tuple is "longitude,latitude", and perhaps a height. */
  private static Coordinate vertex(String tuple) {
    double[] numbers =
        Stream.of(tuple.split(",", 5))
            .mapToDouble(number -> NumberUtils.toDouble(number, Double.NaN))
            .toArray();
    return numbers.length / 2 == 1
        ? new Coordinate(numbers[0], numbers[1])
        : new Coordinate(Double.NaN, 0);
  }

  Shape shape() {
    return Shape.of(() -> Shape.FACTORY.buildGeometry(parts.stream().map(Supplier::get).toList()));
  }
}
