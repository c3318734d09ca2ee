package org.varignon.geometry;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * The labels along one side of a cell. A line is scanned once, and the cells on both sides of it
 * inherit what was found, so neighbours always agree on where a border crosses.
 *
 * @param vertical whether it runs along v
 * @param at its position on the other axis
 * @param first the label at its low end
 * @param changes where the label changes, by rising position
 */
record Side(boolean vertical, int at, int first, List<Change> changes) {
  /** Along a segment of at most this relative size, scores are smooth between samples. */
  private static final double CLEAR_OF_SITES = 0.5;

  /** An odd position, and the label beyond it. */
  record Change(int position, int label) {}

  /** A side cut in two. */
  record Parts(Side low, Side high) {}

  /** Finds the borders along a line whose ends already have labels. */
  static Side scan(
      Lattice lattice,
      boolean vertical,
      int at,
      int from,
      int to,
      int first,
      int last,
      int[] labels) {
    Side side = new Side(vertical, at, first, new ArrayList<>());
    side.extend(lattice, from, to, last, labels);
    return side;
  }

  private void extend(Lattice lattice, int from, int to, int last, int[] labels) {
    int start = last();
    if (to - from == 2) {
      changeTo(last, from + 1);
      return;
    }
    Rule.Contenders contenders =
        vertical
            ? lattice.contenders(at, from, at, to, labels)
            : lattice.contenders(from, at, to, at, labels);
    int[] remaining = contenders.labels();
    if (remaining.length == 1 && start == last) {
      return;
    }
    if (remaining.length <= 2
        && start != last
        && crossesOnce(lattice, from, to, start, last, contenders)) {
      changeTo(last, bisect(lattice, from, to, start, last));
      return;
    }
    int middle = (from + to) / 2;
    Coordinate point = point(middle);
    extend(lattice, from, middle, lattice.winner(point.x, point.y, remaining), remaining);
    extend(lattice, middle, to, last, remaining);
  }

  /** Whether two labels alone contend, and the lead of one falls evenly along the segment. */
  private boolean crossesOnce(
      Lattice lattice, int from, int to, int start, int last, Rule.Contenders contenders) {
    for (int label : contenders.labels()) {
      if (label != start && label != last) {
        return false;
      }
    }
    if (contenders.relativeSize() > CLEAR_OF_SITES) {
      return false;
    }
    double low = lead(lattice, from, start, last);
    double high = lead(lattice, to, start, last);
    return Math.abs(low - 2 * lead(lattice, (from + to) / 2, start, last) + high)
        < (low - high) / 8;
  }

  private int bisect(Lattice lattice, int from, int to, int start, int last) {
    int low = from;
    for (int step = (to - from) / 2; step >= 2; step /= 2) {
      low += lead(lattice, low + step, start, last) > 0 ? step : 0;
    }
    return low + 1;
  }

  private double lead(Lattice lattice, int position, int start, int last) {
    return lattice.lead(vertical ? at : position, vertical ? position : at, start, last);
  }

  private void changeTo(int label, int position) {
    if (label != last()) {
      changes.add(new Change(position, label));
    }
  }

  /** The label at its high end. */
  int last() {
    return changes.isEmpty() ? first : changes.get(changes.size() - 1).label();
  }

  Coordinate point(int position) {
    return vertical ? new Coordinate(at, position) : new Coordinate(position, at);
  }

  /** The parts below and above an even position. */
  Parts split(int position) {
    int count = 0;
    while (count < changes.size() && changes.get(count).position() < position) {
      count++;
    }
    Side low = new Side(vertical, at, first, List.copyOf(changes.subList(0, count)));
    List<Change> rest = List.copyOf(changes.subList(count, changes.size()));
    return new Parts(low, new Side(vertical, at, low.last(), rest));
  }
}
