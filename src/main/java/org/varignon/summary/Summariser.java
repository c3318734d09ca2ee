package org.varignon.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;

/**
 * Builds the summary. A small input is listed. For a large one a grid is laid out on a sample and
 * filled in one pass; only where the sample misled does another pass zoom in or measure again.
 */
public final class Summariser {
  /** Up to this many customers are their own summary. */
  private static final int SMALL = 100_000;

  private static final int MAX_ROUNDS = 40;

  /** A sample leaves some bins a few times too large, which costs less than a pass would. */
  private static final int TOO_LARGE = 4;

  /** The share of the cells that may go to bins which are only known by their boxes. */
  private static final double BLURRED_SHARE = 0.001;

  private final Blocks blocks;
  private final Totals totals;
  private final int target;
  private final boolean sphere;
  private final BinGrid.Builder grid = new BinGrid.Builder();
  private List<MeasuredBin> bins = new ArrayList<>();

  private Summariser(Blocks blocks, Totals totals, int target, boolean sphere) {
    this.totals = totals;
    this.blocks = blocks;
    this.target = target;
    this.sphere = sphere;
  }

  /**
   * How many cells suit {@code k} sites: the bound loses about one over the cells for each site.
   */
  public static int cellsFor(int k, double effort) {
    double normal = Math.min(240.0 * k, 100_000 + 36.0 * k);
    return (int)
        (Math.max(16_000 * Math.min(1, effort), normal) * Math.cbrt(effort * Math.max(1, effort)));
  }

  /** The most cells that a summary of about this many has. */
  public static int mostCells(int cells) {
    return cells + cells / 2;
  }

  /**
   * The size of the sample that the {@link Totals} should have, for a summary of this many cells.
   */
  public static int sampleFor(int cells) {
    return 4 * cells;
  }

  /**
   * The summary of about {@code cells} cells; exact if there are few customers or places.
   *
   * @param sphere whether the customers are unit vectors
   */
  public static Summary of(Blocks blocks, Totals totals, int cells, boolean sphere) {
    Summary summary =
        totals.customers() <= mostListed(cells, totals.low().length)
            ? Places.of(blocks, totals.low().length, totals.hasLoads())
            : gridded(blocks, totals, cells, sphere);
    if (LoadClasses.suit(totals) && totals.customers() > mostCells(cells)) {
      summary.setClasses(
          LoadClasses.of(
              blocks, totals, 1 / summary.bulk().demandPerLoad(), mostCells(cells), sphere));
    }
    return summary;
  }

  /** The most customers that are listed one by one. Above two dimensions, fewer are. */
  static long mostListed(int cells, int dimension) {
    return Math.max(cells, SMALL * 2L / Math.max(2, dimension));
  }

  /** The summary by the grid, however few the customers. */
  public static Summary gridded(Blocks blocks, Totals totals, int cells, boolean sphere) {
    Summariser summariser = new Summariser(blocks, totals, cells, sphere);
    List<BinFrame> frames = new GridSketch(summariser.grid, totals, sphere).lay(cells);
    for (int round = 1; !frames.isEmpty(); round++) {
      summariser.measure(frames);
      frames = round < MAX_ROUNDS ? summariser.reopen() : List.of();
    }
    Summary summary = new Summary(totals.low().length, summariser.bins.size(), totals.hasLoads());
    for (int cell = 0; cell < summary.size(); cell++) {
      MeasuredBin bin = summariser.bins.get(cell);
      bin.describe(summary, cell);
      summary.setLoad(
          cell, bin.sums()[bin.sums().length - 1] * totals.loadQuantum(), totals.leastLoadRatio());
    }
    return new Coarsening(summary).to(mostCells(cells));
  }

  private void measure(List<BinFrame> frames) {
    Moments moments = Moments.of(grid, frames, totals.hasLoads() ? 1 / totals.loadQuantum() : 0);
    Moments.Sums sums = blocks.run(moments);
    for (int slot = 0; slot < frames.size(); slot++) {
      moments.bin(sums, slot, frames.get(slot)).ifPresent(bins::add);
    }
  }

  /** Takes out the bins that need another pass, and returns their frames; none if too few do. */
  private List<BinFrame> reopen() {
    double[] allotted = CellBudget.allot(bins.stream().map(MeasuredBin::bin).toList(), target);
    double blurred =
        IntStream.range(0, allotted.length)
            .filter(b -> bins.get(b).isBlurred())
            .mapToDouble(b -> allotted[b])
            .sum();
    double largest = Arrays.stream(allotted).max().orElseThrow();
    if (!CellBudget.isWorthAPass(allotted, target, TOO_LARGE)
        && largest < TOO_LARGE * TOO_LARGE * TOO_LARGE
        && blurred <= BLURRED_SHARE * target
        && bins.stream().noneMatch(MeasuredBin::lacksWeight)) {
      return List.of();
    }
    List<MeasuredBin> kept = new ArrayList<>();
    List<BinFrame> frames = new ArrayList<>();
    for (int b = 0; b < allotted.length; b++) {
      MeasuredBin bin = bins.get(b);
      if (allotted[b] >= 2) {
        frames.addAll(
            BinFrame.of(bin.bin()).subdivide(grid, CellBudget.parts(allotted[b], target), sphere));
      } else if (bin.isBlurred() || bin.lacksWeight()) {
        frames.add(BinFrame.of(bin.bin()));
      } else {
        kept.add(bin);
      }
    }
    bins = kept;
    return frames;
  }
}
