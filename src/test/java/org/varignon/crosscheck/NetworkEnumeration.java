package org.varignon.crosscheck;

import static org.varignon.crosscheck.DrawnNetwork.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.varignon.crosscheck.DrawnNetwork.Band;
import org.varignon.crosscheck.DrawnNetwork.Customer;
import org.varignon.crosscheck.DrawnNetwork.Scenario;
import org.varignon.crosscheck.DrawnNetwork.Supplier;

/**
 * The optimum of a {@link DrawnNetwork} by brute force. It tries every set of sites and of
 * suppliers, and in each scenario every assignment of whole customers. A linear programme shares
 * out the rest.
 */
public final class NetworkEnumeration {
  /** A customer's way to be served: by a site, or with -1 by none. Money is for all its weight. */
  private record Choice(int customer, int site, double money) {}

  /** A limit on a sum over the choices that are taken. */
  private record Limit(ToDoubleFunction<Choice> amount, double most) {}

  private final DrawnNetwork network;
  private final List<Customer> customers;
  private final BitSet open;
  private final BitSet used;
  private final List<List<Choice>> choices = new ArrayList<>();
  private final List<Limit> limits = new ArrayList<>();
  private double best;

  /** The least total cost of the plans that the command asks for; infinite if there are none. */
  public static double optimum(DrawnNetwork network) {
    DoubleStream costs = optima(network).values().stream().mapToDouble(cost -> cost);
    return (network.seeksFewestSites() ? costs.findFirst() : costs.min()).orElse(NONE);
  }

  /** The least total cost for each allowed K that has a plan. */
  public static SortedMap<Integer, Double> optima(DrawnNetwork network) {
    SortedMap<Integer, Double> optima = new TreeMap<>();
    for (int k = network.leastSites; k <= network.mostSites; k++) {
      optima.put(k, optimum(network, k));
    }
    optima.values().removeIf(cost -> cost == NONE);
    return optima;
  }

  private static double optimum(DrawnNetwork network, int k) {
    double best = NONE;
    for (BitSet open : allowedSets(network, k, k)) {
      best = costBelow(network, open, best);
    }
    return best;
  }

  /** The least total cost of each set of sites that the command allows, and that has a plan. */
  public static Map<BitSet, Double> costs(DrawnNetwork network) {
    Map<BitSet, Double> costs = new HashMap<>();
    allowedSets(network, network.leastSites, network.mostSites)
        .forEach(open -> costs.put(open, costBelow(network, open, NONE)));
    costs.values().removeIf(cost -> cost == NONE);
    return costs;
  }

  private static List<BitSet> allowedSets(DrawnNetwork network, int leastSites, int mostSites) {
    return subsets(network.sites.size()).stream()
        .filter(open -> open.cardinality() >= leastSites && open.cardinality() <= mostSites)
        .filter(network::allows)
        .toList();
  }

  /** The least total cost of some sites, or the cutoff if that is less. */
  private static double costBelow(DrawnNetwork network, BitSet open, double cutoff) {
    double best = cutoff;
    for (BitSet used : subsets(network.suppliers.size())) {
      double total = network.fixedCosts(open) + network.leases(open);
      for (int at = 0; at < network.suppliers.size(); at++) {
        double own = network.suppliers.get(at).fixedCost();
        // Leaving out a supplier that is free gains nothing.
        total += used.get(at) ? own : own == 0 ? NONE : 0;
      }
      for (Scenario one : network.scenarios) {
        if (total < best) {
          total +=
              one.factor()
                  * new NetworkEnumeration(network, one, open, used)
                      .below((best - total) / one.factor());
        }
      }
      best = Math.min(best, total);
    }
    return best;
  }

  private static List<BitSet> subsets(int count) {
    return LongStream.range(0, 1L << count)
        .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
        .toList();
  }

  private NetworkEnumeration(DrawnNetwork network, Scenario scenario, BitSet open, BitSet used) {
    this.network = network;
    customers = scenario.customers();
    this.open = open;
    this.used = used;
    for (int customer = 0; customer < customers.size(); customer++) {
      int number = customers.get(customer).number();
      List<Choice> own = new ArrayList<>();
      for (int site : IntStream.concat(open.stream(), IntStream.of(-1)).toArray()) {
        double unit =
            site < 0
                ? network.unservedCost
                : network.outbound(site, number) + network.sites.get(site).unitCost();
        unit += network.switches(number, site) ? network.switchCost : 0;
        if (unit < NONE) {
          own.add(new Choice(customer, site, unit * customers.get(customer).weight()));
        }
      }
      own.sort(Comparator.comparingDouble(this::withCheapestSupply));
      choices.add(own);
    }
    for (int site : open.stream().toArray()) {
      ToDoubleFunction<Choice> load =
          choice -> choice.site == site ? network.load(customers.get(choice.customer)) : 0;
      limits.add(new Limit(load, network.capacity(network.sites.get(site))));
      limits.add(
          new Limit(
              choice -> -load.applyAsDouble(choice),
              network.minLoad > 0 ? -network.minLoad : NONE));
    }
    for (Band band : network.bands) {
      limits.add(
          new Limit(
              choice ->
                  choice.site < 0 || network.distance(choice.site, number(choice)) > band.distance()
                      ? weight(choice)
                      : 0,
              (100 - band.percent()) * scenario.demand() / 100));
    }
    limits.add(
        new Limit(
            choice -> network.switches(number(choice), choice.site) ? weight(choice) : 0,
            network.maxReassignedPercent * scenario.demand() / 100));
    limits.removeIf(limit -> limit.most == NONE);
  }

