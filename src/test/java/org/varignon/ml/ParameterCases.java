package org.varignon.ml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.varignon.Customers;
import org.varignon.Solution;
import org.varignon.Varignon;
import org.varignon.model.Effort;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.model.Site;

/**
 * For each parameter of the estimator, a value and a check that fails without that value. Plans are
 * held to the library's, for the same customers in arrays.
 */
final class ParameterCases {
  private static final int ROWS = 36;
  private static final Settings BASE =
      Settings.defaults().withK(7).withEffort(Effort.QUICK).withBound(false);
  private static final double[] X = IntStream.range(0, ROWS).mapToDouble(i -> i % 6).toArray();
  private static final double[] Y =
      IntStream.range(0, ROWS).mapToDouble(i -> 60 + Math.floor(i / 6.0)).toArray();
  private static final double[] W = IntStream.range(0, ROWS).mapToDouble(i -> 1 + i % 5).toArray();
  private static final Customers GRID = Customers.cartesian(X, Y);

  /** A change to {@link #base}, and what then holds for the model fitted to {@link #data}. */
  record Case(UnaryOperator<VarignonEstimator> change, Consumer<VarignonModel> check) {}

  private ParameterCases() {}

  static VarignonEstimator base() {
    return new VarignonEstimator().setK(7).setEffort("quick").setBound(false);
  }

  /** A grid, on which many plans are about as good, so that every choice of the search shows. */
  static Dataset<Row> data(SparkSession spark) {
    return spark
        .range(0, ROWS, 1, 1)
        .selectExpr("id % 6 AS x", "60 + id DIV 6 AS y", "1 + id % 5 AS w")
        .selectExpr("*", "array(x, y) AS features", "array(w, x) AS other");
  }

  static Map<String, Case> all() {
    Map<String, Case> cases = new HashMap<>();
    cases.put("k", plans(stage -> stage.setK(3), BASE.withK(3), GRID));
    cases.put("seed", plans(stage -> stage.setSeed(2), BASE.withSeed(2), GRID));
    cases.put(
        "method",
        plans(
            stage -> stage.setMethod("nearest-mean"), BASE.withMethod(Method.NEAREST_MEAN), GRID));
    cases.put(
        "effort", plans(stage -> stage.setEffort("normal"), BASE.withEffort(Effort.NORMAL), GRID));
    cases.put("bound", plans(stage -> stage.setBound(true), BASE.withBound(true), GRID));
    cases.put(
        "featuresCol",
        plans(stage -> stage.setFeaturesCol("other"), BASE, Customers.cartesian(W, X)));
    cases.put(
        "coordinateCols",
        plans(stage -> stage.setCoordinateCols("y", "w"), BASE, Customers.cartesian(Y, W)));
    cases.put("weightCol", plans(stage -> stage.setWeightCol("w"), BASE, GRID.withWeights(W)));
    cases.put(
        "distanceMeasure",
        plans(stage -> stage.setDistanceMeasure("great-circle"), BASE, Customers.geographic(X, Y)));
    cases.put(
        "predictionCol", adds(stage -> stage.setPredictionCol("depot"), "depot", Solution::siteOf));
    cases.put(
        "distanceCol",
        adds(stage -> stage.setDistanceCol("a.trip"), "a.trip", Solution::distanceOf));
    return cases;
  }

  private static Case plans(
      UnaryOperator<VarignonEstimator> change, Settings settings, Customers customers) {
    Solution expected = Varignon.with(settings).solve(customers);
    return new Case(
        change,
        model -> {
          assertThat(Arrays.stream(model.sites()).map(Vector::toArray).toArray(double[][]::new))
              .isDeepEqualTo(
                  expected.plan().sites().stream().map(Site::coordinates).toArray(double[][]::new));
          assertThat(model.summary().cost()).isEqualTo(expected.plan().cost());
          assertThat(model.summary().lowerBound()).isEqualTo(expected.plan().lowerBound());
          assertThat(model.summary().plan().iterations()).isEqualTo(expected.plan().iterations());
        });
  }

  private static Case adds(
      UnaryOperator<VarignonEstimator> change,
      String column,
      BiFunction<Solution, Integer, Object> value) {
    Solution expected = Varignon.with(BASE).solve(GRID);
    return new Case(
        change,
        model -> {
          Dataset<Row> rows = model.summary().predictions();
          assertThat(rows.columns()).endsWith(column);
          assertThat(rows.collectAsList().stream().map(row -> row.get(row.size() - 1)))
              .isEqualTo(
                  IntStream.range(0, ROWS).mapToObj(row -> value.apply(expected, row)).toList());
        });
  }
}
