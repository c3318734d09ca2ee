package org.varignon.solve.aims;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varignon.kernel.Assignment;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.run.Budget;
import org.varignon.run.RunContext;
import org.varignon.solve.discrete.CoverSearch;
import org.varignon.solve.listed.ListedProblem;

/**
 * The p-centre problem, as a falling series of covering problems (Minieka 1970). Each covers only a
 * <em>working set</em> of customers, which those that a plan leaves out then join (Chen and Chen
 * 2009). The bound is the greatest radius at which that set provably cannot be covered.
 */
final class LongestTripSearch extends AimSearch {
  /**
   * The first radius that is tried is below the best by this share. Each failure shrinks the share.
   */
  private static final double FIRST_CUT = 0.08;

  /** After a failure with less than this, it tries for any gain at all. */
  private static final double LEAST_CUT = 1e-3;

  /** Entries visited at normal effort: in all, and at one radius. */
  private static final double WORK = 1.2e9;

  private static final double ATTEMPT = 6e7;

  /** Bringing a drawn place into the allowed area takes about as long as this many entries. */
  private static final double PROJECTION = 5000;

  /** Up to this many extreme customers all join the working set for the bound. */
  private static final int FEW = 1500;

  /** How often all customers are measured, if the extreme customers are only some. */
  private static final int PASSES = 8;

  LongestTripSearch(Instance instance) {
    super(instance);
  }

  @Override
  public double value(Assignment assignment) {
    return AssignmentStats.ofDistances(instance.problem().blocks(), assignment).maxDistance();
  }

  @Override
  public Limits holding(Limits limits, double value) {
    return limits.within(instance.withRounding(value));
  }

  @Override
  public Found search(Sites start, int k) {
    Descent descent = new Descent(start, k);
    double work = WORK * instance.budget().effort();
    if (descent.extremes.areAll()) {
      descent.run(FIRST_CUT, work);
    } else {
      descent.run(FIRST_CUT, 0.4 * work);
      descent.holdForAll(work / 20);
    }
    descent.working.set(0, descent.extremes.size() <= FEW ? descent.extremes.size() : 0);
    return new Found(descent.best.sites(), Double.NaN, descent.extremes.points(descent.working));
  }

  /** Bisects the gap on a logarithmic scale. */
  @Override
  public double bound(Found found) {
    RunContext run = instance.run();
    run.progress().begin("bound");
    double longest = value(instance.problem().assignment(found.sites().points()));
    double tooNarrow = LEAST_CUT;
    double proven = 1;
    for (double gap = 0.03;
        longest > 0 && proven > 1.25 * tooNarrow && !run.stopIfLate();
        gap = Math.sqrt(proven * tooNarrow)) {
      if (isTooShort(found, longest * (1 - gap))) {
        proven = gap;
      } else {
        tooNarrow = gap;
      }
    }
    double least = lastCut(found.sites().count());
    boolean exact =
        longest > 0
            && tooNarrow == LEAST_CUT
            && !run.stopIfLate()
            && isTooShort(found, longest * (1 - least));
    return proven == 1 && !exact && run.stopIfLate()
        ? Double.NaN
        : longest * (1 - (exact ? least : proven));
  }

  private boolean isTooShort(Found found, double radius) {
    double[] ones = ones(found.witnesses());
    return coverBound(found.witnesses(), ones, new double[ones.length], found.sites(), radius)
        .leavesSome(10, (int) (60 * Math.sqrt(instance.budget().effort())), instance.run());
  }

  /**
   * The smallest gain that counts. Drawn places stay a little inside the rims that they are drawn
   * on.
   */
  private double lastCut(int k) {
    return instance.isFinite(k) ? 1e-10 : 4e-6;
  }

  private double[] ones(double[] points) {
    return DoubleStream.generate(() -> 1).limit(instance.model().count(points)).toArray();
  }

  /** The state of one search. */
  private final class Descent {
    private final int k;
    private final boolean isFinite;
    private final SplittableRandom random = new SplittableRandom(instance.settings().seed());
    private final BitSet working = new BitSet();
    private final RunContext run = instance.run();
    private ExtremeCustomers extremes;
    private ExtremeCustomers.Served best;
    private double work;

    Descent(Sites start, int k) {
      this.k = k;
      isFinite = instance.isFinite(k);
      extremes = ExtremeCustomers.of(instance, k);
      working.set(0, extremes.size() <= (isFinite ? FEW / 3 : 30) ? extremes.size() : 1);
      best = settled(start.count() == k ? start : cover(start, Double.MAX_VALUE, 0).sites());
    }

