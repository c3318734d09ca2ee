package org.varignon.geometry;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.varignon.geometry.Cell.Crossing;

/**
 * The simplest borders that fit the crossings of a cell's sides: straight strokes between matching
 * crossings, and from the others to one junction. They never cross each other.
 */
final class Sketch {
  private static final int NEWTON_STEPS = 4;

  private final Lattice lattice;
  private final Cell cell;
  private final List<Stroke> strokes = new ArrayList<>();

  /** A line segment of the border between the labels on its left and its right. */
  record Stroke(Coordinate from, Coordinate to, int left, int right) {}

  Sketch(Lattice lattice, Cell cell) {
    this.lattice = lattice;
    this.cell = cell;
    List<Crossing> open = new ArrayList<>();
    for (Crossing crossing : cell.crossings()) {
      if (!open.isEmpty() && open.get(open.size() - 1).before() == crossing.after()) {
        join(open.remove(open.size() - 1), crossing);
      } else {
        open.add(crossing);
      }
    }
    while (open.size() > 1 && open.get(open.size() - 1).before() == open.get(0).after()) {
      join(open.remove(open.size() - 1), open.remove(0));
    }
    if (!open.isEmpty()) {
      Coordinate junction =
          junction(open.get(0).before(), open.get(0).after(), open.get(1).after());
      for (Crossing crossing : open) {
        strokes.add(new Stroke(crossing.point(), junction, crossing.before(), crossing.after()));
      }
    }
  }

  List<Stroke> strokes() {
    return strokes;
  }

  private void join(Crossing first, Crossing second) {
    Coordinate from = first.point();
    Coordinate to = second.point();
    Coordinate middle = new Coordinate((from.x + to.x) / 2, (from.y + to.y) / 2);
    if (cell.surrounds(middle)) {
      strokes.add(new Stroke(from, to, first.before(), first.after()));
      return;
    }
    // Both ends are on one side. Bend the stroke into the cell, or it would enclose nothing.
    middle = new Coordinate(middle.x - (to.y - from.y) / 64, middle.y + (to.x - from.x) / 64);
    strokes.add(new Stroke(from, middle, first.before(), first.after()));
    strokes.add(new Stroke(middle, to, first.before(), first.after()));
  }

  /** Where three labels tie, by Newton's method; the cell's centre if that is not in the cell. */
  private Coordinate junction(int... labels) {
    Coordinate point = cell.centre();
    double h = cell.size() / 1024.0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double[] here = lattice.scores(point.x, point.y, labels);
      double[] east = lattice.scores(point.x + h, point.y, labels);
      double[] north = lattice.scores(point.x, point.y + h, labels);
      double f = here[1] - here[0];
      double g = here[2] - here[0];
      double fu = east[1] - east[0] - f;
      double fv = north[1] - north[0] - f;
      double gu = east[2] - east[0] - g;
      double gv = north[2] - north[0] - g;
      double factor = h / (fu * gv - fv * gu);
      point =
          new Coordinate(
              point.x - factor * (f * gv - g * fv), point.y - factor * (g * fu - f * gu));
    }
    return cell.surrounds(point) ? point : cell.centre();
  }

  /** Whether each of these labels has a part of the cell. */
  boolean shows(int[] labels) {
    for (int label : labels) {
      boolean shown = label == cell.bottom().first();
      for (Stroke stroke : strokes) {
        shown |= stroke.left() == label || stroke.right() == label;
      }
      if (!shown) {
        return false;
      }
    }
    return true;
  }

  /** Whether the true borders pass within some distance of points all along each stroke. */
  boolean isWithin(double distance) {
    for (Stroke stroke : strokes) {
      double du = stroke.to().x - stroke.from().x;
      double dv = stroke.to().y - stroke.from().y;
      double reach = distance / Math.sqrt(du * du + dv * dv);
      for (double along = 0.25; along <= 1; along += 0.25) {
        double u = stroke.from().x + along * du;
        double v = stroke.from().y + along * dv;
        if (lattice.lead(u - reach * dv, v + reach * du, stroke.left(), stroke.right()) < 0
            || lattice.lead(u + reach * dv, v - reach * du, stroke.left(), stroke.right()) > 0) {
          return false;
        }
      }
    }
    return true;
  }
}
