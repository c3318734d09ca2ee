package org.varignon.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.varignon.problem.SiteTerms;

/**
 * The pricing problem: branch and bound for the largest gain, by the big square, small square
 * method (Hansen, Peeters, Richard and Thisse 1985). Wherever it stops splitting it keeps the
 * square's upper bound, so it may be cut short at any point. Its branches share nothing, so they
 * can be separate tasks.
 *
 * @param index finds the cells whose radii can reach a place
 * @param terms those of a site in any square
 * @param threshold squares that cannot beat this gain are not split
 * @param tolerance nor are those that cannot beat a nearby peak by this much
 * @param splits the most splits around any one peak
 * @param deadline when to stop splitting, in milliseconds of the epoch
 */
record PeakSearch(
    DualCells dualCells,
    double[] radii,
    ReachIndex index,
    SiteTerms terms,
    double threshold,
    double tolerance,
    int splits,
    long deadline) {
  /** One peak is reported for each square of this size, relative to the radii around it. */
  private static final double RESOLUTION = 0.2;

  /** Each rim doubles the work. A square that more run through counts the better side of each. */
  private static final int MOST_RIMS = 4;

  private static final Ball EVERYWHERE = new Ball(new double[3], Double.POSITIVE_INFINITY);

  /** The places of a square that are on some sides of the cuts' discs. */
  private record Node(Square square, CapacityCuts.Sides sides, GainUpperBound bound) {}

  private record Ball(double[] centre, double chord) {
    double distance(GainUpperBound bound) {
      double[] place = bound.centre();
      return Math.sqrt(
          IntStream.range(0, 3)
              .mapToDouble(a -> (place[a] - centre[a]) * (place[a] - centre[a]))
              .sum());
    }

    boolean meets(GainUpperBound bound) {
      return chord == Double.POSITIVE_INFINITY
          || distance(bound) <= (chord + bound.size()) * (1 + 1e-9);
    }

    boolean contains(GainUpperBound bound) {
      return chord == Double.POSITIVE_INFINITY || distance(bound) <= chord;
    }
  }

  /** The gain at one listed place. */
  Peaks at(Spot place) {
    GainUpperBound bound = GainUpperBound.at(dualCells, radii, index.reaching(place), place);
    return new Peaks(
        bound.upper(),
        new double[] {bound.upper()},
        bound.value() > threshold ? List.of(new Peaks.Peak(place, bound.value())) : List.of());
  }

  /** The gain over those parts of the squares that are within a chord's length of a centre. */
  Peaks over(List<Square> squares, double[] centre, double chord) {
    Ball ball = new Ball(centre, chord);
    int[] cells = index.reaching(centre, chord);
    return Peaks.union(
        squares.stream().map(square -> explore(whole(square, cells), ball)).toList());
  }

  /** The gain over whole squares. */
  Peaks over(List<Square> squares) {
    return Peaks.union(squares.stream().map(square -> explore(root(square), EVERYWHERE)).toList());
  }

  /** Squares that cover the given ones, of which at least {@code count} are open, or else none. */
  List<Square> frontier(List<Square> squares, int count) {
    List<Square> settled = new ArrayList<>();
    List<Node> open = squares.stream().map(this::root).toList();
    while (!open.isEmpty() && open.size() < count) {
      List<Node> next = new ArrayList<>();
      for (Node node : open) {
        if (matters(node) && isWide(node, EVERYWHERE)) {
          next.addAll(quarters(node));
        } else {
          settled.add(node.square);
        }
      }
      open = next;
    }
    return Stream.concat(open.stream().map(Node::square), settled.stream()).toList();
  }

  private Node root(Square square) {
    double[] centre = square.centre();
    return whole(square, index.reaching(centre, Square.size(square.corners(centre))));
  }

  private Node whole(Square square, int[] cells) {
    return node(square, CapacityCuts.Sides.UNKNOWN, cells, 0).orElseThrow();
  }

  /** The two sides of a disc whose rim runs through a square, unless there are none or too many. */
  private List<Node> sides(Node node) {
    CapacityCuts.Sides sides = node.sides;
    long[] rims = dualCells.cuts().byDisc(sides.open());
    if (rims.length == 0 || rims.length > MOST_RIMS) {
      return List.of();
    }
    return LongStream.of(rims[0], 0)
        .mapToObj(
            inside ->
                node(
                    node.square,
                    new CapacityCuts.Sides(sides.inside() | inside, sides.open() & ~rims[0]),
                    node.bound.cells(),
                    node.bound.leastPrice()))
        .flatMap(Optional::stream)
        .toList();
  }

  private List<Node> quarters(Node node) {
    List<Node> quarters = new ArrayList<>(4);
    for (Square quarter : node.square.quarters()) {
      node(quarter, node.sides, node.bound.cells(), node.bound.leastPrice())
          .ifPresent(quarters::add);
    }
    return quarters;
  }

  private Optional<Node> node(
      Square square, CapacityCuts.Sides known, int[] cells, double leastPrice) {
    double[] centre = square.centre();
    double[] corners = square.corners(centre);
    return dualCells
        .cuts()
        .narrow(known, centre, Square.size(corners))
        .map(
            sides ->
                new Node(
                    square,
                    sides,
                    GainUpperBound.of(
                        dualCells,
                        radii,
                        cells,
                        new Spot(centre, terms),
                        corners,
                        leastPrice,
                        sides)));
  }

  private Peaks explore(Node node, Ball ball) {
    GainUpperBound bound = node.bound;
    if (!ball.meets(bound)) {
      return new Peaks(0, List.of());
    }
    if (!matters(node)) {
      return new Peaks(bound.upper(), List.of());
    }
    boolean wide = isWide(node, ball);
    List<Node> parts =
        (node.sides.open() == 0
                || (wide && node.bound.size() > 2 * RESOLUTION * node.bound.reach()))
            ? List.of()
            : sides(node);
    if (parts.isEmpty() && !wide) {
      return climb(node, ball);
    }
    List<Peaks> found = new ArrayList<>(4);
    for (Node part : parts.isEmpty() ? quarters(node) : parts) {
      found.add(explore(part, ball));
    }
    return Peaks.union(found);
  }

  private boolean matters(Node node) {
    return node.bound.upper() > threshold && System.currentTimeMillis() <= deadline;
  }

  /** Whether a square may hold several peaks. One that is flat enough does not, however large. */
  private boolean isWide(Node node, Ball ball) {
    GainUpperBound bound = node.bound;
    return bound.upper() > bound.value() + tolerance
        && !node.square.isAtomic()
        && bound.size() > RESOLUTION * Math.min(bound.reach(), 4 * ball.chord);
  }

  /** Closes in on the highest point of a small square, always splitting its highest part. */
  private Peaks climb(Node root, Ball ball) {
    PriorityQueue<Node> open =
        new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound.upper()));
    open.add(root);
    Peaks.Peak best =
        new Peaks.Peak(
            new Spot(root.bound.centre(), terms), holdsCentre(root, ball) ? root.bound.value() : 0);
    for (int split = 0; split < splits && !open.isEmpty(); split++) {
      Node top = open.element();
      if (top.bound.upper() <= Math.max(threshold, best.value() + tolerance)
          || top.square.isAtomic()) {
        break;
      }
      open.remove();
      for (Node node : quarters(top)) {
        if (ball.meets(node.bound)) {
          open.add(node);
        }
        if (node.bound.value() > best.value() && holdsCentre(node, ball)) {
          best = new Peaks.Peak(new Spot(node.bound.centre(), terms), node.bound.value());
        }
      }
    }
    double upper = open.isEmpty() ? 0 : open.element().bound.upper();
    return new Peaks(upper, best.value() > threshold ? List.of(best) : List.of());
  }

  /** Whether a node's value is the gain of a place where a site may stand. */
  private boolean holdsCentre(Node node, Ball ball) {
    return ball.contains(node.bound) && node.sides.equals(dualCells.cuts().at(node.bound.centre()));
  }
}
