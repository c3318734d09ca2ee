package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.problem.SiteDomain;

/**
 * {@link CoverPricing} on the plane or the sphere, for sites of which some are free. A site covers
 * a disc, and branch and bound over squares finds the discs that hold most. A group counts if any
 * of its customers could be in the disc.
 */
public final class DiscPricing implements CoverPricing {
  /** One column is reported for each square of this size, relative to the discs. */
  private static final double RESOLUTION = 0.4;

  /** The most splits of such a square. */
  private static final int SPLITS = 60;

  /** A square is not split to raise its best gain by less than this share. */
  private static final double TOLERANCE = 1e-3;

  private final CostModel model;
  private final SiteDomain domain;
  private final int k;
  private final double[] points;
  private final double[] reaches;
  private final double chord;
  private final SiteRegion.InArea area;
  private final List<Square> covering;

  /**
   * A square, with the prizes of the groups that all of it covers, and the groups that some of it
   * may.
   */
  private record Node(
      Square square,
      double[] centre,
      double size,
      double sure,
      int[] doubtful,
      double value,
      double upper) {}

  /** Where the sites of an owner may stand. */
  private record Region(int owner, SiteRegion places) {}

  /** A place, and what it collects. */
  private record Best(double[] place, double value) {}

  /**
   * Prepares for discs of a radius.
   *
   * @param centres the groups' working coordinates
   * @param extents how far from those their customers can be, in working units
   */
  public DiscPricing(
      CostModel model,
      SiteDomain domain,
      int k,
      double[] centres,
      double[] extents,
      double radius) {
    this.model = model;
    this.domain = domain;
    this.k = k;
    points =
        IntStream.range(0, extents.length)
            .mapToObj(group -> DualCells.lift(centres, group, model.dimension()))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    chord = Math.sqrt(model.metric().toReduced(radius));
    reaches =
        Arrays.stream(extents)
            .map(extent -> (chord + extent) * (1 + 1e-12) + (model.geographic() ? 1e-14 : 0))
            .toArray();
    area = new SiteRegion.InArea(domain.area());
    covering = area.covering(model.geographic(), points, extents);
  }

  @Override
  public Priced price(double[] prizes, double enough) {
    List<Priced> parts = new ArrayList<>();
    for (int site = 0; site < domain.existingCount(); site++) {
      double[] anchor = DualCells.lift(domain.anchors(), site, model.dimension());
      double move = Math.sqrt(model.metric().toReduced(domain.maxMoves()[site]));
      var ball = new SiteRegion.AroundAnchor(anchor, move);
      Priced today = at(site, anchor, prizes);
      parts.add(
          move == 0
              ? today
              : highest(
                  List.of(
                      today,
                      over(
                          new Region(site, ball),
                          ball.covering(model.geographic()),
                          prizes,
                          today.total()))));
    }
    int count = k - domain.existingCount();
    if (count > 0) {
      Priced one =
          domain.isDiscrete()
              ? highest(
                  IntStream.range(0, model.count(domain.candidates()))
                      .parallel()
                      .mapToObj(
                          at ->
                              at(
                                  NEW,
                                  DualCells.lift(domain.candidates(), at, model.dimension()),
                                  prizes))
                      .toList())
              : over(new Region(NEW, area), covering, prizes, enough);
      parts.add(new Priced(count * one.total(), one.columns()));
    }
    return new Priced(parts.stream().mapToDouble(Priced::total).sum(), columnsOf(parts));
  }

  private static Priced highest(List<Priced> parts) {
    return new Priced(parts.stream().mapToDouble(Priced::total).max().orElse(0), columnsOf(parts));
  }

  private static List<Column> columnsOf(List<Priced> parts) {
    return parts.stream().flatMap(part -> part.columns().stream()).toList();
  }

  private Priced at(int owner, double[] place, double[] prizes) {
    return at(owner, place, IntStream.range(0, reaches.length).toArray(), prizes);
  }

  private Priced at(int owner, double[] place, int[] near, double[] prizes) {
    int[] groups =
        Arrays.stream(near)
            .filter(group -> distance(points, group, place) <= reaches[group])
            .toArray();
    return new Priced(
        Arrays.stream(groups).mapToDouble(group -> prizes[group]).sum(),
        List.of(new Column(owner, groups, Arrays.copyOf(place, model.dimension()))));
  }

