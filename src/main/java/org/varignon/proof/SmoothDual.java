package org.varignon.proof;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Lbfgs;
import org.varignon.run.Budget;

/**
 * A smooth approximation (Nesterov 2005) of the Lagrangian dual, as a function of the radii: the
 * largest gain becomes a softmax over a pool of places, and each cell's hinge is rounded. It only
 * steers the radii, and proves nothing. Its arguments may go on after the radii, with the
 * multipliers of any cuts.
 */
final class SmoothDual {
  /** A fixed number of parts keeps the order of sums the same on any machine. */
  private static final int PARTS = 4;

  /** The curvature of the penalty on a radius beyond its limit. */
  private static final double PENALTY = 50;

  /** A place with a smaller share of a site is left out of gradients and slopes. */
  private static final double LEAST_SHARE = 1e-5;

  /** A place bears on the slopes of the cells within this many widths of their hinges. */
  private static final double SLOPE_RANGE = 2.5;

  /** A cell's half width, in standard deviations. */
  private static final double WIDTH = 2.4;

  /**
   * A hinge is rounded over this share of that at least, so a place stands for its surroundings.
   */
  private static final double BLUR = 0.7;

  private final DualCells cells;
  private final double[] start;
  private final double[] scales;
  private final double[] limits;
  private final double[] widths;
  private final double[] units;
  private final double gainUnit;
  private final double temperature;
  private final double stiffness;
  private final List<ColumnPool> pools;

  /** Where each pool's columns begin, and where the last ends. */
  private final int[] firsts;

  /** For each column, a gain at which it would get no share, by the lowest tops so far. */
  private final double[] negligible;

  /** The most that a price, or the multiplier of a cut, moves in a round. */
  private final double priceStride;

  private final PoolColumn[] columns;
  private final long entries;
  private final double[] offsets;
  private final double[] gains;
  private final double[] shares;
  private final double[] corrections;
  private final double[][] covers;

  /**
   * Lists the cells that each pooled place can reach.
   *
   * @param lengths the typical length around each cell
   * @param scales the typical change of its radius, which limits on distance can make far greater
   */
  SmoothDual(
      Multipliers from,
      double[] lengths,
      double[] scales,
      List<ColumnPool> pools,
      RoundSettings settings) {
    this.scales = scales;
    temperature = settings.temperature();
    stiffness = settings.stiffness();
    cells = from.cells();
    start = DoubleArrays.concat(from.radii(), cells.cuts().multipliers());
    int size = cells.size();

    limits = new double[size];
    widths = new double[size];
    double[] roundings = new double[size];
    units = Arrays.stream(scales).map(SmoothDual::powerOfTwoNear).toArray();
    gainUnit = powerOfTwoNear(temperature);
    for (int cell = 0; cell < size; cell++) {
      double reach = cells.reach(cell, start[cell]);
      double base = Math.min(start[cell], cells.costs().base(cell));
      double farther = reach + settings.stride() * Math.max(lengths[cell], reach);
      limits[cell] =
          Math.min(
              base + farther + cells.limits().toll(farther),
              start[cell] + settings.stride() * Math.max(scales[cell], start[cell] - base));
      widths[cell] = Math.min(cells.extents()[cell], WIDTH * Math.sqrt(cells.variances()[cell]));
      roundings[cell] = settings.softness() * scales[cell] + BLUR * widths[cell];
    }
    this.pools = pools;
    firsts = new int[pools.size() + 1];
    for (int pool = 0; pool < pools.size(); pool++) {
      firsts[pool + 1] = firsts[pool] + pools.get(pool).places().size();
    }
    double meanLength =
        new Multipliers(cells, lengths).weightedSum() / Arrays.stream(cells.weights()).sum();
    priceStride = settings.stride() * meanLength;
    ReachIndex index = new ReachIndex(cells, limits);
    PoolColumn.Shared shared =
        new PoolColumn.Shared(
            cells, start, limits, widths, roundings, units, gainUnit, priceStride);
    columns =
        pools.stream().flatMap(pool -> pool.places().stream()).toList().parallelStream()
            .map(place -> new PoolColumn(place, index.reaching(place), shared))
            .toArray(PoolColumn[]::new);
    entries = Arrays.stream(columns).mapToLong(column -> column.cells().length).sum();
    offsets = new double[size];
    gains = new double[columns.length];
    shares = new double[columns.length];
    covers = new double[PARTS][start.length];
    corrections = new double[columns.length];
    negligible = new double[columns.length];
    if (Arrays.stream(widths).anyMatch(width -> width > 0)) {
      correct();
    }
  }

  private static double powerOfTwoNear(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }

