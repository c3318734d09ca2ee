package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.varignon.numeric.Ranking;
import org.varignon.run.RunContext;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/**
 * Branches on the suppliers alone, least bound first. The relaxation spreads a supplier's fixed
 * cost over its capacity, so it is weak until the suppliers are decided. A bound on cells must be
 * {@linkplain CellDual lifted} leaf by leaf, so this tree keeps its leaves, and has few.
 */
public final class SupplierTree {
  /**
   * When branching stops.
   *
   * @param tolerance leaves within this share of the best plan are not split
   * @param steps those of a leaf's ascent
   * @param mostLeaves at normal effort
   */
  private record Tuning(double tolerance, int steps, int mostLeaves) {}

  private static final Tuning TUNING = new Tuning(8e-3, 120, 14);

  /**
   * The plans that use all of some suppliers, and none of others.
   *
   * @param multipliers those of its bound, as costs
   */
  public record Branch(BitSet opened, BitSet shut, double[] multipliers) implements Serializable {}

  /** The best plan met, and leaves that hold every plan between them. */
  record Result(DiscretePlan plan, List<Branch> branches) {}

  private record Node(Supplies supplies, Ascended dual) {
    /** The supplier on which the ascent was least sure, if any is undecided. */
    OptionalInt doubtful() {
      return Ranking.by(supplies.undecided(), at -> Math.abs(dual.supplierOpenings()[at] - 0.5))
          .findFirst();
    }
  }

  private SupplierTree() {}

  /** Branches from the ascent of a whole table. */
  static Result run(PlanSearch plans, Ascended root, DiscretePlan start) {
    CostTable table = plans.table();
    RunContext run = plans.run();
    PriorityQueue<Node> nodes =
        new PriorityQueue<>(Comparator.comparingDouble(node -> node.dual.bound()));
    nodes.add(new Node(table.demand().supplies(), root));
    List<Node> leaves = new ArrayList<>();
    DiscretePlan best = start;
    while (!nodes.isEmpty()
        && best.isFeasible()
        && nodes.size() + leaves.size() < TUNING.mostLeaves * run.budget().effort()
        && !run.stopIfLate()) {
      double upper = best.cost() / table.unit();
      if (nodes.element().dual.bound() >= upper * (1 - TUNING.tolerance)) {
        break;
      }
      Node node = nodes.remove();
      if (node.doubtful().isEmpty()) {
        leaves.add(node);
        if (node.dual.equals(root)) {
          break;
        }
        int[] open = table.placesOf(node.dual.relaxed().open());
        boolean allowed =
            table.count().nearestTo(open.length) == open.length
                && plans.problem().excess(open) == 0;
        best =
            best.orBetter(
                plans.descend(
                    DiscretePlan.unassigned(allowed ? open : best.open())
                        .with(node.dual.supplierPrices())));
        continue;
      }
      Stream.of(false, true)
          .parallel()
          .map(opens -> node.supplies.deciding(node.doubtful().getAsInt(), opens))
          .filter(Supplies::canHold)
          .map(
              supplies -> {
                CostTable own = table.with(table.demand().with(supplies));
                return new Node(
                    supplies,
                    new VolumeAscent(own, start.open(), node.dual.multipliers(), 0)
                        .run(upper, TUNING.steps * VolumeAscent.workOfStep(own), run.aside()));
              })
          .toList()
          .forEach(nodes::add);
    }
    leaves.addAll(nodes);
    run.progress()
        .detail(
            "bound: %d sets of suppliers prove at least %.9g",
            leaves.size(),
            leaves.stream().mapToDouble(leaf -> leaf.dual.bound() * table.unit()).min().orElse(0));
    return new Result(
        best,
        leaves.stream()
            .map(
                leaf ->
                    new Branch(
                        leaf.supplies.opened(),
                        leaf.supplies.shut(),
                        Arrays.stream(leaf.dual.multipliers())
                            .map(value -> value * table.unit())
                            .toArray()))
            .toList());
  }
}
