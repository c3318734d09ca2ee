package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.varignon.zone.AllowedArea;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plans on land and among many polygons, each against the free plan. */
@Command(name = "zones", description = "Plans on land and among many polygons, against free ones.")
final class ZonesBenchmark implements Callable<Integer> {
  /** The polygons lie on a grid of this many each way, and each has as many vertices. */
  private static final int SIDE = 100;

  @Mixin private BenchmarkFolder work;

  @Parameters(description = "A folder with data/as-saved and data/geo.")
  private Path folder;

  @Option(names = "--parts", split = ",", defaultValue = "land,polygons")
  private List<String> parts;

  @Override
  public Integer call() throws IOException {
    ResultTable table =
        new ResultTable(
            "Zones, against the same job without them.",
            "Job",
            "Seconds",
            "Times the free job",
            "Cost above the free plan",
            "Proven gap",
            "Sites in the water, free and limited",
            "Seconds by phase");
    if (parts.contains("land")) {
      Path spain = folder.resolve("data/as-saved/spain-municipios.csv");
      for (int k = 1; k <= 10; k++) {
        compare(table, "Spain, K=" + k, new Object[] {"solve", spain, "-k", k}, "--on-land");
      }
      compare(table, "Spain, sweep", new Object[] {"sweep", spain, "-k", "1..10"}, "--on-land");
      for (int k : new int[] {8, 25, 100}) {
        compare(
            table,
            "World, K=" + k,
            new Object[] {
              "solve",
              folder.resolve("data/geo/world-places.geojson"),
              "--weight-col=pop_max",
              "-k",
              k
            },
            "--on-land");
      }
    }
    if (parts.contains("polygons")) {
      Object[] job = {"solve", work.towns(Count.parse("1M")), "-k", 50};
      compare(table, "Apart, forbidden", job, "--forbidden=" + polygons("apart", 0.45));
      compare(table, "Apart, allowed", job, "--allowed=" + polygons("apart", 0.45));
      compare(table, "Overlapping, forbidden", job, "--forbidden=" + polygons("overlapping", 0.85));
    }
    return 0;
  }

  private void compare(ResultTable table, String name, Object[] job, String flag)
      throws IOException {
    Result free = work.varignon(job);
    Result run = work.varignon(job, flag);
    table.row(
        name,
        figure(run.seconds()),
        figure(run.seconds() / free.seconds()),
        percent(run.cost() / free.cost() - 1),
        percent(run.number("gap")),
        flag.equals("--on-land") ? inWater(free) + ", " + inWater(run) : "",
        run.phases());
  }

  private static long inWater(Result run) {
    return run.summary().get("sites").findValues("coordinates").stream()
        .filter(
            at -> AllowedArea.kilometresFromLand(at.get(0).asDouble(), at.get(1).asDouble()) > 0)
        .count();
  }

  /**
   * GeoJSON of wavy discs over the generated plane, with about this radius in steps of the grid.
   */
  private Path polygons(String name, double radius) throws IOException {
    Path file = work.file("zones-" + name + ".geojson");
    SplittableRandom random = new SplittableRandom(1);
    double step = 1000.0 / SIDE;
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("{\"type\":\"FeatureCollection\",\"features\":[");
      for (int polygon = 0; polygon < SIDE * SIDE; polygon++) {
        out.write(polygon == 0 ? "\n" : ",\n");
        out.write("{\"type\":\"Feature\",\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[");
        double phase = random.nextDouble(2 * Math.PI);
        for (int vertex = 0; vertex <= SIDE; vertex++) {
          double angle = 2 * Math.PI * (vertex % SIDE) / SIDE;
          double reach = radius * (0.8 + 0.2 * Math.sin(5 * angle + phase));
          double x = step * (polygon % SIDE + 0.5 + reach * Math.cos(angle));
          double y = step * (polygon / SIDE + 0.5 + reach * Math.sin(angle));
          out.write(
              (vertex == 0 ? "[" : ",[")
                  + Math.rint(x * 1e6) / 1e6
                  + ","
                  + Math.rint(y * 1e6) / 1e6
                  + "]");
        }
        out.write("]]}}");
      }
      out.write("]}\n");
    }
    return file;
  }
}
