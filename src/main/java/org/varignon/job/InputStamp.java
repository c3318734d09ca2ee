package org.varignon.job;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.LinearTariff;
import org.varignon.group.GroupResult;
import org.varignon.group.GroupSize;
import org.varignon.group.GroupedCustomers;
import org.varignon.io.input.Input;
import org.varignon.kernel.Allotment;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.model.InvalidInputException;
import org.varignon.problem.AssignmentStats;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;

/**
 * The sizes and times of the input's files. The input is read once to plan and again to assign, so
 * a file that changes in between would give assignments that belong to no plan.
 */
record InputStamp(Input input, Map<Path, List<Long>> files) {
  private static final int FEW = 16;

  static InputStamp of(Input input) throws IOException {
    Map<Path, List<Long>> files = new HashMap<>();
    Configuration hadoop = input.cluster().conf();
    if (input.files().size() <= FEW) {
      for (Path file : input.files()) {
        files.put(file, stamp(file.getFileSystem(hadoop).getFileStatus(file)));
      }
    } else {
      // On an object store, listing a folder is far quicker than asking about each of its files.
      for (Path folder : input.files().stream().map(Path::getParent).distinct().toList()) {
        for (FileStatus file : folder.getFileSystem(hadoop).listStatus(folder)) {
          files.put(file.getPath(), stamp(file));
        }
      }
    }
    return new InputStamp(input, files);
  }

  private static List<Long> stamp(FileStatus file) {
    return List.of(file.getLen(), file.getModificationTime());
  }

  /**
   * The check for customers that are in no file. Each site must still have the same customers and
   * the same travel.
   */
  static void checkAreThoseOf(Outcome plan, Assignment assignment, Blocks customers) {
    AssignmentStats stats =
        customers.run(
            AssignmentStats.pass(
                assignment, LinearTariff.INSTANCE, new double[0], 0, plan.servesAll()));
    if (!agree(stats.unserved(), plan.unservedDemand())) {
      throw changed();
    }
    for (int site = 0; site < plan.siteResults().size(); site++) {
      SiteResult planned = plan.siteResults().get(site);
      if (stats.customers()[site] != planned.customers()
          || !agree(stats.demands()[site], planned.demand())
          || !agree(stats.travel()[site], planned.demand() * planned.meanDistance())) {
        throw changed();
      }
    }
  }

  /**
   * The same for a plan for each group. Each group must still have as many customers, the same
   * demand and the same travel.
   */
  static void checkAreThoseOf(
      List<GroupResult> groups, Map<String, Assignment> assignments, GroupedCustomers customers) {
    Map<String, Double> travel = customers.run(new GroupTravel(assignments));
    List<GroupSize> sizes = customers.sizes();
    for (int at = 0; at < groups.size(); at++) {
      GroupResult group = groups.get(at);
      double planned =
          group.outcome().stream()
              .flatMap(plan -> plan.siteResults().stream())
              .mapToDouble(site -> site.demand() * site.meanDistance())
              .sum();
      if (sizes.size() != groups.size()
          || !sizes.get(at).name().equals(group.name())
          || sizes.get(at).customers() != group.size().customers()
          || !agree(sizes.get(at).demand(), group.demand())
          || !agree(travel.getOrDefault(group.name(), 0.0), planned)) {
        throw changed();
      }
    }
  }

  /** Sums each group's weights times distances. */
  private record GroupTravel(Map<String, Assignment> assignments)
      implements GroupedCustomers.Survey<Double> {
    @Override
    public @Nullable Double of(String group, Batch piece) {
      Assignment assignment = assignments.get(group);
      return assignment == null ? null : Allotment.of(assignment, piece).travel(piece.weights());
    }

    @Override
    public Double merge(Double earlier, Double later) {
      return earlier + later;
    }
  }

  private static InvalidInputException changed() {
    return new InvalidInputException(
        "The customers have changed since the plan was made, so it was not written. Solve again, with arrays or a cached Dataset that stay as they are.");
  }

  private static boolean agree(double sum, double inAnotherOrder) {
    return Math.abs(sum - inAnotherOrder) <= 1e-9 * sum;
  }

  void checkUnchanged() throws IOException {
    Map<Path, List<Long>> now = of(input).files;
    for (Path file : input.files()) {
      if (!Objects.equals(files.get(file), now.get(file))) {
        throw new InvalidInputException(
            file
                + " changed during the run, so no plan was written. Run again once it is complete.");
      }
    }
  }
}
