package org.varignon.io.rows;

import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.varignon.group.GroupResult;
import org.varignon.group.GroupSorter;
import org.varignon.group.GroupedBatch;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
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

  /** The rule of a plan for each group, each with the assignment that a function finds for it. */
  public static RowRule of(List<GroupResult> groups, Function<Outcome, Assignment> assignmentOf) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    Map<String, Part> parts = new HashMap<>();
    for (GroupResult group : groups) {
      group
          .outcome()
          .ifPresent(
              plan ->
                  parts.put(
                      group.name(),
                      new Part(
                          assignmentOf.apply(plan),
                          plan.siteResults().stream()
                              .mapToInt(
                                  site ->
                                      numbers.computeIfAbsent(site.name(), name -> numbers.size()))
                              .toArray())));
    }
    boolean servesAll =
        groups.stream().allMatch(group -> group.outcome().filter(Outcome::servesAll).isPresent());
    return new OfGroups(parts, List.copyOf(numbers.keySet()), servesAll);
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
      return batch -> Served.by(assignment, batch, membership);
    }
  }

  /** One group's assignment, and the number of each of its sites' names. */
  private record Part(Assignment assignment, int[] numbers) implements Serializable {}

  private static final class OfGroups extends RowRule {
    private static final long serialVersionUID = 1L;

    private final Map<String, Part> parts;

    OfGroups(Map<String, Part> parts, List<String> siteNames, boolean servesAll) {
      super(siteNames, servesAll);
      this.parts = parts;
    }

    @Override
    Function<Batch, Served> open(boolean membership) {
      GroupSorter sorter = new GroupSorter();
      return batch -> serve(sorter.sort(batch), membership);
    }

    private Served serve(GroupSorter.Sorted sorted, boolean membership) {
      GroupedBatch batch = sorted.batch();
      Served all = Served.none(sorted.positions().length, membership);
      for (int piece = 0; piece < batch.groups().size(); piece++) {
        Part part = parts.get(batch.groups().get(piece));
        if (part != null) {
          Served own = Served.by(part.assignment, batch.piece(piece), membership);
          for (int i = 0; i < batch.size(piece); i++) {
            own.copy(i, all, sorted.positions()[batch.starts()[piece] + i], part.numbers);
          }
        }
      }
      return all;
    }
  }
}
