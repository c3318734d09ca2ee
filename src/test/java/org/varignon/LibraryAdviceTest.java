package org.varignon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.ml.VarignonEstimator;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Unit;
import org.varignon.testing.PlainSparkSuite;

/** What the library tells its caller names the library's methods, and no flag. */
class LibraryAdviceTest extends PlainSparkSuite {
  private static final Settings QUICK = Settings.defaults().withEffort(Effort.QUICK);
  private static final Customers LINE = Customers.cartesian(new double[] {0, 1, 2, 3});

  @TempDir Path folder;

  @Test
  void aRefusalNamesTheMethodsToCall() {
    assertThatThrownBy(() -> Varignon.with(QUICK).solve(LINE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(
            "Settings.withK", "Constraints.withCapacity", "Place.withFixedCost")
        .hasMessageNotContaining(" -");
  }

  @Test
  void anInfeasibleRunKeepsItsVerdictAndWhereItWasThrown() {
    Settings tight = QUICK.withK(1).withConstraints(Constraints.none().withCapacity(3));
    assertThatThrownBy(() -> Varignon.with(tight).solve(LINE))
        .isInstanceOfSatisfying(InfeasibleException.class, e -> assertThat(e.isProven()).isTrue())
        .hasStackTraceContaining("org.varignon.engine.Planner")
        .hasMessageContaining("Settings.withK")
        .message()
        .startsWith("Impossible: ")
        .containsOnlyOnce("Impossible");
  }

  @Test
  void aWarningNamesAMethodButTheFolderKeepsTheFlag() throws IOException {
    Solution atSea =
        Varignon.with(QUICK.withK(1))
            .solve(Customers.geographic(new double[] {30, 31, 30}, new double[] {-40, -40, -41}));
    atSea.write(PlanFolder.at(folder + "/plan").withReport(false));

    assertThat(atSea.warnings()).singleElement().asString().contains("Constraints.withOnLand");
    assertThat(folder.resolve("plan/summary.json")).content().contains("--on-land");
  }

  @Test
  void aPlansNotesNameMethods() {
    // On this many customers the method starts on cells, and a note says how to prevent that.
    Random random = new Random(1);
    Customers many =
        Customers.cartesian(random.doubles(500_001).toArray(), random.doubles(500_001).toArray());
    Settings published = QUICK.withK(2).withMethod(Method.WEISZFELD).withBound(false);

    assertThat(Varignon.with(published).solve(many).plan().notes())
        .anyMatch(note -> note.contains("Settings.withMaxIterations"));
  }

  @Test
  void aSweepsReasonNamesMethods() {
    Customers even = Customers.cartesian(IntStream.range(0, 60).asDoubleStream().toArray());

    assertThat(Varignon.with(QUICK).sweep(even, 1, 6).sweep().orElseThrow().reason())
        .contains("Constraints.withSiteCost");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--capacity", "Kids' --effort thorough", "max_move", "$1 \\ -k"})
  void aSitesNameIsNeverReworded(String name) {
    Place site = Place.of(name, 0).withCapacity(1).withMinLoad(2);
    assertThatThrownBy(() -> Varignon.with(QUICK).evaluate(LINE, List.of(site)))
        .hasMessageContainingAll("'" + name + "'", "Place.withMinLoad");
  }

  @Test
  void aFolderIsRefusedInTheTermsOfPlanFolderAndUnderItsOwnPath() throws IOException {
    Path taken = Files.createDirectory(folder.resolve("run -k 2"));
    Solution solution = Varignon.with(QUICK.withK(2)).solve(LINE);

    assertThatThrownBy(() -> solution.write(PlanFolder.at(taken.toString())))
        .hasMessageContainingAll("run -k 2 already exists", "PlanFolder.withOverwrite");
    assertThatThrownBy(() -> PlanFolder.at("plan").withTiles("map"))
        .hasMessageStartingWith("PlanFolder.withTiles is 'map'");
  }

  @Test
  void aDatasetAndTheEstimatorAreAdvisedInTheSameTerms() {
    Dataset<Row> rows = spark.range(0, 2, 1, 1).selectExpr("id AS x", "0 AS y");
    Settings miles = QUICK.withK(1).withCosts(Costs.defaults().withUnit(Unit.MI));

    assertThatThrownBy(() -> Varignon.with(miles).solve(SparkCustomers.cartesian(rows, "x", "y")))
        .hasMessageEndingWith(" with SparkCustomers.geographic.");
    assertThatThrownBy(() -> new VarignonEstimator().setK(3).setCoordinateCols("x", "y").fit(rows))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("Settings.withK is 3");
  }
}
