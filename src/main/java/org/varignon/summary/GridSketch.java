package org.varignon.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Totals;

/** Lays out the grid on a sample, so that one pass over all customers can usually fill it. */
final class GridSketch {
  private static final int MAX_ROUNDS = 12;

  /** With fewer sampled customers, a bin's empty parts may be empty by chance. */
  private static final int CONVINCING = 24;

  /** A bin's moments leave room for this many times the customers that its sample suggests. */
  private static final int ROOM = 64;

  private final BinGrid.Builder grid;
  private final Totals totals;
  private final boolean sphere;
  private final LocalBlocks sample;
  private final List<BinFrame> finished = new ArrayList<>();

  /** A bin that has sampled customers. */
  private record Sampled(BinFrame frame, Bin bin) {}

  GridSketch(BinGrid.Builder grid, Totals totals, boolean sphere) {
    this.grid = grid;
    this.totals = totals;
    this.sphere = sphere;
    sample = totals.sample().asBlocks();
  }

  /** Subdivides the grid into about {@code target} bins, and returns them all. */
  List<BinFrame> lay(int target) {
    double scale = Bin.scale(totals.customers(), totals.maxWeight());
    List<Sampled> occupied =
        count(List.of(new BinFrame(0, totals.low(), totals.high(), scale, scale)));
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] allotted = CellBudget.allot(occupied.stream().map(Sampled::bin).toList(), target);
      if (!CellBudget.isWorthAPass(allotted, target, 2)) {
        break;
      }
      List<Sampled> kept = new ArrayList<>();
      List<BinFrame> parts = new ArrayList<>();
      for (int b = 0; b < allotted.length; b++) {
        Sampled sampled = occupied.get(b);
        if (allotted[b] < 2) {
          kept.add(sampled);
        } else {
          BinFrame box =
              new BinFrame(
                  sampled.frame.index(), sampled.bin.low(), sampled.bin.high(), scale, scale);
          parts.addAll(box.subdivide(grid, CellBudget.parts(allotted[b], target), sphere));
        }
      }
      kept.addAll(count(parts));
      occupied = kept;
    }
    occupied.forEach(sampled -> finished.add(sampled.frame));
    return finished;
  }

  /** The frames that hold sampled customers. The others are finished. */
  private List<Sampled> count(List<BinFrame> frames) {
    BinCountPass counting = BinCountPass.of(grid, frames);
    BinCountPass.Counts counts = sample.run(counting);
    List<Sampled> occupied = new ArrayList<>();
    for (int slot = 0; slot < frames.size(); slot++) {
      BinFrame frame = frames.get(slot);
      Optional<Bin> bin = counting.bin(counts, slot, frame.index());
      double expected = (1 + bin.map(Bin::customers).orElse(0L)) / totals.sample().share();
      double fineScale =
          Bin.scale(
              (long) Math.min((double) totals.customers(), ROOM * expected), totals.maxWeight());
      BinFrame sized =
          new BinFrame(frame.index(), frame.low(), frame.high(), frame.scale(), fineScale);
      if (bin.isPresent()) {
        occupied.add(new Sampled(sized, widened(bin.get(), frame)));
      } else {
        finished.add(sized);
      }
    }
    return occupied;
  }

  /**
   * A sampled bin with the box that all its customers probably have: its frame's, but for sides
   * that the sample clearly does not fill.
   */
  private static Bin widened(Bin bin, BinFrame frame) {
    double[] low = frame.low().clone();
    double[] high = frame.high().clone();
    for (int axis = 0; axis < low.length && bin.customers() >= CONVINCING; axis++) {
      double side = bin.high()[axis] - bin.low()[axis];
      if (4 * side < high[axis] - low[axis]) {
        low[axis] = Math.max(low[axis], bin.low()[axis] - side / 2);
        high[axis] = Math.min(high[axis], bin.high()[axis] + side / 2);
      }
    }
    // A sample understates the places in a bin, which cap its cells, so the cap is doubled.
    return new Bin(bin.index(), 2 * bin.customers(), bin.weight(), bin.maxWeight(), low, high);
  }
}
