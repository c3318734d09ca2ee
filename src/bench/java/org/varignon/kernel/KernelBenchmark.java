package org.varignon.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.model.Costs;

/** One pass over one block of uniform customers, on one core. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class KernelBenchmark {
  private static final double EXPONENT = 5.5;

  @Param("500000")
  public int customers;

  @Param({"10", "100"})
  public int k;

  @Param("plane")
  public String space;

  @Param({"scalar", "vector"})
  public String kernel;

  private Block block;
  private Kernel loops;
  private WeiszfeldPass pure;
  private SoftPass soft;

  @Setup
  public void setUp() {
    Random random = new Random(1);
    CostModel model = CostModels.of(Costs.defaults(), 2, space.equals("sphere"));
    double[][] coordinates = new double[2][];
    Arrays.setAll(coordinates, axis -> random.doubles(customers, 10, 50).toArray());
    Batch batch = new Batch(0, customers, coordinates, random.doubles(customers).toArray(), null);
    block = new BlockPacker(List.of(batch).iterator(), model.metric()).next();
    if (block.size() != customers) {
      throw new IllegalArgumentException("A block holds at most " + block.size() + " customers.");
    }
    double[] sites =
        model.embed(Stream.generate(() -> random.doubles(2, 10, 50).toArray()).limit(k).toList());
    loops = kernel.equals("vector") ? new VectorKernel() : new ScalarKernel();
    pure = WeiszfeldPass.nearest(model, sites);
    soft = new SoftPass(model, sites, EXPONENT, false, false);
  }

  @Benchmark
  public SiteSums pure() {
    SiteSums sums = pure.empty();
    pure.add(block, loops, sums);
    return sums;
  }

  @Benchmark
  public SiteSums probabilistic() {
    SiteSums sums = soft.empty();
    soft.add(block, loops, false, sums);
    return sums;
  }
}
