package org.varignon.numeric;

import java.util.Arrays;

/**
 * A linear program with generalised upper bounds, to be minimised by a {@link GubSimplex}. Its
 * variables, or <em>columns</em>, are at least 0. Those of a <em>set</em> add up to its size, as
 * the parts of a customer do. The columns after the last set belong to none. Each <em>row</em>
 * limits a weighted sum of columns from above.
 *
 * <p>It should be scaled so that entries are about 1.
 */
public final class LinearProgram {
  final double[] limits;
  final double[] sizes;

  /** The first column of each set, and then the first that is in none. */
  final int[] firstColumns;

  final double[] costs;

  /** The set of each column; -1 for none. */
  final int[] setOf;

  /** The first entry of each column, and then the number of entries. */
  final int[] firstEntries;

  int[] rows;
  double[] entries;
  int sets;
  int columns;
  private boolean inSet;

  /** Makes room for at most this many sets and columns, under the limits of some rows. */
  public LinearProgram(double[] limits, int mostSets, int mostColumns) {
    this.limits = limits;
    sizes = new double[mostSets];
    firstColumns = new int[mostSets + 1];
    costs = new double[mostColumns];
    setOf = new int[mostColumns];
    firstEntries = new int[mostColumns + 1];
    rows = new int[2 * mostColumns + 1];
    entries = new double[rows.length];
  }

  /**
   * A power of two near an amount, which scales others without rounding them; 1 for an amount of 0.
   */
  public static double unitNear(double amount) {
    return amount > 0 ? Math.scalb(1.0, Math.getExponent(amount)) : 1;
  }

  /** Starts a set, whose size is above 0. At least one column must follow. */
  public void addSet(double size) {
    sizes[sets++] = size;
    inSet = true;
  }

  /** Ends the last set, so that any further columns are in none. */
  public void endSets() {
    inSet = false;
  }

  /** Adds a column. They are numbered from 0. */
  public void addColumn(double cost) {
    costs[columns] = cost;
    setOf[columns++] = inSet ? sets - 1 : -1;
    firstEntries[columns] = firstEntries[columns - 1];
    if (inSet) {
      firstColumns[sets] = columns;
    }
  }

  /** Adds an entry to the last column. A negative row stands for one that has no limit. */
  public void addEntry(int row, double entry) {
    if (row < 0 || entry == 0) {
      return;
    }
    int at = firstEntries[columns]++;
    if (at == rows.length) {
      rows = Arrays.copyOf(rows, 2 * at);
      entries = Arrays.copyOf(entries, 2 * at);
    }
    rows[at] = row;
    entries[at] = entry;
  }

  /** A column's cost, with its entries at the rows' prices. */
  double charge(int column, double[] prices) {
    double charge = costs[column];
    for (int at = firstEntries[column]; at < firstEntries[column + 1]; at++) {
      charge += entries[at] * prices[rows[at]];
    }
    return charge;
  }

  /** Adds a multiple of a column's entries to a vector. */
  void addTo(double[] vector, int column, double multiple) {
    for (int at = firstEntries[column]; at < firstEntries[column + 1]; at++) {
      vector[rows[at]] += multiple * entries[at];
    }
  }
}
