package org.varignon.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.stat.Summarizer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** What Varignon is compared with: plain Spark, and MLlib's KMeans with its default parameters. */
final class Peers {
  private Peers() {}

  /** A local session with Kryo, as the launcher has. */
  static SparkSession spark() {
    return SparkSession.builder()
        .master("local[*]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .getOrCreate();
  }

  static Dataset<Row> withFeatures(Dataset<Row> customers, String... axes) {
    return new VectorAssembler().setInputCols(axes).setOutputCol("features").transform(customers);
  }

  static KMeans kMeans(int k, long seed) {
    return new KMeans().setK(k).setSeed(seed).setWeightCol("weight");
  }

  /** The centres of k-means. MLlib refuses K=1, for which the centre is the mean. */
  static Vector[] centres(Dataset<Row> customers, int k, long seed) {
    if (k > 1) {
      return kMeans(k, seed).fit(customers).clusterCenters();
    }
    Row mean =
        customers
            .select(Summarizer.mean(customers.col("features"), customers.col("weight")))
            .first();
    return new Vector[] {mean.getAs(0)};
  }

  /** Writes centres as a file of sites. Those on the sphere are directions from its centre. */
  static void writeSites(Vector[] centres, boolean sphere, Path file) throws IOException {
    List<String> lines = new ArrayList<>(List.of(sphere ? "lat,lon" : "x,y"));
    for (Vector centre : centres) {
      double[] at = centre.toArray();
      lines.add(
          sphere
              ? Math.toDegrees(Math.atan2(at[2], Math.hypot(at[0], at[1])))
                  + ","
                  + Math.toDegrees(Math.atan2(at[1], at[0]))
              : at[0] + "," + at[1]);
    }
    Files.write(file, lines);
  }

  /** KMeans from Parquet to Parquet. Arguments: input, K, solver, assignments, sites. */
  static final class KMeansJob {
    private KMeansJob() {}

    public static void main(String[] args) throws IOException {
      try (SparkSession spark = spark()) {
        Dataset<Row> customers = withFeatures(spark.read().parquet(args[0]), "x", "y");
        KMeansModel model = kMeans(Integer.parseInt(args[1]), 1).setSolver(args[2]).fit(customers);
        model.transform(customers).drop("features").write().mode("overwrite").parquet(args[3]);
        writeSites(model.clusterCenters(), false, Path.of(args[4]));
      }
    }
  }

  /**
   * Copies Parquet to Parquet with a site and a distance that take no work. Arguments: input,
   * output.
   */
  static final class CopyJob {
    private CopyJob() {}

    public static void main(String[] args) {
      try (SparkSession spark = spark()) {
        spark
            .read()
            .parquet(args[0])
            .selectExpr("*", "concat('S', id % 100) AS site", "hypot(x, y) AS distance")
            .write()
            .mode("overwrite")
            .parquet(args[1]);
      }
    }
  }

  /** The least that a Spark program does: start a session, count two numbers, and stop. */
  static final class EmptyJob {
    private EmptyJob() {}

    public static void main(String[] args) {
      try (SparkSession spark = spark()) {
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(List.of(1, 2)).count();
      }
    }
  }
}
