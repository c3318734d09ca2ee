package org.varignon.kernel;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.varignon.cost.PairCosts;
import org.varignon.model.CustomerPart;

/**
 * Gives a number to all that an assignment does with customers, so that one column of a table can
 * say it: {@link Exceptions#NO_SITE}, the number of a site, or after those the number of a split.
 *
 * @param splits the sites and shares of each customer that is split, in the order of their row
 *     keys. They have no distances
 */
public record Destinations(int sites, List<List<CustomerPart>> splits) implements Serializable {
  /** Those of an assignment. */
  public static Destinations of(Assignment assignment) {
    return new Destinations(
        assignment.siteCount(),
        assignment.exceptions().byRow().values().stream()
            .filter(parts -> parts.size() > 1)
            .toList());
  }

  /** The destination of each customer that is an exception, by its row key. */
  public static Map<Long, Integer> ofExceptions(Assignment assignment) {
    Map<Long, Integer> numbers = new HashMap<>();
    int next = assignment.siteCount();
    for (var customer : assignment.exceptions().byRow().entrySet()) {
      numbers.put(
          customer.getKey(),
          customer.getValue().size() > 1 ? next++ : customer.getValue().get(0).site());
    }
    return numbers;
  }

  /**
   * Fills in the destinations of all split customers of a plan with this many sites, given their
   * positions in the order of their row keys.
   */
  public static void numberSplits(int sites, List<Integer> positions, int[] destinations) {
    for (int split = 0; split < positions.size(); split++) {
      destinations[positions.get(split)] = sites + split;
    }
  }

  /** How many there are, not counting that of no site. */
  public int count() {
    return sites + splits.size();
  }

  /** The parts of a destination, without their distances. */
  public List<CustomerPart> partsOf(int destination) {
    return destination < sites
        ? List.of(new CustomerPart(destination, 1, Double.NaN))
        : splits.get(destination - sites);
  }

  /**
   * The names of this many destinations, and first that of no site. A customer's segment is then
   * its destination plus 1.
   */
  public static List<String> names(int count) {
    return IntStream.range(Exceptions.NO_SITE, count).mapToObj(Integer::toString).toList();
  }

  /**
   * Notes the destination of a customer with such a segment under its row key, if it is a split.
   */
  public void noteSplit(long row, int segment, Map<Long, Integer> into) {
    if (segment > sites) {
      into.put(row, segment - 1);
    }
  }

  /**
   * The rule that sends customers where such segments say, given those that {@link #noteSplit}
   * found.
   */
  public Assignment bySegments(Assignment assignment, Map<Long, Integer> split) {
    NavigableMap<Long, List<CustomerPart>> parts = new TreeMap<>();
    split.forEach((row, destination) -> parts.put(row, partsOf(destination)));
    int[] own =
        IntStream.range(Exceptions.NO_SITE, count())
            .map(number -> partsOf(number).get(0).site())
            .toArray();
    FlowRule flows = assignment.flows();
    // No site is cheap enough for a customer that has none of its own.
    return assignment
        .with(Retention.fixed(own))
        .except(Exceptions.of(parts))
        .with(
            flows.applies()
                ? new FlowRule(
                    flows.kinds(),
                    new double[0],
                    PairCosts.NONE,
                    -Double.MAX_VALUE,
                    Double.POSITIVE_INFINITY,
                    new double[0])
                : flows);
  }
}
