package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.problem.SiteCount;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.SupplierTerms;
import org.varignon.run.Budget;

/** A generalised assignment problem, in which each group may use a few of some fixed sites. */
public final class FixedSites {

  /** With more sites than this, an enumeration would seldom reach any assignment. */
  private static final int ENUMERATED_SITES = 16;

  static final int FEW_GROUPS = 5000;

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
    this(demand, terms, sites, distances, distances, meanTrip);
  }

  /**
   * The same, where a unit of demand has other costs on those trips than their lengths. The mean
   * trip is then a cost.
   */
  public FixedSites(
      Demand demand,
      SiteTerms[] terms,
      int[][] sites,
      double[][] distances,
      double[][] costs,
      double meanTrip) {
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
            demand.charge(
                weight * (costs[group][option] + terms[site].surcharge()) / unit, distance);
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
    return improve(table, starts, budget);
  }

  /** The linear program in which groups may be shared, ready to be solved from some prices. */
  public Transport transport(Transport.Prices start) {
    return new Transport(table, table.places(), start);
  }

  /**
   * The best whole assignment found from the optimum of that program, and from some other starts.
   */
  public DiscretePlan round(Transport relaxed, List<int[]> others, Budget budget) {
    return SupplyPools.round(
        relaxed,
        others,
        budget,
        (own, start) ->
            improve(
                own, Stream.concat(Stream.of(start.slots()), others.stream()).toList(), budget));
  }

  /** The prices of the best choice of suppliers found; infinite for those that it does not use. */
  public double[] chooseSuppliers(Budget budget) {
    DiscretePlan all = DiscretePlan.unassigned(table.places());
    return FlowChain.run(
            table, all, new double[0], FlowChain.work(table, table.size(), budget), budget)
        .get(0)
        .supplierPrices();
  }

  /** The same, for sites with these terms that need given amounts of each product, site by site. */
  public static double[] supplierPrices(
      SupplierTerms suppliers, SiteTerms[] terms, double[] demands, Budget budget) {
    int products = suppliers.productCount();
    Demand demand =
        new Demand(demands, demands, demands, false, new double[0], new double[0], Switching.NONE)
            .with(
                Supplies.of(
                    suppliers,
                    IntStream.range(0, demands.length).map(at -> at % products).toArray(),
                    demands,
                    new double[0],
                    true));
    SiteTerms[] unlimited =
        Arrays.stream(terms)
            .map(own -> own.holding(Double.POSITIVE_INFINITY, 0))
            .toArray(SiteTerms[]::new);
    double mean = Arrays.stream(terms).mapToDouble(SiteTerms::surcharge).average().orElseThrow();
    return new FixedSites(
            demand,
            unlimited,
            IntStream.range(0, demands.length)
                .mapToObj(at -> new int[] {at / products})
                .toArray(int[][]::new),
            new double[demands.length][1],
            mean > 0 ? mean : 1)
        .chooseSuppliers(budget);
  }

  private static DiscretePlan improve(CostTable table, List<int[]> starts, Budget budget) {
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
