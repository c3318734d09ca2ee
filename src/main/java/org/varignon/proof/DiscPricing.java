package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;

/**
 * {@link CoverPricing} on the plane or the sphere, for sites of which some are free. A site covers
 * a disc, and a group counts if any of its customers could be in that.
 */
public final class DiscPricing implements CoverPricing {
  /** A thousandth is also what the coldest softmax of {@link CoverBound} can tell apart. */
  private static final Pricing.Precision PRECISION = new Pricing.Precision(0, 1e-3, 60);

  private static final SiteTerms FREE = new SiteTerms(Double.POSITIVE_INFINITY, 0, 0, 0);

  private final int dimension;
  private final double chord;
  private final ReachIndex index;
  private final List<SiteGroup> groups;

  /**
   * Prepares for discs of a radius.
   *
   * @param centres the groups' working coordinates
   * @param extents how far from those their customers can be, in working units
   */
  public DiscPricing(
      CostModel model,
      SiteDomain domain,
      int k,
      double[] centres,
      double[] extents,
      double radius) {
    dimension = model.dimension();
    chord = Math.sqrt(model.metric().toReduced(radius));
    double[] points = SearchSpace.lift(centres, dimension);
    double[] reaches =
        Arrays.stream(extents)
            .map(extent -> (chord + extent) * (1 + 1e-12) + (model.geographic() ? 1e-14 : 0))
            .toArray();
    index = new ReachIndex(points, reaches);
    groups = SiteGroup.of(model, domain, k, place -> FREE, points, extents);
  }

  @Override
  public Priced price(double[] prizes, double enough, Budget budget) {
    List<Column> columns = new ArrayList<>();
    double[] thresholds = new double[groups.size()];
    int[] owners = new int[groups.size()];
    for (int g = 0; g < owners.length; g++) {
      owners[g] = NEW;
      thresholds[g] = enough;
      // An existing site need only look for places that beat its own.
      if (groups.get(g).region() instanceof SiteRegion.Disc disc) {
        Column today = column(g, disc.centre());
        columns.add(today);
        owners[g] = g;
        thresholds[g] = Arrays.stream(today.groups()).mapToDouble(group -> prizes[group]).sum();
      }
    }
    List<Peaks> found =
        new Pricing(new Collected(index, prizes, chord), PRECISION, budget)
            .explore(groups, thresholds, Optional.empty());
    double total = 0;
    for (int g = 0; g < owners.length; g++) {
      total += found.get(g).total(groups.get(g).sites());
      for (Peaks.Peak peak : found.get(g).found()) {
        if (!budget.isLateAfter(1)) {
          columns.add(column(owners[g], peak.spot().point()));
        }
      }
    }
    return new Priced(total, columns);
  }

  private Column column(int owner, double[] point) {
    return new Column(owner, index.reaching(point, 0), Arrays.copyOf(point, dimension));
  }

  /** The gain of a place: the sum of the prizes that it covers. */
  private record Collected(ReachIndex index, double[] prizes, double chord) implements Gain {
    @Override
    public Node over(Square square, SiteTerms terms, int[] cells) {
      return new Covering(this, square, 0, cells, 0, 0).within(square);
    }
  }

  /** A square, with the prizes that all of it covers, and the cells that only some of it may. */
  private record Covering(
      Collected gain, Square square, double sure, int[] cells, double value, double upper)
      implements Gain.Node {
    private Gain.Node within(Square part) {
      double all = sure;
      double atCentre = 0;
      double possible = 0;
      int[] doubtful = new int[cells.length];
      int count = 0;
      for (int cell : cells) {
        double beyond = gain.index.beyondReach(cell, part.centre());
        if (beyond <= -part.size()) {
          all += gain.prizes[cell];
        } else if (beyond <= part.size()) {
          atCentre += beyond <= 0 ? gain.prizes[cell] : 0;
          possible += gain.prizes[cell];
          doubtful[count++] = cell;
        }
      }
      return new Covering(
          gain, part, all, Arrays.copyOf(doubtful, count), all + atCentre, all + possible);
    }

    @Override
    public double peakWidth() {
      return 2 * gain.chord;
    }

    @Override
    public double valueAt(double[] point) {
      return Arrays.equals(point, square.centre()) ? value : within(Square.at(point)).value();
    }

    @Override
    public List<Gain.Node> quarters() {
      return square.quarters().stream().map(this::within).toList();
    }
  }
}
