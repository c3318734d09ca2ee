package org.varignon.result;

/**
 * How a plan compares with the starting sites. Costs are total costs where there are suppliers or
 * sites have costs of their own, and otherwise those of the trips.
 *
 * @param cost the cost of leaving the starting sites where they were
 * @param bestCost the cost of the best plan found, whether or not it was adopted
 * @param kept whether the starting sites were kept, because that plan saved too little
 */
public record Baseline(double cost, double bestCost, boolean kept, Changes changes) {
  /** The cost of the plan that was adopted. */
  public double planCost() {
    return kept ? cost : bestCost;
  }
}
