package org.varignon.io.input.gis;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;
import org.varignon.model.InvalidInputException;

/** Reads one record of a .shp file (ESRI Shapefile Technical Description, 1998). */
public final class EsriShapes {
  private static final int BOX_BYTES = 32;

  /** The most pairs of a hole and an outer ring to compare. */
  private static final int MAX_COMPARISONS = 5_000_000;

  private final ByteBuffer bytes;
  private final ShapeBuilder builder = new ShapeBuilder();
  private long comparisons;

  private EsriShapes(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  /** The shape in a record's content. Z and M come after all x and y, and are not read. */
  public static Shape read(byte[] content) {
    try {
      return new EsriShapes(ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN)).shape();
    } catch (BufferUnderflowException e) {
      return new Shape(null, Shape.DAMAGED);
    }
  }

  private Shape shape() {
    return switch (bytes.getInt()) {
      case 0 -> Shape.NONE;
      case 1, 11, 21 -> builder.finish(point());
      case 8, 18, 28 -> builder.finish(points());
      case 3, 13, 23 -> builder.finish(parts(false));
      case 5, 15, 25 -> builder.finish(parts(true));
      case 31 -> new Shape(null, "a MultiPatch; export its footprint");
      default -> new Shape(null, Shape.DAMAGED);
    };
  }

  private Geometry point() {
    builder.add(bytes.getDouble(), bytes.getDouble());
    return builder.pointOrLine();
  }

  private Geometry points() {
    bytes.get(new byte[BOX_BYTES]);
    List<Geometry> points = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      points.add(point());
    }
    return builder.collection(points);
  }

  private Geometry parts(boolean closed) {
    bytes.get(new byte[BOX_BYTES]);
    int parts = count();
    int vertices = count();
    int starts = bytes.position();
    for (int part = 0; part < parts; part++) {
      bytes.getInt();
    }
    List<Geometry> lines = new ArrayList<>();
    List<LinearRing> rings = new ArrayList<>();
    int vertex = 0;
    for (int part = 1; part <= parts; part++) {
      int end = part == parts ? vertices : bytes.getInt(starts + Integer.BYTES * part);
      if (end < vertex || end > vertices) {
        builder.markDamaged();
        break;
      }
      for (; vertex < end; vertex++) {
        builder.add(bytes.getDouble(), bytes.getDouble());
      }
      if (closed) {
        rings.add(builder.ring());
      } else {
        lines.add(builder.pointOrLine());
      }
    }
    return builder.collection(closed ? polygons(rings) : lines);
  }

  private int count() {
    int count = bytes.getInt();
    if (count < 0) {
      builder.markDamaged();
    }
    return count;
  }

  /**
   * Rings come in any order, and a hole runs the other way round from an outer ring. Not every
   * program makes outer rings clockwise, so the largest ring sets the direction.
   */
  private List<Geometry> polygons(List<LinearRing> rings) {
    if (rings.size() < 2) {
      return List.of(builder.polygon(rings));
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
    return shells.stream().map(shell -> builder.polygon(shell.rings)).toList();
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
