package org.varignon.ground;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Place;
import org.varignon.network.NearestSites;
import org.varignon.network.Origins;
import org.varignon.network.Stops;
import org.varignon.network.Trips;
import org.varignon.summary.StopSummary;
import org.varignon.summary.Summary;
import org.varignon.zone.AllowedArea;

/** A road network or a cost matrix, where customers and sites stand at numbered stops. */
record StopNetwork(CostModel model, Trips trips) implements Ground {
  /** How many sites the lists of all stops together may hold. */
  private static final int LISTED_SITES = 16_000_000;

  /**
   * A pass takes time with the square of a list's length, so many customers start on short ones.
   */
  private static final int SHORT_LIST = 8;

  private static final double PASS_WORK = 2e7;

  @Override
  public Totals totals(Blocks customers, int cells) {
    return Totals.of(customers, model.dimension(), 0);
  }

  @Override
  public Summary summarise(Blocks customers, Totals totals, int cells) {
    return StopSummary.of(customers, totals, model.dimension()).cells();
  }

  @Override
  public double longestTrip(Totals totals, double[] points) {
    return trips.ceiling();
  }

  @Override
  public boolean hasStops() {
    return true;
  }

  @Override
  public Stream<double[]> stopsIn(AllowedArea area, double[] sites) {
    BitSet taken = new BitSet();
    int[] stops = Stops.of(sites, model.dimension());
    IntStream.range(0, stops.length)
        .filter(site -> area.contains(model.point(sites, site)))
        .forEach(site -> taken.set(stops[site]));
    return Arrays.stream(trips.siteStops())
        .filter(stop -> !taken.get(stop))
        .mapToObj(this::point)
        .filter(area::contains);
  }

  @Override
  public Stream<double[]> stopsWithin(double[] site, double distance) {
    int own = Stops.of(site, model.dimension())[0];
    NearestSites from = trips.nearest(Origins.of(own), 1);
    return Arrays.stream(trips.siteStops())
        .filter(stop -> stop != own && from.cost(stop, 0) <= distance)
        .mapToObj(this::point);
  }

  private double[] point(int stop) {
    return Stops.point(trips.coordinates(stop), stop, model.dimension());
  }

  @Override
  public List<Place> namedPlaces() {
    return Arrays.stream(trips.siteStops())
        .takeWhile(stop -> trips.name(stop).isPresent())
        .mapToObj(stop -> Place.of(trips.name(stop).orElseThrow(), point(stop)))
        .toList();
  }

  @Override
  public Optional<String> streetAt(double[] site) {
    return trips.street(Stops.of(site, model.dimension())[0]);
  }

  @Override
  public boolean reachesAll() {
    return trips.isComplete();
  }

  @Override
  public double[][] routesFrom(double[] suppliers) {
    return Arrays.stream(Stops.of(suppliers, model.dimension()))
        .parallel()
        .mapToObj(trips::supplies)
        .toArray(double[][]::new);
  }

  @Override
  public int[] listDepths(int sites, long customers) {
    int most = Math.min(sites, Math.max(SHORT_LIST, LISTED_SITES / trips.customerStops()));
    int first = (int) Math.max(SHORT_LIST, Math.sqrt(PASS_WORK / customers));
    return IntStream.concat(
            IntStream.iterate(first, depth -> depth < most, depth -> 4 * depth), IntStream.of(most))
        .toArray();
  }

  @Override
  public Listing list(double[] groups, double[] spreads, double[] places, double longest) {
    return new Listing(
        trips, Stops.of(groups, model.dimension()), Stops.of(places, model.dimension()));
  }
}
