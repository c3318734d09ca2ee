package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.varignon.numeric.IntList;
import org.varignon.proof.GlobalBound;
import org.varignon.run.RunContext;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/**
 * Closes the gap that limits leave on a table of all places, as far as the work allows. It branches
 * on whether a place opens, least bound first, and bounds each node by a {@link VolumeAscent}. The
 * least bound of any leaf holds for every plan, wherever it stops. All costs are in the table's
 * unit.
 */
final class BranchAndBound {
  /** Nodes within this share of the best plan are not split. */
  private static final double TOLERANCE = 5e-5;

  /** The steps of a node's ascent. */
  private static final int STEPS = 150;

  /** Fewer nodes than this would raise the bound too little to be worth their time. */
  private static final int LEAST_NODES = 20;

  /**
   * It gives up after this share of its work, unless it has closed {@link #LEAST_PROGRESS} of the
   * gap.
   */
  private static final double TRIAL = 0.25;

  private static final double LEAST_PROGRESS = 0.03;

  private final DiscreteProblem problem;
  private final CostTable table;
  private final PlanSearch plans;
  private final int k;
  private final PriorityQueue<Node> nodes =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
  private final Set<List<Integer>> assigned = new HashSet<>();
  private final PriorityQueue<Leaf> leaves =
      new PriorityQueue<>(Comparator.comparingDouble(Leaf::bound));
  private DiscretePlan best;

  /** The least bound of the plans that are in no open node. */
  private double closed = Double.POSITIVE_INFINITY;

  private double work;

  /** The plans that open all of some places, and none outside others. */
  private record Node(int[] forced, int[] allowed, double[] multipliers, double bound) {}

  /** A node of just K places, whose assignments have been enumerated with this much work. */
  private record Leaf(int[] open, double bound, double work) {}

  /** The best plan, and a true cost that none undercuts. */
  record Result(DiscretePlan plan, double bound) {}

  BranchAndBound(DiscreteProblem problem, PlanSearch plans, DiscretePlan best) {
    this.problem = problem;
    this.plans = plans;
    this.best = best;
    table = plans.table();
    k = best.open().length;
  }

