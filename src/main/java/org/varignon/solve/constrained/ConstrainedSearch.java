package org.varignon.solve.constrained;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.kernel.Retention;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.DemandPart;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.problem.Sites;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.assign.Assigner;
import org.varignon.solve.assign.LimitTariff;
import org.varignon.solve.search.RelocationSearch;

/**
 * Moves free sites to the cheapest plan that it can find within the limits, by a penalty method.
 * The limits on distance enter the search as a {@link DistancePenalty}, whose weights rise after
 * each violation and fall after each success. Every solution is checked on every customer.
 */
public record ConstrainedSearch(Instance instance) {
  /**
   * The tuning of the penalty method.
   *
   * @param attempts the most weights that are tried
   * @param fewAttempts the searches where there is no weight to try
   * @param smallViolation a search for feasibility goes on only while its violation is below this
   *     share
   * @param assigning the work of an assignment of few customers, as a share of that of a search
   * @param rounds those of the final alternation on many customers
   * @param smallRounds the same on few
   * @param oneRound with more customers, an earlier plan gets one round and not two
   */
  private record Tuning(
      int attempts,
      int fewAttempts,
      double smallViolation,
      double assigning,
      int rounds,
      int smallRounds,
      int oneRound) {}

  private static final Tuning TUNING = new Tuning(7, 2, 0.08, 0.05, 4, 60, 2_000_000);

  /** The best solution found from sites that are good without the limits. It may violate them. */
  public CheckedPlan run(CheckedPlan start) {
    Limits limits = instance.limits();
    Budget budget = instance.budget();
    boolean feasibilityOnly = budget.goal() == Goal.FEASIBLE;
    CheckedPlan best = start;
    PenaltyWeights weights = new PenaltyWeights(instance, start.siteCount());
    // Where demand may go unserved, only the service levels have weights to find.
    boolean weighs =
        instance.problem().flows().allowUnserved() ? !limits.bands().isEmpty() : limits.hasReach();
    int attempts = weighs ? TUNING.attempts : limits.hasReach() ? TUNING.fewAttempts : 1;
    for (int attempt = 0;
        attempt < attempts && (attempt == 0 || !instance.run().stopIfLate());
        attempt++) {
      // Assigning all customers takes about as long as a search that is short of time.
      Budget searching =
          budget.scaled(limits.hasReach() ? 0.5 : 1).firstOf(limits.hasReach() ? 4 : 2);
      CheckedPlan solution =
          attempt(
              best.sites(),
              weights.penalties(),
              searching.withSeed(budget.seed() + 7919L * attempt));
      instance
          .progress()
          .detail("constrain: the sites of attempt %d cost %s", attempt + 1, solution.describe());
      best = best.orBetter(solution);
      if (feasibilityOnly
          ? solution.isFeasible()
              || (attempt > 0 && best.shortfall() > TUNING.smallViolation / attempt)
          : solution.isFeasible() && limits.bands().isEmpty() && attempt > 3) {
        break;
      }
      weights.update(solution);
    }
    if (best.fitsLoads() || !limits.hasReach() || !instance.problem().isSmall()) {
      return best;
    }
    // Where few packings fit, a search that keeps every trip short never comes to one. So fit the
    // loads at any distance, and then draw each site within reach of its customers.
    CheckedPlan packed = new Assigner(instance.with(limits.ofLoads())).assign(best.sites());
    return best.orBetter(polish(instance.check(packed.assignment(), packed.places())));
  }

  /** The best solution that small steps reach from this one. */
  public CheckedPlan polish(CheckedPlan solution) {
    List<ServiceMultipliers> multipliers =
        DemandPart.of(instance).stream()
            .map(demand -> LimitTariff.multipliersOf(demand.ruleOf(solution)))
            .toList();
    return new ConstrainedLocationAllocation(instance, multipliers)
        .fit(solution, instance.problem().isSmall() ? TUNING.smallRounds : TUNING.rounds);
  }

  /**
   * Whether each assignment takes linear programs on many customers, and so longer than a search.
   */
  private boolean assignsSlowly() {
    Problem problem = instance.problem();
    return problem.flows().apply() && !problem.isSmall() && problem.diverts(instance.limits());
  }

  /**
   * An attempt's solution after small steps. Where those are slow, only a violation is worth them.
   */
  private CheckedPlan settled(CheckedPlan solution) {
    return assignsSlowly() && solution.isFeasible() ? solution : polish(solution);
  }

  /**
   * The same from the sites of an earlier plan. Its assignment is good enough to guide the first
   * step.
   */
  public CheckedPlan resume(Sites sites) {
    Assigner assigner = new Assigner(instance);
    CheckedPlan asRun =
        assigner.asRun(
            sites, Retention.fixed(instance.today().successors(instance.model(), sites)));
    CheckedPlan stepped =
        new ConstrainedLocationAllocation(instance, List.of(ServiceMultipliers.NONE))
            .fit(asRun, instance.problem().customers() > TUNING.oneRound ? 1 : 2);
    return stepped.isFeasible() && Double.isFinite(stepped.assignment().retention().penalty())
        ? stepped
        : stepped.orBetter(assigner.assign(stepped.sites()));
  }

  private CheckedPlan attempt(Sites start, List<DistancePenalty> weighted, Budget searching) {
    Problem problem = instance.problem();
    Limits limits = instance.limits();
    ConstrainedLocationAllocation alternation =
        new ConstrainedLocationAllocation(
            instance, weighted.stream().map(DistancePenalty::multipliers).toList());
    List<DistancePenalty> penalties =
        weighted.stream()
            .map(penalty -> penalty.leavingUnserved(limits, problem.flows().unservedCost()))
            .toList();
    List<DemandPart> demands = DemandPart.of(instance);
    if (!limits.limitLoads() && demands.size() == 1) {
      double[] found =
          new RelocationSearch(problem.with(searching), instance.domain(), penalties.get(0))
              .anneal(start.points());
      return settled(alternation.check(start.movedTo(found), new double[0], Optional.empty(), 0));
    }
    // With few customers per site the prices are unreliable, so this search gets less effort.
    double perSite = (double) problem.customers() / demands.size() / start.count();
    Budget budget = searching.scaled(Math.min(1, 0.1 + perSite / 50));
    List<DemandCells> cells =
        IntStream.range(0, demands.size())
            .mapToObj(
                at ->
                    new DemandCells(
                        demands.get(at).instance().problem().summary(),
                        demands.get(at).factor(),
                        limits.hasReach() ? penalties.get(at) : null))
            .toList();
    CapacitySearch search =
        new CapacitySearch(problem.with(budget), instance.domain(), limits, cells);
    double[] points = start.points();
    var found =
        problem
            .run()
            .remember("capacity", points, CapacitySearch.Priced.class, () -> search.run(points));
    problem.run().with(budget).stopIfLate();
    double effort = problem.isSmall() ? TUNING.assigning : 0;
    CheckedPlan solution =
        alternation.check(start.movedTo(found.sites()), found.prices(), Optional.empty(), effort);
    return problem.isSmall() || limits.hasReach() ? settled(solution) : solution;
  }
}