  /** The least cost of the flows, if that is below a cutoff; otherwise infinite. */
  private double below(double cutoff) {
    best = cutoff;
    if (network.split && cheapestFrom(0) < best) {
      best = Math.min(best, shareOut(choices.stream().flatMap(List::stream).toList()));
    } else if (!network.split) {
      enumerate(new ArrayList<>(), 0);
    }
    return best < cutoff ? best : NONE;
  }

  private void enumerate(List<Choice> taken, double atLeast) {
    int next = taken.size();
    boolean whole = next == choices.size();
    // A minimum load is a negative limit, which later customers may still meet.
    if (atLeast + cheapestFrom(next) >= best
        || limits.stream()
            .filter(limit -> whole || limit.most >= 0)
            .anyMatch(
                limit -> taken.stream().mapToDouble(limit.amount).sum() > limit.most + 1e-9)) {
      return;
    }
    // With suppliers many assignments tie but for their supply, so a relaxation prunes them.
    double relaxed =
        network.suppliers.isEmpty()
            ? atLeast
            : shareOut(
                Stream.concat(taken.stream(), choices.stream().skip(next).flatMap(List::stream))
                    .toList());
    if (whole || relaxed >= best - 1e-9) {
      best = Math.min(best, whole ? relaxed : best);
      return;
    }
    for (Choice choice : choices.get(next)) {
      taken.add(choice);
      enumerate(taken, atLeast + withCheapestSupply(choice));
      taken.remove(next);
    }
  }

  /** What the customers from this one on cost at least. */
  private double cheapestFrom(int first) {
    return choices.stream()
        .skip(first)
        .mapToDouble(own -> own.isEmpty() ? NONE : withCheapestSupply(own.get(0)))
        .sum();
  }

  private double withCheapestSupply(Choice choice) {
    if (choice.site < 0 || weight(choice) == 0 || network.suppliers.isEmpty()) {
      return choice.money;
    }
    return choice.money
        + weight(choice)
            * used.stream()
                .filter(at -> network.suppliers.get(at).product() == product(choice))
                .mapToDouble(at -> supply(at, choice.site))
                .min()
                .orElse(NONE);
  }

  /**
   * The least cost where customers may take any shares of these choices. The variables are those
   * shares, and then the weight from each supplier to each site.
   */
  private double shareOut(List<Choice> some) {
    int sites = network.sites.size();
    int size = some.size() + network.suppliers.size() * sites;
    Function<ToDoubleFunction<Choice>, double[]> over =
        amount -> Arrays.copyOf(some.stream().mapToDouble(amount).toArray(), size);
    double[] costs = over.apply(Choice::money);
    List<LinearConstraint> rows = new ArrayList<>();
    for (int customer : IntStream.range(0, choices.size()).toArray()) {
      double[] own = over.apply(choice -> choice.customer == customer ? 1 : 0);
      rows.add(new LinearConstraint(own, Relationship.EQ, 1));
    }
    limits.forEach(
        limit ->
            rows.add(new LinearConstraint(over.apply(limit.amount), Relationship.LEQ, limit.most)));
    for (int at = 0; at < network.suppliers.size(); at++) {
      Supplier supplier = network.suppliers.get(at);
      double[] sent = new double[size];
      for (int site : open.stream().toArray()) {
        int flow = some.size() + at * sites + site;
        costs[flow] = supply(at, site);
        sent[flow] = 1;
        // Either this supplier sends its share, or those of its product together send all.
        double part = supplier.share() > 0 ? network.share(at) : 1;
        double[] balance =
            over.apply(
                choice ->
                    choice.site == site && product(choice) == supplier.product()
                        ? part * weight(choice)
                        : 0);
        for (int other : supplier.share() > 0 ? new int[] {at} : used.stream().toArray()) {
          boolean same = network.suppliers.get(other).product() == supplier.product();
          balance[some.size() + other * sites + site] = same ? -1 : 0;
        }
        // The first suppliers have a product each, so they make all the rows that differ.
        if (supplier.share() > 0 || at < network.products) {
          rows.add(new LinearConstraint(balance, Relationship.LEQ, 0));
        }
      }
      if (supplier.capacity() < NONE) {
        rows.add(new LinearConstraint(sent, Relationship.LEQ, supplier.capacity()));
      }
    }
    return minimum(costs, rows).map(PointValuePair::getValue).orElse(NONE);
  }

  /** The solution of a linear programme whose variables are at least 0, if it has one. */
  static Optional<PointValuePair> minimum(double[] costs, List<LinearConstraint> given) {
    // Commons Math can take two equal columns for basic at once. A row that never binds makes all
    // differ.
    List<LinearConstraint> rows = new ArrayList<>(given);
    double[] distinct = IntStream.range(0, costs.length).mapToDouble(at -> 1 + at / 64.0).toArray();
    rows.add(new LinearConstraint(distinct, Relationship.LEQ, 1e5));
    try {
      return Optional.of(
          new SimplexSolver(1e-7, 10, 1e-10)
              .optimize(
                  new MaxIter(10_000),
                  new LinearObjectiveFunction(costs, 0),
                  new LinearConstraintSet(rows),
                  new NonNegativeConstraint(true)));
    } catch (NoFeasibleSolutionException e) {
      return Optional.empty();
    }
  }

  private double supply(int supplier, int site) {
    return network.suppliers.get(supplier).unitCost()
        + network.inboundRate * network.inboundDistance(supplier, site);
  }

  private int number(Choice choice) {
    return customers.get(choice.customer).number();
  }

  private double weight(Choice choice) {
    return customers.get(choice.customer).weight();
  }

  private int product(Choice choice) {
    return customers.get(choice.customer).product();
  }
}