  private static double distance(double[] some, int point, double[] place) {
    double x = some[3 * point] - place[0];
    double y = some[3 * point + 1] - place[1];
    double z = some[3 * point + 2] - place[2];
    return Math.sqrt(x * x + y * y + z * z);
  }

  private Priced over(Region region, List<Square> squares, double[] prizes, double enough) {
    int[] all = IntStream.range(0, reaches.length).toArray();
    return highest(
        squares.stream().map(square -> explore(region, square, all, prizes, enough)).toList());
  }

  /**
   * Splits a square until it is small beside a disc. {@code near} has all groups that it may cover.
   */
  private Priced explore(Region region, Square square, int[] near, double[] prizes, double enough) {
    Node node = node(square, 0, near, prizes);
    boolean meets = meets(region, node);
    if (!meets || node.upper <= enough) {
      return new Priced(meets ? node.upper : 0, List.of());
    }
    int[] own =
        Arrays.stream(near)
            .filter(group -> distance(points, group, node.centre) <= reaches[group] + node.size)
            .toArray();
    if (node.size <= RESOLUTION * chord
        || square.isAtomic()
        || (node.value == node.upper
            && region.places.placeFor(node.centre, node.size).isPresent())) {
      return climb(region, node, own, prizes, enough);
    }
    return highest(
        (own.length > 1000 ? square.quarters().parallelStream() : square.quarters().stream())
            .map(quarter -> explore(region, quarter, own, prizes, enough))
            .toList());
  }

  /** Closes in on the best place of a square, always splitting its highest part. */
  private Priced climb(Region region, Node root, int[] near, double[] prizes, double enough) {
    PriorityQueue<Node> open =
        new PriorityQueue<>(
            Comparator.comparingDouble((Node node) -> -node.upper)
                .thenComparingDouble(node -> -node.size));
    open.add(root);
    Best best = better(new Best(root.centre, 0), region, root, prizes);
    for (int split = 0;
        split < SPLITS
            && !open.isEmpty()
            && open.element().upper > Math.max(enough, best.value * (1 + TOLERANCE))
            && !open.element().square.isAtomic();
        split++) {
      Node top = open.remove();
      for (Square quarter : top.square.quarters()) {
        Node node = node(quarter, top.sure, top.doubtful, prizes);
        if (meets(region, node)) {
          open.add(node);
          best = better(best, region, node, prizes);
        }
      }
    }
    return new Priced(
        open.isEmpty() ? 0 : open.element().upper,
        best.value > enough ? at(region.owner, best.place, near, prizes).columns() : List.of());
  }

  private static boolean meets(Region region, Node node) {
    return region.places.mayMeet(node.centre, node.size);
  }

  /** The best so far, or else the place that stands for a node if that collects more. */
  private Best better(Best best, Region region, Node node, double[] prizes) {
    if (node.upper <= best.value) {
      return best;
    }
    return region
        .places
        .placeFor(node.centre, node.size)
        .map(
            place ->
                new Best(
                    place,
                    Arrays.equals(place, node.centre)
                        ? node.value
                        : node.sure + at(region.owner, place, node.doubtful, prizes).total()))
        .filter(other -> other.value > best.value)
        .orElse(best);
  }

  private Node node(Square square, double known, int[] groups, double[] prizes) {
    double[] centre = square.centre();
    double size = Square.size(square.corners(centre));
    double sure = known;
    double inside = 0;
    double possible = 0;
    int[] doubtful = new int[groups.length];
    int count = 0;
    for (int group : groups) {
      double beyond = distance(points, group, centre) - reaches[group];
      if (beyond <= -size) {
        sure += prizes[group];
      } else if (beyond <= size) {
        inside += beyond <= 0 ? prizes[group] : 0;
        possible += prizes[group];
        doubtful[count++] = group;
      }
    }
    return new Node(
        square, centre, size, sure, Arrays.copyOf(doubtful, count), sure + inside, sure + possible);
  }
}
