package org.varignon.proof;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Task;
import org.varignon.run.Budget;

/** The pricing problem of column generation: a {@link PeakSearch} for each group, run as tasks. */
record Pricing(Gain gain, Precision precision, Budget budget) implements Serializable {
  /** On fewer cells, the driver's threads finish before a Spark job would begin. */
  static final int CLUSTER_CELLS = 10_000;

  /** Where sites can be full, a cell takes about this many times as long. */
  private static final int FULL_SITES = 5;

  private static final int CELLS_PER_TASK = 4000;
  private static final int LEAST_TASKS = 4;
  private static final int MOST_TASKS = 64;

  /** Squares differ widely in their work, so each task gets several. */
  private static final int SQUARES_PER_TASK = 8;

  /**
   * How closely a peak is found: to within an amount plus a share of its height, with at most some
   * splits around it.
   *
   * @param resolution one peak is reported for each square of this size, as a share of a peak's
   *     width
   */
  record Precision(double amount, double share, int splits, double resolution)
      implements Serializable {
    /** A resolution at which hardly any square holds two peaks. */
    static final double FINE = 0.2;

    Precision(double amount, double share, int splits) {
      this(amount, share, splits, FINE);
    }

    /** The greatest gain that is as good as equal to one that was found. */
    double above(double found) {
      return found * (1 + share) + amount;
    }
  }

  /**
   * What was found for each group above its threshold. The machine has no bearing on it.
   *
   * @param cluster runs the tasks on many cells; otherwise the driver's threads do
   */
  List<Peaks> explore(List<SiteGroup> groups, double[] thresholds, Optional<Blocks> cluster) {
    ReachIndex index = gain.index();
    boolean filled = groups.stream().anyMatch(group -> Double.isFinite(group.capacity()));
    long work = (long) index.size() * (filled ? FULL_SITES : 1);
    int tasks = (int) Math.max(LEAST_TASKS, Math.min(MOST_TASKS, work / CELLS_PER_TASK));
    PeakSearch[] searches = new PeakSearch[groups.size()];
    for (int g = 0; g < searches.length; g++) {
      PeakSearch search = new PeakSearch(this, index, groups.get(g), thresholds[g]);
      boolean existing = groups.get(g).region() instanceof SiteRegion.Disc;
      searches[g] = existing ? search : search.dividedInto(SQUARES_PER_TASK * tasks);
    }
    Task<Peaks[]> task =
        number ->
            IntStream.range(0, searches.length)
                .mapToObj(g -> searches[g].explore((number + g) % tasks, tasks))
                .toArray(Peaks[]::new);
    List<Peaks[]> results =
        cluster.isPresent() && work >= CLUSTER_CELLS
            ? cluster.get().map(tasks, task)
            : IntStream.range(0, tasks).parallel().mapToObj(task::run).toList();
    return IntStream.range(0, searches.length)
        .mapToObj(g -> Peaks.union(results.stream().map(result -> result[g]).toList()))
        .toList();
  }
}
