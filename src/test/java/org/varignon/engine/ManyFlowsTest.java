package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.FlowNetwork;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Kinds;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.model.TariffRow;
import org.varignon.numeric.DoubleArrays;
import org.varignon.result.Outcome;
import org.varignon.result.Supply;

/**
 * Flows on more customers than are ever listed one by one, so that cells, strips and lifted bounds
 * do the work.
 */
class ManyFlowsTest {
  private static final int SIZE = 60_000;
  private static final PointInstance TOWNS = PointInstance.towns(3, SIZE, 25);
  private static final double DEMAND = TOWNS.demand();
  private static final List<Place> PLACES = FlowNetwork.placesAt(TOWNS, "c", 0, 9);
  private static final List<Place> PLANTS = FlowNetwork.placesAt(TOWNS, "p", 20, 4);
  private static final List<TariffRow> TARIFF =
      List.of(new TariffRow(12, 15, 0), new TariffRow(30, 2, 1.2), new TariffRow(200, 10, 0.6));

  private static <T> List<T> each(List<Place> places, BiFunction<Place, Integer, T> change) {
    return IntStream.range(0, places.size())
        .mapToObj(at -> change.apply(places.get(at), at))
        .toList();
  }

  private static FlowNetwork network(int k, Costs costs, Constraints limits) {
    FlowNetwork plain =
        FlowNetwork.of(
            TOWNS, Settings.defaults().withK(k).withCosts(costs).withConstraints(limits));
    Arrays.setAll(plain.products(), at -> at % Kinds.of(costs.suppliers()).products());
    return plain;
  }

