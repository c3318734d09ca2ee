package org.varignon.proof;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.problem.SiteDomain;

/**
 * The columns of the restricted master problem for a group of sites: the places that stand in for
 * all of the group's while the multipliers are improved. The first are the plan's own sites.
 *
 * @param exclusive whether it matters that each place holds one site, as it does for candidates
 *     that can be full, or differ in cost
 * @param price what a site must gain to open; NaN if their number is given
 */
record ColumnPool(SiteGroup group, List<Spot> places, boolean exclusive, double price) {
  /**
   * A site's share is spread over about e to this power places, which all gain that many
   * temperatures less than one that has a whole site.
   */
  private static final double ENTROPY = 1.5;

  /** A pool that opens just the group's number of sites. */
  ColumnPool(SiteGroup group, List<Spot> places, boolean exclusive) {
    this(group, places, exclusive, Double.NaN);
  }

  /** The same places, which open any number of sites at a price each. */
  ColumnPool at(double other) {
    return new ColumnPool(group, places, exclusive, other);
  }

  /** The least gain at which the pool's sites stand, and what they all gain. */
  record Top(double least, double total) {}

  int sites() {
    return group.sites();
  }

  /** Adds some places. No listed place comes in twice. */
  void add(List<Spot> spots) {
    Set<Integer> held = places.stream().map(Spot::place).collect(Collectors.toSet());
    spots.stream()
        .filter(spot -> SiteDomain.isUnlisted(spot.place()) || held.add(spot.place()))
        .forEach(places::add);
  }

  /** Adds the first of some peaks, which come highest first. */
  void addPeaks(List<Peaks.Peak> highest, int most) {
    add(highest.stream().limit(most).map(Peaks.Peak::spot).toList());
  }

  /**
   * Keeps at most some of the best places, down to a depth below the top, and returns the top. The
   * plan's own sites stay, so that every cell keeps a place in reach.
   */
  Top prune(List<PoolColumn> columns, double depth, int most) {
    double[] gains = columns.stream().mapToDouble(column -> column.gain).sorted().toArray();
    int taken = exclusive ? sites() : 1;
    double top = gains[gains.length - taken];
    double least = Math.max(top - depth, gains[Math.max(0, gains.length - most)]);
    places.clear();
    IntStream.range(0, gains.length)
        .filter(j -> j < sites() || columns.get(j).gain >= least)
        .forEach(j -> places.add(columns.get(j).spot()));
    return new Top(
        top, Arrays.stream(gains, gains.length - taken, gains.length).sum() * sites() / taken);
  }

  /**
   * Shares the sites among the columns by a softmax of their gains, and returns the smoothed gain
   * of them all. Where a place holds one site, each share is a logistic function of the gain.
   */
  double share(List<PoolColumn> columns, double temperature) {
    if (!Double.isNaN(price)) {
      return shareAtPrice(columns, temperature);
    }
    DoubleSummaryStatistics range =
        columns.stream().mapToDouble(column -> column.gain).summaryStatistics();
    double total = 0;
    if (!exclusive) {
      double top = Math.max(0, range.getMax());
      for (PoolColumn column : columns) {
        column.share = Math.exp(Math.max(-100, (column.gain - top) / temperature));
        total += column.share;
      }
      for (PoolColumn column : columns) {
        column.share *= sites() / total;
      }
      return sites() * (top + temperature * Math.log(total));
    }
    // Bisect for the gain at which a place gets half a site.
    double low = range.getMin() - 30 * temperature;
    double high = range.getMax() + 30 * temperature;
    for (int step = 0; step < 50; step++) {
      double middle = (low + high) / 2;
      total = 0;
      for (PoolColumn column : columns) {
        column.share = 1 / (1 + Math.exp((middle - column.gain) / temperature));
        total += column.share;
      }
      low = total > sites() ? middle : low;
      high = total > sites() ? high : middle;
    }
    double value = sites() * low;
    for (PoolColumn column : columns) {
      double above = column.gain - low;
      value +=
          Math.max(0, above) + temperature * Math.log1p(Math.exp(-Math.abs(above) / temperature));
    }
    return value;
  }

  /**
   * A share grows exponentially up to one site. Beyond that it grows in a line, so that a long step
   * overflows nothing.
   */
  private double shareAtPrice(List<PoolColumn> columns, double temperature) {
    double value = 0;
    for (PoolColumn column : columns) {
      double above = (column.gain - price) / temperature - ENTROPY;
      double rising = Math.exp(Math.max(-100, Math.min(0, above)));
      double beyond = Math.max(0, above);
      column.share = exclusive ? rising : rising + beyond;
      value += rising + beyond + (exclusive ? 0 : beyond * beyond / 2);
    }
    return sites() * price + temperature * value;
  }
}
