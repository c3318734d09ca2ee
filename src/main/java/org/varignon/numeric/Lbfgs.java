package org.varignon.numeric;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.UnaryOperator;

/**
 * Limited-memory BFGS (Nocedal 1980) with a weak Wolfe line search, which also copes with corners
 * (Lewis and Overton 2013). The caller evaluates {@link #trial} and reports back, so that many
 * minimisers can share each pass over the customers; the libraries' minimisers cannot be driven
 * that way.
 */
public final class Lbfgs {
  private static final int MAX_TRIALS = 30;

  private final int memory;
  private final ArrayDeque<Pair> pairs = new ArrayDeque<>();
  private final double[] direction;
  private double[] point;
  private double[] trial;
  private double[] gradient;
  private UnaryOperator<double[]> scaling = UnaryOperator.identity();
  private double value = Double.POSITIVE_INFINITY;
  private double slope;
  private double length;
  private double shortest;
  private double longest;
  private int trials;
  private boolean started;
  private boolean stalled;

  /** A step, the change in the gradient over it, and their inner product. */
  private record Pair(double[] step, double[] change, double product) {}

  /** Starts at a point, remembering this many steps. */
  public Lbfgs(double[] start, int memory) {
    this.memory = memory;
    point = start.clone();
    trial = point;
    gradient = new double[start.length];
    direction = new double[start.length];
  }

  /** The point to evaluate next. The caller must not change it. */
  public double[] trial() {
    return trial;
  }

  /** The best point so far. */
  public double[] point() {
    return point;
  }

  /** The value there. */
  public double value() {
    return value;
  }

  /** Whether the next step promises to save no more than this, or no step can be found. */
  public boolean isDone(double saving) {
    return stalled || (started && -slope <= saving);
  }

  /**
   * Reports the function at {@link #trial}. The arrays are kept.
   *
   * @param inverseCurvature a guess at the diagonal of the inverse Hessian; the first step uses it
   *     as it is
   */
  public void report(double trialValue, double[] trialGradient, double[] inverseCurvature) {
    report(
        trialValue,
        trialGradient,
        vector -> {
          double[] scaled = new double[vector.length];
          for (int i = 0; i < scaled.length; i++) {
            scaled[i] = vector[i] * inverseCurvature[i];
          }
          return scaled;
        });
  }

  /** As above, with a guess at the whole inverse Hessian, as a map that returns a new vector. */
  public void report(
      double trialValue, double[] trialGradient, UnaryOperator<double[]> inverseCurvature) {
    if (started) {
      boolean lower = trialValue <= value + 1e-4 * length * slope;
      boolean flatter = dot(trialGradient, direction) >= 0.9 * slope;
      if (!lower || (!flatter && trials < MAX_TRIALS / 2)) {
        searchLine(lower, trialValue);
        return;
      }
      remember(trialGradient);
    }
    started = true;
    point = trial;
    value = trialValue;
    gradient = trialGradient;
    scaling = inverseCurvature;
    chooseDirection();
  }

  /** Narrows the bracket on the step length. After too many trials it restarts with no memory. */
  private void searchLine(boolean tooShort, double trialValue) {
    if (++trials > MAX_TRIALS) {
      stalled = pairs.isEmpty();
      pairs.clear();
      chooseDirection();
      return;
    }
    if (tooShort) {
      shortest = length;
      length = longest == Double.POSITIVE_INFINITY ? 4 * length : (length + longest) / 2;
    } else {
      longest = length;
      double parabola = -slope * length / (2 * (trialValue - value - slope * length));
      double share = shortest > 0 || !(parabola > 0) ? 0.5 : Math.max(0.1, Math.min(0.5, parabola));
      length = shortest + share * (length - shortest);
    }
    advance();
  }

  private void remember(double[] trialGradient) {
    double[] step = new double[point.length];
    double[] change = new double[point.length];
    for (int i = 0; i < step.length; i++) {
      step[i] = trial[i] - point[i];
      change[i] = trialGradient[i] - gradient[i];
    }
    double product = dot(step, change);
    if (product > 0) {
      pairs.addFirst(new Pair(step, change, product));
      if (pairs.size() > memory) {
        pairs.removeLast();
      }
    }
  }

  /** Finds the next direction by the two-loop recursion, and begins its line search. */
  private void chooseDirection() {
    for (int i = 0; i < direction.length; i++) {
      direction[i] = -gradient[i];
    }
    double[] weights = new double[pairs.size()];
    int p = 0;
    for (Pair pair : pairs) {
      weights[p] = dot(pair.step, direction) / pair.product;
      addScaled(-weights[p++], pair.change);
    }
    double factor = 1;
    if (!pairs.isEmpty()) {
      double[] change = pairs.getFirst().change;
      double norm = dot(change, scaling.apply(change));
      factor = norm > 0 ? pairs.getFirst().product / norm : 1;
    }
    double[] scaled = scaling.apply(direction);
    for (int i = 0; i < direction.length; i++) {
      direction[i] = factor * scaled[i];
    }
    for (Iterator<Pair> older = pairs.descendingIterator(); older.hasNext(); ) {
      Pair pair = older.next();
      addScaled(weights[--p] - dot(pair.change, direction) / pair.product, pair.step);
    }
    slope = dot(gradient, direction);
    stalled |= !(slope < 0) || Double.isInfinite(slope);
    length = 1;
    shortest = 0;
    longest = Double.POSITIVE_INFINITY;
    trials = 0;
    advance();
  }

  private void advance() {
    trial = point.clone();
    for (int i = 0; i < trial.length && !stalled; i++) {
      trial[i] += length * direction[i];
    }
    stalled |= Arrays.equals(trial, point);
  }

  private void addScaled(double factor, double[] vector) {
    for (int i = 0; i < direction.length; i++) {
      direction[i] += factor * vector[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = a.length % 2 == 0 ? 0 : a[a.length - 1] * b[a.length - 1];
    for (int i = 0; i + 1 < a.length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd;
  }
}
