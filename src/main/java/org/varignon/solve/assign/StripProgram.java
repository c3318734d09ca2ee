package org.varignon.solve.assign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.Retention;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;
import org.varignon.solve.discrete.Demand;
import org.varignon.solve.discrete.FixedSites;
import org.varignon.solve.discrete.Supplies;
import org.varignon.solve.discrete.Switching;
import org.varignon.solve.discrete.Transport;

/**
 * The customers of a {@link FlowStrip} as a problem of {@link FixedSites}, under what all the other
 * customers leave of the limits. One more site, after the true ones, takes the unserved demand.
 */
final class StripProgram {
  private final List<FlowStrip.Customer> customers;
  private final int k;
  final FixedSites sites;

  /**
   * Lays out a sample that was drawn under an assignment with these statistics.
   *
   * @param weighs whether each customer stands for those that were not drawn. Otherwise they stay
   *     where they are
   */
  StripProgram(
      Problem problem,
      Limits limits,
      SiteTerms[] terms,
      FlowStrip.Sample sample,
      AssignmentStats stats,
      boolean weighs) {
    customers = sample.customers();
    k = terms.length;
    double[] factors =
        customers.stream()
            .mapToDouble(customer -> weighs ? sample.standsFor(customer) : 1)
            .toArray();
    double[] weights =
        DoubleArrays.tabulate(factors.length, at -> factors[at] * customers.get(at).weight());
    double[] loads =
        DoubleArrays.tabulate(factors.length, at -> factors[at] * customers.get(at).load());
    int products = problem.suppliers().productCount();
    double[] otherLoads = Arrays.copyOf(stats.loads(), k + 1);
    double[] otherDemands = Arrays.copyOf(stats.productDemands(), (k + 1) * products);
    double[] bands = limits.bandDistances();
    double[] allowances =
        DoubleArrays.tabulate(
            bands.length + (limits.changes().limitReassigned() ? 1 : 0),
            band ->
                band < bands.length
                    ? (stats.share(band) - limits.bands().get(band).share() + Limits.ROUNDING / 4)
                        * stats.demand()
                    : (limits.changes().reassigned() + Limits.ROUNDING / 4) * stats.demand()
                        - stats.reassigned());
    double cost = 0;
    for (int at = 0; at < weights.length; at++) {
      FlowStrip.Customer customer = customers.get(at);
      int site = customer.sites()[0];
      otherLoads[site] -= loads[at];
      otherDemands[site * products + customer.product()] -= site < k ? weights[at] : 0;
      cost += weights[at] * customer.costs()[0];
      for (int band = 0; band < allowances.length; band++) {
        boolean beyond =
            band < bands.length
                ? customer.distances()[0] > bands[band]
                : customer.home() != Retention.NEW && customer.home() != site;
        allowances[band] += beyond ? weights[at] : 0;
      }
    }
    // What is left of two sums of the same customers is only rounding. With other customers, limits
    // must allow for that.
    boolean holdsAll = customers.size() == problem.customers();

    SiteTerms[] remaining = Arrays.copyOf(terms, k + 1);
    remaining[k] = SiteTerms.FREE;
    for (int site = 0; site < k; site++) {
      remaining[site] =
          holdsAll ? terms[site] : terms[site].besides(otherLoads[site], Limits.ROUNDING / 4);
    }
    Switching switching =
        problem.retention().applies()
            ? new Switching(
                customers.stream().mapToInt(FlowStrip.Customer::home).toArray(),
                problem.retention().penalty(),
                new double[0])
            : Switching.NONE;
    Demand demand =
        new Demand(weights, loads, loads, true, bands, allowances, switching)
            .with(
                Supplies.of(
                    problem.suppliers(),
                    customers.stream().mapToInt(FlowStrip.Customer::product).toArray(),
                    weights,
                    holdsAll ? new double[0] : otherDemands,
                    !problem.flows().allowUnserved()));
    sites =
        new FixedSites(
            demand,
            remaining,
            customers.stream().map(FlowStrip.Customer::sites).toArray(int[][]::new),
            customers.stream().map(FlowStrip.Customer::distances).toArray(double[][]::new),
            customers.stream().map(FlowStrip.Customer::costs).toArray(double[][]::new),
            cost > 0 ? cost / Arrays.stream(weights).sum() : 1);
  }

