package org.varignon.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.Lp;
import org.varignon.kernel.LocalBlocks;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.IntList;
import org.varignon.problem.CellAssignment;
import org.varignon.problem.Flows;
import org.varignon.problem.Placement;
import org.varignon.problem.Problem;
import org.varignon.problem.Regions;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteDomain;
import org.varignon.run.Budget;
import org.varignon.run.RunContext;
import org.varignon.run.StepState;
import org.varignon.solve.local.Seeding;
import org.varignon.solve.search.SearchSchedule.Epoch;
import org.varignon.summary.Summary;

/**
 * Searches the summary for the best arrangement of sites, by simulated annealing over relocations.
 *
 * <p>It works in epochs. Each cuts the sites into regions, runs a fixed number of seeded chains as
 * tasks, and keeps each region's best. So the result depends on the seed and not on the cluster.
 * {@link SearchSchedule} sets the epochs' work, temperatures and cells.
 *
 * @param penalty what constraints add to a cell's cost, if anything
 */
public record RelocationSearch(Problem problem, SiteDomain domain, @Nullable Penalty penalty) {

  /** A feasible start of {@code k} sites that begins with the given ones. */
  public double[] start(double[] given, int k) {
    CostModel model = problem.model();
    // Cells of equal weight times spread have equal costs, as the clusters of a good plan do.
    double[] sites =
        given.length == 0 && k <= problem.summary().size()
            ? problem.summary().atMost(k).places(model.metric())
            : Seeding.complete(
                problem.summary().atMost(Math.max(4000, 8 * k)),
                model,
                given,
                k,
                new SplittableRandom(problem.budget().seed()));
    return domain.project(model, sites);
  }

  /** Searches from a start, and returns sites that are no more expensive on the summary. */
  public double[] anneal(double[] start) {
    int k = problem.model().count(start);
    SearchSchedule schedule = schedule(k);
    Level coarse = level(schedule.coarseCells(), k);
    Level fine = level(schedule.fineCells(), k);
    double[] sites = runAll(schedule, schedule.coarseEpochs(), coarse, start);
    sites = runAll(schedule, schedule.fineEpochs(), fine, sites);
    return fine.cost(sites) <= fine.cost(start) ? sites : start;
  }

  private double[] runAll(
      SearchSchedule schedule, List<Epoch> epochs, Level level, double[] start) {
    Reached reached = new Reached(start, Double.POSITIVE_INFINITY);
    for (Epoch epoch : epochs) {
      double share = schedule.shareAfter(reached.spread);
      if (share != 0) {
        reached = run(epoch.scaled(share), level, reached.sites);
      }
    }
    return reached.sites;
  }

  /** A short search at temperature 0. */
  public double[] improve(double[] start) {
    int k = problem.model().count(start);
    SearchSchedule schedule = schedule(k);
    return run(schedule.improvingEpoch(), level(schedule.fineCells(), k), start).sites;
  }

  /** The cost of sites as the search sees it, penalty included. */
  public double cost(double[] sites) {
    int k = problem.model().count(sites);
    return level(schedule(k).fineCells(), k).cost(sites);
  }

  private SearchSchedule schedule(int k) {
    Summary summary = problem.summary();
    return new SearchSchedule(
        problem.model(), summary.size(), summary.isExact(), k, problem.budget().effort());
  }

  private Level level(int cells, int k) {
    Summary summary = problem.summary().atMost(cells);
    CostModel model = problem.model();
    if (model.metric() instanceof Lp && model.tariff().isConvex()) {
      // Morris's step divides by each coordinate's difference, which is 0 on a customer.
      model =
          new CostModel(
              model.metric().smoothed(Math.pow(1e-3 * problem.lengthScale(k), 2)), model.tariff());
    }
    return new Level(
        SearchCells.of(summary, model, penalty, Penalty.unservedCost(problem, penalty)),
        summary.asBlocks(model.metric()),
        problem.with(model).with(Flows.NONE));
  }

  /** The summary at one resolution. Every cell has a cheapest site, even one that goes unserved. */
  private record Level(SearchCells cells, LocalBlocks blocks, Problem problem) {
    CellAssignment assign(double[] sites) {
      return CellAssignment.of(blocks, cells.size(), problem.assignment(sites));
    }

