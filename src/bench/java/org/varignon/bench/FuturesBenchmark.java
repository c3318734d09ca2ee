package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.varignon.crosscheck.Highs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * One set of sites for several demands: small networks against their optima, and a year of months
 * against its peak alone.
 */
@Command(
    name = "futures",
    description =
        "Scenarios: small networks against their optima, and many customers against one scenario's job.")
final class FuturesBenchmark implements Callable<Integer> {
  private static final Path NETWORK = BenchmarkFolder.HOME.resolve("src/test/resources/network");

  /** A row of optima.csv. Its optima are those of the plan, and then of any alternatives. */
  private record Question(String name, String line, double[] optima) {
    Object[] job(Path folder) {
      return Arrays.stream(("solve " + line).split(" "))
          .map(word -> word.endsWith(".csv") ? folder.resolve(word) : word)
          .toArray();
    }
  }

  @Mixin private BenchmarkFolder work;

  @Option(names = "--parts", split = ",", defaultValue = "reference,drawn,year")
  private List<String> parts;

  @Option(names = "--networks", description = "How many are drawn.")
  private int networks = 5;

  @Option(names = "--highs", description = "The executable of HiGHS, for the drawn networks.")
  private String highs = "highs";

  @Option(names = "--highs-seconds", description = "Its time for each model.")
  private double highsSeconds = 120;

  @Option(names = "-n", description = "Customers of the year.", defaultValue = "1M")
  private Count customers;

  @Option(names = "--months", description = "Its scenarios.")
  private int months = 12;

  @Option(names = "-k", description = "Its sites.")
  private int k = 30;

  @Option(
      names = "--shapes",
      split = ",",
      description = "Those of generate.",
      defaultValue = "towns,uniform")
  private List<String> shapes;

  @Option(
      names = "--candidates",
      split = ",",
      description = "They stand at generated customers. With 0, sites are free.",
      defaultValue = "0,300")
  private List<Integer> candidates;

  @Override
  public Integer call() throws IOException {
    if (parts.contains("reference")) {
      reference();
    }
    if (parts.contains("drawn")) {
      drawn();
    }
    if (parts.contains("year")) {
      year();
    }
    return 0;
  }