  /** The parts of the customers in a solved program. */
  Exceptions parts(Transport solved) {
    record Part(int customer, int site, double share) {}
    List<Part> parts = new ArrayList<>();
    solved.forEachPart((customer, site, share) -> parts.add(new Part(customer, site, share)));
    parts.sort(Comparator.comparingInt(Part::customer).thenComparingDouble(part -> -part.share));
    double[] sums = new double[customers.size()];
    parts.forEach(part -> sums[part.customer] += part.share);
    return new Exceptions(
        parts.stream().mapToLong(part -> customers.get(part.customer).row()).toArray(),
        parts.stream().mapToInt(part -> siteOf(part.site)).toArray(),
        parts.stream().mapToDouble(part -> part.share / sums[part.customer]).toArray());
  }

  /**
   * The best sites found for whole customers, from a solved program and from the sites that a
   * search suggests.
   */
  Exceptions whole(Transport solved, Exceptions suggested, Budget budget) {
    int[] known =
        customers.stream()
            .mapToInt(
                customer -> {
                  int at = suggested.firstFrom(customer.row());
                  return at == suggested.size() || suggested.rows()[at] != customer.row()
                      ? customer.sites()[0]
                      : suggested.sites()[at] == Exceptions.NO_SITE ? k : suggested.sites()[at];
                })
            .toArray();
    List<int[]> starts =
        Stream.concat(
                Stream.of(known).filter(any -> suggested.size() > 0), roundedDown(solved).stream())
            .toList();
    int[] slots = sites.round(solved, starts, budget).slots();
    return Exceptions.whole(
        customers.stream().mapToLong(FlowStrip.Customer::row).toArray(),
        IntStream.range(0, slots.length)
            .map(at -> siteOf(slots[at] > k ? customers.get(at).sites()[0] : slots[at]))
            .toArray());
  }

  /**
   * The optimum with every shared customer left unserved, if they may be. That surely fits the
   * capacities. Where going unserved costs far more than any trip, the penalties of the search may
   * never get there.
   */
  private Optional<int[]> roundedDown(Transport solved) {
    int[] slots = solved.plan().slots();
    BitSet shared = new BitSet();
    solved.forEachPart(
        (customer, site, share) ->
            shared.set(customer, shared.get(customer) || site != slots[customer]));
    boolean mayLeave =
        !shared.isEmpty()
            && shared.stream()
                .allMatch(
                    at -> Arrays.stream(customers.get(at).sites()).anyMatch(site -> site == k));
    return mayLeave
        ? Optional.of(
            IntStream.range(0, slots.length).map(at -> shared.get(at) ? k : slots[at]).toArray())
        : Optional.empty();
  }

  private int siteOf(int slot) {
    return slot == k ? Exceptions.NO_SITE : slot;
  }

  /** Those of some entries that differ from what the rule of a sample chose. */
  Exceptions against(Exceptions all, FlowStrip.Sample ruled) {
    Map<Long, Integer> choices = new HashMap<>();
    ruled.customers().forEach(customer -> choices.put(customer.row(), siteOf(customer.sites()[0])));
    int[] kept =
        IntStream.range(0, all.size())
            .filter(
                at ->
                    all.shares()[at] < 1
                        || !Integer.valueOf(all.sites()[at]).equals(choices.get(all.rows()[at])))
            .toArray();
    return new Exceptions(
        Arrays.stream(kept).mapToLong(at -> all.rows()[at]).toArray(),
        Arrays.stream(kept).map(at -> all.sites()[at]).toArray(),
        DoubleArrays.pick(all.shares(), kept));
  }
}
