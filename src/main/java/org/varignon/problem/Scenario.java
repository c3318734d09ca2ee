package org.varignon.problem;

import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;
import org.varignon.summary.Summary;
import org.varignon.text.Quotes;

/**
 * One of several demands that the same sites must serve. Its customers have their own weights here,
 * without the factor.
 *
 * @param factor how often its costs count, apart from those of having the sites
 * @param sharesCustomers whether its customers are those of every other scenario, with other
 *     weights
 */
public record Scenario(
    String name,
    double factor,
    boolean sharesCustomers,
    Blocks blocks,
    Totals totals,
    Summary summary) {
  /** The start of a clause that is about it. */
  public String lead() {
    return "in the scenario " + Quotes.of(name) + ", ";
  }
}
