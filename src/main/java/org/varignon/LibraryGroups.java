package org.varignon;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.varignon.group.GroupResult;
import org.varignon.group.GroupedCustomers;
import org.varignon.io.input.Input;
import org.varignon.job.GroupsJob;
import org.varignon.job.JobListener;
import org.varignon.job.PlanRun;
import org.varignon.job.Platform;
import org.varignon.kernel.Assignment;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Plan;
import org.varignon.setting.LibraryTerms;

/**
 * What a run found for each group, as the library hands it out: its sentences name methods, and not
 * flags.
 */
final class LibraryGroups {
  final List<GroupResult> groups;

  private final PlanRun run;
  private final List<String> warnings;
  private final LibraryTerms terms;
  private final double seconds;
  private final Map<String, Plan> plans = new LinkedHashMap<>();
  private final Map<String, String> failures = new LinkedHashMap<>();

  /** Plans the groups. */
  LibraryGroups(PlanRun run, GroupedCustomers customers, JobListener listener, LibraryTerms terms) {
    this.run = run;
    this.terms = terms;
    long start = System.nanoTime();
    groups = run.planEach(customers, listener);
    seconds = (System.nanoTime() - start) / 1e9;
    warnings = listener.warnings();
    for (GroupResult group : groups) {
      group
          .outcome()
          .ifPresentOrElse(
              plan -> plans.put(group.name(), LibraryResult.reworded(plan, terms)),
              () -> failures.put(group.name(), terms.reword(group.failure())));
    }
  }

  /** The name of a customer's group. A customer without one is refused. */
  static String nameOf(@Nullable String value) {
    if (value == null || value.isBlank()) {
      throw new InvalidInputException(
          "A customer's group is null or empty. Give such rows a group, or filter them out.");
    }
    return value.strip();
  }

  Map<String, Plan> plans() {
    return Collections.unmodifiableMap(plans);
  }

  Map<String, String> failures() {
    return Collections.unmodifiableMap(failures);
  }

  List<String> warnings() {
    return warnings.stream().map(terms::reword).toList();
  }

  boolean maySplit() {
    return run.request().settings().constraints().split();
  }

  /** The assignment of each group that has a plan. */
  Map<String, Assignment> assignments() {
    return GroupResult.assignments(groups);
  }

  /** Writes the folder, as {@link LibraryResult#write} does for one plan. */
  void write(
      PlanFolder folder,
      String name,
      @Nullable Dataset<Row> rows,
      Function<Platform, Input> customers)
      throws IOException {
    folder.write(
        run.request(),
        terms,
        name,
        rows,
        (request, platform) ->
            new GroupsJob(request, platform, (phase, fraction, cost) -> {})
                .write(run, groups, seconds, warnings, customers.apply(platform)));
  }
}
