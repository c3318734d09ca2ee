package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import org.varignon.cost.CoverTariff;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.Metric;
import org.varignon.cost.Tariff;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.Leaf;
import org.varignon.kernel.LeafPass;
import org.varignon.kernel.Retention;
import org.varignon.kernel.Sum;

/**
 * What an assignment means for every customer: loads, costs and distances, by site and in all.
 *
 * @param byProduct every site's demand for each product, site by site; empty unless there are
 *     several
 * @param travel every site's sum of weight times distance
 * @param farthest the distance to every site's farthest customer
 * @param within the demand within each of the bands, then the demand that has no site, the demand
 *     that changes site, and last the number of customers of whom some part has no site
 * @param histogram the demand by distance, up to the top bin; empty if quantiles are not wanted
 */
public record AssignmentStats(
    long[] customers,
    double[] demands,
    double[] loads,
    double[] byProduct,
    double[] costs,
    double[] travel,
    double[] farthest,
    double[] bands,
    double[] within,
    double[] histogram,
    long topBin)
    implements Serializable {
  /** A distance's bin is its exponent and first ten bits, so a bin spans under 0.1%. */
  private static final int SHIFT = 42;

  private static final int BINS = 26 << 10;
  private static final double[] NO_BANDS = {};

  /**
   * Measures all customers in one pass.
   *
   * @param tariff what their trips cost
   * @param bands distances to sum the demand within, exactly, in rising order
   * @param longest about the longest trip, which sets the range of quantiles; 0 for no quantiles
   */
  public static AssignmentStats of(
      Blocks blocks, Assignment assignment, Tariff tariff, double[] bands, double longest) {
    return blocks.run(pass(assignment, tariff, bands, longest, true));
  }

  /**
   * The pass of {@link #of}, for sharing with another.
   *
   * @param needTrips if false, a customer without a trip has no site; otherwise its trip is very
   *     long
   */
  public static LeafPass<AssignmentStats> pass(
      Assignment assignment, Tariff tariff, double[] bands, double longest, boolean needTrips) {
    return new StatsPass(assignment, tariff, bands, longest, needTrips);
  }

  /** The loads and distances alone: a trip costs its distance, and there are no quantiles. */
  public static AssignmentStats ofDistances(Blocks blocks, Assignment assignment, double... bands) {
    return of(blocks, assignment, LinearTariff.INSTANCE, bands, 0);
  }

  /** As {@link #ofDistances}, with quantiles up to about the {@code longest} trip and no bands. */
  public static AssignmentStats ofQuantiles(Blocks blocks, Assignment assignment, double longest) {
    return of(blocks, assignment, LinearTariff.INSTANCE, NO_BANDS, longest);
  }

  /** For each site, the demand that it serves from beyond a distance. */
  public static double[] beyond(Blocks blocks, Assignment assignment, double distance) {
    return blocks.run(pass(assignment, new CoverTariff(distance), NO_BANDS, 0, false)).costs();
  }

  /** The cost of all sites. */
  public double cost() {
    return Arrays.stream(costs).sum();
  }

  /** All demand, served or not. */
  public double demand() {
    return served() + unserved();
  }

  /** The demand that has a site. */
  public double served() {
    return Arrays.stream(demands).sum();
  }

  /** The demand that has no site. */
  public double unserved() {
    return within[bands.length];
  }

  /** The number of customers that have no site, or a part without one. */
  public long unservedCustomers() {
    return (long) within[bands.length + 2];
  }

  /** Every site's demand for each product, site by site. */
  public double[] productDemands() {
    return byProduct.length > 0 ? byProduct : demands;
  }

  /** The demand that leaves its own site, by the assignment's {@link Retention}. */
  public double reassigned() {
    return within[bands.length + 1];
  }

  /** The longest trip. */
  public double maxDistance() {
    return Arrays.stream(farthest).max().orElse(0);
  }

  /** The share of the demand that is within one of the bands. */
  public double share(int band) {
    return Math.min(1, within[band] / demand());
  }

  /** The share of the demand that is within each of some distances, which are among the bands. */
  public double[] shares(double[] distances) {
    return Arrays.stream(distances)
        .map(distance -> share(Arrays.binarySearch(bands, distance)))
        .toArray();
  }

  /**
   * A distance that this share of the served demand is within, at most 0.1% above the least such.
   */
  public double quantile(double share) {
    double left = share * served() * (1 - 1e-12);
    for (int bin = 0; bin < BINS - 1; bin++) {
      left -= histogram[bin];
      if (left <= 0) {
        return bin == 0
            ? 0
            : Math.min(maxDistance(), Double.longBitsToDouble((topBin - BINS + bin + 2) << SHIFT));
      }
    }
    return maxDistance();
  }

  /** About the share of the demand that is within a distance. */
  public double shareWithin(double distance) {
    return distance >= maxDistance()
        ? served() / demand()
        : Math.min(
            1,
            Arrays.stream(histogram, 0, bin(distance) + 1).filter(some -> some > 0).sum()
                / demand());
  }

  private int bin(double distance) {
    long bin = (Double.doubleToRawLongBits(distance) >> SHIFT) - topBin + BINS - 1;
    return distance == 0 ? 0 : (int) Math.max(1, Math.min(BINS - 1, bin));
  }

  private record StatsPass(
      Assignment assignment, Tariff tariff, double[] bands, double longest, boolean needTrips)
      implements LeafPass<AssignmentStats> {
    @Override
    public AssignmentStats empty() {
      int k = assignment.siteCount();
      return new AssignmentStats(
          new long[k],
          new double[k],
          new double[k],
          new double[products() > 1 ? k * products() : 0],
          new double[k],
          new double[k],
          new double[k],
          bands,
          new double[bands.length + 3],
          new double[longest > 0 ? BINS : 0],
          Double.doubleToRawLongBits(longest) >> SHIFT);
    }

    private int products() {
      return assignment.flows().kinds().products();
    }

    @Override
    public void add(Block block, AssignmentStats stats) {
      AssignmentStats own = empty();
      assignment.forEachLeaf(block, visitor(block, own));
      merge(stats, own);
    }

    @Override
    public Consumer<Leaf> visitor(Block block, AssignmentStats stats) {
      double[] distances = new double[Block.LEAF];
      return leaf -> add(leaf, distances, stats);
    }

    private void add(Leaf leaf, double[] distances, AssignmentStats stats) {
      if (!leaf.isWhole() || !needTrips || assignment.flows().applies()) {
        leaf.forEachPart(
            (i, site, share, reduced) -> addPart(leaf, i, site, share, reduced, stats));
        return;
      }
      Retention retention = assignment.retention();
      for (int i = 0; retention.applies() && i < leaf.size(); i++) {
        stats.within[bands.length + 1] +=
            retention.switches(leaf.segment(i), leaf.site(i)) ? leaf.weight(i) : 0;
      }
      Metric metric = assignment.model().metric();
      double demand = 0;
      double least = Double.POSITIVE_INFINITY;
      double most = 0;
      for (int i = 0; i < leaf.size(); i++) {
        double distance = metric.distance(leaf.reducedDistance(i));
        distances[i] = distance;
        demand += leaf.weight(i);
        least = distance < least ? distance : least;
        most = distance > most ? distance : most;
        addTrip(leaf.site(i), leaf.weight(i), leaf.load(i), distance, stats);
      }
      for (int band = 0; band < bands.length; band++) {
        double inside = most <= bands[band] ? demand : 0;
        for (int i = 0; least <= bands[band] && bands[band] < most && i < leaf.size(); i++) {
          inside += distances[i] <= bands[band] ? leaf.weight(i) : 0;
        }
        stats.within[band] += inside;
      }
    }

    /** The slow way, where a customer may be shared, have no site or pay by its kind. */
    private void addPart(
        Leaf leaf, int i, int site, double share, double reduced, AssignmentStats stats) {
      double weight = share * leaf.weight(i);
      double distance = assignment.model().metric().distance(reduced);
      stats.within[bands.length + 1] +=
          assignment.retention().switches(leaf.segment(i), site) ? weight : 0;
      if (site == Exceptions.NO_SITE
          || (!needTrips && !assignment.model().metric().isTrip(distance))) {
        stats.within[bands.length] += weight;
        stats.within[bands.length + 2]++;
        return;
      }
      addTrip(site, weight, share * leaf.load(i), distance, stats);
      stats.costs[site] += weight * assignment.flows().rate(site, leaf.kind(i));
      if (stats.byProduct.length > 0) {
        stats.byProduct[site * products() + assignment.flows().kinds().product(leaf.kind(i))] +=
            weight;
      }
      for (int band = 0; band < bands.length; band++) {
        stats.within[band] += distance <= bands[band] ? weight : 0;
      }
    }

    private void addTrip(
        int site, double weight, double load, double distance, AssignmentStats stats) {
      stats.customers[site]++;
      stats.demands[site] += weight;
      stats.loads[site] += load;
      stats.costs[site] += weight * tariff.cost(distance);
      stats.travel[site] += weight * distance;
      if (distance > stats.farthest[site]) {
        stats.farthest[site] = distance;
      }
      if (longest > 0) {
        stats.histogram[stats.bin(distance)] += weight;
      }
    }

    @Override
    public void merge(AssignmentStats earlier, AssignmentStats later) {
      Sum.into(earlier.customers, later.customers);
      Arrays.setAll(
          earlier.farthest, site -> Math.max(earlier.farthest[site], later.farthest[site]));
      Sum.into(earlier.demands, later.demands);
      Sum.into(earlier.loads, later.loads);
      Sum.into(earlier.byProduct, later.byProduct);
      Sum.into(earlier.costs, later.costs);
      Sum.into(earlier.travel, later.travel);
      Sum.into(earlier.within, later.within);
      Sum.into(earlier.histogram, later.histogram);
    }
  }
}
