package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.kernel.Kinds;
import org.varignon.model.Place;

/**
 * What each supplier sends, how much at most, and at what cost in the unit of trip costs.
 *
 * @param products the {@linkplain Kinds number} of each one's product
 * @param capacities infinite for no limit
 * @param fixedCosts what each costs if it sends anything
 */
public record SupplierTerms(
    int[] products, double[] capacities, double[] unitCosts, double[] fixedCosts)
    implements Serializable {
  /** No suppliers. */
  public static final SupplierTerms NONE = of(List.of(), 1);

  /** The terms of some suppliers, where a unit of trip costs is this much money. */
  static SupplierTerms of(List<Place> suppliers, double rate) {
    List<String> names = Kinds.productsOf(suppliers);
    return new SupplierTerms(
        suppliers.stream()
            .mapToInt(place -> place.product().map(names::indexOf).orElse(0))
            .toArray(),
        suppliers.stream()
            .mapToDouble(place -> place.capacity().orElse(Double.POSITIVE_INFINITY))
            .toArray(),
        suppliers.stream().mapToDouble(place -> place.unitCost() / rate).toArray(),
        suppliers.stream().mapToDouble(place -> place.fixedCost().orElse(0) / rate).toArray());
  }

  /** The number of suppliers. */
  public int count() {
    return products.length;
  }

  /** The number of products; 1 if there are none. */
  public int productCount() {
    return 1 + Arrays.stream(products).max().orElse(0);
  }

  /** The suppliers of a product. */
  public IntStream of(int product) {
    return IntStream.range(0, count()).filter(supplier -> products[supplier] == product);
  }

  /** The same suppliers, with their capacities multiplied and their fixed costs too. */
  public SupplierTerms times(double capacityFactor, double costFactor) {
    return new SupplierTerms(
        products,
        Arrays.stream(capacities).map(most -> capacityFactor * most).toArray(),
        unitCosts,
        Arrays.stream(fixedCosts).map(cost -> costFactor * cost).toArray());
  }

  /**
   * Whether any has a capacity or a fixed cost, so that a site cannot just draw on its cheapest.
   */
  public boolean areLimited() {
    return Arrays.stream(capacities).anyMatch(Double::isFinite)
        || Arrays.stream(fixedCosts).anyMatch(cost -> cost > 0);
  }

  /** Whether suppliers differ in more than their places and shares. */
  public boolean any() {
    return areLimited()
        || productCount() > 1
        || Arrays.stream(unitCosts).anyMatch(cost -> cost > 0);
  }
}
