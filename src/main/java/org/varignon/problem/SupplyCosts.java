package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What a unit of supply costs at one site, in steps above the least, which is part of its
 * surcharge.
 *
 * @param byProduct what the cheapest supply of each product adds to that
 * @param bySupplier what each supplier adds to the cheapest of its product; infinite if it has no
 *     trip
 */
public record SupplyCosts(double[] byProduct, double[] bySupplier) implements Serializable {
  /** For a site that needs no supply, or whose surcharge holds all of it. */
  public static final SupplyCosts NONE = new SupplyCosts(new double[0], new double[0]);

  /**
   * Stands for the cost of a product that no supplier sends. Unlike infinity, no weight makes it
   * undefined.
   */
  public static final double UNAVAILABLE = 1e60;

  /** What the cheapest supply of a product adds. */
  public double of(int product) {
    return byProduct.length == 0 ? 0 : byProduct[product];
  }

  /** Whether the site draws on suppliers that have terms. */
  public boolean exist() {
    return bySupplier.length > 0;
  }

  /** For each product, the supplier that is cheapest at some prices; -1 if none sends it. */
  public int[] cheapest(SupplierTerms suppliers, double[] prices) {
    int[] best = new int[byProduct.length];
    Arrays.fill(best, -1);
    for (int supplier = 0; supplier < bySupplier.length; supplier++) {
      int known = best[suppliers.products()[supplier]];
      if (bySupplier[supplier] + prices[supplier]
          < (known < 0 ? Double.POSITIVE_INFINITY : bySupplier[known] + prices[known])) {
        best[suppliers.products()[supplier]] = supplier;
      }
    }
    return best;
  }

  /** For each product, what the suppliers' prices add to its cheapest supply. */
  public double[] added(SupplierTerms suppliers, double[] prices) {
    int[] best = cheapest(suppliers, prices);
    double[] added = new double[best.length];
    for (int product = 0; product < best.length; product++) {
      added[product] =
          best[product] < 0 ? UNAVAILABLE : bySupplier[best[product]] + prices[best[product]];
    }
    return added;
  }
}
