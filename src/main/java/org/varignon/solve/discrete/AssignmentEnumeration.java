package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.numeric.IntList;
import org.varignon.numeric.Ranking;
import org.varignon.problem.Limits;
import org.varignon.run.Budget;
import org.varignon.run.Meter;

/**
 * The best assignment of whole groups to all the columns of a table, by implicit enumeration. Any
 * assignment costs the bound of the {@link SitePrices}, plus a <em>loss</em>: the reduced cost of
 * each group that leaves its cheapest column, and the price of all room that stays unused. It tries
 * every set of moves whose loss is below a limit, and then raises the limit. Each limit that it
 * exhausts raises the bound.
 */
final class AssignmentEnumeration {
  /**
   * The pace and the reach of iterative deepening.
   *
   * @param deepening the factor by which the limit on the loss grows between rounds
   * @param mostDepth the most moves in one set
   */
  private record Tuning(double deepening, int mostDepth) {}

  private static final Tuning TUNING = new Tuning(1.35, 200);

  /** The most groups for which it is worth trying. With more, the bound is tight already. */
  private static final int MOST_GROUPS = 3000;

  /** The most groups, and the work, for finding any assignment where a search has found none. */
  private static final int REPAIRED_GROUPS = 40;

  private static final double REPAIR_WORK = 1e6;

  private final CostTable table;
  private final SitePrices relaxed;
  private final double[] slacks;
  private final int[] slots;
  private final boolean[] moved;

  /** Only if all trips are listed, since a group at its fallback may add to any column. */
  private final boolean checksMinLoads;

  /** For each resource, the moves that free it and those that use it, by rising loss for a unit. */
  private Move[][] freeing = {};

  private Move[][] using = {};
  private int[] best = {};
  private double threshold;
  private final Meter meter;
  private double work;
  private boolean tooDeep;

  /** One group's change of column. */
  private static final class Move {
    private final int group;
    private final int slot;
    private final double loss;

    private final IntList freed = new IntList();
    private final IntList used = new IntList();

    /** The depth at which all sets with it were tried; 0 while it may be chosen. */
    private int barredAt;

    Move(int group, int slot, double loss) {
      this.group = group;
      this.slot = slot;
      this.loss = loss;
    }
  }

  /**
   * The best plan, a bound in the table's unit on every assignment to its places, and the work
   * done.
   */
  record Result(DiscretePlan plan, double bound, double work) {}

  private AssignmentEnumeration(CostTable table, Meter meter) {
    this.meter = meter;
    this.table = table;
    relaxed = new SitePrices(table);
    slacks = relaxed.slacks.clone();
    slots = relaxed.slots.clone();
    moved = new boolean[slots.length];
    checksMinLoads = table.isComplete();
  }

  /**
   * Seeks an assignment to a plan's places below a cost, with about this much work. Each group must
   * have a trip.
   */
  static Result below(double upper, CostTable all, DiscretePlan plan, double work, Budget budget) {
    CostTable table = all.fixedAt(plan.open());
    if (!(table.limitsLoads() || table.demand().limitsSwitching())
        || !table.demand().whole()
        || table.fallbacks().length > MOST_GROUPS
        || work < SitePrices.work(table)) {
      return new Result(plan, 0, 0);
    }
    return enumerate(upper, table, plan, work, budget);
  }

  /**
   * A plan on a table of just its places, or if it violates the limits and has few groups, the best
   * that meets them. Penalties can fail there, as where the only way to meet a limit is very
   * expensive.
   */
  static DiscretePlan repaired(CostTable table, DiscretePlan plan, Budget budget) {
    if (plan.isFeasible() || plan.unserved() > 0 || table.fallbacks().length > REPAIRED_GROUPS) {
      return plan;
    }
    double upper = plan.cost() / table.unit() + 1;
    for (CostTable.Column column : table.columns()) {
      for (float charge : column.charges()) {
        upper += charge;
      }
    }
    return enumerate(
            upper,
            table.fixedAt(plan.open()),
            plan,
            3 * SitePrices.work(table) + REPAIR_WORK,
            budget)
        .plan();
  }

