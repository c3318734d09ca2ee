package org.varignon.group;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.varignon.cost.CostModel;
import org.varignon.ground.Ground;
import org.varignon.kernel.Blocks;
import org.varignon.model.FailedGroups;
import org.varignon.model.InvalidInputException;
import org.varignon.run.Budget;
import org.varignon.run.RunListener;
import org.varignon.setting.Command;
import org.varignon.text.Names;

/**
 * Plans every group. Small ones are whole solves side by side. Large ones follow one by one, each
 * with all the cores.
 */
public final class GroupRun {
  /** The name of the phase in which groups are planned. */
  public static final String PHASE = "groups";

  /** A small group has at most this many customers, and this many coordinates in all. */
  private static final int SMALL_CUSTOMERS = 500_000;

  private static final int SMALL_COORDINATES = 8_000_000;

  /** A group takes as long as this many more customers would, for its search and its bound. */
  private static final double FIXED_WORK = 200_000;

  /** The points that the maps of all groups share, and the fewest that each has. */
  private static final int ALL_POINTS = 300_000;

  private static final int LEAST_POINTS = 30;

  private final GroupedCustomers customers;
  private final RunListener listener;
  private final GroupPlanner planner;
  private final Budget budget;

  /** Prepares a run. Any time limit is for all groups together, and counts from now. */
  public GroupRun(
      GroupedCustomers customers,
      Command command,
      CostModel model,
      GroupPlaces places,
      Budget budget,
      RunListener listener) {
    this.customers = customers;
    this.listener = listener;
    this.budget = budget;
    if (customers.sizes().isEmpty()) {
      throw new InvalidInputException("There are no customers. Check that the input has rows.");
    }
    planner =
        new GroupPlanner(
            command, model, places, Math.max(LEAST_POINTS, ALL_POINTS / customers.sizes().size()));
  }

  /** The result of each group, in the order of their names. */
  public List<GroupResult> run(FailedGroups failed) {
    List<String> names = customers.sizes().stream().map(GroupSize::name).toList();
    GroupNames.lookalikes(names).ifPresent(listener::warn);
    planner.places().warnings(Set.copyOf(names)).forEach(listener::warn);
    Map<Boolean, List<GroupSize>> bySize =
        customers.sizes().stream()
            .sorted(Comparator.comparingLong(GroupSize::customers).reversed())
            .collect(Collectors.partitioningBy(this::isSmall));
    List<GroupSize> small = bySize.getOrDefault(true, List.of());
    List<GroupSize> large = bySize.getOrDefault(false, List.of());
    List<GroupResult> results =
        new ArrayList<>(
            small.isEmpty() ? List.of() : planSmall(small, work(small) / work(customers.sizes())));
    for (int at = 0; at < large.size(); at++) {
      results.add(
          planLarge(
              large.get(at),
              work(large.subList(at, at + 1)) / work(large.subList(at, large.size()))));
    }
    results.sort(Comparator.comparing(GroupResult::name, Names.ORDER));
    new GroupMessages(results).tell(failed, listener);
    return List.copyOf(results);
  }

  /** A network of roads stays on the driver, so its groups cannot go into tasks. */
  private boolean isSmall(GroupSize group) {
    CostModel model = planner.model();
    return group.customers() <= Math.min(SMALL_CUSTOMERS, SMALL_COORDINATES / model.dimension())
        && !Ground.of(model).hasStops();
  }

  private static double work(List<GroupSize> groups) {
    return groups.stream().mapToDouble(group -> FIXED_WORK + group.customers()).sum();
  }

  private List<GroupResult> planSmall(List<GroupSize> groups, double shareOfTime) {
    GroupPlanner shared = planner;
    Budget together = budget.firstOf(1 / shareOfTime);
    listener.onProgress(PHASE, 0, Double.NaN);
    return customers.map(
        groups, (rows, turns) -> shared.plan(rows, together.firstOf(turns)), listener);
  }

  private GroupResult planLarge(GroupSize group, double shareOfTime) {
    listener.detail("Planning " + GroupNames.listed(List.of(group.name())));
    try (Blocks blocks = customers.pack(group, planner.model().metric().forPacking())) {
      return planner.plan(group, blocks, budget.firstOf(1 / shareOfTime), listener);
    }
  }
}
