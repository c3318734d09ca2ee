package org.varignon;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.varignon.group.GroupSorter;
import org.varignon.group.LocalGroups;
import org.varignon.job.JobListener;
import org.varignon.job.PlanRequest;
import org.varignon.job.PlanRun;
import org.varignon.kernel.Allotment;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Destinations;
import org.varignon.model.InvalidInputException;
import org.varignon.setting.LibraryTerms;

/** Customers in arrays, with the group of each. */
record GroupedArrays(Customers customers, String[] groups) {
  GroupedSolution plan(PlanRequest asked, JobListener listener, LibraryTerms terms) {
    PlanRun run = PlanRun.of(customers.asking(asked), customers.space(), null, listener);
    Batch all = customers.batch(run.trips() == null ? null : run.trips().finder());
    if (groups.length != all.size()) {
      throw new InvalidInputException(
          "There are %d customers and %d groups in the arrays. Give every customer its group."
              .formatted(all.size(), groups.length));
    }
    GroupSorter.Sorted sorted =
        new GroupSorter()
            .sort(
                all.inGroups(
                    Arrays.stream(groups).map(LibraryGroups::nameOf).toArray(String[]::new)));
    LibraryGroups found =
        new LibraryGroups(run, new LocalGroups(List.of(sorted.batch())), listener, terms);
    return new GroupedSolution(found, this, sorted.assign(found.assignments()));
  }

  void write(LibraryGroups found, Allotment served, PlanFolder folder) throws IOException {
    int[] destinations = served.sites().clone();
    Map<String, Assignment> assignments = found.assignments();
    served.split().keySet().stream()
        .sorted()
        .collect(Collectors.groupingBy(row -> LibraryGroups.nameOf(groups[row])))
        .forEach(
            (group, rows) ->
                Destinations.numberSplits(
                    Objects.requireNonNull(assignments.get(group)).siteCount(),
                    rows,
                    destinations));
    found.write(
        folder,
        "arrays",
        null,
        customers.opener(destinations, ServedCustomers.Label.GROUP, row -> groups[row]));
  }
}
