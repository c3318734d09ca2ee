package org.varignon.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.kernel.Retention;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Settings;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.ByPlace;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Limits;
import org.varignon.problem.Sites;
import org.varignon.problem.Today;
import org.varignon.result.ChangeCosts;
import org.varignon.result.Loss;
import org.varignon.result.Spending;
import org.varignon.solve.Solver;
import org.varignon.solve.Solvers;

/**
 * Prices the loss of one evaluated site, by sharing all customers out among the others.
 *
 * @param fixed the instance in which the evaluated sites are the existing ones
 * @param todaysLoads the greatest load of each site, if they are priced as they are run
 */
record LossPricer(Instance fixed, double[] todaysLoads) {
  /** How many times a cost must exceed the others to come before them. */
  private static final double OUTWEIGHS = 10;

  /**
   * Filling sites to the brim with more whole customers than this takes long, and changes little.
   */
  private static final int PACKED_WHOLE = 1000;

  /** What the network costs without a site; unknown if the time limit comes first. */
  Loss without(int site) {
    String name = fixed.standing().get(site).name();
    int[] others =
        IntStream.range(0, fixed.standing().size()).filter(other -> other != site).toArray();
    if (others.length == 0) {
      double demand = fixed.totals().demand();
      return new Loss(name, demand * fixed.settings().costs().unservedCost().orElse(0), demand);
    }
    if (fixed.budget().isLate()) {
      return Loss.unknown(name);
    }
    Sites rest = new Sites(fixed.model().pick(fixed.domain().anchors(), others), others);
    Instance strict = enforced(fixed);
    return Optional.of(strict)
        .filter(own -> own.scenarios().fitInto(others))
        .flatMap(own -> priced(name, own, rest))
        .or(() -> priced(name, servingWhatFits(strict), rest))
        .orElse(Loss.unknown(name));
  }

  /**
   * The limits that {@code evaluate} enforces. As sites are run, each may keep the load that it
   * has, and a high cost of switching holds its customers.
   */
  private Instance enforced(Instance own) {
    Limits limits = own.limits().ofLoads();
    Today today = own.today();
    if (!today.assigned()) {
      return own.with(limits);
    }
    double[] capacities =
        DoubleArrays.tabulate(
            todaysLoads.length, site -> Math.max(todaysLoads[site], limits.capacities().at(site)));
    Instance roomy =
        own.with(withoutMinLoads(limits, new ByPlace(limits.capacities().anywhere(), capacities)));
    return roomy.with(
        new Today(today.listed(), today.sites(), false, true, today.terms(), limits.maxDistance())
            .withSwitchCost(OUTWEIGHS * dearestUnit(fixed.with(limits))));
  }

  private static Limits withoutMinLoads(Limits limits, ByPlace capacities) {
    return new Limits(
        limits.maxDistance(),
        List.of(),
        capacities,
        ByPlace.all(0),
        limits.changes(),
        limits.needTrips());
  }

  /** No unit of demand costs more than this, in the unit of trip costs. It is above 0. */
  private static double dearestUnit(Instance own) {
    double ceiling = own.costCeiling() / own.totals().demand();
    return ceiling > 0 ? ceiling : 1;
  }

  /**
   * The instance that always has an assignment: no site needs a minimum load, and demand may go
   * unserved as the last resort.
   */
  private Instance servingWhatFits(Instance strict) {
    Costs costs = fixed.settings().costs();
    // Serving one more unit may move one unit on from each site.
    double prohibitive =
        (OUTWEIGHS + fixed.standing().size()) * dearestUnit(strict) * fixed.objective().rate();
    Constraints limits = fixed.settings().constraints();
    Settings lenient =
        fixed
            .settings()
            .withObjective(Aim.COST)
            .withConstraints(
                limits.withSplit(limits.split() || fixed.problem().customers() > PACKED_WHOLE))
            .withCosts(
                costs.withUnservedCost(costs.unservedCost().orElse(Math.min(prohibitive, 1e100))));
    Instance own = enforced(InstanceBuilder.of(fixed.problem(), fixed.totals(), lenient));
    return own.with(withoutMinLoads(own.limits(), own.limits().capacities()));
  }

  /** The money of the best assignment found, unless that misses the limits or was cut short. */
  private Optional<Loss> priced(String name, Instance own, Sites rest) {
    Solver solver = Solvers.of(own);
    boolean asRun =
        own.today().assigned()
            && !own.limits().limitLoads()
            && !own.problem().suppliers().areLimited();
    CheckedPlan plan =
        asRun
            ? solver.asRun(rest, Retention.fixed(own.today().successors(own.model(), rest)))
            : solver.assign(rest);
    if (!plan.isFeasible() || own.budget().isLate()) {
      return Optional.empty();
    }
    AssignmentStats stats =
        own.problem()
            .blocks()
            .run(
                AssignmentStats.pass(
                    plan.assignment(),
                    own.model().tariff(),
                    new double[0],
                    0,
                    own.limits().needTrips()));
    // These are the user's own prices, without those that only steered the assignment.
    Spending spending =
        new Ledger(fixed, plan.assignment(), rest.places(), stats)
            .spending(stats.cost(), ChangeCosts.NONE);
    return Optional.of(new Loss(name, spending.total(), stats.unserved()));
  }
}
