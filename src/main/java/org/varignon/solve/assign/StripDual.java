package org.varignon.solve.assign;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.varignon.kernel.Exceptions;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Lbfgs;
import org.varignon.solve.assign.BoundaryCustomers.Customer;

/**
 * The dual of assigning the customers of a strip, each split among its options by a softmin. A
 * <em>resource</em> is a site's load or, last, the demand that changes site. The variables are the
 * changes in their prices.
 */
final class StripDual {
  /**
   * The smoothing and the steps.
   *
   * @param temperature as a share of the strip's width
   * @param proximal the stiffness of a term that holds prices near their start, relative to that of
   *     a site's customers
   * @param passes the most times that the binding limits are chosen
   * @param evaluations in each of those
   */
  private record Tuning(double temperature, double proximal, int passes, int evaluations) {}

  private static final Tuning TUNING = new Tuning(1.0 / 12, 0.003, 4, 30);

  private final List<Customer> customers;
  private final Resources resources;
  private final double[] start;
  private final double width;
  private final double[] masses;

  /** For each customer, the factor by which a site's price applies to it. */
  private final double[] ratios;

  private final double[] shares;
  private final double[] used;
  private final double[] curvatures;

  /** What the customers outside the strip use of each resource. */
  private final double[] rest;

  /**
   * The limits of each resource, in units of load.
   *
   * @param highest the greatest price of the last one
   */
  record Resources(double[] most, double[] least, double highest, double loadPerWeight) {
    /**
     * The limit that binds a resource at a price and a use: 1 for the most, -1 for the least, and 0
     * for none.
     */
    int side(int resource, double price, double use) {
      if (resource == most.length - 1 && price >= highest && use > most[resource]) {
        return 0;
      }
      return price != 0
          ? (int) Math.signum(price)
          : use > most[resource] ? 1 : use < least[resource] ? -1 : 0;
    }

    double limit(int resource, int side) {
      return side > 0 ? most[resource] : least[resource];
    }

    /** By how much some uses miss the limits that bind. */
    double miss(double[] prices, double[] uses) {
      return DoubleArrays.sum(
          uses.length,
          at ->
              side(at, prices[at], uses[at]) == 0
                  ? 0
                  : Math.abs(uses[at] - limit(at, side(at, prices[at], uses[at]))));
    }
  }

  /**
   * Takes customers that were listed at some prices.
   *
   * @param uses what all customers use at those prices; empty if the strip holds them all. Each
   *     then pays prices by its own load, and not as an assignment's rule has it
   */
  StripDual(
      BoundaryCustomers strip,
      List<Customer> customers,
      Resources resources,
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
                    uses.length > 0
                        ? strip.standsFor(customer) * customer.load()
                        : Math.max(
                            resources.loadPerWeight * customer.weight(), customer.load() / 100))
            .toArray();
    ratios =
        DoubleArrays.tabulate(
            masses.length, at -> uses.length > 0 ? 1 : customers.get(at).load() / masses[at]);
    shares = new double[strip.mostOptions()];
    used = new double[prices.length];
    curvatures = new double[prices.length];
    rest = new double[prices.length];
    if (uses.length > 0) {
      // A sample misjudges each use by about the same at all prices, so its error counts with the
      // rest.
      split(prices);
      Arrays.setAll(rest, resource -> uses[resource] - used[resource]);
    }
  }

  /** The prices at which the limits just hold. */
  double[] solve() {
    double[] prices = start.clone();
    int[] before = {};
    for (int pass = 0; pass < TUNING.passes; pass++) {
      split(prices);
      double[] from = prices;
      int[] sides =
          IntStream.range(0, prices.length)
              .map(at -> resources.side(at, from[at], used[at]))
              .toArray();
      if (pass > 1 && Arrays.equals(sides, before)) {
        break;
      }
      double[] found = minimise(from, sides);
      prices = DoubleArrays.tabulate(sides.length, at -> sides[at] * found[at] < 0 ? 0 : found[at]);
      prices[sides.length - 1] = Math.min(prices[sides.length - 1], resources.highest);
      before = sides;
    }
    return prices;
  }

  /** Minimises the negated dual over the prices of the limits that bind. */
  private double[] minimise(double[] from, int[] sides) {
    double mass = Math.max(Arrays.stream(masses).sum(), 1e-6 * Arrays.stream(used).sum());
    double stiffness = TUNING.proximal * mass / sides.length / width;
    Lbfgs minimiser = new Lbfgs(from, 10);
    for (int i = 0; i < TUNING.evaluations && !minimiser.isDone(1e-9 * mass * width); i++) {
      double[] trial = minimiser.trial();
      double value = -split(trial);
      double[] gradient = new double[sides.length];
      for (int at = 0; at < sides.length; at++) {
        if (sides[at] != 0) {
          double step = trial[at] - from[at];
          value += step * (resources.limit(at, sides[at]) - rest[at] + stiffness * step / 2);
          gradient[at] = resources.limit(at, sides[at]) - used[at] + stiffness * step;
        }
      }
      minimiser.report(
          value,
          gradient,
          Arrays.stream(curvatures).map(own -> 1 / (own + 10 * stiffness)).toArray());
    }
    return minimiser.point();
  }

  /** The most by which some prices move any customer's options apart. */
  double spread(double[] prices) {
    double spread = 0;
    for (int at = 0; at < masses.length; at++) {
      for (int option = 1; option < customers.get(at).sites().length; option++) {
        double now = charge(at, option, prices) - charge(at, 0, prices);
        spread = Math.max(spread, Math.abs(now - charge(at, option, start) + charge(at, 0, start)));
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

  /** Splits every customer at these prices, and returns the weighted sum of their softmins. */
  private double split(double[] prices) {
    System.arraycopy(rest, 0, used, 0, rest.length);
    Arrays.fill(curvatures, 0);
    double temperature = TUNING.temperature * width;
    double sum = 0;
    for (int at = 0; at < masses.length; at++) {
      Customer customer = customers.get(at);
      int options = customer.sites().length;
      double least = Double.POSITIVE_INFINITY;
      for (int option = 0; option < options; option++) {
        shares[option] = charge(at, option, prices);
        least = shares[option] < least ? shares[option] : least;
      }
      double total = 0;
      for (int option = 0; option < options; option++) {
        double above = (shares[option] - least) / temperature;
        shares[option] = above == 0 ? 1 : above > 18 ? 0 : Math.exp(-above);
        total += shares[option];
      }
      sum +=
          masses[at]
              * (least - customer.costs()[0] - (total == 1 ? 0 : temperature * Math.log(total)));
      double switched = 0;
      for (int option = 0; option < options; option++) {
        use(customer.sites()[option], masses[at], ratios[at], shares[option] / total);
        switched += customer.switches(option) ? shares[option] / total : 0;
      }
      use(prices.length - 1, masses[at], 1, switched);
    }
    return sum;
  }

  private void use(int resource, double mass, double ratio, double share) {
    used[resource] += mass * ratio * share;
    curvatures[resource] +=
        mass * ratio * ratio * share * (1 - share) / (TUNING.temperature * width);
  }
}
