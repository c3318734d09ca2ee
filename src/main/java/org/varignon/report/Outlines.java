package org.varignon.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.operation.overlayng.RingClipper;
import org.varignon.geometry.Frame;
import org.varignon.numeric.IntList;

/**
 * Rings as the page draws them: cut to a box, and on a grid that is coarse enough for a bounded
 * number of points. A ring has the x and y of its vertices in turn.
 *
 * @param grid the steps across the box
 * @param rings as steps on that grid
 */
record Outlines(Frame box, int grid, List<int[]> rings) {
  private static final int FINEST_GRID = 1 << 14;
  private static final int MOST_POINTS = 60_000;

  /** Cuts polygons. Their outlines come to run anticlockwise, and their holes clockwise. */
  static Outlines of(List<double[][]> polygons, Frame box, MapRoom room) {
    Envelope window = new Envelope(box.west(), box.east(), box.south(), box.north());
    List<Coordinate[]> cut = new ArrayList<>();
    for (double[][] polygon : polygons) {
      for (int ring = 0; ring < polygon.length; ring++) {
        for (int turn : box.geographic() ? new int[] {-360, 0, 360} : new int[] {0}) {
          clipped(polygon[ring], turn, window, ring == 0).ifPresent(cut::add);
        }
      }
    }
    for (int grid = FINEST_GRID; ; grid /= 2) {
      Outlines outlines = onGrid(cut, box, grid);
      if (outlines.rings.stream().mapToInt(ring -> ring.length / 2).sum()
          <= room.points(MOST_POINTS)) {
        return outlines;
      }
    }
  }

  private static Optional<Coordinate[]> clipped(
      double[] ring, int turn, Envelope window, boolean anticlockwise) {
    Envelope extent = new Envelope();
    for (int at = 0; at < ring.length; at += 2) {
      extent.expandToInclude(ring[at] + turn, ring[at + 1]);
    }
    if (!extent.intersects(window)) {
      return Optional.empty();
    }
    Coordinate[] closed = new Coordinate[ring.length / 2 + 1];
    Arrays.setAll(
        closed,
        at -> new Coordinate(ring[2 * at % ring.length] + turn, ring[2 * at % ring.length + 1]));
    if (Area.ofRingSigned(closed) > 0 == anticlockwise) {
      CoordinateArrays.reverse(closed);
    }
    return Optional.of(window.covers(extent) ? closed : new RingClipper(window).clip(closed));
  }

  private static Outlines onGrid(List<Coordinate[]> cut, Frame box, int grid) {
    List<int[]> rings = new ArrayList<>();
    IntList cells = new IntList();
    for (Coordinate[] ring : cut) {
      cells.clear();
      for (Coordinate vertex : ring) {
        int column = (int) Math.rint((vertex.x - box.west()) / box.width() * grid);
        int row = (int) Math.rint((vertex.y - box.south()) / box.height() * grid);
        if (cells.size() == 0
            || column != cells.get(cells.size() - 2)
            || row != cells.get(cells.size() - 1)) {
          cells.add(column);
          cells.add(row);
        }
      }
      if (cells.size() >= 8) {
        rings.add(PixelGrid.steps(cells.toArray()));
      }
    }
    return new Outlines(box, grid, rings);
  }

  /** As the scripts read them. */
  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("box", new double[] {box.west(), box.south(), box.east(), box.north()});
    json.put("grid", grid);
    json.put("rings", rings);
    return json;
  }
}
