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
import org.varignon.run.RunContext;
import org.varignon.solve.constrained.ListedProblem;
import org.varignon.solve.discrete.CoverSearch;

/**
 * The p-centre problem, as a falling series of covering problems (Minieka 1970). Each covers only a
 * <em>working set</em> of customers, which those that a plan leaves out then join (Chen and Chen
 * 2009). The bound is the greatest radius at which that set provably cannot be covered.
 */
final class LongestTripSearch implements AimSearch {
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

  /** Up to this many outposts all join the working set for the bound. */
  private static final int FEW = 1500;

  /** How often all customers are measured, if the outposts are only some. */
  private static final int PASSES = 8;

  private final Instance instance;

  LongestTripSearch(Instance instance) {
    this.instance = instance;
  }

  @Override
  public double miss(Assignment assignment) {
    return AssignmentStats.ofDistances(instance.problem().blocks(), assignment).maxDistance();
  }

  @Override
  public Limits holding(Limits limits, double miss) {
    return limits.within(instance.withRounding(miss));
  }

  @Override
  public Found search(double[] start, int k) {
    Descent descent = new Descent(start, k);
    double work = WORK * instance.effort();
    if (descent.outposts.areAll()) {
      descent.run(FIRST_CUT, work);
    } else {
      descent.run(FIRST_CUT, 0.4 * work);
      descent.holdForAll(work / 20);
    }
    return new Found(
        descent.best.sites(), instance.settings().bound() ? descent.bound() : Double.NaN);
  }

  /** The state of one search. */
  private final class Descent {
    private final int k;
    private final CoverLayout layout;
    private final SplittableRandom random = new SplittableRandom(instance.settings().seed());
    private final BitSet working = new BitSet();
    private final RunContext run = instance.run();
    private Outposts outposts;
    private Outposts.Served best;
    private double work;

    Descent(double[] start, int k) {
      this.k = k;
      layout = new CoverLayout(instance, k, start);
      outposts = Outposts.of(instance, k);
      working.set(0, outposts.size() <= (layout.isFinite() ? FEW / 3 : 30) ? outposts.size() : 1);
      best =
          settled(
              instance.model().count(start) == k
                  ? start
                  : cover(start, Double.MAX_VALUE, 0).sites());
    }

    /**
     * The smallest gain that counts. Drawn places stay a little inside the rims that they are drawn
     * on.
     */
    private double lastCut() {
      return layout.isFinite() ? 1e-10 : 4e-6;
    }

    /** Lowers the longest trip, by this share at first. */
    void run(double firstCut, double mostWork) {
      double end = work + mostWork;
      Outposts.Served current = best;
      for (double cut = firstCut; cut > 0 && best.longest() > 0 && !run.stopIfLate(); ) {
        run.progress().report(1 - (end - work) / mostWork, Double.NaN);
        double radius = best.longest() * (1 - cut);
        admit(current, radius);
        double allowed =
            Math.min(ATTEMPT, 300.0 * working.cardinality() * working.cardinality() + 1e6)
                * instance.effort()
                * (cut > LEAST_CUT ? 0.25 : 1);
        Attempt attempt = cover(current.sites(), radius, Math.min(allowed, end - work));
        current = settled(attempt.sites());
        best = current.longest() < best.longest() ? current : best;
        if (!attempt.covers() || work > end) {
          run.progress()
              .detail(
                  "search: a longest trip of %.9g, with %,d customers at work",
                  best.longest(), working.cardinality());
          cut = cut == lastCut() || work > end ? 0 : cut < LEAST_CUT ? lastCut() : cut / 3;
          current = best;
        }
      }
    }

    /**
     * Adds to the working set each site's farthest outpost beyond a radius, and another at random.
     */
    private void admit(Outposts.Served served, double radius) {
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

    private Attempt cover(double[] sites, double radius, double allowed) {
      double[] points = outposts.points(working);
      ListedProblem listed =
          layout.of(
              CustomerGroups.at(points, ones(points)),
              sites,
              radius,
              6 * working.cardinality() + 100,
              List.of(),
              random.nextLong());
      CoverSearch search = new CoverSearch(listed.problem(), listed.given(), k, random);
      boolean covers = search.run(allowed, run.budget());
      work += search.work();
      work +=
          instance.domain().area().isLimited() && !layout.isFinite()
              ? PROJECTION * (6.0 * working.cardinality() + 100)
              : 0;
      return new Attempt(listed.problem().places().sites(search.open()), covers);
    }

    private double[] ones(double[] points) {
      return DoubleStream.generate(() -> 1).limit(instance.model().count(points)).toArray();
    }

    /** Alternates serving and recentring, while that shortens the longest trip. */
    private Outposts.Served settled(double[] sites) {
      Outposts.Served served = outposts.serve(sites);
      work += 50.0 * outposts.size() + 1e4;
      for (int round = 0, stale = 0; !layout.isFinite() && stale < 2 && round < 30; round++) {
        Outposts.Served next = outposts.recentred(served);
        stale = next.longest() < served.longest() * (1 - 1e-4) ? 0 : stale + 1;
        served = next;
        work += 100.0 * outposts.size();
      }
      return served;
    }

    /**
     * Takes in the customers that the outposts overlooked and mends the plan, until there are none.
     * A mend can uncover others, so it ends on the best plan that all customers were measured for.
     */
    void holdForAll(double workPerPass) {
      Outposts.Served measured = null;
      for (int pass = 1; ; pass++) {
        double believed = best.longest();
        outposts = outposts.widenedFor(best);
        best = outposts.serve(best.sites());
        measured = measured == null || best.longest() < measured.longest() ? best : measured;
        if (pass == PASSES || best.longest() <= believed * (1 + 1e-9)) {
          best = measured;
          return;
        }
        if (layout.isFinite()) {
          run(FIRST_CUT / 16, workPerPass);
        } else {
          best = settled(best.sites());
        }
      }
    }

    /** Bisects the gap on a logarithmic scale. */
    double bound() {
      run.progress().begin("bound");
      working.set(0, outposts.size() <= FEW ? outposts.size() : 0);
      double longest = best.longest();
      if (longest == 0) {
        return 0;
      }
      double tooNarrow = LEAST_CUT;
      double proven = 1;
      for (double gap = 0.03;
          proven > 1.25 * tooNarrow && !run.stopIfLate();
          gap = Math.sqrt(proven * tooNarrow)) {
        if (isTooShort(longest * (1 - gap))) {
          proven = gap;
        } else {
          tooNarrow = gap;
        }
      }
      boolean mayBeExact = tooNarrow == LEAST_CUT && !run.stopIfLate();
      return longest
          * (1 - (mayBeExact && isTooShort(longest * (1 - lastCut())) ? lastCut() : proven));
    }

    private boolean isTooShort(double radius) {
      double[] points = outposts.points(working);
      double[] ones = ones(points);
      return layout
          .bound(points, ones, new double[ones.length], best.sites(), radius)
          .leavesSome(10, (int) (60 * Math.sqrt(instance.effort())), run);
    }
  }

  /** The sites that a search at one radius ended on, and whether they cover the working set. */
  private record Attempt(double[] sites, boolean covers) {}
}
