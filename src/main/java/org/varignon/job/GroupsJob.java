package org.varignon.job;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.varignon.answer.GroupedAnswer;
import org.varignon.group.GroupResult;
import org.varignon.group.GroupRun;
import org.varignon.group.GroupedCustomers;
import org.varignon.io.input.Input;
import org.varignon.io.output.GroupsJson;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.rows.RowRule;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Destinations;
import org.varignon.run.RunListener;
import org.varignon.setting.Options;

/**
 * Takes a request for a plan for each group to its output folder. Whatever fails, the folder is
 * left as it was.
 */
public final class GroupsJob {
  private final JobSteps steps;

  /** Prepares a job, which can be run once. */
  public GroupsJob(PlanRequest request, Platform platform, RunListener listener) {
    steps = new JobSteps(request, platform, listener);
  }

  /** Reads the customers, makes the plans and writes them. */
  public GroupedAnswer run() throws IOException {
    return steps.run(
        (opened, folder) -> {
          Options output = steps.request.outputFor(opened);
          JobSteps.Prepared prepared = steps.prepare(opened);
          List<GroupResult> groups = plan(prepared.run(), prepared.input());
          steps.clock.finish(GroupRun.PHASE);
          return write(
              new RunDescriber(prepared.run(), output, prepared.input()),
              groups,
              GroupResult.assignments(groups),
              folder);
        });
  }

  /**
   * Writes plans that were made earlier.
   *
   * @param customers theirs, each with its {@linkplain Destinations destination} in its group's
   *     plan in the column {@code site}
   * @param seconds the time that they took
   */
  public GroupedAnswer write(
      PlanRun run, List<GroupResult> groups, double seconds, List<String> warnings, Input customers)
      throws IOException {
    return steps.resume(
        customers,
        warnings,
        (opened, folder) -> {
          Options output = steps.request.outputFor(opened);
          Map<String, Assignment> planned = GroupResult.assignments(groups);
          int most =
              planned.values().stream()
                  .mapToInt(own -> Destinations.of(own).count())
                  .max()
                  .orElseThrow();
          Input input = run.located(opened).servedBy(Destinations.names(most));
          Map<String, Assignment> asRead;
          try (GroupedCustomers again =
              new Loader(input, steps.platform, OptionalInt.empty()).sortByGroup()) {
            steps.finishReading(input);
            asRead = RecalledSplits.rules(planned, again);
            InputStamp.checkAreThoseOf(groups, asRead, again);
          }
          steps.clock.finish(Map.of(GroupRun.PHASE, seconds), "");
          return write(new RunDescriber(run, output, input), groups, asRead, folder);
        });
  }

  private List<GroupResult> plan(PlanRun run, Input input) throws IOException {
    GroupedCustomers customers;
    TaskShare reading = TaskShare.announce("read", input, steps.listener);
    try (reading) {
      customers = new Loader(input, steps.platform, steps.request.partitions()).sortByGroup();
    }
    try (customers) {
      steps.finishReading(input);
      return run.planEach(customers, steps.listener);
    }
  }

  private GroupedAnswer write(
      RunDescriber describer,
      List<GroupResult> groups,
      Map<String, Assignment> assignments,
      OutputFolder folder)
      throws IOException {
    GroupedAnswer answer = describer.answer(groups, steps.listener.warnings());
    PlanFiles files = new PlanFiles(describer.options(), describer.input(), folder);
    steps.write(describer.input(), () -> files.write(answer, RowRule.of(groups, assignments)));
    GroupedAnswer timed = answer.with(steps.listener.warnings(), steps.clock.seconds());
    GroupsJson.write(timed, folder);
    folder.commit();
    return timed;
  }
}