  /** Shifts each gain so that, at the start, it is the one that the proof will find there. */
  private void correct() {
    double[] smooth = gains(start);
    Arrays.parallelSetAll(
        corrections,
        j ->
            GainUpperBound.at(cells, start, columns[j].cells(), columns[j].spot()).value()
                - smooth[j]);
  }

  /** Whether the limits held back many of these radii. */
  boolean isHeldBack(double[] radii) {
    double held = 0;
    double all = 0;
    for (int cell = 0; cell < cells.size(); cell++) {
      double part = cells.weights()[cell] * scales[cell];
      all += part;
      held += radii[cell] >= limits[cell] ? part : 0;
    }
    return held > 0.1 * all;
  }

  /** Better radii, after at most this many evaluations. */
  double[] maximise(int evaluations, Budget deadline) {
    double[] inverseCurvature = new double[start.length];
    Arrays.setAll(
        inverseCurvature,
        at ->
            at < cells.size()
                ? 0.01 * scales[at] / cells.weights()[at]
                : 0.08 * priceStride / cutWeight());
    Lbfgs minimiser = new Lbfgs(start, start.length < 10_000 ? 8 : 5);
    for (int i = 0;
        i < evaluations && !minimiser.isDone(1e-6 * temperature) && !deadline.isLate();
        i++) {
      double[] gradient = new double[start.length];
      minimiser.report(negated(minimiser.trial(), gradient), gradient, inverseCurvature);
    }
    double[] better = minimiser.point().clone();
    Arrays.setAll(
        better,
        at ->
            Math.max(
                0, Math.min(better[at], at < cells.size() ? limits[at] : start[at] + priceStride)));
    return better;
  }

  /** The gain of each pooled place, pool after pool. The next call reuses the array. */
  double[] gains(double[] radii) {
    for (int cell = 0; cell < cells.size(); cell++) {
      offsets[cell] = (radii[cell] - limits[cell]) / units[cell];
    }
    CapacityCuts cuts = cutsAt(radii);
    inParts(
        part -> {
          for (int j = part; j < gains.length; j += PARTS) {
            double fixed = corrections[j] + columns[j].set(cuts);
            gains[j] =
                gainUnit * columns[j].gain(offsets, (negligible[j] - fixed) / gainUnit) + fixed;
          }
        });
    return gains;
  }

  /** The function to minimise, with its gradient. */
  double negated(double[] radii, double[] gradient) {
    double value = softmax(gains(radii));
    inParts(
        part -> {
          Arrays.fill(covers[part], 0);
          for (int j = part; j < gains.length; j += PARTS) {
            if (shares[j] > LEAST_SHARE) {
              columns[j].cover(offsets, shares[j], covers[part]);
            }
          }
        });
    return value + ownTerms(radii, gradient) + cutTerms(radii, gradient);
  }

  /** The multipliers that an argument stands for. */
  Multipliers at(double[] radii) {
    return new Multipliers(cells.withCuts(cutsAt(radii)), Arrays.copyOf(radii, cells.size()));
  }

  private CapacityCuts cutsAt(double[] radii) {
    return cells.cuts().with(Arrays.copyOfRange(radii, cells.size(), start.length));
  }

  /** A site's mean demand, which is about what a cut's multiplier acts on. */
  private double cutWeight() {
    return Arrays.stream(cells.weights()).sum() / pools.stream().mapToInt(ColumnPool::sites).sum();
  }

  /** The cuts' allowances, and a penalty that keeps their multipliers from 0 to their limits. */
  private double cutTerms(double[] radii, double[] gradient) {
    double stiff = start.length == cells.size() ? 0 : PENALTY * cutWeight() / priceStride;
    double value = 0;
    for (int at = cells.size(); at < start.length; at++) {
      double allowance = cells.cuts().cuts().get(at - cells.size()).allowance();
      double outside = Math.min(0, radii[at]) + Math.max(0, radii[at] - start[at] - priceStride);
      value += allowance * radii[at] + stiff * outside * outside / 2;
      gradient[at] = allowance + stiff * outside;
      for (double[] cover : covers) {
        gradient[at] += cover[at];
      }
    }
    return value;
  }

  /** The places at which the pools' sites stand at these radii, with what they serve. */
  List<CutSeparation.Served> solution(double[] radii) {
    softmax(gains(radii));
    return IntStream.range(0, columns.length)
        .filter(j -> shares[j] > LEAST_SHARE)
        .mapToObj(
            j ->
                new CutSeparation.Served(
                    columns[j].spot().point(),
                    shares[j],
                    columns[j].cells(),
                    IntStream.range(0, columns[j].cells().length)
                        .mapToDouble(e -> shares[j] * columns[j].served(offsets, e))
                        .toArray()))
        .toList();
  }

