package org.varignon.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.kernel.Assignment;

/**
 * An assignment, checked against the limits on every customer.
 *
 * @param cost that of the trips, and the {@link SiteCosts}
 * @param shares the share of demand within each band of the limits
 * @param shortfall 0 if it meets every limit, and otherwise the sum of its relative misses
 */
public record Solution(
    Assignment assignment,
    double cost,
    Loading loading,
    double maxDistance,
    double[] shares,
    double shortfall) {
  /** A plan that has no limits to meet. */
  public static Solution free(Problem problem, Placement result) {
    return new Solution(
        problem.assignment(result.sites()), result.cost(), Loading.FREE, 0, new double[0], 0);
  }

  /** Sites that send every customer to the cheapest, and whose cost has not been measured. */
  public static Solution unpriced(Problem problem, double[] sites) {
    return free(problem, new Placement(sites, 0));
  }

  /** Checks an assignment's statistics, which were taken with the limits' bands, against those. */
  public static Solution of(
      Assignment assignment, AssignmentStats stats, Limits limits, SiteTerms[] terms) {
    double[] shares = stats.shares(limits.bandDistances());
    Loading loading = Loading.of(stats.loads(), terms);
    double shortfall =
        loading.excess() / Arrays.stream(stats.loads()).sum()
            + (assignment.model().metric().isTrip(stats.maxDistance()) ? 0 : 1)
            + Math.max(0, stats.maxDistance() / limits.maxDistance() - 1)
            + IntStream.range(0, shares.length)
                .mapToDouble(band -> limits.deficit(band, shares[band]))
                .sum();
    double ofSites =
        IntStream.range(0, terms.length)
            .mapToDouble(site -> terms[site].cost(stats.demands()[site]))
            .sum();
    return new Solution(
        assignment, stats.cost() + ofSites, loading, stats.maxDistance(), shares, shortfall);
  }

  /** Whether it meets every limit. */
  public boolean isFeasible() {
    return shortfall == 0;
  }

  /** Whether every site's load is within its limits. */
  public boolean fitsLoads() {
    return loading.excess() == 0;
  }

  /** The number of its sites. */
  public int siteCount() {
    return assignment.siteCount();
  }

  /** Its sites, in working coordinates. */
  public double[] sites() {
    return assignment.sites();
  }

  /** The same assignment among sites that begin with its own. The rest are priced out of use. */
  public Assignment withIdleSites(double[] more) {
    double[] prices = Arrays.copyOf(assignment.prices(), assignment.model().count(more));
    double prohibitive =
        assignment.model().tariff().cost(maxDistance)
            + 2 * Arrays.stream(prices).max().orElse(0)
            + 1;
    Arrays.fill(prices, siteCount(), prices.length, prohibitive);
    return new Assignment(
        assignment.model(),
        more,
        IntStream.range(0, prices.length).toArray(),
        prices,
        Arrays.copyOf(assignment.surcharges(), prices.length),
        assignment.exceptionRows(),
        assignment.exceptionSites());
  }

  /** Whether some customer has no trip from its site. */
  public boolean lacksTrip() {
    return !assignment.model().metric().isTrip(maxDistance);
  }

  /** Whether this is nearer to its limits than another solution, or as near and cheaper. */
  public boolean isBetterThan(Solution other) {
    return shortfall < other.shortfall || (shortfall == other.shortfall && cost < other.cost);
  }

  /** This solution, unless the other is better. */
  public Solution orBetter(Solution other) {
    return other.isBetterThan(this) ? other : this;
  }
}
