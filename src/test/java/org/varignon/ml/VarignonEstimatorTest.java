package org.varignon.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.model.InvalidInputException;
import org.varignon.testing.PlainSparkSuite;

class VarignonEstimatorTest extends PlainSparkSuite {
  private static final double SQUARE_OPTIMUM = 1.931852;
  private static final Path STORED = Path.of("src/test/resources/stored/model-1");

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
    VarignonSummary summary = ((VarignonModel) fitted.stages()[1]).summary();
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

  @Test
  void aModelOfFormatVersion1StillOpens() {
    VarignonModel model = VarignonModel.load(STORED.toString());
    assertThat(model.sites()).containsExactly(Vectors.dense(48.9, 2.3), Vectors.dense(-17, 179));
    assertThat(model.predict(Vectors.dense(-14, -172))).isEqualTo(1);
    assertThat(model.transform(square()).columns()).containsExactly("x", "y", "depot");
  }

  @Test
  void aModelOfALaterFormatIsRefused() throws IOException {
    String saved = Files.readString(STORED.resolve("metadata/part-00000"));
    Files.writeString(
        Files.createDirectory(folder.resolve("metadata")).resolve("part-00000"),
        saved.replace("\"formatVersion\":1", "\"formatVersion\":2"));
    assertThatThrownBy(() -> VarignonModel.load(folder.toString()))
        .hasMessageContaining("format version 2");
  }

  @Test
  void unusableParametersAndRowsAreRefusedWithTheCause() {
    assertThatThrownBy(() -> new VarignonEstimator().setK(0)).hasMessageContaining("k given");
    assertThatThrownBy(() -> new VarignonEstimator().setEffort("much"))
        .hasMessageContaining("effort given");
    assertThatThrownBy(() -> new VarignonEstimator().fit(square()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no column 'features'");
    Dataset<Row> ragged = spark.sql("VALUES (array(1, 2)), (array(1, 2, 3))").toDF("features");
    assertThatThrownBy(() -> new VarignonEstimator().fit(ragged))
        .hasMessageContaining("does not have 2 coordinates");
    assertThatThrownBy(() -> VarignonModel.load(STORED.toString()).predict(Vectors.dense(120, 0)))
        .hasMessageContaining("latitude first");
  }
}