    /** Lowers the longest trip, by this share at first. */
    void run(double firstCut, double mostWork) {
      double end = work + mostWork;
      ExtremeCustomers.Served current = best;
      for (double cut = firstCut; cut > 0 && best.longest() > 0 && !run.stopIfLate(); ) {
        run.progress().report(1 - (end - work) / mostWork, Double.NaN);
        double radius = best.longest() * (1 - cut);
        admit(current, radius);
        double allowed =
            Math.min(ATTEMPT, 300.0 * working.cardinality() * working.cardinality() + 1e6)
                * instance.budget().effort()
                * (cut > LEAST_CUT ? 0.25 : 1);
        CoverSearch.Result attempt = cover(current.sites(), radius, Math.min(allowed, end - work));
        current = settled(attempt.sites());
        best = current.longest() < best.longest() ? current : best;
        if (!attempt.covers() || work > end) {
          run.progress()
              .detail(
                  "search: a longest trip of %.9g, with %,d customers at work",
                  best.longest(), working.cardinality());
          cut = cut == lastCut(k) || work > end ? 0 : cut < LEAST_CUT ? lastCut(k) : cut / 3;
          current = best;
        }
      }
    }

    /**
     * Adds to the working set each site's farthest extreme customer beyond a radius, and another at
     * random.
     */
    private void admit(ExtremeCustomers.Served served, double radius) {
      int[] farthest = new int[k];
      int[] drawn = new int[k];
      int[] counts = new int[k];
      double[] distances = served.distances();
      for (int point = working.nextClearBit(0);
          point < distances.length;
          point = working.nextClearBit(point + 1)) {
        int site = served.siteOf()[point];
        if (distances[point] > radius) {
          farthest[site] =
              counts[site] == 0 || distances[point] > distances[farthest[site]]
                  ? point
                  : farthest[site];
          drawn[site] = random.nextInt(++counts[site]) == 0 ? point : drawn[site];
        }
      }
      IntStream.range(0, k)
          .filter(site -> counts[site] > 0)
          .flatMap(site -> IntStream.of(farthest[site], drawn[site]))
          .forEach(working::set);
    }

    private CoverSearch.Result cover(Sites sites, double radius, double allowed) {
      double[] points = extremes.points(working);
      int drawn = 6 * working.cardinality() + 100;
      Budget budget = run.budget().withSeed(random.nextLong());
      ListedProblem listed =
          ListedProblem.of(
              covering(radius).with(budget),
              CustomerGroups.at(points, ones(points)),
              sites,
              SiteCount.exactly(k),
              drawn,
              List.of());
      CoverSearch.Result found =
          CoverSearch.from(listed.problem(), listed.given(), allowed, budget);
      work +=
          found.work()
              + (instance.domain().area().isLimited() && !isFinite ? PROJECTION * drawn : 0);
      return found;
    }

    /** Alternates serving and recentring, while that shortens the longest trip. */
    private ExtremeCustomers.Served settled(Sites sites) {
      ExtremeCustomers.Served served = extremes.serve(sites);
      work += 50.0 * extremes.size() + 1e4;
      for (int round = 0, stale = 0;
          !isFinite
              && stale < 2
              && round < 30
              && !run.budget().isLateAfter(round == 0 ? 0 : 100.0 * extremes.size());
          round++) {
        ExtremeCustomers.Served next = extremes.recentred(served);
        stale = next.longest() < served.longest() * (1 - 1e-4) ? 0 : stale + 1;
        served = next;
        work += 100.0 * extremes.size();
      }
      return served;
    }

    /**
     * Takes in the customers that the extreme customers overlooked and mends the plan, until there
     * are none. A mend can uncover others, so it ends on the best plan that all customers were
     * measured for.
     */
    void holdForAll(double workPerPass) {
      ExtremeCustomers.Served measured = null;
      for (int pass = 1; ; pass++) {
        double believed = best.longest();
        extremes = extremes.widenedFor(best);
        best = extremes.serve(best.sites());
        measured = measured == null || best.longest() < measured.longest() ? best : measured;
        if (pass == PASSES || run.stopIfLate() || best.longest() <= believed * (1 + 1e-9)) {
          best = measured;
          return;
        }
        if (isFinite) {
          run(FIRST_CUT / 16, workPerPass);
        } else {
          best = settled(best.sites());
        }
      }
    }
  }
}
