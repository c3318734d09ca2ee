package org.varignon.homerange;

import java.util.Arrays;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.SummingPass;

/**
 * Finds the joint distances within which given shares of the demand lie. Doubles that are not
 * negative sort as their bits do, so each pass counts demand by the next few bits, among the
 * customers whose leading bits are those of the answer so far.
 *
 * @param known how many leading bits are settled
 * @param prefixes those bits, for each share
 */
record Quantiles(Assignment assignment, int known, long[] prefixes) implements SummingPass {
  private static final int BITS = 12;
  private static final int BINS = 1 << BITS;

  /** Two passes settle the sign, the exponent and twelve bits: one part in 4,096. */
  private static final int PASSES = 2;

  /** For each share, a joint distance that is at most 0.025% above the least that holds it. */
  static double[] of(Blocks blocks, Assignment assignment, double[] shares) {
    long[] prefixes = new long[shares.length];
    double[] wanted = new double[shares.length];
    for (int pass = 0; pass < PASSES; pass++) {
      double[] demand = blocks.run(new Quantiles(assignment, pass * BITS, prefixes.clone()));
      for (int s = 0; s < shares.length; s++) {
        double[] bins = Arrays.copyOfRange(demand, s * BINS, (s + 1) * BINS);
        if (pass == 0) {
          wanted[s] = shares[s] * Arrays.stream(bins).sum();
        }
        int bin = binOf(bins, wanted[s]);
        wanted[s] -= Arrays.stream(bins, 0, bin).sum();
        prefixes[s] = prefixes[s] << BITS | bin;
      }
    }
    return Arrays.stream(prefixes)
        .mapToDouble(prefix -> Double.longBitsToDouble((prefix + 1) << (Long.SIZE - PASSES * BITS)))
        .toArray();
  }

  /** The bin at which the demand reaches an amount; the last with any, if rounding falls short. */
  private static int binOf(double[] bins, double amount) {
    int found = 0;
    double sum = 0;
    for (int bin = 0; bin < bins.length && sum < amount; bin++) {
      sum += bins[bin];
      found = bins[bin] > 0 ? bin : found;
    }
    return found;
  }

  @Override
  public double[] empty() {
    return new double[prefixes.length * BINS];
  }

  @Override
  public void add(Block block, double[] demand) {
    Metric metric = assignment.model().metric();
    double[] point = new double[block.dimension()];
    double[] distances = new double[assignment.siteCount()];
    for (int i = 0; i < block.size(); i++) {
      block.point(i, point);
      for (int site = 0; site < distances.length; site++) {
        distances[site] = metric.distance(point, 0, assignment.sites(), site);
      }
      long bits = Double.doubleToLongBits(LevelSet.jointDistance(distances));
      long leading = bits >>> (Long.SIZE - known - BITS);
      for (int s = 0; s < prefixes.length; s++) {
        if (leading >>> BITS == prefixes[s]) {
          demand[s * BINS + (int) (leading % BINS)] += block.weights()[i];
        }
      }
    }
  }
}
