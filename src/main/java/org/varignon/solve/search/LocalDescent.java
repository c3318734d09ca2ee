package org.varignon.solve.search;

import static org.varignon.solve.search.SearchSchedule.TUNING;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.varignon.numeric.SparseSet;

/**
 * Cooper's (1964) alternation of assignment and location, on the sites that a move disturbs and on
 * no others. The triangle inequality spares most distances, as in Elkan (2003).
 */
final class LocalDescent {

  private final Clusters clusters;
  private final SearchCells cells;
  private final Neighbours neighbours;
  private final LocationStep locationStep;
  private final SparseSet moved;
  private final SparseSet changed;

  /** Sites that stood still, but may lose cells to one that moved. */
  private final SparseSet exposed;

  private final SparseSet around;
  private final int[] rivals;
  private final double[] halfwayReduced;

  LocalDescent(Clusters clusters, Neighbours neighbours, LocationStep locationStep) {
    this.clusters = clusters;
    this.neighbours = neighbours;
    this.locationStep = locationStep;
    cells = clusters.cells;
    int k = clusters.count();
    moved = new SparseSet(k);
    changed = new SparseSet(k);
    exposed = new SparseSet(k);
    around = new SparseSet(k);
    rivals = new int[k];
    halfwayReduced = new double[k];
  }

  /** Assigns every cell exactly, and descends to a local optimum. */
  void descendAll(double precision) {
    Arrays.fill(clusters.sizes, 0);
    IntStream.range(0, clusters.count()).forEach(clusters::reprice);
    for (int cell = 0; cell < cells.size(); cell++) {
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int site = 0; site < clusters.count(); site++) {
        double score = clusters.score(site, cells.reducedDistance(cell, clusters.sites, site));
        if (score < least) {
          least = score;
          nearest = site;
        }
      }
      clusters.add(nearest, cell, cells.reducedDistance(cell, clusters.sites, nearest));
    }
    clusters.work += (long) cells.size() * clusters.count();
    neighbours.rebuildAll();
    moved.clear();
    changed.clear();
    IntStream.range(0, clusters.count()).forEach(changed::add);
    descend(Double.POSITIVE_INFINITY, precision);
    neighbours.endMove(true);
    clusters.commit();
  }

  /**
   * Makes a move and descends from it. The result is kept if it raises the cost by less than {@code
   * threshold}, and {@code onKeep} is then called with each site that changed.
   *
   * @return the change in cost; 0 if the move was rolled back
   */
  double tryMove(
      RelocationMoves.Move move, double threshold, double precision, IntConsumer onKeep) {
    int site = move.site();
    moved.clear();
    changed.clear();
    clusters.touch(site);
    cells.model().copy(move.target(), 0, clusters.sites, site);
    clusters.reprice(site);
    // Its cells may go to its old neighbours, which it is about to lose.
    int count = 0;
    for (int other : neighbours.of(site)) {
      count = addRivalIfNear(site, other, count, Double.POSITIVE_INFINITY);
    }
    reassignCells(site, count);
    neighbours.beginMove(site, move.host());
    moved.add(site);
    changed.add(site);
    double change = descend(threshold, precision);
    boolean kept = change < threshold;
    neighbours.endMove(kept);
    if (!kept) {
      clusters.rollBack();
      return 0;
    }
    for (int t = 0; t < clusters.touched.size(); t++) {
      onKeep.accept(clusters.touched.get(t));
    }
    clusters.commit();
    return change;
  }

  private double descend(double threshold, double precision) {
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      reassign();
      for (int i = 0; i < changed.size(); i++) {
        locationStep.measure(changed.get(i));
      }
      double change = clusters.change();
      double excess = change - threshold;
      if (round == TUNING.maxRounds() || excess > TUNING.patience() * (previous - change)) {
        return change;
      }
      previous = change;
      moved.clear();
      double floor = TUNING.negligible() * Math.max(0, excess);
      for (int i = 0; i < changed.size(); i++) {
        int site = changed.get(i);
        if (locationStep.step(site, Math.max(floor, precision * clusters.costs[site])) > 0) {
          clusters.reprice(site);
          moved.add(site);
        }
      }
      if (moved.size() == 0) {
        return change;
      }
      changed.clear();
    }
  }

  /** Offers cells to their neighbouring sites, wherever either side has moved. */
  private void reassign() {
    exposed.clear();
    for (int i = 0; i < moved.size(); i++) {
      int site = moved.get(i);
      changed.add(site);
      neighbours.collect(site, around);
      int count = 0;
      for (int a = 0; a < around.size(); a++) {
        int other = around.get(a);
        double halfway = clusters.halfway(site, other);
        if ((clusters.siteCosts.surcharge() ? clusters.halfway(other, site) : halfway)
                < clusters.farthest[other]
            && !moved.contains(other)) {
          exposed.add(other);
        }
        // The distance to its own farthest cell is out of date by one step.
        count = halfway < 2 * clusters.farthest[site] ? addRival(other, halfway, count) : count;
      }
      clusters.work += 3L * around.size();
      reassignCells(site, count);
    }
    for (int i = 0; i < exposed.size(); i++) {
      int site = exposed.get(i);
      neighbours.collect(site, around);
      int count = 0;
      for (int a = 0; a < around.size(); a++) {
        if (moved.contains(around.get(a))) {
          count = addRivalIfNear(site, around.get(a), count, clusters.farthest[site]);
        }
      }
      clusters.work += 2L * around.size();
      reassignCells(site, count);
    }
  }

  /** Lists a rival if it could take a cell that is up to {@code farthest} from the site. */
  private int addRivalIfNear(int site, int rival, int count, double farthest) {
    double halfway = clusters.halfway(site, rival);
    return halfway < farthest ? addRival(rival, halfway, count) : count;
  }

  /** Keeps the rivals in order of their halfway distances, and returns their new number. */
  private int addRival(int rival, double halfway, int count) {
    int at = count;
    for (; at > 0 && halfwayReduced[at - 1] > halfway; at--) {
      halfwayReduced[at] = halfwayReduced[at - 1];
      rivals[at] = rivals[at - 1];
    }
    halfwayReduced[at] = halfway;
    rivals[at] = rival;
    return count + 1;
  }

  /** Hands a site's cells to nearer rivals. A cell less than halfway to a rival needs no test. */
  private void reassignCells(int site, int count) {
    int[] members = clusters.members[site];
    double[] sites = clusters.sites;
    int tests = 0;
    for (int m = count == 0 ? -1 : clusters.sizes[site] - 1; m >= 0; m--) {
      int cell = members[m];
      double own = cells.reducedDistance(cell, sites, site);
      double least = halfwayReduced[0] < own ? clusters.score(site, own) : 0;
      double nearest = own;
      int best = site;
      int r = 0;
      for (; r < count && halfwayReduced[r] < own; r++) {
        double reduced = cells.reducedDistance(cell, sites, rivals[r]);
        double score = clusters.score(rivals[r], reduced);
        if (score < least) {
          least = score;
          nearest = reduced;
          best = rivals[r];
        }
      }
      tests += r + 1;
      if (best != site) {
        clusters.touch(site);
        members[m] = members[--clusters.sizes[site]];
        clusters.add(best, cell, nearest);
        changed.add(site);
        changed.add(best);
      }
    }
    clusters.work += tests;
  }
}
