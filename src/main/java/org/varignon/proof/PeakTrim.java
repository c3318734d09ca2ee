package org.varignon.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.run.Budget;

/**
 * Lowers the multipliers around the highest peaks. The bound charges the highest peak once for
 * every site, while lowering it costs its excess about once. No gain rises anywhere, so no new peak
 * appears, as one can when the multipliers are optimised again.
 *
 * @param height no peak is much above this now
 */
record PeakTrim(Multipliers trimmed, double height) {
  /** The heights that are tried halve their range this often. */
  private static final int BISECTIONS = 12;

  /** The cells that gain at a peak, and their demand. */
  private record Basin(double gain, int[] cells, double demand) {}

  /**
   * Trims to the height, from {@code lowest} up, that serves the bound for this many sites best.
   *
   * @param peaks highest first
   */
  static PeakTrim of(
      Multipliers from, int sites, List<Peaks.Peak> peaks, double lowest, Budget budget) {
    ReachIndex index = from.index();
    List<Basin> basins =
        peaks.parallelStream()
            .filter(peak -> peak.value() > lowest && !budget.isLate())
            .map(peak -> basin(from, peak, index))
            .toList();
    double low = lowest;
    double high = basins.isEmpty() ? lowest : basins.get(0).gain;
    for (int step = 0; step < BISECTIONS && !budget.isLateAfter(index.size()); step++) {
      double middle = (low + high) / 2;
      double nudge = 1e-3 * (high - low);
      double saved =
          from.cells().weightedSum(drops(basins, middle, index.size()))
              - from.cells().weightedSum(drops(basins, middle + nudge, index.size()));
      low = saved < sites * nudge ? low : middle;
      high = saved < sites * nudge ? middle : high;
    }
    double[] values = drops(basins, high, index.size());
    Arrays.setAll(values, cell -> Math.max(0, from.values()[cell] - values[cell]));
    return new PeakTrim(from.with(values, from.cuts()), high);
  }

  private static Basin basin(Multipliers from, Peaks.Peak peak, ReachIndex index) {
    Spot spot = peak.spot();
    DualCells dual = from.cells();
    int[] near = from.cellsAt(spot, index);
    double surcharge = dual.surcharge(spot);
    IntStream.Builder gaining = IntStream.builder();
    for (int scenario = 0; scenario < dual.scenarios().count(); scenario++) {
      int[] own = dual.scenarios().among(near, scenario);
      CutCharges charges = from.cutsAt(spot, scenario);
      double price = from.price(scenario, own, spot, 0, charges);
      Arrays.stream(own)
          .filter(cell -> from.margin(cell, spot, 0, charges, price) > surcharge)
          .forEach(gaining);
    }
    int[] cells = gaining.build().toArray();
    double demand = Arrays.stream(cells).mapToDouble(cell -> dual.weights()[cell]).sum();
    return new Basin(peak.value(), cells, demand + Double.MIN_NORMAL);
  }

  /** By how much each multiplier must fall for no peak to be above a height. */
  private static double[] drops(List<Basin> basins, double height, int cells) {
    double[] drops = new double[cells];
    for (int b = 0; b < basins.size() && basins.get(b).gain > height; b++) {
      double drop = (basins.get(b).gain - height) / basins.get(b).demand;
      for (int cell : basins.get(b).cells) {
        drops[cell] = drop > drops[cell] ? drop : drops[cell];
      }
    }
    return drops;
  }
}
