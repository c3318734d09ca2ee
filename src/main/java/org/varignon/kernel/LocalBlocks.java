package org.varignon.kernel;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.Euclidean;
import org.varignon.cost.Metric;

/** Customers in this JVM's memory. */
public final class LocalBlocks implements Blocks {
  /** The customers in a block, where few must be shared among the cores. */
  public static final int SMALL_BLOCK = 1 << 17;

  private final List<Block> blocks;

  /** Holds blocks that are already packed. */
  public LocalBlocks(List<Block> blocks) {
    this.blocks = List.copyOf(blocks);
  }

  /** Packs the batches, in blocks small enough to share among this machine's cores. */
  public static LocalBlocks pack(Iterator<Batch> batches, Metric metric) {
    List<Block> blocks = new ArrayList<>();
    new BlockPacker(batches, metric, SMALL_BLOCK).forEachRemaining(blocks::add);
    return new LocalBlocks(blocks);
  }

  /** Packs points that are already in working coordinates. Their row keys are their numbers. */
  public static LocalBlocks of(double[] points, double[] weights, int dimension) {
    double[][] columns = new double[dimension][weights.length];
    for (int at = 0; at < points.length; at++) {
      columns[at % dimension][at / dimension] = points[at];
    }
    Batch batch = new Batch(0, weights.length, columns, weights, null);
    return pack(List.of(batch).iterator(), new Euclidean(dimension, 1));
  }

  /** The blocks, for work that is tied to this JVM anyway. */
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public long customers() {
    return blocks.stream().mapToLong(Block::size).sum();
  }

  @Override
  public <R extends Serializable> R run(Pass<R> pass) {
    if (blocks.size() <= 1) {
      return over(blocks, pass);
    }
    // A fixed number of groups keeps the order of sums, and so the plan, the same on any machine.
    int count = blocks.size();
    int groups = Math.min(count, 32);
    List<R> parts =
        map(groups, g -> over(blocks.subList(g * count / groups, (g + 1) * count / groups), pass));
    R result = parts.get(0);
    parts.subList(1, groups).forEach(part -> pass.merge(result, part));
    return result;
  }

  private static <R extends Serializable> R over(List<Block> some, Pass<R> pass) {
    R result = pass.empty();
    for (Block block : some) {
      pass.add(block, result);
    }
    return result;
  }

  @Override
  public <T extends Serializable> List<T> map(int count, Task<T> task) {
    return IntStream.range(0, count).parallel().mapToObj(task::run).toList();
  }
}
