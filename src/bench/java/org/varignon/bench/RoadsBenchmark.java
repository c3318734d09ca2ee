package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.varignon.io.input.RoadFile;
import org.varignon.network.NodeIndex;
import org.varignon.network.RoadNetwork;
import org.varignon.network.RoadTrips;
import org.varignon.network.Trips;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plans by road, against the same jobs in straight lines. */
@Command(
    name = "roads",
    description = "Routes against GraphHopper's, and plans by road against straight lines.")
final class RoadsBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Parameters(
      description =
          "A folder with poa.osm.pbf, poa-customers.csv, andorra.osm.pbf and NAME-routes.csv.")
  private Path folder;

  @Option(names = "-n", description = "Customers of the large jobs.", defaultValue = "10M")
  private Count count;

  @Option(names = "--parts", split = ",", defaultValue = "routes,city,large-city,grid")
  private List<String> parts;

  @Override
  public Integer call() throws IOException {
    if (parts.contains("routes")) {
      ResultTable table =
          new ResultTable(
              "Minutes of the reference routes.", "Map", "Routes", "Within 3%", "Within 0.1%");
      for (String map : List.of("andorra", "poa")) {
        routes(map, table);
      }
    }
    ResultTable table =
        new ResultTable(
            "Plans by road.",
            "Case",
            "K",
            "Seconds",
            "In straight lines",
            "Ratio",
            "Mean trip, s",
            "Proven gap",
            "Seconds by phase");
    for (int k : parts.contains("city") ? new int[] {5, 20} : new int[0]) {
      compare(
          table, "Porto Alegre", folder.resolve("poa-customers.csv"), k, "--roads", network("poa"));
    }
    if (parts.contains("large-city")) {
      RoadNetwork city = read(network("poa"));
      IntSummaryStatistics north =
          IntStream.range(0, city.nodeCount())
              .map(node -> city.nodes()[2 * node])
              .summaryStatistics();
      IntSummaryStatistics east =
          IntStream.range(0, city.nodeCount())
              .map(node -> city.nodes()[2 * node + 1])
              .summaryStatistics();
      double unit = RoadNetwork.UNITS_PER_DEGREE;
      Path customers =
          work.townsOver(
              "poa",
              count,
              north.getMin() / unit,
              east.getMin() / unit,
              (north.getMax() - north.getMin()) / unit,
              (east.getMax() - east.getMin()) / unit);
      // The map's box has a lake in it.
      compare(
          table,
          "Porto Alegre, " + count,
          customers,
          50,
          "--roads",
          network("poa"),
          "--max-snap",
          20);
    }
    if (parts.contains("grid")) {
      StreetGrid grid = new StreetGrid(1000);

      grid.writeCandidates(2000, work.file("grid-candidates.csv"));

      compare(
          table,
          "Grid, 2,000 candidates, " + count,
          grid.towns(work, count),
          100,
          "--roads",
          grid.network(work),
          "--candidates",
          work.file("grid-candidates.csv"));
    }
    return 0;
  }

  private void compare(ResultTable table, String name, Path customers, int k, Object... flags)
      throws IOException {
    Result straight = work.varignon("solve", customers, "-k", k);
    Result byRoad = work.varignon("solve", customers, "-k", k, flags);
    table.row(
        name,
        k,
        figure(byRoad.seconds()),
        figure(straight.seconds()),
        figure(byRoad.seconds() / straight.seconds()),
        "%.2f".formatted(60 * byRoad.cost() / byRoad.number("total_demand")),
        percent(byRoad.number("gap")),
        byRoad.phases());
  }

  private Path network(String map) throws IOException {
    return work.made(map + ".roads", "roads", folder.resolve(map + ".osm.pbf"));
  }

  private static RoadNetwork read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return RoadFile.decode(in);
    }
  }

  private void routes(String map, ResultTable table) throws IOException {
    RoadNetwork network = read(network(map));
    NodeIndex nodes = new NodeIndex(network.nodes());
    Trips trips = RoadTrips.byMinutes(network);
    double[] errors =
        Files.readAllLines(folder.resolve(map + "-routes.csv")).stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .mapToDouble(
                row ->
                    Math.abs(
                        60
                                * trips.cost(
                                    nodes.nearest(row[0], row[1]).node(),
                                    nodes.nearest(row[2], row[3]).node())
                                / row[5]
                            - 1))
            .toArray();
    table.row(
        map,
        errors.length,
        Arrays.stream(errors).filter(error -> error <= 0.03).count(),
        Arrays.stream(errors).filter(error -> error <= 0.001).count());
  }
}
