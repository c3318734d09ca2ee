package org.varignon.solve.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;
import org.varignon.problem.SiteDomain;

/**
 * One seeded run of relocation moves under a cooling acceptance rule, on a region's cells and
 * sites.
 *
 * @param hints places worth a try, such as the peaks that the bound found
 * @param work how many distances it may compute
 * @param firstHeat the first temperature, as a share of a site's mean cost
 * @param lastHeat the last; at 0 the chain returns the best that it saw, and otherwise where it
 *     ends
 * @param deadline when it must stop, whatever work is left, in milliseconds of the epoch
 */
record AnnealingChain(
    SearchCells cells,
    double[] start,
    SiteDomain domain,
    double[] hints,
    long seed,
    long work,
    double firstHeat,
    double lastHeat,
    long deadline)
    implements Serializable {
  /** Sites, and their cost. */
  record Result(double[] sites, double cost) implements Serializable {}

  Result run() {
    return new Walk(this).run();
  }

  private static final class Walk {
    /** A site has settled when a step would save less than this share of its cost. */
    private static final double PRECISION = 1e-6;

    /** The same where nearly equal plans must be told apart. */
    private static final double FINE_PRECISION = 1e-10;

    /** A far move picks its site and its host as the best of up to this many random ones. */
    private static final int TOURNAMENT = 6;

    /** How many of a site's neighbours, nearest first, count as next door. */
    private static final int NEXT_DOOR = 6;

    private final AnnealingChain chain;
    private final SearchCells cells;
    private final SiteDomain domain;
    private final Clusters clusters;
    private final Neighbours neighbours;
    private final LocationStep locationStep;
    private final LocalDescent descent;
    private final SplittableRandom random;
    private final double[] losses;
    private final double[] spot;
    private final IntConsumer forgetLoss;
    private final boolean quenched;

    Walk(AnnealingChain chain) {
      this.chain = chain;
      cells = chain.cells;
      quenched = chain.firstHeat == 0;
      domain = chain.domain;
      clusters = new Clusters(cells, chain.start);
      neighbours = new Neighbours(clusters);
      locationStep = new LocationStep(clusters, domain);
      descent = new LocalDescent(clusters, neighbours, locationStep);
      random = new SplittableRandom(chain.seed);
      losses = new double[clusters.count()];
      spot = new double[cells.model().dimension()];
      forgetLoss = site -> losses[site] = Double.NaN;
      Arrays.fill(losses, Double.NaN);
    }

    Result run() {

      descent.settleAll(quenched ? FINE_PRECISION : PRECISION);
      double cost = clusters.cost();
      Result best = new Result(clusters.sites.clone(), cost);
      boolean movable =
          IntStream.range(0, clusters.count())
              .anyMatch(site -> site >= domain.existingCount() || domain.isContinuous(site));
      while (movable
          && clusters.work < chain.work
          && best.cost > 0
          && System.currentTimeMillis() < chain.deadline) {
        double done = (double) clusters.work / chain.work;
        double temperature =
            (chain.firstHeat + done * (chain.lastHeat - chain.firstHeat))
                * best.cost
                / clusters.count();
        double allowance = -temperature * Math.log(1 - random.nextDouble());
        double change = move(allowance);
        clusters.work += 100;
        // A large saving leaves a running total with few digits.
        cost = change < -cost / 2 ? clusters.cost() : cost + change;
        if (cost < best.cost * (1 - 1e-12)) {
          best = new Result(clusters.sites.clone(), cost);
        }
      }
      boolean cold = chain.lastHeat == 0;
      if (cold) {
        System.arraycopy(best.sites, 0, clusters.sites, 0, best.sites.length);
      }
      descent.settleAll(cold ? FINE_PRECISION : PRECISION);
      return new Result(clusters.sites, clusters.cost());
    }

    private double move(double allowance) {
      int site = random.nextInt(clusters.count());
      if (quenched
          && domain.isContinuous(site)
          && clusters.sizes[site] > 0
          && random.nextInt(3) == 0) {
        // Optima that differ in a few customers at a border lie a small step apart.
        cells.model().copy(clusters.sites, site, spot, 0);
        shiftSpot(site, 0.3 * Math.pow(random.nextDouble(), 2));
        return jumpToSpot(site, site, allowance);
      }
      if (site < domain.existingCount() || random.nextBoolean()) {
        int[] around = neighbours.of(site);
        boolean own = around.length == 0 || random.nextBoolean();
        return jumpInto(
            site,
            own ? site : around[random.nextInt(Math.min(around.length, NEXT_DOOR))],
            allowance);
      }
      int host = random.nextInt(clusters.count());
      for (int round = random.nextInt(TOURNAMENT); round > 0; round--) {
        int other =
            domain.existingCount() + random.nextInt(clusters.count() - domain.existingCount());
        site = loss(other) < loss(site) ? other : site;
        other = random.nextInt(clusters.count());
        host = clusters.costs[other] > clusters.costs[host] ? other : host;
      }
      if (chain.hints.length > 0 && random.nextInt(3) == 0) {
        cells.model().copy(chain.hints, random.nextInt(cells.model().count(chain.hints)), spot, 0);
        return jumpToSpot(site, -1, allowance);
      }
      return jumpInto(site, host, allowance);
    }

    /** Jumps onto one of the host's cells, drawn with a bias to the dear ones. */
    private double jumpInto(int site, int host, double allowance) {
      if (clusters.sizes[host] == 0) {
        return 0;
      }
      double left = random.nextDouble() * clusters.costs[host];
      int cell = 0;
      for (int m = 0; m < clusters.sizes[host] && left >= 0; m++) {
        cell = clusters.members[host][m];
        left -= cells.cost(cell, cells.reducedDistance(cell, clusters.sites, host));
        clusters.work += 2;
      }
      cells.model().copy(cells.points(), cell, spot, 0);
      if (random.nextInt(3) == 0) {
        // Landing beside a customer breaks ties, and reaches the minima that lie between customers.
        int[] around = neighbours.of(host);
        int other =
            around.length == 0 || random.nextBoolean()
                ? host
                : around[random.nextInt(Math.min(around.length, NEXT_DOOR))];
        shiftSpot(clusters.sizes[other] == 0 ? host : other, random.nextDouble() / 2);
      }
      return jumpToSpot(site, host, allowance);
    }

    /** Moves the spot part of the way towards one of a site's cells. */
    private void shiftSpot(int site, double share) {
      int cell = clusters.members[site][random.nextInt(clusters.sizes[site])];
      for (int axis = 0; axis < spot.length; axis++) {
        spot[axis] += share * (cells.points()[cell * spot.length + axis] - spot[axis]);
      }
      cells.model().metric().retract(spot, 0);
    }

    private double jumpToSpot(int site, int knownHost, double allowance) {
      int host = knownHost;
      if (site < domain.existingCount()) {
        SiteDomain.drawWithin(
            cells.model(), domain.anchors(), site, domain.maxMoves()[site], spot, 0);
        if (!domain.isContinuous(site)) {
          return 0;
        }
        host = -1;
      } else if (domain.isDiscrete()) {
        int[] nearby = domain.candidateTree().nearest(spot, 0, 1 << random.nextInt(4));
        int candidate = nearby[random.nextInt(nearby.length)];
        if (!locationStep.isFree(candidate)) {
          return 0;
        }
        cells.model().copy(domain.candidates(), candidate, spot, 0);
        host = -1;
      }
      return descent.jump(
          site,
          host < 0 ? nearestSite() : host,
          spot,
          0,
          allowance,
          quenched ? FINE_PRECISION : PRECISION,
          forgetLoss);
    }

    private int nearestSite() {
      int nearest = 0;
      Metric metric = cells.model().metric();
      for (int site = 1; site < clusters.count(); site++) {
        if (metric.reducedDistance(spot, 0, clusters.sites, site)
            < metric.reducedDistance(spot, 0, clusters.sites, nearest)) {
          nearest = site;
        }
      }
      clusters.work += 2L * clusters.count();
      return nearest;
    }

    /** What closing a site would cost, with its cells sent to their second-nearest sites. */
    private double loss(int site) {
      if (Double.isNaN(losses[site])) {
        int[] around = neighbours.of(site);
        double cost = 0;
        for (int m = 0; m < clusters.sizes[site] && around.length > 0; m++) {
          int cell = clusters.members[site][m];
          double second = Double.POSITIVE_INFINITY;
          for (int other : around) {
            second = Math.min(second, cells.reducedDistance(cell, clusters.sites, other));
          }
          cost += cells.cost(cell, second);
        }
        clusters.work += (long) clusters.sizes[site] * around.length;
        losses[site] = cost - clusters.costs[site];
      }
      return losses[site];
    }
  }
}
