package org.varignon.io.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.geom.util.PointExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.NodingIntersectionFinder;
import org.locationtech.jts.noding.SegmentStringUtil;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.io.input.gis.Conversion;
import org.varignon.io.input.gis.ReferenceSystem;
import org.varignon.io.input.gis.Unwrapping;
import org.varignon.io.input.gis.WellKnown;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Zone;
import org.varignon.text.Quotes;

/** Reads a file of polygons, and converts them to the customers' reference system. */
final class ZoneFile implements SideFile.Kind {
  /** How many mended polygons a warning names. */
  private static final int NAMED = 3;

  private static final Envelope DEGREES = new Envelope(-360, 540, -90.001, 90.001);

  /** Mending takes time with the crossings, of which no outline that was drawn has this many. */
  private static final int MAX_CROSSINGS = 50_000;

  private static final String IN_GEOJSON = "In GeoJSON, give the polygons as features.";

  private final boolean geographic;
  private final ReferenceSystem target;
  private final List<Zone> zones = new ArrayList<>();
  private int features;

  /** A polygon as its file has it, and what to call it. */
  private record Part(String name, Polygon polygon) {}

  private ZoneFile(Layout customers) {
    geographic = customers.geographic();
    target = customers.system();
  }

  /** A zone for each polygon. What there is to say goes to the customers' remarks. */
  static List<Zone> read(String flag, String path, Input customers) {
    List<Zone> zones =
        SideFile.read(flag, path, customers.context(), new ZoneFile(customers.layout())).zones;
    if (zones.isEmpty()) {
      throw new InvalidInputException(
          path
              + ": No polygon with an area was found in it. Give a file that has one, or leave "
              + flag
              + " out. "
              + IN_GEOJSON);
    }
    return List.copyOf(zones);
  }

  @Override
  public boolean isHeader(Head head) {
    return head.names().stream().noneMatch(WellKnown::isShape)
        && (hasGeometries(head) || !textColumns(head).isEmpty());
  }

  private static boolean hasGeometries(Head head) {
    return head.names().contains("geometry.lon") || head.names().contains("geometry.x");
  }

  /** The columns that hold well-known text of more than points. */
  private static List<Integer> textColumns(Head head) {
    return IntStream.range(0, head.names().size())
        .filter(column -> head.values(column).stream().anyMatch(WellKnown::isShape))
        .boxed()
        .toList();
  }

  /** The whole geometries are used, and not their centroids. */
  @Override
  public List<String> notes(Head head) {
    return head.notes().stream().filter(note -> !note.contains("centroids")).toList();
  }

  @Override
  public SideFile.@Nullable RowReader bind(Header header, @Nullable DecimalMark mark) {
    Head head = header.head();
    List<Integer> texts = hasGeometries(head) ? List.of() : textColumns(head);
    if (head.names().isEmpty()) {
      return null;
    } else if (!hasGeometries(head) && texts.size() != 1) {
      throw new InvalidInputException(
          "It needs polygons: those of a GIS file, or one column of well-known text such as \"POLYGON ((0 0, 9 0, 9 9, 0 0))\". "
              + header.listing()
              + " "
              + IN_GEOJSON);
    }
    int x =
        !texts.isEmpty()
            ? texts.get(0)
            : Math.max(head.names().indexOf("geometry.lon"), head.names().indexOf("geometry.x"));
    ReferenceSystem declared = header.declaredFor(new Axes(List.of(x, x), false, false));
    if (geographic && declared.isPlanar() && declared.name().isEmpty()) {
      throw new InvalidInputException(
          "It is on a plane that it does not name, and the customers have latitudes and longitudes. Give it its reference system: ogr2ogr -a_srs EPSG:CODE out.gpkg FILE.");
    }
    int name =
        IntStream.range(0, head.names().size())
            .filter(column -> head.names().get(column).matches("(?i)name|zone|id"))
            .findFirst()
            .orElse(Header.ABSENT);
    return new ZoneRows(texts.isEmpty() ? Header.ABSENT : texts.get(0), name, declared);
  }

  private final class ZoneRows implements SideFile.RowReader {
    private final int textColumn;
    private final int nameColumn;
    private final ReferenceSystem declared;
    private @Nullable Conversion conversion;
    private final List<Part> parts = new ArrayList<>();
    private final Set<String> unwrapped = new LinkedHashSet<>();
    private final Set<String> wide = new LinkedHashSet<>();

    ZoneRows(int textColumn, int nameColumn, ReferenceSystem declared) {
      this.declared = declared;
      this.textColumn = textColumn;
      this.nameColumn = nameColumn;
    }

