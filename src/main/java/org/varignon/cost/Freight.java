package org.varignon.cost;

import org.varignon.model.Costs;

/**
 * What a unit of weight times distance costs and emits on one leg: to customers, or from suppliers.
 * This is the one place where a price of CO2 joins the rate.
 *
 * @param rate the carrier's money
 * @param co2 the kilograms; 0 if none are counted
 * @param co2Price the money for a kilogram
 */
public record Freight(double rate, double co2, double co2Price) {
  /**
   * That of the trips to customers. Its {@link #fullRate} is the money for one unit of trip costs.
   */
  public static Freight outbound(Costs costs) {
    return new Freight(costs.rate().orElse(1), costs.co2().orElse(0), costs.co2Price().orElse(0));
  }

  /** That of the trips from suppliers, which by default is the same. */
  public static Freight inbound(Costs costs) {
    Freight outbound = outbound(costs);
    return new Freight(
        costs.inboundRate().orElse(outbound.rate),
        costs.inboundCo2().orElse(outbound.co2),
        outbound.co2Price);
  }

  /** Whether some costs count CO2 on either leg. */
  public static boolean countsCo2(Costs costs) {
    return costs.co2().isPresent() || costs.inboundCo2().isPresent();
  }

  /** The money for the CO2 alone. */
  public double co2Rate() {
    return co2 * co2Price;
  }

  /** The money for both, which is what plans minimise. */
  public double fullRate() {
    return rate + co2Rate();
  }
}
