package org.varignon.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.PointInstance;
import org.varignon.model.InvalidInputException;
import org.varignon.testing.PlainSparkSuite;

class VarignonEstimatorTest extends PlainSparkSuite {
  private static final double SQUARE_OPTIMUM = 1.931852;
  private static final Path STORED = Path.of("src/test/resources/stored/model-1");
  private static final double[][] STORED_SITES = {
    {-19.000405377907, -176.070911492465}, {39.512507851733, -80.057118382747}, {48.9, 2.3}
  };

  @TempDir Path folder;

  private static Dataset<Row> square() {
    return spark.sql("VALUES (0, 0), (1, 0), (1, 1), (0, 1)").toDF("x", "y");
  }

  @Test
  void aPipelineFitsThePapersSquareAndPredictsTheSameOnceSavedAndLoaded() throws IOException {
    PipelineStage[] stages = {
      new VectorAssembler().setInputCols(new String[] {"x", "y"}).setOutputCol("features"),
      new VarignonEstimator().setDistanceCol("distance")
    };
    PipelineModel fitted = new Pipeline().setStages(stages).fit(square());
    VarignonModel model = (VarignonModel) fitted.stages()[1];
    assertThat(model.hasSummary() && model.hasParent()).isTrue();
    VarignonSummary summary = model.summary();
    assertThat(summary.cost()).isCloseTo(SQUARE_OPTIMUM, within(1e-6));
    assertThat(summary.lowerBound().orElseThrow()).isBetween(0.0, summary.cost());
    assertThat(summary.predictions().agg(functions.sum("distance")).first().getDouble(0))
        .isCloseTo(summary.cost(), within(1e-12));

    fitted.write().overwrite().save(folder.toString());
    PipelineModel loaded = PipelineModel.load(folder.toString());

    assertThat(((VarignonModel) loaded.stages()[1]).hasSummary()).isFalse();
    assertThat(loaded.transform(square()).collectAsList())
        .isEqualTo(fitted.transform(square()).collectAsList());
  }

  @Test
  void aCustomerWithHalfTheWeightGetsTheSite() {
    Dataset<Row> towns =
        spark
            .sql("VALUES (48.9, 2.3, 5), (51.5, -0.1, 2), (52.5, 13.4, 2)")
            .toDF("a.b", "lon", "w");
    VarignonModel model =
        new VarignonEstimator()
            .setK(1)
            .setCoordinateCols("a.b", "lon")
            .setWeightCol("w")
            .setDistanceMeasure("great-circle")
            .fit(towns);
    assertThat(model.sites()[0].toArray()).containsExactly(new double[] {48.9, 2.3}, within(1e-9));
  }

  @Test
  void anEstimatorKeepsItsParametersWhenCopiedSavedAndLoaded() throws IOException {
    VarignonEstimator estimator =
        new VarignonEstimator()
            .setSeed(1L << 60)
            .setCoordinateCols("x", "y")
            .setMethod("cooper-nb");
    estimator = estimator.copy(ParamMap.empty().put(estimator.k().w(3)));
    estimator.write().overwrite().save(folder.toString());
    VarignonEstimator loaded = VarignonEstimator.load(folder.toString());
    assertThat(loaded.uid()).isEqualTo(estimator.uid());
    assertThat(loaded.getOrDefault(loaded.seed())).isEqualTo(1L << 60);
    assertThat(loaded.fit(square()).sites()).hasSize(3);
    assertThatThrownBy(() -> VarignonModel.load(folder.toString()))
        .hasMessageContaining("not a VarignonModel");
  }

  @TestFactory
  Stream<DynamicTest> everyParameterHasACheckThatPassesWithItAndFailsWithoutIt() {
    Map<String, ParameterCases.Case> cases = ParameterCases.all();
    Dataset<Row> data = ParameterCases.data(spark);
    VarignonModel without = ParameterCases.base().fit(data);
    return Arrays.stream(new VarignonEstimator().params())
        .map(Param::name)
        .map(
            name ->
                DynamicTest.dynamicTest(
                    name,
                    () -> {
                      assertThat(cases).as("Add a case to ParameterCases").containsKey(name);
                      ParameterCases.Case given = cases.get(name);
                      given.check().accept(given.change().apply(ParameterCases.base()).fit(data));
                      assertThatThrownBy(() -> given.check().accept(without), "It passes without")
                          .isInstanceOf(AssertionError.class);
                    }));
  }

