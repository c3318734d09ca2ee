package org.varignon.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Retention;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Sites;
import org.varignon.problem.StartingSites;
import org.varignon.problem.Today;
import org.varignon.result.Baseline;
import org.varignon.result.ChangeCosts;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.result.Spending;
import org.varignon.run.PlanLog;
import org.varignon.solve.Solvers;

/**
 * Compares a plan with today's network: the sites of {@code --start}, as they are run if that is
 * known.
 */
final class StartComparison {
  /** A penalty of this many typical trips lets customers leave only where a limit forces them. */
  private static final double RELUCTANCE = 20;

  private final Instance instance;

  /** The instance of the starting sites {@linkplain StartingSites#asGiven as they are given}. */
  private final Instance given;

  private final Sites sites;
  private final boolean isAllowed;

  /** The best assignment to those sites, once it is needed. */
  private @Nullable CheckedPlan reassigned;

  StartComparison(Instance instance) {
    this.instance = instance;
    Optional<Instance> relaxed = new StartingSites(instance).asGiven();
    given = relaxed.orElse(instance);
    sites = new StartingSites(given).sites();
    isAllowed = relaxed.isEmpty() && instance.domain().allows(instance.model(), sites);
  }

  private CheckedPlan reassigned() {
    if (reassigned == null) {
      reassigned = Solvers.of(given).assign(sites);
    }
    return reassigned;
  }

  /** The starting sites as a solution, if they meet all constraints. */
  Optional<CheckedPlan> admissible() {
    return isAllowed ? Optional.of(reassigned()).filter(CheckedPlan::isFeasible) : Optional.empty();
  }

  /** The outcome of what was found, or of the starting sites if they are to be kept. */
  Outcome conclude(CheckedPlan found, Function<CheckedPlan, Outcome> evaluate) {
    boolean asMany = sites.count() == found.siteCount();
    // A solver that resumes a plan has begun with its sites, and sharing many customers out takes
    // long.
    boolean tried = instance.resumes();
    CheckedPlan best =
        asMany && !tried
            ? admissible().map(rival -> Solvers.better(instance, found, rival)).orElse(found)
            : found;
    instance.progress().begin("measure");
    CheckedPlan former = former();
    boolean inMoney =
        Stream.of(instance, given)
                .anyMatch(
                    own ->
                        own.problem().siteCosts().any()
                            || own.hasFixedCosts()
                            || own.pricesFlows()
                            || own.today().counts())
            || (!asMany && instance.objective().pricesSites());
    ToDoubleFunction<CheckedPlan> cost = plan -> compared(instance, plan, inMoney);
    double startCost = compared(given, former, inMoney);
    Optional<CheckedPlan> kept = kept(former, best, cost);
    CheckedPlan adopted = kept.orElse(best);
    Outcome plan = evaluate.apply(adopted);
    if (former.lacksTrip()) {
      return plan;
    }
    AssignmentStats stats =
        AssignmentStats.of(
            instance.problem().blocks(),
            former.assignment(),
            instance.model().tariff(),
            new double[0],
            0);
    Spending spending =
        new Ledger(given, former.assignment(), sites.places(), stats)
            .spending(stats.cost(), ChangeCosts.NONE);
    ChangeAccount account =
        new ChangeAccount(
            instance, plan, Labels.of(instance, adopted.sites()).places(instance, adopted));
    Changes changes =
        instance.today().assigned()
            ? account.counted()
            : account.supposed(former.assignment(), stats, new StartingSites(given).positions());
    return plan.with(
        new Baseline(
            startCost,
            cost.applyAsDouble(best),
            cost.applyAsDouble(adopted),
            kept.isPresent(),
            spending,
            changes));
  }

  /**
   * The calmest plan on the starting sites over which the best saves too little, if the settings
   * ask for one.
   */
  private Optional<CheckedPlan> kept(
      CheckedPlan former, CheckedPlan best, ToDoubleFunction<CheckedPlan> cost) {
    OptionalDouble minSaving = instance.settings().minSaving();
    if (minSaving.isEmpty()) {
      return Optional.empty();
    }
    boolean enough =
        sites.count() == best.siteCount()
            || (instance.settings().k().isEmpty() && instance.objective().pricesSites());
    List<CheckedPlan> keepers = enough ? keepers(former) : List.of();
    if (keepers.isEmpty()) {
      instance
          .run()
          .log()
          .note(
              "The starting sites could not be kept: "
                  + (enough
                      ? "they do not meet the constraints."
                      : "there are "
                          + sites.count()
                          + ", and the plan needs "
                          + best.siteCount()
                          + "."));
    }
    return keepers.stream()
        .filter(
            plan ->
                cost.applyAsDouble(best)
                    >= (1 - minSaving.getAsDouble()) * cost.applyAsDouble(plan))
        .findFirst();
  }

  /** Today's network as a solution, which may miss the limits. */
  private CheckedPlan former() {
    PlanLog log = instance.run().log();
    boolean asRun = given.today().assigned();
    CheckedPlan former =
        asRun
            ? Solvers.of(given).asRun(sites, Retention.fixed(new StartingSites(given).positions()))
            : reassigned().isFeasible()
                ? reassigned()
                : given.with(given.limits().lifted()).atCheapest(sites);
    if (former.lacksTrip()) {
      log.note(
          "Some customers have no trip from "
              + (asRun ? "their site of today" : "any starting site")
              + ", so those sites have no cost to compare with.");
    } else if (asRun && !former.isFeasible()) {
      log.note("Today's assignment misses the limits, so the plan may have to cost more.");
    } else if (!asRun && !reassigned().isFeasible()) {
      log.note(
          "The starting sites miss the limits, so their cost is that of sending each customer to the cheapest.");
    }
    return former;
  }

  /** The plans that keep the starting sites and meet the limits, the calmest first. */
  private List<CheckedPlan> keepers(CheckedPlan former) {
    if (!isAllowed || !instance.today().assigned()) {
      return admissible().stream().toList();
    }
    CheckedPlan calmest = former;
    if (!former.isFeasible()) {
      Today reluctant =
          instance
              .today()
              .withSwitchCost(
                  instance.today().switchCost()
                      + RELUCTANCE * former.cost() / instance.totals().demand());
      calmest =
          instance.check(
              Solvers.of(instance.with(reluctant)).assign(sites).assignment(), sites.places());
    }
    return Stream.concat(Stream.of(calmest).filter(CheckedPlan::isFeasible), admissible().stream())
        .toList();
  }

  /** The cost of a solution to one of the two instances, as a {@link Baseline} has it. */
  private static double compared(Instance own, CheckedPlan solution, boolean inMoney) {
    return inMoney ? own.objective().rate() * own.objective().value(solution) : solution.cost();
  }
}
