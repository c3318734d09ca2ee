package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Combinations;
import org.varignon.cost.CostModel;
import org.varignon.cost.LinearTariff;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.SmallNetwork;
import org.varignon.fixture.TripInstance;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.network.Stops;
import org.varignon.network.TripMetric;

/**
 * A few customers, candidates and suppliers with random terms, and the best plan for them by
 * enumeration.
 */
final class ListedCase {
  /** What trips follow. */
  enum Ground {
    PLANE,
    GLOBE,
    SPACE,
    ROADS,
    MATRIX
  }

  /** What a case may have. */
  enum Feature {
    FIXED_COSTS,
    UNIT_COSTS,
    REQUIRED,
    SUPPLIERS,
    LOADS,
    CAPACITY,
    MIN_LOAD,
    MAX_DISTANCE,
    SERVICE,
    TWINS
  }

  private static final int CUSTOMERS = 7;
  private static final int PLACES = 6;
  private static final int SUPPLIERS = 2;

  final Settings settings;
  final CostModel model;
  final double typical;
  private final double[] weights;
  private final double[] loads;
  private final boolean hasLoads;
  private final List<Place> places = new ArrayList<>();

  /** The customers, and then the suppliers. */
  private final double[][] points;

  /** From each place to each customer, and then to the place from each supplier. */
  private final double[][] trips = new double[PLACES][CUSTOMERS + SUPPLIERS];

  ListedCase(Ground ground, Set<Feature> features, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    weights = random.doubles(CUSTOMERS, -0.3, 4).map(weight -> Math.max(0, weight)).toArray();
    hasLoads = features.contains(Feature.LOADS);
    loads = hasLoads ? random.ints(CUSTOMERS, 0, 900).asDoubleStream().toArray() : weights;
    IntUnaryOperator twin =
        place -> features.contains(Feature.TWINS) && ground != Ground.MATRIX ? place / 2 : place;
    if (ground == Ground.ROADS) {
      SmallNetwork roads = SmallNetwork.of(seed, 9);
      int[] nodes = random.ints(trips[0].length, 0, 9).toArray();
      model = new CostModel(new TripMetric(roads.trips(), 2, true), LinearTariff.INSTANCE);
      IntFunction<double[]> point = node -> Stops.point(roads.trips().coordinates(node), node, 3);
      points = Arrays.stream(nodes).mapToObj(point).toArray(double[][]::new);
      for (int place = 0; place < PLACES; place++) {
        int node = twin.applyAsInt(place);
        places.add(Place.of("s" + place, point.apply(node)));
        Arrays.setAll(
            trips[place],
            at ->
                at < CUSTOMERS
                    ? roads.minutes()[node][nodes[at]]
                    : roads.minutes()[nodes[at]][node]);
      }
    } else if (ground == Ground.MATRIX) {
      TripInstance matrix = TripInstance.inMatrix(seed, PLACES, trips[0].length, 0);
      model = matrix.model();
      points =
          Arrays.stream(matrix.stops())
              .mapToObj(stop -> Stops.point(new double[0], stop, 3))
              .toArray(double[][]::new);
      IntStream.range(0, PLACES).forEach(place -> places.add(matrix.place(place)));
      Arrays.setAll(trips, place -> matrix.costs()[place]);
    } else {
      int count = trips[0].length + PLACES;
      PointInstance all =
          ground == Ground.GLOBE
              ? PointInstance.globe(seed, count)
              : PointInstance.random(seed, count, ground == Ground.SPACE ? 3 : 2);
      model = all.model(Costs.defaults());
      points = all.points();
      for (int place = 0; place < PLACES; place++) {
        double[] point = points[trips[0].length + twin.applyAsInt(place)];
        places.add(Place.of("s" + place, point));
        Arrays.setAll(trips[place], at -> all.distance(points[at], point));
      }
    }
    typical = Arrays.stream(trips).flatMapToDouble(Arrays::stream).average().orElseThrow() * 0.6;
    places.replaceAll(place -> withTerms(place, features, random));
    settings =
        Settings.defaults()
            .withCosts(costs(features, random))
            .withConstraints(limits(features, random));
  }

  private double meanLoad() {
    return Arrays.stream(loads).sum() / 3;
  }

  private Place withTerms(Place given, Set<Feature> features, SplittableRandom random) {
    Place place = given;
    place =
        features.contains(Feature.FIXED_COSTS) && random.nextInt(5) > 0
            ? place.withFixedCost(typical * random.nextDouble(3))
            : place;
    place =
        features.contains(Feature.UNIT_COSTS)
            ? place.withUnitCost(typical * random.nextDouble(0.6))
            : place;
    place =
        features.contains(Feature.CAPACITY) && random.nextInt(3) == 0
            ? place.withCapacity(meanLoad() * random.nextDouble(1, 2))
            : place;
    place =
        features.contains(Feature.MIN_LOAD) && random.nextInt(3) == 0
            ? place.withMinLoad(meanLoad() * random.nextDouble())
            : place;
    return place.withRequired(features.contains(Feature.REQUIRED) && place.name().equals("s3"));
  }

