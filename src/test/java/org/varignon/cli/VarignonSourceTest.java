package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.util.LongAccumulator;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.testing.PlainSparkSuite;

/** The data source, in a session that has none of the job's own settings. */
class VarignonSourceTest extends PlainSparkSuite {
  private static final String EILON = "data-samples/papers/eilon50.csv";
  private static final AtomicInteger CALLS = new AtomicInteger();
  private static Dataset<Row> customers;

  @TempDir Path folder;

  @BeforeAll
  static void readCustomers() {
    customers = spark.read().option("header", true).option("inferSchema", true).csv(EILON);
  }

  private static DataFrameWriter<Row> writer(Dataset<Row> rows, String options) {
    DataFrameWriter<Row> writer =
        rows.write().format("varignon").option("effort", "quick").option("no-report", true);
    for (String option : options.split(" ")) {
      writer.option(option.split("=")[0], option.split("=")[1]);
    }
    return writer;
  }

  @ParameterizedTest
  @CsvSource({"k=3 capacity=17, solve -k 3 --capacity 17", "command=sweep k=2..4, sweep -k 2..4"})
  void itWritesTheCommandLinesPlanAndLeavesTheSessionAsItWas(String options, String command)
      throws IOException {
    var settings = spark.conf().getAll();
    writer(customers, options).save(folder + "/source");
    Cli.run(command + " ? --effort quick --no-report -o ?", EILON, folder + "/line").succeeds();
    assertThat(folder.resolve("source/sites.csv"))
        .hasSameTextualContentAs(folder.resolve("line/sites.csv"));
    assertThat(spark.read().parquet(folder + "/source/assignments").count()).isEqualTo(50);
    assertThat(spark.conf().getAll()).isEqualTo(settings);
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void assignGivesOnSparkWhatItGivesOnTheDriver() throws IOException {
    Cli.run("solve ? -k 3 --capacity 17 --effort quick --no-report -o ?", EILON, folder + "/plan")
        .succeeds();
    Cli.run("assign ? --plan ? -o ?", EILON, folder + "/plan", folder + "/line").succeeds();

    customers
        .repartition(3)
        .write()
        .format("varignon")
        .option("command", "assign")
        .option("plan", folder + "/plan")
        .save(folder + "/source");

    Dataset<Row> expected =
        spark
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(folder + "/line/assignments.csv");
    String[] columns = {"x", "y", "string(site)", "distance"};
    assertThat(
            spark
                .read()
                .parquet(folder + "/source/assignments")
                .selectExpr(columns)
                .collectAsList())
        .containsExactlyInAnyOrderElementsOf(expected.selectExpr(columns).collectAsList());
    assertThat(Cli.summary(folder.resolve("source")).get("sites").findValuesAsText("room"))
        .isEqualTo(Cli.summary(folder.resolve("line")).get("sites").findValuesAsText("room"));
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void theModesMeanWhatTheyDoInSpark() throws IOException {
    String plan = folder + "/plan";
    Path sites = folder.resolve("plan/sites.csv");
    writer(customers, "k=1").mode("ignore").save(plan);
    writer(customers, "k=2").mode("ignore").save(plan);
    assertThatThrownBy(() -> writer(customers, "k=2").save(plan))
        .hasMessageContaining("already exists");
    assertThatThrownBy(() -> writer(customers, "k=2").mode("append").save(plan))
        .hasMessageContaining("cannot be appended");
    assertThat(Files.readAllLines(sites)).hasSize(2);
    writer(customers, "k=2").mode("overwrite").save(plan);
    assertThat(Files.readAllLines(sites)).hasSize(3);
    Files.createFile(folder.resolve("plan/mine.txt"));
    assertThatThrownBy(() -> writer(customers, "k=1").mode("overwrite").save(plan))
        .hasMessageContaining("mine.txt");
  }

  @Test
  void aDataFrameThatChangesIsAssignedAsItWasPlanned() {
    Dataset<Row> drifting =
        spark
            .range(0, 9, 1, 1)
            .withColumn(
                "x",
                functions
                    .udf((UDF0<Integer>) CALLS::incrementAndGet, DataTypes.IntegerType)
                    .asNondeterministic()
                    .apply())
            .withColumn("y", functions.lit(0));
    writer(drifting, "k=1").save(folder + "/plan");
    Row total =
        spark.read().parquet(folder + "/plan/assignments").selectExpr("sum(distance)").first();
    // Nine places in a row, served from the middle one.
    assertThat(total.getDouble(0)).isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "k=two|Invalid value for option '-k'",
        "k=2 capacty=5|capacity",
        "k=2 output=x|Give the folder to save()",
        "k=2 delimiter=tab|a DataFrame, which has no use for --delimiter",
        "command=generate|Give solve, evaluate",
        "k=2 weight-col=debt|column 'debt' has '-1'"
      })
  void aBadOptionOrRowIsOneClearMessage(String options, String message) {
    Dataset<Row> rows = spark.sql("SELECT * FROM VALUES (1, 2, -1), (3, 4, 5) AS t(x, y, debt)");
    assertThatThrownBy(() -> writer(rows, options).save(folder + "/plan"))
        .hasMessageContaining(message)
        .message()
        .doesNotContain("org.");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aDataFrameIsComputedOnceWhateverItsColumns() throws IOException {
    LongAccumulator calls = spark.sparkContext().longAccumulator();
    UDF1<Long, Long> counted =
        id -> {
          calls.add(1);
          return id;
        };
    Dataset<Row> rows =
        spark
            .range(0, 3000, 1, 3)
            .select(
                functions
                    .udf(counted, DataTypes.LongType)
                    .asNondeterministic()
                    .apply(functions.col("id"))
                    .as("n"))
            .selectExpr(
                "concat('POINT (', n / 1000, ' 1)') AS place",
                "concat('a', n) AS a",
                "concat('b', n) AS name",
                "map(n, n) AS tags");
    writer(rows, "k=1").save(folder + "/plan");
    assertThat(calls.value()).isEqualTo(3000);
    assertThatThrownBy(() -> writer(rows, "k=1").partitionBy("a").save(folder + "/other"))
        .hasMessageContaining("takes no partitionBy");
    assertThatThrownBy(() -> writer(rows.drop("place"), "k=1").save(folder + "/other"))
        .hasMessageContaining("No coordinate columns");
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void aBinaryColumnHoldsGeometries() throws IOException {
    writer(spark.read().parquet("src/test/resources/cases/gis/deg.parquet"), "k=1")
        .save(folder + "/plan");
    assertThat(Cli.summary(folder.resolve("plan")).get("customers").asInt()).isEqualTo(100);
    assertThat(Cli.summary(folder.resolve("plan")).at("/sites/0/coordinates/0").asDouble())
        .isBetween(59.0, 61.0);
  }

  @Test
  void groupsInANumericColumnGetTheCommandLinesPlans() throws IOException {
    Dataset<Row> rows = customers.selectExpr("*", "CAST(floor(x * 100) % 2 AS DOUBLE) AS region");
    rows.coalesce(1).write().parquet(folder + "/rows");
    writer(rows.repartition(3), "k=2 group-by=region").save(folder + "/source");
    Cli.run(
            "solve ? -k 2 --group-by region --effort quick --no-report -o ?",
            folder + "/rows",
            folder + "/line")
        .succeeds();

    List<Map<String, String>> expected = Cli.rows(folder.resolve("line/groups.csv"));
    List<Map<String, String>> found = Cli.rows(folder.resolve("source/groups.csv"));
    assertThat(found).extracting(row -> row.get("group")).containsExactly("0", "1");
    Dataset<Row> written = spark.read().parquet(folder + "/source/assignments");
    for (int group = 0; group < 2; group++) {
      assertThat(
              written
                  .where("group = '" + group + "'")
                  .selectExpr("sum(weight * distance)")
                  .first()
                  .getDouble(0))
          .isCloseTo(Cli.number(found.get(group), "total_cost"), withinPercentage(1e-7))
          .isCloseTo(Cli.number(expected.get(group), "total_cost"), withinPercentage(1e-5));
    }
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void scenariosInColumnsAndInRowsAreSummedToTheSameDemands() throws IOException {
    Dataset<Row> lines =
        spark
            .range(0, 60, 1, 3)
            .selectExpr(
                "id % 20 AS id",
                "id % 20 AS x", "1 AS y", "id AS calm", "CAST(id % 7 AS DECIMAL(9, 2)) AS peak");
    writer(lines, "k=2 sum-by-id=true").option("scenarios", "calm,peak=2").save(folder + "/wide");
    writer(
            lines.selectExpr(
                "id", "x", "y", "stack(2, 1D, double(calm), 2D, double(peak)) AS (month, weight)"),
            "k=2 sum-by-id=true scenario-col=month")
        .option("scenarios", "2=2")
        .save(folder + "/long");

    List<Row> sums =
        lines
            .groupBy("id")
            .sum("calm", "peak")
            .selectExpr("id", "stack(2, true, double(`sum(calm)`), false, double(`sum(peak)`))")
            .collectAsList();
    for (String plan : List.of("wide", "long")) {
      assertThat(
              spark
                  .read()
                  .parquet(folder + "/" + plan + "/assignments")
                  .selectExpr("id", "scenario IN ('calm', '1')", "weight")
                  .collectAsList())
          .containsExactlyInAnyOrderElementsOf(sums);
    }
    assertThat(Cli.summary(folder.resolve("wide")).get("cost").asDouble())
        .isCloseTo(
            Cli.summary(folder.resolve("long")).get("cost").asDouble(),
            Percentage.withPercentage(1e-3));
  }
}
