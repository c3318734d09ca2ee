package org.varignon.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.fixture.SmallNetwork;

class RoadTripsTest {
  private static final int NODES = 40;

  static LongStream seeds() {
    return LongStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aTripCostsItsShortestPathInItsOwnDirection(long seed) {
    SmallNetwork roads = SmallNetwork.of(seed, NODES);
    Trips trips = roads.trips();
    for (int from = 0; from < NODES; from++) {
      for (int to = 0; to < NODES; to++) {
        assertThat(trips.cost(from, to))
            .isEqualTo(roads.minutes()[from][to])
            .isLessThan(trips.ceiling());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachNodeListsItsNearestSitesOnceEachAndInOrder(long seed) {
    SmallNetwork roads = SmallNetwork.of(seed, NODES);
    int[] sites = new Random(seed).ints(0, NODES).distinct().limit(5).toArray();
    for (int depth : new int[] {1, 3, 6}) {
      NearestSites nearest = roads.trips().nearest(Origins.of(sites), depth);
      for (int node = 0; node < NODES; node++) {
        int own = node;
        double[] sorted =
            Arrays.stream(sites).mapToDouble(site -> roads.minutes()[site][own]).sorted().toArray();
        for (int rank = 0; rank < Math.min(depth, sites.length); rank++) {
          assertThat(nearest.cost(node, rank))
              .isEqualTo(sorted[rank])
              .isEqualTo(roads.minutes()[nearest.site(node, rank)][node]);
        }
        assertThat(IntStream.range(0, depth).map(rank -> nearest.site(own, rank)))
            .doesNotHaveDuplicates();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theTripsWithinTheRadiiAreListedFromWhicheverEndsAreFewer(long seed) {
    SmallNetwork roads = SmallNetwork.of(seed, NODES);
    Random random = new Random(seed);
    int[] places = random.ints(0, NODES).distinct().limit(seed % 2 == 0 ? 10 : 30).toArray();
    int[] groups = random.ints(0, NODES).distinct().limit(20).toArray();
    // Most radii are the very cost of a trip, which must count.
    double[] radii =
        Arrays.stream(groups)
            .mapToDouble(group -> roads.minutes()[places[random.nextInt(10)]][group])
            .toArray();
    radii[0] = -1;
    radii[1] = Double.POSITIVE_INFINITY;
    List<String> expected = new ArrayList<>();
    for (int place = 0; place < places.length; place++) {
      for (int group = 0; group < groups.length; group++) {
        double cost = roads.minutes()[places[place]][groups[group]];
        if (cost <= radii[group]) {
          expected.add(place + " " + group + " " + cost);
        }
      }
    }
    List<String> listed = Collections.synchronizedList(new ArrayList<>());
    roads
        .trips()
        .<Trips.Visitor>forEachWithin(
            Origins.of(places),
            groups,
            radii,
            (graph, batch) -> Optional.empty(),
            () -> (place, group, cost) -> listed.add(place + " " + group + " " + cost));
    assertThat(listed).containsExactlyInAnyOrderElementsOf(expected);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void visitorsGetTheSameTripsInTheSameOrderWhoeverSearches(long seed) {
    Trips trips = SmallNetwork.of(seed, NODES).trips();
    Random random = new Random(seed);
    int[] places = random.ints(0, NODES).distinct().limit(seed % 2 == 0 ? 10 : 30).toArray();
    Origins origins = Origins.of(places, place -> seed % 3 == 0 ? 0.1 * place : 0);
    int[] groups = random.ints(0, NODES).distinct().limit(20).toArray();
    double[] radii = random.doubles(groups.length, 0, 20).toArray();
    SearchWorkers packing =
        (graph, batch) ->
            Optional.of(
                IntStream.range(0, batch.size())
                    .mapToObj(batch.on(graph)::pack)
                    .toArray(byte[][]::new));
    List<Trail> own =
        trips.forEachWithin(origins, groups, radii, (graph, batch) -> Optional.empty(), Trail::new);
    assertThat(own.stream().mapToInt(trail -> trail.trips.size()).sum()).isGreaterThan(20);
    assertThat(trips.forEachWithin(origins, groups, radii, packing, Trail::new)).isEqualTo(own);
  }

  private record Trail(List<String> trips) implements Trips.Visitor {
    Trail() {
      this(new ArrayList<>());
    }

    @Override
    public void trip(int place, int group, double cost) {
      trips.add(place + " " + group + " " + cost);
    }
  }

  @Test
  void packingKeepsTheLargestCostsAndStepsBetweenTargets() {
    long[][] found = {
      {0, 0}, {RoadNetwork.MAX_NODES - 1, 127}, {0, 255}, {64, 255}, {1, NodeQueue.MAX_COST}
    };
    PackedTrips packed = new PackedTrips();
    Arrays.stream(found).forEach(trip -> packed.found((int) trip[0], trip[1]));
    List<long[]> unpacked = new ArrayList<>();
    PackedTrips.unpack(packed.toBytes(), (target, cost) -> unpacked.add(new long[] {target, cost}));
    assertThat(unpacked).containsExactly(found);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void oneSearchGivesTheCostsToSomeStopsThatMayRepeat(long seed) {
    SmallNetwork roads = SmallNetwork.of(seed, NODES);
    int[] stops = new Random(seed).ints(2 * seed, 0, NODES).toArray();
    assertThat(roads.trips().costs(3, stops))
        .containsExactly(
            Arrays.stream(stops).mapToDouble(stop -> roads.minutes()[3][stop]).toArray());
  }

  @Test
  void theChecksumFollowsTheCosts() {
    RoadNetwork network = SmallNetwork.of(1, NODES).network();
    assertThat(RoadTrips.byMinutes(network).checksum())
        .isEqualTo(SmallNetwork.of(1, NODES).trips().checksum())
        .isNotEqualTo(SmallNetwork.of(2, NODES).trips().checksum())
        .isNotEqualTo(RoadTrips.byLength(network, 1).checksum());
  }
}
