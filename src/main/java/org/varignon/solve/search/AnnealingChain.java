package org.varignon.solve.search;

import static org.varignon.solve.search.SearchSchedule.TUNING;

import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.problem.Placement;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteDomain;
import org.varignon.run.Budget;
import org.varignon.run.Meter;

/**
 * One seeded run of simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on a region's cells
 * and sites. A move relocates one site and descends to a local optimum, which the Metropolis rule
 * then accepts or rejects.
 *
 * @param work how many distances it may compute
 * @param firstTemperature as a share of a site's mean cost
 * @param lastTemperature likewise; at 0 the chain returns the best sites that it saw, and otherwise
 *     those where it ends
 * @param budget its deadline ends the chain, whatever work is left
 */
record AnnealingChain(
    SearchCells cells,
    double[] start,
    SiteDomain domain,
    SiteCosts siteCosts,
    long seed,
    long work,
    double firstTemperature,
    double lastTemperature,
    Budget budget)
    implements Serializable {

  Placement run() {
    boolean greedy = firstTemperature == 0;
    double precision = greedy ? TUNING.finePrecision() : TUNING.precision();
    SplittableRandom random = new SplittableRandom(seed);
    Clusters clusters = new Clusters(cells, start, siteCosts);
    Neighbours neighbours = new Neighbours(clusters);
    LocalDescent descent =
        new LocalDescent(clusters, neighbours, new LocationStep(clusters, domain));
    RelocationMoves moves = new RelocationMoves(clusters, neighbours, domain, greedy, random);
    descent.descendAll(precision);
    double cost = clusters.cost();
    double travelShare = clusters.travelShare();
    Placement best = new Placement(clusters.sites.clone(), cost);
    boolean movable = !IntStream.range(0, clusters.count()).allMatch(domain::isFixed);
    Meter meter = budget.meter(work);
    while (movable && best.cost() > 0 && meter.allows(clusters.work)) {
      double threshold =
          acceptanceThreshold(
              temperature(clusters.work, travelShare * best.cost(), clusters.count()), random);
      double change =
          moves
              .draw()
              .map(move -> descent.tryMove(move, threshold, precision, moves::forgetClosingCost))
              .orElse(0.0);
      clusters.work += 100;
      // After a large saving the running total has lost digits, so sum the cost afresh.
      cost = change < -cost / 2 ? clusters.cost() : cost + change;
      if (cost < best.cost() * (1 - 1e-12)) {
        best = new Placement(clusters.sites.clone(), cost);
      }
    }
    boolean endsCold = lastTemperature == 0;
    if (endsCold) {
      System.arraycopy(best.sites(), 0, clusters.sites, 0, best.sites().length);
    }
    descent.descendAll(endsCold ? TUNING.finePrecision() : TUNING.precision());
    return new Placement(clusters.sites, clusters.cost());
  }

  /** The temperature, in units of cost. It falls linearly with the work done. */
  double temperature(long workDone, double bestCost, int sites) {
    double done = (double) workDone / work;
    return (firstTemperature + done * (lastTemperature - firstTemperature)) * bestCost / sites;
  }

  /**
   * The Metropolis rule as a threshold: a rise in cost is below it with probability {@code
   * exp(-rise / temperature)}. Drawn before the move, it lets a hopeless descent stop early.
   */
  static double acceptanceThreshold(double temperature, SplittableRandom random) {
    return -temperature * Math.log(1 - random.nextDouble());
  }
}
