package org.varignon.proof;

import java.util.Arrays;
import java.util.List;

/**
 * Lowers the radii around the highest peaks. The bound charges the highest peak once for every
 * site, while lowering it costs its excess about once. No gain rises anywhere, so no new peak
 * appears, as one can when the radii are optimised again.
 */
final class PeakTrim {
  private final Multipliers multipliers;
  private final int sites;
  private final List<Disc> discs;

  /** The cells that gain at a peak, and their demand. */
  private record Disc(double gain, int[] cells, double demand) {}

  /** Prepares to trim the peaks of a pool with this many sites. They come highest first. */
  PeakTrim(Multipliers multipliers, int sites, List<Peaks.Peak> peaks) {
    this.multipliers = multipliers;
    this.sites = sites;
    ReachIndex index = new ReachIndex(multipliers.cells(), multipliers.radii());
    discs = peaks.parallelStream().map(peak -> disc(peak, index)).toList();
  }

  private Disc disc(Peaks.Peak peak, ReachIndex index) {
    DualCells dual = multipliers.cells();
    double[] place = peak.spot().point();
    int[] cells = index.reaching(peak.spot());
    double surcharge = dual.surcharge(peak.spot());
    long inside = dual.cuts().at(place).inside();
    double price = dual.price(multipliers.radii(), cells, peak.spot(), 0, inside);
    int count = 0;
    double demand = Double.MIN_NORMAL;
    for (int cell : cells) {
      double distance = dual.distance(dual.squaredChord(cell, place));
      if (distance
              + surcharge
              + dual.toll(cell, distance, inside)
              + price * dual.costs().ratio(cell)
          < multipliers.radii()[cell]) {
        cells[count++] = cell;
        demand += dual.weights()[cell];
      }
    }
    return new Disc(peak.value(), Arrays.copyOf(cells, count), demand);
  }

  /** The height to trim to that serves the bound best, by bisection from {@code lowest} up. */
  double bestHeight(double lowest) {
    double low = lowest;
    double high = discs.isEmpty() ? lowest : Math.max(lowest, discs.get(0).gain);
    for (int step = 0; step < 12; step++) {
      double middle = (low + high) / 2;
      double nudge = 1e-3 * (high - low);
      if (charge(middle) < charge(middle + nudge)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** What the bound gives up at a height: the sites' gains, and the radii that were cut. */
  double charge(double height) {
    return sites * height + new Multipliers(multipliers.cells(), cuts(height)).weightedSum();
  }

  /** The radii with which no peak is much above this height. */
  Multipliers trimmedTo(double height) {
    double[] radii = cuts(height);
    Arrays.setAll(radii, cell -> Math.max(0, multipliers.radii()[cell] - radii[cell]));
    return new Multipliers(multipliers.cells(), radii);
  }

  private double[] cuts(double height) {
    double[] cuts = new double[multipliers.radii().length];
    for (int d = 0; d < discs.size() && discs.get(d).gain > height; d++) {
      Disc disc = discs.get(d);
      double cut = (disc.gain - height) / disc.demand;
      for (int cell : disc.cells) {
        cuts[cell] = cut > cuts[cell] ? cut : cuts[cell];
      }
    }
    return cuts;
  }
}
