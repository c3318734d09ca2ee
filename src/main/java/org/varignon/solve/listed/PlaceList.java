package org.varignon.solve.listed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.cost.CoverTariff;
import org.varignon.ground.Ground;
import org.varignon.kernel.Retention;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.IntList;
import org.varignon.numeric.KdTree;
import org.varignon.numeric.Ranking;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCount;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;
import org.varignon.problem.Today;
import org.varignon.solve.discrete.SitePlaces;

/**
 * Collects the places of a {@link ListedProblem}, each with the place index and the terms of a site
 * that stands there.
 */
final class PlaceList {
  /** How many roaming sites may move to a drawn place. */
  private static final int TAKERS = 3;

  private final Instance instance;
  private final CostModel model;
  private final SiteDomain domain;
  private final Sites start;
  private final SiteCount count;
  private final ChangeTerms change;

  /**
   * The segments of the free sites that own the places near them, and so take their customers
   * along.
   */
  private final int[] roaming;

  private final KdTree roamingSites;
  private final int[] segmentOwners;
  private final IntList given = new IntList();
  private final IntList indices = new IntList();
  private final IntList owners = new IntList();
  private final List<SiteTerms> terms = new ArrayList<>();
  private final DoubleStream.Builder points = DoubleStream.builder();

  /**
   * Lists the user's places, those of some sites, and today's.
   *
   * @param roams whether today's free sites among them keep their customers as they move. Otherwise
   *     any may move anywhere, and loses them
   */
  PlaceList(Instance instance, Sites start, SiteCount count, boolean roams) {
    this.instance = instance;
    this.start = start;
    this.count = count;
    model = instance.model();
    domain = instance.domain();
    change = new ChangeTerms(instance, count);
    Today today = change.today();
    int[] successors = today.successors(model, start);
    roaming =
        Arrays.stream(roams ? today.unlisted() : new int[0])
            .filter(
                segment ->
                    successors[segment] >= 0
                        && isAllowed(
                            model.point(start.points(), successors[segment]), SiteDomain.ANYWHERE))
            .toArray();
    roamingSites =
        new KdTree(
            model.pick(
                start.points(),
                Arrays.stream(roaming).map(segment -> successors[segment]).toArray()),
            model.dimension());
    segmentOwners = new int[today.count()];
    Arrays.fill(segmentOwners, SitePlaces.NEW);
    IntStream.range(0, roaming.length)
        .forEach(rank -> segmentOwners[roaming[rank]] = domain.existingCount() + rank);
    IntStream.range(0, domain.placeCount(model))
        .forEach(index -> add(domain.place(model, index), index));
    addStart(successors);
    for (int segment = 0; segment < today.count(); segment++) {
      double[] point = model.point(today.sites().points(), segment);
      int index = today.sites().places()[segment];
      boolean listed =
          successors[segment] >= 0
              && today.isAt(model, segment, start.points(), successors[segment]);
      if (!listed && (!SiteDomain.isUnlisted(index) || today.free()) && isAllowed(point, index)) {
        add(point, index, segment);
      }
    }
  }

  private void addStart(int[] successors) {
    Map<Integer, Integer> segments = new HashMap<>();
    IntStream.range(0, successors.length)
        .forEach(segment -> segments.put(successors[segment], segment));
    int existing = domain.existingCount();
    for (int site = 0; site < Math.max(existing, start.count()); site++) {
      int index = site < existing ? site : start.places()[site];
      double[] point =
          site < start.count() ? model.point(start.points(), site) : domain.place(model, site);
      if (isAllowed(point, index)) {
        given.add(add(point, index, segments.getOrDefault(site, change.segmentOf(index))));
      } else if (!SiteDomain.isUnlisted(index)) {
        given.add(index);
      }
    }
  }

  /**
   * Whether a site with this place index is free to stand at a point, though that is no listed
   * place.
   */
  private boolean isAllowed(double[] point, int index) {
    return SiteDomain.isUnlisted(index)
        ? domain.area().contains(point)
        : isExisting(index)
            && domain.isContinuous(index)
            && model.metric().distance(point, 0, domain.anchors(), index)
                <= domain.maxMoves()[index];
  }

