package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteDomain;
import org.varignon.solve.local.WeiszfeldStep;
import org.varignon.summary.CollectedCustomers;

/**
 * The best feasible place for a site that serves a given group of a few customers, by projected
 * Weiszfeld steps. Answers are remembered.
 */
final class GroupCosts {
  private final CostModel model;
  private final SiteDomain domain;
  private final Limits limits;
  private final CollectedCustomers customers;
  private final Map<Group, Placed> known = new HashMap<>();

  /**
   * A site's task.
   *
   * @param placeIndex the site's {@linkplain SiteDomain#placeIndices place index}
   * @param members one bit for each customer that it serves
   * @param served those of them that must be within the service distance
   */
  record Group(int placeIndex, long members, long served) {}

  /** A place, the group's cost and demand there, and how far it misses the limits on distance. */
  record Placed(double[] place, double cost, double demand, double excess) {}

  GroupCosts(CostModel model, SiteDomain domain, Limits limits, CollectedCustomers customers) {
    this.model = model;
    this.domain = domain;
    this.limits = limits;
    this.customers = customers;
  }

  /** The number of groups solved so far. */
  int solved() {
    return known.size();
  }

  Placed of(Group group) {
    return known.computeIfAbsent(group, unknown -> solve(unknown, 15));
  }

  Placed solve(Group group, int steps) {
    int[] members = BitSet.valueOf(new long[] {group.members}).stream().toArray();
    BallIntersection balls = new BallIntersection(model);
    for (int member : members) {
      double radius =
          Math.min(
              limits.maxDistance(),
              (group.served >> member & 1) == 1
                  ? limits.serviceDistance()
                  : Double.POSITIVE_INFINITY);
      if (Double.isFinite(radius)) {
        balls.add(customers.points(), member, radius);
      }
    }
    boolean anywhere = group.placeIndex == SiteDomain.ANYWHERE;
    boolean existing = !anywhere && group.placeIndex < domain.existingCount();
    double[] place = anywhere ? bestMember(members) : domain.place(model, group.placeIndex);
    Placed best = placed(members, place, balls);
    if (!anywhere && !(existing && domain.isContinuous(group.placeIndex))) {
      return best;
    }
    if (existing) {
      balls.add(domain.anchors(), group.placeIndex, domain.maxMoves()[group.placeIndex]);
    }
    for (int step = 0; step < steps; step++) {
      place = place.clone();
      WeiszfeldStep.take(
          model,
          weiszfeldSums(members, place),
          place,
          0,
          step % 3 == 2 ? 1 : WeiszfeldStep.OVER_RELAXATION);
      balls.project(place);
      if (existing) {
        SiteDomain.projectOntoBall(
            model,
            domain.anchors(),
            group.placeIndex,
            domain.maxMoves()[group.placeIndex],
            place,
            0);
      }
      Placed next = placed(members, place, balls);
      boolean better =
          next.excess < best.excess
              || (next.excess == best.excess && next.cost < best.cost * (1 - 1e-12));
      best = better ? next : best;
      if (!better || next.excess > 0) {
        break;
      }
    }
    return best;
  }

  /** The member on which the group costs least: the optimum, if any member is. */
  private double[] bestMember(int[] members) {
    return Arrays.stream(members.length == 0 ? new int[] {0} : members)
        .mapToObj(member -> model.pick(customers.points(), new int[] {member}))
        .map(place -> placed(members, place, new BallIntersection(model)))
        .min(Comparator.comparingDouble(Placed::cost))
        .orElseThrow()
        .place;
  }

  private Placed placed(int[] members, double[] place, BallIntersection balls) {
    WeiszfeldSums terms = weiszfeldSums(members, place);
    return new Placed(place, terms.cost, terms.demand, balls.excess(place));
  }

  private WeiszfeldSums weiszfeldSums(int[] members, double[] place) {
    WeiszfeldSums terms = new WeiszfeldSums(place.length);
    for (int member : members) {
      model.add(
          customers.points(),
          member,
          customers.weights()[member],
          place,
          0,
          model.metric().reducedDistance(customers.points(), member, place, 0),
          terms);
    }
    return terms;
  }
}
