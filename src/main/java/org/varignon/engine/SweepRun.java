package org.varignon.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.varignon.model.Aim;
import org.varignon.model.StopReason;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.FlowChecks;
import org.varignon.problem.Instance;
import org.varignon.problem.PlaceChecks;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.problem.Violations;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.run.PlanLog;
import org.varignon.solve.Solver;
import org.varignon.solve.Solvers;

/**
 * The steps of {@code sweep}: one summary, a plan for each K that has one, their bounds, and a
 * recommendation. Each K starts from the one before, and all get an equal share of the time.
 */
final class SweepRun {
  private final Instance instance;
  private final int fromK;
  private final int toK;
  private final PlanLog log;
  private final List<Row> rows = new ArrayList<>();
  private final List<Integer> infeasible = new ArrayList<>();
  private final List<Integer> unreached = new ArrayList<>();

  /** One K's solution, and how it came about. */
  private record Row(Solver.Result result, PlanLog.Attempt history) {
    CheckedPlan solution() {
      return result.solution();
    }

    boolean isCutShort() {
      return history.stopReason() == StopReason.TIME_LIMIT;
    }
  }

  SweepRun(Instance whole, int fromK, int toK) {
    this.fromK = fromK;
    this.toK = toK;
    // Each K has a good start, so a long sweep can give each a small share of one solve's work.
    double least = whole.isListed() ? 0.2 : whole.problem().isSmall() ? 0.5 : 0.05;
    instance =
        whole.with(whole.budget().scaled(Math.max(least, Math.min(1, 3.0 / (toK - fromK + 1)))));
    log = instance.run().log();
  }

  Sweep run() {
    PlaceChecks.checkRoom(instance, toK);
    new FlowChecks(instance).check();
    plan();
    List<Solver.Result> proven = new ArrayList<>();
    for (Row row : rows) {
      instance.progress().setOverall(0.6 + 0.4 * proven.size() / rows.size());
      boolean needed =
          row.result.bound().value() == null && instance.budget().proves() && isOfCost();
      proven.add(
          needed
              ? Solvers.of(instance.firstOf(rows.size() - proven.size())).bound(row.solution())
              : row.result);
    }
    boolean late =
        log.stopReason() == StopReason.TIME_LIMIT
            || !unreached.isEmpty()
            || rows.stream().anyMatch(Row::isCutShort);
    PlanEvaluator evaluator = new PlanEvaluator(instance);
    List<Outcome> outcomes = new ArrayList<>();
    for (Solver.Result result : proven) {
      log.rewindTo(0);
      log.append(rows.get(outcomes.size()).history);
      log.stop(late ? StopReason.TIME_LIMIT : log.stopReason());
      CheckedPlan plan = result.solution();
      outcomes.add(evaluator.of(plan, Labels.of(instance, plan.sites()), result.bound()));
    }
    return SweepRecommendation.of(
        outcomes,
        rows.stream().filter(Row::isCutShort).map(row -> row.solution().siteCount()).toList(),
        instance.objective().pricesSites() && isOfCost(),
        remark("No plan that meets the limits was found for", infeasible)
            + remark("The time ran out before", unreached));
  }

  private boolean isOfCost() {
    return instance.objective().aim() == Aim.COST;
  }

  /** Makes the plans. Those of least cost leave their bounds until all are made. */
  private void plan() {
    CheckedPlan last = null;
    for (int k = fromK; k <= toK; k++) {
      instance.progress().setOverall(0.6 * (k - fromK) / (toK - fromK + 1));
      if (k == toK && rows.isEmpty()) {
        instance.infeasibility().check(k);
      }
      if (!rows.isEmpty() && instance.budget().isLate()) {
        unreached.add(k);
      } else if (instance.infeasibility().rulesOut(k)) {
        infeasible.add(k);
      } else {
        Budget share =
            instance.budget().firstOf(toK - k + 1).atMost(isOfCost() ? Goal.BEST : Goal.PROVEN);
        Sites near = last == null ? Sites.NONE : last.sites();
        Solver.Result result = SolveRun.place(instance.with(share), near, SiteCount.exactly(k));
        last = noWorseThanFewer(result.solution());
        Row row = new Row(result.with(last), log.rewindTo(0));
        log.beginPlan();
        if (last.isFeasible()) {
          rows.add(row);
        } else {
          (row.isCutShort() ? unreached : infeasible).add(k);
        }
      }
    }
    if (rows.isEmpty()) {
      log.stop(unreached.isEmpty() ? StopReason.CONVERGED : StopReason.TIME_LIMIT);
      CheckedPlan failed = Objects.requireNonNull(last);
      throw Violations.of(instance, failed, Solvers.ofCost(instance).bound(failed).bound());
    }
  }

  /** Where sites may stand idle, the plan before with some of this one's sites added is a rival. */
  private CheckedPlan noWorseThanFewer(CheckedPlan solution) {
    CheckedPlan fewer = rows.isEmpty() ? solution : rows.get(rows.size() - 1).solution();
    if (rows.isEmpty()
        || solution.isBetterThan(fewer)
        || !instance.allowsIdleSites()
        || !isOfCost()) {
      return solution;
    }
    Sites more = fewer.sites().filledUpFrom(solution.sites());
    return solution.orBetter(
        instance.problem().flows().apply() || instance.scenarios().areApart()
            ? Solvers.of(instance).assign(more)
            : instance.problem().diverts(instance.limits())
                ? instance.check(fewer.withIdleSites(more.points()), more.places())
                : instance.atCheapest(more));
  }

  private static String remark(String words, List<Integer> counts) {
    return counts.isEmpty() ? "" : " " + words + " " + SweepRecommendation.listed(counts) + ".";
  }
}
