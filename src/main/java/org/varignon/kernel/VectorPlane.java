package org.varignon.kernel;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;

/**
 * The passes on the plane, fused into few loops. Java's arrays are not aligned to vectors, so the
 * general kernel's stores to scratch arrays cost more than its arithmetic. Only {@link
 * VectorKernel} refers to this class, and its rules hold here too.
 */
final class VectorPlane {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final double[] xs = new double[Block.LEAF];
  private final double[] ys = new double[Block.LEAF];
  private final double[] nearestReduced = new double[Block.LEAF];
  private final double[] masses = new double[Block.LEAF];
  private final double[] denominators = new double[Block.LEAF];
  private final double[] bases = new double[Block.LEAF];
  private final double[] lanes = new double[5 * LANES];
  private final WeiszfeldSums terms = new WeiszfeldSums(2);
  private double[] shares = {};
  private double[] ratios = {};
  private int length;

  /** See {@link Kernel#addPlanarShares}. */
  boolean add(
      SoftPass pass, Block block, int from, int size, int[] candidates, int count, SiteSums sums) {
    load(block, from, size, count);
    double[] sites = pass.sites();
    for (int c = 0; c < count; c += 2) {
      int first = 2 * candidates[c];
      int second = 2 * candidates[Math.min(c + 1, count - 1)];
      keepNearest(sites[first], sites[first + 1], sites[second], sites[second + 1]);
    }
    for (int i = 0; i < size; i++) {
      if (nearestReduced[i] < Double.MIN_NORMAL) {
        return false;
      }
    }
    int halves = (int) (2 * pass.exponent());
    double cutoff = pass.cutoff();
    for (int c = 0; c < count; c++) {
      findRatios(sites[2 * candidates[c]], sites[2 * candidates[c] + 1], cutoff, c * length);
      VectorKernel.raise(ratios, halves, bases, shares, masses, c * length, 0, length);
    }
    double scale = pass.model().metric().scale();
    for (int i = 0; i < length; i++) {
      double weight = i < size ? block.weights()[from + i] : 0;
      double nearest = Math.sqrt(nearestReduced[i]);
      masses[i] = weight / masses[i];
      denominators[i] = masses[i] / nearest;
      sums.nearestCost += weight * scale * nearest;
    }
    for (int c = 0; c < count; c++) {
      weigh(sites[2 * candidates[c]], sites[2 * candidates[c] + 1], c * length);
      sums.add(candidates[c], terms, scale);
    }
    return true;
  }

  /** See {@link Kernel#addPlanarSums}: one loop, which stores nothing. */
  boolean add(CostModel model, Block block, Leaf leaf, double[] sites, SiteSums sums) {
    int site = leaf.candidate(0);
    int bound = leaf.from + SPECIES.loopBound(leaf.size);
    addWeiszfeldTerms(block, leaf.from, bound, sites[2 * site], sites[2 * site + 1]);
    for (int i = bound; i < leaf.from + leaf.size; i++) {
      double x = block.columns()[0][i] - sites[2 * site];
      double y = block.columns()[1][i] - sites[2 * site + 1];
      double distance = Math.sqrt(x * x + y * y);
      double weight = block.weights()[i];
      terms.cost += weight * distance;
      terms.demand += weight;
      terms.denominator += weight / distance;
      terms.negativeGradient[0] += weight / distance * x;
      terms.negativeGradient[1] += weight / distance * y;
    }
    // A customer at the site shows as a division by zero.
    if (!Double.isFinite(terms.denominator)) {
      return false;
    }
    sums.add(site, terms, model.metric().scale());
    return true;
  }

