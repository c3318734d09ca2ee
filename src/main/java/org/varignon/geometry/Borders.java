package org.varignon.geometry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.varignon.geometry.Sketch.Stroke;

/** Joins strokes into borders, which neighbours share point for point, and those into polygons. */
final class Borders {
  /** The label of what lies beyond the frame. */
  static final int OUTSIDE = -1;

  private final GeometryFactory factory = new GeometryFactory();
  private final Map<Neighbours, Border> borders = new LinkedHashMap<>();
  private final Lattice lattice;

  private record Neighbours(int lower, int higher) {}

  private static final class Border {
    final LineMerger strokes = new LineMerger();
    double slack = Double.POSITIVE_INFINITY;
  }

  Borders(Lattice lattice) {
    this.lattice = lattice;
  }

  /** Adds a stroke, which may move by {@code slack} if that saves points. */
  void add(Stroke stroke, double slack) {
    Neighbours pair =
        new Neighbours(
            Math.min(stroke.left(), stroke.right()), Math.max(stroke.left(), stroke.right()));
    Border border = borders.computeIfAbsent(pair, unused -> new Border());
    border.strokes.add(factory.createLineString(new Coordinate[] {stroke.from(), stroke.to()}));
    border.slack = Math.min(border.slack, slack);
  }

  /** The polygons of each label, in the frame's coordinates. */
  List<Geometry> regions() {
    List<List<LineString>> outlines = new ArrayList<>();
    for (int label = 0; label < lattice.rule().labelCount(); label++) {
      outlines.add(new ArrayList<>());
    }
    borders.forEach(
        (pair, unmerged) -> {
          List<LineString> border = merge(unmerged);
          outlines.get(pair.higher()).addAll(border);
          if (pair.lower() != OUTSIDE) {
            outlines.get(pair.lower()).addAll(border);
          }
        });
    return outlines.stream().map(this::enclose).toList();
  }

  private List<LineString> merge(Border border) {
    List<LineString> lines = new ArrayList<>();
    for (Object line : border.strokes.getMergedLineStrings()) {
      Geometry simple = DouglasPeuckerSimplifier.simplify((Geometry) line, border.slack);
      lines.add(factory.createLineString(lattice.inFrame(simple.getCoordinates())));
    }
    return lines;
  }

  private Geometry enclose(List<LineString> outline) {
    if (outline.isEmpty()) {
      return factory.createMultiPolygon();
    }
    Geometry lines = factory.buildGeometry(outline);
    Polygonizer polygons = polygonize(lines);
    Geometry region = polygons.getGeometry();
    if (!polygons.getInvalidRingLines().isEmpty() || region.isEmpty() || !region.isValid()) {
      // Rounding can make borders touch where they run a lattice step apart.
      Geometry noded = OverlayNGRobust.union(lines);
      region = GeometryFixer.fix(polygonize(noded).getGeometry());
    }
    if (region.isEmpty()) {
      return factory.createMultiPolygon();
    }
    // JTS starts a ring of several lines at any of them, and not at the same one in every run.
    return outline.stream().allMatch(LineString::isClosed) ? region : region.norm();
  }

  private static Polygonizer polygonize(Geometry lines) {
    Polygonizer polygonizer = new Polygonizer(true);
    polygonizer.add(lines);
    return polygonizer;
  }
}
