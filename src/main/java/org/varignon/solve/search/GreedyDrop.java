package org.varignon.solve.search;

import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.numeric.KdTree;
import org.varignon.numeric.Ranking;
import org.varignon.problem.Problem;
import org.varignon.summary.Summary;

/**
 * The greedy drop heuristic (Feldman, Lehrer and Ray 1966). It closes sites one by one, each time
 * the one whose cells lose least by going to the next nearest.
 */
public final class GreedyDrop {
  private GreedyDrop() {}

  /** Keeps {@code k} of the sites, the first {@code existingCount} among them. */
  public static double[] to(Problem problem, double[] sites, int k, int existingCount) {
    CostModel model = problem.model();
    Summary cells = problem.summary().atMost(Math.max(2000, 20 * model.count(sites)));
    double[] places = cells.places(model.metric());
    double most = problem.flows().unservedCost();
    double[] kept = sites;
    while (model.count(kept) > k) {
      int count = model.count(kept);
      KdTree tree = new KdTree(kept, model.dimension());
      double[] losses = new double[count];
      for (int cell = 0; cell < cells.size(); cell++) {
        int[] nearest = tree.nearest(places, cell, 2);
        losses[nearest[0]] +=
            cells.weights()[cell]
                * (Math.min(
                        most,
                        model.cost(model.metric().reducedDistance(places, cell, kept, nearest[1])))
                    - Math.min(
                        most,
                        model.cost(
                            model.metric().reducedDistance(places, cell, kept, nearest[0]))));
      }
      // To save time, close a tenth of the surplus sites at once.
      IntStream surviving =
          Ranking.by(IntStream.range(existingCount, count), site -> losses[site])
              .skip(1 + (count - k) / 10)
              .sorted();
      kept =
          model.pick(
              kept, IntStream.concat(IntStream.range(0, existingCount), surviving).toArray());
    }
    return kept;
  }
}
