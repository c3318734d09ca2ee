package org.varignon.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;

/**
 * One of the next best sets of sites, beside the best.
 *
 * @param number its rank, from 1
 * @param extraCost by how much its total cost exceeds the best plan's
 * @param extraShare the same as a share of the best plan's; NaN if that costs nothing
 * @param opens the names of its sites that the best plan lacks
 * @param closes the names of the best plan's sites that it lacks
 */
public record Alternative(
    int number,
    Outcome plan,
    double extraCost,
    double extraShare,
    List<String> opens,
    List<String> closes) {
  /** Those of a run, the cheapest first. */
  public static List<Alternative> of(Answer answer) {
    Outcome best = answer.outcome();
    // Sites at any junction are named after they are chosen, so a name may mean another place in
    // each plan.
    Function<SiteResult, String> identity =
        answer.run().travel().byRoad() && answer.run().backdrop().candidates().isEmpty()
            ? site -> Arrays.toString(site.coordinates())
            : SiteResult::name;
    List<Alternative> all = new ArrayList<>();
    for (Outcome plan : best.whatIf().alternatives()) {
      double extra = plan.totalCost() - best.totalCost();
      all.add(
          new Alternative(
              all.size() + 1,
              plan,
              extra,
              best.totalCost() == 0 ? Double.NaN : extra / best.totalCost(),
              onlyIn(plan, best, identity),
              onlyIn(best, plan, identity)));
    }
    return all;
  }

  private static List<String> onlyIn(
      Outcome plan, Outcome other, Function<SiteResult, String> identity) {
    Set<String> others = other.siteResults().stream().map(identity).collect(Collectors.toSet());
    return plan.siteResults().stream()
        .filter(site -> !others.contains(identity.apply(site)))
        .map(SiteResult::name)
        .toList();
  }

  /** The name of its folder. */
  public String name() {
    return "alternative-" + number;
  }
}
