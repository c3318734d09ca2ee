package org.varignon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.CustomerPart;
import org.varignon.model.Effort;
import org.varignon.model.FailedGroups;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Plan;
import org.varignon.model.Settings;
import org.varignon.model.TariffRow;
import org.varignon.testing.PlainSparkSuite;

/** The library's ways to the parts of customers agree with each other, and with the plan's sums. */
class SplitCustomersTest extends PlainSparkSuite {
  private static final int COUNT = 60;
  private static final Random RANDOM = new Random(3);

  /** Customers stand in pairs, which differ only in their product. */
  private static final double[] X = inPairs(RANDOM.doubles(COUNT, 0, 100).toArray());

  private static final double[] Y = inPairs(RANDOM.doubles(COUNT, 0, 100).toArray());
  private static final double[] WEIGHTS = inPairs(RANDOM.doubles(COUNT, 5, 15).toArray());
  private static final String[] PRODUCTS =
      IntStream.range(0, COUNT).mapToObj(i -> i % 2 == 0 ? "dry" : "cold").toArray(String[]::new);
  private static final Constraints LIMITS =
      Constraints.none()
          .withCandidates(
              List.of(Place.of("A", 20, 20), Place.of("B", 80, 30), Place.of("C", 50, 80)))
          .withSplit(true);
  private static final Settings QUICK =
      Settings.defaults().withEffort(Effort.QUICK).withBound(false).withK(3);
  private static final Settings SUPPLIED =
      QUICK
          .withConstraints(LIMITS.withCapacity(140))
          .withCosts(
              Costs.defaults()
                  .withUnservedCost(85)
                  .withTariff(List.of(new TariffRow(20, 25, 0), new TariffRow(70, 0, 1)))
                  .withInboundRate(0.5)
                  .withSuppliers(
                      List.of(
                          Place.of("P", 0, 0).withProduct("dry"),
                          Place.of("Q", 100, 100).withProduct("cold"))));

  @TempDir Path folder;

  private static double[] inPairs(double[] values) {
    return IntStream.range(0, COUNT).mapToDouble(i -> values[i / 2]).toArray();
  }

  private static Customers arrays() {
    return Customers.cartesian(X, Y).withWeights(WEIGHTS);
  }

  private static SparkCustomers dataset() {
    Dataset<Row> rows =
        spark
            .createDataFrame(
                IntStream.range(0, COUNT)
                    .mapToObj(i -> RowFactory.create(i + 1, X[i], Y[i], WEIGHTS[i], PRODUCTS[i]))
                    .toList(),
                StructType.fromDDL("id int, x double, y double, w double, item string"))
            .repartition(3);
    return SparkCustomers.cartesian(rows, "x", "y").withWeights("w").withIds("id");
  }

  /**
   * Checks the demand and the travel of each site, and the unserved demand, against some customers'
   * parts.
   */
  private static void assertAddUp(
      Plan plan, IntStream customers, IntFunction<List<CustomerPart>> parts) {
    double[] demands = new double[4];
    double[] travel = new double[4];
    customers.forEach(
        i ->
            parts
                .apply(i)
                .forEach(
                    part -> {
                      demands[part.site() + 1] += part.share() * WEIGHTS[i];
                      travel[part.site() + 1] += part.share() * WEIGHTS[i] * part.distance();
                    }));
    assertThat(demands[0]).isPositive().isCloseTo(plan.unservedDemand(), within(1e-7));
    for (int site = 0; site < 3; site++) {
      assertThat(demands[site + 1]).isCloseTo(plan.sites().get(site).demand(), within(1e-7));
      assertThat(travel[site + 1]).isCloseTo(plan.sites().get(site).cost(), within(1e-6));
    }
  }

  /** The parts of each customer, from rows of an id, a site, a share and a distance. */
  private static IntFunction<List<CustomerPart>> partsIn(Dataset<Row> rows) {
    List<Row> all =
        rows.selectExpr("int(id)", "int(site)", "double(share)", "double(distance)")
            .collectAsList();
    assertThat(all.size()).isGreaterThan(COUNT);
    return i ->
        all.stream()
            .filter(row -> row.getInt(0) == i + 1)
            .map(
                row ->
                    new CustomerPart(
                        row.isNullAt(1) ? -1 : row.getInt(1),
                        row.getDouble(2),
                        row.isNullAt(3) ? Double.NaN : row.getDouble(3)))
            .toList();
  }