  @Test
  void theDefaultsAreTheDocumentedOnes() {
    assertThat(values(new VarignonEstimator()))
        .hasToString(
            "{bound=true, distanceMeasure=euclidean, effort=normal, featuresCol=features, k=2,"
                + " method=auto, predictionCol=prediction, seed=1}");
  }

  @Test
  void emptyNamesOfOptionalColumnsMeanNone() {
    VarignonModel model =
        new VarignonEstimator()
            .setCoordinateCols("x", "y")
            .setWeightCol("")
            .setDistanceCol("")
            .setBound(false)
            .fit(square());
    assertThat(model.summary().cost()).isCloseTo(SQUARE_OPTIMUM, within(1e-6));
    assertThat(model.transform(square()).columns()).containsExactly("x", "y", "prediction");
    assertThat(model.transformSchema(square().schema()).fieldNames())
        .containsExactly("x", "y", "prediction");
  }

  @Test
  void theStagesThatTheFirstReleaseSavedLoadWhole() {
    VarignonEstimator estimator = VarignonEstimator.load(STORED.resolve("estimator").toString());
    for (VarignonParams stage : List.of(estimator, stored())) {
      assertThat(stage.uid()).isEqualTo("varignon_14b827e6d25c");
      assertThat(stage.isSet(stage.featuresCol())).isFalse();
      assertThat(values(stage))
          .hasToString(
              "{bound=false, coordinateCols=[lat, lon], distanceCol=km, distanceMeasure=great-circle,"
                  + " effort=quick, featuresCol=features, k=3, method=cooper-nb, predictionCol=depot,"
                  + " seed=1152921504606846976, weightCol=kg}");
    }
    assertThat(Arrays.stream(stored().sites()).map(Vector::toArray).toArray(double[][]::new))
        .isDeepEqualTo(STORED_SITES);
    assertThatThrownBy(stored()::summary).hasMessageContaining("Check hasSummary()");
  }

  @Test
  void theStoredModelSendsPlacesAllOverTheGlobeToTheirNearestSites() {
    VarignonModel model = stored();
    Dataset<Row> places =
        spark
            .range(0, 200, 1, 1)
            .selectExpr("90 * sin(id) AS lat", "90 + 270 * cos(7 * id) AS lon");
    PointInstance globe = PointInstance.globe(1, 1);
    List<Row> rows = model.transform(places).select("lat", "lon", "depot", "km").collectAsList();
    assertThat(rows).hasSize(200);
    for (Row row : rows) {
      double[] place = {row.getDouble(0), row.getDouble(1)};
      List<Double> distances =
          Arrays.stream(STORED_SITES).map(site -> globe.distance(place, site)).toList();
      double least = Collections.min(distances);
      assertThat(row.getInt(2))
          .isEqualTo(model.predict(Vectors.dense(place)))
          .isEqualTo(distances.indexOf(least));
      assertThat(row.getDouble(3)).isCloseTo(least, within(1e-6));
    }
  }

  @Test
  void predictingFollowsAChangeOfDistanceMeasure() {
    // Across the antimeridian the first site is near, but on a flat map it is the farthest.
    VarignonModel model = stored();
    assertThat(model.predict(Vectors.dense(-17, 179))).isZero();
    model.set(model.distanceMeasure(), "euclidean");
    assertThat(model.predict(Vectors.dense(-17, 179))).isEqualTo(2);
  }

  @Test
  void predictingRefusesWhatFittingRefuses() {
    VarignonModel model = stored();
    assertRefused(() -> model.predict(Vectors.dense(120, 0)), "a latitude outside -90 to 90");
    assertRefused(() -> model.predict(Vectors.dense(0, 400)), "a longitude outside -180 to 360");
    assertRefused(() -> model.predict(Vectors.dense(0, Double.NaN)), "not finite");
    assertRefused(() -> model.predict(Vectors.dense(0, 0, 0)), "coordinates: 3, not 2");
    Dataset<Row> gap = spark.sql("VALUES (1, 2), (1, NULL)").toDF("lat", "lon");
    assertThatThrownBy(() -> model.transform(gap).collectAsList())
        .hasStackTraceContaining("[1.0, NaN] has a coordinate that is missing");
  }

