package org.varignon.numeric;

import java.util.Arrays;

/**
 * A knapsack problem, of which an upper bound on the value is wanted. Any price p for a unit of
 * room gives one: p times the capacity, plus what each item is worth above p times its size. The
 * best price is the rate of the first item that does not fit (Dantzig 1957).
 */
public final class Knapsack {
  /** The search among whole items gives up after it has extended this many packings. */
  private static final int MOST_STATES = 3000;

  private final double capacity;
  private final double[] values;
  private final double[] sizes;
  private int count;
  private double total;

  private double price;
  private double room;
  private double marginal;

  /** The items that whole packing may treat against their rates, by rising loss. */
  private final IntList doubtful = new IntList();

  private double leastLoss;
  private long flipped;

  private boolean packed;
  private int states;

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

  /** How many packings the search among whole items has extended. */
  public int states() {
    return states;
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
    for (int at = 0; packed && at < doubtful.size(); at++) {
      shares[doubtful.get(at)] = Math.abs(shares[doubtful.get(at)] - (flipped >> at & 1));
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
   * from the critical item as in Pisinger's expanding core (1997). Returns whether it finished.
   */
  private boolean packWhole() {
    leastLoss = price * Math.max(0, room);
    double[] losses = new double[count];
    for (int item = 0; item < count; item++) {
      losses[item] =
          sizes[item] > 0 ? Math.abs(values[item] - price * sizes[item]) : Double.POSITIVE_INFINITY;
    }
    Packings packings = new Packings(room);
    for (; ; states += packings.size) {
      int next = 0;
      for (int item = 1; item < count; item++) {
        next = losses[item] < losses[next] ? item : next;
      }
      if (losses[next] >= leastLoss) {
        return true;
      } else if (states > MOST_STATES || doubtful.size() == Long.SIZE) {
        return false;
      }
      packings =
          packings.turning(
              values[next] / sizes[next] > price ? sizes[next] : -sizes[next],
              losses[next],
              1L << doubtful.size());
      doubtful.add(next);
      losses[next] = Double.POSITIVE_INFINITY;
    }
  }

  /** Packings by falling room and rising value, so that none dominates another. */
  private final class Packings {
    private final double[] rooms;
    private final double[] losses;
    private final long[] turned;
    private int size;

    Packings(double room) {
      this(1);
      rooms[size++] = room;
    }

    private Packings(int most) {
      rooms = new double[most];
      losses = new double[most];
      turned = new long[most];
    }

    /** Merges these with the same packings in which one more item is treated against its rate. */
    Packings turning(double freed, double loss, long bit) {
      Packings merged = new Packings(2 * size);
      double least = Double.POSITIVE_INFINITY;
      for (int kept = 0, changed = 0; kept < size || changed < size; ) {
        boolean turns = kept == size || (changed < size && rooms[changed] + freed > rooms[kept]);
        int from = turns ? changed++ : kept++;
        double left = rooms[from] + (turns ? freed : 0);
        double lost = losses[from] + (turns ? loss : 0);
        long items = turned[from] | (turns ? bit : 0);
        double shortfall = lost + price * left;
        if (left >= 0 && shortfall < leastLoss) {
          leastLoss = shortfall;
          flipped = items;
        }
        // Any further item loses at least as much as this one.
        if (shortfall < least && lost + loss < leastLoss) {
          int at =
              merged.size > 0 && merged.rooms[merged.size - 1] == left
                  ? merged.size - 1
                  : merged.size++;
          merged.rooms[at] = left;
          merged.losses[at] = lost;
          merged.turned[at] = items;
        }
        least = Math.min(least, shortfall);
      }
      return merged;
    }
  }
}
