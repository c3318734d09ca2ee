package org.varignon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.cost.Euclidean;
import org.varignon.fixture.Typed;
import org.varignon.io.input.Cluster;
import org.varignon.io.input.Input;
import org.varignon.io.input.KindFinder;
import org.varignon.io.input.MatrixFile;
import org.varignon.io.input.ReadOptions;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.GatheringPass;
import org.varignon.kernel.Kinds;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.setting.Options;
import org.varignon.spark.SparkBlocks;
import org.varignon.testing.PlainSparkSuite;

/** Arrays, Datasets and files give each customer the same kind, on the driver and on Spark. */
class KindsTest extends PlainSparkSuite {
  private static final int SIZE = 300;
  private static final List<Place> SITES = List.of(Place.of("S", 0), Place.of("T", SIZE));
  private static final List<Place> MAKERS =
      List.of(
          Place.of("P", 0).withProduct("2"),
          Place.of("Q", SIZE).withProduct("0"),
          Place.of("P", 0).withProduct("1"));

  @TempDir Path folder;

  /**
   * Customer i stands at i, has the id i + 1, and needs the product i % 3, which is stored as a
   * fraction.
   */
  private static Dataset<Row> orders() {
    return spark.range(0, SIZE, 1, 3).selectExpr("id + 1 AS id", "id AS x", "id % 3 * 1.0 AS sku");
  }

  private static Customers arrays() {
    return Customers.cartesian(IntStream.range(0, SIZE).asDoubleStream().toArray())
        .withProducts(IntStream.range(0, SIZE).mapToObj(i -> " " + i % 3).toArray(String[]::new));
  }

  /**
   * Its rows are in the reverse order of the customers. Customer i costs i from S, and 100 from T.
   */
  private String rates() throws IOException {
    return Files.writeString(
            folder.resolve("rates.csv"),
            IntStream.range(0, SIZE)
                .map(row -> SIZE - 1 - row)
                .mapToObj(i -> (i + 1) + "," + i + ",100\n")
                .collect(Collectors.joining("", "id,S,T\n", "")))
        .toString();
  }

  private record Gather() implements GatheringPass<int[]> {
    @Override
    public void gather(Block block, Consumer<int[]> found) {
      for (int i = 0; i < block.size(); i++) {
        found.accept(new int[] {(int) block.columns()[0][i], block.kind(i)});
      }
    }
  }

  private static int[] kindsOf(JavaRDD<Batch> batches) {
    int[] kinds = new int[SIZE];
    try (Blocks blocks = SparkBlocks.load(batches, new Euclidean(1, 1), OptionalInt.of(7))) {
      blocks.run(new Gather()).forEach(found -> kinds[found[0]] = found[1]);
    }
    return kinds;
  }

  @Test
  void everyWayInGivesTheSameKinds() throws IOException {
    Cluster cluster = new Cluster(new Configuration(), () -> spark, 0);
    Options options =
        Typed.options("solve in -o out --coord-cols x --product-col sku --rates " + rates());
    KindFinder finder =
        KindFinder.of(
            Kinds.productsOf(MAKERS),
            MatrixFile.rates(options.settings().costs(), options, Set.of("S", "T"), null, cluster),
            false);
    int[] expected =
        IntStream.range(0, SIZE)
            .map(i -> Kinds.of(MAKERS).kind(SIZE - 1 - i, (i + 1) % 3))
            .toArray();
    orders().write().parquet(folder + "/orders");
    Input files = Input.open(folder + "/orders", ReadOptions.of(options), cluster).ofKinds(finder);

    assertThat(arrays().kinds(finder)).isEqualTo(expected);
    assertThat(kindsOf(files.rdd())).isEqualTo(expected);
    assertThat(
            kindsOf(
                SparkCustomers.cartesian(orders(), "x")
                    .withProducts("sku")
                    .withIds("id")
                    .table()
                    .ofKinds(finder)
                    .batches(null)))
        .isEqualTo(expected);
  }

  @Test
  void theLibraryPricesEachRowByItsRatesAndItsProduct() throws IOException {
    Varignon solver =
        Varignon.with(
            Settings.defaults()
                .withBound(false)
                .withCosts(Costs.defaults().withRates(rates()).withSuppliers(MAKERS)));
    double expected =
        IntStream.range(0, SIZE)
            .map(i -> i % 3 == 0 ? Math.min(i + SIZE, 100) : Math.min(i, 100 + SIZE))
            .sum();
    SparkCustomers table = SparkCustomers.cartesian(orders(), "x").withProducts("sku");

    assertThat(solver.evaluate(arrays(), SITES).plan().totalCost()).isEqualTo(expected);
    assertThat(solver.evaluate(table.withIds("id").withPartitions(2), SITES).plan().totalCost())
        .isEqualTo(expected);
    assertThatThrownBy(() -> solver.evaluate(table, SITES)).hasMessageContaining("withIds");
    assertThatThrownBy(() -> solver.evaluate(SparkCustomers.cartesian(orders(), "x"), SITES))
        .hasMessageContaining("Give SparkCustomers.withProducts");
  }

  @Test
  void withFreeSitesTheSuppliersLimitsAreDroppedWithAWarning() {
    Costs costs =
        Costs.defaults().withSuppliers(List.of(Place.of("P", 0).withCapacity(1).withUnitCost(5)));
    Solution solution =
        Varignon.with(Settings.defaults().withK(1).withCosts(costs))
            .solve(Customers.cartesian(new double[] {3, 3}));
    assertThat(solution.plan().totalCost()).isCloseTo(2 * 3, within(1e-6));
    assertThat(solution.warnings())
        .anyMatch(warning -> warning.contains("capacities and costs are not used"));
  }
}
