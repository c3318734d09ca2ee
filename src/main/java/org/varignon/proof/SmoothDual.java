package org.varignon.proof;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Lbfgs;
import org.varignon.run.Budget;

/**
 * A smooth approximation (Nesterov 2005) of the Lagrangian dual: the largest gain becomes a softmax
 * over a pool of places, and each cell's hinge is rounded. It only steers the multipliers, and
 * proves nothing. Its variables are the multipliers of the cells, and then those of any cuts. After
 * the deadline its results mean nothing.
 */
final class SmoothDual {
  /** A cell's half width, in standard deviations. */
  static final double WIDTH = 2.4;

  private static final Tuning TUNING = new Tuning(50, 1e-5, 0.7, 0.01, 0.08, 2.5, 0.05);

  /** A fixed number of parts keeps the order of sums the same on any machine. */
  private static final int PARTS = 4;

  /**
   * The shape of the approximation.
   *
   * @param penalty the curvature beyond a variable's range: stiff, but not too stiff for L-BFGS
   * @param leastShare a place with a smaller share of a site adds nothing but time to a gradient
   * @param rounding of a hinge, at least, in half widths, so a place stands for its surroundings
   * @param firstStep of a cell's multiplier, in its scale; L-BFGS then learns the true curvature
   * @param firstCutStep the same for a cut, in the most that it may rise
   * @param rim a place bears on the slopes of the cells within this many widths of their hinges
   * @param leastRim a cell on the rims of fewer sites than this keeps little of its slope
   */
  private record Tuning(
      double penalty,
      double leastShare,
      double rounding,
      double firstStep,
      double firstCutStep,
      double rim,
      double leastRim) {}

  private final Multipliers from;
  private final DualCells cells;
  private final List<ColumnPool> pools;
  private final BoundSchedule.Round round;
  private final Budget budget;
  private final double[] scales;
  private final PoolColumn.Shared shared;

  /** Where the variables start, and the most that they may reach: a trust region. */
  private final double[] start;

  private final double[] highest;

  /** A cell whose multiplier has reached this goes unserved. */
  private final double most;

  /** For each cut, about what its multiplier acts on: the demand of a mean site in its scenario. */
  private final double[] cutWeights;

  private final List<List<PoolColumn>> byPool;
  private final List<PoolColumn> columns;
  private final long entries;
  private final double[][] covers;

  /**
   * Lists the cells that each pooled place can reach.
   *
   * @param lengths the typical length around each cell
   * @param scales the typical change of its multiplier
   */
  SmoothDual(
      Multipliers from,
      double[] lengths,
      double[] scales,
      List<ColumnPool> pools,
      BoundSchedule.Round round,
      Budget budget) {
    this.from = from;
    this.scales = scales;
    this.pools = pools;
    this.round = round;
    this.budget = budget;
    cells = from.cells();
    int size = cells.size();
    double perSite = cells.demand() / pools.stream().mapToInt(ColumnPool::sites).sum();
    cutWeights =
        from.cuts().cuts().stream()
            .mapToDouble(cut -> perSite * cells.scenarios().share(cut.scenario()))
            .toArray();
    double priceStep = round.step() * cells.weightedSum(lengths) / cells.demand();
    start = DoubleArrays.concat(from.values(), from.cuts().multipliers());
    highest = Arrays.stream(start).map(value -> value + priceStep).toArray();
    double[] widths = new double[size];
    double[] roundings = new double[size];
    most = from.most();
    for (int cell = 0; cell < size; cell++) {
      double base = Math.min(start[cell], cells.costs().base(cell));
      double reach = from.limits().reach(start[cell] - base);
      double farther = reach + round.step() * Math.max(lengths[cell], reach);
      highest[cell] =
          Math.min(
              Math.min(most, base + farther + from.limits().penalty(farther)),
              start[cell] + round.step() * Math.max(scales[cell], start[cell] - base));
      widths[cell] = Math.min(cells.extents()[cell], WIDTH * Math.sqrt(cells.spread(cell) / 2));
      roundings[cell] = round.softness() * scales[cell] + TUNING.rounding * widths[cell];
    }
    shared =
        new PoolColumn.Shared(
            from, highest, new double[size], widths, roundings, priceStep, round.temperature());
    moveTo(start);
    ReachIndex index = from.with(Arrays.copyOf(highest, size), from.cuts()).index();
    boolean wide = Arrays.stream(widths).anyMatch(width -> width > 0);
    byPool =
        pools.parallelStream()
            .map(
                pool ->
                    pool.places().parallelStream().map(spot -> column(spot, index, wide)).toList())
            .toList();
    columns = byPool.stream().flatMap(List::stream).toList();
    entries = columns.stream().mapToLong(column -> column.cells().length).sum();
    covers = new double[PARTS][start.length];
  }

