package org.varignon.geometry;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** A rectangle of the lattice, with the labels along its sides. */
record Cell(Side bottom, Side right, Side top, Side left) {
  /** A border's crossing of a side, with the labels before and after it, going anticlockwise. */
  record Crossing(Coordinate point, int before, int after) {}

  /** The whole lattice. */
  static Cell whole(Lattice lattice, int[] labels) {
    int size = Lattice.SIZE;
    int southWest = lattice.winner(0, 0, labels);
    int southEast = lattice.winner(size, 0, labels);
    int northWest = lattice.winner(0, size, labels);
    int northEast = lattice.winner(size, size, labels);
    return new Cell(
        Side.scan(lattice, false, 0, 0, size, southWest, southEast, labels),
        Side.scan(lattice, true, size, 0, size, southEast, northEast, labels),
        Side.scan(lattice, false, size, 0, size, northWest, northEast, labels),
        Side.scan(lattice, true, 0, 0, size, southWest, northWest, labels));
  }

  /** The length of its longer side. */
  int size() {
    return Math.max(right.at() - left.at(), top.at() - bottom.at());
  }

  Coordinate centre() {
    return new Coordinate((left.at() + right.at()) * 0.5, (bottom.at() + top.at()) * 0.5);
  }

  boolean surrounds(Coordinate point) {
    return point.x > left.at()
        && point.x < right.at()
        && point.y > bottom.at()
        && point.y < top.at();
  }

  Rule.Contenders contenders(Lattice lattice, int[] labels) {
    return lattice.contenders(left.at(), bottom.at(), right.at(), top.at(), labels);
  }

  /** Cuts it across its longer side. */
  List<Cell> halves(Lattice lattice, int[] labels) {
    if (right.at() - left.at() == size()) {
      int at = (left.at() + right.at()) / 2;
      Side.Parts bottoms = bottom.split(at);
      Side.Parts tops = top.split(at);
      Side cut =
          Side.scan(
              lattice,
              true,
              at,
              bottom.at(),
              top.at(),
              bottoms.high().first(),
              tops.high().first(),
              labels);
      return List.of(
          new Cell(bottoms.low(), cut, tops.low(), left),
          new Cell(bottoms.high(), right, tops.high(), cut));
    }
    int at = (bottom.at() + top.at()) / 2;
    Side.Parts lefts = left.split(at);
    Side.Parts rights = right.split(at);
    Side cut =
        Side.scan(
            lattice,
            false,
            at,
            left.at(),
            right.at(),
            lefts.high().first(),
            rights.high().first(),
            labels);
    return List.of(
        new Cell(bottom, rights.low(), cut, lefts.low()),
        new Cell(cut, rights.high(), top, lefts.high()));
  }

  /** The crossings of its sides, anticlockwise from the bottom left corner. */
  List<Crossing> crossings() {
    List<Crossing> crossings = new ArrayList<>();
    addCrossings(bottom, true, crossings);
    addCrossings(right, true, crossings);
    addCrossings(top, false, crossings);
    addCrossings(left, false, crossings);
    return crossings;
  }

  private static void addCrossings(Side side, boolean rising, List<Crossing> into) {
    int start = into.size();
    int below = side.first();
    for (Side.Change change : side.changes()) {
      Coordinate point = side.point(change.position());
      if (rising) {
        into.add(new Crossing(point, below, change.label()));
      } else {
        into.add(start, new Crossing(point, change.label(), below));
      }
      below = change.label();
    }
  }
}
