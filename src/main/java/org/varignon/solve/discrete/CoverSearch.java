package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.numeric.IntList;
import org.varignon.problem.Sites;
import org.varignon.run.Budget;
import org.varignon.run.Meter;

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

  private CoverSearch(CostTable table, int[] open, SplittableRandom random) {
    this.table = table;
    this.random = random;
    plan = new Interchange(table, open);
    IntList[] lists =
        Stream.generate(IntList::new).limit(table.fallbacks().length).toArray(IntList[]::new);
    for (int column = 0; column < table.size(); column++) {
      for (int group : table.column(column).groups()) {
        lists[group].add(column);
      }
    }
    options = Arrays.stream(lists).map(IntList::toArray).toArray(int[][]::new);
    uncovered = IntStream.range(0, options.length).filter(group -> !plan.serves(group)).toArray();
  }

  /** The sites that a search ended on, whether they cover every group, and its work. */
  public record Result(Sites sites, boolean covers, double work) {}

  /** Searches from some places, with about this much work. The groups must all weigh 1. */
  public static Result from(DiscreteProblem problem, int[] given, double work, Budget budget) {
    SplittableRandom random = new SplittableRandom(budget.seed());
    int[] open = DiscreteSeeding.of(problem, given, problem.count().k(), random);
    PlacePool pool = new PlacePool(problem, open.length, DiscreteSearch.ENTRIES / 10);
    return TripLister.covered(problem, pool.first(open, pool.size(), random), budget)
        .map(
            table -> new CoverSearch(table, open, random).run(problem.places(), budget.meter(work)))
        .orElseGet(() -> new Result(problem.places().sites(open), false, work));
  }

  private Result run(SitePlaces places, Meter meter) {
    boolean possible = Arrays.stream(options).allMatch(columns -> columns.length > 0);
    for (int step = 0;
        possible && uncovered.length > 0 && meter.allows(plan.work() + 200.0 * step);
        step++) {
      swapFor(uncovered[random.nextInt(uncovered.length)]);
      Arrays.stream(uncovered).forEach(plan::raisePenalty);
    }
    return new Result(
        places.sites(plan.plan()),
        uncovered.length == 0,
        plan.work() + 10.0 * table.entries() + (double) table.size() * options.length);
  }

  /** Makes the best swap that covers a group. The two columns of the last swap are tabu. */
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
          IntStream.concat(Arrays.stream(uncovered), Arrays.stream(table.column(left).groups()))
              .filter(other -> !plan.serves(other))
              .toArray();
    }
  }
}
