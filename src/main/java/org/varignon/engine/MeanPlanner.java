package org.varignon.engine;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InfeasibleException;
import org.varignon.model.StopReason;
import org.varignon.problem.Amounts;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Objective;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.problem.Violations;
import org.varignon.result.MeanPlan;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.Solvers;
import org.varignon.text.Quotes;

/**
 * Plans for the mean of an instance's scenarios, and tries those sites in the scenarios themselves.
 * What the true plan saves against them is the value of the stochastic solution (Birge 1982). They
 * are also a good start for it.
 */
final class MeanPlanner {
  private final Instance instance;

  /** None if there is no other plan to make, or none was found. */
  private final Sites sites;

  /** The scenarios shared out among those sites, once that is needed and if they can hold them. */
  private @Nullable CheckedPlan tried;

  /** Makes the plan, if limits keep the scenarios apart. */
  MeanPlanner(Instance instance) {
    this.instance = instance;
    sites = instance.scenarios().areApart() ? plan() : Sites.NONE;
  }

  private Sites plan() {
    instance.progress().begin("mean plan");
    try {
      CheckedPlan plan =
          new SolveRun(instance.scenarios().mean().aside(1, Goal.BEST).firstOf(5)).solution();
      return plan.isFeasible() ? plan.sites() : Sites.NONE;
    } catch (
        InfeasibleException e) { // The search for all scenarios then fails too, and says in which.
      return Sites.NONE;
    }
  }

  Sites sites() {
    return sites;
  }

  /** A solution, unless these sites do better in the scenarios and their number is allowed. */
  CheckedPlan orBetter(CheckedPlan solution, SiteCount count) {
    if (sites.count() == 0
        || sites.areSameAs(solution.sites())
        || !instance.scenarios().fitInto(sites.places())
        || instance.run().stopIfLate()) {
      return solution;
    }
    instance.progress().begin("mean plan");
    tried = Solvers.of(instance.aside(1, Goal.BEST)).assign(sites);
    return count.nearestTo(sites.count()) == sites.count()
            && instance.objective().bestFirst().compare(tried, solution) < 0
        ? tried
        : solution;
  }

  /** Says so if the sites cannot hold the heaviest scenario, however it is shared out. */
  private Optional<String> lackOfRoom() {
    Scenario heaviest = instance.scenarios().heaviest();
    return instance.scenarios().fitInto(sites.places())
        ? Optional.empty()
        : Optional.of(
            "can hold %s, and the scenario %s needs %s"
                .formatted(
                    Amounts.number(instance.limits().capacityOf(sites.places())),
                    Quotes.of(heaviest.name()),
                    Amounts.number(heaviest.totals().load())));
  }

  /** The outcome of the solution that was adopted, with what is known of the plan for the mean. */
  Outcome addTo(Outcome outcome, CheckedPlan adopted) {
    return instance.scenarios().all().isEmpty()
        ? outcome
        : describe(outcome, adopted)
            .map(plan -> outcome.with(outcome.whatIf().withMean(plan)))
            .orElse(outcome);
  }

  private Optional<MeanPlan> describe(Outcome outcome, CheckedPlan adopted) {
    // A search that was cut short says nothing of what planning for the mean finds.
    if (instance.scenarios().areApart() && outcome.stopReason() == StopReason.TIME_LIMIT) {
      return Optional.empty();
    }
    if (!instance.scenarios().areApart() || sites.areSameAs(adopted.sites())) {
      return Optional.of(
          new MeanPlan(
              outcome.siteResults().stream().map(SiteResult::name).toList(),
              true,
              outcome.totalCost(),
              ""));
    }
    if (sites.count() == 0) {
      return Optional.empty();
    }
    List<String> names =
        Labels.of(instance, sites).labels().stream().map(Labels.Label::name).toList();
    Objective objective = instance.objective();
    return lackOfRoom()
        .map(miss -> new MeanPlan(names, false, Double.NaN, miss))
        .or(
            () ->
                Optional.ofNullable(tried)
                    .map(
                        plan ->
                            plan.isFeasible()
                                ? new MeanPlan(
                                    names, false, objective.rate() * objective.value(plan), "")
                                : new MeanPlan(
                                    names,
                                    false,
                                    Double.NaN,
                                    Violations.describe(instance, plan))));
  }
}
