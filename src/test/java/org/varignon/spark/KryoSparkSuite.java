package org.varignon.spark;

import com.holdenkarau.spark.testing.SharedJavaSparkContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.varignon.kernel.Batch;

/** Gives a test class a local Spark context that refuses any class not registered with Kryo. */
abstract class KryoSparkSuite extends SharedJavaSparkContext {
  @Override
  public SparkConf conf() {
    return new SparkConf()
        .setMaster("local[2]")
        .setAppName(getClass().getSimpleName())
        .set("spark.ui.enabled", "false")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .set("spark.kryo.registrationRequired", "true")
        .set("spark.kryo.registrator", VarignonRegistrator.class.getName());
  }

  @BeforeEach
  void startSpark() {
    runBefore();
  }

  @AfterAll
  static void stopSpark() {
    runAfterClass();
  }

  /** One partition's customers: four towns, with coordinates that suit the plane or the sphere. */
  static Batch batch(int partition, int size) {
    Random random = new Random(partition);
    double[][] coordinates = new double[2][size];
    double[] weights = new double[size];
    for (int i = 0; i < size; i++) {
      int town = random.nextInt(4);
      coordinates[0][i] = 10 * town + 2 * random.nextGaussian();
      coordinates[1][i] = 7 * town * town + 3 * random.nextGaussian();
      weights[i] = 1 + 9 * random.nextDouble();
    }
    return new Batch(Batch.rowKey(partition, 0), size, coordinates, weights, null);
  }

  static List<Batch> batches(int partitions, int size) {
    return IntStream.range(0, partitions).mapToObj(partition -> batch(partition, size)).toList();
  }

  /** The same customers as {@link #batches}, made on the executors. */
  JavaRDD<Batch> source(int partitions, int size) {
    Integer[] numbers = new Integer[partitions];
    Arrays.setAll(numbers, partition -> partition);
    return jsc().parallelize(List.of(numbers), partitions).map(partition -> batch(partition, size));
  }
}
