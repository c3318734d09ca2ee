package org.varignon.io.input.gis;

import static org.varignon.io.input.gis.Shape.FACTORY;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;
import org.varignon.model.InvalidInputException;

/** Reads one record of a .shp file (ESRI Shapefile Technical Description, 1998). */
public final class EsriShapes {
  private static final int BOX_END = 36;
  private static final int MULTI_PATCH = 31;

  /** The most pairs of a hole and an outer ring to compare. */
  private static final int MAX_COMPARISONS = 5_000_000;

  private final ByteBuffer bytes;

  private long comparisons;

  private EsriShapes(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  /** The shape in a record's content. Z and M come after all x and y, and are not read. */
  public static Shape read(byte[] content) {
    if (content.length > 0 && content[0] == MULTI_PATCH) {
      return new Shape(null, "a MultiPatch; export its footprint");
    }
    return Shape.of(
        new EsriShapes(ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN))::geometry);
  }

  private Geometry geometry() {
    return switch (bytes.getInt()) {
      case 0 -> Shape.pointOrLine();
      case 1, 11, 21 -> Shape.pointOrLine(vertices(1));
      case 8, 18, 28 ->
          FACTORY.createMultiPointFromCoords(vertices(bytes.position(BOX_END).getInt()));
      case 3, 13, 23 -> FACTORY.buildGeometry(parts().map(Shape::pointOrLine).toList());
      case 5, 15, 25 -> FACTORY.buildGeometry(polygons(parts().map(Shape::ring).toList()));
      default -> throw new IllegalArgumentException("An unknown type of shape");
    };
  }

  private Coordinate[] vertices(int count) {
    return Stream.generate(() -> new Coordinate(bytes.getDouble(), bytes.getDouble()))
        .limit(count)
        .toArray(Coordinate[]::new);
  }

  /** The numbers of parts and of vertices, the first vertex of each part, and then all vertices. */
  private Stream<Coordinate[]> parts() {
    int parts = bytes.position(BOX_END).getInt();
    int count = bytes.getInt();
    int[] starts =
        IntStream.concat(IntStream.generate(bytes::getInt).limit(parts), IntStream.of(count))
            .toArray();
    return IntStream.range(0, parts)
        .mapToObj(part -> vertices(starts[part + 1] - (part == 0 ? 0 : starts[part])));
  }

  /**
   * Rings come in any order, and a hole runs the other way round from an outer ring. Not every
   * program makes outer rings clockwise, so the largest ring sets the direction.
   */
  private List<Geometry> polygons(List<LinearRing> rings) {
    if (rings.size() < 2) {
      return List.of(Shape.polygon(rings));
    }
    double[] areas =
        rings.stream()
            .mapToDouble(ring -> Area.ofRingSigned(ring.getCoordinateSequence()))
            .toArray();
    double largest = Arrays.stream(areas).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
    List<Shell> shells = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    STRtree index = new STRtree();
    for (int i = 0; i < areas.length; i++) {
      if (areas[i] * largest < 0) {
        holes.add(rings.get(i));
      } else {
        Shell shell = new Shell(rings.get(i), Math.abs(areas[i]));
        shells.add(shell);
        index.insert(rings.get(i).getEnvelopeInternal(), shell);
      }
    }
    for (LinearRing hole : holes) {
      Shell around = smallestAround(hole, index);
      if (around == null) {
        shells.add(new Shell(hole, 0));
      } else {
        around.rings.add(hole);
      }
    }
    return shells.stream().map(shell -> Shape.polygon(shell.rings)).toList();
  }

  private @Nullable Shell smallestAround(LinearRing hole, STRtree index) {
    Shell smallest = null;
    for (Object found : index.query(hole.getEnvelopeInternal())) {
      Shell shell = (Shell) found;
      if (++comparisons > MAX_COMPARISONS) {
        throw new InvalidInputException(
            "A polygon has thousands of rings around one another. Simplify it, or export centroids.");
      } else if ((smallest == null || shell.area < smallest.area) && shell.holds(hole)) {
        smallest = shell;
      }
    }
    return smallest;
  }

  /** An outer ring, followed by its holes. */
  private static final class Shell {
    final List<LinearRing> rings = new ArrayList<>();
    final double area;
    private final IndexedPointInAreaLocator inside;

    Shell(LinearRing ring, double area) {
      this.area = area;
      rings.add(ring);
      inside = new IndexedPointInAreaLocator(ring);
    }

    boolean holds(LinearRing hole) {
      return rings.get(0).getEnvelopeInternal().covers(hole.getEnvelopeInternal())
          && inside.locate(hole.getCoordinateN(0)) != Location.EXTERIOR;
    }
  }
}
