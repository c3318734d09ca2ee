package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.numeric.IntList;
import org.varignon.run.Budget;

/**
 * Seeks K places that cover every group of a {@linkplain DiscreteProblem#covering problem of
 * covering}. Each step makes the best swap that covers some group which was left out, and those
 * that are still left out then count for more, as in the vertex weighting of Zhang, Lü, Su, Li,
 * Fang and Ma (2020).
 */
public final class CoverSearch {
  private final CostTable table;
  private final Interchange plan;
  private final SplittableRandom random;

  /** For each group, the columns that cover it. */
  private final int[][] options;

  private int[] uncovered;
  private int left = -1;

  /** Starts from some places, which it makes up to {@code k}. The groups must all weigh 1. */
  public CoverSearch(DiscreteProblem problem, int[] given, int k, SplittableRandom random) {
    this.random = random;
    int[] open = DiscreteSeeding.of(problem, given, k, random);
    PlacePool pool = new PlacePool(problem, k, DiscreteSearch.ENTRIES / 10);
    table = table(problem, pool.first(open, pool.size(), random));
    plan = new Interchange(table, table.columnsOf(open));
    IntList[] lists =
        Stream.generate(IntList::new).limit(problem.groups().length).toArray(IntList[]::new);
    for (int column = 0; column < table.size(); column++) {
      for (int group : table.groups()[column]) {
        lists[group].add(column);
      }
    }
    options = Arrays.stream(lists).map(IntList::toArray).toArray(int[][]::new);
    uncovered = IntStream.range(0, options.length).filter(group -> !plan.serves(group)).toArray();
  }

  /** The groups that each of some places covers. */
  static CostTable table(DiscreteProblem problem, int[] places) {
    return TripLister.table(
        problem, places, new double[problem.groups().length], problem.demand().total());
  }

  /** The places reached, which cover all groups if {@link #run} says so. */
  public int[] open() {
    return table.placesOf(plan.plan());
  }

  /** About how many entries have been visited. */
  public long work() {
    return plan.work() + 10 * table.entries() + (long) table.size() * options.length;
  }

  /** Searches until all are covered, or the work is done or the deadline past, and says which. */
  public boolean run(double work, Budget deadline) {
    boolean possible = Arrays.stream(options).allMatch(columns -> columns.length > 0);
    for (int step = 0;
        possible
            && uncovered.length > 0
            && plan.work() + 200L * step < work
            && (step % 64 > 0 || !deadline.isLate());
        step++) {
      swapFor(uncovered[random.nextInt(uncovered.length)]);
      Arrays.stream(uncovered).forEach(plan::raisePenalty);
    }
    return uncovered.length == 0;
  }

  /** The column that left last does not come straight back, nor does the one that came leave. */
  private void swapFor(int group) {
    int best = -1;
    int ties = 0;
    double least = Double.MAX_VALUE;
    for (int column : options[group]) {
      double change =
          column == left && options[group].length > 1
              ? Double.POSITIVE_INFINITY
              : plan.price(column);
      ties = change < least ? 1 : change == least ? ties + 1 : ties;
      best = change < least || (change == least && random.nextInt(ties) == 0) ? column : best;
      least = Math.min(least, change);
    }
    if (best >= 0) {
      plan.price(best);
      left = plan.swapIn(best);
      plan.pin();
      uncovered =
          IntStream.concat(Arrays.stream(uncovered), Arrays.stream(table.groups()[left]))
              .filter(other -> !plan.serves(other))
              .toArray();
    }
  }
}
