package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.varignon.numeric.IntList;
import org.varignon.numeric.Ranking;
import org.varignon.proof.GlobalBound;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/**
 * Closes the gap that limits and fixed costs leave on a table of all places, as far as the work
 * allows. It branches on whether a place opens or a supplier is used, least bound first, and bounds
 * each node by a {@link VolumeAscent}. The least bound of any leaf holds for every plan, wherever
 * it stops. All costs are in the table's unit.
 */
final class BranchAndBound {
  /**
   * When branching starts and stops.
   *
   * @param tolerance nodes within this share of the best plan are not split
   * @param steps those of a node's ascent
   * @param leastNodes fewer than this would raise the bound too little to be worth their time
   * @param trial it gives up after this share of its work, unless it has made the least progress
   * @param leastProgress as a share of the gap
   */
  private record Tuning(
      double tolerance, int steps, int leastNodes, double trial, double leastProgress) {}

  private static final Tuning TUNING = new Tuning(5e-5, 150, 20, 0.25, 0.03);

  private final DiscreteProblem problem;
  private final CostTable table;
  private final PlanSearch plans;
  private final PriorityQueue<Node> nodes =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
  private final PriorityQueue<Leaf> leaves =
      new PriorityQueue<>(Comparator.comparingDouble(Leaf::bound));
  private final Map<List<Integer>, DiscretePlan> assigned = new LinkedHashMap<>();
  private final Shortlist found;

  /** The least bound of the plans that are in no open node. */
  private double closed = Double.POSITIVE_INFINITY;

  private double work;

  /** The plans that open all of some places, and none outside others, on some suppliers. */
  private record Node(
      int[] forced, int[] allowed, Supplies supplies, double[] multipliers, double bound) {}

  /** A node whose places are all decided, and the work spent on enumerating its assignments. */
  private record Leaf(int[] open, double bound, double work) {}

  /** The best plan, and a true cost that none undercuts. */
  record Result(DiscretePlan plan, double bound) {}

  /** It adds to a shortlist, and prunes whatever could not get on that. */
  BranchAndBound(PlanSearch plans, Shortlist found) {
    problem = plans.problem();
    this.plans = plans;
    this.found = found;
    table = plans.table();
  }

  /** Branches from the ascent of the whole table. */
  Result run(Ascended root, double mostWork) {
    branch(new int[0], table, root, root.bound());
    boolean affordable =
        nodes.isEmpty()
            || TUNING.leastNodes * workOf(table.only(Arrays.stream(nodes.element().allowed)))
                < mostWork;
    double targetBound =
        root.bound() + TUNING.leastProgress * (found.best().cost() / table.unit() - root.bound());
    if (root.relaxed().isTight() || problem.needsTransport()) {
      // Capacity is tight or the bound is close, so few sets of places are worth trying. Find and
      // search those first. The
      // proof seldom closes in this case, so it gets little of the remaining work.
      while (affordable && ofNodes() < cutoff() && work < mostWork && !plans.run().stopIfLate()) {
        bound(nodes.remove());
      }
      keep(found.best());
      if (Math.min(closed, least()) < cutoff()) {
        found.offer(plans.intensify(List.copyOf(assigned.values())));
      }
      work = Math.max(work, (1 - TUNING.trial) * mostWork);
      targetBound = 0;
    }
    while (affordable
        && least() < cutoff()
        && work < mostWork * (least() < targetBound ? TUNING.trial : 1)
        && !plans.run().stopIfLate()) {
      plans.run().progress().report(work / mostWork, Double.NaN);
      if (ofNodes() < ofLeaves()) {
        bound(nodes.remove());
      } else {
        enumerate(leaves.remove(), mostWork - work);
      }
    }
    double bound = table.unit() * Math.min(closed, least());
    String line = "bound: %.9g after trying %,d sets of places, with %,d nodes open";
    plans.run().progress().detail(line, bound, assigned.size(), nodes.size() + leaves.size());
    return new Result(found.best(), bound);
  }

  private double least() {
    return Math.min(ofNodes(), ofLeaves());
  }

  private double ofNodes() {
    return nodes.isEmpty() ? Double.POSITIVE_INFINITY : nodes.element().bound;
  }

