package org.varignon.proof;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Task;
import org.varignon.run.Budget;

/**
 * Searches the regions of all pools for their largest gains, as tasks.
 *
 * <p>{@link PeakSearch} describes the limits.
 */
record Pricing(Multipliers multipliers, double tolerance, int splits, Budget deadline)
    implements Serializable {
  /** On fewer cells, the driver's threads finish before a Spark job would begin. */
  static final int CLUSTER_CELLS = 10_000;

  private static final int CELLS_PER_TASK = 4000;
  private static final int LEAST_TASKS = 4;
  private static final int MOST_TASKS = 64;

  /** A part of a pool's region, in which only gains above a threshold matter. */
  private record Part(int pool, PricingRegion region, double threshold) implements Serializable {}

  /** What was found in each region above its threshold. The machine has no bearing on it. */
  List<Peaks> explore(Blocks blocks, List<PricingRegion> regions, double[] thresholds) {
    int cells = multipliers.cells().size();
    int tasks = Math.max(LEAST_TASKS, Math.min(MOST_TASKS, cells / CELLS_PER_TASK));
    ReachIndex index = new ReachIndex(multipliers.cells(), multipliers.radii());
    ArrayList<Part> parts = new ArrayList<>();
    for (int pool = 0; pool < regions.size(); pool++) {
      for (PricingRegion part :
          regions.get(pool).split(search(index, regions.get(pool), thresholds[pool]), tasks)) {
        parts.add(new Part(pool, part, thresholds[pool]));
      }
    }
    int count = Math.min(tasks, parts.size());
    Task<Peaks[]> task = number -> exploreEvery(parts, number, count, index);
    List<Peaks[]> results =
        cells < CLUSTER_CELLS
            ? IntStream.range(0, count).parallel().mapToObj(task::run).toList()
            : blocks.map(count, task);
    List<List<Peaks>> found =
        regions.stream().<List<Peaks>>map(region -> new ArrayList<>()).toList();
    for (int p = 0; p < parts.size(); p++) {
      found.get(parts.get(p).pool).add(results.get(p % count)[p / count]);
    }
    return found.stream().map(Peaks::union).toList();
  }

  /** The largest gain at the places of each pool. */
  double[] tops(List<ColumnPool> pools) {
    ReachIndex index = new ReachIndex(multipliers.cells(), multipliers.radii());
    return pools.stream()
        .mapToDouble(
            pool ->
                pool.places().parallelStream()
                    .mapToDouble(place -> search(index, pool.region(), 0).at(place).upper())
                    .max()
                    .orElse(0))
        .toArray();
  }

  private Peaks[] exploreEvery(List<Part> parts, int first, int step, ReachIndex index) {
    return IntStream.iterate(first, p -> p < parts.size(), p -> p + step)
        .mapToObj(parts::get)
        .map(part -> part.region.explore(search(index, part.region, part.threshold)))
        .toArray(Peaks[]::new);
  }

  private PeakSearch search(ReachIndex index, PricingRegion region, double threshold) {
    return new PeakSearch(
        multipliers.cells(),
        multipliers.radii(),
        index,
        region.terms(),
        threshold,
        tolerance,
        splits,
        deadline);
  }
}
