package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.run.RunContext;

/**
 * Chooses the places that a table lists when there are too many for all, and prices the others, as
 * in column generation.
 *
 * @param entries about how many trips a table may list
 */
record PlacePool(DiscreteProblem problem, int k, double entries) {
  /** Groups list the trips that are no longer than that from their site of this rank. */
  int depth() {
    return problem.places().hasCapacity() || problem.limits().serviceShare() > 0 ? 5 : 3;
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

  /**
   * A first pool: half is spread evenly over the places, and half as sites are likely to be, which
   * is as the sites of a seeding are.
   */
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

  /** The gain of every place, at multipliers in the unit of a table of this cost. */
  double[] gains(double[] multipliers, double unit, double cost, RunContext run) {
    double[] weights = problem.weights();
    double[] radii = new double[weights.length];
    Arrays.setAll(
        radii,
        group ->
            multipliers[group] == 0 ? -1 : multipliers[group] * unit / weights[group] * (1 + 1e-6));
    int count = problem.places().size();
    double[] gains = new double[count];
    for (int from = 0, step = 2 * size(); from < count; from += step) {
      run.progress().report((double) from / count, Double.NaN);
      CostTable part =
          CostTable.of(
              problem, IntStream.range(from, Math.min(count, from + step)).toArray(), radii, cost);
      double[] own =
          new Gains(part, weights, problem.places().capacities())
              .of(IntStream.range(0, part.size()).toArray(), part.entries(), multipliers);
      System.arraycopy(own, 0, gains, from, own.length);
    }
    return gains;
  }

  /**
   * Some junctions that are nearer to a site than this share of its mean trip, and a few others.
   */
  int[] near(DiscreteProblem.Priced plan, double share, SplittableRandom random) {
    Map<Integer, DoubleSummaryStatistics> trips = new HashMap<>();
    for (int stop : problem.groups()) {
      trips
          .computeIfAbsent(plan.distances().site(stop, 0), site -> new DoubleSummaryStatistics())
          .accept(plan.distances().cost(stop, 0));
    }
    DoubleSummaryStatistics none = new DoubleSummaryStatistics();
    int[] close =
        Arrays.stream(all())
            .filter(
                place -> {
                  int stop = problem.places().stops()[place];
                  return plan.distances().cost(stop, 0)
                      <= share
                          * trips.getOrDefault(plan.distances().site(stop, 0), none).getAverage();
                })
            .toArray();
    return sample(sample(new int[0], close, size() / 2, random), all(), size() / 4, random);
  }

  /** The positions of the {@code count} least of some values. */
  static IntStream least(double[] values, int count) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(at -> values[at]))
        .limit(count)
        .mapToInt(Integer::intValue);
  }
}
