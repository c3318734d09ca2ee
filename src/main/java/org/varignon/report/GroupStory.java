package org.varignon.report;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.varignon.answer.GroupedAnswer;
import org.varignon.group.GroupNames;
import org.varignon.group.GroupResult;
import org.varignon.model.Aim;
import org.varignon.model.StopReason;
import org.varignon.result.Outcome;
import org.varignon.result.Score;

/**
 * What may be said of the plans of all groups together, in the words that the terminal and the page
 * share.
 */
public record GroupStory(GroupedAnswer answer) {
  /** The answer in one line. */
  public String title() {
    long served = answer.plans().mapToLong(Outcome::customers).sum();
    return "%s %s %s in %s"
        .formatted(
            Figures.count(answer.siteCount(), "site"),
            answer.siteCount() == 1 ? "serves" : "serve",
            Claims.served(served, answer.sum(Outcome::totalDemand), unserved()),
            Figures.count(answer.answers().size(), "group"));
  }

  private double unserved() {
    return answer.sum(plan -> plan.mayLeaveUnserved() ? plan.unservedDemand() : 0);
  }

  /** What is missing, and what is proven. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (answer.failedCount() > 0) {
      sentences.add(
          Figures.count(answer.failedCount(), "more group")
              + (answer.failedCount() == 1 ? " has" : " have")
              + " no plan. groups.csv says why.");
    }
    List<String> cut = namesOf(plan -> plan.stopReason() == StopReason.TIME_LIMIT);
    if (!cut.isEmpty()) {
      sentences.add("The time limit cut the " + GroupNames.listed(cut) + " short.");
    }
    sentences.add(proof());
    return sentences;
  }

  private List<String> namesOf(Predicate<Outcome> test) {
    return answer.groups().stream()
        .filter(group -> group.outcome().filter(test).isPresent())
        .map(GroupResult::name)
        .toList();
  }

  /** The terms of a proof differ from group to group, so this gives only the gaps. */
  private String proof() {
    Score score = answer.score();
    List<String> unproven = namesOf(plan -> plan.objectiveGap().isEmpty());
    if (!unproven.isEmpty()) {
      return "No bound is proven%s: %s."
          .formatted(
              unproven.size() == answer.answers().size()
                  ? ""
                  : " for the " + GroupNames.listed(unproven),
              score.bound().reason());
    }
    double widest =
        answer.plans().mapToDouble(plan -> plan.objectiveGap().orElseThrow()).max().orElseThrow();
    return "Each group has a plan of its own. The proven gap is at most %s for all together, and %s for any one."
        .formatted(Figures.percentUp(score.gap().getAsDouble()), Figures.percentUp(widest));
  }

  /** A group's proven gap, rounded up; empty if it has none. */
  public static String gapOf(GroupResult group) {
    double gap =
        group.outcome().map(plan -> plan.objectiveGap().orElse(Double.NaN)).orElse(Double.NaN);
    return Double.isNaN(gap) ? "" : Figures.percentUp(gap);
  }

  /** The key figures, each with a label, a value and a detail. */
  public List<Map<String, String>> tiles() {
    Words words = new Words(answer.answers().values().iterator().next());
    List<Map<String, String>> tiles = new ArrayList<>();
    IntSummaryStatistics sites =
        answer.plans().mapToInt(plan -> plan.siteResults().size()).summaryStatistics();
    tiles.add(
        KeyFigures.tile(
            "Sites",
            Figures.count(sites.getSum()),
            Figures.count(sites.getMin())
                + (sites.getMax() > sites.getMin() ? " to " + Figures.count(sites.getMax()) : "")
                + " in each group"));
    Score score = answer.score();
    if (score.aim() == Aim.COVERAGE) {
      tiles.add(
          KeyFigures.tile(
              "Coverage",
              Figures.percentDown(score.value()),
              "of the demand " + words.within(score.within())));
    }
    if (unserved() > 0) {
      tiles.add(
          KeyFigures.tile(
              "Unserved",
              Figures.percentCeiling(unserved() / answer.sum(Outcome::totalDemand)),
              "a demand of " + Figures.brief(unserved())));
    }
    boolean money = answer.plans().anyMatch(Outcome::countsMoney);
    tiles.add(
        KeyFigures.tile(
            money ? "Total cost" : "Cost",
            Figures.brief(answer.sum(Outcome::totalCost)),
            money ? "in money" : words.costUnit()));
    if (!Double.isNaN(answer.co2Kg())) {
      tiles.add(KeyFigures.co2(answer.co2Kg()));
    }
    tiles.add(
        KeyFigures.tile(
            "Mean " + answer.run().measure(),
            words.distance(answer.meanDistance()),
            words.greatest() + " " + words.distance(answer.maxDistance())));
    return tiles;
  }
}
