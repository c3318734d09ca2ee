package org.varignon.solve.listed;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.varignon.ground.Ground;
import org.varignon.kernel.Retention;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteCount;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Today;
import org.varignon.solve.discrete.SiteChanges;
import org.varignon.solve.discrete.Switching;

/**
 * Puts the change from today's network in the terms of a discrete problem. Costs and counts start
 * from the plan that closes all of today's sites, and each open place corrects them.
 *
 * <p>Free sites keep their identities, so with K of them the number that open or close is known.
 * Only those that stay just where they are then matter.
 */
final class ChangeTerms {
  private final Instance instance;
  private final Today today;
  private final Today.Terms money;
  private final SiteCount count;

  /** The segment of each listed place that is open today. */
  private final Map<Integer, Integer> segments = new HashMap<>();

  /** How many more free sites a plan has than today; negative for fewer. */
  private final int added;

  private final DoubleSummaryStatistics freeClosings;

  ChangeTerms(Instance instance, SiteCount count) {
    this.instance = instance;
    this.count = count;
    today = instance.today().counts() ? instance.today() : Today.NONE;
    money = today.terms();
    IntStream.range(0, today.count())
        .filter(segment -> !isUnlisted(segment))
        .forEach(segment -> segments.put(today.sites().places()[segment], segment));
    added =
        today.free() ? count.k() - instance.domain().existingCount() - today.unlisted().length : 0;
    freeClosings = Arrays.stream(today.unlisted()).mapToDouble(this::closing).summaryStatistics();
  }

  /** Today's network, if it counts. */
  Today today() {
    return today;
  }

  /** The segment of the listed place with this index. */
  int segmentOf(int index) {
    return segments.getOrDefault(index, Retention.NEW);
  }

  private boolean isUnlisted(int segment) {
    return SiteDomain.isUnlisted(today.sites().places()[segment]);
  }

  private double closing(int segment) {
    return today.free() && isUnlisted(segment) && added >= 0 ? 0 : money.closing()[segment];
  }

  private boolean mayMove(int segment) {
    int index = today.sites().places()[segment];
    return isUnlisted(segment)
        ? today.free()
        : index < instance.domain().existingCount() && instance.domain().isContinuous(index);
  }

  /** The terms of a place, at which a site has this place index and segment. */
  SiteTerms of(SiteTerms own, double[] point, int index, int segment) {
    if (!today.counts()) {
      return own;
    }
    if (segment == Retention.NEW) {
      // A free site elsewhere takes the place of one that would otherwise close.
      return SiteDomain.isUnlisted(index)
          ? own.withFixedCostRaised(added < 0 ? -freeClosings.getMin() / money.rate() : 0)
          : own.withFixedCostRaised(money.opening().at(index) / money.rate()).changing(segment, 1);
    }
    boolean stays = today.isAt(instance.model(), segment, point, 0);
    double saved = closing(segment) + (stays && mayMove(segment) ? money.moving() : 0);
    return own.withFixedCostRaised(-saved / money.rate()).changing(segment, stays ? -1 : 0);
  }

  /** Where costs and counts start. */
  SiteChanges base() {
    long movable =
        IntStream.range(0, today.count()).filter(this::mayMove).count() + Math.min(0, added);
    double cost = DoubleArrays.sum(today.count(), this::closing) + money.moving() * movable;
    int allowed = money.limits().sites() - today.count() - Math.max(0, added);
    // Where each place counts 1 or -1, their sum has the parity of their number.
    boolean inPairs = !count.isFree() && !today.free() && !instance.domain().hasMovableSite();
    return new SiteChanges(
        cost / money.rate(),
        money.limits().limitSites()
            ? allowed - (inPairs ? Math.floorMod(allowed - count.least(), 2) : 0)
            : SiteChanges.NONE.allowed());
  }

  /**
   * Whether the terms overstate no plan's cost. They do not know whose site a free one at a new
   * place is.
   */
  boolean areExact() {
    return !today.free()
        || instance.needsNoOtherPlaces(count.most())
        || (!today.retains() && (added >= 0 || freeClosings.getMin() == freeClosings.getMax()));
  }

  /** What holds some groups to today's sites, given the places of a problem and their trips. */
  Switching switching(CustomerGroups groups, Ground.Listing listing, List<SiteTerms> places) {
    if (!today.retains()) {
      return Switching.NONE;
    }
    int[] ofGroups = IntStream.range(0, groups.size()).map(groups::segment).toArray();
    double[] ownTrips = new double[ofGroups.length];
    Arrays.fill(ownTrips, Double.POSITIVE_INFINITY);
    IntStream.range(0, places.size())
        .filter(place -> places.get(place).changes() < 0)
        .parallel()
        .forEach(
            place -> {
              SiteTerms terms = places.get(place);
              int[] own =
                  IntStream.range(0, ofGroups.length)
                      .filter(group -> ofGroups[group] == terms.segment())
                      .toArray();
              int[] stops = Arrays.stream(own).map(group -> listing.groupStops()[group]).toArray();
              double[] trips = listing.trips().costs(listing.placeStops()[place], stops);
              for (int at = 0; at < own.length; at++) {
                if (trips[at] <= today.reach()) {
                  ownTrips[own[at]] = trips[at] + terms.surcharge();
                }
              }
            });
    return new Switching(ofGroups, today.switchCost(), ownTrips);
  }
}
