package org.varignon;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.FailedGroups;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.ProgressListener;
import org.varignon.model.Settings;
import org.varignon.testing.PlainSparkSuite;

class SparkCustomersTest extends PlainSparkSuite {
  private static final Settings THREE =
      Settings.defaults().withK(3).withEffort(Effort.QUICK).withBound(false);
  private static final AtomicBoolean READING = new AtomicBoolean();

  private static Dataset<Row> orders() {
    return spark
        .range(0, 600, 1, 3)
        .selectExpr(
            "id",
            "10 * (id % 3) + sin(id) AS lat",
            "CAST(20 * (id % 3) + cos(7 * id) AS FLOAT) AS lon",
            "1 + id % 5 AS demand");
  }

  private static SparkCustomers customers(Dataset<Row> orders) {
    return SparkCustomers.geographic(orders, "lat", "lon").withWeights("demand");
  }

  @Test
  void aDatasetGivesThePlanOfItsArraysAndLeavesTheSessionAsItWas() {
    List<Row> rows = orders().collectAsList();
    Customers arrays =
        Customers.geographic(values(rows, 1), values(rows, 2)).withWeights(values(rows, 3));
    Solution expected = Varignon.with(THREE).solve(arrays);
    Object before = spark.conf().getAll();

    SparkSolution solution = Varignon.with(THREE).solve(customers(orders()).withPartitions(2));

    assertThat(solution.plan().cost()).isCloseTo(expected.plan().cost(), withinPercentage(1e-7));
    assertThat(solution.assignments("site", "km").collectAsList())
        .hasSize(rows.size())
        .allSatisfy(
            row -> {
              int customer = (int) row.getLong(0);
              assertThat(row.getInt(4)).isEqualTo(expected.siteOf(customer));
              assertThat(row.getDouble(5))
                  .isCloseTo(expected.distanceOf(customer), withinPercentage(1e-3));
            });
    assertThat((Object) spark.conf().getAll()).isEqualTo(before);
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    assertThat(spark.sparkContext().getJobTags().size()).isZero();
  }

