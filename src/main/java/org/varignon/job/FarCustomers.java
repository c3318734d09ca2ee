package org.varignon.job;

import java.io.Serializable;
import java.util.function.Consumer;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Leaf;
import org.varignon.kernel.LeafPass;
import org.varignon.kernel.LeafPass.Both;

/**
 * The customers whose trips are too long, or who have none: how many there are, and the worst of
 * them.
 */
final class FarCustomers implements Serializable {
  private static final long serialVersionUID = 1L;

  long count;
  long row = Long.MAX_VALUE;
  double distance;

  private void add(long more, long worstRow, double worst) {
    count += more;
    if (worst > distance || (worst == distance && worstRow < row)) {
      row = worstRow;
      distance = worst;
    }
  }

  /** Finds those whose trips are longer than a limit, and those who have no trip. */
  record Search(Assignment assignment, double limit)
      implements LeafPass<Both<FarCustomers, FarCustomers>> {
    @Override
    public Both<FarCustomers, FarCustomers> empty() {
      return new Both<>(new FarCustomers(), new FarCustomers());
    }

    @Override
    public void add(Block block, Both<FarCustomers, FarCustomers> found) {
      assignment.forEachLeaf(block, visitor(block, found));
    }

    @Override
    public Consumer<Leaf> visitor(Block block, Both<FarCustomers, FarCustomers> found) {
      Metric metric = assignment.model().metric();
      if (Double.isInfinite(limit)
          && metric.isTrip(Double.MAX_VALUE)
          && !assignment.flows().applies()) {
        return leaf -> {};
      }
      return leaf -> {
        for (int i = 0; i < leaf.size(); i++) {
          double distance = metric.distance(leaf.reducedDistance(i));
          if (!metric.isTrip(distance) || leaf.share(i) == 0) {
            found.second().add(1, leaf.rowKey(i), distance);
          } else if (distance > limit) {
            found.first().add(1, leaf.rowKey(i), distance);
          }
        }
      };
    }

    @Override
    public void merge(
        Both<FarCustomers, FarCustomers> earlier, Both<FarCustomers, FarCustomers> later) {
      earlier.first().add(later.first().count, later.first().row, later.first().distance);
      earlier.second().add(later.second().count, later.second().row, later.second().distance);
    }
  }
}
