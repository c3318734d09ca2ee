package org.varignon.planning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.Metric;
import org.varignon.cost.Tariff;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.method.Freedom;
import org.varignon.method.Problem;
import org.varignon.method.SiteStep;
import org.varignon.method.Survey;

/**
 * Fits sites to the limits on all customers. It alternates an assignment that respects capacities
 * with Weiszfeld steps that keep every customer within its distance.
 *
 * @param premium what a unit of demand beyond the service distance is charged, when capacities
 *     choose
 */
record Fitting(Problem problem, Freedom freedom, Limits limits, double premium) {
  /** Checks sites as they stand. */
  Draft check(double[] sites, double[] prices) {
    // Limits must hold at the sites as they are written, which can differ in the last digit.
    Metric metric = problem.model().metric();
    double[] written = sites.clone();
    IntStream.range(freedom.pinned(), problem.model().count(sites))
        .filter(freedom::glides)
        .forEach(site -> metric.embed(metric.unembed(sites, site), written, site));
    return audit(assign(written, prices));
  }

  /** Checks an assignment as it stands. */
  Draft audit(Assignment assignment) {
    Survey survey =
        Survey.of(
            problem.blocks(),
            assignment,
            problem.model().tariff(),
            new double[] {limits.serviceDistance()},
            0);
    return Draft.of(
        assignment,
        survey,
        limits,
        limits.capacities(problem.model(), freedom, assignment.sites()),
        0);
  }

  private Assignment assign(double[] sites, double[] prices) {
    CostModel model = problem.model();
    if (!limits.hasCapacity()) {
      return Assignment.nearest(model, sites);
    }
    Tariff choice =
        limits.hasReach()
            ? new LimitTariff(limits.maxDistance(), limits.serviceDistance(), premium)
            : model.tariff();
    return new Rationing(
            problem.with(new CostModel(model.metric(), choice)),
            sites,
            limits.capacities(model, freedom, sites))
        .assign(prices);
  }

  /** The best draft met in at most this many rounds. */
  Draft fit(double[] sites, double[] prices, int rounds) {
    Draft current = check(sites, prices);
    Draft best = current;
    int stale = 0;
    for (int round = 0;
        round < rounds && stale < 3 && (round < 3 || !problem.monitor().isPast(1));
        round++) {
      problem.monitor().iteration((double) round / rounds, best.cost());
      double[] next = relocate(current);
      if (Arrays.equals(next, current.sites())) {
        break;
      }
      current = check(next, current.assignment().prices());
      boolean progress =
          current.shortfall() < 0.99 * best.shortfall()
              || (current.isFeasible() && current.cost() < best.cost() * (1 - 1e-7));
      stale = progress ? 0 : stale + 1;
      best = best.orBetter(current);
    }
    return best;
  }

  private double[] relocate(Draft draft) {
    CostModel model = problem.model();
    Assignment assignment = draft.assignment();
    double[] sites = draft.sites();
    SiteSums sums = problem.held(assignment, sites);
    double[] targets = sites.clone();
    int[] moving = IntStream.range(0, sums.siteCount()).filter(freedom::glides).toArray();
    Fence[] fences = new Fence[sums.siteCount()];
    for (int site : moving) {
      SiteStep.take(model, sums.forces(site), targets, site, SiteStep.OVER_RELAXATION);
      fences[site] = new Fence(model);
      if (site < freedom.pinned()) {
        fences[site].add(freedom.anchors(), site, freedom.reaches()[site]);
      }
    }
    double[] next = freedom.admit(model, targets);
    double served = served(draft);
    boolean missed = limits.hasReach();
    for (int attempt = 0; attempt < 5 && missed; attempt++) {
      Outposts outposts =
          new Outposts(
              assignment, next.clone(), limits.maxDistance(), limits.serviceDistance(), served);
      double[] entries = problem.blocks().run(outposts);
      missed = false;
      for (int site : moving) {
        if (outposts.addTo(fences[site], entries, site)) {
          missed = true;
          model.copy(enclose(fences[site], targets, sites, site), 0, next, site);
          freedom.confine(model, next, site);
        }
      }
    }
    return next;
  }

  private double[] enclose(Fence fence, double[] targets, double[] sites, int site) {
    double[] place = problem.model().pick(targets, new int[] {site});
    double[] present = problem.model().pick(sites, new int[] {site});
    fence.enclose(place);
    return fence.excess(place) <= fence.excess(present) ? place : present;
  }

  /** The distance that takes in just the demand that must be served; negative for none. */
  private double served(Draft draft) {
    if (limits.serviceShare() == 0) {
      return -1;
    }
    double quantile =
        Survey.of(
                problem.blocks(),
                draft.assignment(),
                LinearTariff.INSTANCE,
                new double[0],
                draft.maxDistance() + Double.MIN_NORMAL)
            .quantile(limits.serviceShare());
    return draft.share() >= limits.serviceShare() - Limits.ROUNDING
        ? Math.min(quantile, limits.serviceDistance())
        : quantile;
  }
}
