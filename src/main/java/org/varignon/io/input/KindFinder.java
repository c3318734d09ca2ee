package org.varignon.io.input;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Kinds;
import org.varignon.model.InvalidInputException;
import org.varignon.network.CostMatrix;
import org.varignon.network.IdLookup;
import org.varignon.network.StopFinder;
import org.varignon.text.Quotes;

/**
 * Finds each customer's {@linkplain Kinds kind} as it is read: its product by name, and its row of
 * the rates by id. It loads nothing of Spark or Hadoop.
 */
@SuppressWarnings("serial") // The collections are ordinary serialisable ones.
public final class KindFinder implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int NAMES_SHOWN = 5;
  private static final double[] NO_PLACE = {};

  private final List<String> products;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Kinds kinds;
  private final @Nullable IdLookup rows;

  /**
   * A customer's kind.
   *
   * @param fault why it has none, as a clause; otherwise empty
   */
  public record Found(int kind, String fault) {}

  private KindFinder(List<String> products, @Nullable IdLookup rows) {
    this.products = List.copyOf(products);
    this.rows = rows;
    kinds = new Kinds(Math.max(1, products.size()));
    products.forEach(name -> numbers.put(name, numbers.size()));
  }

  /**
   * The finder for a run; null if it has neither products nor rates.
   *
   * @param products their names, in the order of their numbers
   * @param mayBeUnserved whether a customer may do without rates. It then gets a row beyond the
   *     last
   */
  public static @Nullable KindFinder of(
      List<String> products, @Nullable CostMatrix rates, boolean mayBeUnserved) {
    if (rates == null) {
      return products.isEmpty() ? null : new KindFinder(products, null);
    } else if ((long) rates.customerStops() * products.size() > Integer.MAX_VALUE) {
      throw new InvalidInputException(
          "The customers of --rates times the products are over 2 billion. Merge some products, or use --tariff.");
    }
    return new KindFinder(products, IdLookup.of(rates, !mayBeUnserved, "the file of rates"));
  }

  /** The names of the products, in the order of their numbers; empty if there are none. */
  public List<String> products() {
    return products;
  }

  /** The name of a kind's product, where there are products. */
  public String productOf(int kind) {
    return products.get(kinds.product(kind));
  }

  /** Whether it goes by the customers' ids. */
  public boolean needsIds() {
    return rows != null;
  }

  /**
   * Finds a customer's kind. It looks at a product only if there are any, and at an id only if it
   * {@link #needsIds}.
   */
  public Found find(String product, String id) {
    int number = products.isEmpty() ? 0 : numbers.getOrDefault(product, -1);
    if (number < 0) {
      return new Found(
          -1,
          product.isEmpty()
              ? "its product is missing"
              : "no supplier has its product %s; theirs are %s"
                  .formatted(
                      Quotes.of(product),
                      Remarks.some(
                          products.stream().limit(NAMES_SHOWN + 1L).map(Quotes::of).toList(),
                          NAMES_SHOWN)));
    } else if (rows == null) {
      return new Found(number, "");
    }
    StopFinder.Found row = rows.find(NO_PLACE, id);
    return new Found(row.stop() < 0 ? -1 : kinds.kind(row.stop(), number), row.fault());
  }
}
