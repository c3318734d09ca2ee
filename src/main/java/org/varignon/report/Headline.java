package org.varignon.report;

import java.util.ArrayList;
import java.util.List;
import org.varignon.answer.Answer;
import org.varignon.answer.RunDescription;
import org.varignon.homerange.Contour;
import org.varignon.homerange.HomeRange;
import org.varignon.model.Aim;
import org.varignon.model.StopReason;
import org.varignon.result.Outcome;
import org.varignon.result.Score;
import org.varignon.result.SiteChoice;
import org.varignon.result.Sweep;
import org.varignon.setting.Command;

/** The top of the page: the answer in plain words. */
final class Headline {
  /** Up to this many sites that open, close or move are named. */
  private static final int NAMED = 5;

  private final Answer answer;
  private final RunDescription run;
  private final Words words;
  private final Outcome outcome;
  private final int siteCount;

  Headline(Answer answer) {
    this.answer = answer;
    run = answer.run();
    words = new Words(answer);
    outcome = answer.outcome();
    siteCount = outcome.siteResults().size();
  }

  /** What kind of report this is. */
  String kind() {
    return switch (run.command()) {
      case EVALUATE -> "Network evaluation";
      case SWEEP -> "How many sites";
      case LINK -> "Linked sites";
      case HOME_RANGE -> "Home range";
      default -> "Network plan";
    };
  }

  String title() {
    HomeRange range = answer.homeRange();
    if (range != null) {
      Contour widest = range.contours().get(range.contours().size() - 1);
      return "The "
          + Figures.percent(widest.level())
          + " home range covers "
          + words.area(widest.area());
    }
    return Figures.count(siteCount, run.command() == Command.LINK ? "linked site" : "site")
        + (siteCount == 1 ? " serves " : " serve ")
        + Claims.served(
            outcome.customers(),
            outcome.totalDemand(),
            outcome.mayLeaveUnserved() ? outcome.unservedDemand() : 0)
        + achievement()
        + (outcome.stopReason() == StopReason.TIME_LIMIT ? " (cut short)" : "");
  }

  private String achievement() {
    Score score = outcome.score();
    return switch (score.aim()) {
      case COST ->
          " at a mean " + run.measure() + " of " + words.distance(outcome.service().meanDistance());
      case COVERAGE ->
          ", with "
              + Figures.percentDown(score.value())
              + " of the demand "
              + words.within(score.within());
      case LONGEST_TRIP -> " with a " + words.worstTrip() + " of " + words.distance(score.value());
    };
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (outcome.stopReason() == StopReason.TIME_LIMIT) {
      sentences.add(Claims.CUT_SHORT);
    }
    if (answer.homeRange() != null) {
      sentences.add(
          "The contours are drawn around "
              + Figures.count(siteCount, "activity centre")
              + ", from "
              + Figures.count(outcome.customers(), "point")
              + ".");
      return sentences;
    }
    Sweep sweep = answer.sweep();
    if (sweep != null && sweep.outcomes().size() > 1) {
      sentences.add(choice(sweep));
    }
    if (outcome.choice() instanceof SiteChoice.Fewest fewest) {
      sentences.add(fewest.sentence(siteCount).replaceFirst("^K = ", ""));
    }
    Claims.asRun(answer).ifPresent(sentences::add);
    Claims.closedCandidates(answer).ifPresent(sentences::add);
    Claims.split(outcome).ifPresent(sentences::add);
    new CapacityWorth(run, outcome).sentence().ifPresent(sentences::add);
    sentences.addAll(new ChangeStory(outcome).sentences(NAMED));
    sentences.addAll(Section.leads(answer));
    sentences.add(
        outcome.objectiveGap().isEmpty()
            ? "How close this is to the best possible plan is not proven."
            : Claims.proof(answer));

    return sentences;
  }

  /** The sweep's own reason is in the terms of the method, and stands below. */
  private String choice(Sweep sweep) {
    if (!sweep.cutShort().isEmpty()) {
      return sweep.reason();
    }
    List<Outcome> plans = sweep.outcomes();
    String compared =
        "Of the plans with "
            + plans.get(0).siteResults().size()
            + " to "
            + plans.get(plans.size() - 1).siteResults().size()
            + " sites, ";
    if (outcome.score().aim() == Aim.COST
        && plans.get(plans.size() - 1).siteCost() > 0
        && plans.stream().allMatch(plan -> plan.totalCost() >= outcome.totalCost())) {
      return compared
          + "this one has the lowest total cost."
          + (sweep.clear() ? "" : " A number outside that range may cost less.");
    }
    return compared
        + (sweep.clear()
            ? "this one best matches the natural groups of the customers."
            : "none stands out. Beyond this one, the gain from more sites slows.");
  }
}
