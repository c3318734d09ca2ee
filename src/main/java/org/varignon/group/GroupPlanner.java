package org.varignon.group;

import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.varignon.cost.CostModel;
import org.varignon.engine.Planner;
import org.varignon.kernel.Blocks;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.result.Outcome;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunContext;
import org.varignon.run.RunListener;
import org.varignon.setting.Command;

/**
 * Plans one group as a job of its own would, on the driver or in a task.
 *
 * @param command solve or evaluate
 * @param points the most that a plan's map of the demand keeps. All groups' maps come to the driver
 */
record GroupPlanner(Command command, CostModel model, GroupPlaces places, int points)
    implements Serializable {
  /** Plans a small group, of which only the result is heard. */
  GroupResult plan(GroupRows rows, Budget budget) {
    return plan(
            rows.size(),
            rows.pack(model.metric().forPacking()),
            budget,
            (phase, fraction, cost) -> {})
        .with(plan -> plan.with(rows.amongPieces(plan.assignment().exceptions())));
  }

  /** Plans a group. If it has no plan, the result says why. */
  GroupResult plan(GroupSize size, Blocks customers, Budget budget, RunListener listener) {
    Warnings heard = new Warnings(listener);
    try {
      Outcome plan = plan(size.name(), customers, RunContext.start(heard, Checkpoint.NONE, budget));
      return new GroupResult(
          size, GroupResult.Status.OK, plan.withPointsAtMost(points), "", heard.all());
    } catch (InfeasibleException | InvalidInputException e) {
      GroupResult.Status status =
          e instanceof InfeasibleException infeasible
              ? (infeasible.isProven()
                  ? GroupResult.Status.IMPOSSIBLE
                  : GroupResult.Status.NOT_FOUND)
              : GroupResult.Status.REFUSED;
      return new GroupResult(size, status, null, String.valueOf(e.getMessage()), heard.all());
    }
  }

  private Outcome plan(String group, Blocks customers, RunContext run) {
    places.check(group);
    places.noteOn(group).ifPresent(run.log()::noteForEveryPlan);
    Planner planner = new Planner(customers, model, places.settingsOf(group), run);
    return command == Command.EVALUATE
        ? planner.evaluate(places.sitesOf(group))
        : planner.solveWithinRoom();
  }

  /**
   * Keeps a group's warnings, and passes its progress on. It finds no ids, since its row keys are
   * not the input's.
   */
  private static final class Warnings implements RunListener {
    private final RunListener listener;
    private final Set<String> sentences = new LinkedHashSet<>();

    Warnings(RunListener listener) {
      this.listener = listener;
    }

    synchronized List<String> all() {
      return List.copyOf(sentences);
    }

    @Override
    public synchronized void warn(String sentence) {
      sentences.add(sentence);
    }

    @Override
    public void detail(String line) {
      listener.detail(line);
    }

    @Override
    public void onProgress(String phase, double fraction, double cost) {
      listener.onProgress(phase, fraction, cost);
    }

    @Override
    public boolean isCancelled() {
      return listener.isCancelled();
    }
  }
}
