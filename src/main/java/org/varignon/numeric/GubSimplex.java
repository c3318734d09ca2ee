package org.varignon.numeric;

import java.util.Arrays;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * Solves a {@link LinearProgram} by the primal simplex method with generalised upper bounds
 * (Dantzig and Van Slyke 1967). One <em>key</em> column of each set takes whatever the others leave
 * of it. So the basis has the size of the rows, however many sets there are, and at most that many
 * sets are shared.
 *
 * <p>Each row may be exceeded at its highest price, and leaving room in it earns its lowest. That
 * makes any choice of keys a feasible start, and keeps the prices in a box, as in Marsten, Hogan
 * and Blankenship's boxstep method (1975).
 */
public final class GubSimplex {
  /** The inverse of the basis is dense, so its memory grows with the square of the rows. */
  public static final int MOST_ROWS = 6000;

  private static final double LEAST_PIVOT = 1e-9;
  private static final double NOISE = 1e-13;
  private static final int PIVOTS_BETWEEN_REFINEMENTS = 2000;

  private final LinearProgram program;
  private final int rows;
  private final int[] keys;
  private final double[] keyValues;

  /**
   * The column at each position of the basis. After the program's come each row's room, and then
   * each row's excess.
   */
  private final int[] basis;

  private final double[] values;

  /** The inverse of the basis, by row of the program and then by position. */
  private final double[][] inverse;

  private final double[] prices;
  private final double[] lowest;
  private final double[] highest;

  /** The entering column in terms of the basis, and the positions at which that is not 0. */
  private final double[] direction;

  private final IntList moved = new IntList();

  /** How fast the key of each set falls as that column enters. */
  private final double[] falls;

  private final double typicalCost;
  private final int block;
  private int nextSet;
  private int nextFree;
  private int entering;
  private double reducedCost;
  private long work;

  /** Whether the box holds no prices at which every column pays its way. */
  private boolean unbounded;

  private LongPredicate proceeds = done -> true;

  /** Starts with each set at its cheapest column under some prices. */
  public GubSimplex(LinearProgram program, double[] start) {
    this.program = program;
    rows = program.limits.length;
    keys = new int[program.sets];
    keyValues = Arrays.copyOf(program.sizes, program.sets);
    basis = new int[rows];
    values = new double[rows];
    inverse = new double[rows][rows];
    prices = start.clone();
    lowest = new double[rows];
    highest = new double[rows];
    direction = new double[rows];
    falls = new double[program.sets];
    double costs = 0;
    for (int set = 0; set < keys.length; set++) {
      keys[set] = program.firstColumns[set];
      double least = Double.POSITIVE_INFINITY;
      for (int column = keys[set]; column < program.firstColumns[set + 1]; column++) {
        double charge = program.charge(column, prices);
        keys[set] = charge < least ? column : keys[set];
        least = charge < least ? charge : least;
      }
      costs += Math.abs(program.costs[keys[set]]);
    }
    typicalCost = costs / Math.max(1, keys.length);
    block = 20 + rows / 2 + 2 * (int) Math.sqrt(program.columns);
    double[] left = residuals();
    for (int row = 0; row < rows; row++) {
      basis[row] = program.columns + (left[row] < 0 ? rows : 0) + row;
      values[row] = Math.abs(left[row]);
      inverse[row][row] = left[row] < 0 ? -1 : 1;
    }
    work = 4L * program.columns + (long) rows * rows / 4;
  }

  /**
   * Has it stop where it is once a test of its {@link #work} fails. Its solution then holds, but
   * need not be the best.
   */
  public void proceedWhile(LongPredicate test) {
    proceeds = test;
  }

  /**
   * Finds the optimum, with prices from 0 to the highest. They are first held within a radius of
   * the starting ones, which is widened for as long as it binds.
   */
  public void solve(double radius, double most) {
    for (double width = radius; ; width *= 8) {
      solveWithin(width, most);
      if (width >= most || !isBoxed(most) || !proceeds.test(work)) {
        return;
      }
    }
  }

  /**
   * Finds the optimum with each price within a radius of what it is now, and from 0 to the highest.
   */
  public void solveWithin(double radius, double most) {
    for (int row = 0; row < rows; row++) {
      lowest[row] = Math.max(0, Math.min(most, prices[row]) - radius);
      highest[row] = Math.min(most, Math.max(0, prices[row]) + radius);
    }
    refinePrices();
    // Degenerate pivots could go round for ever, though rotating the pricing makes that rare.
    long mostPivots = 200L * (keys.length + rows) + 10_000;
    unbounded = false;
    for (long pivots = 1;
        pivots < mostPivots && !unbounded && proceeds.test(work) && chooseEntering();
        pivots++) {
      unbounded = !pivot();
      if (pivots % (PIVOTS_BETWEEN_REFINEMENTS + keys.length) == 0) {
        refineValues();
        refinePrices();
      }
    }
    refineValues();
  }

