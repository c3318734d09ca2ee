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
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.varignon.model.Aim;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.StopReason;
import org.varignon.result.Bound;
import org.varignon.text.Quotes;

/** Reports the violations of the best solution found, and the limits that it would meet. */
public final class Violations {
  private final Instance instance;
  private final CheckedPlan solution;

  /** Names the scenario that the solution is that of, if there are any. */
  private final String where;

  private final List<String> misses = new ArrayList<>();
  private final Set<String> binding = new LinkedHashSet<>();
  private final List<String> met = new ArrayList<>();

  private Violations(Instance instance, CheckedPlan whole) {
    this.instance = instance;
    Optional<Map.Entry<Scenario, CheckedPlan>> worst =
        instance.scenarios().areApart()
            ? Optional.of(instance.scenarios().worst(whole))
            : Optional.empty();
    solution = worst.map(Map.Entry::getValue).orElse(whole);
    where = worst.map(one -> " in the scenario " + Quotes.of(one.getKey().name())).orElse("");
    addCapacity();
    addMinLoad();
    addSupply();
    addReach();
    addBands();
    addChanges();
  }

  /**
   * The failure to report.
   *
   * @param bound the lower bound for as many sites; infinite if it proves that no plan exists
   */
  public static InfeasibleException of(Instance instance, CheckedPlan solution, Bound bound) {
    return new Violations(instance, solution)
        .failure(Objects.equals(bound.value(), Double.POSITIVE_INFINITY));
  }

  /** How a solution misses the limits, as a clause that can follow "the plan". */
  public static String describe(Instance instance, CheckedPlan solution) {
    return new Violations(instance, solution).misses();
  }

  private String misses() {
    return String.join(", and ", misses) + where;
  }

  private void addCapacity() {
    Loading loading = solution.loading();
    if (loading.overload() > 0) {
      ByPlace capacities = instance.limits().capacities();
      misses.add("is " + number(loading.overload()) + " over capacity in all");
      binding.add(capacities.isCommon() ? "--capacity" : "the sites' capacity");
      met.add(
          capacities.isCommon()
              ? "--capacity " + atLeast(loading.fullest() * capacities.anywhere())
              : "capacities " + percent(loading.fullest() - 1, RoundingMode.UP) + " larger");
    }
  }

  private void addMinLoad() {
    Loading loading = solution.loading();
    if (loading.underload() > 0) {
      ByPlace least = instance.limits().minLoads();
      misses.add("is " + number(loading.underload()) + " short of the minimum loads in all");
      binding.add(least.isCommon() ? "--min-load" : "the sites' min_load");
      met.add(
          loading.leanest() == 0
              ? "no minimum load"
              : least.isCommon()
                  ? "--min-load " + Amounts.atMost(loading.leanest() * least.anywhere())
                  : "minimum loads "
                      + percent(1 - loading.leanest(), RoundingMode.UP)
                      + " smaller");
    }
  }

  private void addSupply() {
    if (solution.unsupplied() > 0) {
      misses.add("needs " + number(solution.unsupplied()) + " more than its suppliers can send");
    }
    if (SiteTerms.clashes(
            Arrays.stream(solution.places()).map(instance.problem().flows()::buildingOf))
        > 0) {
      misses.add("opens two options of one building");
    }
  }

  private void addReach() {
    double limit = instance.limits().maxDistance();
    double longest = solution.maxDistance();
    if (solution.lacksTrip()) {
      misses.add("leaves a customer with no trip from its site");
    } else if (longest > limit) {
      misses.add(
          "has a customer %s away, where the limit is %s"
              .formatted(number(longest, limit), number(limit, longest)));
      binding.add("--max-distance");
      met.add("--max-distance " + atLeast(longest));
    }
  }

