package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;

import java.io.IOException;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.io.input.Cluster;
import org.varignon.io.input.Input;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.model.Costs;
import org.varignon.spark.SparkBlocks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reading a CSV file, against Spark's reader with a given schema. */
@Command(
    name = "load",
    description = "Reading a CSV file, against Spark's reader with a given schema.")
final class LoadBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "10M")
  private Count customers;

  @Option(names = "--rounds", description = "Each reader's turns in one JVM. Spark's goes second.")
  private int rounds = 3;

  @Override
  public Integer call() throws Exception {
    String file = work.customers(customers, "towns", "csv").toString();
    ResultTable table =
        new ResultTable(
            "Seconds to read the coordinates and weights of " + customers + " rows.",
            "Round",
            "Spark",
            "Varignon",
            "Ratio",
            "Varignon, packed and cached",
            "Ratio");
    try (SparkSession spark = Peers.spark()) {
      spark.range(1).count();
      Cluster cluster = new Cluster(spark.sparkContext().hadoopConfiguration(), () -> spark, 0);
      for (int round = 1; round <= rounds; round++) {
        double read = BenchmarkFolder.seconds(() -> open(file, cluster).count());
        double peer =
            BenchmarkFolder.seconds(
                () ->
                    spark
                        .read()
                        .option("header", true)
                        .schema("id STRING, x DOUBLE, y DOUBLE, weight DOUBLE")
                        .csv(file)
                        .selectExpr("sum(x + y + weight)")
                        .first());
        double packed = BenchmarkFolder.seconds(() -> pack(open(file, cluster)));
        table.row(
            round,
            figure(peer),
            figure(read),
            figure(read / peer),
            figure(packed),
            figure(packed / peer));
      }
    }
    return 0;
  }

  private static JavaRDD<Batch> open(String file, Cluster cluster) throws IOException {
    return Input.open(file, BenchmarkFolder.AUTOMATIC, cluster).rdd();
  }

  private static Blocks pack(JavaRDD<Batch> source) {
    CostModel model = CostModels.of(Costs.defaults(), 2, false);
    try (Blocks blocks = SparkBlocks.load(source, model.metric(), OptionalInt.empty())) {
      return blocks;
    }
  }
}
