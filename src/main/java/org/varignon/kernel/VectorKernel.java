package org.varignon.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import org.varignon.cost.CostModel;
import org.varignon.cost.GreatCircle;
import org.varignon.cost.WeiszfeldSums;

/**
 * The kernel on the Vector API; with its {@link VectorPlane}, all that touches the incubator
 * module.
 *
 * <p>It uses only operations that IEEE 754 defines exactly. Lane reductions and the library's
 * vector functions give different bits before and after the JIT compiles them, which would make
 * plans differ from run to run. Vectors never cross a method boundary, where they could be boxed.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final double[] ARCSINE = GreatCircle.arcsineSeries();
  private static final double[] ARC_SLOPE =
      IntStream.range(0, 8).mapToDouble(n -> (2 * n + 1) * ARCSINE[n]).toArray();

  private static final ScalarKernel TAIL = new ScalarKernel();

  private final double[] lanes = new double[4 * LANES];
  private final double[] ratios = new double[Block.LEAF];
  private final double[] bases = new double[Block.LEAF];
  private final VectorPlane plane = new VectorPlane();

  /** Whether this processor has vectors at all. */
  static boolean isUseful() {
    return LANES > 1;
  }

  @Override
  public void reducedDistances(
      double[][] columns,
      int from,
      double[] sites,
      int site,
      double[] reducedDistances,
      int start,
      int end) {
    int dimension = columns.length;
    int bound = dimension < 2 ? start : start + SPECIES.loopBound(end - start);
    double[] xs = columns[0];
    double[] ys = columns[Math.min(1, dimension - 1)];
    double siteX = sites[site * dimension];
    double siteY = sites[site * dimension + Math.min(1, dimension - 1)];
    for (int i = start; i < bound; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, xs, from + i).sub(siteX);
      DoubleVector y = DoubleVector.fromArray(SPECIES, ys, from + i).sub(siteY);
      x.mul(x).add(y.mul(y)).intoArray(reducedDistances, i);
    }
    for (int axis = 2; axis < dimension; axis++) {
      addSquares(
          columns[axis], from, sites[site * dimension + axis], reducedDistances, start, bound);
    }
    TAIL.reducedDistances(columns, from, sites, site, reducedDistances, bound, end);
  }

  private static void addSquares(
      double[] column, int from, double origin, double[] reducedDistances, int start, int bound) {
    for (int i = start; i < bound; i += LANES) {
      DoubleVector offset = DoubleVector.fromArray(SPECIES, column, from + i).sub(origin);
      DoubleVector.fromArray(SPECIES, reducedDistances, i)
          .add(offset.mul(offset))
          .intoArray(reducedDistances, i);
    }
  }

  @Override
  public void keepNearer(
      double[] reducedDistances, int site, double[] best, double[] owners, int start, int end) {
    int bound = start + SPECIES.loopBound(end - start);
    for (int i = start; i < bound; i += LANES) {
      DoubleVector reduced = DoubleVector.fromArray(SPECIES, reducedDistances, i);
      DoubleVector least = DoubleVector.fromArray(SPECIES, best, i);
      VectorMask<Double> nearer = reduced.lt(least);
      least.blend(reduced, nearer).intoArray(best, i);
      DoubleVector.fromArray(SPECIES, owners, i).blend((double) site, nearer).intoArray(owners, i);
    }
    TAIL.keepNearer(reducedDistances, site, best, owners, bound, end);
  }

  @Override
  public void lengths(double[] reducedDistances, Lengths out, int start, int end) {
    int bound = start + SPECIES.loopBound(end - start);
    double[] lengths = out.length();
    double[] inverses = out.inverse();
    for (int i = start; i < bound; i += LANES) {
      DoubleVector length = DoubleVector.fromArray(SPECIES, reducedDistances, i).sqrt();
      length.intoArray(lengths, i);
      DoubleVector.broadcast(SPECIES, 1.0)
          .div(length)
          .blend(0.0, length.eq(0.0))
          .intoArray(inverses, i);
    }
    TAIL.lengths(reducedDistances, out, bound, end);
  }

  @Override
  public void arcs(double[] reducedDistances, Lengths out, int start, int end) {
    int bound = start + SPECIES.loopBound(end - start);
    if (largest(reducedDistances, start, bound) < GreatCircle.SHORT) {
      shortSeries(ARCSINE, reducedDistances, out.inverse(), start, bound);
      shortSeries(ARC_SLOPE, reducedDistances, out.inverseNorm(), start, bound);
      shortArcs(reducedDistances, out, start, bound);
    } else {
      anyArcs(reducedDistances, out, start, bound);
    }
    TAIL.arcs(reducedDistances, out, bound, end);
  }

  private double largest(double[] values, int start, int bound) {
    DoubleVector most = DoubleVector.zero(SPECIES);
    for (int i = start; i < bound; i += LANES) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, values, i);
      most = most.blend(value, most.lt(value));
    }
    most.intoArray(lanes, 0);
    double largest = 0;
    for (int lane = 0; lane < LANES; lane++) {
      largest = Math.max(largest, lanes[lane]);
    }
    return largest;
  }

  private static void shortSeries(
      double[] terms, double[] reducedDistances, double[] sums, int start, int bound) {
    for (int i = start; i < bound; i += LANES) {
      DoubleVector square = DoubleVector.fromArray(SPECIES, reducedDistances, i).mul(0.25);
      DoubleVector sum =
          square.mul(terms[7]).add(terms[6]).mul(square).add(terms[5]).mul(square).add(terms[4]);
      sum = sum.mul(square).add(terms[3]).mul(square).add(terms[2]).mul(square).add(terms[1]);
      sum.mul(square).add(terms[0]).intoArray(sums, i);
    }
  }

  /** One root and one division serve for all three, given the arc over the chord, and its slope. */
  private static void shortArcs(double[] reducedDistances, Lengths out, int start, int bound) {
    double[] lengths = out.length();
    double[] inverses = out.inverse();
    double[] inverseNorms = out.inverseNorm();
    for (int i = start; i < bound; i += LANES) {
      DoubleVector stretch = DoubleVector.fromArray(SPECIES, inverses, i);
      DoubleVector arc = DoubleVector.fromArray(SPECIES, reducedDistances, i).sqrt().mul(stretch);
      DoubleVector inverse = DoubleVector.broadcast(SPECIES, 1.0).div(arc).blend(0.0, arc.eq(0.0));
      arc.intoArray(lengths, i);
      inverse.intoArray(inverses, i);
      DoubleVector.fromArray(SPECIES, inverseNorms, i)
          .mul(stretch)
          .mul(inverse)
          .intoArray(inverseNorms, i);
    }
  }

  private static void anyArcs(double[] reducedDistances, Lengths out, int start, int bound) {
    // Until the last steps, inverse holds the partial series, and inverseNorm its variable.
    reduceArcs(reducedDistances, out.inverseNorm(), start, bound);
    Arrays.fill(out.inverse(), start, bound, 0);
    for (int n = ARCSINE.length - 4; n >= 0; n -= 4) {
      addTerms(out.inverseNorm(), out.inverse(), n, start, bound);
    }
    scaleArcs(reducedDistances, out.inverseNorm(), out.inverse(), start, bound);
    inverseSines(reducedDistances, out.inverseNorm(), start, bound);
    for (int i = start; i < bound; i += LANES) {
      DoubleVector arc = DoubleVector.fromArray(SPECIES, out.inverse(), i);
      arc.intoArray(out.length(), i);
      DoubleVector.broadcast(SPECIES, 1.0)
          .div(arc)
          .blend(0.0, arc.eq(0.0))
          .intoArray(out.inverse(), i);
    }
  }

  private static void reduceArcs(
      double[] reducedDistances, double[] squares, int start, int bound) {
    for (int i = start; i < bound; i += LANES) {
      DoubleVector reduced = DoubleVector.fromArray(SPECIES, reducedDistances, i);
      DoubleVector reflected = reduced.sqrt().mul(-0.25).add(0.5).max(0.0);
      reflected.blend(reduced.mul(0.25), reduced.lt(1.0)).intoArray(squares, i);
    }
  }

  private static void addTerms(double[] squares, double[] series, int n, int start, int bound) {
    for (int i = start; i < bound; i += LANES) {
      DoubleVector square = DoubleVector.fromArray(SPECIES, squares, i);
      DoubleVector sum = DoubleVector.fromArray(SPECIES, series, i);
      sum = sum.mul(square).add(ARCSINE[n + 3]).mul(square).add(ARCSINE[n + 2]);
      sum.mul(square).add(ARCSINE[n + 1]).mul(square).add(ARCSINE[n]).intoArray(series, i);
    }
  }

  private static void scaleArcs(
      double[] reducedDistances, double[] squares, double[] series, int start, int bound) {
    for (int i = start; i < bound; i += LANES) {
      DoubleVector root = DoubleVector.fromArray(SPECIES, squares, i).sqrt();
      DoubleVector arcsine = root.mul(DoubleVector.fromArray(SPECIES, series, i));
      VectorMask<Double> near = DoubleVector.fromArray(SPECIES, reducedDistances, i).lt(1.0);
      arcsine.mul(-4.0).add(Math.PI).blend(arcsine.mul(2.0), near).intoArray(series, i);
    }
  }

  private static void inverseSines(
      double[] reducedDistances, double[] inverseNorms, int start, int bound) {
    for (int i = start; i < bound; i += LANES) {
      DoubleVector reduced = DoubleVector.fromArray(SPECIES, reducedDistances, i);
      DoubleVector sine =
          reduced.mul(-0.25).add(1.0).max(GreatCircle.ANTIPODE_FLOOR).mul(reduced).sqrt();
      DoubleVector.broadcast(SPECIES, 1.0)
          .div(sine)
          .blend(0.0, reduced.eq(0.0))
          .intoArray(inverseNorms, i);
    }
  }

  @Override
  public void select(double[] owners, int site, double[] shares, int start, int end) {
    int bound = start + SPECIES.loopBound(end - start);
    for (int i = start; i < bound; i += LANES) {
      VectorMask<Double> owned = DoubleVector.fromArray(SPECIES, owners, i).eq((double) site);
      DoubleVector.zero(SPECIES).blend(1.0, owned).intoArray(shares, i);
    }
    TAIL.select(owners, site, shares, bound, end);
  }

  @Override
  public void shares(
      double[] nearest,
      Lengths lengths,
      int halves,
      double cutoff,
      double[] shares,
      double[] totals,
      int start,
      int end) {
    int bound = start + SPECIES.loopBound(end - start);
    ratios(nearest, lengths, cutoff, start, bound);
    raise(ratios, halves, bases, shares, totals, 0, start, bound);
    TAIL.shares(nearest, lengths, halves, cutoff, shares, totals, bound, end);
  }

  private void ratios(double[] nearest, Lengths lengths, double cutoff, int start, int bound) {
    double[] length = lengths.length();
    double[] inverse = lengths.inverse();
    for (int i = start; i < bound; i += LANES) {
      DoubleVector least = DoubleVector.fromArray(SPECIES, nearest, i);
      DoubleVector ratio = least.mul(DoubleVector.fromArray(SPECIES, inverse, i));
      ratio
          .blend(0.0, ratio.lt(cutoff))
          .blend(1.0, DoubleVector.fromArray(SPECIES, length, i).eq(least))
          .intoArray(ratios, i);
    }
  }

  /**
   * Raises ratios to half of a whole number, and adds the results to the totals. The ratios and the
   * shares are read and written from position {@code at} on.
   *
   * <p>A loop over the exponent's bits inside the loop over customers would box the vectors. So
   * each loop takes a few bits, without a branch: with a bit b, x * b + (1 - b) is x or 1.
   */
  static void raise(
      double[] ratios,
      int halves,
      double[] bases,
      double[] shares,
      double[] totals,
      int at,
      int start,
      int bound) {
    lowBits(ratios, halves, shares, totals, at, start, bound);
    if (halves < 16) {
      return;
    }
    for (int i = start; i < bound; i += LANES) {
      DoubleVector ratio = DoubleVector.fromArray(SPECIES, ratios, at + i);
      DoubleVector square = ratio.mul(ratio);
      square.mul(square).intoArray(bases, i);
    }
    for (int bits = halves >> 4; bits > 0; bits >>= 3) {
      nextBits(bases, bits, shares, totals, at, start, bound);
    }
  }

  private static void lowBits(
      double[] ratios, int halves, double[] shares, double[] totals, int at, int start, int bound) {
    double half = halves & 1;
    double one = (halves >> 1) & 1;
    double two = (halves >> 2) & 1;
    double four = (halves >> 3) & 1;
    double last = halves < 16 ? 1 : 0;
    for (int i = start; i < bound; i += LANES) {
      DoubleVector base = DoubleVector.fromArray(SPECIES, ratios, at + i);
      DoubleVector square = base.mul(base);
      DoubleVector high =
          square.mul(two).add(1 - two).mul(square.mul(square).mul(four).add(1 - four));
      DoubleVector share =
          base.sqrt().mul(half).add(1 - half).mul(high.mul(base.mul(one).add(1 - one)));
      share.intoArray(shares, at + i);
      DoubleVector.fromArray(SPECIES, totals, i).add(share.mul(last)).intoArray(totals, i);
    }
  }

  private static void nextBits(
      double[] bases, int bits, double[] shares, double[] totals, int at, int start, int bound) {
    double one = bits & 1;
    double two = (bits >> 1) & 1;
    double four = (bits >> 2) & 1;
    double last = bits < 8 ? 1 : 0;
    for (int i = start; i < bound; i += LANES) {
      DoubleVector root = DoubleVector.fromArray(SPECIES, bases, i);
      DoubleVector base = root.mul(root);
      DoubleVector square = base.mul(base);
      DoubleVector fourth = square.mul(square);
      DoubleVector low =
          DoubleVector.fromArray(SPECIES, shares, at + i).mul(base.mul(one).add(1 - one));
      DoubleVector share =
          low.mul(square.mul(two).add(1 - two).mul(fourth.mul(four).add(1 - four)));
      share.intoArray(shares, at + i);
      fourth.intoArray(bases, i);
      DoubleVector.fromArray(SPECIES, totals, i).add(share.mul(last)).intoArray(totals, i);
    }
  }

  @Override
  public boolean addPlanarShares(
      SoftPass pass, Block block, int from, int size, int[] candidates, int count, SiteSums sums) {
    return plane.add(pass, block, from, size, candidates, count, sums);
  }

  @Override
  public boolean addPlanarSums(
      CostModel model, Block block, Leaf leaf, double[] sites, SiteSums sums) {
    return plane.add(model, block, leaf, sites, sums);
  }

  @Override
  public void weigh(
      double[] masses, double[] shares, Lengths lengths, WeiszfeldSums terms, int start, int end) {
    int bound = start + SPECIES.loopBound(end - start);
    double[] lengthOf = lengths.length();
    double[] inverses = lengths.inverse();
    double[] inverseNorms = lengths.inverseNorm();
    DoubleVector cost = DoubleVector.zero(SPECIES);
    DoubleVector demand = cost;
    DoubleVector coincidentWeight = cost;
    DoubleVector denominator = cost;
    for (int i = start; i < bound; i += LANES) {
      DoubleVector weight =
          DoubleVector.fromArray(SPECIES, masses, i)
              .mul(DoubleVector.fromArray(SPECIES, shares, i));
      DoubleVector length = DoubleVector.fromArray(SPECIES, lengthOf, i);
      cost = cost.add(weight.mul(length));
      demand = demand.add(weight);
      coincidentWeight =
          coincidentWeight.add(DoubleVector.zero(SPECIES).blend(weight, length.eq(0.0)));
      denominator = denominator.add(weight.mul(DoubleVector.fromArray(SPECIES, inverses, i)));
      weight.mul(DoubleVector.fromArray(SPECIES, inverseNorms, i)).intoArray(shares, i);
    }
    cost.intoArray(lanes, 0);
    demand.intoArray(lanes, LANES);
    coincidentWeight.intoArray(lanes, 2 * LANES);
    denominator.intoArray(lanes, 3 * LANES);
    terms.cost += laneSum(lanes, 0);
    terms.demand += laneSum(lanes, 1);
    terms.coincidentWeight += laneSum(lanes, 2);
    terms.denominator += laneSum(lanes, 3);
    TAIL.weigh(masses, shares, lengths, terms, bound, end);
  }

  @Override
  public double offsetSum(
      double[] column, int from, double origin, double[] factors, int start, int end) {
    int bound = start + SPECIES.loopBound(end - start);
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = start; i < bound; i += LANES) {
      DoubleVector offset = DoubleVector.fromArray(SPECIES, column, from + i).sub(origin);
      sum = sum.add(offset.mul(DoubleVector.fromArray(SPECIES, factors, i)));
    }
    sum.intoArray(lanes, 0);
    return laneSum(lanes, 0) + TAIL.offsetSum(column, from, origin, factors, bound, end);
  }

  static double laneSum(double[] lanes, int vector) {
    double sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      sum += lanes[vector * LANES + lane];
    }
    return sum;
  }
}
