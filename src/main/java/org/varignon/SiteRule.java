package org.varignon;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Pass;

/**
 * An assignment that holds in any order of rows.
 *
 * <p>Under capacities an {@link Assignment} lists a few customers by row key, but a Dataset may
 * yield its rows in another order each time it is read. So here they go by place and weight.
 * Customers that agree in both are interchangeable, and take their sites by rank.
 *
 * @param exceptions for a working point and weight, the sites of the first customers that have it
 */
record SiteRule(Assignment assignment, Map<List<Double>, List<Integer>> exceptions)
    implements Serializable {
  static SiteRule of(Assignment assignment, Blocks blocks) {
    Map<List<Double>, List<Integer>> exceptions = new HashMap<>();
    if (assignment.exceptionRows().length > 0) {
      for (Diverted customer : blocks.run(new FindDiverted(assignment))) {
        exceptions.computeIfAbsent(customer.key(), key -> new ArrayList<>()).add(customer.site());
      }
    }
    return new SiteRule(assignment, exceptions);
  }

  /** The sites, by rank, of those customers with this place and weight that go against the rule. */
  List<Integer> exceptionsAt(double[] place, double weight) {
    return exceptions.getOrDefault(key(embed(place), weight), List.of());
  }

  double distance(double[] place, int site) {
    return assignment.model().metric().distance(embed(place), 0, assignment.sites(), site);
  }

  private double[] embed(double[] place) {
    return assignment.model().embed(List.of(place));
  }

  private static List<Double> key(double[] point, double weight) {
    List<Double> key = new ArrayList<>(List.of(weight));
    // Blocks hold no -0.0, and adding zero removes it here too.
    Arrays.stream(point).forEach(value -> key.add(value + 0.0));
    return key;
  }

  private record Diverted(List<Double> key, int site) implements Serializable {}

  @SuppressWarnings("NonApiType") // The result must be Serializable, which List is not.
  private record FindDiverted(Assignment assignment) implements Pass<ArrayList<Diverted>> {
    @Override
    public ArrayList<Diverted> empty() {
      return new ArrayList<>();
    }

    @Override
    public void add(Block block, ArrayList<Diverted> found) {
      double[] point = new double[block.dimension()];
      for (int i = 0; i < block.size(); i++) {
        int at = Arrays.binarySearch(assignment.exceptionRows(), block.rowKey(i));
        if (at >= 0) {
          block.point(i, point);
          found.add(new Diverted(key(point, block.weights()[i]), assignment.exceptionSites()[at]));
        }
      }
    }

    @Override
    public void merge(ArrayList<Diverted> earlier, ArrayList<Diverted> later) {
      earlier.addAll(later);
    }
  }
}
