package org.varignon.planning;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.varignon.cost.CostModel;
import org.varignon.cost.Forces;
import org.varignon.method.Freedom;
import org.varignon.method.SiteStep;

/**
 * The best lawful place for a site that serves a given group of a roster. Answers are remembered.
 */
final class GroupCosts {
  private final CostModel model;
  private final Freedom freedom;
  private final Limits limits;
  private final Roster roster;
  private final Map<Group, Placed> known = new HashMap<>();

  /**
   * A site's task.
   *
   * @param seat an existing site's number; or, counting on from those, a candidate's; or -1 for
   *     anywhere
   * @param members one bit for each customer that it serves
   * @param served those of them that must be within the service distance
   */
  record Group(int seat, long members, long served) {}

  /** A place, the group's cost and demand there, and how far it misses the limits on distance. */
  record Placed(double[] place, double cost, double demand, double excess) {}

  GroupCosts(CostModel model, Freedom freedom, Limits limits, Roster roster) {
    this.model = model;
    this.freedom = freedom;
    this.limits = limits;
    this.roster = roster;
  }

  /** The number of groups solved so far. */
  int solved() {
    return known.size();
  }

  Placed of(Group group) {
    return known.computeIfAbsent(group, key -> solve(key, 15));
  }

  Placed solve(Group group, int steps) {
    int[] members = BitSet.valueOf(new long[] {group.members}).stream().toArray();
    Fence fence = new Fence(model);
    for (int member : members) {
      double radius =
          Math.min(
              limits.maxDistance(),
              (group.served >> member & 1) == 1
                  ? limits.serviceDistance()
                  : Double.POSITIVE_INFINITY);
      if (Double.isFinite(radius)) {
        fence.add(roster.points(), member, radius);
      }
    }
    boolean existing = group.seat >= 0 && group.seat < freedom.pinned();
    double[] place =
        group.seat < 0
            ? bestMember(members)
            : existing
                ? model.pick(freedom.anchors(), new int[] {group.seat})
                : model.pick(freedom.candidates(), new int[] {group.seat - freedom.pinned()});
    Placed best = placed(members, place, fence);
    if (group.seat >= 0 && !(existing && freedom.glides(group.seat))) {
      return best;
    }
    if (existing) {
      fence.add(freedom.anchors(), group.seat, freedom.reaches()[group.seat]);
    }
    for (int step = 0; step < steps; step++) {
      place = place.clone();
      SiteStep.take(
          model, forces(members, place), place, 0, step % 3 == 2 ? 1 : SiteStep.OVER_RELAXATION);
      fence.enclose(place);
      if (existing) {
        Freedom.drawWithin(
            model, freedom.anchors(), group.seat, freedom.reaches()[group.seat], place, 0);
      }
      Placed next = placed(members, place, fence);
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
        .mapToObj(member -> model.pick(roster.points(), new int[] {member}))
        .map(place -> placed(members, place, new Fence(model)))
        .min(Comparator.comparingDouble(Placed::cost))
        .orElseThrow()
        .place;
  }

  private Placed placed(int[] members, double[] place, Fence fence) {
    Forces forces = forces(members, place);
    return new Placed(place, forces.cost, forces.demand, fence.excess(place));
  }

  private Forces forces(int[] members, double[] place) {
    Forces forces = new Forces(place.length);
    for (int member : members) {
      model.add(
          roster.points(),
          member,
          roster.weights()[member],
          place,
          0,
          model.metric().key(roster.points(), member, place, 0),
          forces);
    }
    return forces;
  }
}
