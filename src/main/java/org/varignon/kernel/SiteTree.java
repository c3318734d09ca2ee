package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.varignon.cost.Metric;

/**
 * Applies an {@link Assignment} to places that come one at a time, as a Spark column's do.
 *
 * <p>It is the {@link BoxWalk} with the roles swapped: the same tree, rule and margin, but the
 * boxes hold the sites, and are searched nearest first (Friedman, Bentley and Finkel 1977). So a
 * place gets the site and the distance that it would get in a block. Immutable.
 */
public final class SiteTree implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LEAF_SITES = 8;

  private final Assignment assignment;

  /** The sites as a block's points. A site's row is its position in the order of precedence. */
  private final Block tree;

  /** For each node, the one of its sites that has the least price. */
  private final int[] cheapestSites;

  private final double leastMultiplier;
  private final double leastSurcharge;

  /** Indexes an assignment's sites. Its exceptions go by row key, and do not apply to places. */
  public SiteTree(Assignment assignment) {
    this.assignment = assignment;
    int count = assignment.siteCount();
    int dimension = assignment.model().dimension();
    double[][] columns = new double[dimension][count];
    for (int rank = 0; rank < count; rank++) {
      for (int axis = 0; axis < dimension; axis++) {
        columns[axis][rank] = assignment.sites()[assignment.precedence()[rank] * dimension + axis];
      }
    }
    tree = BlockTree.build(new Batch(0, count, columns, new double[count], null), LEAF_SITES);
    leastMultiplier = Arrays.stream(assignment.multipliers()).min().orElseThrow();
    leastSurcharge = Arrays.stream(assignment.surcharges()).min().orElse(0);
    cheapestSites = new int[tree.nodeCount()];
    Arrays.setAll(cheapestSites, this::cheapestSite);
  }

  private int cheapestSite(int node) {
    return Arrays.stream(tree.rows(), tree.from(node), tree.to(node))
        .map(rank -> assignment.precedence()[rank])
        .reduce((a, b) -> assignment.price(a) <= assignment.price(b) ? a : b)
        .orElseThrow();
  }

  /**
   * The site of a customer at a place in the user's coordinates, given its {@linkplain Retention
   * segment}, its {@linkplain Bulk#of bulk} and its {@linkplain Kinds kind}. Under a {@link
   * FlowRule} it may be {@link Exceptions#NO_SITE}.
   */
  public int siteOf(double[] place, int segment, double bulkiness, int kind) {
    double[] point = embed(place);
    Search search = new Search(point, bulkiness, kind);
    search.visit(0, Double.NEGATIVE_INFINITY);
    int site = assignment.precedence()[search.bestRank];
    int own = assignment.retention().siteOf(segment);
    IntToDoubleFunction reduced =
        to -> assignment.model().metric().reducedDistance(point, 0, assignment.sites(), to);
    if (assignment.flows().applies()) {
      double charge =
          own == Exceptions.NO_SITE
              ? Double.POSITIVE_INFINITY
              : assignment.flowCharge(own, reduced.applyAsDouble(own), kind, bulkiness);
      return assignment.settle(own, charge, site, search.bestScore, search.bestReduced, kind);
    }
    if (own == Exceptions.NO_SITE || own == site) {
      return site;
    }
    return assignment.stays(
            own, reduced.applyAsDouble(own), site, reduced.applyAsDouble(site), bulkiness)
        ? own
        : site;
  }

  /** The same where all customers are of one kind. */
  public int siteOf(double[] place, int segment, double bulkiness) {
    return siteOf(place, segment, bulkiness, 0);
  }

  /** The same for a new customer of average bulk. */
  public int siteOf(double[] place) {
    return siteOf(place, Retention.NEW, 1);
  }

  /** How the customers pay the multipliers. */
  public Bulk bulk() {
    return assignment.bulk();
  }

  /** The distance from a place in the user's coordinates to a site. */
  public double distance(double[] place, int site) {
    return assignment.model().metric().distance(embed(place), 0, assignment.sites(), site);
  }

  /** Whether a distance is that of a trip. */
  public boolean isTrip(double distance) {
    return assignment.model().metric().isTrip(distance);
  }

  private double[] embed(double[] place) {
    return assignment.model().embed(List.of(place));
  }

  /** One point's search by branch and bound. */
  private final class Search {
    private final Metric metric = assignment.model().metric();
    private final double bulkiness;
    private final double[] point;
    private final double[] corner;
    private double bestScore = Double.POSITIVE_INFINITY;
    private int bestRank;
    private double bestReduced = Double.POSITIVE_INFINITY;
    private final int kind;
    private final boolean byFlows = assignment.flows().applies();

    Search(double[] point, double bulkiness, int kind) {
      this.kind = kind;
      this.bulkiness = bulkiness;
      this.point = point;
      corner = new double[point.length];
    }

    void visit(int node, double lowerBound) {
      if (lowerBound > bestScore + Math.abs(bestScore) * (BoxWalk.MARGIN - 1)) {
        return;
      }
      int second = tree.secondChild(node);
      if (second == 0) {
        for (int i = tree.from(node); i < tree.to(node); i++) {
          offer(tree.rows()[i]);
        }
        return;
      }
      double firstBound = lowerBound(node + 1);
      double secondBound = lowerBound(second);
      if (firstBound <= secondBound) {
        visit(node + 1, firstBound);
        visit(second, secondBound);
      } else {
        visit(second, secondBound);
        visit(node + 1, firstBound);
      }
    }

    /** A score that none of a node's sites can beat. */
    private double lowerBound(int node) {
      if (!metric.growsAlongAxes()) {
        return Double.NEGATIVE_INFINITY;
      }
      tree.nearestInBox(node, point, 0, corner);
      double reduced = metric.reducedDistance(point, 0, corner, 0);
      if (byFlows) {
        // No kind adds less than nothing.
        return assignment.model().tariff().leastFrom(metric.distance(reduced))
            + (bulkiness == 1
                ? assignment.price(cheapestSites[node])
                : leastSurcharge + bulkiness * leastMultiplier);
      }
      return bulkiness == 1 || !assignment.hasPrices()
          ? score(cheapestSites[node], reduced)
          : assignment.model().cost(reduced) + bulkiness * leastMultiplier;
    }

    private double score(int site, double reduced) {
      return assignment.hasPrices() ? assignment.charge(site, reduced, bulkiness) : reduced;
    }

    /**
     * Under flows, the nearer of two sites that charge the same wins, as in a {@link FlowChoice}.
     */
    private void offer(int rank) {
      int site = assignment.precedence()[rank];
      double reduced = metric.reducedDistance(point, 0, assignment.sites(), site);
      double score =
          byFlows ? assignment.flowCharge(site, reduced, kind, bulkiness) : score(site, reduced);
      boolean winsTie =
          (byFlows && reduced != bestReduced) ? reduced < bestReduced : rank < bestRank;
      if (score < bestScore || (score == bestScore && winsTie)) {
        bestScore = score;
        bestRank = rank;
        bestReduced = reduced;
      }
    }
  }
}
