package org.varignon.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.Retention;
import org.varignon.model.Place;
import org.varignon.numeric.DoubleArrays;
import org.varignon.result.ChangeCosts;

/**
 * The network that runs today, and what it costs to depart from it. A customer's {@linkplain
 * Retention segment} is the number of its site here.
 *
 * @param listed its sites as the user gave them: the starting ones, and then any other existing
 *     ones
 * @param sites the same in working terms. One that is tied to no place is free, or else must close
 * @param free whether such sites are free: they may stay or move
 * @param assigned whether the customers have segments
 * @param reach no customer stays with a site that is farther than this
 */
public record Today(
    List<Place> listed, Sites sites, boolean free, boolean assigned, Terms terms, double reach) {
  /** A blank sheet. */
  public static final Today NONE =
      new Today(List.of(), Sites.NONE, false, false, Terms.NONE, Double.POSITIVE_INFINITY);

  /**
   * What change costs, in money.
   *
   * @param switching for a unit of demand
   * @param moving for a site
   * @param closing for each of today's sites
   * @param rate the money for one unit of trip costs
   * @param limits how much may change at any cost
   */
  public record Terms(
      double switching,
      double moving,
      ByPlace opening,
      double[] closing,
      double rate,
      ChangeLimits limits) {
    static final Terms NONE = new Terms(0, 0, ByPlace.all(0), new double[0], 1, ChangeLimits.NONE);
  }

  /**
   * How far a plan departs from today.
   *
   * @param reassigned the share of the demand that changes site
   * @param sites how many open, close or move
   * @param cost the money, in the unit of trip costs
   */
  public record Departure(double reassigned, int sites, ChangeCosts money, double cost) {
    /** None that counts. */
    public static final Departure NONE = new Departure(0, 0, ChangeCosts.NONE, 0);
  }

  /** The number of sites. */
  public int count() {
    return listed.size();
  }

  /** Whether customers that change site are charged or limited. */
  public boolean retains() {
    return assigned && (terms.switching > 0 || terms.limits.limitReassigned());
  }

  /** Whether sites that move are. */
  public boolean holdsSites() {
    return terms.moving > 0 || terms.limits.limitSites();
  }

  /** Whether any change is, so that a solver must know of today. */
  public boolean counts() {
    return retains() || holdsSites() || charges();
  }

  /** Whether any change costs money. */
  public boolean charges() {
    return terms.switching > 0
        || terms.moving > 0
        || terms.opening.max() > 0
        || Arrays.stream(terms.closing).anyMatch(cost -> cost > 0);
  }

  /** Whether it is an earlier plan, from which a few small steps may be enough. */
  public boolean isPlan() {
    return count() > 0 && listed.get(0).price().isPresent();
  }

  /** What a unit of demand pays for changing site, in the unit of trip costs. */
  public double switchCost() {
    return terms.switching / terms.rate;
  }

  /** The same network, where a unit of demand pays this in the unit of trip costs. */
  public Today withSwitchCost(double cost) {
    return with(
        new Terms(
            cost * terms.rate,
            terms.moving,
            terms.opening,
            terms.closing,
            terms.rate,
            terms.limits));
  }

  /** The same network, where any site may move for nothing. */
  public Today withFreeMoves() {
    return with(
        new Terms(
            terms.switching,
            0,
            terms.opening,
            terms.closing,
            terms.rate,
            new ChangeLimits(terms.limits.reassigned(), ChangeLimits.NONE.sites())));
  }

  private Today with(Terms others) {
    return new Today(listed, sites, free, assigned, others, reach);
  }

  /** The segments whose sites are tied to no place. */
  public int[] unlisted() {
    return IntStream.range(0, count())
        .filter(segment -> SiteDomain.isUnlisted(sites.places()[segment]))
        .toArray();
  }

  /**
   * The place index that marks a free site as that of a segment, wherever it stands. A new one
   * stands {@link SiteDomain#ANYWHERE}.
   */
  public static int placeOf(int segment) {
    return SiteDomain.ANYWHERE + Retention.NEW - segment;
  }

  /**
   * For each segment, the site of a plan that its own has become, or {@link Exceptions#NO_SITE} if
   * that closes. A free site that no place index marks is succeeded by the nearest, so it closes
   * only if the plan has fewer.
   */
  public int[] successors(CostModel model, Sites plan) {
    Map<Integer, Integer> segments = new HashMap<>();
    IntStream.range(0, count())
        .forEach(
            segment ->
                segments.put(
                    SiteDomain.isUnlisted(sites.places()[segment])
                        ? placeOf(segment)
                        : sites.places()[segment],
                    segment));
    int[] successors = new int[count()];
    Arrays.fill(successors, Exceptions.NO_SITE);
    for (int site = 0; site < plan.count(); site++) {
      Integer segment = segments.get(plan.places()[site]);
      if (segment != null
          && (successors[segment] < 0 || isAt(model, segment, plan.points(), site))) {
        successors[segment] = site;
      }
    }
    BitSet taken = new BitSet();
    Arrays.stream(successors).filter(site -> site >= 0).forEach(taken::set);
    int[] elders =
        Arrays.stream(unlisted()).filter(segment -> free && successors[segment] < 0).toArray();
    int[] heirs =
        Heirs.of(
            model,
            model.pick(sites.points(), elders),
            plan.points(),
            IntStream.range(0, plan.count())
                .filter(site -> SiteDomain.isUnlisted(plan.places()[site]) && !taken.get(site))
                .toArray());
    IntStream.range(0, elders.length).forEach(elder -> successors[elders[elder]] = heirs[elder]);
    return successors;
  }

  /** A plan's place indices, with the successor of each free site marked as such. */
  public int[] marked(CostModel model, Sites plan) {
    int[] places =
        Arrays.stream(plan.places()).map(place -> Math.max(place, SiteDomain.ANYWHERE)).toArray();
    int[] successors = successors(model, plan);
    Arrays.stream(unlisted())
        .filter(segment -> successors[segment] >= 0)
        .forEach(segment -> places[successors[segment]] = placeOf(segment));
    return places;
  }

  /** Whether a site stands just where that of a segment does today. */
  public boolean isAt(CostModel model, int segment, double[] points, int site) {
    return Arrays.equals(model.point(sites.points(), segment), model.point(points, site));
  }

  /** Those of a plan's sites that are today's, and have not moved. */
  public BitSet unmoved(CostModel model, Sites plan) {
    BitSet unmoved = new BitSet();
    int[] successors = successors(model, plan);
    for (int segment = 0; segment < count(); segment++) {
      if (successors[segment] >= 0 && isAt(model, segment, plan.points(), successors[segment])) {
        unmoved.set(successors[segment]);
      }
    }
    return unmoved;
  }

  /** The price that each of a plan's sites has today, as a first guess at its next. */
  public double[] prices(CostModel model, Sites plan) {
    double[] prices = new double[plan.count()];
    int[] successors = isPlan() ? successors(model, plan) : new int[0];
    for (int segment = 0; segment < successors.length; segment++) {
      if (successors[segment] >= 0) {
        prices[successors[segment]] = listed.get(segment).price().orElse(0);
      }
    }
    return prices;
  }

  /** What holds the customers to a plan's sites, by the cost of switching alone. */
  Retention retention(CostModel model, Sites plan) {
    return new Retention(successors(model, plan), switchCost(), reach);
  }

  /** How far a plan departs from today, given the statistics of its assignment. */
  public Departure departure(CostModel model, Sites plan, AssignmentStats stats) {
    if (!counts()) {
      return Departure.NONE;
    }
    int[] successors = successors(model, plan);
    BitSet opened = new BitSet();
    opened.set(0, plan.count());
    Arrays.stream(successors).filter(site -> site >= 0).forEach(opened::clear);
    int kept = plan.count() - opened.cardinality();
    int moved = kept - unmoved(model, plan).cardinality();
    ChangeCosts money =
        new ChangeCosts(
            terms.switching * stats.reassigned(),
            opened.stream().mapToDouble(site -> terms.opening.at(plan.places()[site])).sum(),
            DoubleArrays.sum(
                count(), segment -> successors[segment] < 0 ? terms.closing[segment] : 0),
            terms.moving * moved);
    return new Departure(
        stats.reassigned() / stats.demand(),
        opened.cardinality() + moved + count() - kept,
        money,
        money.total() / terms.rate);
  }

  /** No departure costs more than this, in the unit of trip costs. */
  double mostCost(double demand) {
    return (terms.switching * demand
            + terms.moving * count()
            + terms.opening.stream().sum()
            + Arrays.stream(terms.closing).sum())
        / terms.rate;
  }
}
