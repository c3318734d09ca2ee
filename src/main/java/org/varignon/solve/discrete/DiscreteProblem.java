package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.varignon.kernel.Blocks;
import org.varignon.network.NearestSites;
import org.varignon.network.Origins;
import org.varignon.network.TripCosts;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCount;
import org.varignon.problem.SiteTerms;

/**
 * Groups of demand and the places that may serve them.
 *
 * @param groups the stop of each group
 * @param ceiling a lower bound above this cost proves that no plan meets the limits
 * @param split whether the groups are just the customers, and may be shared among sites
 * @param tasks where chains and long searches of roads run
 */
public record DiscreteProblem(
    TripCosts trips,
    int[] groups,
    Demand demand,
    SitePlaces places,
    Limits limits,
    SiteCount count,
    SiteChanges changes,
    double ceiling,
    Blocks tasks,
    boolean split) {

  double[] weights() {
    return demand.weights();
  }

  /**
   * The problem of covering these groups, which must have no limits and no surcharges. A plan's
   * cost is the demand that it leaves out.
   *
   * @param reach how far the customers at a stop may be from a site that covers them
   */
  public DiscreteProblem covering(IntToDoubleFunction reach) {
    return new DiscreteProblem(
        new CoverTrips(trips, reach),
        groups,
        demand,
        places,
        limits,
        count,
        changes,
        2 * demand.total(),
        tasks,
        split);
  }

  /** Whether it is a problem of covering. */
  boolean covers() {
    return trips instanceof CoverTrips;
  }

  /** Whether the cheapest site need not be the nearest. */
  private boolean isSurcharged() {
    return !trips.areLengths() || places.greatest(SiteTerms::surcharge) > 0;
  }

  /** Whether the best plan may have to send a group past its cheapest site. */
  boolean diverts() {
    return places.limitLoads()
        || demand.scenarios().count() > 0
        || demand.supplies().areLimited()
        || demand.switching().applies()
        || (limits.hasReach() && isSurcharged());
  }

  /** Whether a search must track the assignment: groups are diverted, or service levels apply. */
  boolean needsAllocation() {
    return diverts() || demand.bands() > 0;
  }

  /** Whether it takes a linear program to price a set of places. */
  boolean needsTransport() {
    return demand.supplies().areLimited() || demand.scenarios().count() > 0 || (split && diverts());
  }

  /** The same problem, where any supplier sends any amount and groups fit only roughly. */
  DiscreteProblem withoutTransport() {
    return new DiscreteProblem(
        trips,
        groups,
        demand.with(Supplies.NONE),
        places,
        limits,
        count,
        changes,
        ceiling,
        tasks,
        false);
  }

  /** The same problem, where any group may be shared among sites. */
  public DiscreteProblem shared() {
    return new DiscreteProblem(
        trips, groups, demand.shared(), places, limits, count, changes, ceiling, tasks, true);
  }

  /** Whether the relaxation is apt to leave a gap that only branching closes. */
  public boolean needsBranching() {
    return limits.any()
        || covers()
        || isSurcharged()
        || demand.switching().applies()
        || greatestFixedCost() > 0
        || places.greatest(SiteTerms::building) > SiteTerms.NO_OPTION;
  }

  /** The greatest size of any place's fixed cost. */
  double greatestFixedCost() {
    return places.greatest(terms -> Math.abs(terms.fixedCost()));
  }

  /** What a plan's places cost, whatever they serve. */
  double fixedCost(int[] open) {
    return changes.baseCost()
        + Arrays.stream(open).mapToDouble(place -> places.terms()[place].fixedCost()).sum();
  }

  /** By how many changes a plan's places exceed the limit; 0 if they are within it. */
  int excessChanges(int[] open) {
    return changes.excess(Arrays.stream(open).map(place -> places.terms()[place].changes()).sum());
  }

  /** That, and how many of them share a building with another. */
  int excess(int[] open) {
    return excessChanges(open)
        + SiteTerms.clashes(Arrays.stream(open).map(place -> places.terms()[place].building()));
  }

  /** For each group, the landed costs from the cheapest few of some places. */
  NearestSites nearest(int[] open, int depth) {
    Origins origins = places.origins(open);
    NearestSites nearest = trips.nearest(origins, depth);
    nearest.add(origins, at -> origins.surcharges()[at]);
    return nearest;
  }

  /** The landed cost from a group's site of some rank; infinite if it has none. */
  double distance(NearestSites nearest, int group, int rank) {
    return nearest.cost(groups[group], rank);
  }

  /**
   * Prices some places exactly, with each group at its cheapest one. It leaves out switching, and
   * the limits that {@link #diverts divert} groups.
   */
  DiscretePlan price(int[] open, NearestSites nearest) {
    boolean surcharged = isSurcharged();
    double longest = surcharged ? Double.POSITIVE_INFINITY : limits.maxDistance();
    double cost = fixedCost(open);
    double[] beyond = new double[surcharged ? 0 : demand.distances().length];
    int unserved = 0;
    for (int group = 0; group < groups.length; group++) {
      double distance = distance(nearest, group, 0);
      boolean allowed = Double.isFinite(distance) && distance <= longest;
      cost += allowed ? weights()[group] * distance : 0;
      unserved += allowed ? 0 : 1;
      for (int band = 0; band < beyond.length && distance > demand.distances()[band]; band++) {
        beyond[band] += weights()[group];
      }
    }
    double excess =
        DoubleArrays.sum(
            beyond.length, band -> Math.max(0, beyond[band] - demand.allowances()[band]));
    return DiscretePlan.nearest(open, cost, unserved, excess / demand.total() + excess(open));
  }
}