    double cost(double[] sites) {
      CellAssignment assigned = assign(sites);
      double[] demands = new double[problem.model().count(sites)];
      for (int cell = 0; cell < cells.size(); cell++) {
        demands[assigned.sites()[cell]] += cells.weights()[cell];
      }
      SiteCosts costs = problem.siteCosts();
      double[] surcharges =
          DoubleArrays.tabulate(
              demands.length, site -> costs.surcharge(problem.model(), sites, site));
      return DoubleArrays.sum(
              cells.size(),
              cell ->
                  cells.cost(
                      cell, assigned.reducedDistances()[cell], surcharges[assigned.sites()[cell]]))
          + DoubleArrays.sum(
              demands.length, at -> costs.cost(problem.model(), sites, at, demands[at]));
    }
  }

  /**
   * The best sites of an epoch.
   *
   * @param spread the share of the best cost within which three quarters of the chains ended;
   *     infinite if they were too few to tell
   */
  private record Reached(double[] sites, double spread) implements StepState {}

  private Reached run(Epoch epoch, Level level, double[] sites) {
    RunContext run = problem.run();
    // Even a late run descends once, since a start can cost twice as much as its local optimum.
    if (epoch.number() != 0 && run.stopIfLate()) {
      return new Reached(sites, Double.POSITIVE_INFINITY);
    }
    run.progress().report(epoch.progress(), Double.NaN);
    return run.remember("search", sites, Reached.class, () -> runChains(epoch, level, sites));
  }

  private Reached runChains(Epoch epoch, Level level, double[] sites) {
    Budget budget = problem.budget();
    SplittableRandom random = new SplittableRandom(budget.seed() * 1000 + epoch.number());
    CostModel model = problem.model();
    int k = model.count(sites);
    List<int[]> regions =
        Regions.cut(sites, model.dimension(), SearchSchedule.TUNING.regionSites(), random);
    int[][] cells = byRegion(level.assign(sites).sites(), regions, k);
    int replicas =
        regions.size() > 1 ? Math.max(1, budget.chains() / Budget.CHAINS) : budget.chains();

    List<AnnealingChain> all = new ArrayList<>();
    for (int r = 0; r < regions.size(); r++) {
      SearchCells own = level.cells.subset(cells[r]);
      double[] start = model.pick(sites, regions.get(r));
      double work = epoch.work() * regions.get(r).length / k;
      long share = (long) (regions.size() > 1 ? work : work / Budget.CHAINS);
      for (int replica = 0; replica < replicas; replica++) {
        all.add(
            new AnnealingChain(
                own,
                start,
                domain.restrictTo(regions.get(r), model),
                problem.siteCosts().restrictTo(regions.get(r)),
                random.nextLong(),
                share,
                epoch.firstTemperature(),
                epoch.lastTemperature(),
                budget));
      }
    }
    List<Placement> results = problem.blocks().map(all.size(), chain -> all.get(chain).run());
    double[] next = sites.clone();
    double cost = 0;
    for (int r = 0; r < regions.size(); r++) {
      Placement best =
          Collections.min(
              results.subList(r * replicas, (r + 1) * replicas),
              Comparator.comparingDouble(Placement::cost));
      cost += best.cost();
      for (int i = 0; i < regions.get(r).length; i++) {
        model.copy(best.sites(), i, next, regions.get(r)[i]);
      }
    }
    String line =
        "search: %d chains in %d regions on %,d cells, temperature %.2g: cost %.9g for K=%d";
    problem
        .run()
        .progress()
        .detail(
            line,
            all.size(),
            regions.size(),
            level.cells.size(),
            epoch.firstTemperature(),
            cost,
            k);
    problem.run().stopIfLate();
    return new Reached(
        domain.project(model, next),
        regions.size() > 1 ? Double.POSITIVE_INFINITY : spread(results));
  }

  private static double spread(List<Placement> results) {
    double[] costs = results.stream().mapToDouble(Placement::cost).sorted().toArray();
    return costs.length < Budget.CHAINS || costs[0] == 0
        ? Double.POSITIVE_INFINITY
        : costs[(3 * costs.length - 1) / 4] / costs[0] - 1;
  }

  /** The items of each region, given each item's site. */
  private static int[][] byRegion(int[] siteOf, List<int[]> regions, int k) {
    int[] regionOf = new int[k];
    for (int r = 0; r < regions.size(); r++) {
      for (int site : regions.get(r)) {
        regionOf[site] = r;
      }
    }
    return IntList.positionsOf(
        Arrays.stream(siteOf).map(site -> regionOf[site]).toArray(), regions.size());
  }
}
