package org.varignon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.fixture.SmallNetwork;
import org.varignon.fixture.TripInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.testing.PlainSparkSuite;

class LibraryTripsTest extends PlainSparkSuite {
  @TempDir Path folder;

  @Test
  void arraysAndADatasetGetTheBestPlanByRoadAndWriteIt() throws IOException {
    SmallNetwork roads = SmallNetwork.of(4, 12);
    TripInstance instance = TripInstance.onRoads(4, 12, 30);
    double[] lat =
        Arrays.stream(instance.stops())
            .mapToDouble(stop -> roads.trips().coordinates(stop)[0])
            .toArray();
    double[] lon =
        Arrays.stream(instance.stops())
            .mapToDouble(stop -> roads.trips().coordinates(stop)[1])
            .toArray();
    Varignon solver =
        Varignon.with(
            Settings.defaults()
                .withK(3)
                .withCosts(
                    Costs.defaults().withRoads(roads.write(folder.resolve("a.roads")).toString())));
    double optimum = instance.optimum(3, Constraints.none());

    Solution solution =
        solver.solve(Customers.geographic(lat, lon).withWeights(instance.weights()));
    assertThat(
            IntStream.range(0, 30)
                .mapToDouble(i -> instance.weights()[i] * solution.distanceOf(i))
                .sum())
        .isCloseTo(optimum, withinPercentage(1e-4));
    assertThat(solution.plan().sites().get(0).coordinates()).hasSize(2);
    solution.write(PlanFolder.at(folder + "/arrays"));
    assertThat(Files.readAllLines(folder.resolve("arrays/assignments.csv")).get(0))
        .endsWith("snap_distance");

    Dataset<Row> rows =
        spark.createDataFrame(
            IntStream.range(0, 30)
                .mapToObj(i -> RowFactory.create(lat[i], lon[i], instance.weights()[i]))
                .toList(),
            StructType.fromDDL("a double, o double, w double"));
    SparkSolution onSpark =
        solver.solve(SparkCustomers.geographic(rows, "a", "o").withWeights("w").withPartitions(2));
    assertThat(onSpark.assignments("site", "min").selectExpr("sum(w * min)").first().getDouble(0))
        .isCloseTo(optimum, withinPercentage(1e-4));
    onSpark.write(PlanFolder.at(folder + "/dataset"));
    assertThat(Files.readString(folder.resolve("dataset/report.html")))
        .contains("mean travel time");

    assertThatThrownBy(
            () -> solver.solve(Customers.geographic(new double[] {50}, new double[] {9})))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("off the map");
  }

  @Test
  void aMatrixKnowsArraysByPositionAndADatasetByItsIds() throws IOException {
    Path matrix = Files.writeString(folder.resolve("m.csv"), "a,b,c\nN,1,5\nN,2,1\nS,1,2\nS,2,3\n");
    Varignon solver =
        Varignon.with(
            Settings.defaults()
                .withK(1)
                .withCosts(
                    Costs.defaults()
                        .withCostMatrix(matrix.toString())
                        .withMatrixColumns("a", "b", "c")));
    assertThat(solver.solve(Customers.cartesian(new double[2])).plan().cost()).isEqualTo(5);
    assertThat(
            solver
                .evaluate(Customers.cartesian(new double[2]), List.of(Place.of("N")))
                .plan()
                .cost())
        .isEqualTo(6);

    SparkCustomers customers =
        SparkCustomers.cartesian(spark.range(1, 3).selectExpr("id", "id * id AS w"), "w")
            .withWeights("w");
    SparkSolution solution = solver.solve(customers.withIds("id"));
    assertThat(solution.plan().cost()).isEqualTo(9);
    solution.write(PlanFolder.at(folder + "/plan"));
    assertThat(Files.readAllLines(folder.resolve("plan/sites.csv")).get(1)).startsWith("N,2,5,9");
    assertThatThrownBy(() -> solver.solve(customers)).hasMessageContaining("withIds");
  }
}
