package org.varignon.geometry;

import org.locationtech.jts.geom.Coordinate;

/**
 * A rule seen through a square lattice laid over a frame. Cells have even corners and borders cross
 * their sides at odd positions, so no border ever meets a corner. Its axes u and v run along x and
 * y.
 */
record Lattice(Frame frame, Rule rule) {
  /** The number of steps along each side of the frame. */
  static final int SIZE = 1 << 28;

  /** The largest patch whose samples are trusted: on the sphere, larger ones bend too much. */
  private static final int LARGEST_PATCH = SIZE / 8;

  double[] scores(double u, double v, int... labels) {
    return rule.scores(place(u, v), labels);
  }

  /** How much better the first label scores than the second. */
  double lead(double u, double v, int first, int second) {
    double[] scores = scores(u, v, first, second);
    return scores[1] - scores[0];
  }

  int winner(double u, double v, int[] labels) {
    double[] scores = scores(u, v, labels);
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      best = scores[i] < scores[best] ? i : best;
    }
    return labels[best];
  }

  /** The labels that may win in a rectangle, or on a segment if it has no width or no height. */
  Rule.Contenders contenders(int u0, int v0, int u1, int v1, int[] labels) {
    if (labels.length == 1 || Math.max(u1 - u0, v1 - v0) > LARGEST_PATCH) {
      return new Rule.Contenders(labels, 1);
    }
    int columns = u0 == u1 ? 1 : 3;
    double[][] places = new double[v0 == v1 ? columns : 3 * columns][];
    for (int i = 0; i < places.length; i++) {
      int row = i / columns;
      places[i] = place(u0 + (u1 - u0) * 0.5 * (i % columns), v0 + (v1 - v0) * 0.5 * row);
    }
    return rule.contenders(new Patch(places), labels);
  }

  private double[] place(double u, double v) {
    return frame.place(x(u), y(v));
  }

  private double x(double u) {
    return frame.west() + frame.width() * (u / SIZE);
  }

  private double y(double v) {
    return frame.south() + frame.height() * (v / SIZE);
  }

  /** Moves lattice points to the frame, with no more decimals than tell them apart. */
  Coordinate[] inFrame(Coordinate[] points) {
    double step = Math.min(frame.width(), frame.height()) / SIZE;
    double scale = Math.pow(10, Math.max(0, Math.ceil(-Math.log10(step))));
    Coordinate[] moved = new Coordinate[points.length];
    for (int i = 0; i < points.length; i++) {
      moved[i] =
          new Coordinate(
              Math.rint(x(points[i].x) * scale) / scale, Math.rint(y(points[i].y) * scale) / scale);
    }
    return moved;
  }
}
