package org.varignon.atlas;

import java.util.ArrayList;
import java.util.List;

/**
 * Natural Earth's land at 1:10 million, and its lakes at 1:50 million. A polygon is its outline and
 * then its holes. Each of those has the longitude and latitude of its vertices in turn, and ends
 * where it starts. Longitudes run past 180 where they must. Callers must not change them.
 *
 * <p>The file starts with the steps and the origin of its grid. Each list of polygons, rings or
 * vertices follows its length, and a vertex is its step from the one before.
 */
public record Coasts(List<double[][]> land, List<double[][]> lakes) {
  /** The built-in ones. */
  public static Coasts ofTheWorld() {
    return Loaded.COASTS;
  }

  private static final class Loaded {
    static final Coasts COASTS = read();
  }

  private static Coasts read() {
    Varints in = new Varints("coasts.bin");
    double[] grid = {in.nextDouble(), in.nextDouble(), in.nextDouble(), in.nextDouble()};
    return new Coasts(polygons(in, grid), polygons(in, grid));
  }

  private static List<double[][]> polygons(Varints in, double[] grid) {
    List<double[][]> polygons = new ArrayList<>();
    for (int left = in.next(); left > 0; left--) {
      double[][] rings = new double[in.next()][];
      for (int ring = 0; ring < rings.length; ring++) {
        rings[ring] = ring(in, grid);
      }
      polygons.add(rings);
    }
    return List.copyOf(polygons);
  }

  private static double[] ring(Varints in, double[] grid) {
    double[] ring = new double[2 * in.next()];
    for (int at = 0, column = 0, row = 0; at < ring.length; at += 2) {
      column += in.next();
      row += in.next();
      ring[at] = column * grid[0] + grid[2];
      double latitude = row * grid[1] + grid[3];
      ring[at + 1] = latitude < -90 ? -90 : latitude;
    }
    return ring;
  }
}
