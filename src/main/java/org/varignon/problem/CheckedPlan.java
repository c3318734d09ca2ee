package org.varignon.problem;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Bulk;
import org.varignon.numeric.DoubleArrays;

/**
 * An assignment, checked against the limits on every customer.
 *
 * @param places the {@linkplain SiteDomain place index} of each site
 * @param cost the cost of the trips, plus the {@link SiteCosts} and the cost of change
 * @param shares the share of demand within each band of the limits
 * @param maxDistance the longest trip; infinite if a customer who needs one has none
 * @param unsupplied the weight that its sites need beyond what the suppliers can send
 * @param shortfall 0 if it meets every limit, and otherwise the sum of its relative violations
 */
public record CheckedPlan(
    Assignment assignment,
    int[] places,
    double cost,
    Loading loading,
    double maxDistance,
    double[] shares,
    Today.Departure departure,
    double unsupplied,
    double shortfall) {
  /** Sites that have no limits to meet, with the cost of sending each customer to the cheapest. */
  public static CheckedPlan unlimited(Problem problem, Sites sites, double cost) {
    Assignment cheapest = problem.at(sites).assignment(sites.points());
    return new CheckedPlan(
        cheapest, sites.places(), cost, Loading.FREE, 0, new double[0], Today.Departure.NONE, 0, 0);
  }

  /** Like {@link #unlimited}, for sites that are all new and free to stand anywhere. */
  public static CheckedPlan free(Problem problem, Placement placed) {
    return unlimited(
        problem, SiteDomain.FREE.sitesAt(problem.model(), placed.sites()), placed.cost());
  }

  /** Checks an assignment's statistics, which were taken with the limits' bands, against those. */
  public static CheckedPlan of(
      Assignment assignment,
      int[] places,
      AssignmentStats stats,
      Limits limits,
      SiteTerms[] terms,
      Today.Departure departure) {
    double[] shares = stats.shares(limits.bandDistances());
    Loading loading = Loading.of(stats.loads(), terms);
    double shortfall =
        loading.excess() / Math.max(Double.MIN_NORMAL, Arrays.stream(stats.loads()).sum())
            + (assignment.model().metric().isTrip(stats.maxDistance()) ? 0 : 1)
            + Math.max(0, stats.maxDistance() / limits.maxDistance() - 1)
            + DoubleArrays.sum(shares.length, band -> limits.deficit(band, shares[band]))
            + limits.changes().excess(departure.reassigned())
            + Math.max(0, departure.sites() - limits.changes().sites())
            + SiteTerms.clashes(Arrays.stream(terms).mapToInt(SiteTerms::building));
    double ofSites =
        DoubleArrays.sum(terms.length, site -> terms[site].cost(stats.demands()[site]));
    return new CheckedPlan(
        assignment,
        places,
        stats.cost() + ofSites + departure.cost(),
        loading,
        stats.maxDistance(),
        shares,
        departure,
        0,
        shortfall);
  }

  CheckedPlan costing(double other) {
    return new CheckedPlan(
        assignment, places, other, loading, maxDistance, shares, departure, unsupplied, shortfall);
  }

  /**
   * The same plan with what the problem's {@link Flows} add: unserved demand, and supply beyond the
   * least in each site's surcharge.
   */
  CheckedPlan withFlows(Problem problem, AssignmentStats stats) {
    Flows flows = problem.flows();
    Inbound inbound = problem.siteCosts().inbound();
    double added = flows.allowUnserved() ? flows.unservedCost() * stats.unserved() : 0;
    double lacking = 0;
    if (inbound.hasTerms()) {
      Sourcing sourcing = Sourcing.of(inbound, problem.model(), assignment, stats);
      added +=
          sourcing.cost()
              - DoubleArrays.sum(
                  siteCount(),
                  site ->
                      stats.demands()[site]
                          * inbound.leastCost(problem.model(), assignment.sites(), site));
      lacking = sourcing.lacking();
    }
    long stranded = flows.allowUnserved() ? 0 : stats.unservedCustomers();
    return new CheckedPlan(
        assignment,
        places,
        cost + added,
        loading,
        stranded > 0 ? Double.POSITIVE_INFINITY : maxDistance,
        shares,
        departure,
        lacking,
        shortfall + lacking / stats.demand() + (double) stranded / problem.customers());
  }

  /** Whether it meets every limit. */
  public boolean isFeasible() {
    return shortfall == 0;
  }

  /** Whether every site's load is within its limits. */
  public boolean fitsLoads() {
    return loading.excess() == 0;
  }

  public int siteCount() {
    return assignment.siteCount();
  }

  public Sites sites() {
    return new Sites(assignment.sites(), places);
  }

  /** The same assignment among sites that begin with its own. The rest are priced out of use. */
  public Assignment withIdleSites(double[] more) {
    double[] prices = Arrays.copyOf(assignment.prices(), assignment.model().count(more));
    double[] surcharges = Arrays.copyOf(assignment.surcharges(), prices.length);
    boolean byBulk = assignment.bulk().applies();
    double prohibitive =
        assignment.model().tariff().cost(maxDistance)
            + 2 * (byBulk ? Bulk.MOST : 1) * Arrays.stream(prices).max().orElse(0)
            + 1;
    // A multiplier alone would not keep out a customer who has no load.
    double surcharge = byBulk ? prohibitive : 0;
    Arrays.fill(prices, siteCount(), prices.length, prohibitive + surcharge);
    Arrays.fill(surcharges, siteCount(), prices.length, surcharge);
    return new Assignment(
        assignment.model(),
        more,
        IntStream.range(0, prices.length).toArray(),
        prices,
        surcharges,
        assignment.bulk(),
        assignment.retention(),
        assignment.exceptions());
  }

  /** Whether some customer has no trip from its site. */
  public boolean lacksTrip() {
    return Double.isInfinite(maxDistance) || !assignment.model().metric().isTrip(maxDistance);
  }

  /** Whether this is nearer to its limits than another solution, or as near and cheaper. */
  public boolean isBetterThan(CheckedPlan other) {
    return shortfall < other.shortfall || (shortfall == other.shortfall && cost < other.cost);
  }

  /** This solution, unless the other is better. */
  public CheckedPlan orBetter(CheckedPlan other) {
    return other.isBetterThan(this) ? other : this;
  }

  /** Its cost and its violation, for a line of detail. */
  public String describe() {
    return String.format(Locale.ROOT, "%.9g, and miss the limits by %.3g", cost, shortfall);
  }
}
