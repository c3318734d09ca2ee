package org.varignon.kernel;

import java.util.Arrays;
import org.varignon.cost.Metric;

/**
 * Walks a block's tree, and hands each leaf the sites that can matter to it. A node's box rules out
 * most of its parent's sites, so a pass costs about N, not N times K. Under straight-line distance
 * this is the filtering algorithm of Kanungo et al. (2002).
 */
final class BoxWalk {
  /** Covers the rounding of a pruning test, so that no tie is ever pruned. */
  static final double MARGIN = 1 + 1e-12;

  private static final int[] NO_TIERS = {};

  private final Block block;
  private final Metric metric;
  private final double[] sites;
  private final Rule rule;
  private final double[] corner;

  /** Takes a leaf's node and its sites. */
  interface Visitor {
    void leaf(int node, int[] candidates, int count);
  }

  /**
   * Decides which sites matter in a box. A site is dropped if its best score there is above the
   * limit that another site's worst score sets.
   */
  interface Rule {
    /**
     * A site's score at this reduced distance. Lower is better, and it never falls with distance.
     */
    double score(int site, double reduced);

    /** The worst score that still matters, given that some site is sure to score this or less. */
    default double limit(double score) {
      return score;
    }

    /**
     * Where scores leave out a price that customers pay to differing degrees: each site's rank in
     * that. A site can then only be beaten by one of no higher rank. Otherwise empty.
     */
    default int[] tiers() {
      return NO_TIERS;
    }
  }

  /**
   * Decides the same from the range of each site's reduced distances, where no one score ranks
   * them.
   */
  interface Filter {
    /**
     * Writes those of the first {@code count} sites that matter, in their order, and returns their
     * number.
     */
    int keep(int[] sites, int count, double[] nearest, double[] farthest, int[] kept);
  }

  /** Only the nearest site matters. */
  static final Rule NEAREST = (site, reduced) -> reduced;

  BoxWalk(Block block, Metric metric, double[] sites, Rule rule) {
    this.block = block;
    this.metric = metric;
    this.sites = sites;
    this.rule = rule;
    corner = new double[block.dimension()];
  }

  static int[] inOrder(int count) {
    int[] all = new int[count];
    Arrays.setAll(all, site -> site);
    return all;
  }

  /** Visits every leaf with those of the sites that matter to it, in their given order. */
  void walk(int[] all, Visitor visitor) {
    walk(0, all, all.length, rule.tiers().length > 0 ? this::pruneByTiers : this::prune, visitor);
  }

  /** The same, where a filter decides in place of the rule. */
  void walk(int[] all, Filter filter, Visitor visitor) {
    double[] nearest = new double[all.length];
    double[] farthest = new double[all.length];
    Pruning pruning =
        (node, parents, count, kept) -> {
          for (int c = 0; c < count; c++) {
            nearest[c] = leastReduced(node, parents[c]);
            farthest[c] = greatestReduced(node, parents[c]);
          }
          return filter.keep(parents, count, nearest, farthest, kept);
        };
    walk(0, all, all.length, pruning, visitor);
  }

  /** Writes those of a parent's sites that matter to a node, and returns their number. */
  private interface Pruning {
    int prune(int node, int[] parents, int parentCount, int[] kept);
  }

  private void walk(int node, int[] parents, int parentCount, Pruning pruning, Visitor visitor) {
    int[] candidates = parents;
    int count = parentCount;
    if (parentCount > 1 && metric.growsAlongAxes()) {
      candidates = new int[parentCount];
      count = pruning.prune(node, parents, parentCount, candidates);
    }
    if (block.secondChild(node) == 0 && !metric.growsAlongAxes()) {
      candidates =
          metric.sitesFor(block.columns(), block.from(node), block.to(node), sites, parents);
      visitor.leaf(node, candidates, candidates.length);
    } else if (block.secondChild(node) == 0) {
      visitor.leaf(node, candidates, count);
    } else {
      walk(node + 1, candidates, count, pruning, visitor);
      walk(block.secondChild(node), candidates, count, pruning, visitor);
    }
  }

  private int prune(int node, int[] parents, int parentCount, int[] kept) {
    int best = parents[0];
    double guaranteed = Double.POSITIVE_INFINITY;
    for (int c = 0; c < parentCount; c++) {
      double worst = rule.score(parents[c], greatestReduced(node, parents[c]));
      if (worst < guaranteed) {
        guaranteed = worst;
        best = parents[c];
      }
    }
    double limit = rule.limit(guaranteed) * MARGIN;
    boolean bisectors = rule.equals(NEAREST) && metric.isChord();
    int count = 0;
    for (int c = 0; c < parentCount; c++) {
      int site = parents[c];
      boolean beaten =
          bisectors
              ? isBehindBisector(node, site, best, guaranteed)
              : rule.score(site, leastReduced(node, site)) > limit;
      if (!beaten) {
        kept[count++] = site;
      }
    }
    return count;
  }

  private int pruneByTiers(int node, int[] parents, int parentCount, int[] kept) {
    long[] order = new long[parentCount];
    Arrays.setAll(order, c -> (long) rule.tiers()[parents[c]] << Integer.SIZE | c);
    Arrays.sort(order);
    double[] limits = new double[parentCount];
    double guaranteed = Double.POSITIVE_INFINITY;
    for (int from = 0, to = 0; from < parentCount; from = to) {
      for (; to < parentCount && order[to] >> Integer.SIZE == order[from] >> Integer.SIZE; to++) {
        int site = parents[(int) order[to]];
        guaranteed = Math.min(guaranteed, rule.score(site, greatestReduced(node, site)));
      }
      for (int at = from; at < to; at++) {
        limits[(int) order[at]] = rule.limit(guaranteed) * MARGIN;
      }
    }
    int count = 0;
    for (int c = 0; c < parentCount; c++) {
      if (rule.score(parents[c], leastReduced(node, parents[c])) <= limits[c]) {
        kept[count++] = parents[c];
      }
    }
    return count;
  }

  /** Whether even the corner that most favours a site is nearer to the best site. */
  private boolean isBehindBisector(int node, int site, int best, double scale) {
    for (int axis = 0; axis < corner.length; axis++) {
      boolean up = sites[site * corner.length + axis] > sites[best * corner.length + axis];
      corner[axis] = up ? block.high(node, axis) : block.low(node, axis);
    }
    return metric.reducedDistance(corner, 0, sites, site)
        > metric.reducedDistance(corner, 0, sites, best) + scale * (MARGIN - 1);
  }

  /** The reduced distance from a site to the nearest point of a box. */
  private double leastReduced(int node, int site) {
    block.nearestInBox(node, sites, site, corner);
    return metric.reducedDistance(corner, 0, sites, site);
  }

  /** The reduced distance from a site to the farthest corner of a box. */
  private double greatestReduced(int node, int site) {
    for (int axis = 0; axis < corner.length; axis++) {
      double value = sites[site * corner.length + axis];
      double low = block.low(node, axis);
      double high = block.high(node, axis);
      corner[axis] = value - low > high - value ? low : high;
    }
    return metric.reducedDistance(corner, 0, sites, site);
  }
}