  private PoolColumn column(Spot spot, ReachIndex index, boolean wideCells) {
    int[] near = budget.isLate() ? new int[0] : from.cellsAt(spot, index);
    PoolColumn column = new PoolColumn(spot, near, shared);
    if (!budget.isLateAfter(near.length) && wideCells) {
      column.calibrate();
    }
    return column;
  }

  /** The pairs of a cell and a place that an evaluation visits. */
  long entries() {
    return entries;
  }

  /** Better multipliers, after at most this many evaluations. The columns are left at them. */
  Multipliers maximise(int evaluations) {
    double[] inverseCurvature =
        DoubleArrays.tabulate(
            start.length,
            at ->
                at < cells.size()
                    ? TUNING.firstStep * scales[at] / cells.weights()[at]
                    : TUNING.firstCutStep * shared.unit() / cutWeights[at - cells.size()]);
    // On many cells, each remembered step costs a good part of an evaluation.
    Lbfgs minimiser = new Lbfgs(start, start.length < 10_000 ? 8 : 5);
    double negligible = GlobalBound.CLOSED * round.temperature();
    for (int i = 0;
        i < evaluations && !minimiser.isDone(negligible) && !budget.isLateAfter(start.length);
        i++) {
      double[] gradient = new double[start.length];
      minimiser.report(negated(minimiser.trial(), gradient), gradient, inverseCurvature);
    }
    double[] best =
        DoubleArrays.tabulate(
            start.length, at -> Math.max(0, Math.min(minimiser.point()[at], highest[at])));
    gained(best);
    return from.with(Arrays.copyOf(best, cells.size()), cutsAt(best));
  }

  private void moveTo(double[] point) {
    Arrays.setAll(shared.offsets(), cell -> (point[cell] - highest[cell]) / shared.unit());
  }

  private CapacityCuts cutsAt(double[] point) {
    return from.cuts().with(Arrays.copyOfRange(point, cells.size(), start.length));
  }

  /** Sets each column's gain and share at a point, and returns what all sites gain. */
  private double gained(double[] point) {
    moveTo(point);
    CapacityCuts cuts = cutsAt(point);
    inParts((column, part) -> column.evaluate(cuts));
    double value = 0;
    for (int pool = 0; pool < pools.size(); pool++) {
      value += pools.get(pool).share(byPool.get(pool), round.temperature());
    }
    return value;
  }

  /** The function to minimise, with its gradient. */
  double negated(double[] point, double[] gradient) {
    double value = gained(point);
    Arrays.stream(covers).forEach(cover -> Arrays.fill(cover, 0));
    inParts(
        (column, part) -> {
          if (column.share > TUNING.leastShare) {
            column.addGradient(covers[part]);
          }
        });
    for (int at = 0; at < start.length; at++) {
      double covered = 0;
      for (double[] cover : covers) {
        covered += cover[at];
      }
      double excess = Math.max(0, point[at] - highest[at]);
      if (at < cells.size()) {
        double moved = point[at] - start[at];
        double push = TUNING.penalty * excess / scales[at];
        double pull =
            round.stiffness()
                * moved
                / (Math.max(0, start[at] - cells.costs().base(at)) + scales[at]);
        value += cells.weights()[at] * ((push * excess + pull * moved) / 2 - point[at]);
        gradient[at] = cells.weights()[at] * (push + pull - 1 + covered);
      } else {
        double allowance = from.cuts().cuts().get(at - cells.size()).allowance();
        double outside = Math.min(0, point[at]) + excess;
        double push = TUNING.penalty * cutWeights[at - cells.size()] / shared.unit() * outside;
        value += allowance * point[at] + push * outside / 2;
        gradient[at] = allowance + push + covered;
      }
    }
    return value;
  }

