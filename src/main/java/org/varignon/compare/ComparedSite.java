package org.varignon.compare;

import java.util.Map;

/**
 * A site of a stored plan.
 *
 * @param group empty unless the run had a plan for each group
 * @param origin where it stood before the plan; empty if it is new
 * @param numbered whether the solver placed and numbered it, so that its name means nothing in
 *     another plan
 * @param fields its other text, numbers and booleans, by their names in the summary
 */
public record ComparedSite(
    String name,
    String group,
    double[] place,
    double[] origin,
    boolean numbered,
    Map<String, Object> fields) {

  /** A name that no other site of its plan has. */
  public String label() {
    return group.isEmpty() ? name : group + ": " + name;
  }

  /** One of its numbers; NaN if it has none of that name. */
  public double figure(String field) {
    return fields.get(field) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** The demand that it serves. */
  public double demand() {
    return figure("demand");
  }
}
