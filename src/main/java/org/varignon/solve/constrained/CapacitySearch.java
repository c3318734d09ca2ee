package org.varignon.solve.constrained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.KdTree;
import org.varignon.problem.CellAssignment;
import org.varignon.problem.Limits;
import org.varignon.problem.Loading;
import org.varignon.problem.Problem;
import org.varignon.problem.Regions;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;
import org.varignon.run.StepState;
import org.varignon.solve.constrained.CapacityChain.Move;
import org.varignon.summary.Summary;

/**
 * Searches for free sites under limits on load, or under service levels in several scenarios, on
 * the summary. It runs {@link CapacityChain}s as tasks: first on the whole plan from several
 * starts, and then in epochs from where those ended. A plan of many sites is cut into other regions
 * in each epoch (Taillard and Voss 2002).
 *
 * @param demands those that share the sites. Each must meet the limits by itself
 */
record CapacitySearch(
    Problem problem, SiteDomain domain, Limits limits, List<DemandCells> demands) {

  /**
   * The tuning of the search under limits on load.
   *
   * @param work that of all chains for 30 sites, at normal effort
   * @param regionSites the most sites in a region. A move costs more than their number does
   * @param epochs those after the first. A plan that is cut into regions gets twice as many
   * @param relief the share of its load that a region is spared, since its sites may all be full
   * @param leastDetail the least share of the usual cells that one of several demands gets
   */
  private record Tuning(
      double work, int regionSites, int epochs, double relief, double leastDetail) {}

  private static final Tuning TUNING = new Tuning(4e8, 100, 2, 0.002, 0.3);

  /** Sites, their prices and loads in one demand after another, and their cost on the cells. */
  record Priced(double[] sites, double[] prices, double[] loads, double cost) implements StepState {
    Move asStart() {
      return new Move(sites, prices);
    }
  }

  /** The best sites found from a start, and their prices. */
  Priced run(double[] start) {
    int k = problem.model().count(start);
    int cells = Math.max(1200, 30 * k);
    CapacityChain coarse = chain(start, cells, 0.03);
    double work =
        problem.budget().effort()
            * TUNING.work
            * Math.sqrt(demands.stream().mapToDouble(this::detail).sum())
            * Math.min(k / 30.0, Math.pow(k / 30.0, 0.4))
            / (1 + TUNING.epochs);
    boolean regional = k > TUNING.regionSites;
    List<Priced> ends =
        firstEpoch(coarse, problem.summary().forPrices(cells), start, regional ? 0 : work);

    Priced best = cheapest(ends);
    if (Double.isInfinite(best.cost)) {
      // No descent finished in time. Keep the start only if it nearly meets the limits.
      return ends.get(nearlyFits(best.loads, coarse.limits()) ? 0 : 1);
    }
    for (int epoch = 1;
        epoch <= TUNING.epochs * (regional ? 2 : 1) && !problem.budget().isLate();
        epoch++) {
      SplittableRandom random = new SplittableRandom(problem.budget().seed() * 1000 + epoch);
      ends =
          regional
              ? List.of(best, inRegions(coarse, best, work, epoch % 2 == 0, random))
              : goOn(coarse, ends, work, random.nextLong());
      best = cheapest(ends);
      problem
          .run()
          .progress()
          .detail(
              "constrain: after epoch %d the sites cost %.9g on %,d cells",
              epoch,
              best.cost,
              coarse.demands().stream().mapToInt(demand -> demand.cells().size()).sum());
    }
    return problem.budget().isLate()
        ? best
        : chain(start, Math.max(10_000, 80 * k), 0.01).run(best.asStart(), 20, 0, 0);
  }

  private static boolean nearlyFits(double[] loads, SiteTerms[] terms) {
    int k = terms.length;
    return IntStream.range(0, loads.length / k)
        .mapToObj(at -> Arrays.copyOfRange(loads, at * k, (at + 1) * k))
        .allMatch(own -> Loading.of(own, terms).excess() < 0.03 * Arrays.stream(own).sum());
  }

  /**
   * Chains from the plan without limits, from sites with equal loads, and from two that lie
   * between.
   */
  private List<Priced> firstEpoch(CapacityChain chain, Summary cells, double[] free, double work) {
    double[] shares = siteShares(chain, cells, free);
    List<double[]> starts =
        List.of(
            free,
            spread(cells, free, cells.loads(), 0.5),
            spread(cells, free, shares, 0.25),
            spread(cells, free, shares, 0.75));
    double[] prices = new double[demands.size() * chain.limits().length];
    long seed = problem.budget().seed();
    return problem
        .blocks()
        .map(
            starts.size(),
            at -> chain.run(new Move(starts.get(at), prices), 30, work / starts.size(), seed + at));
  }

  /** Each chain goes on from where it ended, but the worst starts again from the best. */
  private List<Priced> goOn(CapacityChain chain, List<Priced> ends, double work, long seed) {
    List<Priced> ranked = ends.stream().sorted(Comparator.comparingDouble(Priced::cost)).toList();
    return problem
        .blocks()
        .map(
            ranked.size(),
            at -> {
              Priced from = ranked.get(at % (ranked.size() - 1));
              return cheapest(
                  List.of(from, chain.run(from.asStart(), 1, work / ranked.size(), seed + at)));
            });
  }

  private static Priced cheapest(List<Priced> all) {
    return Collections.min(all, Comparator.comparingDouble(Priced::cost));
  }

  /** A chain of the whole plan, on about this many cells of a single demand. */
  CapacityChain chain(double[] sites, int cells, double regularisation) {
    CostModel model = problem.model();
    return new CapacityChain(
        model,
        demands.stream()
            .map(demand -> demand.on(demand.cells().forPrices((int) (cells * detail(demand)))))
            .toList(),
        domain,
        problem.siteCosts(),
        limits.terms(problem, domain.sitesAt(model, sites)),
        problem.flows().unservedCost(),
        model.distanceAlongAxis(problem.lengthScale(model.count(sites))),
        regularisation,
        problem.budget());
  }

  /**
   * The share of the usual cells that a demand gets. The errors of several demands partly cancel,
   * so each needs fewer.
   */
  private double detail(DemandCells demand) {
    double total = demands.stream().mapToDouble(DemandCells::factor).sum();
    return Math.max(TUNING.leastDetail, Math.sqrt(demand.factor() / total));
  }

  /**
   * Searches each region for the demand that it now serves, and then lets the whole plan settle.
   */
  private Priced inRegions(
      CapacityChain whole, Priced from, double work, boolean paired, SplittableRandom random) {
    CostModel model = problem.model();
    List<int[]> regions = regions(from.sites, paired, random);
    ScenarioDuals dual = new ScenarioDuals(whole);
    dual.maximise(from.sites, whole.termsAt(from.sites), from.prices.clone(), 1, problem.budget());
    // Few regions are each searched several times, so that there are tasks to share out.
    int replicas = Math.max(1, Budget.CHAINS / regions.size());
    List<CapacityChain> chains =
        regions.stream()
            .map(sites -> whole.restrictTo(sites, dual.servedBy(sites, 1 - TUNING.relief)))
            .toList();
    List<Move> starts =
        regions.stream()
            .map(sites -> new Move(model.pick(from.sites, sites), dual.pick(from.prices, sites)))
            .toList();
    long seed = random.nextLong();
    int count = replicas * regions.size();
    List<Priced> ends =
        problem
            .blocks()
            .map(
                count,
                at ->
                    chains
                        .get(at / replicas)
                        .run(starts.get(at / replicas), 3, work / count, seed + at));
    double[] sites = from.sites.clone();
    for (int region = 0; region < regions.size(); region++) {
      Priced best = cheapest(ends.subList(region * replicas, (region + 1) * replicas));
      int[] own = regions.get(region);

      for (int at = 0; at < own.length; at++) {
        model.copy(best.sites, at, sites, own[at]);
      }
    }
    // A region does not see what its capacity is worth to others, so the old prices are the better
    // start.
    KdTree old = new KdTree(from.sites, model.dimension());
    int[] nearest =
        IntStream.range(0, model.count(sites))
            .map(site -> old.nearest(sites, site, 1)[0])
            .toArray();
    return whole.descend(dual, sites, dual.pick(from.prices, nearest), 8, Double.POSITIVE_INFINITY);
  }

  /**
   * Groups of neighbouring sites. If paired, each is two small ones, so that a site can move far.
   */
  private List<int[]> regions(double[] sites, boolean paired, SplittableRandom random) {
    List<int[]> groups =
        new ArrayList<>(
            Regions.cut(
                sites, problem.model().dimension(), TUNING.regionSites / (paired ? 2 : 1), random));
    if (!paired) {
      return groups;
    }
    Collections.shuffle(groups, new Random(random.nextLong()));
    return IntStream.range(0, (groups.size() + 1) / 2)
        .mapToObj(
            pair ->
                groups.stream()
                    .skip(2L * pair)
                    .limit(2)
                    .flatMapToInt(Arrays::stream)
                    .sorted()
                    .toArray())
        .toList();
  }

  /**
   * How many sites each cell deserves. Where a plan without limits overloads a site, its cells get
   * the sites that their load fills at its peak. All others make do with equally fewer.
   */
  private double[] siteShares(CapacityChain chain, Summary cells, double[] free) {
    int k = chain.limits().length;
    Assignment nearest = Assignment.nearest(problem.model(), free);
    int[] owners = CellAssignment.of(cells, nearest).sites();
    double[] loads = loadsOf(cells, nearest);
    double[] peaks = new double[k];
    for (DemandCells demand : chain.demands()) {
      double[] own = loadsOf(demand.cells(), nearest);
      Arrays.setAll(peaks, site -> Math.max(peaks[site], own[site]));
    }
    double capacity = chain.limits()[k - 1].capacity();
    double least = 1;
    for (int step = 0; step < 50; step++) {
      double floor = least;
      least *= k / DoubleArrays.sum(k, site -> Math.max(floor, peaks[site] / capacity));
    }
    double floor = least;
    return DoubleArrays.tabulate(
        owners.length,
        cell ->
            cells.loads()[cell] == 0
                ? 0
                : cells.loads()[cell]
                    * Math.max(
                        peaks[owners[cell]] / loads[owners[cell]] / capacity,
                        floor / loads[owners[cell]]));
  }

  private static double[] loadsOf(Summary cells, Assignment rule) {
    int[] owners = CellAssignment.of(cells, rule).sites();
    double[] loads = new double[rule.siteCount()];
    IntStream.range(0, owners.length).forEach(cell -> loads[owners[cell]] += cells.loads()[cell]);
    return loads;
  }

  /**
   * New sites spread so that each has about the same sum of the cells' shares.
   *
   * @param offset how far along its run of cells each stands, from 0 to 1
   */
  double[] spread(Summary cells, double[] start, double[] shares, double offset) {
    CostModel model = problem.model();
    int newSites = model.count(start) - domain.existingCount();
    double[] places = cells.places(model.metric());
    double step = Arrays.stream(shares).sum() / newSites;
    double[] sites = start.clone();
    int cell = 0;
    double passed = shares[0];
    // Cells are in k-d order, so equal runs of them are compact.
    for (int site = 0; site < newSites; site++) {
      while (passed < (site + offset) * step && cell < cells.size() - 1) {
        passed += shares[++cell];
      }
      model.copy(places, cell, sites, domain.existingCount() + site);
    }
    return domain.project(model, sites);
  }
}
