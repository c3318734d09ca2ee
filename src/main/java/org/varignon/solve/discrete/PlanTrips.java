package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.kernel.Retention;
import org.varignon.network.NearestSites;
import org.varignon.network.Origins;
import org.varignon.numeric.DoubleArrays;

/**
 * A plan at its true cost, with the trips from each group's nearest few sites. Those say how the
 * next table is laid out.
 */
record PlanTrips(DiscreteProblem problem, DiscretePlan plan, NearestSites nearest) {
  /** Some places, with each group at its nearest. */
  static PlanTrips of(DiscreteProblem problem, int[] open, int depth) {
    NearestSites nearest = problem.nearest(open, depth);
    return new PlanTrips(problem, problem.price(open, nearest), nearest);
  }

  /** Reprices a table's plan. One that diverts groups pays no fallback, so it is kept as it is. */
  static PlanTrips of(DiscreteProblem problem, DiscretePlan plan, int depth) {
    return problem.diverts()
        ? new PlanTrips(problem, plan, problem.nearest(plan.open(), depth))
        : of(problem, plan.open(), depth);
  }

  PlanTrips orBetter(PlanTrips other) {
    return DiscretePlan.BEST_FIRST.compare(other.plan, plan) < 0 ? other : this;
  }

  /**
   * About the cost of a good plan's trips, and above 0. Where the nearest trips cost nothing, the
   * second ones tell what capacities may cost.
   */
  double scale() {
    double second =
        IntStream.range(0, problem.groups().length)
            .mapToDouble(group -> problem.weights()[group] * problem.distance(nearest, group, 1))
            .filter(Double::isFinite)
            .sum();
    double travel = Math.max(plan.cost() - ofSites(), 1e-3 * plan.cost());
    return travel > 0
        ? travel
        : second > 0 ? second / 10 : 1e-9 * problem.trips().ceiling() * problem.demand().total();
  }

  /** About the part of the cost that is fixed costs and surcharges. */
  private double ofSites() {
    double[] surcharges = surcharges();
    return problem.fixedCost(plan.open())
        + DoubleArrays.sum(
            surcharges.length, group -> problem.weights()[group] * surcharges[group]);
  }

  /** The surcharge of each group's cheapest site. */
  double[] surcharges() {
    Origins origins = problem.places().origins(plan.open());
    return Arrays.stream(problem.groups())
        .map(stop -> nearest.site(stop, 0))
        .mapToDouble(
            site -> site == NearestSites.NONE ? 0 : origins.surcharges()[origins.positionOf(site)])
        .toArray();
  }

  /** How far to list each group's trips in a table of this size. A small problem lists them all. */
  double[] radii(double entries) {
    double pairs = (double) problem.groups().length * problem.places().size();
    // The prices of suppliers can make any trip the cheapest.
    boolean small =
        problem.demand().supplies().areLimited()
            ? pairs <= entries / 20
            : pairs <= entries / 500
                && (plan.open().length <= 16
                    || !problem.places().limitLoads()
                    || problem.count().isFree());
    double[] multipliers =
        problem.count().isFree() ? multipliers() : new double[problem.groups().length];
    double[] radii = new double[problem.groups().length];
    for (int group = 0; group < radii.length; group++) {
      double paid =
          multipliers[group] == 0 ? 0 : 1.3 * multipliers[group] / problem.weights()[group];
      double deepest = problem.distance(nearest, group, nearest.depth() - 1);
      radii[group] =
          small
              ? Double.POSITIVE_INFINITY
              : Math.max(
                  Math.max(
                      deepest + switching().costAt(group, Retention.NEW),
                      switching().ownRadius(group)),
                  paid);
    }
    return radii;
  }

  /** First multipliers. In the plane the best ones lie near the mean of the two nearest trips. */
  double[] multipliers() {
    double mean = scale() / problem.demand().total();
    double[] surcharges = surcharges();
    // Where sites are full, their fixed costs are spread over the load.
    double rent =
        problem.count().isFree() && problem.diverts()
            ? problem.fixedCost(plan.open()) / problem.demand().totalLoad()
            : 0;
    double[] multipliers = new double[surcharges.length];
    for (int group = 0; group < multipliers.length; group++) {
      double weight = problem.weights()[group];
      double first = Math.min(problem.distance(nearest, group, 0), surcharges[group] + 20 * mean);
      double second = Math.min(problem.distance(nearest, group, 1), first + 4 * mean);
      multipliers[group] =
          weight > 0
              ? weight * withSwitching(group, (first + second) / 2)
                  + rent * problem.demand().loads()[group]
              : 0;
    }
    return multipliers;
  }

  private Switching switching() {
    return problem.demand().switching();
  }

  /**
   * A group that would pay this and the cost of switching elsewhere settles midway from its own
   * site, if that is cheaper.
   */
  private double withSwitching(int group, double trip) {
    double elsewhere = trip + switching().costAt(group, Retention.NEW);
    return switching().holds(group)
        ? Math.min(elsewhere, (switching().ownTrips()[group] + elsewhere) / 2)
        : trip;
  }
}
