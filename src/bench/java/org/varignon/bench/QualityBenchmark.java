package org.varignon.bench;

import static org.varignon.bench.ResultTable.cost;
import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.varignon.model.Method;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The cost that each method reaches, against reference values. */
@Command(
    name = "quality",
    description = "The cost that each method reaches, against reference values.")
final class QualityBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  private static final String K_MEANS = "k-means";

  @Parameters(
      description =
          "A folder with reference/records.csv (instance,k,cost,origin), and the instances anywhere under data/.")
  private Path folder;

  @Option(
      names = "--methods",
      description = "Methods, k-means, or all.",
      split = ",",
      defaultValue = "auto")
  private List<String> methods;

  @Option(names = "--effort", description = "The effort of auto and of the bound.")
  private String effort = "normal";

  @Option(names = "--seeds", description = "One run for each.", split = ",", defaultValue = "1")
  private long[] seeds;

  @Option(
      names = "--instances",
      description = "Such as p654 or u1060:50. Default: all rows.",
      split = ",")
  private List<String> instances = new ArrayList<>();

  @Option(names = "--no-bound", description = "Skips the bound. Only auto runs with it.")
  private boolean skipBound;

  @Override
  public Integer call() throws Exception {
    if (methods.equals(List.of("all"))) {
      methods = new ArrayList<>(List.of(K_MEANS));
      Arrays.stream(Method.values())
          .forEach(method -> methods.add(method.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    }
    ResultTable table =
        new ResultTable(
            "One process for each row, at " + effort + " effort.",
            "Instance",
            "K",
            "Reference",
            "Method",
            "Seed",
            "Cost",
            "Excess",
            "Proven gap",
            "Search s",
            "Bound s",
            "Solve s");
    for (String line :
        Files.readAllLines(folder.resolve("reference/records.csv")).stream().skip(1).toList()) {
      String[] row = line.split(",", -1);
      if (instances.isEmpty()
          || instances.contains(row[0])
          || instances.contains(row[0] + ":" + row[1])) {
        Object[] input = input(row[0]);
        for (String method : methods) {
          for (long seed : seeds) {
            int k = Integer.parseInt(row[1]);
            Score score =
                method.equals(K_MEANS) ? kMeans(input, k, seed) : solve(input, k, method, seed);
            table.row(
                row[0],
                k,
                row[3],
                method,
                seed,
                cost(score.cost),
                "%+.6f%%".formatted(100 * (score.cost / Double.parseDouble(row[2]) - 1)),
                percent(score.gap),
                figure(score.search),
                figure(score.bound),
                figure(score.total));
          }
        }
      }
    }
    return 0;
  }

  private record Score(double cost, double gap, double search, double bound, double total) {}

  /**
   * The instance's file, and the flag for Natural Earth's places, which have several populations.
   */
  private Object[] input(String instance) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("data"))) {
      Path file =
          files
              .filter(path -> path.getFileName().toString().startsWith(instance + "."))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IOException(
                          "There is no file for " + instance + " under " + folder + "/data."));
      return file.toString().endsWith(".geojson")
          ? new Object[] {file, "--weight-col=pop_max"}
          : new Object[] {file};
    }
  }

  private Score solve(Object[] input, int k, String method, long seed) throws IOException {
    List<String> flags = new ArrayList<>(List.of("--assignments=none", "--no-report"));
    if (method.equals("auto")) {
      flags.add("--effort=" + effort);
    }
    if (skipBound || !method.equals("auto")) {
      flags.add("--no-bound");
    }
    Result run =
        work.varignon("solve", input, "-k", k, "--method", method, "--seed", seed, flags.toArray());
    return new Score(
        run.cost(), run.number("gap"), run.phase("search"), run.phase("bound"), run.phase("total"));
  }

  /** MLlib cannot read every format, so it gets the customers from a plan's assignments. */
  private Score kMeans(Object[] input, int k, long seed) throws Exception {
    Result read =
        work.varignon("solve", input, "-k", 1, "--assignments=csv", "--no-bound", "--no-report");
    boolean sphere = read.summary().required("coordinates").path(0).asText().equals("lat");
    Dataset<Row> customers =
        Peers.spark()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(work.plan().resolve("assignments.csv").toString());
    Dataset<Row> features =
        sphere
            ? Peers.withFeatures(
                customers.selectExpr(
                    "cos(radians(lat)) * cos(radians(lon)) AS x",
                    "cos(radians(lat)) * sin(radians(lon)) AS y",
                    "sin(radians(lat)) AS z",
                    "weight"),
                "x",
                "y",
                "z")
            : Peers.withFeatures(customers, "x", "y");
    Path sites = work.file("centres.csv");
    long start = System.nanoTime();
    Peers.writeSites(Peers.centres(features, k, seed), sphere, sites);
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Score(work.costOf(sites, input), Double.NaN, Double.NaN, Double.NaN, seconds);
  }
}
