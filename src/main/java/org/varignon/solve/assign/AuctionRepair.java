package org.varignon.solve.assign;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.run.Meter;

/**
 * Moves whole customers until every load is within its limits, by an auction after Bertsekas
 * (1988). An overloaded site raises its price until the customer with the least to lose leaves. In
 * the reverse auction a site that lacks load lowers its price until one joins. Customers differ in
 * load, so that can leave capacity unused and is not optimal, so a local search follows.
 */
final class AuctionRepair {
  /**
   * The range of epsilon.
   *
   * @param firstEpsilon as a multiple of the typical cost
   * @param ofStrip or as a share of the strip's width. A smaller one only draws out a price war
   * @param lastEpsilon the multiple at which the auction gives up. In a strip it does so at ten
   *     widths, where a wider one would do better
   */
  private record Tuning(double firstEpsilon, double ofStrip, double lastEpsilon) {}

  private static final Tuning TUNING = new Tuning(1e-7, 1e-3, 1e3);

  private final List<BoundaryCustomers.Customer> customers;
  private final double[] loads;
  private final double[] capacities;
  private final double[] prices;
  private final double scale;

  private final double meanLoad;
  private final double firstEpsilon;
  private final double lastEpsilon;
  private final int[] choices;

  /** A customer, and a lower bound on the price at which it would leave its site. */
  private record Bid(double price, int customer) {}

  /** An upper bound on the price of one of a customer's options at which it would go there. */
  private record Offer(double price, int customer, int option) {}

  /**
   * Starts with every customer at its first option.
   *
   * @param loads each site's load then, with that of the customers who are not listed
   * @param scale the typical cost of a unit of demand
   * @param slack the width of the strip that the customers are in; infinite if they are all
   */
  AuctionRepair(
      List<BoundaryCustomers.Customer> customers,
      double[] loads,
      double[] capacities,
      double[] prices,
      double scale,
      double slack) {
    lastEpsilon = TUNING.lastEpsilon * Math.min(scale, slack / 100);
    firstEpsilon =
        Math.max(TUNING.firstEpsilon * scale, Double.isFinite(slack) ? TUNING.ofStrip * slack : 0);
    this.customers = customers;
    this.loads = loads.clone();
    this.prices = prices.clone();
    this.scale = scale;
    this.capacities = capacities;
    meanLoad = Arrays.stream(loads).average().orElse(0);
    choices = new int[customers.size()];
  }

  /** The site to which a customer is now assigned. */
  int site(int customer) {
    return customers.get(customer).sites()[choices[customer]];
  }

  /** Returns whether it brought every site within its capacity. */
  boolean bid(Meter meter) {
    List<PriorityQueue<Bid>> queues =
        queues(Comparator.comparingDouble(Bid::price).thenComparingInt(Bid::customer));
    for (int customer = 0; customer < choices.length; customer++) {
      queues.get(site(customer)).add(new Bid(leavingPrice(customer), customer));
    }
    ArrayDeque<Integer> overloaded = new ArrayDeque<>();
    IntStream.range(0, loads.length)
        .filter(site -> loads[site] > capacities[site])
        .forEach(overloaded::add);
    // As in epsilon-complementary slackness, a newcomer stays until another site is better by
    // epsilon, or two full sites would pass it back and forth for ever. Epsilon doubles as the
    // moves go on, so that the auction ends even where nothing fits.
    double epsilon = firstEpsilon;
    for (long moves = 1; !overloaded.isEmpty(); ) {
      int site = overloaded.element();
      if (loads[site] <= capacities[site]) {
        overloaded.remove();
        continue;
      }
      Bid bid = queues.get(site).poll();
      if (bid == null
          || bid.price == Double.POSITIVE_INFINITY
          || !meter.allows(50.0 * moves)
          || epsilon > lastEpsilon) {
        return false;
      }
      double price = leavingPrice(bid.customer);
      if (price > bid.price) {
        queues.get(site).add(new Bid(price, bid.customer));
        continue;
      }
      prices[site] = Math.max(prices[site], bid.price);
      move(bid.customer, alternative(bid.customer));
      queues
          .get(site(bid.customer))
          .add(new Bid(leavingPrice(bid.customer) + epsilon, bid.customer));
      overloaded.add(site(bid.customer));
      epsilon *= moves++ % (choices.length + 100) == 0 ? 2 : 1;
    }
    return true;
  }

