package org.varignon.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;

/**
 * An assignment, checked against the limits on every customer.
 *
 * @param overload the demand above capacity, summed over the sites
 * @param fullest the greatest ratio of a site's demand to its capacity
 * @param shares the share of demand within each band of the limits
 * @param shortfall 0 if it meets every limit, and otherwise the sum of its relative misses
 */
public record CandidateSolution(
    Assignment assignment,
    double cost,
    double overload,
    double fullest,
    double maxDistance,
    double[] shares,
    double shortfall) {
  /** A plan that has no limits to meet. */
  public static CandidateSolution free(CostModel model, Placement result) {
    return new CandidateSolution(
        Assignment.nearest(model, result.sites()), result.cost(), 0, 0, 0, new double[0], 0);
  }

  /** Sites that send every customer to the nearest, and whose cost has not been measured. */
  public static CandidateSolution unpriced(CostModel model, double[] sites) {
    return free(model, new Placement(sites, 0));
  }

  /** Checks an assignment's statistics, which were taken with the limits' bands, against those. */
  public static CandidateSolution of(
      Assignment assignment, AssignmentStats stats, Limits limits, double[] capacities) {
    double[] shares = stats.shares(limits.bandDistances());
    double fullest =
        IntStream.range(0, capacities.length)
            .mapToDouble(site -> stats.demands()[site] / capacities[site])
            .max()
            .orElse(0);
    double overload =
        IntStream.range(0, capacities.length)
            .mapToDouble(
                site ->
                    Math.max(0, stats.demands()[site] - capacities[site] * (1 + Limits.ROUNDING)))
            .sum();
    double shortfall =
        overload / stats.demand()
            + (assignment.model().metric().isTrip(stats.maxDistance()) ? 0 : 1)
            + Math.max(0, stats.maxDistance() / limits.maxDistance() - 1)
            + IntStream.range(0, shares.length)
                .mapToDouble(band -> limits.deficit(band, shares[band]))
                .sum();
    return new CandidateSolution(
        assignment, stats.cost(), overload, fullest, stats.maxDistance(), shares, shortfall);
  }

  /** Whether it meets every limit. */
  public boolean isFeasible() {
    return shortfall == 0;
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
    return Assignment.priced(assignment.model(), more, prices)
        .except(assignment.exceptionRows(), assignment.exceptionSites());
  }

  /** Whether some customer has no trip from its site. */
  public boolean lacksTrip() {
    return !assignment.model().metric().isTrip(maxDistance);
  }

  /** Whether this is nearer to its limits than another solution, or as near and cheaper. */
  public boolean isBetterThan(CandidateSolution other) {
    return shortfall < other.shortfall || (shortfall == other.shortfall && cost < other.cost);
  }

  /** This solution, unless the other is better. */
  public CandidateSolution orBetter(CandidateSolution other) {
    return other.isBetterThan(this) ? other : this;
  }
}
