package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.problem.Limits;
import org.varignon.problem.Loading;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;
import org.varignon.run.Meter;
import org.varignon.run.StepState;
import org.varignon.solve.assign.EntropicTransportDual;
import org.varignon.solve.local.WeiszfeldStep;
import org.varignon.solve.search.Penalty;
import org.varignon.summary.Summary;

/**
 * Searches for free sites under limits on load, on the summary. The descent is Cooper's (1972)
 * alternation of a transport problem with Weiszfeld steps. A relocation move takes a lightly loaded
 * site to where the price of capacity is high, and is kept if the descent from it ends cheaper.
 */
record CapacitySearch(
    Problem problem, SiteDomain domain, Limits limits, @Nullable Penalty penalty) {
  /**
   * The tuning of the search under limits on load.
   *
   * @param work the most work of a chain at normal effort
   * @param movesPerSite the most moves of a chain for each site, at normal effort
   * @param tournament a move picks its site and host from up to this many random ones
   * @param moveRounds the most rounds of the descent after a move
   * @param precision a descent ends when a round gains less than this share of the cost
   */
  private record Tuning(
      double work, int movesPerSite, int tournament, int moveRounds, double precision) {}

  private static final Tuning TUNING = new Tuning(2.5e8, 300, 12, 12, 1e-5);

  /** Sites, their prices and loads, and their cost on the cells. */
  record Priced(double[] sites, double[] prices, double[] loads, double cost)
      implements StepState {}

  /** The sites after a relocation, and a first guess at their prices. */
  record Move(double[] sites, double[] prices) {}

  /** The best sites found from a start, and their prices. */
  Priced run(double[] start) {
    int k = problem.model().count(start);
    double scale = problem.model().distanceAlongAxis(problem.lengthScale(k));
    Summary coarse = problem.summary().atMost(Math.max(1200, 30 * k));
    List<double[]> starts = List.of(start, evenStart(coarse, start));
    IntFunction<Priced> chain =
        at ->
            runChain(
                new EntropicTransportDual(problem.model(), coarse, penalty, k, scale, 0.03),
                starts.get(at),
                new SplittableRandom(problem.budget().seed() + at));
    List<Priced> ends = IntStream.range(0, starts.size()).parallel().mapToObj(chain).toList();
    Priced best = Collections.min(ends, Comparator.comparingDouble(Priced::cost));
    if (Double.isInfinite(best.cost)) {
      // No descent finished in time. Keep the start only if it nearly meets the limits.
      Sites sites = domain.sitesAt(problem.model(), start);
      double excess = Loading.of(best.loads, limits.terms(problem, sites)).excess();
      return excess < 0.03 * Arrays.stream(best.loads).sum() ? best : ends.get(1);
    } else if (problem.budget().isLate()) {
      return best;
    }
    Summary fine = problem.summary().atMost(Math.max(10_000, 100 * k));
    var dual = new EntropicTransportDual(problem.model(), fine, penalty, k, scale, 0.01);
    return descend(dual, best.sites, best.prices, 15, Double.POSITIVE_INFINITY);
  }

  /** New sites spread so that each has about the same demand. */
  double[] evenStart(Summary cells, double[] start) {
    CostModel model = problem.model();
    int newSites = model.count(start) - domain.existingCount();
    double[] places = cells.places(model.metric());
    double step = Arrays.stream(cells.loads()).sum() / newSites;
    double[] sites = start.clone();
    int cell = 0;
    double passed = cells.loads()[0];
    // Cells are in k-d order, so equal runs of demand are compact.
    for (int site = 0; site < newSites; site++) {
      while (passed < (site + 0.5) * step && cell < cells.size() - 1) {
        passed += cells.loads()[++cell];
      }
      model.copy(places, cell, sites, domain.existingCount() + site);
    }
    return domain.project(model, sites);
  }

  private Priced runChain(EntropicTransportDual dual, double[] start, SplittableRandom random) {
    CostModel model = problem.model();
    int k = model.count(start);
    int newSites = k - domain.existingCount();
    Priced best = descend(dual, start, new double[k], 30, Double.POSITIVE_INFINITY);
    double effort = problem.budget().effort();
    Meter meter = problem.budget().meter(effort * TUNING.work * Math.min(1, k / 30.0));
    for (int move = 0;
        newSites > 0 && meter.allows(dual.work()) && move < TUNING.movesPerSite * k * effort;
        move++) {
      Move next = drawMove(dual, best, random);
      Priced tried = descend(dual, next.sites, next.prices, TUNING.moveRounds, best.cost);
      best = tried.cost < best.cost ? tried : best;
    }
    return best;
  }

  /** Moves a lightly loaded new site into the cluster of a site with a high price. */
  Move drawMove(EntropicTransportDual dual, Priced from, SplittableRandom random) {
    CostModel model = problem.model();
    int k = model.count(from.sites);
    int newSites = k - domain.existingCount();
    int site = domain.existingCount() + random.nextInt(newSites);
    int host = random.nextInt(k);
    for (int round = random.nextInt(Math.min(k, TUNING.tournament)); round > 0; round--) {
      int other = domain.existingCount() + random.nextInt(newSites);
      // Sites at their minimum load tie on load, so take the one with the most negative price.
      boolean atMinimum = Math.min(from.prices[other], from.prices[site]) < 0;
      double[] rank = atMinimum ? from.prices : from.loads;
      site = rank[other] < rank[site] ? other : site;
      other = random.nextInt(k);
      host = from.prices[other] > from.prices[host] ? other : host;
    }
    double[] sites = from.sites.clone();
    double[] prices = from.prices.clone();
    model.copy(dual.places(), dual.drawCell(host, random), sites, site);
    prices[site] = prices[host];
    return new Move(domain.project(model, sites), prices);
  }

  /** Alternates prices and steps, and gives up early when {@code toBeat} is out of reach. */
  Priced descend(
      EntropicTransportDual dual, double[] start, double[] firstPrices, int rounds, double toBeat) {
    double[] sites = start;
    double[] prices = firstPrices.clone();
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      SiteTerms[] terms = limits.terms(problem, domain.sitesAt(problem.model(), sites));
      double cost = dual.maximise(sites, terms, prices, 12, problem.budget());
      double gain = Math.abs(previous - cost);
      if (cost - toBeat > 4 * gain) {
        return new Priced(sites, prices, dual.loads().clone(), cost);
      }
      if (problem.budget().isLate()) {
        // Prices that were cut short understate the cost by any amount.
        return new Priced(sites, prices, dual.loads().clone(), Double.POSITIVE_INFINITY);
      }
      if (round == rounds || gain < TUNING.precision * cost) {
        // Until the dual has converged, its value understates the cost.
        for (int again = 0;
            again < 6 && cost < toBeat && (again == 0 || gain > TUNING.precision * cost);
            again++) {
          double improved = dual.maximise(sites, terms, prices, 30, problem.budget());
          gain = Math.abs(improved - cost);
          cost = improved;
        }
        return new Priced(sites, prices, dual.loads().clone(), cost);
      }
      previous = cost;
      sites = step(dual, sites);
    }
  }

  /** Three Weiszfeld steps with the cells' shares held, then a projection onto the domain. */
  double[] step(EntropicTransportDual dual, double[] sites) {
    CostModel model = problem.model();
    double[] next = sites.clone();
    for (int step = 0; step < 3; step++) {
      WeiszfeldSums[] terms = dual.weiszfeldSums(next);
      for (int site = 0; site < terms.length; site++) {
        problem.siteCosts().addTo(terms[site], model, next, site);
        WeiszfeldStep.take(
            model, terms[site], next, site, penalty == null ? WeiszfeldStep.OVER_RELAXATION : 1);
        domain.confine(model, next, site);
      }
    }
    return next;
  }
}