  private void addWeiszfeldTerms(Block block, int from, int bound, double siteX, double siteY) {
    double[] allX = block.columns()[0];
    double[] allY = block.columns()[1];
    double[] weights = block.weights();
    DoubleVector cost = DoubleVector.zero(SPECIES);
    DoubleVector demand = cost;
    DoubleVector denominator = cost;
    DoubleVector downhillX = cost;
    DoubleVector downhillY = cost;
    for (int i = from; i < bound; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, allX, i).sub(siteX);
      DoubleVector y = DoubleVector.fromArray(SPECIES, allY, i).sub(siteY);
      DoubleVector weight = DoubleVector.fromArray(SPECIES, weights, i);
      DoubleVector distance = x.mul(x).add(y.mul(y)).sqrt();
      DoubleVector factor = weight.div(distance);
      cost = cost.add(weight.mul(distance));
      demand = demand.add(weight);
      denominator = denominator.add(factor);
      downhillX = downhillX.add(factor.mul(x));
      downhillY = downhillY.add(factor.mul(y));
    }
    cost.intoArray(lanes, 0);
    demand.intoArray(lanes, LANES);
    denominator.intoArray(lanes, 2 * LANES);
    downhillX.intoArray(lanes, 3 * LANES);
    downhillY.intoArray(lanes, 4 * LANES);
    sumLanes();
  }

  /** Copies the customers, and fills the last vector with weightless copies of one. */
  private void load(Block block, int from, int size, int count) {
    length = SPECIES.loopBound(size + LANES - 1);
    System.arraycopy(block.columns()[0], from, xs, 0, size);
    System.arraycopy(block.columns()[1], from, ys, 0, size);
    Arrays.fill(xs, size, length, xs[0]);
    Arrays.fill(ys, size, length, ys[0]);
    Arrays.fill(nearestReduced, 0, length, Double.POSITIVE_INFINITY);
    Arrays.fill(masses, 0, length, 0);
    if (shares.length < count * length) {
      shares = new double[2 * count * length];
      ratios = new double[shares.length];
    }
  }

  /** Takes two sites at once, which halves the loads and stores. */
  private void keepNearest(double firstX, double firstY, double secondX, double secondY) {
    for (int i = 0; i < length; i += LANES) {
      DoubleVector atX = DoubleVector.fromArray(SPECIES, xs, i);
      DoubleVector atY = DoubleVector.fromArray(SPECIES, ys, i);
      DoubleVector x = atX.sub(firstX);
      DoubleVector y = atY.sub(firstY);
      DoubleVector u = atX.sub(secondX);
      DoubleVector v = atY.sub(secondY);
      DoubleVector first = x.mul(x).add(y.mul(y));
      DoubleVector second = u.mul(u).add(v.mul(v));
      DoubleVector reduced = first.blend(second, second.lt(first));
      DoubleVector least = DoubleVector.fromArray(SPECIES, nearestReduced, i);
      least.blend(reduced, reduced.lt(least)).intoArray(nearestReduced, i);
    }
  }

  private void findRatios(double siteX, double siteY, double cutoff, int at) {
    for (int i = 0; i < length; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, xs, i).sub(siteX);
      DoubleVector y = DoubleVector.fromArray(SPECIES, ys, i).sub(siteY);
      DoubleVector ratio =
          DoubleVector.fromArray(SPECIES, nearestReduced, i).div(x.mul(x).add(y.mul(y))).sqrt();
      ratio.blend(0.0, ratio.lt(cutoff)).intoArray(ratios, at + i);
    }
  }

  /** One over a distance is its ratio over the nearest distance, so nothing is divided here. */
  private void weigh(double siteX, double siteY, int at) {
    DoubleVector cost = DoubleVector.zero(SPECIES);
    DoubleVector demand = cost;
    DoubleVector denominator = cost;
    DoubleVector downhillX = cost;
    DoubleVector downhillY = cost;
    for (int i = 0; i < length; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, xs, i).sub(siteX);
      DoubleVector y = DoubleVector.fromArray(SPECIES, ys, i).sub(siteY);
      DoubleVector share = DoubleVector.fromArray(SPECIES, shares, at + i);
      DoubleVector factor =
          share
              .mul(DoubleVector.fromArray(SPECIES, ratios, at + i))
              .mul(DoubleVector.fromArray(SPECIES, denominators, i));
      demand = demand.add(share.mul(DoubleVector.fromArray(SPECIES, masses, i)));
      denominator = denominator.add(factor);
      downhillX = downhillX.add(factor.mul(x));
      downhillY = downhillY.add(factor.mul(y));
      cost = cost.add(factor.mul(x.mul(x).add(y.mul(y))));
    }
    cost.intoArray(lanes, 0);
    demand.intoArray(lanes, LANES);
    denominator.intoArray(lanes, 2 * LANES);
    downhillX.intoArray(lanes, 3 * LANES);
    downhillY.intoArray(lanes, 4 * LANES);
    sumLanes();
  }

  private void sumLanes() {
    terms.cost = VectorKernel.laneSum(lanes, 0);
    terms.demand = VectorKernel.laneSum(lanes, 1);
    terms.denominator = VectorKernel.laneSum(lanes, 2);
    terms.negativeGradient[0] = VectorKernel.laneSum(lanes, 3);
    terms.negativeGradient[1] = VectorKernel.laneSum(lanes, 4);
  }
}
