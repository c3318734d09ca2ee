package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.network.NearestSites;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Ranking;
import org.varignon.run.RunContext;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/**
 * Chooses the places that a table lists when there are too many for all, and prices the others, as
 * in column generation.
 *
 * @param entries about how many trips a table may list
 */
record PlacePool(DiscreteProblem problem, int k, double entries) {
  /** Each group lists the places that are no farther than its depth-th nearest open site. */
  int depth() {
    return problem.places().limitLoads() ? 8 : problem.needsAllocation() ? 5 : 3;
  }

  private double entriesPerPlace() {
    return problem.groups().length * Math.min(1, (double) depth() / k);
  }

  /** How many places a table takes. It takes all rather than most. */
  int size() {
    double fitting = Math.max(10.0 * k + 20, entries / entriesPerPlace());
    return problem.places().size() <= 2 * fitting ? problem.places().size() : (int) fitting;
  }

  /** Whether a table takes every place. */
  boolean isWhole() {
    return size() == problem.places().size();
  }

  /** About the steps that pricing every place takes. */
  double pricingWork() {
    return problem.places().size()
        * entriesPerPlace()
        / 2
        * problem.trips().workPerTrip(size(), problem.groups().length);
  }

  /** A plan's places, and about {@code count} of some others, in rising order. */
  static int[] sample(int[] open, int[] others, int count, SplittableRandom random) {
    return IntStream.concat(
            Arrays.stream(open),
            Arrays.stream(others).filter(place -> random.nextInt(others.length) < count))
        .sorted()
        .distinct()
        .toArray();
  }

  int[] all() {
    return IntStream.range(0, problem.places().size()).toArray();
  }

  /** The first pool: half is a uniform sample of the places, and half is drawn as in seeding. */
  int[] first(int[] open, int count, SplittableRandom random) {
    if (count >= problem.places().size()) {
      return all();
    }
    int seeded =
        Math.min(
            k + count / 2,
            problem.places().existing() + (int) problem.places().forNewSites().count());
    return sample(DiscreteSeeding.of(problem, open, seeded, random), all(), count / 2, random);
  }

  /**
   * The relaxation over all places, and those outside the pool that would open.
   *
   * @param violators by rising reduced cost
   */
  record Pricing(Relaxation relaxed, int[] violators) {}

  /**
   * Prices every place at the multipliers of a table, which was made for this cost, unless the time
   * runs out.
   */
  Optional<Pricing> price(CostTable table, Ascended dual, double cost, RunContext run) {
    if (isWhole()) {
      return Optional.of(new Pricing(dual.relaxed(), new int[0]));
    }
    double[] multipliers = dual.multipliers();
    double[] radii =
        DoubleArrays.tabulate(
            problem.groups().length,
            group ->
                multipliers[group] == 0
                    ? -1
                    : multipliers[group] * table.unit() / problem.weights()[group] * (1 + 1e-6));
    SitePlaces places = problem.places();
    double[] gains = new double[places.size()];
    for (int from = 0, step = 2 * size(); from < gains.length; from += step) {
      run.progress().report((double) from / gains.length, Double.NaN);
      int[] some = IntStream.range(from, Math.min(gains.length, from + step)).toArray();
      CostTable part = TripLister.table(problem, some, radii, cost, run.budget()).orElse(null);
      if (part == null) {
        return Optional.empty();
      }
      double[] own = new Subproblems(part, multipliers).ofAll();
      System.arraycopy(own, 0, gains, from, own.length);
    }
    Relaxation relaxed =
        PlaceChoice.of(places.owners(), List.of(places.terms()), problem.changes())
            .relax(gains, dual.terms());
    double leastOpen = dual.leastOpenGain(table);
    long violating = Arrays.stream(gains).filter(gain -> gain > leastOpen).count();
    long count = Math.max(violating, size() / 2);
    int[] violators = Arrays.stream(Ranking.of(relaxed.reducedCosts())).limit(count).toArray();
    return Optional.of(new Pricing(relaxed, violators));
  }

  /** The places that the ascent opened, and this many of least reduced cost. */
  static IntStream promising(CostTable table, Ascended dual, int count) {
    return IntStream.concat(
            Arrays.stream(Ranking.of(dual.relaxed().reducedCosts())).limit(count),
            IntStream.range(0, table.size()).filter(column -> dual.openings()[column] > 0.01))
        .map(column -> table.column(column).place());
  }

  /** The next pool: a plan's places, the last pool's promising ones, and a sample of others. */
  int[] next(int[] open, CostTable table, Ascended dual, int[] others, SplittableRandom random) {
    IntStream kept = IntStream.concat(Arrays.stream(open), promising(table, dual, size() / 4));
    return sample(
        IntStream.concat(kept, Arrays.stream(others).limit(k)).toArray(),
        others,
        2 * size() / 3,
        random);
  }

  /** Samples the places nearer to a site than this share of its mean trip, and a few others. */
  int[] near(NearestSites plan, double share, SplittableRandom random) {
    Map<Integer, DoubleSummaryStatistics> trips = new HashMap<>();
    for (int stop : problem.groups()) {
      trips
          .computeIfAbsent(plan.site(stop, 0), site -> new DoubleSummaryStatistics())
          .accept(plan.cost(stop, 0));
    }
    DoubleSummaryStatistics none = new DoubleSummaryStatistics();
    int[] close =
        Arrays.stream(all())
            .filter(
                place -> {
                  int stop = problem.places().stops()[place];
                  return plan.cost(stop, 0)
                      <= share * trips.getOrDefault(plan.site(stop, 0), none).getAverage();
                })
            .toArray();
    return sample(sample(new int[0], close, size() / 2, random), all(), size() / 4, random);
  }
}
