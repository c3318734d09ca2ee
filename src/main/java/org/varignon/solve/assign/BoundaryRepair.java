package org.varignon.solve.assign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.Retention;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.FirstFit;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;
import org.varignon.solve.assign.BoundaryCustomers.Customer;
import org.varignon.solve.discrete.Demand;
import org.varignon.solve.discrete.DiscretePlan;
import org.varignon.solve.discrete.FixedSites;
import org.varignon.solve.discrete.Switching;

/**
 * Moves whole customers near the borders between sites until the limits hold, as cheaply as it can.
 * A local search starts from an {@link AuctionRepair}. If that ends with a site overloaded, it
 * starts again from a first-fit packing.
 */
final class BoundaryRepair {
  /**
   * When the auction or the local search is skipped.
   *
   * @param mostSearched with more customers, a local search saves almost nothing after an auction
   * @param fewPerSite up to this many customers a site, a known assignment replaces the auction
   */
  private record Tuning(int mostSearched, int fewPerSite) {}

  private static final Tuning TUNING = new Tuning(20_000, 20);

  private final CapacitatedAssignment task;
  private final Assignment priced;
  private final AssignmentStats stats;
  private final List<Customer> customers;
  private final double scale;
  private final double slack;

  /** Each site's limits, less the load of the customers that are not listed. */
  private final SiteTerms[] remaining;

  private final Demand demand;

  /** Collects a strip's customers, given the statistics of its assignment. */
  BoundaryRepair(CapacitatedAssignment task, BoundaryCustomers strip, AssignmentStats stats) {
    this.task = task;
    this.stats = stats;
    priced = strip.assignment();
    slack = strip.slack();
    scale = task.problem().typicalDistance(priced.siteCount());
    customers = task.problem().blocks().run(strip);
    // Customers at one place tie, and which of them moves must not depend on the partitions.
    customers.sort(Comparator.comparingLong(Customer::row));
    task.problem()
        .run()
        .progress()
        .detail("assign: a repair takes %,d customers", customers.size());
    double[] listed = new double[priced.siteCount()];
    double[] bands = task.limits().bandDistances();
    double[] allowances = new double[bands.length];
    for (int band = 0; band < bands.length; band++) {
      double spare = stats.share(band) - task.limits().bands().get(band).share();
      allowances[band] = (spare + Limits.ROUNDING / 2) * stats.demand();
    }
    for (Customer customer : customers) {
      listed[customer.sites()[0]] += customer.load();
      for (int band = 0;
          band < bands.length && distance(customer, customer.sites()[0]) > bands[band];
          band++) {
        allowances[band] += customer.weight();
      }
    }
    double[] weights = customers.stream().mapToDouble(Customer::weight).toArray();
    double[] loads = customers.stream().mapToDouble(Customer::load).toArray();
    remaining = task.terms().clone();
    for (int site = 0; site < remaining.length; site++) {
      remaining[site] =
          remaining[site].besides(stats.loads()[site] - listed[site], Limits.ROUNDING / 4);
    }
    Switching switching =
        priced.retention().applies()
            ? new Switching(
                customers.stream().mapToInt(Customer::home).toArray(),
                task.problem().retention().penalty(),
                new double[0])
            : Switching.NONE;
    double[] quota =
        task.limits().changes().limitReassigned()
            ? new double[] {
              (task.limits().changes().reassigned() + Limits.ROUNDING / 2) * stats.demand()
                  - stats.reassigned()
                  + switched(at -> customers.get(at).sites()[0])
            }
            : new double[0];
    demand =
        new Demand(
            weights, loads, loads, true, bands, DoubleArrays.concat(allowances, quota), switching);
  }

  /** The listed demand that changes site, given the site of each customer. */
  private double switched(IntUnaryOperator sites) {
    return DoubleArrays.sum(
        customers.size(),
        at ->
            customers.get(at).home() == Retention.NEW
                    || customers.get(at).home() == sites.applyAsInt(at)
                ? 0
                : customers.get(at).weight());
  }

  private boolean isWithinQuota(int[] sites) {
    return !task.limits().changes().limitReassigned()
        || switched(at -> sites[at]) <= demand.allowances()[demand.distances().length];
  }

