package org.varignon.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Totals;
import org.varignon.model.InfeasibleException;
import org.varignon.model.StopReason;
import org.varignon.numeric.DoubleArrays;
import org.varignon.summary.Summary;

/**
 * Proves, where a simple argument can, that limits cannot be met; and explains a solution that
 * misses them.
 */
public record InfeasibilityChecks(
    Problem problem, SiteDomain domain, Limits limits, Totals totals) {
  /** Refuses limits that no plan of {@code k} sites can meet. */
  public void check(int k) {
    why(k)
        .ifPresent(
            reason -> {
              throw new InfeasibleException(true, reason);
            });
  }

  /** Why no plan of {@code k} sites can meet the limits, if that can be shown. */
  public Optional<String> why(int k) {
    return ofCapacity(k).or(() -> ofPlaces(k)).or(() -> ofSpread(k));
  }

  private Optional<String> ofCapacity(int k) {
    int newSites = k - domain.existingCount();
    DoubleStream largestNew =
        domain.isDiscrete()
            ? Arrays.stream(limits.candidateCapacities())
                .map(capacity -> -capacity)
                .sorted()
                .limit(newSites)
                .map(capacity -> -capacity)
            : DoubleStream.generate(limits::capacity).limit(newSites);
    double[] capacities =
        DoubleStream.concat(Arrays.stream(limits.existingCapacities()), largestNew).toArray();
    double largest = Arrays.stream(capacities).max().orElseThrow();
    if (totals.maxWeight() > largest) {
      return Optional.of(
          "one customer alone has demand "
              + number(totals.maxWeight())
              + ", and no site holds more than "
              + number(largest)
              + ". Raise the capacity, or split that customer into several rows.");
    }
    double totalCapacity = Arrays.stream(capacities).sum();
    if (totalCapacity < totals.demand() * (1 - 1e-11)) {
      return Optional.of(
          sites(k)
              + " can hold at most "
              + number(totalCapacity)
              + ", and the demand is "
              + number(totals.demand())
              + ": "
              + number(totals.demand() - totalCapacity)
              + " too much. Raise the capacity or -k.");
    }
    return Optional.empty();
  }

  /** When sites can stand only at listed places, opening them all is the best that can be done. */
  private Optional<String> ofPlaces(int k) {
    if (!limits.hasReach() || (k > domain.existingCount() && !domain.isDiscrete())) {
      return Optional.empty();
    }
    double[] places =
        k > domain.existingCount()
            ? DoubleArrays.concat(domain.anchors(), domain.candidates())
            : domain.anchors();
    double longestMove = Arrays.stream(domain.maxMoves()).max().orElse(0);
    AssignmentStats stats =
        AssignmentStats.ofDistances(
            problem.blocks(),
            Assignment.nearest(problem.model(), places),
            limits.serviceDistance() + longestMove);
    if (stats.maxDistance() - longestMove > limits.maxDistance()) {
      return Optional.of(
          "a customer is "
              + number(stats.maxDistance() - longestMove)
              + " from the nearest place where a site may stand, and the limit is "
              + number(limits.maxDistance())
              + ". Raise --max-distance, or allow a site near that customer.");
    }
    if (stats.share(0) < limits.serviceShare() - Limits.ROUNDING) {
      return Optional.of(
          "with a site at every allowed place, at most "
              + percent(stats.share(0))
              + " of the demand is within "
              + number(limits.serviceDistance())
              + ", and "
              + percent(limits.serviceShare())
              + " is asked. Ease --service, or allow more places.");
    }
    return Optional.empty();
  }

  /**
   * No site can reach two customers that are more than twice the limit apart. Farthest-first
   * traversal (Gonzalez 1985) looks for {@code k + 1} cells that are all so far from each other.
   */
  private Optional<String> ofSpread(int k) {
    if (!Double.isFinite(limits.maxDistance())) {
      return Optional.empty();
    }
    Summary cells = problem.summary();
    Metric metric = problem.model().metric();
    double[] gaps = new double[cells.size()];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    int chosen = 0;
    int count = 1;
    for (; count <= k; count++) {
      int farthest = 0;
      for (int cell = 0; cell < gaps.length; cell++) {
        double chord =
            Math.sqrt(metric.reducedDistance(cells.centroids(), cell, cells.centroids(), chosen))
                - cells.radii()[cell]
                - cells.radii()[chosen];
        gaps[cell] = Math.min(gaps[cell], chord);
        farthest = gaps[cell] > gaps[farthest] ? cell : farthest;
      }
      if (gaps[farthest] <= 0
          || metric.distance(gaps[farthest] * gaps[farthest])
              <= 2 * limits.maxDistance() * (1 + 1e-9)) {
        return Optional.empty();
      }
      chosen = farthest;
    }
    return Optional.of(
        count
            + " customers are each more than "
            + number(2 * limits.maxDistance())
            + " from the others, so "
            + sites(k)
            + " cannot be within "
            + number(limits.maxDistance())
            + " of them all. Raise --max-distance or -k, or leave -k out to get the fewest sites.");
  }

  /** The failure to report when the best solution found misses its limits. */
  public InfeasibleException noneFound(CandidateSolution solution) {
    List<String> misses = new ArrayList<>();
    if (solution.overload() > 0) {
      misses.add("is " + number(solution.overload()) + " over capacity in all");
    }
    if (solution.maxDistance() > limits.maxDistance()) {
      misses.add(
          "has a customer "
              + number(solution.maxDistance())
              + " away, where the limit is "
              + number(limits.maxDistance()));
    }
    if (solution.share() < limits.serviceShare() - Limits.ROUNDING) {
      misses.add(
          "has "
              + percent(solution.share())
              + " of the demand within "
              + number(limits.serviceDistance())
              + ", where "
              + percent(limits.serviceShare())
              + " is asked");
    }
    return new InfeasibleException(
        false,
        "the best plan of "
            + sites(solution.assignment().siteCount())
            + " "
            + String.join(", and ", misses)
            + ". One that meets the limits may still exist. Try "
            + (problem.run().log().stopReason() == StopReason.TIME_LIMIT
                ? "a longer --time-limit"
                : "--effort thorough")
            + ", more sites, or easier limits.");
  }

  private static String sites(int k) {
    return k + (k == 1 ? " site" : " sites");
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(100 * share + 1e-9)
            .setScale(3, RoundingMode.DOWN)
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }

  private static String number(double value) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(value < 1e5 ? 6 : 12)).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
  }
}