  @Test
  void capacitiesHoldInTheAssignmentsWhenEqualCustomersGoToDifferentSites() {
    Dataset<Row> piles =
        spark.range(0, 90, 1, 3).selectExpr("IF(id < 60, 0, 10 + id % 2) AS x", "0 AS y");
    Settings settings = THREE.withK(2).withConstraints(Constraints.none().withCapacity(50));
    SparkSolution solution =
        Varignon.with(settings).solve(SparkCustomers.cartesian(piles, "x", "y"));
    Dataset<Row> assigned = solution.assignments("site", "distance");
    assertThat(assigned.groupBy("site").count().collectAsList())
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(row.getLong(1))
                    .isLessThanOrEqualTo(50)
                    .isEqualTo(solution.plan().sites().get(row.getInt(0)).customers()));
    assertThat(assigned.agg(sum("distance")).first().getDouble(0))
        .isCloseTo(solution.plan().cost(), withinPercentage(1e-7));
  }

  @Test
  void capacitiesHoldWhenOnePlaceIsWrittenInTwoWays() {
    // Longitudes 350 and -10 are one place. Two of its six customers must go to the far site.
    Dataset<Row> pile = spark.range(0, 6, 1, 2).selectExpr("0 AS lat", "350 - id % 2 * 360 AS lon");
    List<Place> sites =
        List.of(Place.of("near", 0, -9).withCapacity(4), Place.of("far", 0, 0).withCapacity(2));
    SparkSolution solution =
        Varignon.with(Settings.defaults().withBound(false))
            .evaluate(SparkCustomers.geographic(pile, "lat", "lon"), sites);
    assertThat(solution.assignments("site", "km").collectAsList())
        .extracting(row -> row.getInt(2))
        .containsExactlyInAnyOrder(0, 0, 0, 0, 1, 1);
  }

  @Test
  void aNameWithADotIsAColumnIfThereIsOneAndOtherwiseAField() {
    Dataset<Row> dotted =
        spark.range(0, 2, 1, 1).selectExpr("3 * id AS `at.x`", "named_struct('y', 4 * id) AS at");
    SparkSolution solution =
        Varignon.with(Settings.defaults().withBound(false))
            .evaluate(
                SparkCustomers.cartesian(dotted, "at.x", "at.y"),
                List.of(Place.of("origin", 0, 0)));
    assertThat(solution.assignments("to.site", "km").collectAsList())
        .extracting(row -> row.getDouble(3))
        .containsExactly(0.0, 5.0);
  }

  @Test
  @Timeout(300)
  void cancellingEndsARunningSparkJobAndLeavesTheSessionUsable() {
    UDF1<Double, Double> stall =
        value -> {
          READING.set(true);
          while (!TaskContext.get().isInterrupted()) {
            Thread.sleep(5);
          }
          return value;
        };
    Dataset<Row> endless =
        orders().withColumn("lat", udf(stall, DataTypes.DoubleType).apply(col("lat")));
    List<String> phases = new ArrayList<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onProgress(String phase, double fraction, double cost) {
            phases.add(phase);
          }

          @Override
          public boolean isCancelled() {
            return READING.get();
          }
        };
    assertThatThrownBy(() -> Varignon.with(THREE).withListener(listener).solve(customers(endless)))
        .isInstanceOf(CancellationException.class)
        .hasCauseInstanceOf(SparkException.class);
    assertThat(phases).containsExactly("read");
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    assertThat(orders().count()).isEqualTo(600);
  }

  @Test
  void unusableColumnsAndRowsAreRefusedWithTheCause() {
    assertRefused(orders().drop("demand"), "no single column 'demand'");
    assertRefused(orders().withColumn("lon", expr("'west'")), "'lon' holds string");
    assertRefused(orders().withColumn("lat", expr("IF(id = 7, NULL, lat)")), "missing");
    assertRefused(orders().withColumn("demand", expr("demand - 2")), "the weight -1.0");
    assertThatThrownBy(() -> customers(orders()).withPartitions(1).withPartitions(0))
        .hasMessage("The number of partitions is 0. Give 1 or more.");
  }

  @Test
  void assignmentsNeverReplaceAColumn() {
    SparkSolution solution = Varignon.with(THREE.withK(1)).solve(customers(orders()));
    for (String[] names : new String[][] {{"ID", "km"}, {"site", "Lat"}, {"km", "KM"}}) {
      assertThatThrownBy(() -> solution.assignments(names[0], names[1]))
          .isInstanceOf(InvalidInputException.class)
          .hasMessage(
              "Columns '%s' and '%s' cannot be added to [id, lat, lon, demand]. Give two new names.",
              names[0], names[1]);
    }
  }

  private static void assertRefused(Dataset<Row> orders, String cause) {
    assertThatThrownBy(() -> Varignon.with(THREE).solve(customers(orders)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private static double[] values(List<Row> rows, int column) {
    return rows.stream().mapToDouble(row -> ((Number) row.get(column)).doubleValue()).toArray();
  }

  @Test
  void eachGroupsRowsGoToItsOwnSitesWithinTheirCapacities(@TempDir Path folder) throws IOException {
    // Groups 0 and 1 have the same customers, who crowd one place. Those of group 2 do not fit.
    Dataset<Row> rows =
        spark
            .range(0, 36, 1, 3)
            .selectExpr(
                "id % 3 * 1.0 AS region",
                "IF(id < 27, 0.0, id DIV 3) AS x", "IF(id % 3 = 2, 9, 1) AS kg");
    Settings limited = THREE.withK(2).withConstraints(Constraints.none().withCapacity(6));
    SparkGroupedSolution solution =
        Varignon.with(limited)
            .solveGroups(
                SparkCustomers.cartesian(rows, "x").withWeights("kg"), "region", FailedGroups.SKIP);
    solution.write(PlanFolder.at(folder + "/plan").withReport(false));

    assertThat(solution.plans()).containsOnlyKeys("0", "1");
    assertThat(solution.plans().values())
        .allSatisfy(plan -> assertThat(plan.cost()).isCloseTo(9 + 10 + 11, within(1e-6)));
    assertThat(solution.failures().get("2")).startsWith("Impossible");
    Dataset<Row> written =
        spark.read().parquet(folder + "/plan/assignments").withColumnRenamed("group", "region");
    for (Dataset<Row> served : List.of(solution.assignments("site", "distance"), written)) {
      List<Row> loads = served.groupBy("region", "site").count().orderBy("region").collectAsList();
      assertThat(loads).extracting(row -> row.getLong(2)).containsExactly(6L, 6L, 6L, 6L, 12L);
      assertThat(loads.get(4).isNullAt(1)).isTrue();
    }
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }
}