  /**
   * The assignment, with the customers that moved as its exceptions.
   *
   * @param last whether no wider strip will be tried. Otherwise there is none if the auction fails,
   *     or too much demand changes site
   * @param stopsAtDeadline whether the auction should fail at the deadline
   */
  Optional<Assignment> run(List<Assignment> known, boolean last, boolean stopsAtDeadline) {
    if (customers.isEmpty()) {
      return last ? Optional.of(priced) : Optional.empty();
    }
    List<int[]> starts = new ArrayList<>(known.stream().map(this::sitesUnder).toList());
    if (starts.size() < (priced.retention().applies() ? 2 : 1)
        || customers.size() > TUNING.fewPerSite * priced.siteCount()) {
      Budget budget = task.problem().budget();
      starts.addAll(auction(last, stopsAtDeadline && !last ? budget : budget.withoutDeadline()));
    }
    if (starts.isEmpty()) {
      return Optional.empty();
    }

    boolean settled =
        !last
            && customers.size() > TUNING.mostSearched
            && ((!task.limits().hasReach() && priced.model().metric().isChord())
                || task.problem().run().stopIfLate());
    int[] chosen =
        settled && isWithinQuota(starts.get(0)) && task.unusedQuota(priced, stats) == 0
            ? starts.get(0)
            : search(starts);
    return last
            || isWithinQuota(chosen)
            || (customers.size() > TUNING.mostSearched && task.problem().run().stopIfLate())
        ? Optional.of(moving(chosen))
        : Optional.empty();
  }

  private int[] search(List<int[]> starts) {
    DiscretePlan plan = improve(starts);
    if (!plan.isFeasible() && task.limits().hasCapacity()) {
      double[] rooms = Arrays.stream(remaining).mapToDouble(SiteTerms::capacity).toArray();
      plan =
          FirstFit.decreasing(demand.loads(), rooms)
              .map(packing -> improve(List.of(packing)))
              .filter(DiscretePlan::isFeasible)
              .orElse(plan);
    }
    return plan.slots();
  }

  private Assignment moving(int[] chosen) {
    TreeMap<Long, Integer> moved = new TreeMap<>();
    IntStream.range(0, chosen.length)
        .filter(i -> chosen[i] != customers.get(i).sites()[0])
        .forEach(i -> moved.put(customers.get(i).row(), chosen[i]));
    return priced.except(Exceptions.whole(moved));
  }

  /** Each customer's site after the auction, if that succeeds or any result will do. */
  private List<int[]> auction(boolean anyWillDo, Budget budget) {
    SiteTerms[] terms = task.terms();
    double[] limits =
        DoubleArrays.tabulate(terms.length, at -> terms[at].capacity() * (1 + Limits.ROUNDING / 2));
    double[] minLoads =
        DoubleArrays.tabulate(terms.length, at -> terms[at].minLoad() * (1 - Limits.ROUNDING / 8));

    AuctionRepair auction =
        new AuctionRepair(customers, stats.loads(), limits, priced.multipliers(), scale, slack);
    return (auction.bid(budget.meter(Double.POSITIVE_INFINITY)) && auction.fill(minLoads))
            || anyWillDo
        ? List.of(IntStream.range(0, customers.size()).map(auction::site).toArray())
        : List.of();
  }

  private int[] sitesUnder(Assignment other) {
    Map<Long, Integer> sites = new HashMap<>();
    task.problem()
        .blocks()
        .run(task.strip(other, Double.POSITIVE_INFINITY, 0, 1))
        .forEach(customer -> sites.put(customer.row(), customer.sites()[0]));
    return customers.stream()
        .mapToInt(customer -> sites.getOrDefault(customer.row(), customer.sites()[0]))
        .toArray();
  }

  private DiscretePlan improve(List<int[]> starts) {
    int[][] sites = new int[customers.size()][];
    double[][] distances = new double[sites.length][];
    for (int i = 0; i < sites.length; i++) {
      Customer customer = customers.get(i);
      int own = i;
      sites[i] = options(customer, starts.stream().mapToInt(start -> start[own]));
      distances[i] =
          Arrays.stream(sites[i]).mapToDouble(site -> distance(customer, site)).toArray();
    }
    return new FixedSites(demand, remaining, sites, distances, scale)
        .improve(starts, task.problem().budget());
  }

  /** Those of a customer's options and {@code more} that are in reach; if none is, its own site. */
  private int[] options(Customer customer, IntStream more) {
    DoublePredicate near =
        distance ->
            distance <= task.limits().maxDistance() && priced.model().metric().isTrip(distance);
    int[] allowed =
        IntStream.concat(Arrays.stream(customer.sites()), more)
            .distinct()
            .filter(site -> near.test(distance(customer, site)))
            .toArray();
    return allowed.length > 0 ? allowed : new int[] {customer.sites()[0]};
  }

  private double distance(Customer customer, int site) {
    return priced.model().metric().distance(customer.point(), 0, priced.sites(), site);
  }
}
