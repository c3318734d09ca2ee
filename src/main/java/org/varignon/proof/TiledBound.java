package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.Tiling;
import org.varignon.run.Budget;
import org.varignon.summary.Summary;

/**
 * The bound for many sites, whose multipliers are found tile by tile, as tasks. One price for a
 * site ties the tiles together: each opens as many as gain that much. The multipliers of the tiles'
 * cores are then joined, and the bound is proven for those over the whole map, so it holds however
 * ill they fit.
 */
record TiledBound(Summary cells, DualTerms terms, Tiling tiling, Budget budget)
    implements Serializable {
  /**
   * The tiles, and the proof.
   *
   * @param leastSites with fewer, the margins cost more than tiles save
   * @param leastSitesIfSmall the same for a small problem, on which the rounds on the whole map
   *     take seconds and leave a gap that is several times smaller. It needs the effort of a normal
   *     solve, which one K of a long sweep does not get
   * @param tileSites the most in a core
   * @param pilots the tiles from which the price is taken. The bound loses about the square of its
   *     error
   * @param lowest no peak is trimmed below this multiple of the price, which is about where those
   *     on merged cells stand
   * @param tolerance the share of the price to within which peaks are found at the end
   * @param splits the most around each peak then
   */
  private record Tuning(
      int leastSites,
      int leastSitesIfSmall,
      int tileSites,
      int pilots,
      double lowest,
      double tolerance,
      int splits) {}

  private static final Tuning TUNING = new Tuning(400, 1000, 160, 3, 1.01, 0.001, 60);

  /**
   * The multipliers of those cells of a tile's core that have weight, and the height of its peaks.
   */
  private record Found(int[] cells, double[] values, double[] slopes, double height)
      implements Serializable {
    static final Found NOTHING = new Found(new int[0], new double[0], new double[0], 0);
  }

  /**
   * Whether tiles suit a bound. Limits on distance need many rounds, and to rule out all plans
   * takes prices without end.
   */
  static boolean suits(DualTerms terms, Problem problem) {
    boolean small = problem.isSmall() && problem.budget().effort() >= 1;
    return terms.newSites() >= (small ? TUNING.leastSitesIfSmall : TUNING.leastSites)
        && terms.plan().feasible()
        && !terms.limits().any();
  }

  /** The bound in working units, from a plan that it {@link #suits}. */
  static CostFloor prove(Summary cells, DualTerms terms, Assignment plan, Problem problem) {
    TiledBound bound =
        new TiledBound(
            cells, terms, Tiling.of(cells, plan, TUNING.tileSites), problem.budget().firstOf(1.5));
    double price = bound.price(problem.blocks());
    problem.run().progress().report(0.1, Double.NaN);
    List<Found> found =
        problem.blocks().map(bound.tiling.size(), tile -> bound.ascend(tile, price));
    problem
        .run()
        .progress()
        .detail(
            "bound: %d tiles ascended at a price of %.6g for a site",
            found.size(), price * terms.unit());

    boolean cutShort = problem.run().with(bound.budget).stopIfLate();
    problem.run().progress().report(0.7, Double.NaN);
    return bound.certify(bound.joined(found, cutShort), price, problem);
  }

  /** What a site gains in a few cores, when each opens just as many as the plan has there. */
  private double price(Blocks cluster) {
    int pilots = Math.min(TUNING.pilots, tiling.size());
    return cluster
        .map(
            pilots,
            pilot -> ascend((2 * pilot + 1) * tiling.size() / (2 * pilots), Double.NaN).height)
        .stream()
        .mapToDouble(height -> height)
        .filter(height -> height > 0)
        .average()
        .orElse(0);
  }

  /** Ascends on a tile at a price, or without one on its core alone. */
  private Found ascend(int number, double price) {
    Tiling.Tile tile = tiling.tile(number, cells, !Double.isNaN(price));
    if (tile.cells().length == 0 || budget.isLate()) {
      return Found.NOTHING;
    }
    Summary own = cells.subset(tile.cells());
    return TileAscent.of(own, terms.restrictTo(tile.sites(), placesOf(tile, own)), price, budget)
        .map(ascended -> ofCore(ascended, tile, own))
        .orElse(Found.NOTHING);
  }

  private static Found ofCore(TileAscent.Ascended ascended, Tiling.Tile tile, Summary own) {
    Multipliers reached = ascended.multipliers();
    int[] weighty = FirstMultipliers.weighty(own);
    int[] kept =
        Arrays.stream(tile.own())
            .map(cell -> Arrays.binarySearch(weighty, cell))
            .filter(at -> at >= 0)
            .toArray();
    return new Found(
        Arrays.stream(kept).map(at -> tile.cells()[weighty[at]]).toArray(),
        DoubleArrays.pick(reached.values(), kept),
        DoubleArrays.tabulate(3 * kept.length, at -> reached.slopes()[3 * kept[at / 3] + at % 3]),
        ascended.height());
  }

  /** The places of a tile's sites, and the candidates in the box around its cells. */
  private int[] placesOf(Tiling.Tile tile, Summary own) {
    SiteDomain domain = terms.places().domain();
    int dimension = own.dimension();
    IntStream inside = IntStream.range(0, domain.candidates().length / dimension);
    for (int axis = 0; axis < dimension; axis++) {
      int along = axis;
      DoubleSummaryStatistics range =
          IntStream.range(0, own.size())
              .mapToDouble(cell -> own.centroids()[cell * dimension + along])
              .summaryStatistics();
      inside =
          inside.filter(
              candidate ->
                  domain.candidates()[candidate * dimension + along] >= range.getMin()
                      && domain.candidates()[candidate * dimension + along] <= range.getMax());
    }
    return IntStream.concat(
            inside.map(candidate -> domain.existingCount() + candidate),
            Arrays.stream(tile.sites()).map(site -> terms.plan().sites().places()[site]))
        .filter(place -> !SiteDomain.isUnlisted(place))
        .sorted()
        .distinct()
        .toArray();
  }

  /**
   * Every cell with its core's multiplier. Where the time ran out first it has the one that an
   * ascent starts from, since 0 would leave all its cost out of the bound.
   */
  private Multipliers joined(List<Found> found, boolean cutShort) {
    int[] all = IntStream.range(0, cells.size()).toArray();
    Multipliers joined =
        new Multipliers(
            terms.cells(cells, all, new double[terms.hasBases() ? all.length : 0]),
            new double[all.length],
            terms.limits());
    if (cutShort) {
      double[] first = FirstMultipliers.of(cells, terms, budget).values();
      int[] weighty = FirstMultipliers.weighty(cells);
      for (int at = 0; at < weighty.length; at++) {
        joined.values()[weighty[at]] = first[at];
      }
    }
    for (Found tile : found) {
      for (int at = 0; at < tile.cells.length; at++) {
        joined.values()[tile.cells[at]] = tile.values[at];
        System.arraycopy(tile.slopes, 3 * at, joined.slopes(), 3 * tile.cells[at], 3);
      }
    }
    return joined;
  }

  /**
   * Proves a bound from the joined multipliers, less the peaks that the pools and the seams left.
   */
  private CostFloor certify(Multipliers joined, double price, Problem problem) {
    List<ColumnPool> pools = terms.pools(List.of(cells));
    Certificate certificate = new Certificate(terms, pools, problem);
    double[] lowest = new double[pools.size()];
    lowest[lowest.length - 1] = (cells.isExact() ? 1 : TUNING.lowest) * price;
    certificate.proveWithTrims(
        joined, lowest, new Pricing.Precision(TUNING.tolerance * price, 0, TUNING.splits));
    return certificate.proven();
  }
}
