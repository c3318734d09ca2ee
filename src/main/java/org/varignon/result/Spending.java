package org.varignon.result;

import java.io.Serializable;
import java.util.List;

/**
 * A plan's cost in money, by its parts.
 *
 * @param outbound of the trips to customers, and between linked sites
 * @param inbound of those from the suppliers
 * @param handling the sites' unit costs times their demand
 * @param fixed what the sites cost for being open
 * @param co2 that of all trips. Its price is no part of their own costs
 */
public record Spending(
    double outbound,
    double inbound,
    double handling,
    double fixed,
    ChangeCosts change,
    List<Supply> supplies,
    Unserved unserved,
    Emissions co2)
    implements Serializable {
  /** The costs of a plan that leaves nothing unserved, and counts no CO2. */
  public Spending(
      double outbound,
      double inbound,
      double handling,
      double fixed,
      ChangeCosts change,
      List<Supply> supplies) {
    this(outbound, inbound, handling, fixed, change, supplies, Unserved.NONE, Emissions.NONE);
  }

  /**
   * The demand that has no site.
   *
   * @param customers how many have no site, or a part without one
   */
  public record Unserved(long customers, double demand, double cost) implements Serializable {
    /** None. */
    public static final Unserved NONE = new Unserved(0, 0, 0);
  }

  /** What the suppliers charge for their goods, and for being used at all. */
  public double supply() {
    return supplies.stream().mapToDouble(Supply::cost).sum();
  }

  /** The part of that which is for their goods. */
  public double goods() {
    return supplies.stream().mapToDouble(supply -> supply.unitCost() * supply.demand()).sum();
  }

  /** The part which is for being used. */
  public double suppliersFixed() {
    return supplies.stream()
        .filter(supply -> !supply.shipments().isEmpty())
        .mapToDouble(Supply::fixedCost)
        .sum();
  }

  /**
   * What counts once however many scenarios there are: having the sites and the suppliers, and
   * opening, closing and moving sites.
   */
  public double shared() {
    return fixed + suppliersFixed() + change.opening() + change.closing() + change.moving();
  }

  /** The sum of the parts. */
  public double total() {
    return outbound
        + inbound
        + handling
        + fixed
        + change.total()
        + supply()
        + unserved.cost
        + co2.cost();
  }
}
