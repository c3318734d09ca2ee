package org.varignon.solve.discrete;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.varignon.numeric.IntList;
import org.varignon.numeric.Ranking;
import org.varignon.problem.Limits;
import org.varignon.problem.SupplyCosts;
import org.varignon.run.Budget;

/**
 * Lets the searches for whole groups, which know no suppliers, work near the optimum of a {@link
 * Transport}. Suppliers that share a site form a <em>pool</em>. Within one, demand moves at the
 * suppliers' prices. So only the pool's total is limited, and that is as a service level is.
 */
final class SupplyPools {
  /** Each pool takes some of the lowest bits of every charge. */
  private static final int MOST_POOLS = 15;

  /** The most groups on which it branches, and the most programs that it then solves. */
  private static final int BRANCHED_GROUPS = 40;

  private static final int MOST_BRANCHES = 300;

  /** The slot of a group that may still be shared. */
  private static final int UNDECIDED = -1;

  /**
   * How many trips for each site the first search of many groups has, besides those of the optimum.
   */
  private static final int NEAR_TRIPS = 30;

  private SupplyPools() {}

  /**
   * Assigns whole groups to the places of a solved program, and prices that exactly.
   *
   * @param known assignments whose trips the search should have
   * @param heuristic finds an assignment on a table of just those places, from one that may violate
   *     its limits
   */
  static DiscretePlan round(
      Transport relaxed,
      List<int[]> known,
      Budget budget,
      BiFunction<CostTable, DiscretePlan, DiscretePlan> heuristic) {
    DiscretePlan start = relaxed.plan();
    DiscretePlan best = DiscretePlan.unassigned(relaxed.open);
    // Among many groups a search of all trips takes long, and the few that nearly tie are enough.
    for (int count = NEAR_TRIPS * (10 + relaxed.open.length);
        2 * count < start.slots().length && !best.isFeasible();
        count *= 6) {
      best = best.orBetter(round(relaxed, relaxed.near(count, known), budget, heuristic));
      if (!start.isFeasible()) {
        return best;
      }
    }
    return best.isFeasible()
        ? best
        : best.orBetter(round(relaxed, relaxed.table.fixedAt(relaxed.open), budget, heuristic));
  }

  private static DiscretePlan round(
      Transport relaxed,
      CostTable own,
      Budget budget,
      BiFunction<CostTable, DiscretePlan, DiscretePlan> heuristic) {
    DiscretePlan start = relaxed.plan();
    BiFunction<CostTable, DiscretePlan, DiscretePlan> search =
        start.isFeasible()
            ? (table, from) ->
                AssignmentEnumeration.repaired(table, heuristic.apply(table, from), budget)
            : heuristic;
    if (!own.demand().supplies().areLimited()) {
      return search.apply(own, start);
    }
    Transport.Prices prices = relaxed.prices();
    DiscretePlan best =
        priced(own, search.apply(pooled(own, prices.suppliers(), pools(relaxed)), start), prices);
    // At prices alone a pool may overflow, which can cost less than the room that whole groups
    // leave in it.
    boolean binds =
        Arrays.stream(prices.suppliers()).anyMatch(price -> price > 0 && Double.isFinite(price));
    if (binds && own.fallbacks().length <= FixedSites.FEW_GROUPS) {
      best =
          best.orBetter(
              priced(own, search.apply(atPrices(own, prices.suppliers()), start), prices));
    }
    return own.fallbacks().length <= BRANCHED_GROUPS
        ? branched(own, best, relaxed.start, budget)
        : best;
  }

  /**
   * Improves a plan by branching on the slots of shared groups, depth first. A large group can move
   * the suppliers' prices, or need a supplier that shared groups do without, and the searches see
   * neither.
   */
  private static DiscretePlan branched(
      CostTable table, DiscretePlan plan, Transport.Prices prices, Budget budget) {
    int[] root = new int[table.fallbacks().length];
    Arrays.fill(root, UNDECIDED);
    Deque<int[]> nodes = new ArrayDeque<>(List.of(root));
    DiscretePlan best = plan;
    for (int count = 0; count < MOST_BRANCHES && !nodes.isEmpty() && !budget.isLate(); count++) {
      int[] slots = nodes.pop();
      Transport solved = solved(table, plan.open(), slots, prices);
      DiscretePlan found = solved.plan();
      if (!found.isFeasible() || DiscretePlan.BEST_FIRST.compare(found, best) >= 0) {
        continue;
      }
      IntList shared = new IntList();
      solved.forEachPart(
          (group, slot, share) -> {
            if (slot != found.slots()[group]) {
              shared.add(group);
            }
          });
      if (shared.size() == 0) {
        best = found;
        continue;
      }
      int group = shared.get(0);
      // The slot that serves most of it is tried first.
      for (int turn = plan.open().length - 1; turn >= 0; turn--) {
        int[] child = slots.clone();
        child[group] = (found.slots()[group] + turn) % plan.open().length;
        nodes.push(child);
      }
    }
    return best;
  }

  /** An assignment with the true cost of its supply. */
  private static DiscretePlan priced(CostTable table, DiscretePlan plan, Transport.Prices prices) {
    return solved(table, plan.open(), plan.slots(), prices).plan().with(prices.suppliers());
  }

