package org.varignon.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;

/** Builds the summary: by a few passes over a grid that zooms in, or by listing a small input. */
public final class Summariser {
  /** Up to this many customers are their own summary. */
  private static final int SMALL = 100_000;

  private static final int MAX_ROUNDS = 40;

  private final Blocks blocks;
  private final int dimension;
  private final int target;
  private final BinGrid.Builder grid = new BinGrid.Builder();
  private List<Bin> bins;

  private Summariser(Blocks blocks, Totals totals, int target) {
    this.blocks = blocks;
    this.target = target;
    dimension = totals.low().length;

    double maxWeight = totals.maxWeight();
    bins =
        List.of(
            new Bin(
                0,
                totals.customers(),
                maxWeight * totals.customers(),
                maxWeight,
                totals.low(),
                totals.high()));
  }

  /**
   * How many cells suit {@code k} sites: the bound loses about one over the cells for each site.
   */
  public static int cellsFor(int k, double effort) {
    double normal = Math.min(240.0 * k, 100_000 + 16.0 * k);
    return (int) (Math.max(16_000 * Math.min(1, effort), normal) * Math.cbrt(effort));
  }

  /** The summary of about {@code cells} cells; exact if there are few customers or places. */
  public static Summary of(Blocks blocks, Totals totals, int cells) {
    if (totals.customers() <= mostListed(cells, totals.low().length)) {
      return Places.of(blocks, totals.low().length);
    }
    return gridded(blocks, totals, cells);
  }

  /** The most customers that are listed one by one. Above two dimensions, fewer are. */
  static long mostListed(int cells, int dimension) {
    return Math.max(cells, SMALL * 2L / Math.max(2, dimension));
  }

  /** The summary by the grid, however few the customers. */
  public static Summary gridded(Blocks blocks, Totals totals, int cells) {
    Summariser summariser = new Summariser(blocks, totals, cells);
    int round = 0;
    while (round < MAX_ROUNDS && summariser.zoom()) {
      round++;
    }
    return new Coarsening(summariser.measure()).to(cells + cells / 2);
  }

  /** Subdivides the bins that deserve several cells. Returns false when too few do. */
  private boolean zoom() {
    double[] allotted = allot(bins, target);
    if (!isWorthAPass(allotted, target)) {
      return false;
    }
    List<Bin> kept = new ArrayList<>();

    DoubleStream.Builder scales = DoubleStream.builder();
    int first = grid.bins();
    for (int b = 0; b < bins.size(); b++) {
      Bin bin = bins.get(b);
      grid.label(bin.index(), BinGrid.SKIPPED);
      if (allotted[b] < 2) {
        kept.add(bin);
        continue;
      }
      int from = grid.bins();
      // No bin takes all its cells at once: its customers may turn out to sit in one corner.
      grid.subdivide(
          bin.index(),
          bin.low(),
          bin.high(),
          (int) Math.min(allotted[b], Math.max(2, target / 8.0)));
      for (int index = from; index < grid.bins(); index++) {
        grid.label(index, index - first);
        scales.add(bin.scale());
      }
    }
    BinCountPass counting = new BinCountPass(grid.build(), dimension, scales.build().toArray());
    BinCountPass.Counts counts = blocks.run(counting);
    for (int index = first; index < grid.bins(); index++) {
      grid.label(index, BinGrid.SKIPPED);
      counting.bin(counts, index - first, index).ifPresent(kept::add);
    }
    bins = kept;
    return true;
  }

  /** Whether the bins that deserve several cells are worth another pass over the customers. */
  static boolean isWorthAPass(double[] allotted, int target) {
    double wanted = Arrays.stream(allotted).filter(count -> count >= 2).sum();
    return wanted > 0 && (wanted >= 0.1 * target || allotted.length < target / 2);
  }

  /**
   * Shares the cells among the bins in proportion to {@link Bin#cellShare}, by bisection on the
   * logarithm of the factor. No bin gets more than it has customers.
   */
  static double[] allot(List<Bin> bins, int target) {
    double[] shares = bins.stream().mapToDouble(Bin::cellShare).toArray();
    double[] most =
        bins.stream().mapToDouble(bin -> bin.size() == 0 ? 0 : bin.customers()).toArray();
    long single = Arrays.stream(most).filter(count -> count == 0).count();
    double budget = Math.max(target / 2.0, (double) target - single);
    double low = -700;
    double high = 700;
    double[] allotted = new double[shares.length];
    for (int step = 0; step < 24; step++) {
      double factor = Math.exp((low + high) / 2);
      double sum = 0;
      for (int b = 0; b < allotted.length; b++) {
        allotted[b] = Math.min(most[b], shares[b] * factor);
        sum += allotted[b];
      }
      if (sum > budget) {
        high = (low + high) / 2;
      } else {
        low = (low + high) / 2;
      }
    }
    return bins.size() > 4 * target ? new double[shares.length] : allotted;
  }

  private Summary measure() {
    DoubleStream.Builder frames = DoubleStream.builder();
    for (int cell = 0; cell < bins.size(); cell++) {
      Bin bin = bins.get(cell);
      grid.label(bin.index(), cell);
      frames.add(bin.scale()).add(bin.size() == 0 ? 0 : 1 / bin.size());
      Arrays.stream(bin.low()).forEach(frames);
    }
    Moments moments = new Moments(grid.build(), dimension, frames.build().toArray());
    long[] sums = blocks.run(moments);
    Summary summary = new Summary(dimension, bins.size());
    for (int cell = 0; cell < bins.size(); cell++) {
      moments.describe(sums, cell, bins.get(cell), summary);
    }
    return summary;
  }
}
