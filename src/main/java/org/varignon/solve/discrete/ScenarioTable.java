package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.SiteTerms;
import org.varignon.solve.discrete.CostTable.Column;

/**
 * The part of a table that is one scenario's. It has the same columns, with its share of their
 * fixed costs, so that costs and gains add up over the scenarios. A single demand is its own part.
 *
 * <p>The multipliers of the whole are one for each group, and then for each scenario in turn those
 * of its service levels and its suppliers.
 *
 * @param demand that of its groups
 * @param first its first group in the whole
 * @param firstLimit where the multipliers of its service levels and suppliers start
 */
record ScenarioTable(CostTable table, double demand, int first, int firstLimit) {
  private ScenarioTable(CostTable table, int first, int firstLimit) {
    this(table, table.demand().total(), first, firstLimit);
  }

  /** The parts of a table. */
  static List<ScenarioTable> of(CostTable whole) {
    ScenarioRanges ranges = whole.demand().scenarios();
    int groups = whole.fallbacks().length;
    if (ranges.count() == 0) {
      return List.of(new ScenarioTable(whole, 0, groups));
    }
    int[] scenarios = new int[groups];
    IntStream.range(0, ranges.count())
        .forEach(at -> Arrays.fill(scenarios, ranges.starts()[at], ranges.end(at), at));
    List<Column[]> cut =
        Arrays.stream(whole.columns()).map(column -> cut(column, scenarios, ranges)).toList();
    return IntStream.range(0, ranges.count())
        .mapToObj(
            at -> {
              int first = ranges.starts()[at];
              CostTable own =
                  new CostTable(
                      cut.stream().map(parts -> parts[at]).toArray(Column[]::new),
                      Arrays.copyOfRange(whole.fallbacks(), first, ranges.end(at)),
                      whole.complete().get(first, ranges.end(at)),
                      whole.unit(),
                      ranges.demandOf(at, whole.demand()),
                      whole.count(),
                      new SiteChanges(
                          ranges.shares()[at] * whole.changes().baseCost(),
                          whole.changes().allowed()));
              return new ScenarioTable(own, first, groups + at * limitsOf(whole));
            })
        .toList();
  }

  private static Column[] cut(Column column, int[] scenarios, ScenarioRanges ranges) {
    int[] sizes = new int[ranges.count()];
    for (int group : column.groups()) {
      sizes[scenarios[group]]++;
    }
    Column[] parts = new Column[sizes.length];
    SiteTerms terms = column.terms();
    Arrays.setAll(
        parts,
        at ->
            new Column(
                column.place(),
                column.owner(),
                terms.withFixedCostRaised((ranges.shares()[at] - 1) * terms.fixedCost()),
                new int[sizes[at]],
                new float[sizes[at]]));
    for (int entry = column.groups().length - 1; entry >= 0; entry--) {
      int scenario = scenarios[column.groups()[entry]];
      int at = --sizes[scenario];
      parts[scenario].groups()[at] = column.groups()[entry] - ranges.starts()[scenario];
      parts[scenario].charges()[at] = column.charges()[entry];
    }
    return parts;
  }

  private static int limitsOf(CostTable table) {
    return table.demand().bands() + table.demand().supplies().count();
  }

  /** How many multipliers a whole table has. */
  static int multiplierCount(CostTable whole) {
    return whole.fallbacks().length + whole.demand().scenarioCount() * limitsOf(whole);
  }

  /** The number of its groups. */
  int groups() {
    return table.fallbacks().length;
  }

  /** Its own multipliers among those of the whole. */
  double[] multipliersIn(double[] all) {
    int count = groups() + limitsOf(table);
    if (count == all.length) {
      return all;
    }
    double[] own = Arrays.copyOfRange(all, first, first + count);
    System.arraycopy(all, firstLimit, own, groups(), count - groups());
    return own;
  }

  /**
   * One plan from that of each part, on the same places. A supplier that any of them uses is paid
   * for in all.
   */
  static DiscretePlan joined(List<ScenarioTable> parts, List<DiscretePlan> plans) {
    if (plans.size() == 1) {
      return plans.get(0);
    }
    double[] prices =
        DoubleArrays.tabulate(
            plans.get(0).supplierPrices().length,
            at ->
                plans.stream()
                    .mapToDouble(plan -> plan.supplierPrices()[at])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.POSITIVE_INFINITY));
    double cost = 0;
    for (int part = 0; part < parts.size(); part++) {
      double[] own = plans.get(part).supplierPrices();
      double[] fixed = parts.get(part).table.demand().supplies().terms().fixedCosts();
      cost +=
          plans.get(part).cost()
              + DoubleArrays.sum(
                  prices.length,
                  at -> Double.isInfinite(own[at]) && Double.isFinite(prices[at]) ? fixed[at] : 0);
    }
    return new DiscretePlan(
        plans.get(0).open(),
        plans.stream().map(DiscretePlan::slots).flatMapToInt(Arrays::stream).toArray(),
        cost,
        plans.stream().mapToInt(DiscretePlan::unserved).sum(),
        plans.stream().mapToDouble(DiscretePlan::excess).sum(),
        prices);
  }
}
