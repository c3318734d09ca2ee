package org.varignon.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;
import org.varignon.cost.WeiszfeldSums;

/**
 * Sums the Weiszfeld numerators and denominators under probabilistic assignments.
 *
 * <p>A site's share of a customer is (nearest distance / its distance) to the power of the
 * exponent, normalised: formula (15b) of Iyigun and Ben-Israel (2011), without its products, which
 * overflow. A share below {@link #NEGLIGIBLE} of the nearest site's counts as 0, which lets boxes
 * rule out more sites as the exponent grows.
 *
 * @param squared whether to weigh by the squares of the shares, as the 2010 paper does
 * @param full whether to sum the offsets too, which the dual needs
 */
public record SoftPass(
    CostModel model, double[] sites, double exponent, boolean squared, boolean full)
    implements Pass<SiteSums> {
  /** The least share, relative to the nearest site's, that counts. */
  public static final double NEGLIGIBLE = 1e-12;

  /** Customer-site pairs in scratch at once; at most 32 bytes each, about an L2 cache. */
  private static final int TILE_PAIRS = 40_000;

  @Override
  public SiteSums empty() {
    return new SiteSums(sites.length / model.dimension(), model.dimension(), full);
  }

  @Override
  public void add(Block block, SiteSums sums) {
    add(block, Kernels.of(block, model.count(sites)), true, sums);
  }

  /** Adds a block. Benchmarks and tests turn off {@code prune}. */
  void add(Block block, Kernel kernel, boolean prune, SiteSums sums) {
    Tile tile = new Tile(this, block, kernel);
    new BoxWalk(block, model.metric(), sites, new Reach(model.metric(), prune ? tile.cutoff : 0))
        .walk(
            BoxWalk.inOrder(model.count(sites)),
            (node, candidates, count) -> {
              int step = Math.max(8, TILE_PAIRS / count & ~7);
              for (int from = block.from(node); from < block.to(node); from += step) {
                tile.add(from, Math.min(step, block.to(node) - from), candidates, count, sums);
              }
            });
  }

  @Override
  public void merge(SiteSums earlier, SiteSums later) {
    earlier.merge(later);
  }

  /** The ratio of the nearest distance to another below which that other's share is negligible. */
  double cutoff() {
    return Math.pow(NEGLIGIBLE, 1 / exponent);
  }

  private record Reach(Metric metric, double cutoff) implements BoxWalk.Rule {
    @Override
    public double score(int site, double reduced) {
      return reduced;
    }

    @Override
    public double limit(double reduced) {
      return cutoff == 0
          ? Double.POSITIVE_INFINITY
          : metric.toReduced(metric.distance(reduced) / cutoff);
    }
  }

  /** The scratch space and the arithmetic for a run of customers against their candidates. */
  private static final class Tile {
    private final SoftPass pass;
    private final CostModel model;
    private final Block block;
    private final Kernel kernel;
    private final double cutoff;
    private final double scale;
    private final boolean planar;
    private final WeiszfeldSums terms;
    private final double[] point;
    private final double[] nearest;
    private final double[] owners;
    private final double[] masses;
    private final List<Kernel.Lengths> lengths = new ArrayList<>();
    private final List<double[]> shares = new ArrayList<>();

    Tile(SoftPass pass, Block block, Kernel kernel) {
      this.pass = pass;
      this.block = block;
      this.kernel = kernel;
      model = pass.model;
      cutoff = pass.cutoff();
      scale = model.isPlain() ? model.metric().scale() : 1;
      planar =
          model.isPlain()
              && block.dimension() == 2
              && !pass.squared
              && !pass.full
              && 2 * pass.exponent == (int) (2 * pass.exponent);
      terms = new WeiszfeldSums(block.dimension());
      point = new double[block.dimension()];
      nearest = new double[block.leafRoom()];
      owners = new double[block.leafRoom()];
      masses = new double[block.leafRoom()];
    }

    void add(int from, int size, int[] candidates, int count, SiteSums sums) {
      if (planar && kernel.addPlanarShares(pass, block, from, size, candidates, count, sums)) {
        return;
      }
      while (lengths.size() < count) {
        int room = Math.min(block.leafRoom(), Math.max(8, TILE_PAIRS / (lengths.size() + 1)));
        lengths.add(Kernel.Lengths.of(room, model.geographic()));
        shares.add(new double[room]);
      }
      if (count == 1) {
        addWhole(from, size, candidates[0], sums);
        return;
      }
      Arrays.fill(nearest, 0, size, Double.POSITIVE_INFINITY);
      for (int c = 0; c < count; c++) {
        measure(from, size, candidates[c], lengths.get(c));
        kernel.keepNearer(lengths.get(c).length(), c, nearest, owners, 0, size);
      }
      Arrays.fill(masses, 0, size, 0);
      for (int c = 0; c < count; c++) {
        share(size, lengths.get(c), shares.get(c));
      }
      for (int i = 0; i < size; i++) {
        double weight = block.weights()[from + i];
        masses[i] = weight / (pass.squared ? masses[i] * masses[i] : masses[i]);
      }
      addNearestCost(from, size, nearest, sums);
      for (int c = 0; c < count; c++) {
        weigh(from, size, candidates[c], lengths.get(c), shares.get(c), sums);
      }
    }

    /** Adds customers for whom only one site matters. At a high exponent, most are such. */
    private void addWhole(int from, int size, int site, SiteSums sums) {
      measure(from, size, site, lengths.get(0));
      System.arraycopy(block.weights(), from, masses, 0, size);
      Arrays.fill(shares.get(0), 0, size, 1);
      addNearestCost(from, size, lengths.get(0).length(), sums);
      weigh(from, size, site, lengths.get(0), shares.get(0), sums);
    }

    private void addNearestCost(int from, int size, double[] distances, SiteSums sums) {
      if (model.isPlain()) {
        sums.nearestCost += scale * kernel.offsetSum(block.weights(), from, 0, distances, 0, size);
        return;
      }
      for (int i = 0; i < size; i++) {
        sums.nearestCost += block.weights()[from + i] * model.tariff().cost(distances[i]);
      }
    }

    private void measure(int from, int size, int site, Kernel.Lengths out) {
      if (model.isPlain()) {
        kernel.reducedDistances(block.columns(), from, pass.sites, site, out.length(), 0, size);
        out.fill(kernel, out.length(), size);
        return;
      }
      for (int i = 0; i < size; i++) {
        block.point(from + i, point);
        out.length()[i] = model.metric().distance(point, 0, pass.sites, site);
        out.inverse()[i] = 1 / out.length()[i];
      }
    }

    private void share(int size, Kernel.Lengths from, double[] out) {
      double halves = 2 * pass.exponent;
      if (halves == (int) halves) {
        kernel.shares(nearest, from, (int) halves, cutoff, out, masses, 0, size);
        return;
      }
      for (int i = 0; i < size; i++) {
        double ratio = from.length()[i] == nearest[i] ? 1 : nearest[i] * from.inverse()[i];
        out[i] = ratio < cutoff ? 0 : Math.pow(ratio, pass.exponent);
        masses[i] += out[i];
      }
    }

    private void weigh(
        int from, int size, int site, Kernel.Lengths distances, double[] share, SiteSums sums) {
      double[] sites = pass.sites;
      for (int i = 0; pass.squared && i < size; i++) {
        share[i] *= share[i];
      }
      for (int axis = 0; pass.full && axis < point.length; axis++) {
        for (int i = 0; i < size; i++) {
          double offset = block.columns()[axis][from + i] - sites[site * point.length + axis];
          sums.addOffset(site, axis, masses[i] * share[i] * offset);
        }
      }
      terms.clear();
      if (model.isPlain()) {
        kernel.weigh(masses, share, distances, terms, 0, size);
        for (int axis = 0; axis < point.length; axis++) {
          double origin = sites[site * point.length + axis];
          terms.negativeGradient[axis] =
              kernel.offsetSum(block.columns()[axis], from, origin, share, 0, size);
        }
      } else {
        for (int i = 0; i < size; i++) {
          if (share[i] > 0) {
            block.point(from + i, point);
            double reduced = model.metric().reducedDistance(point, 0, sites, site);
            model.add(point, 0, masses[i] * share[i], sites, site, reduced, terms);
          }
        }
      }
      sums.add(site, terms, scale);
    }
  }
}
