package org.varignon.problem;

import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.LocalBlocks;
import org.varignon.summary.Summary;

/** The site of every cell of a summary, and the reduced distance to it. */
public record CellAssignment(int[] sites, double[] reducedDistances) {
  /** Assigns the cells by their centroids. */
  public static CellAssignment of(Summary summary, Assignment assignment) {
    return of(summary.asBlocks(assignment.model().metric()), summary.size(), assignment);
  }

  /** Assigns any points, given in working coordinates. */
  public static CellAssignment of(double[] points, Assignment assignment) {
    int size = assignment.model().count(points);
    return of(
        LocalBlocks.of(points, new double[size], assignment.model().dimension()), size, assignment);
  }

  /** Assigns cells that {@link Summary#asBlocks} has already packed. */
  public static CellAssignment of(LocalBlocks cells, int size, Assignment assignment) {
    CellAssignment assigned = new CellAssignment(new int[size], new double[size]);
    for (Block block : cells.blocks()) {
      assignment.forEachLeaf(
          block,
          leaf -> {
            for (int i = 0; i < leaf.size(); i++) {
              assigned.sites[(int) leaf.rowKey(i)] = leaf.site(i);
              assigned.reducedDistances[(int) leaf.rowKey(i)] = leaf.reducedDistance(i);
            }
          });
    }
    return assigned;
  }
}
