package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;

/** What one look at all customers tells. All but the demand is the same in any order of rows. */
public final class Totals implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] low;
  private final double[] high;
  private final HashSample sample;
  private long customers;
  private double demand;
  private double maxWeight;
  private long checksum;
  private boolean scalarKernel;

  private Totals(int dimension, HashSample sample) {
    this.sample = sample;
    low = new double[dimension];
    high = new double[dimension];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
  }

  /** Measures customers that have this many working axes, in one pass. */
  public static Totals of(Blocks blocks, int dimension) {
    return of(blocks, dimension, 0);
  }

  /** The same pass, which also draws a sample of about this size. */
  public static Totals of(Blocks blocks, int dimension, int sampled) {
    return blocks.run(new Measure(dimension, sampled, blocks.customers()));
  }

  /** Some of the customers. */
  public HashSample sample() {
    return sample;
  }

  /** The number of customers. */
  public long customers() {
    return customers;
  }

  /** The sum of their weights. */
  public double demand() {
    return demand;
  }

  /** The largest weight. */
  public double maxWeight() {
    return maxWeight;
  }

  /** The low corner of their box, in working coordinates. */
  public double[] low() {
    return low.clone();
  }

  /** The high corner of their box. */
  public double[] high() {
    return high.clone();
  }

  /** A hash of every customer's place and weight, which ties a checkpoint to its input. */
  public long checksum() {
    return checksum;
  }

  /** Whether any JVM that holds customers lacks the Vector API, and so uses the scalar kernel. */
  public boolean scalarKernel() {
    return scalarKernel;
  }

  private record Measure(int dimension, int sampled, long all) implements Pass<Totals> {
    /** Short loops are compiled once, and long ones again while they run. */
    private static final int RUN = 1024;

    @Override
    public Totals empty() {
      return new Totals(dimension, new HashSample(dimension, sampled, all));
    }

    @Override
    public void add(Block block, Totals totals) {
      Totals own = empty();
      Arrays.setAll(own.low, axis -> block.low(0, axis));
      Arrays.setAll(own.high, axis -> block.high(0, axis));
      own.customers = block.size();
      own.scalarKernel = Kernels.chosen() instanceof ScalarKernel;
      for (int from = 0; from < block.size(); from += RUN) {
        add(block, from, Math.min(block.size(), from + RUN), own);
      }
      merge(totals, own);
    }

    private static void add(Block block, int from, int to, Totals totals) {
      double demand = totals.demand;
      double maxWeight = totals.maxWeight;
      long checksum = 0;
      for (int i = from; i < to; i++) {
        double weight = block.weights()[i];
        demand += weight;
        if (weight > maxWeight) {
          maxWeight = weight;
        }
        long hash = mix(block.hasFixedSites() ? block.servedBy()[i] : 0, weight);
        for (double[] column : block.columns()) {
          hash = mix(hash, column[i]);
        }
        checksum += hash;
        totals.sample.offer(hash, block, i);
      }
      totals.demand = demand;
      totals.maxWeight = maxWeight;
      totals.checksum += checksum;
    }

    private static long mix(long hash, double value) {
      long mixed =
          (hash ^ Long.rotateLeft(Double.doubleToRawLongBits(value), 17)) * 0x9E3779B97F4A7C15L;
      return mixed ^ (mixed >>> 29);
    }

    @Override
    public void merge(Totals earlier, Totals later) {
      Arrays.setAll(earlier.low, axis -> Math.min(earlier.low[axis], later.low[axis]));
      Arrays.setAll(earlier.high, axis -> Math.max(earlier.high[axis], later.high[axis]));
      earlier.customers += later.customers;
      earlier.demand += later.demand;
      earlier.maxWeight = Math.max(earlier.maxWeight, later.maxWeight);
      earlier.checksum += later.checksum;
      earlier.sample.merge(later.sample);
      earlier.scalarKernel |= later.scalarKernel;
    }
  }
}
