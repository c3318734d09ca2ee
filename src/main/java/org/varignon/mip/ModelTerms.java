package org.varignon.mip;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Freight;
import org.varignon.cost.PairCosts;
import org.varignon.kernel.Kinds;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.network.CostMatrix;
import org.varignon.network.NearestSites;
import org.varignon.network.Origins;
import org.varignon.network.RateTariff;
import org.varignon.network.Stops;
import org.varignon.network.TripMetric;
import org.varignon.network.Trips;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Inbound;
import org.varignon.problem.Instance;
import org.varignon.problem.StartingSites;
import org.varignon.zone.AllowedArea;

/**
 * The places, suppliers and prices of an {@link ExactModel}, in money. They come from the user's
 * figures, and not from the search's tables, on which they are a check.
 */
final class ModelTerms {
  /** The most pairs of a customer and a place. */
  private static final long MOST_PAIRS = 5_000_000;

  /** The listed places by place index, and then any junctions. */
  final List<Place> places;

  final List<Place> suppliers;
  final Kinds kinds;

  final Instance instance;
  private final Costs costs;

  /** The working coordinates of the places. */
  private final double[] sites;

  /** By place and supplier; infinite where there is no trip. */
  private final double[][] inboundDistances;

  private final PairCosts rates;

  /** Refuses an instance with too many pairs. A customer counts once in each of its scenarios. */
  ModelTerms(Instance instance) {
    this.instance = instance;
    costs = instance.settings().costs();
    suppliers = costs.suppliers();
    kinds = Kinds.of(suppliers);
    CostModel model = instance.model();
    places = Stream.concat(instance.listed().stream(), junctions(instance)).toList();
    long customers = instance.problem().blocks().customers();
    long pairs = customers * places.size();
    if (pairs > MOST_PAIRS) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "--export-model writes at most %,d pairs of a customer and a place, and %,d customers%s with %,d places make %,d. Give fewer customers or candidates, or leave it out.",
              MOST_PAIRS,
              customers,
              instance.scenarios().all().isEmpty() ? "" : " in all scenarios",
              places.size(),
              pairs));
    }
    sites = Instance.embed(model, places);
    Inbound inbound = instance.problem().siteCosts().inbound();
    inboundDistances = new double[places.size()][];
    Arrays.setAll(
        inboundDistances,
        place ->
            DoubleArrays.tabulate(
                suppliers.size(), supplier -> inbound.distance(model, supplier, sites, place)));
    rates = ratesOf(model, places);
  }

  /** On roads without candidates, new sites stand on junctions, or where a starting site does. */
  private static Stream<Place> junctions(Instance instance) {
    if (!instance.hasUnlistedPlaces()) {
      return Stream.empty();
    }
    CostModel model = instance.model();
    AllowedArea area = instance.domain().area();
    double[] start = Instance.embed(model, new StartingSites(instance).newSites());
    return Stream.concat(
            IntStream.range(0, model.count(start))
                .mapToObj(site -> model.point(start, site))
                .filter(area::contains),
            instance.ground().stopsIn(area, start))
        .map(point -> Place.of(Arrays.toString(model.metric().shown(point)), point));
  }

  private static double[] trips(CostModel model, double[] site, double[] points) {
    Trips trips = TripMetric.tripsOf(model.metric()).orElse(null);
    if (trips == null) {
      return DoubleArrays.tabulate(
          model.count(points), customer -> model.metric().distance(points, customer, site, 0));
    }
    NearestSites from = trips.nearest(Origins.of(Stops.of(site, model.dimension())), 1);
    return Arrays.stream(Stops.of(points, model.dimension()))
        .mapToDouble(
            stop -> stop < trips.customerStops() ? from.cost(stop, 0) : Double.POSITIVE_INFINITY)
        .toArray();
  }

  private static PairCosts ratesOf(CostModel model, List<Place> places) {
    CostMatrix matrix = RateTariff.ratesOf(model.tariff()).orElse(null);
    if (matrix == null) {
      return PairCosts.NONE;
    }
    Map<String, Integer> columns = new HashMap<>();
    matrix.siteNames().forEach(name -> columns.put(name, columns.size()));
    return matrix.from(
        places.stream().mapToInt(place -> columns.getOrDefault(place.name(), -1)).toArray(), 1);
  }

  /** The trips by place and customer; infinite where there is none. */
  double[][] distancesTo(double[] points) {
    CostModel model = instance.model();
    double[][] distances = new double[places.size()][];
    Arrays.parallelSetAll(distances, place -> trips(model, model.point(sites, place), points));
    return distances;
  }

  /** The money for taking a unit of weight from a place to a customer of some kind. */
  double outbound(int kind, int place, double distance) {
    double byDistance =
        Freight.outbound(costs).fullRate() * instance.model().tariff().cost(distance);
    return rates.exist() ? byDistance + rates.of(kinds.rateRow(kind), place) : byDistance;
  }

  double capacity(int place) {
    return places
        .get(place)
        .capacity()
        .orElse(instance.settings().constraints().capacity().orElse(Double.POSITIVE_INFINITY));
  }

  double minLoad(int place) {
    return places
        .get(place)
        .minLoad()
        .orElse(instance.settings().constraints().minLoad().orElse(0));
  }

  /** Whether what suppliers send needs variables of its own. */
  boolean limitsSuppliers() {
    return suppliers.stream()
        .anyMatch(
            supplier -> supplier.capacity().isPresent() || supplier.fixedCost().orElse(0) > 0);
  }

  int productOf(int supplier) {
    return suppliers.get(supplier).product().map(Kinds.productsOf(suppliers)::indexOf).orElse(0);
  }

  /** The money for a supplier's unit and its trip to a place; infinite if there is no trip. */
  double supply(int supplier, int place) {
    double distance = inboundDistances[place][supplier];
    double rate = Freight.inbound(costs).fullRate();
    return Double.isFinite(distance)
        ? suppliers.get(supplier).unitCost() + rate * distance
        : distance;
  }

  /**
   * The same for a product whose suppliers have no limits: by their shares, or from the cheapest.
   */
  double unlimitedSupply(int product, int place) {
    double least = Double.POSITIVE_INFINITY;
    double shares = 0;
    double shared = 0;
    for (int supplier = 0; supplier < suppliers.size(); supplier++) {
      if (productOf(supplier) == product) {
        double share = suppliers.get(supplier).share().orElse(0);
        least = Math.min(least, supply(supplier, place));
        shares += share;
        shared += share > 0 ? share * supply(supplier, place) : 0;
      }
    }
    return suppliers.isEmpty() ? 0 : shares > 0 ? shared / shares : least;
  }
}
