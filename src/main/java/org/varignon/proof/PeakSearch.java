package org.varignon.proof;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.proof.Gain.Node;

/**
 * Branch and bound for the largest gain of a group's sites, by the big square, small square method
 * (Hansen, Peeters, Richard and Thisse 1985). Wherever it stops splitting it keeps the square's
 * upper bound. Its branches share nothing, so they can be separate tasks.
 *
 * @param threshold squares that cannot beat this gain are not split, and lower peaks not reported
 */
record PeakSearch(Pricing pricing, ReachIndex index, SiteGroup group, double threshold)
    implements Serializable {

  /** The same search from smaller squares, of which at least this many need work, or else none. */
  PeakSearch dividedInto(int count) {
    if (group.squares().size() >= count) {
      return this;
    }
    List<Node> settled = new ArrayList<>();
    List<Node> open = group.squares().stream().map(this::root).toList();
    while (!open.isEmpty() && open.size() < count) {
      List<Node> next = new ArrayList<>();
      for (Node node : open) {
        if (!isLateAfter(node.cells()) && node.upper() > threshold && isWide(node) && meets(node)) {
          next.addAll(node.quarters());
        } else {
          settled.add(node);
        }
      }
      open = next;
    }
    List<Square> squares =
        Stream.concat(open.stream(), settled.stream()).map(Node::square).toList();
    return new PeakSearch(pricing, index, group.within(squares, 0), threshold);
  }

  /** Searches one of several shares of the group's places and squares. */
  Peaks explore(int share, int shares) {
    List<Peaks> parts = new ArrayList<>(List.of(new Peaks(group.elsewhere())));
    dealt(group.listed(), share, shares).forEach(spot -> parts.add(at(spot)));
    dealt(group.squares(), share, shares)
        .forEach(
            square -> parts.add(pricing.budget().isLate() ? Peaks.UNKNOWN : explore(root(square))));
    return Peaks.union(parts);
  }

  /** Deals items like cards, since neighbours take about equally long. */
  private static <T> Stream<T> dealt(List<T> items, int hand, int hands) {
    return IntStream.iterate(hand, i -> i < items.size(), i -> i + hands).mapToObj(items::get);
  }

  /** The gain at one place. */
  private Peaks at(Spot spot) {
    if (pricing.budget().isLate()) {
      return Peaks.UNKNOWN;
    }
    Node node = pricing.gain().at(spot, index);
    boolean reported = !isLateAfter(node.cells()) && node.value() > threshold;
    return new Peaks(
        node.upper(),
        new double[] {node.upper()},
        reported ? List.of(new Peaks.Peak(spot, node.value())) : List.of(),
        List.of());
  }

  private Node root(Square square) {
    int[] cells =
        group.region() instanceof SiteRegion.Disc disc
            ? index.reaching(disc.centre(), disc.radius())
            : index.reaching(square.centre(), square.size());
    return pricing.gain().over(square, group.terms(), cells);
  }

  private Peaks explore(Node node) {
    if (!meets(node)) {
      return new Peaks(0);
    }
    if (isLateAfter(node.cells()) || node.upper() <= threshold) {
      return outcome(node.upper(), List.of(), node);
    }
    if (!isWide(node)) {
      return climb(node);
    }
    List<Peaks> found = new ArrayList<>(4);
    for (Node part : node.quarters()) {
      found.add(explore(part));
    }
    return Peaks.union(found);
  }

  /** Whether a square may hold several peaks. One that is flat enough does not, however large. */
  private boolean isWide(Node node) {
    double width = Math.min(node.peakWidth(), 4 * group.region().radius());
    return node.upper() > pricing.precision().above(node.value())
        && !node.square().isAtomic()
        && node.square().size() > pricing.precision().resolution() * width;
  }

  /** Closes in on the highest point of a small square, always splitting its highest part. */
  private Peaks climb(Node root) {
    PriorityQueue<Node> open =
        new PriorityQueue<>(
            Comparator.comparingDouble((Node node) -> -node.upper())
                .thenComparingDouble(node -> -node.square().size()));
    open.add(root);
    Peaks.Peak best =
        higher(new Peaks.Peak(new Spot(root.square().centre(), group.terms()), 0), root);
    for (int split = 0; split < pricing.precision().splits() && !open.isEmpty(); split++) {
      Node top = open.element();
      if (top.upper() <= Math.max(threshold, pricing.precision().above(best.value()))
          || top.square().isAtomic()
          || isLateAfter(top.cells())) {
        break;
      }
      for (Node node : open.remove().quarters()) {
        if (meets(node)) {
          open.add(node);
          best = higher(best, node);
        }
      }
    }
    double upper = open.isEmpty() ? 0 : open.element().upper();
    return outcome(upper, best.value() > Math.max(0, threshold) ? List.of(best) : List.of(), root);
  }

  private Peaks outcome(double upper, List<Peaks.Peak> found, Node node) {
    return new Peaks(
        upper, new double[0], found, upper > threshold ? List.of(node.square()) : List.of());
  }

  /** A peak, or else the place that stands for a node if that gains more. */
  private Peaks.Peak higher(Peaks.Peak best, Node node) {
    if (node.upper() <= best.value()) {
      return best;
    }
    return group
        .region()
        .placeFor(node.square().centre(), node.square().size())
        .map(point -> new Peaks.Peak(new Spot(point, group.terms()), node.valueAt(point)))
        .filter(peak -> peak.value() > best.value())
        .orElse(best);
  }

  private boolean meets(Node node) {
    return group.region().mayMeet(node.square().centre(), node.square().size());
  }

  private boolean isLateAfter(int[] visited) {
    return pricing.budget().isLateAfter(visited.length);
  }
}