  private boolean isExisting(int index) {
    return !SiteDomain.isUnlisted(index) && index < domain.existingCount();
  }

  private void add(double[] point, int index) {
    add(point, index, change.segmentOf(index));
  }

  /** Returns its number. */
  private int add(double[] point, int index, int segment) {
    SiteTerms own =
        change.of(
            instance.limits().termsAt(instance.problem(), index, point, 0), point, index, segment);
    if (count.isFree() && !isExisting(index)) {
      own = own.withFixedCostRaised(instance.objective().siteCost());
    }
    // A million junctions may all have the same terms.
    terms.add(
        !terms.isEmpty() && own.equals(terms.get(terms.size() - 1))
            ? terms.get(terms.size() - 1)
            : own);
    indices.add(SiteDomain.isUnlisted(index) ? Today.placeOf(segment) : index);
    owners.add(
        isExisting(index)
            ? index
            : segment == Retention.NEW ? SitePlaces.NEW : segmentOwners[segment]);
    Arrays.stream(point).forEach(points);
    return indices.size() - 1;
  }

  /** Adds a place for this many of the nearest roaming sites, and for any other free one. */
  private void addFree(double[] point, int nearest) {
    for (int rank : roaming.length > 0 ? roamingSites.nearest(point, 0, nearest) : new int[0]) {
      add(point, SiteDomain.ANYWHERE, roaming[rank]);
    }
    if (roaming.length == 0 || count.most() > owned()) {
      add(point, SiteDomain.ANYWHERE);
    }
  }

  private int owned() {
    return domain.existingCount() + roaming.length;
  }

  /** Adds the stops where sites may stand. */
  void addStops() {
    Ground ground = instance.ground();
    if (instance.hasUnlistedPlaces()) {
      Today today = change.today();
      double[] taken =
          DoubleArrays.concat(
              Arrays.stream(start.points()).skip(domain.anchors().length).toArray(),
              model.pick(today.sites().points(), today.unlisted()));
      ground.stopsIn(domain.area(), taken).forEach(point -> addFree(point, 1));
    }
    for (int site : movable()) {
      ground
          .stopsWithin(domain.place(model, site), domain.maxMoves()[site])
          .forEach(point -> add(point, site));
    }
  }

  /** Adds some hints, and about this many drawn places. */
  void addDrawn(CustomerGroups groups, int drawn, List<double[]> hints) {
    Limits rims =
        model.tariff() instanceof CoverTariff cover
            ? Limits.NONE.within(cover.radius())
            : instance.limits();
    SamplePlaces sample =
        new SamplePlaces(
            model,
            groups.points(),
            rims,
            start.count() == 0 ? domain.anchors() : start.points(),
            instance.budget().seed());
    List<double[]> anywhere =
        Stream.concat(hints.stream(), sample.anywhere(drawn).stream()).toList();
    for (int site : movable()) {
      sample
          .within(site, domain, anywhere, drawn / count.least())
          .forEach(point -> add(point, site));
    }
    if (count.most() > domain.existingCount() && !domain.isDiscrete()) {
      anywhere.forEach(point -> addFree(sample.inArea(point, domain), TAKERS));
    }
  }

  private int[] movable() {
    return IntStream.range(0, domain.existingCount()).filter(domain::isContinuous).toArray();
  }

  SiteCount count() {
    return count;
  }

  ChangeTerms change() {
    return change;
  }

  /** The places of the sites that it began with, the owned ones first. */
  int[] given() {
    return Ranking.by(
            Arrays.stream(given.toArray()),
            place -> owners.get(place) == SitePlaces.NEW ? owned() : owners.get(place))
        .toArray();
  }

  /** A site at each place. No more can be added after this. */
  Sites sites() {
    return new Sites(points.build().toArray(), indices.toArray());
  }

  /** The places, given those sites and the stop of each. */
  SitePlaces at(Sites all, int[] stops) {
    return new SitePlaces(owned(), all, stops, owners.toArray(), terms.toArray(SiteTerms[]::new));
  }
}