  @Test
  void transformingIsLazyAndComputesOnlyTheColumnsThatAreUsed() {
    Dataset<Row> rows =
        spark.range(0, 1, 1, 1).selectExpr("id AS a", "id AS b", "raise_error('read') AS unused");
    VarignonModel model =
        stored()
            .copy(ParamMap.empty())
            .setCoordinateCols("a", "b")
            .setPredictionCol("p")
            .setDistanceCol("d");
    assertThat(model.transform(rows).columns()).endsWith("p", "d");
    assertThat(model.transform(rows).select("p").collectAsList().get(0).getInt(0)).isEqualTo(2);
  }

  @Test
  void columnsThatCannotServeAreRefusedBeforeAnyJob() {
    StructType schema = StructType.fromDDL("lat DOUBLE, lon INT, name STRING, words ARRAY<STRING>");
    assertRefused(
        () -> stored().setCoordinateCols("lat").transformSchema(schema),
        "coordinateCols is [lat], but the sites have 2");
    assertRefused(
        () -> stored().setCoordinateCols("lat", "name").transformSchema(schema),
        "no column 'name' of numbers");
    assertRefused(() -> stored().setFeaturesCol("words").transformSchema(schema), "both set");
    assertRefused(
        () -> stored().setPredictionCol("NAME").transformSchema(schema), "'NAME' exists already");
    assertRefused(
        () -> stored().setDistanceCol("depot").transformSchema(schema), "'depot' exists already");
    assertRefused(
        () -> new VarignonEstimator().setFeaturesCol("words").transformSchema(schema),
        "no column 'words' of vectors");
    assertRefused(
        () -> new VarignonEstimator().setWeightCol("name").transformSchema(schema),
        "no column 'name' of numbers");
    assertThat(stored().transformSchema(schema).toDDL()).endsWith("depot INT,km DOUBLE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Version\":1 | Version\":2 | has format version 2, and this Varignon reads version 1",
        "\\[\\[.*]] | [] | holds no sites",
        "\\[\\[.*]] | null | holds no sites",
        "48.9,2.3 | 48.9 | sites of unequal lengths"
      })
  void aModelOfALaterFormatOrWithDamagedSitesIsRefused(String from, String to, String cause)
      throws IOException {
    String saved = Files.readString(STORED.resolve("model/metadata/part-00000"));
    Files.writeString(
        Files.createDirectory(folder.resolve("metadata")).resolve("part-00000"),
        saved.replaceAll(from, to));
    assertRefused(() -> VarignonModel.load(folder.toString()), cause);
  }

  @Test
  void unusableParametersAndRowsAreRefusedWithTheCause() {
    assertThatThrownBy(() -> new VarignonEstimator().setK(0)).hasMessageContaining("k given");
    assertThatThrownBy(() -> new VarignonEstimator().setEffort("much"))
        .hasMessageContaining("effort given");
    assertRefused(() -> new VarignonEstimator().fit(square()), "no column 'features'");
    Dataset<Row> ragged =
        spark.range(0, 2, 1, 1).selectExpr("array_repeat(id, 3 + int(id)) AS features");
    assertRefused(() -> new VarignonEstimator().fit(ragged), "does not have 3 coordinates");
    assertRefused(
        () -> new VarignonEstimator().setDistanceMeasure("great-circle").fit(ragged),
        "The rows have 3 coordinates");
    assertRefused(() -> new VarignonEstimator().fit(ragged.limit(0)), "The Dataset is empty");
    Dataset<Row> hollow = spark.sql("VALUES (array_repeat(1, 0))").toDF("features");
    assertRefused(() -> new VarignonEstimator().fit(hollow), "first row has no coordinates");
  }

  private static VarignonModel stored() {
    return VarignonModel.load(STORED.resolve("model").toString());
  }

  /** The parameters that have a value, by name. */
  private static Map<String, Object> values(VarignonParams stage) {
    Map<String, Object> values = new TreeMap<>();
    for (Param<?> param : stage.params()) {
      if (stage.isDefined(param)) {
        Object value = stage.getOrDefault(param);
        values.put(param.name(), value instanceof String[] names ? List.of(names) : value);
      }
    }
    return values;
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(cause);
  }
}
