package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.varignon.Customers;
import org.varignon.Varignon;
import org.varignon.model.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A plan for each group, against jobs of their own. */
@Command(name = "groups", description = "A plan for each group, against jobs of their own.")
final class GroupsBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(
      names = "--cases",
      description = "Pairs of groups:customers, for groups of one size.",
      split = ",",
      defaultValue = "200:1000,5000:100")
  private String[] cases;

  @Option(
      names = "--compared",
      description = "The most groups of a case that are also solved alone.")
  private int compared = 200;

  @Option(
      names = "--skewed",
      description =
          "Customers, of whom one group has nine tenths and 100 share the rest. 0 for none.",
      defaultValue = "10M")
  private Count skewed;

  @Option(names = "-k", description = "Sites of each group.")
  private int k = 5;

  @Override
  public Integer call() throws IOException {
    ResultTable table =
        new ResultTable(
            "Towns, from Parquet to written assignments, with the bound and the report. K="
                + k
                + ". Ratios are to a job for the first group alone.",
            "Groups",
            "Customers",
            "Seconds",
            "Ratio",
            "Most above its own job",
            "Widest gap",
            "Page, MB",
            "Seconds by phase");
    for (String pair : cases) {
      String[] sizes = pair.split(":", 2);
      long groups = Long.parseLong(sizes[0]);
      measure(
          table,
          sizes[0],
          Count.parse(Long.toString(groups * Count.parse(sizes[1]).value())),
          "id % " + groups,
          compared);
    }
    if (skewed.value() > 0) {
      measure(table, "skewed", skewed, "IF(id % 10 > 0, 0, 1 + id DIV 10 % 100)", 1);
    }
    return 0;
  }

  /** Adds the row of a case, whose groups are numbered from 0 by an expression of SQL. */
  private void measure(ResultTable table, String name, Count customers, String region, int alone)
      throws IOException {
    Path all = work.file("groups-" + name + "-" + customers + ".parquet");
    Path first = work.file("first-group-" + name + "-" + customers + ".parquet");
    Path towns = work.towns(customers);
    List<Customers> others = new ArrayList<>();
    try (SparkSession spark = session()) {
      Dataset<Row> rows =
          spark.read().parquet(towns.toString()).selectExpr("*", region + " AS region");
      rows.write().mode(SaveMode.Ignore).parquet(all.toString());
      rows.where("region = 0").write().mode(SaveMode.Ignore).parquet(first.toString());
      rows
          .where("region BETWEEN 1 AND " + (alone - 1))
          .select("x", "y", "weight", "region")
          .collectAsList()
          .stream()
          .collect(Collectors.groupingBy(row -> row.getLong(3), TreeMap::new, Collectors.toList()))
          .values()
          .forEach(own -> others.add(arraysOf(own)));
    }
    Result single = work.varignon("solve", first, "-k", k);
    Result run = work.varignon("solve", all, "-k", k, "--group-by", "region");
    JsonNode groups = run.summary().required("groups");
    double excess = groups.get(0).required("cost").asDouble() / single.cost() - 1;
    Varignon solver = Varignon.with(Settings.defaults().withK(k));
    for (int group = 1; group <= others.size(); group++) {
      excess =
          Math.max(
              excess,
              groups.get(group).required("cost").asDouble()
                      / solver.solve(others.get(group - 1)).plan().cost()
                  - 1);
    }
    table.row(
        groups.size(),
        customers + (name.equals("skewed") ? ", 90% in one" : ""),
        figure(run.seconds()),
        figure(run.seconds() / single.seconds()),
        percent(excess),
        percent(
            IntStream.range(0, groups.size())
                .mapToDouble(group -> groups.get(group).required("gap").asDouble())
                .max()
                .orElseThrow()),
        figure(Files.size(work.plan().resolve("report.html")) / 1e6),
        run.phases());
  }

  private static SparkSession session() {
    return SparkSession.builder()
        .master("local[*]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .getOrCreate();
  }

  private static Customers arraysOf(List<Row> rows) {
    IntFunction<double[]> column =
        at -> rows.stream().mapToDouble(row -> row.getDouble(at)).toArray();
    return Customers.cartesian(column.apply(0), column.apply(1)).withWeights(column.apply(2));
  }
}