  private double ownTerms(double[] radii, double[] gradient) {
    double value = 0;
    for (int cell = 0; cell < cells.size(); cell++) {
      double weight = cells.weights()[cell];
      double inverse = 1 / scales[cell];
      double excess = Math.max(0, radii[cell] - limits[cell]);
      double moved = radii[cell] - start[cell];
      double pull =
          stiffness * moved / (Math.max(0, start[cell] - cells.costs().base(cell)) + scales[cell]);
      double slope = inverse * PENALTY * excess + pull - 1;
      for (double[] cover : covers) {
        slope += cover[cell];
      }
      value += weight * ((inverse * PENALTY * excess * excess + pull * moved) / 2 - radii[cell]);
      gradient[cell] = weight * slope;
    }
    return value;
  }

  /** Shares each pool's sites among its places, and returns what all sites gain. */
  private double softmax(double[] placeGains) {
    double value = 0;
    for (int pool = 0; pool < pools.size(); pool++) {
      ColumnPool own = pools.get(pool);
      double gained = own.share(placeGains, shares, firsts[pool], firsts[pool + 1], temperature);
      double least = own.exclusive() ? 0 : gained / own.sites() - 16 * temperature;
      double before = negligible[firsts[pool]];
      Arrays.fill(
          negligible,
          firsts[pool],
          firsts[pool + 1],
          before == 0 ? least : Math.min(before, least));
      value += gained;
    }
    return value;
  }

  /**
   * The demand that they would serve from beyond a distance, if each cell were served just once.
   */
  double beyond(double[] radii, double distance) {
    double[] all = served(radii, Double.POSITIVE_INFINITY);
    double[] within = served(radii, distance);
    return IntStream.range(0, cells.size())
        .mapToDouble(
            cell ->
                cells.weights()[cell]
                    * Math.max(
                        0,
                        1
                            - within[cell]
                                / Math.max(
                                    radii[cell] < limits[cell] ? Double.MIN_NORMAL : 1, all[cell])))
        .sum();
  }

  /** The share of each cell that the pools' sites serve at these radii from within a distance. */
  double[] served(double[] radii, double distance) {
    softmax(gains(radii));
    double[] served = new double[cells.size()];
    for (int j = 0; j < columns.length; j++) {
      int[] own = columns[j].cells();
      for (int e = 0; shares[j] > LEAST_SHARE && e < own.length; e++) {
        if (cells.distance(cells.squaredChord(own[e], columns[j].spot().point()))
                - cells.extents()[own[e]]
            <= distance) {
          served[own[e]] += shares[j] * columns[j].served(offsets, e);
        }
      }
    }
    return served;
  }

  /**
   * Slopes that suit these radii. A cell on the rim of a place's disc loses nothing to its width if
   * its radius grows as fast as its distance does. So each slope is the mean direction away from
   * the places on whose rims the cell lies.
   */
  double[] slopes(double[] radii) {
    softmax(gains(radii));
    double[] slopes = new double[3 * cells.size()];
    double[] totals = new double[cells.size()];
    for (int j = 0; j < columns.length; j++) {
      if (shares[j] > 100 * LEAST_SHARE) {
        addDirections(columns[j], shares[j], radii, slopes, totals);
      }
    }
    // A cell that lies on hardly any rim keeps little of its slope.
    Arrays.setAll(slopes, at -> slopes[at] / (totals[at / 3] + 0.05));
    return slopes;
  }

  private void addDirections(
      PoolColumn column, double share, double[] radii, double[] slopes, double[] totals) {
    for (int cell : column.cells()) {
      double squared = cells.squaredChord(cell, column.spot().point());
      double range = SLOPE_RANGE * widths[cell];
      double nearness =
          range - Math.abs(radii[cell] - column.charge(cell, cells.distance(squared)));
      if (nearness > 0 && squared > 0) {
        double weight = share * nearness / range;
        double unit = weight / Math.sqrt(squared);
        totals[cell] += weight;
        for (int axis = 0; axis < 3; axis++) {
          slopes[3 * cell + axis] +=
              unit * (cells.points()[3 * cell + axis] - column.spot().point()[axis]);
        }
      }
    }
  }

  private void inParts(IntConsumer work) {
    IntStream parts = IntStream.range(0, PARTS);
    (entries > 100_000 ? parts.parallel() : parts).forEach(work);
  }

  /** The pairs of a cell and a place that an evaluation visits. */
  long entries() {
    return entries;
  }
}
