package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Each option of flows on many customers, against the same job without it. */
@Command(name = "flows", description = "Each option of flows, against the same job without it.")
final class FlowsBenchmark implements Callable<Integer> {
  private static final int SUPPLIERS = 6;
  private static final int PRODUCTS = 3;

  /** A job with an option, and the same without it. Each is an input and some flags. */
  private record Pair(List<Object> with, List<Object> without) {}

  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "10M")
  private Count customers;

  @Option(
      names = "--shapes",
      split = ",",
      description = "Those of generate.",
      defaultValue = "towns,uniform")
  private List<String> shapes;

  @Option(names = "--candidates", description = "They stand at generated customers.")
  private int candidates = 200;

  @Option(names = "-k", description = "Sites.")
  private int k = 30;

  @Option(
      names = "--only",
      split = ",",
      description = "The rows to run.",
      defaultValue = "split,unserved,unserved-full,sizes,suppliers,products,tariff,power")
  private List<String> only;

  /** Several options share a job without them, which runs once. */
  private final Map<List<Object>, Result> runs = new HashMap<>();

  @Override
  public Integer call() throws IOException {
    for (String shape : shapes) {
      runs.clear();
      ResultTable table =
          new ResultTable(
              "%s customers, %s, %d candidates, K=%d.".formatted(customers, shape, candidates, k),
              "Option",
              "Seconds without",
              "Seconds",
              "Ratio",
              "Gap without",
              "Proven gap",
              "Seconds by phase");
      for (String option : only) {
        Pair pair = pair(option, shape);
        Result without = solve(pair.without);
        Result with = solve(pair.with);
        table.row(
            option,
            figure(without.seconds()),
            figure(with.seconds()),
            figure(with.seconds() / without.seconds()),
            percent(without.objective("gap")),
            percent(with.objective("gap")),
            with.phases());
      }
    }
    return 0;
  }

  private Result solve(List<Object> job) throws IOException {
    if (!runs.containsKey(job)) {
      runs.put(job, work.varignon("solve", job.toArray(), "-k", k));
    }
    return runs.get(job);
  }

  /** The jobs of a row. Their figures are scaled to the plan that has no option. */
  private Pair pair(String option, String shape) throws IOException {
    Path input = work.customers(customers, shape, "parquet");
    List<String> points = points(shape);
    List<Object> plain =
        List.of(input, "--candidates", places("candidates", points, candidates, "", at -> ""));
    double demand = solve(plain).number("total_demand");
    double cost = solve(plain).cost();
    double trip = cost / demand;
    double load = demand / k;
    List<Object> full = and(plain, "--capacity", Math.ceil(1.05 * load));
    return switch (option) {
      case "split" -> new Pair(and(full, "--split"), full);
      case "unserved" -> new Pair(and(plain, "--unserved-cost", 2 * trip), plain);
      case "unserved-full" -> new Pair(and(full, "--unserved-cost", 3 * trip), full);
      case "sizes" -> {
        // Each place has a small size and a large one.
        List<String> twice = points.stream().flatMap(point -> Stream.of(point, point)).toList();
        IntFunction<String> size =
            at ->
                at % 2 == 0 ? cells(0.8 * load, 0.3 * cost / k) : cells(1.6 * load, 0.5 * cost / k);
        String terms = ",capacity,fixed_cost";
        Path apart = places("sizes-apart", twice, candidates, terms, size);
        Path sizes =
            places(
                "sizes",
                twice,
                candidates,
                terms + ",option_of",
                at -> size.apply(at) + ",B" + at / 2);
        yield new Pair(
            List.of(input, "--candidates", sizes), List.of(input, "--candidates", apart));
      }
      case "suppliers" -> {
        IntFunction<String> terms = at -> cells(1.5 * demand / SUPPLIERS, 0.02 * (1 + at) * cost);
        yield new Pair(
            and(plain, suppliers("limited", points, ",capacity,fixed_cost", terms)),
            and(plain, suppliers("unlimited", points, "", at -> "")));
      }
      case "products" -> {
        List<Object> orders = List.of(withProducts(input), plain.get(1), plain.get(2));
        Object[] makers = suppliers("makers", points, ",product", at -> ",P" + at % PRODUCTS);
        yield new Pair(
            and(and(orders, makers), "--product-col=goods"),
            and(orders, suppliers("unlimited", points, "", at -> "")));
      }
      case "tariff" -> {
        String rows =
            "up_to,base,rate\n%s,%s,1\n%s,%s,0.6\n1e9,%s,0.4\n"
                .formatted(trip, 0.2 * trip, 2 * trip, 0.5 * trip, trip);
        yield new Pair(
            and(plain, "--tariff", Files.writeString(work.file("tariff.csv"), rows)), plain);
      }
      case "power" -> new Pair(and(plain, "--power=0.8"), plain);
      default ->
          throw new IllegalArgumentException("--only has no row '" + option + "'. See --help.");
    };
  }

  /** The coordinates of some generated customers, as cells of a CSV row. */
  private List<String> points(String shape) throws IOException {
    return Files.readAllLines(work.customers(Count.parse("" + candidates), shape, "csv")).stream()
        .skip(1)
        .map(row -> row.substring(row.indexOf(','), row.lastIndexOf(',')))
        .toList();
  }

  private Object[] suppliers(
      String name, List<String> points, String columns, IntFunction<String> cells)
      throws IOException {
    return new Object[] {
      "--inbound-rate=0.3", "--suppliers", places(name, points, SUPPLIERS, columns, cells)
    };
  }

  /** A file of the first few points, with more columns. */
  private Path places(
      String name, List<String> points, int count, String columns, IntFunction<String> cells)
      throws IOException {
    return Files.writeString(
        work.file("flows-" + name + ".csv"),
        IntStream.range(0, count)
            .mapToObj(at -> "N" + at + points.get(at) + cells.apply(at) + "\n")
            .collect(Collectors.joining("", "name,x,y" + columns + "\n", "")));
  }

  private static Path withProducts(Path input) {
    Path path = input.resolveSibling("products-" + input.getFileName());
    if (!Files.exists(path)) {
      try (SparkSession spark = Peers.spark()) {
        spark
            .read()
            .parquet(input.toString())
            .selectExpr("*", "concat('P', pmod(hash(id), " + PRODUCTS + ")) AS goods")
            .write()
            .parquet(path.toString());
      }
    }
    return path;
  }

  private static String cells(double capacity, double fixedCost) {
    return "," + Math.ceil(capacity) + "," + fixedCost;
  }

  private static List<Object> and(List<Object> job, Object... flags) {
    return Stream.concat(job.stream(), Stream.of(flags)).toList();
  }
}
