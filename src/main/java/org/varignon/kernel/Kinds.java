package org.varignon.kernel;

import java.io.Serializable;
import java.util.List;
import org.varignon.model.Place;

/**
 * Numbers what a customer's costs depend on besides its place: its product, and its row of the
 * rates. Together they are its <em>kind</em>, which is 0 where there are neither.
 *
 * @param products how many there are; 1 if customers have none
 */
public record Kinds(int products) implements Serializable {

  /**
   * The names of the products in the order of their numbers, which is that of their first
   * suppliers.
   */
  public static List<String> productsOf(List<Place> suppliers) {
    return suppliers.stream().flatMap(supplier -> supplier.product().stream()).distinct().toList();
  }

  /** The kinds of a run with these suppliers. */
  public static Kinds of(List<Place> suppliers) {
    return new Kinds(Math.max(1, productsOf(suppliers).size()));
  }

  /** The kind of a customer. */
  public int kind(int rateRow, int product) {
    return Math.addExact(Math.multiplyExact(rateRow, products), product);
  }

  /** The product of a kind. */
  public int product(int kind) {
    return kind < products ? kind : kind % products;
  }

  /** The row of the rates of a kind. */
  public int rateRow(int kind) {
    return kind / products;
  }
}
