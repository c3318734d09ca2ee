package org.varignon.proof;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Branch and bound for the largest gain. Wherever it stops splitting it keeps the square's ceiling,
 * so it may be cut short at any point. Its branches share nothing, so threads do not change it.
 *
 * @param index finds the cells whose radii can reach a place
 * @param threshold squares that cannot beat this gain are not split
 * @param tolerance nor are those that cannot beat a nearby peak by this much
 * @param splits the most splits around any one peak
 * @param deadline when to stop splitting, in milliseconds of the epoch
 */
record PeakSearch(
    DualCells field,
    double[] radii,
    ReachIndex index,
    double threshold,
    double tolerance,
    int splits,
    long deadline) {
  /** One peak is reported for each square of this size, relative to the radii around it. */
  private static final double RESOLUTION = 0.2;

  private static final int PARALLEL_CELLS = 1500;

  private record Node(Square square, GainUpperBound ceiling) {}

  private record Ball(double[] centre, double chord) {
    double distance(GainUpperBound ceiling) {
      double[] place = ceiling.centre();
      return Math.sqrt(
          IntStream.range(0, 3)
              .mapToDouble(a -> (place[a] - centre[a]) * (place[a] - centre[a]))
              .sum());
    }

    boolean meets(GainUpperBound ceiling) {
      return chord == Double.POSITIVE_INFINITY
          || distance(ceiling) <= (chord + ceiling.size()) * (1 + 1e-9);
    }

    boolean holds(GainUpperBound ceiling) {
      return chord == Double.POSITIVE_INFINITY || distance(ceiling) <= chord;
    }
  }

  /** The gain at one place. */
  Peaks at(double[] place) {
    GainUpperBound ceiling =
        GainUpperBound.of(field, radii, index.reaching(place, 0), place, new double[12]);
    return new Peaks(
        ceiling.upper(),
        ceiling.value() > threshold ? List.of(new Peaks.Peak(place, ceiling.value())) : List.of());
  }

  /** The gain over those parts of the squares that are within a chord's length of a centre. */
  Peaks over(List<Square> squares, double[] centre, double chord) {
    return descend(squares, index.reaching(centre, chord), new Ball(centre, chord));
  }

  private Peaks descend(List<Square> squares, int[] cells, Ball ball) {
    Stream<Square> stream =
        cells.length > PARALLEL_CELLS ? squares.parallelStream() : squares.stream();
    return Peaks.union(stream.map(square -> explore(node(square, cells), ball)).toList());
  }

  private Node node(Square square, int[] cells) {
    double[] centre = square.centre();
    return new Node(square, GainUpperBound.of(field, radii, cells, centre, square.corners(centre)));
  }

  private Peaks explore(Node node, Ball ball) {
    GainUpperBound ceiling = node.ceiling;
    if (!ball.meets(ceiling)) {
      return new Peaks(0, List.of());
    }
    if (ceiling.upper() <= threshold || System.currentTimeMillis() > deadline) {
      return new Peaks(ceiling.upper(), List.of());
    }
    // Far from every cell's radius a square can still be flat enough: then it needs no more splits.
    boolean flat = ceiling.upper() <= ceiling.value() + tolerance;
    if (!flat
        && !node.square.isAtomic()
        && ceiling.size() > RESOLUTION * Math.min(ceiling.reach(), 4 * ball.chord)) {
      return descend(node.square.quarters(), ceiling.cells(), ball);
    }
    return climb(node, ball);
  }

  /** Closes in on the highest point of a small square, always splitting its highest part. */
  private Peaks climb(Node root, Ball ball) {
    PriorityQueue<Node> open =
        new PriorityQueue<>(Comparator.comparingDouble(node -> -node.ceiling.upper()));
    open.add(root);
    Peaks.Peak best =
        new Peaks.Peak(root.ceiling.centre(), ball.holds(root.ceiling) ? root.ceiling.value() : 0);
    for (int split = 0; split < splits && !open.isEmpty(); split++) {
      Node top = open.element();
      if (top.ceiling.upper() <= Math.max(threshold, best.value() + tolerance)
          || top.square.isAtomic()) {
        break;
      }
      open.remove();
      for (Square quarter : top.square.quarters()) {
        Node node = node(quarter, top.ceiling.cells());
        if (ball.meets(node.ceiling)) {
          open.add(node);
        }
        if (node.ceiling.value() > best.value() && ball.holds(node.ceiling)) {
          best = new Peaks.Peak(node.ceiling.centre(), node.ceiling.value());
        }
      }
    }
    double upper = open.isEmpty() ? 0 : open.element().ceiling.upper();
    return new Peaks(upper, best.value() > threshold ? List.of(best) : List.of());
  }
}
