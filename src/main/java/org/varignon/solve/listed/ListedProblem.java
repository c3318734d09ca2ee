package org.varignon.solve.listed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.cost.CoverTariff;
import org.varignon.ground.Ground;
import org.varignon.numeric.IntList;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCount;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;
import org.varignon.solve.discrete.Demand;
import org.varignon.solve.discrete.DiscreteProblem;
import org.varignon.solve.discrete.SitePlaces;

/**
 * Some groups and places as a discrete problem. The places are the anchors, the candidates or the
 * ground's stops, and {@link SamplePlaces} for sites that are free. Under a {@link CoverTariff} it
 * is a problem of covering.
 *
 * @param given the places of the sites from which it was laid out
 */
public record ListedProblem(DiscreteProblem problem, int[] given) {
  /**
   * Lists the places.
   *
   * @param sites where a search will start. Those that need a candidate must be on one
   * @param drawn about how many places to draw for sites that are free
   * @param hints more places for those
   */
  public static ListedProblem of(
      Instance instance,
      CustomerGroups groups,
      Sites sites,
      SiteCount count,
      int drawn,
      List<double[]> hints) {
    CostModel model = instance.model();
    SiteDomain domain = instance.domain();
    int existing = domain.existingCount();
    Builder places = new Builder(instance, count);
    IntStream.range(0, domain.placeCount(model))
        .forEach(index -> places.add(domain.place(model, index), index));
    IntList given = new IntList();
    for (int site = 0; site < Math.max(existing, sites.count()); site++) {
      int index = site < existing ? site : sites.places()[site];
      double[] point =
          site < sites.count() ? model.point(sites.points(), site) : domain.place(model, site);
      // A free site may stay where it is, though that is no listed place.
      if (site < existing
          ? domain.isContinuous(site)
              && model.metric().distance(point, 0, domain.anchors(), site)
                  <= domain.maxMoves()[site]
          : index == SiteDomain.ANYWHERE && domain.area().contains(point)) {
        given.add(places.add(point, index));
      } else if (index != SiteDomain.ANYWHERE) {
        given.add(index);
      }
    }
    if (instance.ground().hasStops()) {
      places.addStops(sites);
    } else if (!domain.isFinite(count.most())) {
      places.addDrawn(groups, sites.count() == 0 ? domain.anchors() : sites.points(), drawn, hints);
    }
    return new ListedProblem(places.build(groups), given.toArray());
  }

  /** Collects places, each with the place index of a site that stands there. */
  private static final class Builder {
    private final Instance instance;
    private final SiteCount count;
    private final SiteDomain domain;
    private final IntList indices = new IntList();
    private final List<SiteTerms> terms = new ArrayList<>();
    private final DoubleStream.Builder points = DoubleStream.builder();

    Builder(Instance instance, SiteCount count) {
      this.instance = instance;
      this.count = count;
      domain = instance.domain();
    }

    /** Returns its number. */
    int add(double[] point, int index) {
      SiteTerms own = instance.limits().termsAt(instance.problem(), index, point, 0);
      if (count.isFree() && !isExisting(index)) {
        own = own.withFixedCostRaised(instance.objective().siteCost());
      }
      // A million junctions may all have the same terms.
      terms.add(
          !terms.isEmpty() && own.equals(terms.get(terms.size() - 1))
              ? terms.get(terms.size() - 1)
              : own);
      indices.add(index);
      Arrays.stream(point).forEach(points);
      return indices.size() - 1;
    }

    private boolean isExisting(int index) {
      return index != SiteDomain.ANYWHERE && index < domain.existingCount();
    }

    void addStops(Sites own) {
      Ground ground = instance.ground();
      if (instance.hasUnlistedPlaces()) {
        double[] fresh = Arrays.stream(own.points()).skip(domain.anchors().length).toArray();
        ground.stopsIn(domain.area(), fresh).forEach(point -> add(point, SiteDomain.ANYWHERE));
      }
      for (int site : movable()) {
        double[] anchor = domain.place(instance.model(), site);
        ground.stopsWithin(anchor, domain.maxMoves()[site]).forEach(point -> add(point, site));
      }
    }

    void addDrawn(CustomerGroups groups, double[] sites, int drawn, List<double[]> hints) {
      Limits rims =
          instance.model().tariff() instanceof CoverTariff cover
              ? Limits.NONE.within(cover.radius())
              : instance.limits();
      SamplePlaces sample =
          new SamplePlaces(
              instance.model(), groups.points(), rims, sites, instance.budget().seed());
      List<double[]> anywhere =
          Stream.concat(hints.stream(), sample.anywhere(drawn).stream()).toList();
      for (int site : movable()) {
        sample
            .within(site, domain, anywhere, drawn / count.least())
            .forEach(point -> add(point, site));
      }
      if (count.most() > domain.existingCount() && !domain.isDiscrete()) {
        anywhere.forEach(point -> add(sample.inArea(point, domain), SiteDomain.ANYWHERE));
      }
    }

    private int[] movable() {
      return IntStream.range(0, domain.existingCount()).filter(domain::isContinuous).toArray();
    }

    DiscreteProblem build(CustomerGroups groups) {
      Sites all = new Sites(points.build().toArray(), indices.toArray());
      Ground.Listing listing =
          instance
              .ground()
              .list(groups.points(), groups.spreads(), all.points(), instance.longestTrip());
      Limits limits = instance.limits();
      DiscreteProblem problem =
          new DiscreteProblem(
              listing.trips(),
              listing.groupStops(),
              new Demand(
                  groups.weights(),
                  groups.loads(),
                  groups.provenLoads(),
                  groups.areWhole(),
                  limits.bandDistances(),
                  limits.allowances(instance.totals().demand())),
              new SitePlaces(
                  domain.existingCount(),
                  all,
                  listing.placeStops(),
                  Arrays.stream(all.places())
                      .map(index -> isExisting(index) ? index : SitePlaces.NEW)
                      .toArray(),
                  terms.toArray(SiteTerms[]::new)),
              limits,
              count,
              instance.costCeiling()
                  + (count.isFree() ? instance.objective().siteCost() * count.most() : 0));
      return instance.model().tariff() instanceof CoverTariff cover
          ? problem.covering(stop -> cover.radius())
          : problem;
    }
  }
}