  /** Branches from the ascent of the whole table. */
  Result run(Ascended root, double mostWork) {
    RunContext run = plans.run();
    branch(new int[0], table, root, root.bound());
    int count = 0;
    boolean affordable =
        nodes.isEmpty()
            || LEAST_NODES * workOf(table.only(Arrays.stream(nodes.element().allowed))) < mostWork;
    double hopeful = root.bound() + LEAST_PROGRESS * (best.cost() / table.unit() - root.bound());
    for (;
        affordable
            && least() < cutoff()
            && work < mostWork * (least() < hopeful ? TRIAL : 1)
            && !run.stopIfLate();
        count++) {
      run.progress().report(work / mostWork, Double.NaN);
      if (ofNodes() < ofLeaves()) {
        bound(nodes.remove());
      } else {
        enumerate(leaves.remove(), mostWork - work);
      }
    }
    double bound = table.unit() * Math.min(closed, least());
    run.progress().detail("bound: %.9g after %,d nodes, with %,d open", bound, count, nodes.size());
    return new Result(best, bound);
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

  /** Each time that a leaf has the least bound, its assignments get several times the work. */
  private void enumerate(Leaf leaf, double workLeft) {
    double allowed = Math.min(workLeft, 5 * leaf.work);
    PlanSearch.Enumerated found =
        PlanSearch.enumerate(table, DiscretePlan.unassigned(leaf.open), cutoff(), allowed);
    best = best.orBetter(found.plan());
    work += found.work();
    double bound = Math.max(leaf.bound, found.bound());
    if (found.work() >= allowed) {
      leaves.add(new Leaf(leaf.open, bound, allowed));
    } else {
      closed = Math.min(closed, bound);
    }
  }

  private double cutoff() {
    return (best.isFeasible() ? best.cost() * (1 - TOLERANCE) : problem.ceiling() * 1.001)
        / table.unit();
  }

  private static double workOf(CostTable own) {
    return STEPS * VolumeAscent.workOfStep(own);
  }

  private void bound(Node node) {
    CostTable own = table.only(Arrays.stream(node.allowed)).forcing(node.forced);
    double least = node.bound;
    if (own.size() == k) {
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
    int[] first =
        Relaxation.of(own.owners(), new double[own.size()], own.existing(), k, 0, 0, 0).open();
    VolumeAscent ascent = new VolumeAscent(own, own.placesOf(first), node.multipliers, 0);
    Ascended dual =
        ascent.run(cutoff() * (1 + GlobalBound.CLOSED), workOf(own), plans.run().aside());
    work += ascent.work();
    branch(node.forced, own, dual, Math.max(least, dual.bound()));
  }

  private void branch(int[] forced, CostTable own, Ascended dual, double bound) {
    int[] open = dual.relaxed().open();
    if (bound < cutoff() && Arrays.stream(open).allMatch(column -> dual.openings()[column] > 0.9)) {
      offer(own.placesOf(open));
    }
    // A place that cannot open, or cannot stay shut, below the cutoff needs no branch.
    double room = cutoff() - dual.bound();
    double[] reducedCosts = dual.reducedCosts(own);
    IntList allowed = new IntList();
    IntList sure = new IntList();
    Arrays.stream(forced).forEach(sure::add);
    int chosen = -1;
    for (int column = 0; column < own.size() && bound < cutoff(); column++) {
      boolean isNew = own.owners()[column] == SitePlaces.NEW;
      if (reducedCosts[column] > room) {
        closed = Math.min(closed, cutoff());
        continue;
      }
      allowed.add(own.places()[column]);
      if (isNew && dual.gains()[column] - dual.relaxed().nextGain() > room) {
        closed = Math.min(closed, cutoff());
        sure.add(own.places()[column]);
      } else if (isNew && (chosen < 0 || doubt(dual, column) > doubt(dual, chosen))) {
        chosen = column;
      }
    }
    if (bound < cutoff() && own.size() == k) {
      leaves.add(new Leaf(inSlots(own.places()), bound, SitePrices.work(own)));
    } else if (bound >= cutoff()
        || (chosen < 0 && allowed.size() == own.size() && sure.size() == forced.length)) {
      closed = Math.min(closed, bound);
    } else if (chosen < 0 || allowed.size() == k || table.existing() + sure.size() == k) {
      add(sure.toArray(), allowed.toArray(), dual, bound);
    } else {
      int place = own.places()[chosen];
      add(
          sure.toArray(),
          Arrays.stream(allowed.toArray()).filter(other -> other != place).toArray(),
          dual,
          bound);
      sure.add(place);
      add(sure.toArray(), allowed.toArray(), dual, bound);
    }
  }

  /** Greatest for a place that is open a little more often than not. */
  private static double doubt(Ascended dual, int column) {
    return -Math.abs(dual.openings()[column] - 0.6);
  }

  private void add(int[] forced, int[] allowed, Ascended dual, double bound) {
    int[] owners = problem.places().owners();
    int wanted = k - table.existing();
    int[] kept =
        forced.length < wanted
            ? allowed
            : IntStream.concat(
                    Arrays.stream(forced),
                    Arrays.stream(allowed).filter(place -> owners[place] != SitePlaces.NEW))
                .toArray();
    if (Arrays.stream(kept).filter(place -> owners[place] == SitePlaces.NEW).count() >= wanted) {
      nodes.add(new Node(forced, kept, dual.multipliers(), bound));
    }
  }

  /** Some places in the order of a plan. */
  private int[] inSlots(int[] places) {
    int[] owners = problem.places().owners();
    return Arrays.stream(places)
        .boxed()
        .sorted(
            Comparator.comparing(
                    (Integer place) -> owners[place] == SitePlaces.NEW ? k : owners[place])
                .thenComparing(place -> place))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private void offer(int[] places) {
    int[] open = inSlots(places);
    if (assigned.add(Arrays.stream(open).boxed().toList())) {
      best = best.orBetter(plans.assign(open));
      work +=
          table.limitsLoads()
              ? plans.effort() * AllocationChain.work(table.fallbacks().length, k) / 25
              : 0;
    }
  }
}