  private static Result enumerate(
      double upper, CostTable table, DiscretePlan plan, double work, Budget budget) {
    AssignmentEnumeration search = new AssignmentEnumeration(table, budget.meter(work));
    double bound = search.relaxed.bound;
    double exhausted = 0;
    for (double loss = 2e-4 * Math.max(table.fallbacks().length, bound);
        bound + exhausted < upper && search.best.length == 0;
        loss *= TUNING.deepening) {
      search.threshold =
          loss * TUNING.deepening < upper - bound
              ? loss
              : (upper - bound) * (1 + 1e-9) + Math.ulp(upper);
      search.listMoves();
      search.branch(0, 1);
      if (search.isSpent()) {
        break;
      }
      exhausted = search.threshold * (1 - 1e-10);
    }
    // The columns are in the order of their places, and the last stands for no site.
    int[] slotOf =
        Arrays.copyOf(
            Ranking.by(IntStream.range(0, table.size()), slot -> plan.open()[slot]).toArray(),
            table.size() + 1);
    slotOf[table.size()] = table.size();
    int[] slots = Arrays.stream(search.best).map(column -> slotOf[column]).toArray();
    return new Result(
        slots.length == 0 ? plan : plan.orBetter(new Allocation(table, plan.open(), slots).plan()),
        bound + exhausted,
        SitePrices.work(table) + (search.isSpent() ? work : search.work));
  }

  private boolean isSpent() {
    return tooDeep || !meter.allows(work);
  }

  private void listMoves() {
    List<Move> moves = new ArrayList<>();
    for (int column = 0; column < table.size(); column++) {
      for (int at = 0; at < table.column(column).groups().length; at++) {
        list(moves, table.column(column).groups()[at], column, table.column(column).charges()[at]);
      }
    }
    for (int group = 0; group < slots.length; group++) {
      if (!table.complete().get(group)) {
        list(moves, group, table.size(), table.fallbacks()[group]);
      }
    }

    freeing = byResource(moves, move -> move.freed);
    using = byResource(moves, move -> move.used);
    work += table.entries() + 100.0 * moves.size();
  }

  private void list(List<Move> moves, int group, int slot, float charge) {
    float paid = relaxed.paid[group];
    double loss =
        relaxed.charge(relaxed.prices, group, slot, charge)
            - relaxed.charge(relaxed.prices, group, slots[group], paid);
    Move move = new Move(group, slot, loss);
    if (slot != slots[group] && loss < threshold) {
      move.freed.add(slots[group]);
      move.used.add(slot);
      for (int band = 0; band < table.demand().bands(); band++) {
        if (table.isBeyond(band, charge) != table.isBeyond(band, paid)) {
          (table.isBeyond(band, paid) ? move.freed : move.used).add(table.size() + 1 + band);
        }
      }
      moves.add(move);
    }
  }

  private Move[][] byResource(List<Move> moves, Function<Move, IntList> resources) {
    List<List<Move>> lists =
        Stream.<List<Move>>generate(ArrayList::new).limit(slacks.length).toList();
    moves.forEach(
        move ->
            Arrays.stream(resources.apply(move).toArray())
                .filter(resource -> sizes(resource)[move.group] > 0)
                .forEach(resource -> lists.get(resource).add(move)));
    return IntStream.range(0, slacks.length)
        .mapToObj(
            resource ->
                lists.get(resource).stream()
                    .sorted(
                        Comparator.comparingDouble(move -> move.loss / sizes(resource)[move.group]))
                    .toArray(Move[]::new))
        .toArray(Move[][]::new);
  }

  /** What each group takes of a resource. */
  private double[] sizes(int resource) {
    return resource > table.size() ? table.demand().weights() : table.demand().loads();
  }

