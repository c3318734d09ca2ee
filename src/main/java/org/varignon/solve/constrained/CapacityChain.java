package org.varignon.solve.constrained;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;
import org.varignon.run.Meter;
import org.varignon.solve.assign.EntropicTransportDual;
import org.varignon.solve.constrained.CapacitySearch.Priced;
import org.varignon.solve.local.WeiszfeldStep;
import org.varignon.solve.search.Penalty;

/**
 * One seeded search for free sites under limits on load, on some cells. The descent is Cooper's
 * (1972) alternation of a transport problem with Weiszfeld steps. A relocation move takes a lightly
 * loaded site to where the price of capacity is high, and is kept if the descent from it ends
 * cheaper. Each demand has prices of its own, and pulls the sites by its factor.
 *
 * @param limits each site's limits on load and its fixed cost
 * @param unservedCost that of a unit of demand without a site, before its penalty
 * @param scale the typical distance to a site
 * @param regularisation the least temperature of the dual, relative to that
 */
record CapacityChain(
    CostModel model,
    List<DemandCells> demands,
    SiteDomain domain,
    SiteCosts siteCosts,
    SiteTerms[] limits,
    double unservedCost,
    double scale,
    double regularisation,
    Budget budget)
    implements Serializable {

  /**
   * The tuning of a chain.
   *
   * @param movesPerSite the most moves for each site, at normal effort
   * @param tournament a move picks its site and host from up to this many random ones
   * @param moveRounds the most rounds of the descent after a move
   * @param evaluations of the dual in each round
   * @param precision a descent ends when a round gains less than this share of the cost
   */
  private record Tuning(
      int movesPerSite, int tournament, int moveRounds, int evaluations, double precision) {}

  private static final Tuning TUNING = new Tuning(100, 12, 12, 4, 1e-5);

  /** The sites after a relocation, and a first guess at their prices. */
  record Move(double[] sites, double[] prices) implements Serializable {}

  /** The dual of a demand's cells, with no prices yet. */
  EntropicTransportDual dualOf(DemandCells demand) {
    Penalty penalty = demand.penalty();
    return new EntropicTransportDual(
        model,
        demand.cells(),
        penalty,
        unservedCost + (penalty == null ? 0 : penalty.ofUnserved()),
        limits.length,
        scale,
        regularisation);
  }

  /**
   * The chain of some of the sites, given in rising order, on the parts of the cells that they
   * serve.
   */
  CapacityChain restrictTo(int[] sites, List<DemandCells> served) {
    return new CapacityChain(
        model,
        served,
        domain.restrictTo(sites, model),
        siteCosts.restrictTo(sites),
        Arrays.stream(sites).mapToObj(site -> limits[site]).toArray(SiteTerms[]::new),
        unservedCost,
        scale,
        regularisation,
        budget);
  }

  /**
   * Descends from a start for at most some rounds, and then tries moves until this much work is
   * done.
   */
  Priced run(Move start, int rounds, double work, long seed) {
    ScenarioDuals dual = new ScenarioDuals(this);
    SplittableRandom random = new SplittableRandom(seed);
    Priced best = descend(dual, start.sites, start.prices, rounds, Double.POSITIVE_INFINITY);
    Meter meter = budget.meter(dual.hasCells() ? work : 0);
    for (int move = 0;
        limits.length > domain.existingCount()
            && meter.allows(dual.work())
            && move < TUNING.movesPerSite * limits.length * budget.effort();
        move++) {
      Move next = drawMove(dual, best, move, random);
      Priced tried = descend(dual, next.sites, next.prices, TUNING.moveRounds, best.cost());

      best = tried.cost() < best.cost() ? tried : best;
    }
    return best;
  }

  /** Moves a lightly loaded new site into the cluster of a site with a high price. */
  private Move drawMove(ScenarioDuals dual, Priced from, int turn, SplittableRandom random) {
    double[] prices = dual.weighed(from.prices());
    double[] loads = dual.weighed(from.loads());

    int k = model.count(from.sites());
    int newSites = k - domain.existingCount();
    int site = domain.existingCount() + random.nextInt(newSites);
    int host = random.nextInt(k);
    for (int round = random.nextInt(Math.min(k, TUNING.tournament)); round > 0; round--) {
      int other = domain.existingCount() + random.nextInt(newSites);
      // Sites at their minimum load tie on load, and so do full ones where demand goes unserved.
      // Then take the one with the lower price.
      double lower = Math.min(prices[other], prices[site]);
      boolean tied = lower < 0 || (lower > 0 && Double.isFinite(unservedCost));
      double[] rank = tied ? prices : loads;
      site = rank[other] < rank[site] ? other : site;
      other = random.nextInt(k);
      host = prices[other] > prices[host] ? other : host;
    }
    double[] sites = from.sites().clone();
    model.copy(dual.drawPlace(host, turn, random), 0, sites, site);
    int[] pricedAs = IntStream.range(0, k).toArray();
    pricedAs[site] = host;
    return new Move(domain.project(model, sites), dual.pick(from.prices(), pricedAs));
  }

  /** Alternates prices and steps, and gives up early when {@code toBeat} is out of reach. */
  Priced descend(
      ScenarioDuals dual, double[] start, double[] firstPrices, int rounds, double toBeat) {
    double[] sites = start;
    double[] prices = firstPrices.clone();
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      SiteTerms[] terms = termsAt(sites);
      double cost = dual.maximise(sites, terms, prices, TUNING.evaluations, budget);
      double gain = Math.abs(previous - cost);
      if (cost - toBeat > 4 * gain) {
        return new Priced(sites, prices, dual.loads(), cost);
      }
      if (budget.isLate()) {
        // Prices that were cut short understate the cost by any amount.
        return new Priced(sites, prices, dual.loads(), Double.POSITIVE_INFINITY);
      }
      if (round == rounds || gain < TUNING.precision * cost) {
        // Until the dual has converged, its value understates the cost.
        for (int again = 0;
            again < 6 && cost < toBeat && (again == 0 || gain > TUNING.precision * cost);
            again++) {
          double improved = dual.maximise(sites, terms, prices, 30, budget);
          gain = Math.abs(improved - cost);
          cost = improved;
        }
        return new Priced(sites, prices, dual.loads(), cost);
      }
      previous = cost;
      sites = step(dual, sites);
    }
  }

  /** A site's surcharge depends on where it stands. */
  SiteTerms[] termsAt(double[] sites) {
    return IntStream.range(0, limits.length)
        .mapToObj(
            site ->
                new SiteTerms(
                    limits[site].capacity(),
                    limits[site].minLoad(),
                    siteCosts.surcharge(model, sites, site),
                    limits[site].fixedCost()))
        .toArray(SiteTerms[]::new);
  }

  /** Three Weiszfeld steps with the cells' shares held, then a projection onto the domain. */
  double[] step(ScenarioDuals dual, double[] sites) {

    boolean penalised = demands.stream().anyMatch(demand -> demand.penalty() != null);
    double[] next = sites.clone();
    for (int step = 0; step < 3; step++) {
      WeiszfeldSums[] terms = dual.weiszfeldSums(next);
      for (int site = 0; site < terms.length; site++) {
        siteCosts.addTo(terms[site], model, next, site);
        WeiszfeldStep.take(
            model, terms[site], next, site, penalised ? 1 : WeiszfeldStep.OVER_RELAXATION);
        domain.confine(model, next, site);
      }
    }
    return next;
  }
}
