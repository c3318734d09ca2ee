package org.varignon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.fixture.SmallNetwork;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Plan;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.testing.PlainSparkSuite;

class SavedPlanTest extends PlainSparkSuite {
  private static final Settings QUICK =
      Settings.defaults().withEffort(Effort.QUICK).withBound(false);

  @TempDir Path folder;

  private String written(Solution solution) throws IOException {
    solution.write(PlanFolder.at(folder + "/plan").withReport(false));
    return folder + "/plan";
  }

  private static double[] skewed(long seed, int count) {
    return new Random(seed).doubles(count).map(value -> 100 * value * value).toArray();
  }

  private static Dataset<Row> rows(double[] first, double[] second) {
    return spark
        .createDataFrame(
            IntStream.range(0, first.length)
                .mapToObj(i -> RowFactory.create(i + 1, first[i], second[i]))
                .toList(),
            StructType.fromDDL("id int, a double, b double"))
        .repartition(3);
  }

  private static void assertAgree(Dataset<Row> rows, SavedPlan.Assigned arrays, int count) {
    assertThat(rows.columns()).containsExactly("id", "a", "b", "site", "far");
    assertThat(rows.collectAsList())
        .hasSize(count)
        .allSatisfy(
            row -> {
              int customer = row.getInt(0) - 1;
              assertThat(row.isNullAt(3) ? -1 : row.getInt(3)).isEqualTo(arrays.siteOf(customer));
              assertThat(row.isNullAt(4) ? Double.NaN : row.getDouble(4))
                  .isCloseTo(arrays.distanceOf(customer), within(1e-9));
            });
  }

  @Test
  void arraysAndADatasetGoToTheLeastDistancePlusPrice() throws IOException {
    Customers old = Customers.cartesian(skewed(1, 200), skewed(2, 200));
    Settings settings = QUICK.withK(4).withConstraints(Constraints.none().withCapacity(52));
    Solution solution = Varignon.with(settings).solve(old);
    List<Site> sites = solution.plan().sites();
    assertThat(sites).anyMatch(site -> site.price() > 1);
    double[] x = skewed(3, 300);
    double[] y = skewed(4, 300);

    SavedPlan plan = SavedPlan.load(spark, written(solution));
    SavedPlan.Assigned assigned = plan.assign(Customers.cartesian(x, y));

    for (int i = 0; i < x.length; i++) {
      int customer = i;
      ToDoubleFunction<Site> trip =
          site ->
              Math.hypot(site.coordinates()[0] - x[customer], site.coordinates()[1] - y[customer]);
      Site best =
          Collections.min(
              sites, Comparator.comparingDouble(site -> trip.applyAsDouble(site) + site.price()));
      assertThat(assigned.siteOf(i)).isEqualTo(sites.indexOf(best));
      assertThat(assigned.distanceOf(i)).isCloseTo(trip.applyAsDouble(best), within(1e-9));
    }
    assertAgree(
        plan.assign(SparkCustomers.cartesian(rows(x, y), "a", "b"), "site", "far"), assigned, 300);

    assertThat(plan.sites())
        .extracting(site -> site.price().orElseThrow())
        .containsExactlyElementsOf(sites.stream().map(Site::price).toList());
    Plan resumed = Varignon.with(settings.withStart(plan.sites())).solve(old).plan();
    assertThat(resumed.cost()).isLessThan(1.001 * solution.plan().cost());
    assertThat(resumed.sites())
        .extracting(Site::name)
        .containsExactlyInAnyOrder("1", "2", "3", "4");
  }

  @Test
  void aDatasetIsNotReadUntilItIsUsed() {
    SavedPlan plan = SavedPlan.load("src/test/resources/stored/plan-1/evaluate");
    Dataset<Row> unread =
        spark.range(3).selectExpr("id", "cast(raise_error('read') as double) AS x", "0 AS y");

    Dataset<Row> rows = plan.assign(SparkCustomers.cartesian(unread, "x", "y"), "site", "far");

    assertThat(rows.select("id").count()).isEqualTo(3);
  }

  @Test
  void roadsMayHaveMoved() throws IOException {
    SmallNetwork roads = SmallNetwork.of(4, 30);
    double[] lat =
        IntStream.range(0, 30).mapToDouble(node -> roads.trips().coordinates(node)[0]).toArray();
    double[] lon =
        IntStream.range(0, 30).mapToDouble(node -> roads.trips().coordinates(node)[1]).toArray();
    Customers customers = Customers.geographic(lat, lon);
    Solution solution =
        Varignon.with(
                QUICK
                    .withK(3)
                    .withCosts(
                        Costs.defaults()
                            .withRoads(roads.write(folder.resolve("a.roads")).toString())))
            .solve(customers);
    SavedPlan lost = SavedPlan.load(written(solution));
    SavedPlan plan =
        lost.withRoads(Files.move(folder.resolve("a.roads"), folder.resolve("b.roads")).toString());

    SavedPlan.Assigned assigned = plan.assign(customers);

    IntStream.range(0, 30)
        .forEach(i -> assertThat(assigned.siteOf(i)).isEqualTo(solution.siteOf(i)));
    assertAgree(
        plan.assign(SparkCustomers.geographic(rows(lat, lon), "a", "b"), "site", "far"),
        assigned,
        30);
    assertThatThrownBy(() -> lost.assign(customers))
        .hasMessageContaining("now with SavedPlan.withRoads");
  }

  @Test
  void aMatrixMayLieEitherWayRoundAndLeaveACustomerWithoutASite() throws IOException {
    Path first = Files.writeString(folder.resolve("m.csv"), "id,N,S,W\n1,1,5,9\n2,5,1,9\n");
    Solution solution =
        Varignon.with(QUICK.withK(2).withCosts(Costs.defaults().withCostMatrix(first.toString())))
            .solve(Customers.cartesian(new double[2]));
    Path turned =
        Files.writeString(folder.resolve("t.csv"), "name,1,2,3\nN,4,2,\nS,3,6,\nW,1,1,1\n");
    SavedPlan plan = SavedPlan.load(written(solution)).withCostMatrix(turned.toString());

    SavedPlan.Assigned assigned = plan.assign(Customers.cartesian(new double[3]));

    assertThat(plan.sites()).extracting(Place::name).containsExactly("N", "S");
    assertThat(IntStream.range(0, 3).map(assigned::siteOf)).containsExactly(1, 0, -1);
    assertAgree(
        plan.assign(
            SparkCustomers.cartesian(rows(new double[3], new double[3]), "a").withIds("id"),
            "site",
            "far"),
        assigned,
        3);
  }

  @Test
  void refusalsNameTheLibrarysCalls() {
    SavedPlan plan = SavedPlan.load("src/test/resources/stored/plan-2/money");

    assertThatThrownBy(() -> plan.assign(Customers.cartesian(new double[1], new double[1])))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("with Customers.geographic");
    assertThatThrownBy(
            () ->
                plan.assign(
                    SparkCustomers.geographic(rows(new double[1], new double[1]), "a", "b"),
                    "id",
                    "far"))
        .hasMessageContaining("two new names");
    assertThatThrownBy(() -> SavedPlan.load(folder.toString()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("The plan " + folder);
  }
}