  /** Returns whether it brought every site up to its minimum load, within its capacity. */
  boolean fill(double[] minLoads) {
    ArrayDeque<Integer> lacking = new ArrayDeque<>();
    IntStream.range(0, loads.length)
        .filter(site -> loads[site] < minLoads[site])
        .forEach(lacking::add);
    List<PriorityQueue<Offer>> queues = lacking.isEmpty() ? List.of() : offers(minLoads);
    double epsilon = firstEpsilon;
    for (long moves = 1; !lacking.isEmpty(); ) {
      int site = lacking.element();
      if (loads[site] >= minLoads[site]) {
        lacking.remove();
        continue;
      }
      Offer offer = queues.get(site).poll();
      if (offer == null || epsilon > lastEpsilon) {
        return false;
      }
      int customer = offer.customer;
      Offer current = offer(customer, offer.option, 0);
      if (current.price < offer.price) {
        queues.get(site).add(current);
      } else if (loads[site] + customers.get(customer).load() <= capacities[site]) {
        int left = site(customer);
        int option = choices[customer];
        prices[site] = Math.min(prices[site], offer.price);
        move(customer, offer.option);
        queues.get(left).add(offer(customer, option, epsilon));
        lacking.add(left);
        epsilon *= moves++ % (choices.length + 100) == 0 ? 2 : 1;
      }
    }
    return true;
  }

  /** For each site with a minimum load, the customers that could join it, the readiest first. */
  private List<PriorityQueue<Offer>> offers(double[] minLoads) {
    Comparator<Offer> order =
        Comparator.comparingDouble((Offer offer) -> -offer.price).thenComparingInt(Offer::customer);
    List<PriorityQueue<Offer>> queues = queues(order);
    for (int customer = 0; customer < choices.length; customer++) {
      int[] sites = customers.get(customer).sites();
      for (int option = 0; option < sites.length; option++) {
        if (option != choices[customer]
            && minLoads[sites[option]] > 0
            && customers.get(customer).load() > 0) {
          queues.get(sites[option]).add(offer(customer, option, 0));
        }
      }
    }
    return queues;
  }

  private <T> List<PriorityQueue<T>> queues(Comparator<T> order) {
    return Stream.generate(() -> new PriorityQueue<T>(order)).limit(loads.length).toList();
  }

  private Offer offer(int customer, int option, double reluctance) {
    BoundaryCustomers.Customer own = customers.get(customer);
    double bias = scale * Math.min(1, own.load() / meanLoad);
    return new Offer(
        (charge(own, choices[customer]) - own.costs()[option]) / own.bulk() - bias - reluctance,
        customer,
        option);
  }

  /** A customer's cheapest other option that could hold it, at the current prices; -1 for none. */
  private int alternative(int customer) {
    BoundaryCustomers.Customer own = customers.get(customer);
    int best = -1;
    for (int option = 0; option < own.sites().length; option++) {
      if (option != choices[customer]
          && own.load() <= capacities[own.sites()[option]]
          && (best < 0 || charge(own, option) < charge(own, best))) {
        best = option;
      }
    }
    return best;
  }

  private double charge(BoundaryCustomers.Customer customer, int option) {
    return customer.costs()[option] + customer.bulk() * prices[customer.sites()[option]];
  }

  /**
   * The price of its site at which a customer would as soon take its best alternative. A large
   * customer counts as more reluctant, so that small ones leave in its place.
   */
  private double leavingPrice(int customer) {
    int option = alternative(customer);
    BoundaryCustomers.Customer own = customers.get(customer);
    double bias = scale * Math.min(1, own.load() / capacities[site(customer)]);
    boolean fits = own.load() <= capacities[site(customer)];
    return option < 0 || own.load() == 0
        ? Double.POSITIVE_INFINITY
        : fits
            ? (charge(own, option) - own.costs()[choices[customer]]) / own.bulk() + bias
            : prices[site(customer)];
  }

  private void move(int customer, int option) {
    loads[site(customer)] -= customers.get(customer).load();
    choices[customer] = option;
    loads[site(customer)] += customers.get(customer).load();
  }
}
