package org.varignon.problem;

import static org.varignon.problem.Amounts.atLeast;
import static org.varignon.problem.Amounts.number;
import static org.varignon.problem.Amounts.percent;
import static org.varignon.problem.Amounts.sites;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.StopReason;
import org.varignon.result.Bound;

/** Says how the best solution found misses its limits, and with which values it would meet them. */
public final class NearMiss {
  private final Scenario scenario;
  private final CandidateSolution solution;
  private final List<String> misses = new ArrayList<>();
  private final Set<String> binding = new LinkedHashSet<>();
  private final List<String> met = new ArrayList<>();

  private NearMiss(Scenario scenario, CandidateSolution solution) {
    this.scenario = scenario;
    this.solution = solution;
  }

  /**
   * The failure to report.
   *
   * @param bound that for as many sites; infinite if it proves that no plan exists
   */
  public static InfeasibleException of(Scenario scenario, CandidateSolution solution, Bound bound) {
    NearMiss miss = new NearMiss(scenario, solution);
    miss.addCapacity();
    miss.addReach();
    miss.addBands();
    return miss.failure(Objects.equals(bound.value(), Double.POSITIVE_INFINITY));
  }

  private void addCapacity() {
    if (solution.overload() == 0) {
      return;
    }
    Limits limits = scenario.limits();
    boolean common =
        DoubleStream.concat(
                Arrays.stream(limits.existingCapacities()),
                Arrays.stream(limits.candidateCapacities()))
            .allMatch(own -> own == limits.capacity());
    misses.add("is " + number(solution.overload()) + " over capacity in all");
    binding.add(common ? "--capacity" : "the sites' capacity");
    met.add(
        common
            ? "--capacity " + atLeast(solution.fullest() * limits.capacity())
            : "capacities " + percent(solution.fullest() - 1, RoundingMode.UP) + " larger");
  }

  private void addReach() {
    double limit = scenario.limits().maxDistance();
    if (solution.lacksTrip()) {
      misses.add("leaves a customer with no trip from its site");
    } else if (solution.maxDistance() > limit) {
      misses.add(
          "has a customer "
              + number(solution.maxDistance(), limit)
              + " away, where the limit is "
              + number(limit, solution.maxDistance()));
      binding.add("--max-distance");
      met.add("--max-distance " + atLeast(solution.maxDistance()));
    }
  }

  private void addBands() {
    Limits limits = scenario.limits();
    for (int band = 0; band < limits.bands().size(); band++) {
      if (limits.deficit(band, solution.shares()[band]) > 0) {
        String share = percent(solution.shares()[band], RoundingMode.DOWN);
        String distance = number(limits.bands().get(band).distance());
        misses.add(
            "has "
                + share
                + " of the demand within "
                + distance
                + ", where "
                + percent(limits.bands().get(band).share(), RoundingMode.HALF_UP)
                + " is asked");
        binding.add("--service");
        met.add(
            share.equals("0%")
                ? "no band at " + distance
                : "--service " + share + "@" + distance.replace(",", ""));
      }
    }
  }

  private InfeasibleException failure(boolean proven) {
    String count = sites(solution.siteCount());
    String miss = String.join(", and ", misses) + ". ";
    if (!met.isEmpty() && !solution.lacksTrip()) {
      miss +=
          "So "
              + String.join(" and ", binding)
              + (binding.size() == 1 ? " binds" : " bind")
              + ", and that plan would do with "
              + String.join(" and ", met)
              + ". ";
    }
    String remedy =
        "Try "
            + String.join(", ", remedies(proven))
            + ", or "
            + (solution.lacksTrip() ? "more costs in the matrix." : "easier limits.");
    return new InfeasibleException(
        proven,
        proven
            ? "the lower bound proves that no plan of "
                + count
                + scenario.provenWhere()
                + " meets the limits. The best one found "
                + miss
                + remedy
            : "the best plan of "
                + count
                + " "
                + miss
                + "One that meets the limits may still exist. "
                + remedy);
  }

  private List<String> remedies(boolean proven) {
    List<String> remedies = new ArrayList<>();
    StopReason reason = scenario.run().log().stopReason();
    if (!proven && (reason == StopReason.TIME_LIMIT || reason == StopReason.MAX_ITERATIONS)) {
      remedies.add(
          reason == StopReason.TIME_LIMIT ? "a longer --time-limit" : "a higher --max-iterations");
    } else if (!proven && scenario.settings().effort() != Effort.THOROUGH) {
      remedies.add("--effort thorough");
    }
    if (!scenario.provenWhere().isEmpty() && reason != StopReason.EVALUATED) {
      remedies.add("other places as --candidates");
    }
    remedies.add(
        scenario.hasUnlistedPlaces() || solution.siteCount() < scenario.mostSites()
            ? "more sites"
            : "more candidates");
    return remedies;
  }
}
