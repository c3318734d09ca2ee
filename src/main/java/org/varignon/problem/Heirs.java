package org.varignon.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.numeric.KdTree;

/** Pairs old sites with new ones, the closest pairs first. */
public final class Heirs {
  private record Pair(int elder, int site, double reduced) {}

  private Heirs() {}

  /** For each elder, the one of some sites that takes its place, or -1 if there are too few. */
  public static int[] of(CostModel costs, double[] elders, double[] sites, int[] eligible) {
    // A route between every two sites would take long, and a matrix has none.
    CostModel model = costs.plain();
    int[] heirs = new int[model.count(elders)];
    Arrays.fill(heirs, -1);
    BitSet matched = new BitSet();
    while (true) {
      int[] orphans = IntStream.range(0, heirs.length).filter(elder -> heirs[elder] < 0).toArray();
      int[] free = Arrays.stream(eligible).filter(site -> !matched.get(site)).toArray();
      if (orphans.length == 0 || free.length == 0) {
        return heirs;
      }
      KdTree tree = new KdTree(model.pick(sites, free), model.dimension());
      List<Pair> pairs = new ArrayList<>();
      for (int elder : orphans) {
        for (int near : tree.nearest(elders, elder, 16)) {
          pairs.add(
              new Pair(
                  elder,
                  free[near],
                  model.metric().reducedDistance(elders, elder, sites, free[near])));
        }
      }
      pairs.sort(
          Comparator.comparingDouble(Pair::reduced)
              .thenComparingInt(Pair::elder)
              .thenComparingInt(Pair::site));
      for (Pair pair : pairs) {
        if (heirs[pair.elder] < 0 && !matched.get(pair.site)) {
          heirs[pair.elder] = pair.site;
          matched.set(pair.site);
        }
      }
    }
  }
}