  private double ofLeaves() {
    return leaves.isEmpty() ? Double.POSITIVE_INFINITY : leaves.element().bound;
  }

  /**
   * Each time that a leaf has the least bound, its assignments get several times the work. Each
   * scenario has its own.
   */
  private void enumerate(Leaf leaf, double workLeft) {
    double allowed = Math.min(workLeft, 5 * leaf.work);
    List<ScenarioTable> parts = ScenarioTable.of(table.fixedAt(leaf.open));
    List<AssignmentEnumeration.Result> results =
        parts.stream()
            .map(
                part ->
                    AssignmentEnumeration.below(
                        cutoff(),
                        part.table(),
                        DiscretePlan.unassigned(leaf.open),
                        allowed,
                        plans.run().budget()))
            .toList();
    List<DiscretePlan> each = results.stream().map(AssignmentEnumeration.Result::plan).toList();
    if (each.stream().allMatch(DiscretePlan::isFeasible)) {
      found.offer(ScenarioTable.joined(parts, each));
    }
    work += results.stream().mapToDouble(AssignmentEnumeration.Result::work).sum();
    double bound =
        Math.max(
            leaf.bound, results.stream().mapToDouble(AssignmentEnumeration.Result::bound).sum());
    if (results.stream().anyMatch(result -> result.work() >= allowed)) {
      leaves.add(new Leaf(leaf.open, bound, allowed));
    } else {
      closed = Math.min(closed, bound);
    }
  }

  private double cutoff() {
    DiscretePlan last = found.toBeat();
    return (last.isFeasible() ? last.cost() * (1 - TUNING.tolerance) : problem.ceiling() * 1.001)
        / table.unit();
  }

  private static double workOf(CostTable own) {
    return TUNING.steps * VolumeAscent.workOfStep(own);
  }

  private void bound(Node node) {
    CostTable own =
        table
            .only(Arrays.stream(node.allowed))
            .forcing(node.forced)
            .with(table.demand().with(node.supplies));
    double least = node.bound;
    if (own.size() == own.existing()) {
      // Limits can only add to the cost of the nearest sites, and to the lengths of the trips.
      DiscretePlan nearest = problem.price(own.places(), problem.nearest(own.places(), 1));
      least =
          nearest.isFeasible()
              ? Math.max(least, nearest.cost() / table.unit() * (1 - 1e-10))
              : Double.POSITIVE_INFINITY;
    }
    if (least >= cutoff()) {
      closed = Math.min(closed, least);
      return;
    }
    VolumeAscent ascent = new VolumeAscent(own, new int[0], node.multipliers, 0);
    Ascended dual =
        ascent.run(cutoff() * (1 + GlobalBound.CLOSED), workOf(own), plans.run().aside());
    work += ascent.work();
    branch(node.forced, own, dual, Math.max(least, dual.bound()));
  }

