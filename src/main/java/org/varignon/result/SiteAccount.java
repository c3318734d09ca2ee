package org.varignon.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a site holds and costs besides its trips to customers. A figure that the run has no use for
 * is NaN.
 *
 * @param load the sum of its customers' loads, if they have any besides their weights. With
 *     scenarios it is the greatest in any
 * @param fixedCost in money, as is the unit cost
 * @param inboundDistance the mean length of the trips from its suppliers
 * @param totalCost all the money that it costs, with its trips to customers and its goods, but
 *     without the fixed costs of suppliers
 * @param outboundCost the money for its trips to customers, under a price list
 * @param supplyCost what the suppliers charge for its goods
 * @param optionOf the building of which it is an option; empty for none, and null if no candidate
 *     is an option
 * @param co2 that of its trips to customers and from suppliers
 */
public record SiteAccount(
    double load,
    double minLoad,
    double fixedCost,
    double unitCost,
    double inboundDistance,
    double totalCost,
    double outboundCost,
    double supplyCost,
    @Nullable String optionOf,
    Emissions co2)
    implements Serializable {
  /** For a site that has none of these. */
  public static final SiteAccount NONE =
      new SiteAccount(
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          null,
          Emissions.NONE);
}
