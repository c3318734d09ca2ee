package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.numeric.DoubleArrays;

/**
 * What one look at all customers tells. All but the demand and the load are the same in any order
 * of rows.
 */
public final class Totals implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] low;
  private final double[] high;
  private final HashSample sample;
  private long customers;
  private double demand;
  private double maxWeight;
  private boolean hasLoads;
  private boolean hasSegments;
  private double load;
  private double maxLoad;
  private double leastLoadRatio = Double.POSITIVE_INFINITY;
  private double mostLoadRatio;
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

  /** Whether customers have loads besides their weights. */
  public boolean hasLoads() {
    return hasLoads;
  }

  /** Whether it is known which site serves each today. */
  public boolean hasSegments() {
    return hasSegments;
  }

  /** The sum of their loads. */
  public double load() {
    return hasLoads ? load : demand;
  }

  /** The largest load. */
  public double maxLoad() {
    return hasLoads ? maxLoad : maxWeight;
  }

  /** The least load for a unit of weight. */
  public double leastLoadRatio() {
    return hasLoads ? leastLoadRatio : 1;
  }

  /** The greatest load for a unit of weight; infinite if some load has no weight. */
  public double mostLoadRatio() {
    return hasLoads ? mostLoadRatio : 1;
  }

  /** A power of two in which the sum of any loads is a whole number that fits a long. */
  public double loadQuantum() {
    return quantum(maxLoad());
  }

  /** The same for the weights. */
  public double weightQuantum() {
    return quantum(maxWeight);
  }

  private double quantum(double largest) {
    return Math.max(Double.MIN_NORMAL, Math.scalb(1.0, Math.getExponent(largest * customers) - 61));
  }

  /** The low corner of their box, in working coordinates. */
  public double[] low() {
    return low.clone();
  }

  /** The high corner of their box. */
  public double[] high() {
    return high.clone();
  }

  /**
   * A hash of every customer's place, weight, load, kind and scenario, which ties a checkpoint to
   * its input.
   */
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
      own.hasLoads = block.hasLoads();
      own.hasSegments = block.hasSegments();
      for (int i = 0; i < block.loads().length; i++) {
        own.load += block.loads()[i];
        own.maxLoad = Math.max(own.maxLoad, block.loads()[i]);
        double ratio = block.loads()[i] / block.weights()[i];
        own.leastLoadRatio = ratio < own.leastLoadRatio ? ratio : own.leastLoadRatio;
        own.mostLoadRatio = ratio > own.mostLoadRatio ? ratio : own.mostLoadRatio;
      }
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
        long hash = mix(block.hasSegments() ? block.segments()[i] : 0, weight);
        for (double[] column : block.columns()) {
          hash = mix(hash, column[i]);
        }
        checksum +=
            (block.hasLoads() ? mix(hash, block.loads()[i]) : hash) * (2L * block.kind(i) + 1);
        totals.sample.offer(hash, block, i);
      }
      totals.demand = demand;
      totals.maxWeight = maxWeight;
      totals.checksum += checksum * (2L * block.scenario().hashCode() + 1);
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
      earlier.hasLoads |= later.hasLoads;
      earlier.hasSegments |= later.hasSegments;
      earlier.load += later.load;
      earlier.maxLoad = Math.max(earlier.maxLoad, later.maxLoad);
      earlier.leastLoadRatio = Math.min(earlier.leastLoadRatio, later.leastLoadRatio);
      earlier.mostLoadRatio = Math.max(earlier.mostLoadRatio, later.mostLoadRatio);
      earlier.checksum += later.checksum;
      earlier.sample.merge(later.sample);
      earlier.scalarKernel |= later.scalarKernel;
    }
  }

  /** The largest working coordinate of any customer. */
  public double extent() {
    return Arrays.stream(DoubleArrays.concat(low(), high())).map(Math::abs).max().orElseThrow();
  }

  /** A distance with the most that rounding can add to it, given the length of a working unit. */
  public double withRounding(double distance, double scale) {
    return distance + 4 * (Math.ulp(distance) + scale * Math.ulp(extent()));
  }
}
