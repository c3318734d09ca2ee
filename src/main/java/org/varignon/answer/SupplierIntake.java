package org.varignon.answer;

/**
 * What {@code assign} asks of one supplier of a plan.
 *
 * @param demand the weight that the new customers add
 * @param cost the money for those goods and their trips to the sites
 * @param planDemand what it sends in the plan
 * @param capacity infinite if it has none
 */
public record SupplierIntake(
    String name, double demand, double cost, double planDemand, double capacity) {
  /**
   * What is left of its capacity after both: negative if it is over, and infinite if it has none.
   */
  public double room() {
    return capacity - planDemand - demand;
  }
}
