package org.varignon.solve.constrained;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.network.DirectTrips;
import org.varignon.network.Stops;
import org.varignon.network.Trips;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteDomain;
import org.varignon.solve.discrete.DiscreteProblem;
import org.varignon.solve.discrete.SitePlaces;

/**
 * Some groups and places as a discrete problem. In straight lines the places are the anchors and
 * the candidates, and {@link SamplePlaces} for sites that are free.
 *
 * @param given the places of the sites from which it was laid out
 */
public record ListedProblem(DiscreteProblem problem, int[] given) {
  /** The problem of some groups on roads or in a matrix, with the places of some sites. */
  public static ListedProblem atStops(
      Instance instance, Trips trips, CustomerGroups groups, SitePlaces places, double[] sites) {
    return new ListedProblem(
        DiscreteProblem.of(
            instance,
            trips,
            groups,
            Stops.of(groups.points(), instance.model().dimension()),
            places),
        places.of(sites));
  }

  /**
   * Lists the places for straight trips.
   *
   * @param rims limits whose distances say where drawn places are best
   * @param count about how many to draw
   * @param hints more places for sites that are free
   */
  public static ListedProblem of(
      Instance instance,
      CustomerGroups groups,
      double[] sites,
      Limits rims,
      int count,
      List<double[]> hints,
      long seed) {
    CostModel model = instance.model();
    SiteDomain domain = instance.domain();
    int existing = domain.existingCount();
    int[] given = domain.placeIndices(model, sites);
    SitePlaces.Builder places = new SitePlaces.Builder(instance);
    ObjIntConsumer<double[]> add =
        (point, index) -> places.add(point, groups.size() + places.size(), index);
    for (int index = 0; index < existing + model.count(domain.candidates()); index++) {
      add.accept(domain.place(model, index), index);
    }
    if (!domain.isFinite(given.length)) {
      SamplePlaces sample = new SamplePlaces(model, groups.points(), rims, sites, seed);
      List<double[]> anywhere =
          Stream.concat(hints.stream(), sample.anywhere(count).stream()).toList();
      for (int site : IntStream.range(0, given.length).filter(domain::isContinuous).toArray()) {
        int index = given[site];
        given[site] = places.size();
        add.accept(model.pick(sites, new int[] {site}), index);
        if (site < existing) {
          sample
              .within(site, domain, anywhere, count / given.length)
              .forEach(place -> add.accept(place, index));
        }
      }
      if (given.length > existing && !domain.isDiscrete()) {
        anywhere.forEach(place -> add.accept(sample.inArea(place, domain), SiteDomain.ANYWHERE));
      }
    }
    SitePlaces listed = places.build();
    DirectTrips trips =
        new DirectTrips(
            model.metric(),
            groups.points(),
            groups.spreads(),
            listed.points(),
            instance.longestTrip());
    return new ListedProblem(
        DiscreteProblem.of(
            instance, trips, groups, IntStream.range(0, groups.size()).toArray(), listed),
        given);
  }
}
