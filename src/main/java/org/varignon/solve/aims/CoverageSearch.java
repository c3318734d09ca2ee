package org.varignon.solve.aims;

import java.util.List;
import java.util.stream.IntStream;
import org.varignon.kernel.Assignment;
import org.varignon.model.ServiceLevel;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Placement;
import org.varignon.problem.SiteArray;
import org.varignon.proof.CoverBound;
import org.varignon.proof.GlobalBound;
import org.varignon.solve.constrained.DistancePenalty;
import org.varignon.solve.constrained.ListedProblem;
import org.varignon.solve.discrete.DiscreteSearch;
import org.varignon.solve.search.RelocationSearch;
import org.varignon.summary.Summary;

/**
 * Maximal covering (Church and ReVelle 1974). Among listed places it is the discrete solver's
 * problem. Free sites follow a smoothed step first, and then go in rounds among drawn places and
 * those that the bound found.
 */
record CoverageSearch(Instance instance) implements AimSearch {
  /** The most groups and the places of a round for free sites. */
  private static final int GROUPS = 4000;

  private static final int PLACES = 2000;
  private static final int MOST_ROUNDS = 6;

  private double radius() {
    return instance.withRounding(instance.objective().within());
  }

  @Override
  public double miss(Assignment assignment) {
    return 1
        - AssignmentStats.ofDistances(instance.problem().blocks(), assignment, radius()).share(0);
  }

  @Override
  public Limits holding(Limits limits, double miss) {
    return miss < 1 - 1e-9 ? limits.with(new ServiceLevel(1 - miss, radius())) : limits;
  }

  @Override
  public Found search(double[] start, int k) {
    CoverLayout layout = new CoverLayout(instance, k, start);
    Summary all = instance.problem().summary();
    boolean proves = instance.settings().bound();
    int most =
        !instance.model().metric().isContinuous()
            ? all.size()
            : Math.max(layout.isFinite() && all.isExact() ? CustomerGroups.LISTED : GROUPS, 30 * k);
    CustomerGroups groups =
        CustomerGroups.of(instance.problem(), Limits.NONE, k, 0, all.atMost(most));
    if (layout.isFinite() && groups.exact()) {
      DiscreteSearch.Round round =
          among(layout.of(groups, start, radius(), 0, List.of(), 0), k, 0, 1, proves);
      boolean known = round.floor().isKnown() || round.plan().cost() == 0;
      return new Found(round.sites(), proves && known ? share(round.floor().at(k)) : Double.NaN);
    }
    Placement best = measured(start);
    best = layout.isFinite() || best.cost() == 0 ? best : better(best, smoothly().anneal(start));
    if (best.cost() == 0) {
      return new Found(best.sites(), proves ? 0 : Double.NaN);
    }

    instance.run().progress().begin("bound");
    CoverBound bound = boundOn(all, layout, best.sites());
    double least =
        proves
            ? share(bound.uncovered(12, (int) (40 * Math.sqrt(instance.effort())), instance.run()))
            : Double.NaN;
    int drawn =
        (int)
            Math.max(
                8.0 * k, Math.min(60.0 * groups.size(), PLACES * Math.sqrt(instance.effort())));
    for (int round = 0, stale = 0;
        round < (groups.exact() ? MOST_ROUNDS : 1)
            && stale < 2
            && !(best.cost() <= least + GlobalBound.CLOSED)
            && !instance.run().stopIfLate();
        round++) {
      long seed = instance.settings().seed() + 104_729L * round;
      double[] sites =
          among(
                  layout.of(groups, best.sites(), radius(), drawn, bound.places(), seed),
                  k,
                  round,
                  layout.isFinite() ? 1 : 0.3,
                  false)
              .sites();
      double before = best.cost();
      best =
          better(
              best,
              groups.exact() || layout.isFinite()
                  ? sites
                  : smoothly().improve(sites, SiteArray.none()));
      stale += best.cost() < before ? 0 : 1;
    }
    return new Found(best.sites(), least);
  }

  private double share(double demand) {
    return demand / instance.totals().demand() * (1 - 1e-10);
  }

  private CoverBound boundOn(Summary cells, CoverLayout layout, double[] sites) {
    double[] places = cells.isExact() ? cells.centroids() : cells.places(instance.model().metric());
    // On the sphere a centroid lies a little below its place.
    double[] extents =
        IntStream.range(0, cells.size())
            .mapToDouble(cell -> cells.radii()[cell] + cells.errors()[cell])
            .map(
                extent ->
                    instance.model().geographic() ? Math.min(2, extent + extent * extent) : extent)
            .toArray();
    return layout.bound(places, cells.weights(), extents, sites, radius());
  }

  private RelocationSearch smoothly() {
    return new RelocationSearch(
        instance.problem(),
        instance.domain(),
        DistancePenalty.covering(radius()),
        0.5 * instance.effort(),
        instance.settings().seed(),
        chains());
  }

  private int chains() {
    return instance.settings().starts().orElse(RelocationSearch.CHAINS);
  }

  private DiscreteSearch.Round among(
      ListedProblem listed, int k, int round, double share, boolean proves) {
    return new DiscreteSearch(
            listed.problem(),
            instance.problem().blocks(),
            instance.run().aside(),
            share * instance.effort(),
            instance.settings().seed() + round,
            chains(),
            DiscreteSearch.ENTRIES,
            proves)
        .from(listed.given(), k);
  }

  /** Some sites, with their miss as the cost. */
  private Placement measured(double[] sites) {
    return new Placement(sites, miss(instance.problem().assignment(sites)));
  }

  private Placement better(Placement best, double[] sites) {
    Placement other = measured(sites);
    instance
        .run()
        .progress()
        .detail("search: %d sites cover %.6f", instance.model().count(sites), 1 - other.cost());
    return other.cost() < best.cost() ? other : best;
  }
}