  /** Whether the box, and not the program, holds some price where it is. */
  public boolean isBoxed(double most) {
    for (int position = 0; position < rows; position++) {
      int row = basis[position] - program.columns;
      if (row >= 0
          && (row < rows ? lowest[row] > 0 : highest[row - rows] < most && !isNoise(position))) {
        return true;
      }
    }
    return unbounded;
  }

  private boolean isNoise(int position) {
    return values[position]
        <= NOISE * (1 + Math.abs(program.limits[(basis[position] - program.columns) % rows]));
  }

  /** The Lagrange multiplier of each row. */
  public double[] prices() {
    return Arrays.stream(prices).map(price -> price > 1e-11 * typicalCost ? price : 0).toArray();
  }

  /** What one more unit of a set would cost. */
  public double multiplier(int set) {
    return program.charge(keys[set], prices);
  }

  /**
   * By how much a unit of a column of some set costs more than the set's cheapest, at the prices.
   */
  public double reducedCost(int column) {
    return program.charge(column, prices) - multiplier(program.setOf[column]);
  }

  /** The value of every column. */
  public double[] solution() {
    double[] solution = new double[program.columns];
    for (int set = 0; set < keys.length; set++) {
      solution[keys[set]] = Math.max(0, keyValues[set]);
    }
    for (int position = 0; position < rows; position++) {
      if (basis[position] < program.columns) {
        solution[basis[position]] = Math.max(0, values[position]);
      }
    }
    return solution;
  }

  /** By how much the rows are exceeded in all, beyond rounding. */
  public double excess() {
    return DoubleArrays.sum(
        rows,
        position ->
            basis[position] >= program.columns + rows && !isNoise(position) ? values[position] : 0);
  }

  /** About how many entries have been visited. */
  public long work() {
    return work;
  }

  /** Takes the best of the rows' own columns and of the next block that has one which saves. */
  private boolean chooseEntering() {
    double dearest = 0;
    entering = -1;
    reducedCost = 0;
    for (int row = 0; row < rows; row++) {
      dearest = prices[row] > dearest ? prices[row] : dearest;
      offer(program.columns + row, prices[row] - lowest[row]);
      offer(program.columns + rows + row, highest[row] - prices[row]);
    }
    double enough = -1e-10 * typicalCost - 1e-11 * dearest - Double.MIN_NORMAL;
    int firstFree = program.firstColumns[keys.length];
    int freeLeft = program.columns - firstFree;
    int setsLeft = keys.length;
    do {
      for (int count = 0; count < block && freeLeft > 0; count++, freeLeft--) {
        offer(firstFree + nextFree, program.charge(firstFree + nextFree, prices));
        nextFree = firstFree + nextFree + 1 == program.columns ? 0 : nextFree + 1;
      }
      for (int count = 0; count < block && setsLeft > 0; setsLeft--) {
        double paid = program.charge(keys[nextSet], prices);
        for (int column = program.firstColumns[nextSet];
            column < program.firstColumns[nextSet + 1];
            column++, count++) {
          offer(column, program.charge(column, prices) - paid);
        }
        nextSet = nextSet + 1 == keys.length ? 0 : nextSet + 1;
      }
      work += 4L * block;
    } while (reducedCost >= enough && setsLeft + freeLeft > 0);
    return reducedCost < enough;
  }

  private void offer(int column, double reduced) {
    if (reduced < reducedCost) {
      reducedCost = reduced;
      entering = column;
    }
  }

  private int setOf(int column) {
    return column < program.columns ? program.setOf[column] : -1;
  }

  /** Lets the chosen column enter. Returns false if nothing stops it. */
  private boolean pivot() {
    int own = setOf(entering);
    findDirection(own);
    double step =
        own >= 0 && falls[own] > LEAST_PIVOT
            ? Math.max(0, keyValues[own]) / falls[own]
            : Double.POSITIVE_INFINITY;
    double pace = own >= 0 ? falls[own] : 0;
    int leaving = -1;
    int leavingKey = own;
    for (int at = 0; at < moved.size(); at++) {
      int position = moved.get(at);
      int set = setOf(basis[position]);
      for (int side = 0; side < (set < 0 ? 1 : 2); side++) {
        double rate = side == 0 ? direction[position] : falls[set];
        double room =
            rate > LEAST_PIVOT
                ? Math.max(0, side == 0 ? values[position] : keyValues[set]) / rate
                : Double.POSITIVE_INFINITY;
        if (room < step || (room == step && rate > pace && rate > LEAST_PIVOT)) {
          step = room;
          pace = rate;
          leaving = side == 0 ? position : -1;
          leavingKey = side == 0 ? -1 : set;
        }
      }
    }
    if (Double.isInfinite(step)) {
      move(own, 0);
      return false;
    }
    move(own, step);
    leaving = leaving >= 0 ? leaving : replaceKey(leavingKey, pace);
    if (leaving < 0) {
      keys[own] = entering;
      keyValues[own] = step;
    } else {
      exchange(leaving, step);
    }
    return true;
  }

