package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCount;
import org.varignon.problem.SupplierTerms;

/**
 * The suppliers of a discrete problem, if they have capacities or fixed costs. A table's charges
 * include the cheapest supply. A Lagrange multiplier for each supplier prices its capacity, and
 * leaves the same {@linkplain SiteSelection choice} among the suppliers of each product as there is
 * among sites.
 *
 * @param products that of each group
 * @param demands the demand for each product
 * @param mustHold whether the suppliers must send all of it
 * @param opened the suppliers that every plan pays for
 * @param shut those that no plan uses
 * @param elsewhere what each place needs of each product for customers who are in no group; empty
 *     for nothing
 */
public record Supplies(
    SupplierTerms terms,
    int[] products,
    double[] demands,
    boolean mustHold,
    BitSet opened,
    BitSet shut,
    double[] elsewhere)
    implements Serializable {
  /** No supplier is limited. */
  public static final Supplies NONE =
      new Supplies(
          SupplierTerms.NONE,
          new int[0],
          new double[0],
          false,
          new BitSet(),
          new BitSet(),
          new double[0]);

  /** Above every bound, and yet safe in sums. */
  private static final double IMPOSSIBLE = 1e35;

  /**
   * The best choice of suppliers.
   *
   * @param value their fixed costs less their capacities at its prices, in the table's unit
   */
  record Chosen(BitSet open, double value) {}

  /** The suppliers of groups that have these products and weights. */
  public static Supplies of(
      SupplierTerms terms, int[] products, double[] weights, double[] elsewhere, boolean mustHold) {
    if (!terms.areLimited()) {
      return NONE;
    }
    double[] demands = new double[terms.productCount()];
    IntStream.range(0, weights.length).forEach(group -> demands[products[group]] += weights[group]);
    IntStream.range(0, elsewhere.length)
        .forEach(at -> demands[at % demands.length] += elsewhere[at]);
    BitSet free = new BitSet();
    IntStream.range(0, terms.count())
        .filter(supplier -> terms.fixedCosts()[supplier] == 0)
        .forEach(free::set);
    return new Supplies(terms, products, demands, mustHold, free, new BitSet(), elsewhere);
  }

  /**
   * The same suppliers for a run of the groups, which have these weights and a share of each
   * capacity and fixed cost.
   */
  Supplies part(int first, double[] weights, double share) {
    if (!areLimited()) {
      return this;
    }
    Supplies own =
        of(
            terms.times(share, share),
            Arrays.copyOfRange(products, first, first + weights.length),
            weights,
            elsewhere,
            mustHold);
    return new Supplies(own.terms, own.products, own.demands, mustHold, opened, shut, elsewhere);
  }

  int count() {
    return terms.count();
  }

  boolean areLimited() {
    return count() > 0;
  }

  /** What all suppliers together cost for being used. */
  double fixedCost() {
    return Arrays.stream(terms.fixedCosts()).sum();
  }

  /** The suppliers that may or may not be used. */
  IntStream undecided() {
    return IntStream.range(0, count())
        .filter(supplier -> !opened.get(supplier) && !shut.get(supplier));
  }

  /** The same suppliers, of which one more is surely paid for, or not used. */
  Supplies deciding(int supplier, boolean opens) {
    BitSet more = (BitSet) (opens ? opened : shut).clone();
    more.set(supplier);
    return new Supplies(
        terms, products, demands, mustHold, opens ? more : opened, opens ? shut : more, elsewhere);
  }

  /** The most that a supplier can send, with room for rounding; above 0 and finite. */
  double capacity(int supplier) {
    return 1e-30
        + Math.min(
            terms.capacities()[supplier] * (1 + Limits.SLACK),
            demands[terms.products()[supplier]] * (1 + Limits.CELL_SLACK));
  }

  /** What the open suppliers of a product must hold. */
  double held(int product) {
    return mustHold ? demands[product] * (1 - Limits.CELL_SLACK) : 0;
  }

  /** What a place needs of a product besides what its groups do. */
  double elsewhere(int place, int product) {
    return elsewhere.length == 0 ? 0 : elsewhere[place * demands.length + product];
  }

  /**
   * The price of a unit from each supplier, from the last of some multipliers, which are for whole
   * capacities in a table's unit.
   */
  double[] prices(double[] multipliers, double unit) {
    int first = multipliers.length - count();
    return DoubleArrays.tabulate(
        count(),
        supplier ->
            shut.get(supplier)
                ? Double.POSITIVE_INFINITY
                : Math.max(0, multipliers[first + supplier]) * unit / capacity(supplier));
  }

  /** What each supplier earns at some prices, less its fixed cost. */
  double[] gains(double[] prices, double unit) {
    return DoubleArrays.tabulate(
        count(),
        supplier ->
            Double.isInfinite(prices[supplier])
                ? 0
                : (prices[supplier] * capacity(supplier) * (1 + 1e-9)
                        - terms.fixedCosts()[supplier] * (1 - 1e-9))
                    / unit);
  }

  /** For each product, the suppliers of greatest total gain that hold its demand. */
  Chosen choose(double[] gains) {
    BitSet open = new BitSet();
    double value = 0;
    for (int product = 0; product < demands.length; product++) {
      int[] own = terms.of(product).filter(supplier -> !shut.get(supplier)).toArray();
      int[] owners = new int[own.length];
      for (int at = 0, owner = 0; at < own.length; at++) {
        owners[at] = opened.get(own[at]) ? owner++ : SitePlaces.NEW;
      }
      Relaxation relaxed =
          Relaxation.of(
              owners,
              DoubleArrays.pick(gains, own),
              Arrays.stream(own).mapToDouble(this::capacity).toArray(),
              new Relaxation.Terms(new SiteCount(0, own.length), 0, 0, 0, held(product)));
      Arrays.stream(relaxed.open()).forEach(at -> open.set(own[at]));
      value += Math.min(IMPOSSIBLE, relaxed.value());
    }
    return new Chosen(open, value);
  }
}
