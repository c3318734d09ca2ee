package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Pass;
import org.varignon.kernel.Retention;
import org.varignon.network.Stops;
import org.varignon.numeric.DoubleArrays;
import org.varignon.summary.Summary;

/**
 * Groups customers by the nearest of some cells, by their {@linkplain Retention segment} and by
 * their product. Sums are whole numbers, so they are the same in any order of rows.
 *
 * @param nearest sends a customer to its cell; null where the cells are stops, and each customer
 *     has its own
 * @param quantum the unit of the sums of weights
 * @param loadQuantum that of the loads
 * @param blurQuantum that of weight times distance
 * @param bySegment whether segments count
 */
record SegmentedCells(
    @Nullable Assignment nearest,
    double quantum,
    double loadQuantum,
    double blurQuantum,
    boolean bySegment,
    int products)
    implements Pass<SegmentedCells.Sums> {
  private static final int WEIGHT = 0;
  private static final int LOAD = 1;
  private static final int BLUR = 2;

  /** The bits of a part's least load for a unit of weight. */
  private static final int RATIO = 3;

  /** The counts of each part, by its cell or stop and then its segment and product. */
  record Sums(Map<Long, long[]> parts) implements Serializable {}

  /** The groups of a problem's customers at the places of some cells. */
  static CustomerGroups of(Problem problem, Summary cells, double longest) {
    CostModel model = problem.model();
    boolean atStops = !model.metric().hasGradient();
    double[] places = cells.isExact() ? cells.centroids() : cells.places(model.metric());
    double demand = Arrays.stream(cells.weights()).sum();
    SegmentedCells pass =
        new SegmentedCells(
            atStops ? null : Assignment.nearest(model, places),
            quantumOf(demand),
            quantumOf(Arrays.stream(cells.loads()).sum()),
            quantumOf(demand * longest),
            problem.today().retains(),
            problem.suppliers().productCount());
    NavigableMap<Long, long[]> parts = new TreeMap<>(problem.blocks().run(pass).parts);
    int[] stops = atStops ? Stops.of(places, model.dimension()) : new int[0];
    int[] sources =
        parts.keySet().stream()
            .mapToInt(key -> (int) (key >> Integer.SIZE))
            .map(cell -> atStops ? Arrays.binarySearch(stops, cell) : cell)
            .toArray();
    List<long[]> counts = List.copyOf(parts.values());
    double[] weights = counts.stream().mapToDouble(part -> pass.quantum * part[WEIGHT]).toArray();
    double[] loads = counts.stream().mapToDouble(part -> pass.loadQuantum * part[LOAD]).toArray();
    return new CustomerGroups(
        model.pick(places, sources),
        weights,
        loads,
        DoubleArrays.tabulate(
            loads.length,
            at ->
                CustomerGroups.provenLoad(
                    loads[at],
                    weights[at] == 0
                        ? 0
                        : weights[at] * Double.longBitsToDouble(counts.get(at)[RATIO]))),
        new double[loads.length],
        parts.keySet().stream()
            .mapToInt(key -> key.intValue() / pass.products + Retention.NEW)
            .toArray(),
        parts.keySet().stream().mapToInt(key -> key.intValue() % pass.products).toArray(),
        new long[0],
        cells.isExact()
            ? 0
            : pass.blurQuantum * counts.stream().mapToLong(part -> part[BLUR]).sum() * (1 + 1e-9));
  }

  private static double quantumOf(double total) {
    return Math.max(Double.MIN_NORMAL, Math.scalb(1.0, Math.getExponent(total) - 60));
  }

  @Override
  public Sums empty() {
    return new Sums(new HashMap<>());
  }

  @Override
  public void add(Block block, Sums sums) {
    Assignment rule = nearest;
    if (rule == null) {
      for (int i = 0; i < block.size(); i++) {
        add(
            Stops.of(block.columns()[block.dimension() - 1][i]),
            label(block.segment(i), block.kind(i)),
            block.weights()[i],
            block.load(i),
            0,
            sums);
      }
      return;
    }
    rule.forEachLeaf(
        block,
        leaf -> {
          for (int i = 0; i < leaf.size(); i++) {
            add(
                leaf.site(i),
                label(leaf.segment(i), leaf.kind(i)),
                leaf.weight(i),
                leaf.load(i),
                rule.model().metric().distance(leaf.reducedDistance(i)),
                sums);
          }
        });
  }

  private int label(int segment, int kind) {
    return (bySegment ? segment - Retention.NEW : 0) * products + kind % products;
  }

  private void add(int cell, int label, double weight, double load, double distance, Sums sums) {
    long[] part = partOf((long) cell << Integer.SIZE | label, sums);
    part[WEIGHT] += (long) (weight / quantum);
    part[LOAD] += (long) (load / loadQuantum);
    part[BLUR] += (long) Math.ceil(weight * distance / blurQuantum);
    part[RATIO] =
        weight == 0
            ? part[RATIO]
            : Math.min(part[RATIO], Double.doubleToLongBits(load / weight + 0.0));
  }

  private static long[] partOf(long key, Sums sums) {
    return sums.parts.computeIfAbsent(key, any -> new long[] {0, 0, 0, Long.MAX_VALUE});
  }

  @Override
  public void merge(Sums earlier, Sums later) {
    later.parts.forEach(
        (key, more) -> {
          long[] part = partOf(key, earlier);
          Arrays.setAll(
              part, at -> at == RATIO ? Math.min(part[at], more[at]) : part[at] + more[at]);
        });
  }

  @Override
  public boolean isOrderFree() {
    return true;
  }
}
