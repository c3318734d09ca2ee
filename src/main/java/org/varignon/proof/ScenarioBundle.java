package org.varignon.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.ScenarioBlocks;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Ranking;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Scenario;
import org.varignon.summary.Summariser;
import org.varignon.summary.Summary;

/**
 * Some scenarios that the bound takes as one, so that limits on load hold only for their weighed
 * sum. That is a relaxation, and it loses little if the sites' prices are alike in them all.
 *
 * @param summary their customers, each weighed by its scenario's factor
 * @param exact whether they were few enough to list
 * @param factor the sum of those factors
 * @param plan with their mean prices
 */
record ScenarioBundle(Summary summary, boolean exact, double factor, DualPlan plan) {
  /** The work grows with the sites times the bundles, so those are from 3 to 12. */
  private static final int LEAST = 3;

  private static final int MOST = 12;
  private static final int SITES_IN_ALL = 1200;

  /** The bundles of an instance. It has just one unless limits on load set scenarios apart. */
  static List<ScenarioBundle> of(Instance instance, CheckedPlan solution, DualTerms terms) {
    List<List<Scenario>> sets =
        terms.places().limitLoads() && !TiledBound.suits(terms, instance.problem())
            ? alike(instance, solution)
            : List.of();
    if (sets.size() > 1) {
      return sets.stream().map(some -> of(instance, solution, some)).toList();
    }
    Summary all = instance.problem().summary();
    return List.of(
        new ScenarioBundle(
            inClasses(instance, all),
            all.isExact(),
            instance.scenarios().totalFactor(),
            terms.plan()));
  }

  private static ScenarioBundle of(Instance instance, CheckedPlan solution, List<Scenario> some) {
    double factor = some.stream().mapToDouble(Scenario::factor).sum();
    boolean alone = some.size() == 1;
    Summary own = alone ? some.get(0).summary() : summarise(instance, some, solution.siteCount());
    return new ScenarioBundle(
        inClasses(instance, own).times(alone ? factor : 1),
        own.isExact(),
        factor,
        DualPlan.of(instance, solution, some));
  }

  /** Capacities need cells that do not hide the customers' loads. */
  private static Summary inClasses(Instance instance, Summary summary) {
    return summary.classes().filter(classes -> instance.limits().hasCapacity()).orElse(summary);
  }

  private static Summary summarise(Instance instance, List<Scenario> some, int k) {
    // The instance's customers are already weighed.
    Blocks blocks =
        new ScenarioBlocks(
            instance.problem().blocks(),
            some.stream().collect(Collectors.toMap(Scenario::name, one -> 1.0)),
            some.stream().mapToLong(one -> one.totals().customers()).sum());
    int cells = Summariser.cellsFor(k, instance.budget().effort());
    return instance.ground().summarise(blocks, instance.ground().totals(blocks, cells), cells);
  }

  /**
   * Sets of scenarios with like prices. The one whose prices are farthest from those of its set's
   * first starts the next set (Gonzalez 1985), until they are enough or no prices differ.
   */
  private static List<List<Scenario>> alike(Instance instance, CheckedPlan solution) {
    List<Scenario> all = instance.scenarios().all();
    double affordable = Math.max(LEAST, Math.min(MOST, SITES_IN_ALL / solution.siteCount()));
    int most = (int) (affordable * Math.sqrt(Math.max(1, instance.budget().effort())));
    // Few customers are quick anyway, and the prices of a plan that fails say little.
    if (all.size() <= most && (instance.problem().isSmall() || !solution.isFeasible())) {
      return all.stream().map(List::of).toList();
    }
    List<double[]> prices =
        all.stream().map(one -> DualPlan.of(instance, solution, List.of(one)).prices()).toList();
    int[] firsts = new int[all.size()];
    double[] losses = DoubleArrays.tabulate(all.size(), at -> Double.POSITIVE_INFINITY);
    for (int sets = 0; sets < Math.min(most, all.size()); sets++) {
      int first =
          Ranking.by(IntStream.range(0, all.size()), at -> -losses[at]).findFirst().orElseThrow();
      for (int at = 0; at < all.size(); at++) {
        double loss = all.get(at).factor() * squaredDistance(prices.get(at), prices.get(first));
        firsts[at] = loss < losses[at] ? first : firsts[at];
        losses[at] = Math.min(loss, losses[at]);
      }
    }
    Map<Integer, List<Scenario>> sets = new TreeMap<>();
    for (int at = 0; at < all.size(); at++) {
      sets.computeIfAbsent(firsts[at], first -> new ArrayList<>()).add(all.get(at));
    }
    return List.copyOf(sets.values());
  }

  private static double squaredDistance(double[] one, double[] other) {
    return DoubleArrays.sum(one.length, at -> (one[at] - other[at]) * (one[at] - other[at]));
  }

  /** The same on at most this many cells. */
  ScenarioBundle atMost(int cells) {
    return new ScenarioBundle(summary.atMost(cells), exact, factor, plan);
  }
}
