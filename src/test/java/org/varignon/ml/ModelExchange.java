package org.varignon.ml;

import java.io.IOException;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.varignon.SparkCustomers;
import org.varignon.Varignon;
import org.varignon.model.Constraints;
import org.varignon.model.Settings;

/** A user's program, which {@link ModelExchangeIT} submits to each Spark. */
public final class ModelExchange {
  private ModelExchange() {}

  /** Saves a fitted pipeline to the first path, and loads one from the second. */
  public static void main(String[] paths) throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> data =
        spark.range(0, 40, 1, 2).selectExpr("id % 4 * 10 + sin(id) AS x", "cos(3 * id) AS y");
    Dataset<Row> features = data.selectExpr("array(x, y) AS features");
    PipelineStage[] stages = {new VarignonEstimator().setK(4).setEffort("quick")};
    PipelineModel fitted = new Pipeline().setStages(stages).fit(features);
    fitted.save(paths[0]);
    System.out.println("fitted " + predictions(fitted, features));
    System.out.println("loaded " + predictions(PipelineModel.load(paths[1]), features));

    Constraints capacity = Constraints.none().withCapacity(14);
    long largest =
        Varignon.with(Settings.defaults().withK(3).withConstraints(capacity))
            .solve(SparkCustomers.cartesian(data, "x", "y"))
            .assignments("site", "distance")
            .groupBy("site")
            .count()
            .selectExpr("max(count)")
            .first()
            .getLong(0);
    System.out.println("largest " + largest);
    spark.stop();
  }

  private static String predictions(PipelineModel model, Dataset<Row> features) {
    return model.transform(features).select("prediction").collectAsList().toString();
  }
}