  private void inParts(ObjIntConsumer<PoolColumn> work) {
    IntStream parts = IntStream.range(0, PARTS);
    (entries > 100_000 ? parts.parallel() : parts)
        .forEach(
            part -> {
              for (int j = part;
                  j < columns.size() && !budget.isLateAfter(columns.get(j).cells().length);
                  j += PARTS) {
                work.accept(columns.get(j), part);
              }
            });
  }

  /** The columns of one pool. */
  List<PoolColumn> columns(int pool) {
    return byPool.get(pool);
  }

  /** The columns that have a share of a site. */
  List<PoolColumn> open() {
    return columns.stream().filter(column -> column.share > TUNING.leastShare).toList();
  }

  /** The share of the cells, by weight and scale, whose multipliers the trust region held back. */
  double heldBack(Multipliers reached) {
    double[] held =
        DoubleArrays.tabulate(
            scales.length,
            cell ->
                reached.values()[cell] >= highest[cell] && highest[cell] < most ? scales[cell] : 0);
    return cells.weightedSum(held) / cells.weightedSum(scales);
  }

  /** The share of each cell that the sites serve from within a distance. */
  double[] served(double distance) {
    double[] served = new double[cells.size()];
    for (PoolColumn column : open()) {
      if (!budget.isLateAfter(column.cells().length)) {
        column.addServed(distance, 1, served);
      }
    }
    return served;
  }

  /**
   * The demand that they would serve from beyond a distance, if each cell were served just once.
   */
  double beyond(Multipliers reached, double distance) {
    double[] all = served(Double.POSITIVE_INFINITY);
    double[] shares = served(distance);
    for (int cell = 0; cell < shares.length; cell++) {
      double least = reached.values()[cell] < highest[cell] ? Double.MIN_NORMAL : 1;
      shares[cell] = Math.max(0, 1 - shares[cell] / Math.max(least, all[cell]));
    }
    return cells.weightedSum(shares);
  }

  /**
   * Slopes that suit the multipliers. A cell on the rim of what a place serves loses nothing to its
   * width if its multiplier grows as fast as its distance does. So each slope is the mean direction
   * away from the places on whose rims the cell lies.
   */
  double[] slopes(Multipliers reached) {
    double[] slopes = new double[3 * cells.size()];
    double[] totals = new double[cells.size()];
    for (PoolColumn column : columns) {
      if (column.share < 100 * TUNING.leastShare || budget.isLateAfter(column.cells().length)) {
        continue;
      }
      double[] place = column.spot().point();
      double[] margins = column.margins(reached);
      for (int e = 0; e < margins.length; e++) {
        int cell = column.cells()[e];
        double squared = SearchSpace.squaredChord(cells.points(), cell, place);
        double range = TUNING.rim * shared.widths()[cell];
        double nearness = range - Math.abs(margins[e]);
        if (nearness > 0 && squared > 0) {
          double weight = column.share * nearness / range;
          totals[cell] += weight;
          for (int axis = 0; axis < 3; axis++) {
            double away = cells.points()[3 * cell + axis] - place[axis];
            slopes[3 * cell + axis] += weight / Math.sqrt(squared) * away;
          }
        }
      }
    }
    Arrays.setAll(slopes, at -> slopes[at] / (totals[at / 3] + TUNING.leastRim));
    return new Multipliers(cells, reached.values(), slopes, reached.limits(), reached.cuts())
        .levelled()
        .slopes();
  }
}
