package org.varignon.result;

import java.io.Serializable;
import java.util.List;

/**
 * One supplier of a plan, and what it sends. Costs are in money.
 *
 * @param product empty if customers have none
 * @param capacity the most weight that it may send, or infinity
 * @param fixedCost what it costs if it sends anything
 * @param price what one more unit of its capacity would save; 0 unless it is full
 * @param shipments those that carry anything, in the order of the sites
 * @param nextUnit what it would send of one more unit of its product at each site, at the
 *     suppliers' prices. These costs include any price of CO2
 */
public record Supply(
    String name,
    double[] coordinates,
    String product,
    double capacity,
    double unitCost,
    double fixedCost,
    double price,
    List<Shipment> shipments,
    List<Shipment> nextUnit)
    implements Serializable {
  /**
   * What it sends to one site.
   *
   * @param site the site's position in the plan
   * @param cost that of the trip, without the supplier's own
   */
  public record Shipment(int site, double weight, double distance, double cost)
      implements Serializable {}

  /** The weight that it sends. */
  public double demand() {
    return shipments.stream().mapToDouble(Shipment::weight).sum();
  }

  /** The share of its capacity that it uses; NaN if it has none. */
  public double load() {
    return Double.isInfinite(capacity) ? Double.NaN : capacity == 0 ? 0 : demand() / capacity;
  }

  /** What it charges for its goods, and for being used. */
  public double cost() {
    return shipments.isEmpty() ? 0 : fixedCost + unitCost * demand();
  }
}