  private void findDirection(int own) {
    Arrays.fill(direction, 0);
    if (entering >= program.columns) {
      int row = entering - program.columns;
      addInverse(row % rows, row < rows ? 1 : -1);
    } else {
      addInverseOf(entering, 1);
    }
    if (own >= 0) {
      addInverseOf(keys[own], -1);
      falls[own] = 1;
    }
    moved.clear();
    for (int position = 0; position < rows; position++) {
      if (Math.abs(direction[position]) > NOISE) {
        moved.add(position);
        int set = setOf(basis[position]);
        if (set >= 0) {
          falls[set] -= direction[position];
        }
      }
    }
    work += 6L * rows;
  }

  private void addInverseOf(int column, double sign) {
    for (int at = program.firstEntries[column]; at < program.firstEntries[column + 1]; at++) {
      addInverse(program.rows[at], sign * program.entries[at]);
    }
  }

  private void addInverse(int row, double multiple) {
    double[] own = inverse[row];
    for (int position = 0; position < rows; position++) {
      direction[position] += multiple * own[position];
    }
  }

  /** Takes a step along the direction. */
  private void move(int own, double step) {
    for (int at = -1; at < moved.size(); at++) {
      int set = at < 0 ? own : setOf(basis[moved.get(at)]);
      if (at >= 0) {
        values[moved.get(at)] -= step * direction[moved.get(at)];
      }
      if (set >= 0) {
        keyValues[set] -= step * falls[set];
        falls[set] = 0;
      }
    }
  }

  /**
   * Swaps a key that has fallen to 0 at some pace with another column of its set in the basis.
   * Returns the position that it then has, or -1 if there is no other.
   */
  private int replaceKey(int set, double pace) {
    int[] members =
        IntStream.range(0, rows).filter(position -> setOf(basis[position]) == set).toArray();
    if (members.length == 0) {
      return -1;
    }
    int position = members[0];
    for (double[] row : inverse) {
      double sum = 0;
      for (int member : members) {
        sum += row[member];
      }
      row[position] = -sum;
    }
    keys[set] = basis[position];
    keyValues[set] = values[position];
    direction[position] = pace;
    return position;
  }

  /** Puts the entering column at a position of the basis. */
  private void exchange(int leaving, double value) {
    double pivot = direction[leaving];
    for (int row = 0; row < rows; row++) {
      double[] own = inverse[row];
      if (Math.abs(own[leaving]) > NOISE) {
        double multiple = own[leaving] / pivot;
        for (int at = 0; at < moved.size(); at++) {
          own[moved.get(at)] -= multiple * direction[moved.get(at)];
        }
        own[leaving] = multiple;
        prices[row] -= reducedCost * multiple;
        work += moved.size();
      } else {
        own[leaving] = 0;
      }
    }
    basis[leaving] = entering;
    values[leaving] = value;
  }

  /** What the present values leave of each row's limit. */
  private double[] residuals() {
    double[] left = program.limits.clone();
    for (int set = 0; set < keys.length; set++) {
      program.addTo(left, keys[set], -keyValues[set]);
    }
    for (int position = 0; position < rows; position++) {
      int row = basis[position] - program.columns;
      if (values[position] != 0 && row < 0) {
        program.addTo(left, basis[position], -values[position]);
      } else if (values[position] != 0) {
        left[row % rows] -= row < rows ? values[position] : -values[position];
      }
    }
    return left;
  }

  /** One step of iterative refinement takes out the rounding errors that pivots build up. */
  private void refineValues() {
    fillKeys();
    double[] left = residuals();
    Arrays.fill(direction, 0);
    for (int row = 0; row < rows; row++) {
      if (left[row] != 0) {
        addInverse(row, left[row]);
      }
    }
    Arrays.setAll(values, position -> values[position] + direction[position]);
    fillKeys();
    work += 4L * keys.length + (long) rows * rows / 4;
  }

  private void fillKeys() {
    System.arraycopy(program.sizes, 0, keyValues, 0, keys.length);
    for (int position = 0; position < rows; position++) {
      if (setOf(basis[position]) >= 0) {
        keyValues[setOf(basis[position])] -= values[position];
      }
    }
  }

  /** Likewise, so that every column of the basis has a reduced cost of 0. */
  private void refinePrices() {
    for (int position = 0; position < rows; position++) {
      int column = basis[position];
      int row = column - program.columns;
      direction[position] =
          row >= rows
              ? highest[row - rows] - prices[row - rows]
              : row >= 0
                  ? prices[row] - lowest[row]
                  : program.charge(column, prices)
                      - (setOf(column) < 0 ? 0 : multiplier(setOf(column)));
    }
    for (int row = 0; row < rows; row++) {
      double change = 0;
      for (int position = 0; position < rows; position++) {
        change += inverse[row][position] * direction[position];
      }
      prices[row] -= change;
    }
    work += (long) rows * rows;
  }
}
