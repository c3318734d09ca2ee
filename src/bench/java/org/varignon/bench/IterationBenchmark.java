package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.sql.SparkSession;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.io.input.Cluster;
import org.varignon.io.input.Input;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Pass;
import org.varignon.kernel.SoftPass;
import org.varignon.kernel.UnprunedPass;
import org.varignon.kernel.WeiszfeldPass;
import org.varignon.model.Costs;
import org.varignon.spark.SparkBlocks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** One iteration on cached data, against one of MLlib KMeans. */
@Command(
    name = "iteration",
    description = "One iteration on cached data, against one of MLlib KMeans.")
final class IterationBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "10M")
  private Count customers;

  @Option(names = "-k", description = "Sites.", split = ",", defaultValue = "10,100")
  private int[] ks;

  @Option(
      names = "--shapes",
      description = "Shapes of data.",
      split = ",",
      defaultValue = "uniform,towns")
  private String[] shapes;

  @Mixin private BenchmarkSolvers solvers;

  @Option(names = "--rounds", description = "Iterations that are timed; the median counts.")
  private int rounds = 5;

  @Override
  public Integer call() throws Exception {
    ResultTable table =
        new ResultTable(
            "Seconds an iteration over "
                + customers
                + " customers. Probabilistic is unpruned, at exponent 5.5.",
            "Shape",
            "K",
            "MLlib " + String.join(" / ", solvers.chosen()),
            "Pure",
            "Times faster",
            "Probabilistic",
            "Times faster",
            "Cached bytes a customer");
    try (SparkSession spark = Peers.spark()) {
      for (String shape : shapes) {
        Path path = work.customers(customers, shape, "parquet");
        for (int k : ks) {
          Ours ours = measure(spark, path, k);
          List<Double> peers = new ArrayList<>();
          for (String solver : solvers.chosen()) {
            peers.add(kMeans(spark, path, k, solver));
          }
          double peer = peers.stream().reduce(Math::min).orElse(Double.NaN);
          table.row(
              shape,
              k,
              String.join(" / ", peers.stream().map(ResultTable::figure).toList()),
              figure(ours.pure),
              figure(peer / ours.pure),
              figure(ours.probabilistic),
              figure(peer / ours.probabilistic),
              figure(ours.bytes / customers.value()));
        }
      }
    }
    return 0;
  }

  private record Ours(double pure, double probabilistic, double bytes) {}

  private Ours measure(SparkSession spark, Path path, int k) throws Exception {
    CostModel model = CostModels.of(Costs.defaults(), 2, false);
    double[] sites =
        model.embed(
            spark.read().parquet(path.toString()).select("x", "y").takeAsList(k).stream()
                .map(row -> new double[] {row.getDouble(0), row.getDouble(1)})
                .toList());
    Cluster cluster = new Cluster(spark.sparkContext().hadoopConfiguration(), () -> spark, 0);
    JavaRDD<Batch> source = Input.open(path.toString(), BenchmarkFolder.AUTOMATIC, cluster).rdd();
    try (Blocks blocks =
        SparkBlocks.load(source, model.metric(), OptionalInt.of(source.getNumPartitions()))) {
      double pure = time(blocks, WeiszfeldPass.nearest(model, sites));
      double probabilistic =
          time(blocks, new UnprunedPass(new SoftPass(model, sites, 5.5, false, false)));
      spark.sparkContext().listenerBus().waitUntilEmpty();
      double bytes =
          Arrays.stream(spark.sparkContext().getRDDStorageInfo())
              .mapToLong(cache -> cache.memSize() + cache.diskSize())
              .sum();
      return new Ours(pure, probabilistic, bytes);
    }
  }

  /** The median of the last rounds, after twice as many that warm the JIT. */
  private double time(Blocks blocks, Pass<?> pass) throws Exception {
    List<Double> seconds = new ArrayList<>();
    for (int round = 0; round < 3 * rounds; round++) {
      seconds.add(BenchmarkFolder.seconds(() -> blocks.run(pass)));
    }
    return median(seconds.subList(2 * rounds, 3 * rounds));
  }

  /** The median of the Spark jobs that are KMeans' iterations. The first fills its cache. */
  private double kMeans(SparkSession spark, Path path, int k, String solver) throws Exception {
    System.err.println("Running KMeans with K=" + k + " and the " + solver + " solver");
    IterationTimes times = new IterationTimes();
    spark.sparkContext().addSparkListener(times);
    Peers.kMeans(k, 1)
        .setSolver(solver)
        .setInitMode("random")
        .setTol(0)
        .setMaxIter(rounds + 1)
        .fit(Peers.withFeatures(spark.read().parquet(path.toString()), "x", "y"));
    spark.sparkContext().listenerBus().waitUntilEmpty();
    spark.sparkContext().removeSparkListener(times);
    return median(times.seconds.subList(1, times.seconds.size()));
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  /** Both solvers end each iteration's one job with collectAsMap. */
  private static final class IterationTimes extends SparkListener {
    private final List<Double> seconds = new ArrayList<>();
    private long start;
    private boolean iteration;

    @Override
    public void onJobStart(SparkListenerJobStart job) {
      start = job.time();
      iteration = false;
    }

    @Override
    public void onStageCompleted(SparkListenerStageCompleted stage) {
      iteration = stage.stageInfo().name().startsWith("collectAsMap");
    }

    @Override
    public void onJobEnd(SparkListenerJobEnd job) {
      if (iteration) {
        seconds.add((job.time() - start) / 1e3);
      }
    }
  }
}