  static Stream<Arguments> withoutCapacities() {
    Costs plain = Costs.defaults();
    Constraints listed = Constraints.none().withCandidates(PLACES);
    return Stream.of(
        Arguments.of("tariff", network(3, plain.withTariff(TARIFF), listed)),
        Arguments.of("power", network(3, plain.withPower(0.7), listed)),
        Arguments.of(
            "unserved", network(3, plain.withUnservedCost(40), listed.withMaxDistance(25))),
        Arguments.of(
            "options",
            network(
                3,
                plain,
                listed.withCandidates(
                    each(PLACES, (place, at) -> place.withOptionOf("b" + Math.min(at, 2)))))),
        Arguments.of(
            "products",
            network(
                3,
                plain
                    .withInboundRate(0.5)
                    .withSuppliers(
                        each(
                            PLANTS,
                            (plant, at) -> plant.withProduct("k" + at % 2).withUnitCost(at))),
                listed)),
        Arguments.of(
            "plants",
            network(
                3,
                plain
                    .withInboundRate(0.5)
                    .withSuppliers(
                        each(PLANTS, (plant, at) -> plant.withFixedCost((1 + at) * DEMAND))),
                listed)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("withoutCapacities")
  void thePlanAndTheLiftedBoundEncloseTheOptimumClosely(String name, FlowNetwork network) {
    double optimum = optimum(network);
    Outcome plan = network.planner().solve();
    assertThat(plan.totalCost()).isBetween(optimum * (1 - 1e-9), optimum * 1.001);
    assertThat(plan.objectiveBound().value()).isBetween(optimum * 0.985, optimum);
  }

  /** Tries every three places, with every set of suppliers that cost money. */
  private static double optimum(FlowNetwork network) {
    List<Place> places = network.settings().constraints().candidates();
    List<Place> plants = network.settings().costs().suppliers();
    double unserved = network.settings().costs().unservedCost().orElse(Double.POSITIVE_INFINITY);
    List<double[]> trips =
        each(
            places,
            (place, at) ->
                DoubleArrays.tabulate(
                    SIZE, i -> network.tripCost(network.distance(i, place.coordinates()))));
    double least = Double.POSITIVE_INFINITY;
    int all = (1 << plants.size()) - 1;
    for (int used = plants.stream().anyMatch(plant -> plant.fixedCost().isPresent()) ? 1 : all;
        used <= all;
        used++) {
      List<Place> open = BitSet.valueOf(new long[] {used}).stream().mapToObj(plants::get).toList();
      List<double[]> supply =
          each(
              places,
              (place, at) ->
                  DoubleArrays.tabulate(
                      2,
                      product -> network.supplyCost(product, place.coordinates(), open, any -> 0)));
      for (int set = 0; set < 1 << places.size(); set++) {
        int[] sites = BitSet.valueOf(new long[] {set}).stream().toArray();
        if (sites.length == 3
            && Arrays.stream(sites)
                    .mapToObj(places::get)
                    .map(place -> place.optionOf().orElse(place.name()))
                    .distinct()
                    .count()
                == 3) {
          double cost = open.stream().mapToDouble(plant -> plant.fixedCost().orElse(0)).sum();
          for (int i = 0; i < SIZE; i++) {
            double unit = unserved;
            for (int site : sites) {
              unit = Math.min(unit, trips.get(site)[i] + supply.get(site)[network.products()[i]]);
            }
            cost += TOWNS.weights()[i] * unit;
          }
          least = Math.min(least, cost);
        }
      }
    }
    return least;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void manySitesThatCannotHoldTheDemandAreFilledHoweverMuchTheRestCosts(boolean split) {
    Settings settings =
        Settings.defaults()
            .withBound(false)
            .withCosts(Costs.defaults().withUnservedCost(5000))
            .withConstraints(Constraints.none().withCapacity(0.95 * DEMAND / 30).withSplit(split));
    Outcome plan =
        FlowNetwork.of(TOWNS, settings).planner().evaluate(FlowNetwork.placesAt(TOWNS, "s", 0, 30));

    assertThat(plan.unservedDemand() / DEMAND).isBetween(0.05 - 1e-9, split ? 0.05 + 1e-9 : 0.051);
  }

  @Test
  void branchingOnPlacesProvesMoreOfAServiceLevelThanAnyMultiplierCan() {
    Constraints listed = Constraints.none().withCandidates(PLACES);
    FlowNetwork free = network(2, Costs.defaults().withFareDistance(1), listed);
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    List<double[]> pairs = new ArrayList<>();
    for (int one = 0; one < PLACES.size(); one++) {
      for (int other = 0; other < one; other++) {
        double[] sums = new double[2];
        for (int i = 0; i < SIZE; i++) {
          double trip =
              Math.min(
                  free.distance(i, TOWNS.points()[one]), free.distance(i, TOWNS.points()[other]));
          sums[0] += TOWNS.weights()[i] * free.tripCost(trip);
          sums[1] += trip <= 6 ? TOWNS.weights()[i] / DEMAND : 0;
        }
        pairs.add(sums);
        most = Math.max(most, sums[1]);
      }
    }
    for (double[] pair : pairs) {
      least = pair[1] >= 0.9 * most ? Math.min(least, pair[0]) : least;
    }
    Outcome plan =
        network(2, free.settings().costs(), listed.withService(0.9 * most, 6)).planner().solve();
    // Without branching, no bound is above the cheapest mixture of two plans that meets the level.
    double mixed = least;
    for (double[] met : pairs) {
      for (double[] missed : pairs) {
        double share = (0.9 * most - missed[1]) / (met[1] - missed[1]);
        mixed =
            share >= 0 && share <= 1
                ? Math.min(mixed, share * met[0] + (1 - share) * missed[0])
                : mixed;
      }
    }
    assertThat(plan.totalCost()).isCloseTo(least, withinPercentage(1e-7));
    assertThat(plan.objectiveBound().value()).isBetween(mixed, least);
  }

  /** A seeded mix of limits and costs on five sites that stay. */
  private static FlowNetwork mixed(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean unserved = random.nextBoolean();
    Costs costs = random.nextInt(3) == 0 ? Costs.defaults().withTariff(TARIFF) : Costs.defaults();
    costs = unserved ? costs.withUnservedCost(random.nextDouble(40, 200)) : costs;
    double room = unserved ? random.nextDouble(0.7, 1.1) : random.nextDouble(1.01, 1.2);
    if (random.nextBoolean()) {
      int products = random.nextInt(1, 3);
      costs =
          costs
              .withInboundRate(0.4)
              .withSuppliers(
                  each(
                      PLANTS,
                      (plant, at) ->
                          plant
                              .withProduct("k" + at % products)
                              .withUnitCost(3 * at)
                              .withCapacity(1.02 * room * DEMAND / 4)));
    }
    Constraints limits =
        Constraints.none()
            .withSplit(random.nextBoolean())
            .withCapacity(room * DEMAND / 5)
            .withCandidates(PLACES.subList(0, 5));
    limits =
        random.nextInt(3) == 0 ? limits.withMinLoad(0.9 * Math.min(1, room) * DEMAND / 5) : limits;
    FlowNetwork network = network(5, costs, limits);
    double[] loads =
        DoubleArrays.tabulate(SIZE, at -> TOWNS.weights()[at] * random.nextDouble(0.5, 1.5));
    return new FlowNetwork(
        TOWNS, network.products(), random.nextInt(3) == 0 ? loads : null, null, network.settings());
  }

  static IntStream seeds() {
    return IntStream.range(0, 8);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void stripsMeetTheLimitsAtTheCostThatTheirPricesProveToBeLeast(int seed) {
    FlowNetwork network = mixed(seed);
    Costs costs = network.settings().costs();
    Constraints limits = network.settings().constraints();
    Outcome plan = network.planner().solve();
    double[] loads = new double[5];
    double cost = plan.spending().inbound() + plan.spending().supply();
    List<FlowNetwork.Piece> pieces = network.pieces(plan);
    for (FlowNetwork.Piece piece : pieces) {
      double weight = piece.share() * TOWNS.weights()[piece.customer()];
      if (piece.site() < 0) {
        cost += weight * costs.unservedCost().orElseThrow();
        continue;
      }
      loads[piece.site()] += piece.share() * network.load(piece.customer());
      cost +=
          weight
              * network.tripCost(
                  network.distance(piece.customer(), plan.sites().get(piece.site()).coordinates()));
    }
    assertThat(pieces.size()).isBetween(SIZE, SIZE + (limits.split() ? 5 + 4 : 0));
    assertThat(Arrays.stream(loads))
        .allMatch(
            load ->
                load <= limits.capacity().orElseThrow() * (1 + 1e-10)
                    && load >= limits.minLoad().orElse(0) * (1 - 1e-10));
    assertThat(plan.spending().supplies())
        .allMatch(supply -> supply.demand() <= supply.capacity() * (1 + 1e-10));
    assertThat(plan.totalCost()).isCloseTo(cost, withinPercentage(1e-7));
    double proven = dual(network, plan);
    assertThat(plan.totalCost()).isBetween(proven * (1 - 1e-9), proven * 1.001);
    assertThat(plan.objectiveBound().value()).isBetween(proven * 0.98, plan.totalCost());
  }

  /** The Lagrangian bound for a plan's sites, at the prices that it reports. */
  private static double dual(FlowNetwork network, Outcome plan) {
    Constraints limits = network.settings().constraints();
    List<Place> plants = network.settings().costs().suppliers();
    List<Supply> supplies = plan.spending().supplies();
    double perLoad = DEMAND / DoubleArrays.sum(SIZE, network::load);
    double[] prices = plan.sites().stream().mapToDouble(site -> site.price() * perLoad).toArray();
    List<double[]> places = plan.sites().stream().map(Site::coordinates).toList();
    List<double[]> supply =
        places.stream()
            .map(
                place ->
                    DoubleArrays.tabulate(
                        2,
                        product ->
                            network.supplyCost(
                                product,
                                place,
                                plants,
                                plant -> supplies.get(plants.indexOf(plant)).price())))
            .toList();
    double bound =
        -supplies.stream().mapToDouble(own -> own.price() * own.capacity()).sum()
            - Arrays.stream(prices)
                .map(
                    price ->
                        price
                            * (price > 0
                                ? limits.capacity().orElseThrow()
                                : limits.minLoad().orElse(0)))
                .sum();
    for (int i = 0; i < SIZE; i++) {
      double weight = TOWNS.weights()[i];
      double least =
          weight * network.settings().costs().unservedCost().orElse(Double.POSITIVE_INFINITY);
      for (int site = 0; site < prices.length; site++) {
        least =
            Math.min(
                least,
                weight
                        * (network.tripCost(network.distance(i, places.get(site)))
                            + supply.get(site)[network.products()[i]])
                    + prices[site] * network.load(i));
      }
      bound += least;
    }
    return bound;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aServiceLevelAndALimitOnChangeAreMetAndUsedUp(boolean split) {
    List<Place> sites = PLACES.subList(0, 5);
    Costs costs = Costs.defaults().withUnservedCost(14);
    Constraints listed = Constraints.none().withSplit(split).withCandidates(sites);
    int[] today = IntStream.range(0, SIZE).map(at -> at % 5).toArray();
    FlowNetwork free = network(5, costs, listed);
    double reached =
        DoubleArrays.sum(
                SIZE,
                i ->
                    sites.stream().anyMatch(site -> free.distance(i, site.coordinates()) <= 25)
                        ? TOWNS.weights()[i]
                        : 0)
            / DEMAND;
    Settings settings =
        free.settings()
            .withConstraints(listed.withService(0.85 * reached, 25))
            .withStart(sites)
            .withMaxReassigned(0.6);
    FlowNetwork network = new FlowNetwork(TOWNS, free.products(), null, today, settings);
    Outcome plan = network.planner().solve();
    double within = 0;
    double moved = 0;
    for (FlowNetwork.Piece piece : network.pieces(plan)) {
      double share = piece.share() * TOWNS.weights()[piece.customer()] / DEMAND;
      Site site = piece.site() < 0 ? null : plan.sites().get(piece.site());
      within +=
          site != null && network.distance(piece.customer(), site.coordinates()) <= 25 ? share : 0;
      moved +=
          site != null && site.name().equals(sites.get(today[piece.customer()]).name()) ? 0 : share;
    }
    assertThat(within).isBetween(0.85 * reached - 1e-10, 0.85 * reached + 1e-3);
    assertThat(moved).isBetween(0.599, 0.6 + 1e-10);
    assertThat(plan.objectiveGap().orElseThrow()).isLessThan(0.02);
  }
}