  private void branch(int[] forced, CostTable own, Ascended dual, double bound) {
    int[] open = dual.relaxed().open();
    Supplies supplies = own.demand().supplies();
    int supplier =
        Ranking.by(supplies.undecided(), at -> -fractionality(dual.supplierOpenings()[at]))
            .findFirst()
            .orElse(-1);
    if (bound < cutoff()
        && (dual.relaxed().isTight()
            || Arrays.stream(open).allMatch(column -> dual.openings()[column] > 0.9))) {
      offer(DiscretePlan.unassigned(inSlots(own.placesOf(open))).with(dual.supplierPrices()));
    }
    boolean isLeaf = own.size() == own.existing() && supplier < 0;
    if (bound >= cutoff()
        || (isLeaf
            && problem.needsTransport()
            && (supplies.areLimited() || !table.demand().whole()))) {
      closed = Math.min(closed, bound);
      return;
    } else if (isLeaf) {
      leaves.add(new Leaf(inSlots(own.places()), bound, SitePrices.work(own)));
      return;
    }
    // A place that cannot open, or cannot stay shut, below the cutoff needs no branch.
    BitSet opened = new BitSet();
    Arrays.stream(open).forEach(opened::set);
    IntList allowed = new IntList();
    IntList sure = new IntList();
    Arrays.stream(forced).forEach(sure::add);
    int chosen = -1;
    for (int column = 0; column < own.size(); column++) {
      boolean isNew = own.column(column).owner() == SitePlaces.NEW;
      boolean decided =
          (isNew || !opened.get(column))
              && boundIfFlipped(own, dual, column, opened.get(column)) > cutoff();
      closed = decided ? Math.min(closed, cutoff()) : closed;
      if (!decided || opened.get(column)) {
        allowed.add(own.column(column).place());
      }
      if (decided && opened.get(column)) {
        sure.add(own.column(column).place());
      } else if (isNew
          && !decided
          && (chosen < 0
              || fractionality(dual.openings()[column]) > fractionality(dual.openings()[chosen]))) {
        chosen = column;
      }
    }
    // A supplier decides more than a place does, so it goes first unless it is nearly settled.
    if (supplier >= 0
        && (chosen < 0
            || fractionality(dual.supplierOpenings()[supplier])
                > fractionality(dual.openings()[chosen]) - 0.2)) {
      add(sure.toArray(), allowed.toArray(), supplies.deciding(supplier, false), dual, bound);
      add(sure.toArray(), allowed.toArray(), supplies.deciding(supplier, true), dual, bound);
    } else if (chosen >= 0) {
      int place = own.column(chosen).place();
      int[] without = Arrays.stream(allowed.toArray()).filter(other -> other != place).toArray();
      add(sure.toArray(), without, supplies, dual, bound);
      sure.add(place);
      add(sure.toArray(), allowed.toArray(), supplies, dual, bound);
    } else if (allowed.size() < own.size() || sure.size() > forced.length) {
      add(sure.toArray(), allowed.toArray(), supplies, dual, bound);
    } else {
      closed = Math.min(closed, bound);
    }
  }

  /** A bound on the plans that reverse the relaxation's decision to open or close a column. */
  private double boundIfFlipped(CostTable own, Ascended dual, int column, boolean isOpen) {
    if (!dual.relaxed().isTight() || own.column(column).owner() != SitePlaces.NEW) {
      return dual.bound() + Math.abs(dual.relaxed().reducedCosts()[column]);
    }
    int[] owners = own.owners();
    owners[column] = isOpen ? Relaxation.BARRED : own.existing();
    work += 300.0 * own.size();
    return own.relax(owners, dual.gains(), dual.terms()).value();
  }

  /** The branching score, greatest for a place that is open a little more often than not. */
  private static double fractionality(double opening) {
    return -Math.abs(opening - 0.6);
  }

  /** Adds a node if the number of sites allows it, and fixes the places that this forces. */
  private void add(int[] forced, int[] allowed, Supplies supplies, Ascended dual, double bound) {
    int[] owners = problem.places().owners();
    int[] choice =
        Arrays.stream(allowed).filter(place -> owners[place] == SitePlaces.NEW).toArray();
    int least = table.count().least() - table.existing();
    int most = table.count().most() - table.existing();
    if (forced.length == most) {
      IntStream existing = Arrays.stream(allowed).filter(place -> owners[place] != SitePlaces.NEW);
      int[] kept = IntStream.concat(Arrays.stream(forced), existing).toArray();
      nodes.add(new Node(forced, kept, supplies, dual.multipliers(), bound));
    } else if (forced.length < most && choice.length >= least) {
      nodes.add(
          new Node(
              choice.length == least ? choice : forced,
              allowed,
              supplies,
              dual.multipliers(),
              bound));
    }
  }

  /** Some places in the order of a plan. */
  private int[] inSlots(int[] places) {
    int[] owners = problem.places().owners();
    return Ranking.by(
            Arrays.stream(places).sorted(),
            place -> owners[place] == SitePlaces.NEW ? owners.length : owners[place])
        .toArray();
  }

  private void offer(DiscretePlan proposal) {
    int[] open = proposal.open();
    if (table.count().nearestTo(open.length) == open.length
        && problem.excess(open) == 0
        && !assigned.containsKey(proposal.key())) {
      PlanSearch.Trial trial = plans.assign(proposal, found.toBeat());
      assigned.put(proposal.key(), trial.plan());
      keep(trial.plan());
      work += trial.work();
    }
  }

  private void keep(DiscretePlan plan) {
    assigned.merge(plan.key(), plan, DiscretePlan::orBetter);
    found.offer(plan);
  }
}
