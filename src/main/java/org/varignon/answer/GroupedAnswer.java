package org.varignon.answer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.varignon.group.GroupResult;
import org.varignon.model.Aim;
import org.varignon.result.Bound;
import org.varignon.result.Outcome;
import org.varignon.result.Score;

/**
 * All that the output folder and the terminal say of a run with a plan for each group. The costs
 * and the distances are those of the groups that have one.
 *
 * @param run as it is described for one of those groups
 * @param groups all of them, in order
 * @param answers that of each group with a plan, by its name and in the same order
 * @param warnings on the input and on the groups
 * @param seconds the time of each phase in order, and last the "total"
 */
public record GroupedAnswer(
    RunDescription run,
    List<GroupResult> groups,
    Map<String, Answer> answers,
    List<String> warnings,
    Map<String, Double> seconds) {
  /** The name of the column, or of the field, that gives a row's group. */
  public static final String GROUP = "group";

  /** This answer with these warnings and times in place of its own. */
  public GroupedAnswer with(List<String> sentences, Map<String, Double> times) {
    return new GroupedAnswer(run, groups, answers, List.copyOf(sentences), times);
  }

  /** The plans. */
  public Stream<Outcome> plans() {
    return answers.values().stream().map(Answer::outcome);
  }

  /** Some rows of each plan, by its group. */
  public <T> Map<String, List<T>> byGroup(Function<Outcome, List<T>> rows) {
    Map<String, List<T>> all = new LinkedHashMap<>();
    answers.forEach((group, answer) -> all.put(group, rows.apply(answer.outcome())));
    return all;
  }

  /** The sum of a figure over the plans. */
  public double sum(ToDoubleFunction<Outcome> figure) {
    return plans().mapToDouble(figure).sum();
  }

  /** The customers of all groups, with a plan or without. */
  public long customers() {
    return groups.stream().mapToLong(group -> group.size().customers()).sum();
  }

  /** The sum of their weights. */
  public double totalDemand() {
    return groups.stream().mapToDouble(GroupResult::demand).sum();
  }

  /** The number of sites in all plans. */
  public long siteCount() {
    return plans().mapToLong(plan -> plan.siteResults().size()).sum();
  }

  /** The number of groups without a plan. */
  public int failedCount() {
    return groups.size() - answers.size();
  }

  /** What the plans are to be best at. */
  public Aim aim() {
    return plans().findFirst().orElseThrow().score().aim();
  }

  /** The mean distance of the demand that is served. */
  public double meanDistance() {
    ToDoubleFunction<Outcome> served = plan -> plan.totalDemand() - plan.unservedDemand();
    return sum(plan -> served.applyAsDouble(plan) * plan.service().meanDistance())
        / Math.max(Double.MIN_NORMAL, sum(served));
  }

  /** The longest trip. */
  public double maxDistance() {
    return greatest(plan -> plan.service().maxDistance());
  }

  /** The cost of the trips to customers, and the sum of the bounds on it. */
  public Score trips() {
    return new Score(Aim.COST, Double.NaN, sum(Outcome::cost), bound(Outcome::bound, this::sum));
  }

  /**
   * How good the plans are together: their total cost, the share of their demand that they cover,
   * or their longest trip.
   */
  public Score score() {
    Combination combination =
        switch (aim()) {
          case COST -> this::sum;
          case COVERAGE -> this::byDemand;
          case LONGEST_TRIP -> this::greatest;
        };
    return new Score(
        aim(),
        plans().findFirst().orElseThrow().score().within(),
        combination.of(Outcome::objectiveValue),
        bound(Outcome::objectiveBound, combination));
  }

  /** Makes one figure of those of all plans. */
  private interface Combination {
    double of(ToDoubleFunction<Outcome> figure);
  }

  /** The whole has a bound only if every plan has one. */
  private Bound bound(Function<Outcome, Bound> boundOf, Combination combination) {
    return plans()
        .map(boundOf)
        .filter(bound -> bound.value() == null)
        .findFirst()
        .orElseGet(
            () ->
                Bound.of(
                    combination.of(plan -> Objects.requireNonNull(boundOf.apply(plan).value()))));
  }

  private double byDemand(ToDoubleFunction<Outcome> figure) {
    return sum(plan -> plan.totalDemand() * figure.applyAsDouble(plan)) / sum(Outcome::totalDemand);
  }

  private double greatest(ToDoubleFunction<Outcome> figure) {
    return plans().mapToDouble(figure).max().orElseThrow();
  }

  /** The kilograms of CO2 of all plans; NaN if the run counts none. */
  public double co2Kg() {
    return sum(plan -> plan.spending().co2().kilograms());
  }
}