  private IntFunction<List<CustomerPart>> written(String name, boolean csv) {
    Dataset<Row> rows =
        csv
            ? spark.read().option("header", true).csv(folder + "/" + name + "/assignments.csv")
            : spark.read().parquet(folder + "/" + name + "/assignments");
    // Sites are in the order of their coordinates.
    return partsIn(rows.withColumn("site", functions.expr("instr('ACB', site) - 1")));
  }

  private PlanFolder at(String name) {
    return PlanFolder.at(folder + "/" + name);
  }

  @Test
  void arraysAndTheirFolderHaveEveryPart() throws IOException {
    Solution solution = Varignon.with(SUPPLIED).solve(arrays().withProducts(PRODUCTS));
    solution.write(at("plan"));

    assertAddUp(solution.plan(), IntStream.range(0, COUNT), solution::partsOf);
    assertAddUp(solution.plan(), IntStream.range(0, COUNT), written("plan", true));
  }

  @Test
  void aDatasetAndItsFolderHaveEveryPart() throws IOException {
    SparkSolution solution = Varignon.with(SUPPLIED).solve(dataset().withProducts("item"));
    solution.write(at("plan"));

    assertAddUp(
        solution.plan(),
        IntStream.range(0, COUNT),
        partsIn(solution.assignments("site", "distance", "share")));
    assertAddUp(solution.plan(), IntStream.range(0, COUNT), written("plan", false));
    assertThatThrownBy(() -> solution.assignments("site", "distance"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("shares");
  }

  @Test
  void eachGroupHasEveryPart() throws IOException {
    Varignon solver =
        Varignon.with(
            QUICK
                .withConstraints(LIMITS.withCapacity(70))
                .withCosts(Costs.defaults().withUnservedCost(60)));
    GroupedSolution arrays = solver.solveGroups(arrays(), PRODUCTS, FailedGroups.FAIL);
    SparkGroupedSolution rows = solver.solveGroups(dataset(), "item", FailedGroups.FAIL);
    arrays.write(at("arrays"));
    rows.write(at("rows"));

    for (var parts :
        List.of(
            arrays::partsOf,
            written("arrays", true),
            written("rows", false),
            partsIn(rows.assignments("site", "distance", "share")))) {
      arrays
          .plans()
          .forEach(
              (group, plan) ->
                  assertAddUp(
                      plan,
                      IntStream.range(0, COUNT).filter(i -> PRODUCTS[i].equals(group)),
                      parts));
    }
  }

  @Test
  void aSavedPlanSendsArraysAndADatasetToTheCheapestChoice() throws IOException {
    Solution solution = Varignon.with(SUPPLIED).solve(arrays().withProducts(PRODUCTS));
    solution.write(at("plan").withReport(false));
    SavedPlan saved = SavedPlan.load(folder + "/plan");

    SavedPlan.Assigned sent = saved.assign(arrays().withProducts(PRODUCTS));
    for (int i = 0; i < COUNT; i++) {
      assertThat(charge(solution.plan(), i, sent.siteOf(i)))
          .isCloseTo(cheapest(solution.plan(), i), within(1e-7));
    }
    assertThat(
            saved
                .assign(dataset().withProducts("item"), "site", "far")
                .select("id", "site")
                .collectAsList())
        .hasSize(COUNT)
        .allSatisfy(
            row ->
                assertThat(row.isNullAt(1) ? -1 : row.getInt(1))
                    .isEqualTo(sent.siteOf(row.getInt(0) - 1)));
    assertThatThrownBy(() -> saved.assign(arrays())).hasMessageContaining("product is missing");
  }

  private static double cheapest(Plan plan, int customer) {
    return IntStream.range(-1, 3)
        .mapToDouble(site -> charge(plan, customer, site))
        .min()
        .orElseThrow();
  }

  private static double charge(Plan plan, int customer, int site) {
    if (site < 0) {
      return 85;
    }
    double[] at = plan.sites().get(site).coordinates();
    double far = Math.hypot(at[0] - X[customer], at[1] - Y[customer]);
    double plant = PRODUCTS[customer].equals("dry") ? 0 : 100;
    return (far <= 20 ? 25 : far <= 70 ? far : Double.POSITIVE_INFINITY)
        + 0.5 * Math.hypot(at[0] - plant, at[1] - plant)
        + plan.sites().get(site).price();
  }
}
