package org.varignon.report;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.varignon.geometry.Frame;
import org.varignon.geometry.Rings;

/** The page stores shapes as steps between whole numbers, which take a third of the text. */
record PixelGrid(Frame frame) {
  static final int BITS = 22;

  /** The last column and row; the first are 0. */
  static final int LAST = (1 << BITS) - 1;

  int column(double x) {
    return (int) Math.rint((x - frame.west()) / frame.width() * LAST);
  }

  int row(double y) {
    return (int) Math.rint((y - frame.south()) / frame.height() * LAST);
  }

  /** All rings of a region. */
  List<int[]> rings(Geometry region) {
    List<int[]> paths = new ArrayList<>();
    for (List<Coordinate[]> polygon : Rings.of(region)) {
      for (Coordinate[] ring : polygon) {
        int[] cells = new int[2 * (ring.length - 1)];
        for (int i = 0; i < ring.length - 1; i++) {
          cells[2 * i] = column(ring[i].x);
          cells[2 * i + 1] = row(ring[i].y);
        }
        paths.add(steps(cells));
      }
    }
    return paths;
  }

  /** Turns pairs of column and row into the steps from each to the next. */
  static int[] steps(int[] cells) {
    int[] steps = cells.clone();
    for (int i = 2; i < cells.length; i++) {
      steps[i] -= cells[i - 2];
    }
    return steps;
  }
}