  private Costs costs(Set<Feature> features, SplittableRandom random) {
    Costs costs = Costs.defaults().withRate(random.nextDouble(0.3, 2));
    boolean shared = random.nextBoolean();
    return !features.contains(Feature.SUPPLIERS)
        ? costs
        : costs
            .withInboundRate(random.nextDouble(0.8))
            .withSuppliers(
                IntStream.range(0, SUPPLIERS)
                    .mapToObj(at -> Place.of("c" + (CUSTOMERS + at), points[CUSTOMERS + at]))
                    .map(place -> shared ? place.withShare(random.nextDouble(5)) : place)
                    .toList());
  }

  private Constraints limits(Set<Feature> features, SplittableRandom random) {
    Constraints limits =
        Constraints.none().withCandidates(places).withSiteCost(typical * random.nextDouble(0.2, 2));
    limits =
        features.contains(Feature.CAPACITY)
            ? limits.withCapacity(meanLoad() * random.nextDouble(1.05, 1.5))
            : limits;
    limits =
        features.contains(Feature.MIN_LOAD)
            ? limits.withMinLoad(meanLoad() * random.nextDouble(0.5, 0.95))
            : limits;
    limits =
        features.contains(Feature.MAX_DISTANCE)
            ? limits.withMaxDistance(typical * random.nextDouble(1.4, 2.4))
            : limits;
    return features.contains(Feature.SERVICE)
        ? limits.withService(0.6, typical * random.nextDouble(0.8, 1.4))
        : limits;
  }

  Blocks blocks() {
    double[][] columns = new double[points[0].length][];
    Arrays.setAll(
        columns,
        axis -> IntStream.range(0, CUSTOMERS).mapToDouble(at -> points[at][axis]).toArray());
    return LocalBlocks.pack(
        List.of(new Batch(0, CUSTOMERS, columns, weights, null, hasLoads ? loads : null))
            .iterator(),
        model.metric().forPacking());
  }

  /**
   * The least total cost, share that is not covered, or longest trip of {@code k} places; infinite
   * if none meets the limits.
   */
  double optimum(Settings asked, int k) {
    double least = Double.POSITIVE_INFINITY;
    for (int[] open : new Combinations(PLACES, k)) {
      boolean complete =
          IntStream.range(0, PLACES)
              .allMatch(
                  place -> !places.get(place).required() || Arrays.binarySearch(open, place) >= 0);
      least = complete ? Math.min(least, optimum(asked, open)) : least;
    }
    return least;
  }

  /** The same for these places, over every assignment. */
  double optimum(Settings asked, int[] open) {
    double least = Double.POSITIVE_INFINITY;
    int[] siteOf = new int[CUSTOMERS];
    for (int code = (int) Math.pow(open.length, CUSTOMERS) - 1; code >= 0; code--) {
      for (int customer = 0, rest = code; customer < CUSTOMERS; customer++, rest /= open.length) {
        siteOf[customer] = open[rest % open.length];
      }
      least = meetsLimits(open, siteOf) ? Math.min(least, value(asked, open, siteOf)) : least;
    }
    return least;
  }

  private boolean meetsLimits(int[] open, int[] siteOf) {
    Constraints limits = settings.constraints();
    for (int place : open) {
      double load = 0;
      for (int customer = 0; customer < CUSTOMERS; customer++) {
        load += siteOf[customer] == place ? loads[customer] : 0;
      }
      if (load > places.get(place).capacity().orElse(limits.capacity().orElse(load))
          || load < places.get(place).minLoad().orElse(limits.minLoad().orElse(0))) {
        return false;
      }
    }
    return longest(siteOf) <= limits.maxDistance().orElse(Double.MAX_VALUE)
        && limits.serviceLevels().stream()
            .allMatch(band -> beyond(siteOf, band.distance()) <= 1 - band.share());
  }

  private double longest(int[] siteOf) {
    double longest = 0;
    for (int customer = 0; customer < CUSTOMERS; customer++) {
      longest = Math.max(longest, trips[siteOf[customer]][customer]);
    }
    return longest;
  }

  private double beyond(int[] siteOf, double distance) {
    double beyond = 0;
    double all = 0;
    for (int customer = 0; customer < CUSTOMERS; customer++) {
      beyond += trips[siteOf[customer]][customer] > distance ? weights[customer] : 0;
      all += weights[customer];
    }
    return beyond / all;
  }

  private double value(Settings asked, int[] open, int[] siteOf) {
    if (asked.objective() != Aim.COST) {
      return asked.objective() == Aim.COVERAGE
          ? beyond(siteOf, asked.within().orElseThrow())
          : longest(siteOf);
    }
    double total = 0;
    for (int place : open) {
      total +=
          places.get(place).fixedCost().orElse(settings.constraints().siteCost().orElseThrow());
    }
    for (int customer = 0; customer < CUSTOMERS; customer++) {
      int place = siteOf[customer];
      total +=
          weights[customer]
              * (settings.costs().rate().orElseThrow() * trips[place][customer]
                  + places.get(place).unitCost()
                  + inbound(place));
    }
    return total;
  }

  private double inbound(int place) {
    if (settings.costs().inboundRate().isEmpty()) {
      return 0;
    }
    double first = settings.costs().suppliers().get(0).share().orElse(Double.NaN);
    double second = settings.costs().suppliers().get(1).share().orElse(Double.NaN);
    double[] own = trips[place];
    return settings.costs().inboundRate().orElseThrow()
        * (Double.isNaN(first)
            ? Math.min(own[CUSTOMERS], own[CUSTOMERS + 1])
            : (first * own[CUSTOMERS] + second * own[CUSTOMERS + 1]) / (first + second));
  }
}
