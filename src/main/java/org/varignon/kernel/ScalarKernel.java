package org.varignon.kernel;

import org.varignon.cost.GreatCircle;
import org.varignon.cost.WeiszfeldSums;

/** The plain kernel: the reference for the vector one, its fallback, and its loops' last lanes. */
final class ScalarKernel implements Kernel {
  @Override
  public void reducedDistances(
      double[][] columns,
      int from,
      double[] sites,
      int site,
      double[] reducedDistances,
      int start,
      int end) {
    int last = columns.length - 1;
    double[] xs = columns[0];
    double[] ys = columns[Math.min(1, last)];
    double siteX = sites[site * columns.length];
    double siteY = sites[site * columns.length + Math.min(1, last)];
    for (int i = start; i < end; i++) {
      double x = xs[from + i] - siteX;
      double y = last == 0 ? 0 : ys[from + i] - siteY;
      reducedDistances[i] = x * x + y * y;
    }
    for (int axis = 2; axis < columns.length; axis++) {
      double[] column = columns[axis];
      double origin = sites[site * columns.length + axis];
      for (int i = start; i < end; i++) {
        double offset = column[from + i] - origin;
        reducedDistances[i] += offset * offset;
      }
    }
  }

  @Override
  public void keepNearer(
      double[] reducedDistances, int site, double[] best, double[] owners, int start, int end) {
    for (int i = start; i < end; i++) {
      // Without a branch, which would be mispredicted along every border.
      double least = Math.min(reducedDistances[i], best[i]);
      long change = Double.doubleToRawLongBits(least) ^ Double.doubleToRawLongBits(best[i]);
      owners[i] += (int) ((change | -change) >>> 63) * (site - owners[i]);
      best[i] = least;
    }
  }

  @Override
  public void lengths(double[] reducedDistances, Lengths out, int start, int end) {
    for (int i = start; i < end; i++) {
      double length = Math.sqrt(reducedDistances[i]);
      out.length()[i] = length;
      out.inverse()[i] = length == 0 ? 0 : 1 / length;
    }
  }

  @Override
  public void arcs(double[] reducedDistances, Lengths out, int start, int end) {
    for (int i = start; i < end; i++) {
      double reduced = reducedDistances[i];
      double arc = GreatCircle.arc(reduced);
      out.length()[i] = arc;
      double inverse = reduced == 0 ? 0 : 1 / arc;
      out.inverse()[i] = inverse;
      out.inverseNorm()[i] =
          reduced < GreatCircle.SHORT
              ? inverse * GreatCircle.shortArcOverSine(reduced)
              : GreatCircle.arcSlope(reduced) / Math.sqrt(reduced);
    }
  }

  @Override
  public void select(double[] owners, int site, double[] shares, int start, int end) {
    for (int i = start; i < end; i++) {
      shares[i] = Cut.below(Math.abs(owners[i] - site), 0.5);
    }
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
    for (int i = start; i < end; i++) {
      double ratio = lengths.length()[i] == nearest[i] ? 1 : nearest[i] * lengths.inverse()[i];
      if (ratio < cutoff) {
        shares[i] = 0;
        continue;
      }
      double base = ratio;
      double share = (halves & 1) == 0 ? 1 : Math.sqrt(base);
      for (int bits = ratio == 1 ? 0 : halves >> 1; bits > 0; bits >>= 1) {
        share *= (bits & 1) == 0 ? 1 : base;
        base *= base;
      }
      shares[i] = share;
      totals[i] += share;
    }
  }

  @Override
  public void weigh(
      double[] masses, double[] shares, Lengths lengths, WeiszfeldSums terms, int start, int end) {
    double cost = terms.cost;
    double demand = terms.demand;
    double denominator = terms.denominator;
    for (int i = start; i < end; i++) {
      double weight = masses[i] * shares[i];
      cost += weight * lengths.length()[i];
      demand += weight;
      denominator += weight * lengths.inverse()[i];
      if (lengths.length()[i] == 0) {
        terms.coincidentWeight += weight;
      }
      shares[i] = weight * lengths.inverseNorm()[i];
    }
    terms.cost = cost;
    terms.demand = demand;
    terms.denominator = denominator;
  }

  @Override
  public double offsetSum(
      double[] column, int from, double origin, double[] factors, int start, int end) {
    double sum = 0;
    for (int i = start; i < end; i++) {
      sum += factors[i] * (column[from + i] - origin);
    }
    return sum;
  }
}
