package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.run.StepState;
import org.varignon.solve.local.WeiszfeldStep;
import org.varignon.solve.search.Penalty;
import org.varignon.summary.Summary;

/**
 * Searches for sites under capacities, on the summary. Prices and Weiszfeld steps alternate, and a
 * move takes a site that has room to spare to where the price is high.
 *
 * @param effort the work, as a multiple of normal
 */
record CapacitySearch(
    Problem problem,
    SiteDomain domain,
    Limits limits,
    @Nullable Penalty penalty,
    double effort,
    long seed) {
  private static final int CHAINS = 2;

  /** Sites, their prices and loads, and their cost on the cells. */
  record Priced(double[] sites, double[] prices, double[] loads, double cost) implements StepState {
    @Override
    public List<double[]> sitesReached() {
      return List.of(sites);
    }
  }

  /** The best sites found from a start, and their prices. */
  Priced run(double[] start) {
    int k = problem.model().count(start);
    double scale = problem.model().distanceAlongAxis(problem.lengthScale(k));
    Summary coarse = problem.summary().atMost(Math.max(1200, 30 * k));
    List<double[]> starts = List.of(start, evenStart(coarse, start));
    Priced best =
        IntStream.range(0, CHAINS)
            .parallel()
            .mapToObj(
                chain ->
                    walk(
                        new EntropicTransportDual(problem.model(), coarse, penalty, k, scale, 0.03),
                        starts.get(chain % 2),
                        new SplittableRandom(seed + chain)))
            .min(Comparator.comparingDouble(Priced::cost))
            .orElseThrow();
    Summary fine = problem.summary().atMost(Math.max(10_000, 100 * k));
    best =
        settle(
            new EntropicTransportDual(problem.model(), fine, penalty, k, scale, 0.01),
            best.sites,
            best.prices,
            15,
            Double.POSITIVE_INFINITY);
    return best;
  }

  /**
   * New sites spread so that each has about the same demand; on the roomiest candidates, if any.
   */
  private double[] evenStart(Summary cells, double[] start) {
    CostModel model = problem.model();
    int fresh = model.count(start) - domain.existingCount();
    double[] places = cells.places(model.metric());
    double step = Arrays.stream(cells.weights()).sum() / fresh;
    double[] sites = start.clone();
    int cell = 0;
    double passed = cells.weights()[0];
    // Cells are in k-d order, so equal runs of demand are compact.
    for (int site = 0; site < fresh; site++) {
      while (passed < (site + 0.5) * step && cell < cells.size() - 1) {
        passed += cells.weights()[++cell];
      }
      model.copy(places, cell, sites, domain.existingCount() + site);
    }
    double[] feasible = domain.project(model, sites);
    if (Arrays.stream(limits.capacities(model, domain, feasible)).sum() >= step * fresh
        || !domain.isDiscrete()) {
      return feasible;
    }
    double[] room = limits.candidateCapacities();
    int[] roomiest =
        IntStream.range(0, room.length)
            .boxed()
            .sorted(Comparator.comparingDouble(seat -> -room[seat]))
            .limit(fresh)
            .mapToInt(Integer::intValue)
            .toArray();
    return DoubleArrays.concat(
        Arrays.copyOf(start, domain.anchors().length), model.pick(domain.candidates(), roomiest));
  }

  private Priced walk(EntropicTransportDual dual, double[] start, SplittableRandom random) {
    CostModel model = problem.model();
    int k = model.count(start);
    int fresh = k - domain.existingCount();
    Priced best = settle(dual, start, new double[k], 30, Double.POSITIVE_INFINITY);
    double budget = effort * 5e8 * Math.min(1, k / 30.0);
    long deadline = problem.run().timeLimit().deadline(0.7);
    for (int move = 0;
        fresh > 0
            && dual.work() < budget
            && move < 300 * k * effort
            && System.currentTimeMillis() < deadline;
        move++) {
      int site = domain.existingCount() + random.nextInt(fresh);
      int host = random.nextInt(k);
      for (int round = random.nextInt(Math.min(k, 12)); round > 0; round--) {
        int other = domain.existingCount() + random.nextInt(fresh);
        site = best.loads[other] < best.loads[site] ? other : site;
        other = random.nextInt(k);
        host = best.prices[other] > best.prices[host] ? other : host;
      }
      double[] sites = best.sites.clone();
      double[] prices = best.prices.clone();
      model.copy(dual.places(), dual.drawCell(host, random), sites, site);
      if (domain.isDiscrete()) {
        int[] nearby = domain.candidateTree().nearest(sites, site, 1 << random.nextInt(4));
        model.copy(domain.candidates(), nearby[random.nextInt(nearby.length)], sites, site);
      }
      prices[site] = prices[host];
      Priced tried = settle(dual, domain.project(model, sites), prices, 12, best.cost);
      best = tried.cost < best.cost ? tried : best;
    }
    return best;
  }

  /** Alternates prices and steps, and gives up early when {@code toBeat} is out of reach. */
  private Priced settle(
      EntropicTransportDual dual, double[] start, double[] firstPrices, int rounds, double toBeat) {
    CostModel model = problem.model();
    double[] sites = start;
    double[] prices = firstPrices.clone();
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      double[] capacities = limits.capacities(model, domain, sites);
      double cost = dual.clear(sites, capacities, prices, 12);
      double gain = Math.abs(previous - cost);
      if (cost - toBeat > 4 * gain) {
        return new Priced(sites, prices, dual.loads().clone(), cost);
      }
      if (round == rounds || gain < 1e-5 * cost) {
        // Until the prices have cleared the market, the cost reads too low.
        for (int again = 0;
            again < 6 && cost < toBeat && (again == 0 || gain > 1e-5 * cost);
            again++) {
          double cleared = dual.clear(sites, capacities, prices, 30);
          gain = Math.abs(cleared - cost);
          cost = cleared;
        }
        return new Priced(sites, prices, dual.loads().clone(), cost);
      }
      previous = cost;
      sites = step(dual, sites, capacities);
    }
  }

  private double[] step(EntropicTransportDual dual, double[] sites, double[] capacities) {
    CostModel model = problem.model();
    double[] next = sites.clone();
    for (int step = 0; step < 3; step++) {
      WeiszfeldSums[] terms = dual.weiszfeldSums(next);
      for (int site = 0; site < terms.length; site++) {
        WeiszfeldStep.take(
            model, terms[site], next, site, penalty == null ? WeiszfeldStep.OVER_RELAXATION : 1);
        domain.confine(model, next, site);
      }
    }
    if (!domain.isDiscrete()) {
      return next;
    }
    // A site takes another seat only if its customers fit there and pay less.
    double[] seated = domain.project(model, next);
    double[] room = limits.capacities(model, domain, seated);
    WeiszfeldSums[] before = dual.weiszfeldSums(sites);
    WeiszfeldSums[] after = dual.weiszfeldSums(seated);
    for (int site = domain.existingCount(); site < room.length; site++) {
      if (room[site] < Math.min(capacities[site], dual.loads()[site])
          || after[site].cost >= before[site].cost) {
        model.copy(sites, site, seated, site);
      }
    }
    return domain.project(model, seated);
  }
}
