package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.varignon.problem.SiteCount;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;

/** A generalised assignment problem, in which each group may use a few of some fixed sites. */
public final class FixedSites {

  /** With more sites than this, an enumeration would seldom reach any assignment. */
  private static final int ENUMERATED_SITES = 16;

  private static final int FEW_GROUPS = 5000;

  private final CostTable table;

  /**
   * Lists the trips. A group's segment is the number of its own site.
   *
   * @param sites those that each group may use
   * @param distances the lengths of those trips
   * @param meanTrip about the mean length of a plan's trips, and above 0
   */
  public FixedSites(
      Demand demand, SiteTerms[] terms, int[][] sites, double[][] distances, double meanTrip) {
    double unit = CostTable.unitFor(meanTrip * demand.total(), sites.length);
    int[] counts = new int[terms.length];
    Arrays.stream(sites).flatMapToInt(Arrays::stream).forEach(site -> counts[site]++);
    int[][] groups = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    float[][] charges = Arrays.stream(counts).mapToObj(float[]::new).toArray(float[][]::new);
    Arrays.fill(counts, 0);
    for (int group = 0; group < sites.length; group++) {
      for (int option = 0; option < sites[group].length; option++) {
        int site = sites[group][option];
        groups[site][counts[site]] = group;
        double distance = distances[group][option];
        double weight = demand.weights()[group];
        float charge =
            demand.charge(weight * (distance + terms[site].surcharge()) / unit, distance);
        charges[site][counts[site]++] =
            demand.switching().switches(group, site)
                ? demand.switched(charge, weight * demand.switching().cost() / unit)
                : charge;
      }
    }
    BitSet complete = new BitSet();
    complete.set(0, sites.length);
    CostTable.Column[] columns = new CostTable.Column[terms.length];
    Arrays.setAll(columns, at -> new CostTable.Column(at, at, terms[at], groups[at], charges[at]));
    table =
        new CostTable(
            columns,
            new float[sites.length],
            complete,
            unit,
            demand,
            SiteCount.exactly(terms.length),
            SiteChanges.NONE);
  }

  CostTable table() {
    return table;
  }

  /**
   * The best assignment found from the best of some starts, which give each group's site.
   *
   * @param budget its effort is a multiple of that of a search in which sites move too
   */
  public DiscretePlan improve(List<int[]> starts, Budget budget) {
    // Among many groups, a descent to a tight limit on switching could outlast any deadline.
    boolean cut = table.demand().limitsSwitching() && table.fallbacks().length > FEW_GROUPS;
    DiscretePlan best =
        starts.parallelStream()
            .map(
                slots ->
                    AllocationChain.run(
                        table,
                        new DiscretePlan(table.places(), slots, 0, 0, 0),
                        0,
                        cut ? budget : budget.withoutDeadline()))
            .min(DiscretePlan.BEST_FIRST)
            .orElseThrow();
    double work =
        budget.isLate()
            ? 0
            : budget.effort() * AllocationChain.work(table.fallbacks().length, table.size());
    best = work == 0 ? best : AllocationChain.run(table, best, work, budget);
    best = best.isFeasible() ? best : StrategicOscillation.run(table, best, work, budget);
    return best.isFeasible() && table.size() <= ENUMERATED_SITES
        ? AssignmentEnumeration.below(best.cost() / table.unit(), table, best, 10 * work, budget)
            .plan()
        : best;
  }
}
