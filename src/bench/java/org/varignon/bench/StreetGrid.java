package org.varignon.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.varignon.network.NetworkFormat;
import org.varignon.network.RoadNetworkBuilder;

/** A square grid of streets 100 m apart, with random speeds, and one street in five one-way. */
record StreetGrid(int side) {
  static final double SOUTH = 45;
  static final double WEST = 5;
  static final double DEGREES_NORTH = 100 / 111_195.0;
  static final double DEGREES_EAST = DEGREES_NORTH * Math.sqrt(2);

  /** Its network file, which is made unless it is there. */
  Path network(BenchmarkFolder work) throws IOException {
    Path file = work.file("grid-" + side + ".roads");
    if (!Files.exists(file)) {
      write(file);
    }
    return file;
  }

  /** Generated towns that cover it. */
  Path towns(BenchmarkFolder work, Count count) throws IOException {
    return work.townsOver(
        "grid-" + side, count, SOUTH, WEST, (side - 1) * DEGREES_NORTH, (side - 1) * DEGREES_EAST);
  }

  /** Writes its network file. */
  void write(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    RoadNetworkBuilder network = new RoadNetworkBuilder();
    for (int node = 0; node < side * side; node++) {
      network.addJunction(latitude(node), longitude(node));
    }
    for (int street = 0; street < 2 * side; street++) {
      int direction = random.nextInt(10);
      int step = street < side ? 1 : side;
      for (int block = 0; block + 1 < side; block++) {
        int from = (street < side ? street * side : street - side) + block * step;
        int millis = (int) (360_000 / random.nextDouble(20, 80));
        double[] line = {
          latitude(from), longitude(from), latitude(from + step), longitude(from + step)
        };
        network.add(
            new RoadNetworkBuilder.Road(
                from,
                from + step,
                line,
                100,
                direction == 0 ? RoadNetworkBuilder.CLOSED : millis,
                direction == 1 ? RoadNetworkBuilder.CLOSED : millis,
                true));
      }
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      NetworkFormat.write(network.build("car"), out);
    }
  }

  /** Writes candidates at random junctions. */
  void writeCandidates(int count, Path file) throws IOException {
    Files.write(
        file,
        Stream.concat(
                Stream.of("lat,lon"),
                new SplittableRandom(2)
                    .ints(0, side * side)
                    .distinct()
                    .limit(count)
                    .mapToObj(node -> latitude(node) + "," + longitude(node)))
            .toList());
  }

  private double latitude(int node) {
    return SOUTH + DEGREES_NORTH * (node / side);
  }

  private double longitude(int node) {
    return WEST + DEGREES_EAST * (node % side);
  }
}
