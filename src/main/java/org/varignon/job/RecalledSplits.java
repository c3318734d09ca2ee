package org.varignon.job;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.varignon.group.GroupedCustomers;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Destinations;
import org.varignon.kernel.Pass;

/**
 * Rebuilds the rule of a plan for its customers as they are read again, perhaps in another order.
 * Each one's segment gives its {@linkplain Destinations destination}, and a pass finds the row keys
 * of those that are split.
 */
final class RecalledSplits {
  private RecalledSplits() {}

  /** The rule of one plan. */
  static Assignment rule(Assignment planned, Blocks customers) {
    Destinations destinations = Destinations.of(planned);
    return destinations.bySegments(
        planned,
        destinations.splits().isEmpty() ? Map.of() : customers.run(new InBlocks(destinations)));
  }

  /** The rule of each group that has a plan. */
  static Map<String, Assignment> rules(
      Map<String, Assignment> planned, GroupedCustomers customers) {
    Map<String, Destinations> splitting = new HashMap<>();
    planned.forEach((group, assignment) -> splitting.put(group, Destinations.of(assignment)));
    splitting.values().removeIf(own -> own.splits().isEmpty());
    Map<String, HashMap<Long, Integer>> found =
        splitting.isEmpty() ? Map.of() : customers.run(new InGroups(splitting));
    Map<String, Assignment> rules = new HashMap<>();
    planned.forEach(
        (group, assignment) ->
            rules.put(
                group,
                Destinations.of(assignment)
                    .bySegments(assignment, found.getOrDefault(group, new HashMap<>()))));
    return rules;
  }

  private record InBlocks(Destinations destinations) implements Pass<HashMap<Long, Integer>> {
    @Override
    public HashMap<Long, Integer> empty() {
      return new HashMap<>();
    }

    @Override
    public void add(Block block, HashMap<Long, Integer> found) {
      for (int i = 0; i < block.size(); i++) {
        destinations.noteSplit(block.rowKey(i), block.segment(i), found);
      }
    }

    @Override
    public void merge(HashMap<Long, Integer> earlier, HashMap<Long, Integer> later) {
      earlier.putAll(later);
    }
  }

  private record InGroups(Map<String, Destinations> destinations)
      implements GroupedCustomers.Survey<HashMap<Long, Integer>> {
    @Override
    public HashMap<Long, Integer> of(String group, Batch piece) {
      HashMap<Long, Integer> found = new HashMap<>();
      Destinations own = destinations.get(group);
      for (int i = 0; own != null && i < piece.size(); i++) {
        own.noteSplit(piece.firstRow() + i, Objects.requireNonNull(piece.segments())[i], found);
      }
      return found;
    }

    @Override
    public HashMap<Long, Integer> merge(
        HashMap<Long, Integer> earlier, HashMap<Long, Integer> later) {
      earlier.putAll(later);
      return earlier;
    }
  }
}
