package org.varignon.solve.assign;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.varignon.kernel.Exceptions;
import org.varignon.numeric.DoubleArrays;
import org.varignon.solve.assign.BoundaryCustomers.Customer;

/**
 * The dual of assigning the customers of a strip, each split among its options by a softmin. A
 * <em>resource</em> is a site's load or, last, the demand that changes site. The variables are the
 * changes in their prices.
 */
final class StripDual implements PriceAscent.Split {
  /**
   * The smoothing and the steps.
   *
   * @param temperature as a share of the strip's width
   * @param farthest the most that a price moves, in widths
   */
  private record Tuning(double temperature, double farthest, int evaluations) {}

  private static final Tuning TUNING = new Tuning(1.0 / 12, 4, 20);

  private final List<Customer> customers;
  private final PriceAscent resources;
  private final double[] start;
  private final double width;
  private final double[] masses;

  /** For each customer, the factor by which a site's price applies to it. */
  private final double[] ratios;

  private final double[][] shares;
  private final double[] temperatures;

  /** What the customers outside the strip use of each resource. */
  private final double[] rest;

  /**
   * Takes customers that were listed at some prices.
   *
   * @param resources their limits, in units of load
   * @param uses what all customers use at those prices; empty if the strip holds them all
   */
  StripDual(
      BoundaryCustomers strip,
      List<Customer> customers,
      PriceAscent resources,
      double loadPerWeight,
      double[] prices,
      double[] uses,
      double width) {
    this.customers = customers;
    this.resources = resources;
    this.width = width;
    start = prices.clone();
    masses =
        customers.stream()
            .mapToDouble(
                customer ->
                    strip.standsFor(customer)
                        * loadPerWeight
                        * strip.bulk().mass(customer.weight(), customer.load()))
            .toArray();
    ratios = customers.stream().mapToDouble(Customer::bulk).toArray();
    shares =
        customers.stream()
            .map(customer -> new double[customer.sites().length])
            .toArray(double[][]::new);
    temperatures =
        customers.stream()
            .mapToDouble(
                customer ->
                    TUNING.temperature
                        * width
                        * Arrays.stream(customer.widths()).min().orElseThrow())
            .toArray();
    rest = new double[prices.length];
    if (uses.length > 0) {
      // A sample misjudges each use by about the same at all prices, so its error counts with the
      // rest.
      double[] used = new double[prices.length];
      split(prices, used);
      Arrays.setAll(rest, resource -> uses[resource] - used[resource]);
    }
  }

  /** The prices at which the limits just hold. */
  double[] solve() {
    double[] prices = start.clone();
    double far = TUNING.farthest * width;
    new PriceAscent(
            resources.most(),
            resources.least(),
            DoubleArrays.tabulate(
                prices.length, at -> Math.max(resources.lowest()[at], start[at] - far)),
            DoubleArrays.tabulate(
                prices.length, at -> Math.min(resources.highest()[at], start[at] + far)))
        .improve(
            this,
            prices,
            width,
            1e-9 * Arrays.stream(masses).sum() * width,
            made -> made < TUNING.evaluations);
    return prices;
  }

  /** The most by which some prices move any customer's options apart. */
  double spread(double[] prices) {
    double spread = 0;
    for (int at = 0; at < masses.length; at++) {
      for (int option = 1; option < customers.get(at).sites().length; option++) {
        double now = charge(at, option, prices) - charge(at, 0, prices);
        spread =
            Math.max(
                spread,
                Math.abs(now - charge(at, option, start) + charge(at, 0, start))
                    / customers.get(at).widths()[option]);
      }
    }
    return spread;
  }

  /** Each customer at its cheapest option. */
  Exceptions choices(double[] prices) {
    TreeMap<Long, Integer> chosen = new TreeMap<>();
    for (int at = 0; at < masses.length; at++) {
      int[] sites = customers.get(at).sites();
      int best = 0;
      for (int option = 1; option < sites.length; option++) {
        best = charge(at, option, prices) < charge(at, best, prices) ? option : best;
      }
      chosen.put(customers.get(at).row(), sites[best]);
    }
    return Exceptions.whole(chosen);
  }

  private double charge(int at, int option, double[] prices) {
    Customer customer = customers.get(at);
    int last = prices.length - 1;
    return customer.costs()[option]
        + ratios[at] * prices[customer.sites()[option]]
        + (customer.switches(option) ? prices[last] - start[last] : 0);
  }

  @Override
  public double split(double[] prices, double[] uses) {
    System.arraycopy(rest, 0, uses, 0, rest.length);
    double sum = DoubleArrays.sum(rest.length, at -> rest[at] * (prices[at] - start[at]));
    for (int at = 0; at < masses.length; at++) {
      Customer customer = customers.get(at);
      double[] own = shares[at];
      double least = Double.POSITIVE_INFINITY;
      for (int option = 0; option < own.length; option++) {
        own[option] = charge(at, option, prices);
        least = own[option] < least ? own[option] : least;
      }
      double total = 0;
      for (int option = 0; option < own.length; option++) {
        double above = (own[option] - least) / temperatures[at];
        own[option] = above == 0 ? 1 : above > 18 ? 0 : Math.exp(-above);
        total += own[option];
      }
      sum +=
          masses[at]
              * (least
                  - customer.costs()[0]
                  - (total == 1 ? 0 : temperatures[at] * Math.log(total)));
      for (int option = 0; option < own.length; option++) {
        own[option] /= total;
        uses[customer.sites()[option]] += masses[at] * ratios[at] * own[option];
        uses[uses.length - 1] += customer.switches(option) ? masses[at] * own[option] : 0;
      }
    }
    return sum;
  }

  @Override
  public PriceHessian hessian() {
    PriceHessian hessian = new PriceHessian(start.length);
    for (int at = 0; at < masses.length; at++) {
      Customer customer = customers.get(at);
      double[] own = shares[at];
      for (int from = 0; from < own.length; from++) {
        for (int to = from + 1; to < own.length; to++) {
          if (own[from] * own[to] > 1e-6) {
            hessian.add(
                customer.sites()[from],
                customer.sites()[to],
                masses[at] * own[from] * own[to] / temperatures[at],
                ratios[at],
                Boolean.compare(customer.switches(to), customer.switches(from)));
          }
        }
      }
    }
    return hessian;
  }
}
