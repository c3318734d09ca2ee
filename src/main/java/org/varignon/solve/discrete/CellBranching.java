package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.numeric.Ranking;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/**
 * Branches for a bound on cells, least bound first. That must be {@linkplain CellDual lifted} leaf
 * by leaf, so unlike a {@link BranchAndBound} it keeps its leaves, and has few. Suppliers come
 * first: the relaxation spreads their fixed costs over their capacities, and is weak until they are
 * decided.
 */
public final class CellBranching {
  /**
   * When branching stops.
   *
   * @param tolerance leaves within this share of the best plan are not split
   * @param steps those of a leaf's ascent
   * @param mostLeaves at normal effort
   * @param trialWork after this much work on places, branching must show progress
   * @param leastProgress then each split on a place must on average close this share of the gap.
   *     Among many sites none does
   */
  private record Tuning(
      double tolerance, int steps, int mostLeaves, double trialWork, double leastProgress) {}

  private static final Tuning TUNING = new Tuning(8e-3, 120, 16, 5e8, 0.05);

  /**
   * The plans that use all of some places and suppliers, and none of others.
   *
   * @param multipliers those of its bound, as costs
   */
  public record Branch(
      int[] forced, int[] barred, int[] openSuppliers, int[] shutSuppliers, double[] multipliers)
      implements Serializable {
    /** Its part of a table, with no columns forced or barred yet. */
    CostTable supplied(CostTable table) {
      Supplies supplies = table.demand().supplies();
      for (int supplier : openSuppliers) {
        supplies = supplies.deciding(supplier, true);
      }
      for (int supplier : shutSuppliers) {
        supplies = supplies.deciding(supplier, false);
      }
      return table.with(table.demand().with(supplies));
    }

    /** The owners of all the places of a table. */
    int[] owners(CostTable table) {
      int[] owners = table.forcing(forced).owners();
      Arrays.stream(table.columnsOf(barred)).forEach(column -> owners[column] = Relaxation.BARRED);
      return owners;
    }
  }

  /** The best plan met, and leaves that hold every plan between them. */
  record Result(DiscretePlan plan, Branch[] branches) {}

  /** A branch with the table of its places, and its ascent on that. */
  private record Node(Branch branch, CostTable table, Ascended dual) {}

  private final PlanSearch plans;
  private final CostTable table;
  private DiscretePlan best;

  CellBranching(PlanSearch plans, DiscretePlan best) {
    this.plans = plans;
    this.best = best;
    table = plans.table();
  }

  /** Branches from the ascent of the whole table. */
  Result run(Ascended root) {
    int[] none = {};
    PriorityQueue<Node> nodes =
        new PriorityQueue<>(Comparator.comparingDouble(node -> node.dual.bound()));
    nodes.add(new Node(new Branch(none, none, none, none, costs(root)), table, root));
    double beforePlaces = Double.NaN;
    for (int onPlaces = 0;
        best.isFeasible()
            && nodes.size() < TUNING.mostLeaves * plans.run().budget().effort()
            && !plans.run().stopIfLate(); ) {
      Node node = nodes.element();
      double upper = best.cost() / table.unit();
      boolean stalls =
          2.0 * onPlaces * TUNING.steps * VolumeAscent.workOfStep(table) > TUNING.trialWork
              && node.dual.bound()
                  < beforePlaces + onPlaces * TUNING.leastProgress * (upper - beforePlaces);
      if (node.dual.bound() >= upper * (1 - TUNING.tolerance) || stalls) {
        break;
      }
      List<Branch> halves = bySupplier(node);
      if (halves.isEmpty()) {
        beforePlaces = onPlaces++ == 0 ? node.dual.bound() : beforePlaces;
        halves = byPlace(node);
        offer(node);
      }
      if (halves.isEmpty()) {
        break;
      }
      nodes.remove();
      nodes.addAll(halves.parallelStream().map(half -> bounded(half, node, upper)).toList());
    }
    plans
        .run()
        .progress()
        .detail(
            "bound: %.9g with %d leaves",
            nodes.element().dual.bound() * table.unit(), nodes.size());
    return new Result(best, nodes.stream().map(Node::branch).toArray(Branch[]::new));
  }

  private double[] costs(Ascended dual) {
    return Arrays.stream(dual.multipliers()).map(value -> value * table.unit()).toArray();
  }

  /** Splits on the supplier of which the ascent was least sure, if any is undecided. */
  private static List<Branch> bySupplier(Node node) {
    Branch own = node.branch;
    return Ranking.by(
            node.table.demand().supplies().undecided(),
            at -> Math.abs(node.dual.supplierOpenings()[at] - 0.5))
        .limit(1)
        .boxed()
        .flatMap(
            at ->
                Stream.of(
                    new Branch(
                        own.forced,
                        own.barred,
                        with(own.openSuppliers, at),
                        own.shutSuppliers,
                        own.multipliers),
                    new Branch(
                        own.forced,
                        own.barred,
                        own.openSuppliers,
                        with(own.shutSuppliers, at),
                        own.multipliers)))
        .toList();
  }

  /** The same for a place. */
  private static List<Branch> byPlace(Node node) {
    Branch own = node.branch;
    return Ranking.by(
            IntStream.range(0, node.table.size())
                .filter(at -> node.table.column(at).owner() == SitePlaces.NEW),
            at -> Math.abs(node.dual.openings()[at] - 0.5))
        .limit(1)
        .mapToObj(at -> node.table.column(at).place())
        .flatMap(
            place ->
                Stream.of(
                    new Branch(
                        with(own.forced, place),
                        own.barred,
                        own.openSuppliers,
                        own.shutSuppliers,
                        own.multipliers),
                    new Branch(
                        own.forced,
                        with(own.barred, place),
                        own.openSuppliers,
                        own.shutSuppliers,
                        own.multipliers)))
        .toList();
  }

  private static int[] with(int[] some, int more) {
    return IntStream.concat(Arrays.stream(some), IntStream.of(more)).toArray();
  }

  private Node bounded(Branch branch, Node parent, double upper) {
    CostTable own =
        branch
            .supplied(table)
            .only(
                Arrays.stream(table.places())
                    .filter(
                        place -> Arrays.stream(branch.barred).noneMatch(other -> other == place)))
            .forcing(branch.forced);
    Ascended dual =
        new VolumeAscent(own, new int[0], parent.dual.multipliers(), 0)
            .run(upper, TUNING.steps * VolumeAscent.workOfStep(own), plans.run().aside());
    return new Node(
        new Branch(
            branch.forced, branch.barred, branch.openSuppliers, branch.shutSuppliers, costs(dual)),
        own,
        dual);
  }

  /** Suppliers whose bound is well below the best plan may give a better one. */
  private void offer(Node node) {
    Branch own = node.branch;
    if (own.openSuppliers.length + own.shutSuppliers.length > 0
        && own.forced.length + own.barred.length == 0) {
      int[] open = node.table.placesOf(node.dual.relaxed().open());
      boolean allowed =
          table.count().nearestTo(open.length) == open.length && plans.problem().excess(open) == 0;
      best =
          best.orBetter(
              plans.descend(
                  DiscretePlan.unassigned(allowed ? open : best.open())
                      .with(node.dual.supplierPrices())));
    }
  }
}
