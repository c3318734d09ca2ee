package org.varignon.planning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.Forces;
import org.varignon.method.Freedom;
import org.varignon.method.Monitor;
import org.varignon.method.Problem;
import org.varignon.method.SiteStep;
import org.varignon.search.Surcharge;
import org.varignon.summary.Summary;

/**
 * Searches for sites under capacities, on the summary. Prices and Weiszfeld steps alternate, and a
 * move takes a site that has room to spare to where the price is high.
 *
 * @param effort the work, as a multiple of normal
 */
record CapacitySearch(
    Problem problem,
    Freedom freedom,
    Limits limits,
    @Nullable Surcharge surcharge,
    double effort,
    long seed) {
  private static final int CHAINS = 2;

  /** Sites, their prices and loads, and their cost on the cells. */
  record Priced(double[] sites, double[] prices, double[] loads, double cost) {}

  /** The best sites found from a start, followed by their prices. */
  double[] run(double[] start) {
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
                        new Market(problem.model(), coarse, surcharge, k, scale, 0.03),
                        starts.get(chain % 2),
                        new SplittableRandom(seed + chain)))
            .min(Comparator.comparingDouble(Priced::cost))
            .orElseThrow();
    Summary fine = problem.summary().atMost(Math.max(10_000, 100 * k));
    best =
        settle(
            new Market(problem.model(), fine, surcharge, k, scale, 0.01),
            best.sites,
            best.prices,
            15,
            Double.POSITIVE_INFINITY);
    return Monitor.join(best.sites, best.prices);
  }

  /**
   * New sites spread so that each has about the same demand; on the roomiest candidates, if any.
   */
  private double[] evenStart(Summary cells, double[] start) {
    CostModel model = problem.model();
    int fresh = model.count(start) - freedom.pinned();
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
      model.copy(places, cell, sites, freedom.pinned() + site);
    }
    double[] lawful = freedom.admit(model, sites);
    if (Arrays.stream(limits.capacities(model, freedom, lawful)).sum() >= step * fresh
        || !freedom.isDiscrete()) {
      return lawful;
    }
    double[] room = limits.candidateCapacities();
    int[] roomiest =
        IntStream.range(0, room.length)
            .boxed()
            .sorted(Comparator.comparingDouble(seat -> -room[seat]))
            .limit(fresh)
            .mapToInt(Integer::intValue)
            .toArray();
    return Monitor.join(
        Arrays.copyOf(start, freedom.anchors().length), model.pick(freedom.candidates(), roomiest));
  }

  private Priced walk(Market market, double[] start, SplittableRandom random) {
    CostModel model = problem.model();
    int k = model.count(start);
    int fresh = k - freedom.pinned();
    Priced best = settle(market, start, new double[k], 30, Double.POSITIVE_INFINITY);
    double budget = effort * 5e8 * Math.min(1, k / 30.0);
    long deadline = problem.monitor().deadline(0.7);
    for (int move = 0;
        fresh > 0
            && market.work() < budget
            && move < 300 * k * effort
            && System.currentTimeMillis() < deadline;
        move++) {
      int site = freedom.pinned() + random.nextInt(fresh);
      int host = random.nextInt(k);
      for (int round = random.nextInt(Math.min(k, 12)); round > 0; round--) {
        int other = freedom.pinned() + random.nextInt(fresh);
        site = best.loads[other] < best.loads[site] ? other : site;
        other = random.nextInt(k);
        host = best.prices[other] > best.prices[host] ? other : host;
      }
      double[] sites = best.sites.clone();
      double[] prices = best.prices.clone();
      model.copy(market.places(), market.drawCell(host, random), sites, site);
      if (freedom.isDiscrete()) {
        int[] nearby = freedom.candidateTree().nearest(sites, site, 1 << random.nextInt(4));
        model.copy(freedom.candidates(), nearby[random.nextInt(nearby.length)], sites, site);
      }
      prices[site] = prices[host];
      Priced tried = settle(market, freedom.admit(model, sites), prices, 12, best.cost);
      best = tried.cost < best.cost ? tried : best;
    }
    return best;
  }

  /** Alternates prices and steps, and gives up early when {@code toBeat} is out of reach. */
  private Priced settle(
      Market market, double[] start, double[] firstPrices, int rounds, double toBeat) {
    CostModel model = problem.model();
    double[] sites = start;
    double[] prices = firstPrices.clone();
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      double[] capacities = limits.capacities(model, freedom, sites);
      double cost = market.clear(sites, capacities, prices, 12);
      double gain = Math.abs(previous - cost);
      if (cost - toBeat > 4 * gain) {
        return new Priced(sites, prices, market.loads().clone(), cost);
      }
      if (round == rounds || gain < 1e-5 * cost) {
        // Until the prices have cleared the market, the cost reads too low.
        for (int again = 0;
            again < 6 && cost < toBeat && (again == 0 || gain > 1e-5 * cost);
            again++) {
          double cleared = market.clear(sites, capacities, prices, 30);
          gain = Math.abs(cleared - cost);
          cost = cleared;
        }
        return new Priced(sites, prices, market.loads().clone(), cost);
      }
      previous = cost;
      sites = step(market, sites, capacities);
    }
  }

  private double[] step(Market market, double[] sites, double[] capacities) {
    CostModel model = problem.model();
    double[] next = sites.clone();
    for (int step = 0; step < 3; step++) {
      Forces[] forces = market.forces(next);
      for (int site = 0; site < forces.length; site++) {
        SiteStep.take(
            model, forces[site], next, site, surcharge == null ? SiteStep.OVER_RELAXATION : 1);
        freedom.confine(model, next, site);
      }
    }
    if (!freedom.isDiscrete()) {
      return next;
    }
    // A site takes another seat only if its customers fit there and pay less.
    double[] seated = freedom.admit(model, next);
    double[] room = limits.capacities(model, freedom, seated);
    Forces[] before = market.forces(sites);
    Forces[] after = market.forces(seated);
    for (int site = freedom.pinned(); site < room.length; site++) {
      if (room[site] < Math.min(capacities[site], market.loads()[site])
          || after[site].cost >= before[site].cost) {
        model.copy(sites, site, seated, site);
      }
    }
    return freedom.admit(model, seated);
  }
}