  /**
   * Tries every way on from the moves made. An exceeded resource needs a move that frees it, and a
   * column below its minimum load one that uses it. If there is neither, only a move that uses
   * priced room can save.
   */
  private void branch(double loss, int depth) {
    tooDeep |= depth > TUNING.mostDepth;
    work += 10 + 3 * slacks.length;
    double freed = 0;
    double filled = 0;
    double ofBands = 0;
    double unused = 0;
    int worst = -1;
    double greatestLoss = -1;
    for (int resource = 0; resource < slacks.length; resource++) {
      double price = relaxed.prices[resource];
      double slack = slacks[resource];
      double least =
          slack < 0
              ? leastLoss(freeing[resource], sizes(resource), -slack, Double.POSITIVE_INFINITY)
              : price > 0 ? leastLoss(using[resource], sizes(resource), slack, price) : 0;
      double lacking = lacking(resource);
      if (lacking > 0) {
        double fill =
            leastLoss(using[resource], sizes(resource), lacking, Double.POSITIVE_INFINITY);
        least = Math.max(least, fill);
      }
      unused += price > 0 ? price * slack : 0;
      // A move frees one column and uses one, so neither sum counts it twice.
      if (resource > table.size()) {
        ofBands = Math.max(ofBands, least);
      } else if (slack < 0) {
        freed += least;
      } else {
        filled += least;
      }
      if ((slack < 0 || lacking > 0) && least > greatestLoss) {
        worst = resource;
        greatestLoss = least;
      }
    }
    if (loss + Math.max(ofBands, Math.max(freed, filled)) >= threshold || isSpent()) {
      return;
    }
    if (worst < 0 && loss + unused < threshold) {
      threshold = Math.max(0, loss + unused);
      best = slots.clone();
    }
    Move[] branches =
        worst >= 0
            ? (slacks[worst] < 0 ? freeing : using)[worst]
            : IntStream.range(0, slacks.length)
                .filter(resource -> relaxed.prices[resource] > 0 && slacks[resource] > 0)
                .boxed()
                .flatMap(resource -> Arrays.stream(using[resource]))
                .toArray(Move[]::new);
    work += 2 * branches.length;
    for (Move move : branches) {
      if (isOpen(move) && loss + move.loss < threshold) {
        apply(move, true);
        branch(loss + move.loss, depth + 1);
        apply(move, false);
        move.barredAt = depth;
      }
    }
    for (Move move : branches) {
      move.barredAt = move.barredAt == depth ? 0 : move.barredAt;
    }
  }

  /** The load that a column lacks of its minimum. */
  private double lacking(int resource) {
    return resource < table.size() && checksMinLoads
        ? table.column(resource).terms().minLoad() * (1 - Limits.SLACK)
            - Limits.ROUNDING * relaxed.rooms[resource]
            - (relaxed.rooms[resource] - slacks[resource])
        : 0;
  }

  private boolean isOpen(Move move) {
    return move.barredAt == 0 && !moved[move.group];
  }

  /** The least loss of shifting this much demand by fractional moves, with the rest at a price. */
  private double leastLoss(Move[] moves, double[] sizes, double demand, double price) {
    double loss = 0;
    double left = demand;
    for (Move move : moves) {
      work++;
      double size = sizes[move.group];
      if (move.loss >= price * size) {
        break;
      } else if (isOpen(move) && size >= left) {
        return loss + move.loss * left / size;
      } else if (isOpen(move)) {
        loss += move.loss;
        left -= size;
      }
    }
    return loss + price * left;
  }

  private void apply(Move move, boolean forwards) {
    moved[move.group] = forwards;
    slots[move.group] = forwards ? move.slot : relaxed.slots[move.group];
    int sign = forwards ? 1 : -1;
    for (int at = 0; at < move.freed.size(); at++) {
      slacks[move.freed.get(at)] += sign * sizes(move.freed.get(at))[move.group];
    }
    for (int at = 0; at < move.used.size(); at++) {
      slacks[move.used.get(at)] -= sign * sizes(move.used.get(at))[move.group];
    }
  }
}