  private void addBands() {
    Limits limits = instance.limits();
    for (int band = 0; band < limits.bands().size(); band++) {
      if (limits.deficit(band, solution.shares()[band]) > 0) {
        String share = percent(solution.shares()[band], RoundingMode.DOWN);
        String distance = number(limits.bands().get(band).distance());
        String asked = percent(limits.bands().get(band).share(), RoundingMode.HALF_UP);
        misses.add(
            "has %s of the demand within %s, where %s is asked".formatted(share, distance, asked));
        binding.add("--service");
        met.add(
            share.equals("0%")
                ? "no band at " + distance
                : "--service " + share + "@" + distance.replace(",", ""));
      }
    }
  }

  private void addChanges() {
    ChangeLimits limits = instance.limits().changes();
    Today.Departure departure = solution.departure();
    if (limits.excess(departure.reassigned()) > 0) {
      String share = percent(departure.reassigned(), RoundingMode.UP);
      misses.add(
          "reassigns %s of the demand, where %s may change site"
              .formatted(share, percent(limits.reassigned(), RoundingMode.HALF_UP)));
      binding.add("--max-reassigned");
      met.add("--max-reassigned " + share);
    }
    if (departure.sites() > limits.sites()) {
      misses.add(
          "changes %s, where the limit is %d".formatted(sites(departure.sites()), limits.sites()));
      binding.add("--max-changes");
      met.add("--max-changes " + departure.sites());
    }
  }

  private InfeasibleException failure(boolean proven) {
    String count = sites(solution.siteCount());
    String miss = misses() + ". ";
    if (!met.isEmpty() && !solution.lacksTrip()) {
      miss +=
          "So %s bind%s, and that plan would do with %s. "
              .formatted(
                  String.join(" and ", binding),
                  binding.size() == 1 ? "s" : "",
                  String.join(" and ", met));
    }
    String easier =
        !solution.lacksTrip()
            ? "easier limits"
            : instance.settings().costs().rates().isPresent()
                ? "more rates"
                : instance.ground().reachesAll()
                    ? "a longer last up_to in --tariff"
                    : "more costs in the matrix";
    String reason =
        proven
            ? "the lower bound proves that no plan of %s meets the limits. The best one found %s"
                .formatted(count + instance.provenWhere(), miss)
            : "the best plan of %s %sOne that meets the limits may still exist. "
                .formatted(count, miss);
    return new InfeasibleException(
        proven, reason + "Try " + String.join(", ", remedies(proven)) + ", or " + easier + ".");
  }

  private List<String> remedies(boolean proven) {
    List<String> remedies = new ArrayList<>();
    StopReason reason = instance.run().log().stopReason();
    if (!proven && (reason == StopReason.TIME_LIMIT || reason == StopReason.MAX_ITERATIONS)) {
      remedies.add(
          reason == StopReason.TIME_LIMIT ? "a longer --time-limit" : "a higher --max-iterations");
    } else if (!proven && instance.settings().effort() != Effort.THOROUGH) {
      remedies.add("--effort thorough");
    }
    if (!instance.provenWhere().isEmpty() && reason != StopReason.EVALUATED) {
      remedies.add("other places as --candidates");
    }
    if (instance.limits().changes().limitSites() && !binding.contains("--max-changes")) {
      remedies.add("a higher --max-changes");
    }
    if (instance.limits().changes().limitReassigned() && !binding.contains("--max-reassigned")) {
      remedies.add("a higher --max-reassigned");
    }
    Flows flows = instance.problem().flows();
    boolean isShort = solution.loading().overload() > 0 || solution.unsupplied() > 0;
    if (instance.objective().aim() == Aim.COST
        && !flows.split()
        && solution.loading().excess() > 0) {
      remedies.add("--split");
    }
    if (instance.objective().aim() == Aim.COST
        && !flows.allowUnserved()
        && (isShort || solution.lacksTrip() || binding.contains("--max-distance"))) {
      remedies.add("--unserved-cost");
    }
    remedies.add(
        solution.loading().underload() > 0
            ? "fewer sites"
            : instance.hasUnlistedPlaces() || solution.siteCount() < instance.mostSites()
                ? "more sites"
                : "more candidates");
    return remedies;
  }
}
