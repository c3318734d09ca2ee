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
 */
public record Spending(
    double outbound,
    double inbound,
    double handling,
    double fixed,
    ChangeCosts change,
    List<Supply> supplies)
    implements Serializable {
  /**
   * What one supplier sends.
   *
   * @param shares the part of each site's demand that is from it
   */
  public record Supply(String name, double[] coordinates, double demand, double[] shares)
      implements Serializable {}

  /** The sum of the parts. */
  public double total() {
    return outbound + inbound + handling + fixed + change.total();
  }
}
