package org.varignon.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.varignon.model.CustomerPart;
import org.varignon.numeric.DoubleArrays;

/**
 * Where the customers of a batch go.
 *
 * @param sites the site that serves most of each, or {@link Exceptions#NO_SITE}
 * @param distances to those sites; NaN for no site
 * @param split the parts of the few customers that have several, by their positions. The largest
 *     that is served comes first, and an unserved one last
 */
public record Allotment(int[] sites, double[] distances, Map<Integer, List<CustomerPart>> split) {
  /** Makes room for this many customers. */
  public Allotment(int size) {
    this(new int[size], new double[size], new HashMap<>());
  }

  /** Assigns a batch. */
  public static Allotment of(Assignment assignment, Batch batch) {
    Allotment all = new Allotment(batch.size());
    all.split.putAll(assignment.assign(batch, all.sites, all.distances));
    return all;
  }

  /** All parts of a customer. */
  public List<CustomerPart> partsOf(int customer) {
    List<CustomerPart> parts = split.get(customer);
    return parts == null
        ? List.of(new CustomerPart(sites[customer], 1, distances[customer]))
        : List.copyOf(parts);
  }

  /** The sum of the customers' weights times their distances. */
  public double travel(double[] weights) {
    return DoubleArrays.sum(
        sites.length,
        i ->
            partsOf(i).stream()
                .filter(part -> part.site() != Exceptions.NO_SITE)
                .mapToDouble(part -> weights[i] * part.share() * part.distance())
                .sum());
  }
}
