package org.varignon.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.varignon.cost.GreatCircle;
import org.varignon.cost.Metric;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Unit;

class RoadNetworkTest {
  private static final int CLOSED = RoadNetworkBuilder.CLOSED;
  private static final double KM_PER_DEGREE = Math.toRadians(GreatCircle.EARTH_RADIUS_KM);

  private final RoadNetworkBuilder builder = new RoadNetworkBuilder();

  private void road(int from, int to, int forward, int backward) {
    builder.add(new RoadNetworkBuilder.Road(from, to, new double[4], 10, forward, backward, true));
  }

  @Test
  void onlyTheLargestPartThatIsConnectedBothWaysIsKept() {
    IntStream.range(0, 7).forEach(node -> builder.addJunction(node, 0));
    road(0, 1, 1, 1);
    road(1, 2, 1, CLOSED);
    road(2, 3, 1, CLOSED);
    road(3, 4, 1, CLOSED);
    road(4, 2, 1, CLOSED);
    road(4, 5, 1, CLOSED);
    road(5, 6, 1, 1);
    RoadNetwork network = builder.build("car");
    assertThat(IntStream.of(network.nodes()).filter(value -> value > 0))
        .containsExactlyInAnyOrder(20_000_000, 30_000_000, 40_000_000);
    assertThat(network.cutOff()).hasSize(2 * 4);
    assertThat(network.arcs().heads()).hasSize(3);

    Snapper snapper = Snapper.of(network, 5, Unit.KM);
    assertThat(snapper.find(new double[] {2.01, 0}, "").snap())
        .isCloseTo(0.01 * KM_PER_DEGREE, within(1e-9));
    assertThat(snapper.find(new double[] {6, 0}, "").fault()).contains("223 km", "5 km", "island");
    assertThat(snapper.find(new double[] {2.5, 0}, "").fault()).contains("55.6 km", "off the map");
  }

  @Test
  void oneWayRoadsAloneAreNoNetwork() {
    road(builder.addJunction(0, 0), builder.addJunction(1, 0), 1, CLOSED);
    assertThatThrownBy(() -> builder.build("truck"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no roads");
  }

  @Test
  void aLongRoadIsDividedAlongItsLineAndKeepsItsTimeAndLength() {
    double[] line = {0, 179.999, 0, -179.996, 0.004, -179.996};
    builder.add(
        new RoadNetworkBuilder.Road(
            builder.addJunction(0, 179.999),
            builder.addJunction(0.004, -179.996),
            line,
            1000,
            60_001,
            90_000,
            true));
    RoadNetwork network = builder.build("car");
    NodeIndex index = new NodeIndex(network.nodes());
    int start = index.nearest(0, 179.999).node();
    int end = index.nearest(0.004, -179.996).node();
    assertThat(network.nodeCount()).isEqualTo(5);
    assertThat(network.junctions().stream()).containsExactlyInAnyOrder(start, end);
    assertThat(RoadTrips.byMinutes(network).cost(start, end)).isEqualTo(60_001 / 60_000.0);
    assertThat(RoadTrips.byMinutes(network).cost(end, start)).isEqualTo(1.5);
    assertThat(RoadTrips.byLength(network, 1).cost(start, end)).isEqualTo(1);
    // Three quarters of 0.009 degrees are 0.00175 beyond the bend.
    NodeIndex.Snap third = index.nearest(0.00175, -179.996);
    assertThat(third.kilometres()).isLessThan(1e-4);
    assertThat(RoadTrips.byLength(network, 1).cost(start, third.node())).isEqualTo(0.75);
  }

  @Test
  void theIndexFindsTheNearestNodeAnywhereOnTheGlobe() {
    Random random = new Random(3);
    Metric globe = new GreatCircle(GreatCircle.EARTH_RADIUS_KM);
    for (int count : new int[] {1, 8, 9, 700}) {
      int[] nodes = random.ints(2 * count, -900_000_000, 900_000_000).toArray();
      NodeIndex index = SerializationUtils.clone(new NodeIndex(nodes));
      for (int trial = 0; trial < 100; trial++) {
        double latitude = random.nextDouble(-90, 90);
        double longitude = random.nextDouble(-180, 180);
        double[] distances =
            IntStream.range(0, count)
                .mapToDouble(
                    node ->
                        globe.distance(
                            GreatCircle.direction(latitude, longitude),
                            0,
                            GreatCircle.direction(nodes[2 * node] / 1e7, nodes[2 * node + 1] / 1e7),
                            0))
                .toArray();
        NodeIndex.Snap snap = index.nearest(latitude, longitude);
        assertThat(snap.kilometres())
            .isCloseTo(distances[snap.node()], within(1e-8))
            .isCloseTo(Arrays.stream(distances).min().orElseThrow(), within(1e-8));
      }
    }
  }
}
