package org.varignon.kernel;

import java.io.Serializable;
import org.varignon.cost.PairCosts;
import org.varignon.numeric.DoubleArrays;

/**
 * The part of an {@link Assignment} that goes beyond distance and a price for each site: what a
 * customer pays by its {@linkplain Kinds kind}, and the choice of no site.
 *
 * @param supplyCosts what each site adds to a unit of each product, site by site; empty for nothing
 * @param unserved a customer has no site if each would charge more for a unit; infinite if it must
 *     have one
 * @param reach no customer chooses a site that is farther than this, while it has another choice
 * @param supplierPrices the Lagrange multiplier of each supplier's capacity, from which the supply
 *     costs follow; infinite for a supplier that is not used. Empty if suppliers have no limits
 */
public record FlowRule(
    Kinds kinds,
    double[] supplyCosts,
    PairCosts rates,
    double unserved,
    double reach,
    double[] supplierPrices)
    implements Serializable {
  /** Customers choose by cost and price alone, and a tariff never falls with distance. */
  public static final FlowRule NONE =
      new FlowRule(
          new Kinds(0),
          new double[0],
          PairCosts.NONE,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          new double[0]);

  /** Whether it is any but {@link #NONE}. */
  public boolean applies() {
    return kinds.products() > 0;
  }

  /** What a site adds to a unit of a product. */
  public double supplyCost(int site, int product) {
    return supplyCosts.length == 0 ? 0 : supplyCosts[site * kinds.products() + product];
  }

  /**
   * What the rates ask for a unit of a kind; 0 without rates, and infinite for a forbidden pair.
   */
  public double rate(int site, int kind) {
    return rates.exist() ? rates.of(kinds.rateRow(kind), site) : 0;
  }

  /** All that a site adds to a unit of a kind. */
  public double cost(int site, int kind) {
    return rate(site, kind) + (supplyCosts.length == 0 ? 0 : supplyCost(site, kinds.product(kind)));
  }

  /** The same rule, where going unserved costs this much more. */
  public FlowRule withUnservedRaised(double amount) {
    return applies()
        ? new FlowRule(kinds, supplyCosts, rates, unserved + amount, reach, supplierPrices)
        : this;
  }

  /** The same rule, with another limit on trips. */
  public FlowRule within(double distance) {
    return applies()
        ? new FlowRule(kinds, supplyCosts, rates, unserved, distance, supplierPrices)
        : this;
  }

  /** The same rule, where new site {@code i} is old site {@code order[i]}. */
  FlowRule reordered(int[] order) {
    int products = kinds.products();
    return new FlowRule(
        kinds,
        DoubleArrays.tabulate(
            supplyCosts.length, at -> supplyCost(order[at / products], at % products)),
        rates.reordered(order),
        unserved,
        reach,
        supplierPrices);
  }
}
