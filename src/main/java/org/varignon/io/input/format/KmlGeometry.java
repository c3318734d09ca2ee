package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.varignon.io.input.gis.Shape;
import org.varignon.io.input.gis.ShapeBuilder;

/** Reads the geometry of one placemark. */
final class KmlGeometry {
  private static final Set<String> ELEMENTS =
      Set.of("Point", "LineString", "LinearRing", "Polygon", "MultiGeometry");
  private static final int MAX_NUMBER_LENGTH = 400;

  private final XmlEvents xml;
  private final ShapeBuilder builder = new ShapeBuilder();
  private final List<Geometry> parts = new ArrayList<>();

  /** The tuple "longitude,latitude,height" that is being read. */
  private final StringBuilder tuple = new StringBuilder();

  private boolean afterBlank;

  KmlGeometry(XmlEvents xml) {
    this.xml = xml;
  }

  static boolean startsWith(String element) {
    return ELEMENTS.contains(element);
  }

  /** Reads the geometry element that has just started. */
  void read() throws IOException {
    String kind = xml.name();
    int depth = xml.depth();
    List<LinearRing> rings = new ArrayList<>();
    boolean outer = false;
    while (xml.nextWithin(depth)) {
      if (kind.equals("MultiGeometry") && startsWith(xml.name())) {
        read();
      } else if (xml.name().endsWith("BoundaryIs")) {
        outer = xml.name().startsWith("outer");
      } else if (xml.name().equals("coordinates")) {
        xml.readText(this::addText);
        endTuple();
        if (kind.equals("Polygon") || kind.equals("LinearRing")) {
          rings.add(outer ? 0 : rings.size(), builder.ring());
          outer = false;
        } else {
          addPart(kind, builder.pointOrLine());
        }
      }
    }
    if (!rings.isEmpty()) {
      parts.add(builder.polygon(rings));
    }
  }

  private void addPart(String kind, Geometry part) {
    if (kind.equals("Point") && part.getNumPoints() > 1) {
      builder.markDamaged();
    }
    parts.add(part);
  }

  /** Blanks part the tuples, except beside a comma, where people put them too. */
  private void addText(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > ' ') {
        if (afterBlank && c != ',' && !tuple.isEmpty() && tuple.charAt(tuple.length() - 1) != ',') {
          endTuple();
        }
        if (tuple.length() <= MAX_NUMBER_LENGTH) {
          tuple.append(c);
        }
      }
      afterBlank = c <= ' ';
    }
  }

  private void endTuple() {
    if (builder.isDamaged()) {
      tuple.setLength(0);
    } else if (!tuple.isEmpty()) {
      String[] numbers = tuple.toString().split(",", -1);
      boolean whole =
          numbers.length >= 2 && numbers.length <= 3 && tuple.length() <= MAX_NUMBER_LENGTH;
      builder.add(whole ? parse(numbers[0]) : Double.NaN, whole ? parse(numbers[1]) : Double.NaN);
      tuple.setLength(0);
    }
  }

  private static double parse(String number) {
    try {
      return Double.parseDouble(number);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  Shape shape() {
    return builder.finish(builder.collection(parts));
  }
}
