package org.varignon.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.Lp;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Task;
import org.varignon.problem.CellAssignment;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteArray;
import org.varignon.problem.SiteDomain;
import org.varignon.run.RunContext;
import org.varignon.solve.local.Seeding;
import org.varignon.summary.Summary;

/**
 * Searches the summary for the best arrangement of sites.
 *
 * <p>It works in epochs. Each cuts the sites into regions, runs a fixed number of seeded chains as
 * tasks, and keeps each region's best. So the result depends on the seed and not on the cluster.
 * Early epochs are hot and use few cells; the last are cold and use many.
 *
 * @param penalty what constraints add to a cell's cost, if anything
 * @param effort the work, as a multiple of normal
 * @param chains the least number of chains in an epoch
 */
public record RelocationSearch(
    Problem problem,
    SiteDomain domain,
    @Nullable Penalty penalty,
    double effort,
    long seed,
    int chains) {
  /** The number of chains unless the user chooses. */
  public static final int CHAINS = 4;

  /** Regions of fewer sites search measurably worse: too many of them lie at a border. */
  private static final int REGION_SITES = 128;

  /** The first temperature, as a share of a site's mean cost. */
  private static final double HEAT = 0.01;

  /** The share of a time limit after which the search must leave the rest to later phases. */
  private static final double TIME_SHARE = 0.7;

  /** The same search with its effort multiplied. */
  public RelocationSearch scaled(double factor) {
    return new RelocationSearch(problem, domain, penalty, effort * factor, seed, chains);
  }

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
                new SplittableRandom(seed));
    return domain.project(model, sites);
  }

  /** Searches from a start, and returns sites that are no dearer on the summary. */
  public double[] anneal(double[] start) {
    int k = problem.model().count(start);
    Level coarse = level(coarseCells(k), k);
    Level fine = level(fineCells(k), k);
    boolean whole = k <= REGION_SITES;
    int epochs = whole ? 2 : (int) Math.round(8 * Math.cbrt(effort));
    double work = work(k);
    double[] sites = start;
    for (int epoch = 0; epoch < epochs; epoch++) {
      // Chains over the whole plan end cold, to be compared. Regions hand their heat on.
      double cooled = whole ? 0 : HEAT * (epochs - epoch - 1) / epochs;
      Epoch hot = new Epoch(epoch, 0.7 * work / epochs, HEAT * (epochs - epoch) / epochs, cooled);
      sites = run(hot, coarse, sites, SiteArray.none(), 0.7 * epoch / epochs);
    }
    for (int epoch = 0; epoch < 2; epoch++) {
      sites =
          run(
              new Epoch(-1 - epoch, 0.15 * work, epoch == 0 ? HEAT / 10 : 0, 0),
              fine,
              sites,
              SiteArray.none(),
              0.7 + 0.15 * epoch);
    }
    return fine.cost(sites) <= fine.cost(start) ? sites : start;
  }

  /** A short, cold search that favours jumps to the hinted places. */
  public double[] improve(double[] start, double[] hints) {
    int k = problem.model().count(start);
    return run(new Epoch(-3, 0.15 * work(k), 0, 0), level(fineCells(k), k), start, hints, 0);
  }

  /** The cost of sites as the search sees it, penalty included. */
  public double cost(double[] sites) {
    int k = problem.model().count(sites);
    return level(fineCells(k), k).cost(sites);
  }

  private int coarseCells(int k) {
    return Math.min(problem.summary().size(), Math.max(3000, Math.min(48 * k, 60_000 + 12 * k)));
  }

  private int fineCells(int k) {
    return (int)
        (Math.max(15_000 * Math.min(1, 2 * Math.sqrt(effort)), Math.min(160 * k, 100_000 + 16 * k))
            * Math.max(1, Math.cbrt(effort)));
  }

  /**
   * The distances to compute in all. Few sites need few moves; very many must make do with less.
   * Single places get more, since among blurred cells the last hundredth of a percent is noise.
   */
  private double work(int k) {
    double work = 1e5 * (coarseCells(k) + 15.0 * k) * Math.min(1, (k + 3) / 50.0);
    double thoroughness = problem.summary().isExact() ? 1 + Math.min(3, k / 50.0) : 1;
    double slowdown =
        problem.model().metric() instanceof Lp ? 6 : problem.model().isPlain() ? 1 : 2;
    return effort
        * (1e6
            + thoroughness
                * Math.min(work, Math.sqrt(work * 4e8))
                / slowdown
                / Math.max(1, problem.model().dimension() / 4.0));
  }

  private Level level(int cells, int k) {
    Summary summary = problem.summary().atMost(cells);
    CostModel model = problem.model();
    if (model.metric() instanceof Lp && model.tariff().isConvex()) {
      // Morris's step divides by each coordinate's difference, which is 0 after a jump.
      model =
          new CostModel(
              model.metric().smoothed(Math.pow(1e-3 * problem.lengthScale(k), 2)), model.tariff());
    }
    return new Level(SearchCells.of(summary, model, penalty), summary.asBlocks(model.metric()));
  }

  private record Level(SearchCells cells, LocalBlocks blocks) {
    CellAssignment owners(double[] sites) {
      return CellAssignment.of(blocks, cells.size(), Assignment.nearest(cells.model(), sites));
    }

    double cost(double[] sites) {
      double[] reducedDistances = owners(sites).reducedDistances();
      return IntStream.range(0, reducedDistances.length)
          .mapToDouble(cell -> cells.cost(cell, reducedDistances[cell]))
          .sum();
    }
  }

  /** One round of chains: its number in the seed, its work, and its first and last temperature. */
  private record Epoch(int number, double work, double firstHeat, double lastHeat) {}

  private double[] run(Epoch epoch, Level level, double[] sites, double[] hints, double done) {
    RunContext run = problem.run();
    if (run.stopIfPast(TIME_SHARE)) {
      return sites;
    }
    run.progress().report(done, Double.NaN);
    return run.steps()
        .remember(
            "search",
            sites,
            SiteArray.class,
            () -> new SiteArray(runChains(epoch, level, sites, hints)))
        .sites();
  }

  private double[] runChains(Epoch epoch, Level level, double[] sites, double[] hints) {
    SplittableRandom random = new SplittableRandom(seed * 1000 + epoch.number);
    CostModel model = problem.model();
    int k = model.count(sites);
    List<int[]> regions = Regions.cut(sites, model.dimension(), REGION_SITES, random);
    int[] regionOf = new int[k];
    for (int r = 0; r < regions.size(); r++) {
      for (int site : regions.get(r)) {
        regionOf[site] = r;
      }
    }
    int[][] cells = group(level.owners(sites).sites(), regionOf, regions.size());
    int[][] hinted =
        group(
            CellAssignment.of(hints, Assignment.nearest(model, sites)).sites(),
            regionOf,
            regions.size());
    int replicas = regions.size() > 1 ? Math.max(1, chains / CHAINS) : chains;
    long deadline = problem.run().timeLimit().deadline(TIME_SHARE);
    List<AnnealingChain> all = new ArrayList<>();
    for (int r = 0; r < regions.size(); r++) {
      SearchCells own = level.cells.subset(cells[r]);
      double[] start = model.pick(sites, regions.get(r));
      long share =
          (long) (epoch.work * regions.get(r).length / k / (regions.size() > 1 ? 1 : CHAINS));
      for (int replica = 0; replica < replicas; replica++) {
        all.add(
            new AnnealingChain(
                own,
                start,
                domain.restrictTo(regions.get(r), model),
                model.pick(hints, hinted[r]),
                random.nextLong(),
                share,
                epoch.firstHeat,
                epoch.lastHeat,
                deadline));
      }
    }
    List<AnnealingChain.Result> results = problem.blocks().map(all.size(), new Chains(all));
    double[] next = sites.clone();
    double cost = 0;
    for (int r = 0; r < regions.size(); r++) {
      AnnealingChain.Result best =
          Collections.min(
              results.subList(r * replicas, (r + 1) * replicas),
              Comparator.comparingDouble(AnnealingChain.Result::cost));
      cost += best.cost();
      for (int i = 0; i < regions.get(r).length; i++) {
        model.copy(best.sites(), i, next, regions.get(r)[i]);
      }
    }
    problem
        .run()
        .progress()
        .detail(
            "search: %d chains in %d regions on %,d cells, temperature %.2g: cost %.9g for K=%d",
            all.size(), regions.size(), level.cells.size(), epoch.firstHeat, cost, k);
    problem.run().stopIfPast(TIME_SHARE);
    return domain.project(model, next);
  }

  /** The items of each region, given each item's site. */
  private static int[][] group(int[] siteOf, int[] regionOf, int regions) {
    IntStream.Builder[] groups = new IntStream.Builder[regions];
    Arrays.setAll(groups, region -> IntStream.builder());
    for (int item = 0; item < siteOf.length; item++) {
      groups[regionOf[siteOf[item]]].add(item);
    }
    return Arrays.stream(groups).map(group -> group.build().toArray()).toArray(int[][]::new);
  }

  private record Chains(List<AnnealingChain> chains) implements Task<AnnealingChain.Result> {
    @Override
    public AnnealingChain.Result run(int index) {
      return chains.get(index).run();
    }
  }
}
