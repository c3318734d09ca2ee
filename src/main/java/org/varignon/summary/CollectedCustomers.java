package org.varignon.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Pass;

/**
 * Every customer of a small problem, in an order that does not depend on the rows'.
 *
 * @param points their working coordinates, one after another
 */
public record CollectedCustomers(
    double[] points, double[] weights, double[] loads, int[] segments, int[] kinds, long[] rows) {
  private record Entry(double[] values, long row) implements Serializable {}

  private record Entries(List<Entry> all) implements Serializable {}

  /**
   * Brings all customers to the driver, sorted by their coordinates and then their weights, loads,
   * segments and kinds.
   */
  public static CollectedCustomers of(Blocks blocks, int dimension) {
    List<Entry> entries = blocks.run(new Collect()).all;
    entries.sort(Comparator.comparing(Entry::values, Arrays::compare));
    return new CollectedCustomers(
        entries.stream()
            .flatMapToDouble(entry -> Arrays.stream(entry.values, 0, dimension))
            .toArray(),
        entries.stream().mapToDouble(entry -> entry.values[dimension]).toArray(),
        entries.stream().mapToDouble(entry -> entry.values[dimension + 1]).toArray(),
        entries.stream().mapToInt(entry -> (int) entry.values[dimension + 2]).toArray(),
        entries.stream().mapToInt(entry -> (int) entry.values[dimension + 3]).toArray(),
        entries.stream().mapToLong(Entry::row).toArray());
  }

  /** The number of customers. */
  public int size() {
    return weights.length;
  }

  private record Collect() implements Pass<Entries> {
    @Override
    public Entries empty() {
      return new Entries(new ArrayList<>());
    }

    @Override
    public void add(Block block, Entries entries) {
      for (int i = 0; i < block.size(); i++) {
        double[] values = new double[block.dimension() + 4];
        block.point(i, values);
        values[block.dimension()] = block.weights()[i];
        values[block.dimension() + 1] = block.load(i);
        values[block.dimension() + 2] = block.segment(i);
        values[block.dimension() + 3] = block.kind(i);
        entries.all.add(new Entry(values, block.rowKey(i)));
      }
    }

    @Override
    public void merge(Entries earlier, Entries later) {
      earlier.all.addAll(later.all);
    }
  }
}
