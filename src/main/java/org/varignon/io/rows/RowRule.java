package org.varignon.io.rows;

import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.varignon.group.GroupResult;
import org.varignon.group.GroupSorter;
import org.varignon.kernel.Allotment;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.model.InvalidInputException;
import org.varignon.result.Outcome;

/** What gives each row of the assignments its site: one plan, or the plan of the row's group. */
@SuppressWarnings("serial") // The collections are ordinary serialisable ones.
public abstract sealed class RowRule implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The names of the sites, by the numbers that it gives. */
  final List<String> siteNames;

  /** If false, a customer may have no site. */
  final boolean servesAll;

  private RowRule(List<String> siteNames, boolean servesAll) {
    this.siteNames = List.copyOf(siteNames);
    this.servesAll = servesAll;
  }

  /** The rule of one plan, whose sites have these names. */
  public static RowRule of(Assignment assignment, List<String> siteNames, boolean servesAll) {
    return new OfPlan(assignment, siteNames, servesAll);
  }

  /** The rule of a plan for each group, given the assignments of those that have one. */
  public static RowRule of(List<GroupResult> groups, Map<String, Assignment> assignments) {
    Map<String, Integer> byName = new LinkedHashMap<>();
    Map<String, int[]> numbers = new HashMap<>();
    for (GroupResult group : groups) {
      numbers.put(
          group.name(),
          group.outcome().stream()
              .flatMap(plan -> plan.siteResults().stream())
              .mapToInt(site -> byName.computeIfAbsent(site.name(), name -> byName.size()))
              .toArray());
    }
    boolean servesAll =
        groups.stream().allMatch(group -> group.outcome().filter(Outcome::servesAll).isPresent());
    return new OfGroups(assignments, numbers, List.copyOf(byName.keySet()), servesAll);
  }

  /** A function for the batches of one split, which it must be given in their order. */
  abstract Function<Batch, Served> open(boolean membership);

  private static final class OfPlan extends RowRule {
    private static final long serialVersionUID = 1L;

    private final Assignment assignment;

    OfPlan(Assignment assignment, List<String> siteNames, boolean servesAll) {
      super(siteNames, servesAll);
      this.assignment = assignment;
    }

    @Override
    Function<Batch, Served> open(boolean membership) {
      return batch -> {
        Served served = Served.of(Allotment.of(assignment, batch), membership);
        served.measure(batch, row -> assignment);
        return served;
      };
    }
  }

  private static final class OfGroups extends RowRule {
    private static final long serialVersionUID = 1L;

    private final Map<String, Assignment> assignments;

    /** For each group, the numbers of its sites' names. */
    private final Map<String, int[]> numbers;

    OfGroups(
        Map<String, Assignment> assignments,
        Map<String, int[]> numbers,
        List<String> siteNames,
        boolean servesAll) {
      super(siteNames, servesAll);
      this.assignments = assignments;
      this.numbers = numbers;
    }

    @Override
    Function<Batch, Served> open(boolean membership) {
      GroupSorter sorter = new GroupSorter();
      return batch -> {
        String[] groups = Objects.requireNonNull(batch.groups());
        Served served = Served.of(sorter.sort(batch).assign(assignments), membership);
        int[] sites = served.sites();
        served.measure(batch, row -> Objects.requireNonNull(assignments.get(groups[row])));
        for (int row = 0; row < sites.length; row++) {
          int[] own = numbers.get(groups[served.customer(row)]);
          if (own == null) {
            throw new InvalidInputException(
                "The input changed during the run, so no plan was written. Run again once it is complete.");
          }
          sites[row] = sites[row] < 0 ? sites[row] : own[sites[row]];
        }
        return served;
      };
    }
  }
}