  private static List<Question> questions() throws IOException {
    return Pattern.compile("(?m)^future,([^,]+),([^,]+),\"?([^\"\\n]+)\"?,(.+)$")
        .matcher(Files.readString(NETWORK.resolve("optima.csv")))
        .results()
        .map(
            row ->
                new Question(
                    row.group(1),
                    row.group(2) + " " + row.group(3),
                    Arrays.stream(row.group(4).split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray()))
        .toList();
  }

  private void reference() throws IOException {
    ResultTable table =
        new ResultTable(
            "The reference network, against proven optima.",
            "Case",
            "Above the optimum",
            "Proven gap",
            "Seconds");
    for (Question question : questions()) {
      Result run = work.varignon(question.job(NETWORK));
      for (int rank = 0; rank < question.optima.length; rank++) {
        JsonNode plan =
            rank == 0 ? run.summary() : run.summary().path("alternatives").path(rank - 1);
        table.row(
            question.name + (rank == 0 ? "" : ", number " + rank),
            percent(plan.path("total_cost").asDouble(Double.NaN) / question.optima[rank] - 1),
            percent(rank == 0 ? run.objective("gap") : Double.NaN),
            figure(rank == 0 ? run.seconds() : Double.NaN));
      }
    }
  }

  private void drawn() throws IOException {
    ResultTable table =
        new ResultTable(
            "Other networks of that kind, against HiGHS on their exported models.",
            "Network",
            "Case",
            "Above HiGHS",
            "HiGHS is optimal",
            "Proven gap",
            "Seconds");
    Path model = work.file("model.mps");
    for (int seed = 1; seed <= networks; seed++) {
      Path folder = drawNetwork(seed);
      for (Question question : questions()) {
        if (question.line.contains("--scenarios")) {
          Result run = work.varignon(question.job(folder), "--export-model", model);
          Highs solved = Highs.solve(highs, model, highsSeconds);
          table.row(
              seed,
              question.name,
              percent(run.number("total_cost") / solved.value() - 1),
              solved.proven() ? "yes" : "not proven",
              percent(run.objective("gap")),
              figure(run.seconds()));
        }
      }
    }
  }

  /**
   * Writes 100 customers and 20 candidates with the reference's ranges: a peak 40% above the base,
   * and a shift to the west.
   */
  private Path drawNetwork(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> demands = new ArrayList<>(List.of("id,x,y,base,peak,west"));
    for (int at = 0; at < 100; at++) {
      int x = random.nextInt(1000);
      double base = Math.min(125, Math.ceil(12 * Math.exp(0.9 * random.nextGaussian())));
      demands.add(
          "c%d,%d,%d,%s,%s,%s"
              .formatted(
                  at,
                  x,
                  random.nextInt(1000),
                  base,
                  Math.ceil(base * random.nextDouble(1.2, 1.6)),
                  Math.ceil(base * (1.8 - 1.4 * x / 1000))));
    }
    List<String> sites = new ArrayList<>(List.of("name,x,y,capacity,fixed_cost"));
    for (int at = 0; at < 20; at++) {
      sites.add(
          "S%d,%d,%d,%d,%d"
              .formatted(
                  at,
                  random.nextInt(50, 950),
                  random.nextInt(50, 950),
                  random.nextInt(300, 540),
                  1000 * random.nextInt(13, 29)));
    }
    Path folder = Files.createDirectories(work.file("futures/" + seed));
    Files.write(folder.resolve("futures.csv"), demands);
    Files.write(folder.resolve("sites.csv"), sites);
    return folder;
  }

  private void year() throws IOException {
    ResultTable table =
        new ResultTable(
            "%s customers, %d scenarios, K=%d, and a capacity 10%% above the peak's mean load."
                .formatted(customers, months, k),
            "Shape",
            "Sites",
            "Seconds for the peak",
            "Seconds",
            "Ratio",
            "Gap for the peak",
            "Proven gap",
            "The mean's plan costs more by",
            "Seconds by phase");
    List<String> names = IntStream.rangeClosed(1, months).mapToObj(month -> "m" + month).toList();
    for (String shape : shapes) {
      Path input = work.file("months-%d-%s-%s.parquet".formatted(months, shape, customers));
      Map.Entry<String, Double> peak =
          writeYear(work.customers(customers, shape, "parquet"), input, names);
      for (int count : candidates) {
        Object[] places =
            count == 0
                ? new Object[0]
                : new Object[] {"--candidates", work.customers(new Count(count), shape, "csv")};
        Object[] job = {
          "solve", input, "-k", k, "--capacity", Math.ceil(1.1 * peak.getValue() / k), places
        };
        Result alone = work.varignon(job, "--weight-col", peak.getKey());
        Result all = work.varignon(job, "--scenarios", String.join(",", names));
        table.row(
            shape,
            count == 0 ? "free" : count + " candidates",
            figure(alone.seconds()),
            figure(all.seconds()),
            figure(all.seconds() / alone.seconds()),
            percent(alone.objective("gap")),
            percent(all.objective("gap")),
            meanPlan(all),
            all.phases());
      }
    }
  }

  private static String meanPlan(Result run) {
    JsonNode mean = run.summary().required("mean_plan");
    JsonNode cost = mean.path("total_cost");
    return cost.isNumber()
        ? percent(cost.asDouble() / run.number("total_cost") - 1)
        : mean.isNull() ? "-" : "misses the limits";
  }

  /**
   * Gives customers a column for each month, unless that is done, and returns the peak month with
   * its demand.
   */
  private static Map.Entry<String, Double> writeYear(Path plain, Path year, List<String> names) {
    try (SparkSession spark = Peers.spark()) {
      if (!Files.exists(year)) {
        Stream<String> demands =
            IntStream.range(0, names.size())
                .mapToObj(month -> demand(month, names.size()) + " AS " + names.get(month));
        // One partition draws the same noise on any machine.
        spark
            .read()
            .parquet(plain.toString())
            .coalesce(1)
            .selectExpr(Stream.concat(Stream.of("id", "x", "y"), demands).toArray(String[]::new))
            .write()
            .parquet(year.toString());
      }
      Row sums =
          spark.read().parquet(year.toString()).groupBy().sum(names.toArray(String[]::new)).first();
      return IntStream.range(0, names.size())
          .mapToObj(month -> Map.entry(names.get(month), sums.getDouble(month)))
          .max(Map.Entry.comparingByValue())
          .orElseThrow();
    }
  }

  /**
   * A month's demand in SQL: a season of 15%, a tilt across the square that turns through the year,
   * and noise.
   */
  private static String demand(int month, int months) {
    double angle = 2 * Math.PI * month / months;
    return "round(weight * %sD * exp(0.3D * ((x - 500) * %sD + (y - 500) * %sD) / 500 + 0.2D * randn(%d)), 3)"
        .formatted(1 + 0.15 * Math.cos(angle + 1), Math.cos(angle), Math.sin(angle), month);
  }
}
