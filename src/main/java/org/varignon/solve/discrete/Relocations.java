package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.kernel.Assignment;

/**
 * Estimates what moving one site saves while every group keeps the site that the prices give it, as
 * in Maranzana's alternation (1964).
 */
final class Relocations {
  private final DiscreteProblem problem;
  private final CostTable table;
  private final int[] open;
  private final Assignment assignment;
  private final int[] slots;
  private final double[] loads;

  /** For each slot, what its groups pay less what they would pay at their fallbacks. */
  private final double[] margins;

  /** A site's move to another place, and its saving in the table's unit. */
  record Move(int slot, int place, double saving) {}

  Relocations(DiscreteProblem problem, CostTable table, int[] open, Assignment assignment) {
    this.problem = problem;
    this.table = table;
    this.open = open;
    this.assignment = assignment;
    double[] weights = problem.weights();
    slots = new int[weights.length];
    Arrays.fill(slots, open.length);
    float[] paid = table.fallbacks().clone();
    double[] least = new double[weights.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    int[] columns = table.columnsOf(open);
    for (int slot = 0; slot < open.length; slot++) {
      int[] groups = table.groups()[columns[slot]];
      for (int at = 0; at < groups.length; at++) {
        float charge = table.charges()[columns[slot]][at];
        double priced = charge + assignment.price(slot) * weights[groups[at]] / table.unit();
        if (priced < least[groups[at]]) {
          least[groups[at]] = priced;
          paid[groups[at]] = charge;
          slots[groups[at]] = slot;
        }
      }
    }
    loads = new double[open.length + 1];
    margins = new double[open.length + 1];
    for (int group = 0; group < weights.length; group++) {
      loads[slots[group]] += weights[group];
      margins[slots[group]] += (double) paid[group] - table.fallbacks()[group];
    }
  }

  /** The best few moves of each site, by falling saving. */
  List<Move> best(int perSite) {
    List<PriorityQueue<Move>> best =
        Stream.generate(() -> new PriorityQueue<>(Comparator.comparingDouble(Move::saving)))
            .limit(open.length)
            .toList();
    Set<Integer> taken = Arrays.stream(open).boxed().collect(Collectors.toSet());
    double[] savings = new double[open.length + 1];
    for (int column = 0; column < table.size(); column++) {
      int place = table.places()[column];
      Arrays.fill(savings, 0);
      int[] groups = table.groups()[column];
      for (int at = 0; at < groups.length; at++) {
        savings[slots[groups[at]]] +=
            (double) table.fallbacks()[groups[at]] - table.charges()[column][at];
      }
      for (int slot = 0; slot < open.length && !taken.contains(place); slot++) {
        if (savings[slot] > 0 && table.owners()[column] == problem.places().owners()[open[slot]]) {
          best.get(slot)
              .add(new Move(slot, place, savings[slot] + margins[slot] + worthOfRoom(slot, place)));
          if (best.get(slot).size() > perSite) {
            best.get(slot).remove();
          }
        }
      }
    }
    return best.stream()
        .flatMap(PriorityQueue::stream)
        .sorted(Comparator.comparingDouble(Move::saving).reversed().thenComparingInt(Move::place))
        .toList();
  }

  /** More room is worth the site's price. Demand that no longer fits goes to its fallback. */
  private double worthOfRoom(int slot, int place) {
    double[] capacities = problem.places().capacities();
    double before = Math.min(capacities[open[slot]], 2 * loads[slot]);
    double after = Math.min(capacities[place], 2 * loads[slot]);
    double turnedAway = Math.max(0, Math.min(before, loads[slot]) - after);
    return (after - before) * assignment.price(slot) / table.unit()
        + (turnedAway > 0 ? margins[slot] * turnedAway / loads[slot] : 0);
  }
}
