package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.Customers;
import org.varignon.PlanFolder;
import org.varignon.Solution;
import org.varignon.SparkCustomers;
import org.varignon.SparkSolution;
import org.varignon.Varignon;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.Place;
import org.varignon.model.PlanSeries;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.model.Unit;
import org.varignon.testing.PlainSparkSuite;

/** The library's folders and sweeps, against those of the command line. */
class LibraryFolderTest extends PlainSparkSuite {
  private static final Settings QUICK = Settings.defaults().withEffort(Effort.QUICK);
  private static final Settings FULL =
      QUICK
          .withK(3)
          .withConstraints(Constraints.none().withCapacity(31))
          .withCosts(Costs.defaults().withUnit(Unit.MI));
  private static final String FULL_FLAGS = "-k 3 --capacity 31 --unit mi";
  private static final double[] LATITUDES = column(row -> 40 + row * row % 31 / 8.0);
  private static final double[] LONGITUDES = column(row -> row * row * row % 43 / 4.0);
  private static final double[] WEIGHTS = column(row -> 1 + row % 5);
  private static final Customers ARRAYS =
      Customers.geographic(LATITUDES, LONGITUDES).withWeights(WEIGHTS);

  @TempDir Path folder;

  private static double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, 30).mapToDouble(value).toArray();
  }

  private Path commandLine(String command) throws IOException {
    Path input =
        Files.write(
            folder.resolve("in.csv"),
            Stream.concat(
                    Stream.of("lat,lon,weight"),
                    IntStream.range(0, 30)
                        .mapToObj(
                            row -> LATITUDES[row] + "," + LONGITUDES[row] + "," + WEIGHTS[row]))
                .toList());
    Cli.run(command + " ? --effort quick -o ?", input, folder + "/line").succeeds();
    return folder.resolve("line");
  }

  private PlanFolder library() {
    return PlanFolder.at(folder + "/library");
  }

  private void assertSame(Path line, String... files) throws IOException {
    for (String file : files) {
      assertThat(folder.resolve("library/" + file)).hasSameTextualContentAs(line.resolve(file));
    }
    for (String field :
        List.of("command", "unit", "cost", "lower_bound", "notes", "sweep", "sites")) {
      assertThat(Cli.summary(folder.resolve("library")).get(field))
          .isEqualTo(Cli.summary(line).get(field));
    }
  }

  @Test
  void arraysGiveTheCommandLinesFolder() throws IOException {
    Solution solution = Varignon.with(FULL).solve(ARRAYS);
    solution.write(library().withMembership(true));

    Path line = commandLine("solve --membership " + FULL_FLAGS);
    assertSame(line, "sites.csv", "assignments.csv", "sites.geojson", "territories.geojson");
    assertThat(Cli.summary(folder.resolve("library")).get("settings"))
        .isEqualTo(Cli.summary(line).get("settings"));
    assertThat(folder.resolve("library/report.html"))
        .content()
        .contains("3 sites")
        .doesNotContain("<pre>");

    assertThat(solution.sweep()).isEmpty();
  }

  @Test
  void aDatasetGivesTheCommandLinesFolderWithItsOwnIds() throws IOException {
    Dataset<Row> rows =
        spark.createDataFrame(
            IntStream.range(0, 30)
                .mapToObj(
                    row ->
                        RowFactory.create(
                            "c" + (row + 1), LATITUDES[row], LONGITUDES[row], WEIGHTS[row], "old"))
                .toList(),
            StructType.fromDDL("name string, y double, x double, kg double, site string"));
    Varignon.with(FULL)
        .solve(
            SparkCustomers.geographic(rows.coalesce(1), "y", "x").withWeights("kg").withIds("name"))
        .write(library());

    Path line = commandLine("solve " + FULL_FLAGS);
    assertSame(line, "sites.csv");
    assertThat(spark.read().parquet(folder + "/library/assignments").collectAsList())
        .map(row -> row.getAs("id") + " " + row.getAs("site"))
        .containsExactlyInAnyOrderElementsOf(
            Cli.rows(line.resolve("assignments.csv")).stream()
                .map(row -> "c" + row.get("id") + " " + row.get("site"))
                .toList());
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void equalCustomersThatCapacitiesDivideAreWrittenAsPlannedAndNeverOverTheirOwnFile()
      throws IOException {
    Dataset<Row> rows = spark.range(0, 12, 1, 1).selectExpr("IF(id < 9, 0, 5) x", "0 y");
    Varignon halves =
        Varignon.with(QUICK.withK(2).withConstraints(Constraints.none().withCapacity(6)));
    halves.solve(SparkCustomers.cartesian(rows, "x", "y")).write(library());

    Dataset<Row> written = spark.read().parquet(folder + "/library/assignments");
    assertThat(written.groupBy("site").count().collectAsList())
        .map(row -> row.getLong(1))
        .containsExactly(6L, 6L);
    SparkSolution again = halves.solve(SparkCustomers.cartesian(written, "x", "y"));
    assertThatThrownBy(() -> again.write(library().withOverwrite(true)))
        .hasMessageContaining("holds the input");
  }

  @Test
  void customersThatChangedAfterTheRunAreRefused() {
    double[] xs = LATITUDES.clone();
    Solution solution = Varignon.with(QUICK.withK(2)).solve(Customers.cartesian(xs));
    xs[0] = 500;

    assertThatThrownBy(() -> solution.write(library())).hasMessageContaining("have changed");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aSweepGivesTheCommandLinesPlans() throws IOException {
    Solution solution = Varignon.with(QUICK).sweep(ARRAYS, 2, 5);
    solution.write(library());

    Path line = commandLine("sweep -k 2..5");
    assertSame(line, "sites.csv", "sweep.csv", "plans/k-2/sites.csv", "assignments.csv");
    PlanSeries series = solution.sweep().orElseThrow();
    assertThat(series.plans())
        .contains(solution.plan())
        .map(plan -> plan.sites().size())
        .containsExactly(2, 3, 4, 5);
    assertThat(series.reason())
        .isEqualTo(
            Cli.summary(line)
                .at("/sweep/reason")
                .asText()
                .replace("--site-cost", "Constraints.withSiteCost"));
    assertThatThrownBy(() -> Varignon.with(FULL).sweep(ARRAYS, 2, 5))
        .hasMessageContaining("Leave out withK");
  }

  @Test
  void aFolderIsReplacedOnlyOnRequestAndHasOnlyTheFilesAskedFor() throws IOException {
    Solution solution =
        Varignon.with(QUICK)
            .evaluate(Customers.cartesian(LATITUDES), List.of(Place.of("depot", 41)));
    solution.write(library());
    assertThatThrownBy(() -> solution.write(library())).hasMessageContaining("already exists");

    solution.write(library().withOverwrite(true).withReport(false).withAssignments(false));
    assertThat(folder.resolve("library").toFile().list())
        .containsExactlyInAnyOrder("_SUCCESS", "sites.csv", "summary.json");
  }

  @Test
  void aFullSitesPriceMakesTheCustomerAtItsBorderIndifferent() {
    double[] xs = IntStream.range(0, 1000).mapToDouble(row -> row / 1000.0).toArray();
    List<Place> depots =
        List.of(Place.of("full", 0).withCapacity(300), Place.of("roomy", 1).withCapacity(900));

    List<Site> sites =
        Varignon.with(QUICK).evaluate(Customers.cartesian(xs), depots).plan().sites();

    // The border is at 0.3, where the two distances are 0.3 and 0.7.
    assertThat(sites.get(0).price()).isCloseTo(0.4, within(0.005));
    assertThat(sites.get(1).price()).isZero();
  }

  @Test
  void notesAndWarningsReachTheCaller() {
    double[] xs = IntStream.range(0, 300).mapToDouble(row -> row == 0 ? 1e9 : row % 17).toArray();
    Solution solution =
        Varignon.with(QUICK.withConstraints(Constraints.none().withMaxDistance(100)))
            .solve(Customers.cartesian(xs, xs));

    assertThat(solution.plan().notes()).anyMatch(note -> note.startsWith("K = 2 is the fewest"));
    assertThat(solution.warnings()).singleElement().asString().contains("far");
  }
}
