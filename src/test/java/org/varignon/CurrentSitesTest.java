package org.varignon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.testing.PlainSparkSuite;

/** Today's assignment in the library and the data source. */
class CurrentSitesTest extends PlainSparkSuite {
  private static final int COUNT = 60;
  private static final List<Place> SITES =
      List.of(Place.of("1", 0, 0), Place.of("2", 10, 0), Place.of("3", 20, 0));

  /** Customers of several sites share each place. Every fourth is new. */
  private static final double[] XS =
      IntStream.range(0, COUNT).mapToDouble(row -> row % 5 * 4).toArray();

  private static final String[] TODAY =
      IntStream.range(0, COUNT)
          .mapToObj(row -> row % 4 == 0 ? null : String.valueOf(row % 4))
          .toArray(String[]::new);
  private static final Customers ARRAYS =
      Customers.cartesian(XS, new double[COUNT]).withCurrentSites(TODAY);
  private static final Settings QUICK = Settings.defaults().withEffort(Effort.QUICK);

  @TempDir Path folder;

  private static Dataset<Row> rows() {
    List<Row> rows =
        IntStream.range(0, COUNT)
            .mapToObj(
                row ->
                    RowFactory.create(
                        row, XS[row], 0.0, TODAY[row] == null ? null : Double.valueOf(TODAY[row])))
            .toList();
    return spark
        .createDataFrame(rows, StructType.fromDDL("id int, x double, y double, depot double"))
        .repartition(3);
  }

  private static SparkCustomers onSpark() {
    return SparkCustomers.cartesian(rows(), "x", "y").withIds("id").withCurrentSites("depot");
  }

  /** Today's site, or for a new customer the nearest. */
  private static String asRun(int row) {
    return TODAY[row] != null ? TODAY[row] : String.valueOf(Math.round(XS[row] / 10) + 1);
  }

  private static void assertRunAsToday(Dataset<Row> written, int firstId) {
    assertThat(written.selectExpr("int(id)", "site", "previous_site").collectAsList())
        .hasSize(COUNT)
        .allSatisfy(
            row -> {
              assertThat(row.getString(1)).isEqualTo(asRun(row.getInt(0) - firstId));
              assertThat(row.getString(2)).isEqualTo(TODAY[row.getInt(0) - firstId]);
            });
  }

  @Test
  void arraysAreEvaluatedAndWrittenAsTheyAreRun() throws IOException {
    Solution solution = Varignon.with(QUICK).evaluate(ARRAYS, SITES);
    solution.write(PlanFolder.at(folder + "/plan"));
    for (int row = 0; row < COUNT; row++) {
      assertThat(solution.plan().sites().get(solution.siteOf(row)).name()).isEqualTo(asRun(row));
    }
    assertRunAsToday(spark.read().option("header", true).csv(folder + "/plan/assignments.csv"), 1);
  }

  @Test
  void aDatasetIsEvaluatedAndWrittenAsItIsRun() throws IOException {
    Varignon.with(QUICK).evaluate(onSpark(), SITES).write(PlanFolder.at(folder + "/plan"));
    assertRunAsToday(spark.read().parquet(folder + "/plan/assignments"), 0);
  }

  @Test
  void aDatasetGetsExactlyThePlannedAssignmentUnderCapacities() throws IOException {
    Settings settings =
        QUICK
            .withK(3)
            .withSwitchCost(3)
            .withConstraints(Constraints.none().withExisting(SITES).withCapacity(20));
    SparkSolution solution = Varignon.with(settings).solve(onSpark().withPartitions(3));
    List<Site> sites = solution.plan().sites();
    List<Row> rows = solution.assignments("to", "far").select("id", "to", "far").collectAsList();
    assertThat(
            rows.stream()
                .collect(Collectors.groupingBy(row -> row.getInt(1), Collectors.counting()))
                .values())
        .containsExactly(20L, 20L, 20L);
    long changed =
        rows.stream()
            .filter(
                row ->
                    TODAY[row.getInt(0)] != null
                        && !TODAY[row.getInt(0)].equals(sites.get(row.getInt(1)).name()))
            .count();
    assertThat(rows.stream().mapToDouble(row -> row.getDouble(2)).sum() + 3 * changed)
        .isCloseTo(solution.plan().totalCost(), within(1e-9));
    solution.write(PlanFolder.at(folder + "/plan"));
    assertThat(
            spark
                .read()
                .parquet(folder + "/plan/assignments")
                .filter("site <> previous_site")
                .count())
        .isEqualTo(changed);
  }

  @Test
  void theDataSourceTakesTheColumnAndAnEarlierPlan() throws IOException {
    Path sites =
        Files.writeString(folder.resolve("sites.csv"), "site,x,y\n1,0,0\n2,10,0\n3,20,0\n");
    Map<String, String> quick = Map.of("effort", "quick", "no-report", "true", "no-bound", "true");
    rows()
        .write()
        .format("varignon")
        .options(quick)
        .option("command", "evaluate")
        .option("sites", sites.toString())
        .option("current-col", "depot")
        .save(folder + "/old");
    assertRunAsToday(spark.read().parquet(folder + "/old/assignments"), 0);
    rows()
        .union(rows())
        .write()
        .format("varignon")
        .options(quick)
        .option("previous", folder + "/old")
        .option("sum-by-id", true)
        .option("keep-cols", "depot")
        .save(folder + "/new");
    assertThat(
            spark
                .read()
                .parquet(folder + "/new/assignments")
                .selectExpr("int(id)", "weight", "previous_site", "depot")
                .collectAsList())
        .hasSize(COUNT)
        .allSatisfy(
            row -> {
              int id = row.getInt(0);
              assertThat(row)
                  .isEqualTo(
                      RowFactory.create(
                          id, 2.0, asRun(id), TODAY[id] == null ? null : TODAY[id] + ".0"));
            });
  }

  @Test
  void whatCannotWorkIsRefusedInTheLibrarysTerms() {
    Varignon varignon = Varignon.with(QUICK);
    Map<String, ThrowingCallable> refusals =
        Map.of(
            "Give them with Settings.withStart", () -> Varignon.with(QUICK.withK(2)).solve(ARRAYS),
            "takes no Customers.withCurrentSites", () -> varignon.sweep(ARRAYS, 1, 2),
            "current site is '3'", () -> varignon.evaluate(ARRAYS, SITES.subList(0, 2)),
            "current site is '3.0'", () -> varignon.evaluate(onSpark(), SITES.subList(0, 2)),
            "Two of today's sites are called '1'",
                () -> varignon.evaluate(ARRAYS, List.of(SITES.get(0), Place.of("1", 5, 5))),
            "have 1 and 60 values", () -> ARRAYS.withCurrentSites(new String[1]),
            "no single column 'hub'", () -> onSpark().withCurrentSites("hub"));
    refusals.forEach(
        (message, call) ->
            assertThatThrownBy(call)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message));
  }
}
