package org.varignon.solve.objectives;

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
 * <em>working set</em> of customers, which grows by the customers that a plan leaves uncovered
 * (Chen and Chen 2009). The bound is the greatest radius at which that set provably cannot be
 * covered.
 */
final class LongestTripSearch extends ObjectiveSearch {
  /**
   * The tuning of the p-centre search. Work is counted in entries of the covering problem.
   *
   * @param firstReduction the first radius tried is this share below the best longest trip
   * @param leastReduction after a failure with a smaller share, any gain at all is sought
   * @param work the work in all, at normal effort
   * @param attemptWork the most work at one radius, at normal effort
   * @param projectionWork the work of projecting a generated place into the allowed area
   * @param fewCustomers up to this many extreme customers are all used for the bound
   * @param passes the most passes over all customers, if the extreme ones are only some
   */
  private record Tuning(
      double firstReduction,
      double leastReduction,
      double work,
      double attemptWork,
      double projectionWork,
      int fewCustomers,
      int passes) {}

  private static final Tuning TUNING = new Tuning(0.08, 1e-3, 1.2e9, 6e7, 5000, 1500, 8);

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
    double work = TUNING.work * instance.budget().effort();
    if (descent.extremes.areAll()) {
      descent.run(TUNING.firstReduction, work);
    } else {
      descent.run(TUNING.firstReduction, 0.4 * work);
      descent.extendToAllCustomers(work / 20);
    }
    descent.working.set(
        0, descent.extremes.size() <= TUNING.fewCustomers ? descent.extremes.size() : 0);
    return new Found(descent.best.sites(), Double.NaN, descent.extremes.points(descent.working));
  }

  /** Bisects the gap on a logarithmic scale. */
  @Override
  public double bound(Found found) {
    RunContext run = instance.run();
    run.progress().begin("bound");
    double longest = value(instance.problem().assignment(found.best().points()));
    double unproven = TUNING.leastReduction;
    double proven = 1;
    for (double gap = 0.03;
        longest > 0 && proven > 1.25 * unproven && !run.stopIfLate();
        gap = Math.sqrt(proven * unproven)) {
      if (isTooShort(found, longest * (1 - gap))) {
        proven = gap;
      } else {
        unproven = gap;
      }
    }
    double least = leastGain(found.best().count());
    boolean exact =
        longest > 0
            && unproven == TUNING.leastReduction
            && !run.stopIfLate()
            && isTooShort(found, longest * (1 - least));
    return proven == 1 && !exact && run.stopIfLate()
        ? Double.NaN
        : longest * (1 - (exact ? least : proven));
  }

  private boolean isTooShort(Found found, double radius) {
    double[] ones = ones(found.witnesses());
    return coverBound(found.witnesses(), ones, new double[ones.length], found.best(), radius)
        .leavesSome(10, (int) (60 * Math.sqrt(instance.budget().effort())), instance.run());
  }

  /**
   * The smallest relative gain that counts. It is larger for free sites, whose generated places lie
   * slightly inside the circles that define them.
   */
  private double leastGain(int k) {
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
      working.set(
          0, extremes.size() <= (isFinite ? TUNING.fewCustomers / 3 : 30) ? extremes.size() : 1);
      best = recentred(start.count() == k ? start : cover(start, Double.MAX_VALUE, 0).sites());
    }

    /** Lowers the longest trip, by this share at first. */
    void run(double firstReduction, double mostWork) {
      double end = work + mostWork;
      ExtremeCustomers.Served current = best;
      for (double reduction = firstReduction; best.longest() > 0 && !run.stopIfLate(); ) {
        run.progress().report(1 - (end - work) / mostWork, Double.NaN);
        double radius = best.longest() * (1 - reduction);
        growWorkingSet(current, radius);
        double allowed =
            Math.min(
                    TUNING.attemptWork, 300.0 * working.cardinality() * working.cardinality() + 1e6)
                * instance.budget().effort()
                * (reduction > TUNING.leastReduction ? 0.25 : 1);
        CoverSearch.Result attempt = cover(current.sites(), radius, Math.min(allowed, end - work));
        current = recentred(attempt.sites());
        best = current.longest() < best.longest() ? current : best;
        if (!attempt.covers() || work > end) {
          run.progress()
              .detail(
                  "search: a longest trip of %.9g, with %,d customers at work",
                  best.longest(), working.cardinality());
          if (reduction == leastGain(k) || work > end) {
            return;
          }
          reduction = reduction < TUNING.leastReduction ? leastGain(k) : reduction / 3;
          current = best;
        }
      }
    }

    /**
     * Adds to the working set each site's farthest extreme customer beyond a radius, and another at
     * random.
     */
    private void growWorkingSet(ExtremeCustomers.Served served, double radius) {
      int[] farthest = new int[k];
      int[] drawn = new int[k];
      int[] counts = new int[k];
      double[] distances = served.distances();
      for (int point = working.nextClearBit(0);
          point < distances.length;
          point = working.nextClearBit(point + 1)) {
        int site = served.siteOf()[point];
        if (distances[point] > radius) {
          if (counts[site] == 0 || distances[point] > distances[farthest[site]]) {
            farthest[site] = point;
          }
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
              + (instance.domain().area().isLimited() && !isFinite
                  ? TUNING.projectionWork * drawn
                  : 0);
      return found;
    }

    /** Alternates serving and recentring, while that shortens the longest trip. */
    private ExtremeCustomers.Served recentred(Sites sites) {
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
     * Adds the far customers that the extreme ones left out and repairs the plan, until there are
     * none. A repair can uncover others, so it ends with the best plan that was checked on all.
     */
    void extendToAllCustomers(double workPerPass) {
      ExtremeCustomers.Served measured = null;
      for (int pass = 1; ; pass++) {
        double believed = best.longest();
        extremes = extremes.widenedFor(best);
        best = extremes.serve(best.sites());
        measured = measured == null || best.longest() < measured.longest() ? best : measured;
        if (pass == TUNING.passes || run.stopIfLate() || best.longest() <= believed * (1 + 1e-9)) {
          best = measured;
          return;
        }
        if (isFinite) {
          run(TUNING.firstReduction / 16, workPerPass);
        } else {
          best = recentred(best.sites());
        }
      }
    }
  }
}
