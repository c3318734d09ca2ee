package org.varignon.numeric;

import java.util.Arrays;

/**
 * A knapsack problem, of which an upper bound on the value is wanted. Any price p for a unit of
 * room gives one: p times the capacity, plus what each item is worth above p times its size. The
 * best price is the rate of the first item that does not fit (Dantzig 1957).
 */
public final class Knapsack {
  /** The search among whole items gives up after this many nodes. */
  private static final int NODES = 400;

  private final double capacity;
  private final double[] values;
  private final double[] sizes;
  private int count;
  private double total;

  private double price;
  private double room;
  private double marginal;

  /** The items that whole packing may treat against their rates, by rising loss. */
  private int[] doubtful = {};

  private double[] losses = {};
  private double leastLoss;
  private long flipped;
  private int nodes;
  private boolean packed;

  /** An empty problem with room for this many items. */
  public Knapsack(double capacity, int items) {
    this.capacity = capacity;
    values = new double[items];
    sizes = new double[items];
  }

  /** Adds an item whose value is above 0. They are numbered from 0. */
  public void add(double value, double size) {
    values[count] = value;
    sizes[count++] = size;
    total += size;
  }

  /** The size of all items. */
  public double size() {
    return total;
  }

  /** The best price; 0 if all items fit. */
  public double price() {
    return priceOf(capacity);
  }

  /** The same, if the capacity were another. */
  public double priceOf(double other) {
    if (total <= other) {
      return 0;
    }
    double[] rates = new double[count];
    for (int item = 0; item < count; item++) {
      rates[item] = values[item] / sizes[item];
    }
    return criticalRate(rates, Arrays.copyOf(sizes, count), other);
  }

  /**
   * An upper bound on the value that fits.
   *
   * @param whole whether no item may be split. That is heeded if a short search settles it
   */
  public double solve(boolean whole) {
    price = price();
    room = capacity;
    double bound = price == 0 ? 0 : price * capacity;
    for (int item = 0; item < count; item++) {
      double rate = values[item] / sizes[item];
      bound += Math.max(0, values[item] - price * sizes[item]);
      room -= rate > price ? sizes[item] : 0;
      marginal += rate == price ? sizes[item] : 0;
    }
    packed = whole && price > 0 && packWhole();
    return packed ? bound - leastLoss * (1 - 1e-12) : bound;
  }

  /** How much of each item the solution holds. */
  public double[] shares() {
    double[] shares = new double[count];
    for (int item = 0; item < count; item++) {
      double rate = values[item] / sizes[item];
      shares[item] = rate > price ? 1 : rate == price && !packed ? room / marginal : 0;
    }
    for (int at = 0; packed && at < doubtful.length; at++) {
      shares[doubtful[at]] = Math.abs(shares[doubtful[at]] - (flipped >> at & 1));
    }
    return shares;
  }

  /** Finds the critical item by repeated partition, without sorting (Balas and Zemel 1980). */
  private double criticalRate(double[] rates, double[] weights, double all) {
    double left = all;
    double pivot = 0;
    for (int items = count; items > 0; ) {
      pivot = rates[items / 2];
      double above = 0;
      double level = 0;
      for (int at = 0; at < items; at++) {
        above += rates[at] > pivot ? weights[at] : 0;
        level += rates[at] == pivot ? weights[at] : 0;
      }
      if (above <= left && above + level > left) {
        break;
      }
      boolean higher = above > left;
      left -= higher ? 0 : above + level;
      int kept = 0;
      for (int at = 0; at < items; at++) {
        if (higher ? rates[at] > pivot : rates[at] < pivot) {
          rates[kept] = rates[at];
          weights[kept++] = weights[at];
        }
      }
      items = kept;
    }
    return Double.isFinite(pivot) ? pivot : 0;
  }

  /**
   * A whole packing falls short of the bound by the price of its unused room, and by the reduced
   * cost of each item that it treats against its rate. This seeks the least such loss, outwards
   * from the critical item as in Pisinger's expanding core (1995). Returns whether it finished.
   */
  private boolean packWhole() {
    leastLoss = price * Math.max(0, room);
    doubtful = new int[Math.min(count, Long.SIZE)];
    losses = new double[doubtful.length];
    int found = 0;
    for (int item = 0; item < count; item++) {
      double loss = Math.abs(values[item] - price * sizes[item]);
      if (loss < leastLoss && sizes[item] > 0) {
        if (found == doubtful.length) {
          return false;
        }
        int at = found++;
        for (; at > 0 && losses[at - 1] > loss; at--) {
          losses[at] = losses[at - 1];
          doubtful[at] = doubtful[at - 1];
        }
        losses[at] = loss;
        doubtful[at] = item;
      }
    }
    doubtful = Arrays.copyOf(doubtful, found);
    flip(0, room, 0, 0);
    return nodes <= NODES;
  }

  private void flip(int first, double left, double loss, long chosen) {
    if (left >= 0 && loss + price * left < leastLoss) {
      leastLoss = loss + price * left;
      flipped = chosen;
    }
    for (int at = first;
        at < doubtful.length && loss + losses[at] < leastLoss && nodes <= NODES;
        at++) {
      int item = doubtful[at];
      boolean inside = values[item] / sizes[item] > price;
      nodes++;
      flip(
          at + 1,
          inside ? left + sizes[item] : left - sizes[item],
          loss + losses[at],
          chosen | 1L << at);
    }
  }
}