  /** The program in which each group that has a slot is held to it. */
  private static Transport solved(
      CostTable table, int[] open, int[] slots, Transport.Prices prices) {
    return new Transport(
            table.keeping(open, (group, slot) -> slots[group] == UNDECIDED || slots[group] == slot),
            open,
            prices)
        .solve(Double.POSITIVE_INFINITY);
  }

  /**
   * For each supplier, the first of those that it shares sites with, directly or through others.
   */
  private static int[] pools(Transport relaxed) {
    double[][] sent = relaxed.sent();
    int[] products = relaxed.table.demand().supplies().terms().products();
    int[] pools = IntStream.range(0, sent.length).toArray();
    for (int one = 0; one < sent.length; one++) {
      for (int other = 0; other < one; other++) {
        double[] own = sent[one];
        double[] theirs = sent[other];
        if (products[one] == products[other]
            && IntStream.range(0, own.length).anyMatch(slot -> own[slot] > 0 && theirs[slot] > 0)) {
          int kept = Math.min(pools[one], pools[other]);
          int joined = Math.max(pools[one], pools[other]);
          Arrays.setAll(pools, at -> pools[at] == joined ? kept : pools[at]);
        }
      }
    }
    return pools;
  }

  /**
   * A table on which each place pays for its cheapest supply at some prices, and nothing limits
   * that.
   */
  static CostTable atPrices(CostTable table, double[] prices) {
    return table.demand().supplies().areLimited() ? pooled(table, prices, new int[0]) : table;
  }

  /**
   * The same, where the pools are limited, and pay only what their prices exceed their least by.
   */
  private static CostTable pooled(CostTable table, double[] prices, int[] pools) {
    Supplies supplies = table.demand().supplies();
    double[] sizes = new double[pools.length];
    double[] least = new double[prices.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int supplier = 0; supplier < pools.length; supplier++) {
      sizes[pools[supplier]] +=
          Double.isFinite(prices[supplier])
              ? supplies.terms().capacities()[supplier] * (1 + Limits.ROUNDING / 8)
              : 0;
      least[pools[supplier]] = Math.min(least[pools[supplier]], prices[supplier]);
    }
    List<Integer> limited =
        Ranking.by(
                IntStream.range(0, pools.length)
                    .filter(pool -> Double.isFinite(least[pool]) && Double.isFinite(sizes[pool])),
                pool -> -least[pool])
            .limit(MOST_POOLS)
            .boxed()
            .toList();
    double[] rooms = limited.stream().mapToDouble(pool -> sizes[pool]).toArray();
    Demand demand = table.demand().pooled(rooms);
    List<CostTable.Column> columns = new ArrayList<>();
    for (CostTable.Column column : table.columns()) {
      SupplyCosts supply = column.terms().supply();
      int[] sources = supply.exist() ? supply.cheapest(supplies.terms(), prices) : new int[0];
      double[] added =
          supply.exist()
              ? supply.added(supplies.terms(), prices)
              : new double[supplies.demands().length];
      int[] own = new int[added.length];
      Arrays.setAll(
          own,
          product ->
              pools.length == 0 || sources.length == 0 || sources[product] < 0
                  ? -1
                  : limited.indexOf(pools[sources[product]]));
      for (int product = 0; product < own.length; product++) {
        if (own[product] >= 0) {
          added[product] -= least[limited.get(own[product])];
          demand.allowances()[demand.bands() - rooms.length + own[product]] -=
              supplies.elsewhere(column.place(), product);
        }
      }
      columns.add(charged(table, demand, column, added, own));
    }
    float[] fallbacks = table.fallbacks().clone();
    for (CostTable.Column column : columns) {
      for (int at = 0; at < column.groups().length; at++) {
        fallbacks[column.groups()[at]] =
            Math.max(fallbacks[column.groups()[at]], column.charges()[at]);
      }
    }
    return new CostTable(
        columns.toArray(CostTable.Column[]::new),
        fallbacks,
        table.complete(),
        table.unit(),
        demand,
        table.count(),
        table.changes());
  }

  /**
   * A column with what each product adds and the pool that it is in, without the trips that nobody
   * supplies.
   */
  private static CostTable.Column charged(
      CostTable table, Demand pooled, CostTable.Column column, double[] added, int[] pools) {
    int[] groups = new int[column.groups().length];
    float[] charges = new float[groups.length];
    int count = 0;
    for (int at = 0; at < groups.length; at++) {
      int group = column.groups()[at];
      int product = table.demand().supplies().products()[group];
      double weight = pooled.weights()[group];
      if (weight == 0 || added[product] < SupplyCosts.UNAVAILABLE) {
        groups[count] = group;
        charges[count++] =
            pooled.pooled(
                column.charges()[at],
                weight * Math.max(0, added[product]) / table.unit(),
                pools[product]);
      }
    }
    return new CostTable.Column(
        column.place(),
        column.owner(),
        column.terms(),
        Arrays.copyOf(groups, count),
        Arrays.copyOf(charges, count));
  }
}
