package org.varignon.solve.constrained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
import org.varignon.run.Budget;
import org.varignon.run.StepState;
import org.varignon.solve.assign.EntropicTransportDual;
import org.varignon.solve.constrained.CapacityChain.Move;
import org.varignon.solve.search.Penalty;
import org.varignon.summary.Summary;

/**
 * Searches for free sites under limits on load, on the summary. It runs {@link CapacityChain}s as
 * tasks: first on the whole plan from several starts, and then in epochs from where those ended. A
 * plan of many sites is cut into other regions in each epoch (Taillard and Voss 2002).
 */
record CapacitySearch(
    Problem problem, SiteDomain domain, Limits limits, @Nullable Penalty penalty) {

  /**
   * The tuning of the search under limits on load.
   *
   * @param work that of all chains for 30 sites, at normal effort
   * @param regionSites the most sites in a region. A move costs more than their number does
   * @param epochs those after the first. A plan that is cut into regions gets twice as many
   * @param relief the share of its load that a region is spared, since its sites may all be full
   */
  private record Tuning(double work, int regionSites, int epochs, double relief) {}

  private static final Tuning TUNING = new Tuning(4e8, 100, 2, 0.002);

  /** Sites, their prices and loads, and their cost on the cells. */
  record Priced(double[] sites, double[] prices, double[] loads, double cost) implements StepState {
    Move asStart() {
      return new Move(sites, prices);
    }
  }

  /** The best sites found from a start, and their prices. */
  Priced run(double[] start) {
    int k = problem.model().count(start);
    CapacityChain coarse = chain(start, problem.summary().forPrices(Math.max(1200, 30 * k)), 0.03);
    double work =
        problem.budget().effort()
            * TUNING.work
            * Math.min(k / 30.0, Math.pow(k / 30.0, 0.4))
            / (1 + TUNING.epochs);
    boolean regional = k > TUNING.regionSites;
    List<Priced> ends = firstEpoch(coarse, start, regional ? 0 : work);

    Priced best = cheapest(ends);
    if (Double.isInfinite(best.cost)) {
      // No descent finished in time. Keep the start only if it nearly meets the limits.
      double excess = Loading.of(best.loads, coarse.limits()).excess();
      return excess < 0.03 * Arrays.stream(best.loads).sum() ? ends.get(0) : ends.get(1);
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
              epoch, best.cost, coarse.cells().size());
    }
    return problem.budget().isLate()
        ? best
        : chain(start, problem.summary().forPrices(Math.max(10_000, 80 * k)), 0.01)
            .run(best.asStart(), 20, 0, 0);
  }

  /**
   * Chains from the plan without limits, from sites with equal loads, and from two that lie
   * between.
   */
  private List<Priced> firstEpoch(CapacityChain chain, double[] free, double work) {
    double[] shares = siteShares(chain, free);
    List<double[]> starts =
        List.of(
            free,
            spread(chain.cells(), free, chain.cells().loads(), 0.5),
            spread(chain.cells(), free, shares, 0.25),
            spread(chain.cells(), free, shares, 0.75));
    double[] prices = new double[chain.limits().length];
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

  /** A chain of the whole plan. */
  CapacityChain chain(double[] sites, Summary cells, double regularisation) {
    CostModel model = problem.model();
    return new CapacityChain(
        model,
        cells,
        domain,
        problem.siteCosts(),
        limits.terms(problem, domain.sitesAt(model, sites)),
        penalty,
        Penalty.unservedCost(problem, penalty),
        model.distanceAlongAxis(problem.lengthScale(model.count(sites))),
        regularisation,
        problem.budget());
  }

  /**
   * Searches each region for the demand that it now serves, and then lets the whole plan settle.
   */
  private Priced inRegions(
      CapacityChain whole, Priced from, double work, boolean paired, SplittableRandom random) {
    CostModel model = problem.model();
    List<int[]> regions = regions(from.sites, paired, random);
    EntropicTransportDual dual = whole.dual();
    dual.maximise(from.sites, whole.termsAt(from.sites), from.prices.clone(), 1, problem.budget());
    // Few regions are each searched several times, so that there are tasks to share out.
    int replicas = Math.max(1, Budget.CHAINS / regions.size());
    List<CapacityChain> chains =
        regions.stream()
            .map(sites -> whole.restrictTo(sites, dual.servedBy(sites, 1 - TUNING.relief)))
            .toList();
    List<Move> starts =
        regions.stream()
            .map(
                sites ->
                    new Move(model.pick(from.sites, sites), DoubleArrays.pick(from.prices, sites)))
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
    double[] prices =
        DoubleArrays.tabulate(
            from.prices.length, site -> from.prices[old.nearest(sites, site, 1)[0]]);
    return whole.descend(dual, sites, prices, 8, Double.POSITIVE_INFINITY);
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
   * the sites that their load fills. All others make do with equally fewer.
   */
  private double[] siteShares(CapacityChain chain, double[] free) {
    Summary cells = chain.cells();
    int k = chain.limits().length;
    int[] owners = CellAssignment.of(cells, Assignment.nearest(problem.model(), free)).sites();
    double[] loads = new double[k];
    IntStream.range(0, owners.length).forEach(cell -> loads[owners[cell]] += cells.loads()[cell]);
    double capacity = chain.limits()[k - 1].capacity();
    double least = 1;
    for (int step = 0; step < 50; step++) {
      double floor = least;
      least *= k / DoubleArrays.sum(k, site -> Math.max(floor, loads[site] / capacity));
    }
    double floor = least;
    return DoubleArrays.tabulate(
        owners.length,
        cell ->
            cells.loads()[cell] == 0
                ? 0
                : cells.loads()[cell] * Math.max(1 / capacity, floor / loads[owners[cell]]));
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
