package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;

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
    Budget deadline) {
  /** One peak is reported for each square of this size, relative to the radii around it. */
  private static final double RESOLUTION = 0.2;

  /** Each rim doubles the work. A square that more run through counts the better side of each. */
  private static final int MOST_RIMS = 4;

  /** The places of a square that are on some sides of the cuts' discs. */
  private record Node(Square square, CapacityCuts.Sides sides, GainUpperBound bound) {}

  /** The gain at one listed place. */
  Peaks at(Spot place) {
    GainUpperBound bound = GainUpperBound.at(dualCells, radii, index.reaching(place), place);
    return new Peaks(
        bound.upper(),
        new double[] {bound.upper()},
        bound.value() > threshold ? List.of(new Peaks.Peak(place, bound.value())) : List.of());
  }

  /** The gain over those parts of the squares that are in a region. */
  Peaks over(List<Square> squares, SiteRegion region) {
    return Peaks.union(
        squares.stream().map(square -> explore(root(square, region), region)).toList());
  }

  /** Squares that cover the given ones, of which at least {@code count} are open, or else none. */
  List<Square> frontier(List<Square> squares, SiteRegion region, int count) {
    List<Square> settled = new ArrayList<>();
    List<Node> open = squares.stream().map(square -> root(square, region)).toList();
    while (!open.isEmpty() && open.size() < count) {
      List<Node> next = new ArrayList<>();
      for (Node node : open) {
        if (matters(node) && isWide(node, region) && mayMeet(node, region)) {
          next.addAll(quarters(node));
        } else {
          settled.add(node.square);
        }
      }
      open = next;
    }
    return Stream.concat(open.stream().map(Node::square), settled.stream()).toList();
  }

  private Node root(Square square, SiteRegion region) {
    double[] centre = square.centre();
    int[] cells =
        region instanceof SiteRegion.AroundAnchor ball
            ? index.reaching(ball.anchor(), ball.radius())
            : index.reaching(centre, Square.size(square.corners(centre)));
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

  private Peaks explore(Node node, SiteRegion region) {
    GainUpperBound bound = node.bound;
    if (!mayMeet(node, region)) {
      return new Peaks(0, List.of());
    }
    if (!matters(node)) {
      return new Peaks(bound.upper(), List.of());
    }
    boolean wide = isWide(node, region);
    List<Node> parts =
        (node.sides.open() == 0
                || (wide && node.bound.size() > 2 * RESOLUTION * node.bound.reach()))
            ? List.of()
            : sides(node);
    if (parts.isEmpty() && !wide) {
      return climb(node, region);
    }
    List<Peaks> found = new ArrayList<>(4);
    for (Node part : parts.isEmpty() ? quarters(node) : parts) {
      found.add(explore(part, region));
    }
    return Peaks.union(found);
  }

  private boolean matters(Node node) {
    return node.bound.upper() > threshold && !deadline.isLate();
  }

  /** Whether a square may hold several peaks. One that is flat enough does not, however large. */
  private boolean isWide(Node node, SiteRegion region) {
    GainUpperBound bound = node.bound;
    return bound.upper() > bound.value() + tolerance
        && !node.square.isAtomic()
        && bound.size() > RESOLUTION * Math.min(bound.reach(), 4 * region.radius());
  }

  /** Closes in on the highest point of a small square, always splitting its highest part. */
  private Peaks climb(Node root, SiteRegion region) {
    PriorityQueue<Node> open =
        new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound.upper()));
    open.add(root);
    Peaks.Peak best = higher(new Peaks.Peak(new Spot(root.bound.centre(), terms), 0), root, region);
    for (int split = 0; split < splits && !open.isEmpty(); split++) {
      Node top = open.element();
      if (top.bound.upper() <= Math.max(threshold, best.value() + tolerance)
          || top.square.isAtomic()) {
        break;
      }
      open.remove();
      for (Node node : quarters(top)) {
        if (mayMeet(node, region)) {
          open.add(node);
          best = higher(best, node, region);
        }
      }
    }
    double upper = open.isEmpty() ? 0 : open.element().bound.upper();
    return new Peaks(upper, best.value() > threshold ? List.of(best) : List.of());
  }

  private static boolean mayMeet(Node node, SiteRegion region) {
    return region.mayMeet(node.bound.centre(), node.bound.size());
  }

  /** A peak, or else the place that stands for a node if that gains more. */
  private Peaks.Peak higher(Peaks.Peak best, Node node, SiteRegion region) {
    GainUpperBound bound = node.bound;
    if (bound.upper() <= best.value()) {
      return best;
    }
    return region
        .placeFor(bound.centre(), bound.size())
        .filter(place -> node.sides.equals(dualCells.cuts().at(place)))
        .map(place -> new Spot(place, terms))
        .map(
            spot ->
                new Peaks.Peak(
                    spot,
                    Arrays.equals(spot.point(), bound.centre())
                        ? bound.value()
                        : GainUpperBound.at(dualCells, radii, bound.cells(), spot).value()))
        .filter(peak -> peak.value() > best.value())
        .orElse(best);
  }
}