    @Override
    public @Nullable String read(Rows rows) {
      features++;
      Geometry geometry =
          textColumn == Header.ABSENT
              ? rows.geometry()
              : WellKnown.read(rows.text(textColumn)).geometry();
      if (geometry == null) {
        return "its geometry is missing or damaged"
            + (textColumn == Header.ABSENT
                ? ""
                : "; well-known text that has commas needs double quotes around it");
      } else if (geometry.getDimension() < 2) {
        return "it is a " + (geometry.getDimension() == 0 ? "point" : "line") + ", not a polygon";
      } else if (!LineStringExtracter.getLines(geometry).isEmpty()
          || !PointExtracter.getPoints(geometry).isEmpty()) {
        return "it has a point or a line beside its polygons";
      }
      if (parts.isEmpty()) {
        boolean fitsDegrees = DEGREES.covers(geometry.getEnvelopeInternal());
        conversion = Conversion.between(declared.orDegreesIf(fitsDegrees), target);
      }
      geometry = conversion == null ? geometry : conversion.apply(geometry);
      if (geometry == null) {
        return Conversion.OUT_OF_AREA;
      } else if (geographic && !DEGREES.covers(geometry.getEnvelopeInternal())) {
        return "its coordinates are not longitude and latitude, in that order, as the customers' kind needs";
      }
      String own = nameColumn == Header.ABSENT ? "" : rows.text(nameColumn);
      String name = "feature " + features + (own.isEmpty() ? "" : " (" + Quotes.of(own) + ")");
      for (Polygon given : polygons(geometry)) {
        Optional<Polygon> continuous = geographic ? Unwrapping.of(given) : Optional.empty();
        if (continuous.isPresent()) {
          unwrapped.add(name);
        } else if (geographic && hasWideEdge(given)) {
          wide.add(name);
        }
        parts.add(new Part(name, continuous.orElse(given)));
      }
      return null;
    }

    @Override
    public void describe(Remarks remarks) {
      List<Optional<TopologyValidationError>> faults =
          parts.parallelStream()
              .map(part -> Optional.ofNullable(new IsValidOp(part.polygon).getValidationError()))
              .toList();
      List<String> mended = new ArrayList<>();
      List<String> flat = new ArrayList<>();
      for (int at = 0; at < parts.size(); at++) {
        Part part = parts.get(at);
        List<Polygon> valid = faults.get(at).isEmpty() ? List.of(part.polygon) : mended(part);
        faults
            .get(at)
            .ifPresent(
                fault ->
                    (valid.isEmpty() ? flat : mended)
                        .add(
                            part.name
                                + ", "
                                + fault.getMessage().toLowerCase(Locale.ROOT)
                                + " at "
                                + fault.getCoordinate().x
                                + " "
                                + fault.getCoordinate().y));
        valid.forEach(polygon -> zones.add(zone(part.name, polygon)));
      }
      remarks.note("It has " + Remarks.count(parts.size(), "polygon") + ".");
      if (conversion != null) {
        remarks.note(conversion.note());
      }
      warn(
          remarks,
          mended,
          "Invalid polygons were mended, so that all that an outline encloses counts: %s.");
      warn(remarks, flat, "Polygons without an area were left out: %s.");
      warn(
          remarks,
          unwrapped,
          "Edges of over "
              + Unwrapping.JUMP
              + " degrees of longitude were taken to cross the antimeridian: %s. If they do not, add a vertex along each.");
      warn(
          remarks,
          wide,
          "Edges of over 180 degrees of longitude were taken as written, the long way round: %s. To cross the antimeridian, write longitudes past 180.");
    }
  }

  private static List<Polygon> mended(Part part) {
    NodingIntersectionFinder crossings =
        new NodingIntersectionFinder(new RobustLineIntersector()) {
          @Override
          public boolean isDone() {
            return count() > MAX_CROSSINGS;
          }
        };
    crossings.setFindAllIntersections(true);
    crossings.setInteriorIntersectionsOnly(true);
    new MCIndexNoder(crossings)
        .computeNodes(SegmentStringUtil.extractNodedSegmentStrings(part.polygon));
    if (crossings.isDone()) {
      throw new InvalidInputException(
          "The outline of %s crosses itself over 50,000 times, so its vertices are probably out of order. Draw or export it again."
              .formatted(part.name));
    }
    return polygons(GeometryFixer.fix(part.polygon));
  }

  private static boolean hasWideEdge(Polygon polygon) {
    CoordinateSequence ring = polygon.getExteriorRing().getCoordinateSequence();
    return polygon.getEnvelopeInternal().getWidth() > 180
        && IntStream.range(1, ring.size())
            .mapToDouble(at -> Math.abs(ring.getX(at) - ring.getX(at - 1)))
            .anyMatch(span -> span > 180 && span <= Unwrapping.JUMP);
  }

  private static void warn(Remarks remarks, Collection<String> names, String sentence) {
    if (!names.isEmpty()) {
      String first = names.stream().limit(NAMED).collect(Collectors.joining("; "));
      remarks.warn(
          sentence.formatted(
              first + (names.size() > NAMED ? "; and " + (names.size() - NAMED) + " more" : "")));
    }
  }

  private static List<Polygon> polygons(Geometry geometry) {
    List<Polygon> polygons = new ArrayList<>();
    PolygonExtracter.getPolygons(geometry, polygons);
    polygons.removeIf(Polygon::isEmpty);
    return polygons;
  }

  private Zone zone(String name, Polygon polygon) {
    return Zone.of(
        name,
        ring(polygon.getExteriorRing()),
        IntStream.range(0, polygon.getNumInteriorRing())
            .mapToObj(polygon::getInteriorRingN)
            .filter(hole -> !hole.isEmpty())
            .map(this::ring)
            .toArray(double[][]::new));
  }

  /** A ring's vertices in the customers' order. */
  private double[] ring(LinearRing ring) {
    CoordinateSequence vertices = ring.getCoordinateSequence();
    double[] flat = new double[2 * (vertices.size() - 1)];
    for (int at = 0; at < flat.length; at++) {
      flat[at] = vertices.getOrdinate(at / 2, geographic ? 1 - at % 2 : at % 2);
    }
    return flat;
  }
}
