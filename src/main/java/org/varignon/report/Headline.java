package org.varignon.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.varignon.answer.Answer;
import org.varignon.answer.RunDescription;
import org.varignon.homerange.Contour;
import org.varignon.homerange.HomeRange;
import org.varignon.model.Aim;
import org.varignon.result.Baseline;
import org.varignon.result.Outcome;
import org.varignon.result.Score;
import org.varignon.result.SiteChoice;
import org.varignon.result.SiteResult;
import org.varignon.result.Sweep;
import org.varignon.setting.Command;

/** The top of the page: the answer in plain words, and a few figures. */
final class Headline {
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
      return "The " + Figures.percent(widest.level()) + " home range covers " + area(widest);
    }
    return Figures.count(siteCount, run.command() == Command.LINK ? "linked site" : "site")
        + (siteCount == 1 ? " serves " : " serve ")
        + Figures.count(outcome.customers(), "customer")
        + achievement();
  }

  private String achievement() {
    Score score = outcome.score();
    return switch (score.aim()) {
      case COST ->
          " at a mean " + run.measure() + " of " + words.distance(outcome.service().meanDistance());
      case COVERAGE ->
          ", with "
              + Figures.percentDown(score.value())
              + " of the demand within "
              + words.distance(score.within());
      case LONGEST_TRIP -> " with a longest trip of " + words.distance(score.value());
    };
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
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
    sentences.add(
        outcome.objectiveGap().isEmpty()
            ? "How close this is to the best possible plan is not proven."
            : Claims.proof(answer));
    Claims.saving(outcome).ifPresent(sentences::add);
    Claims.changes(outcome).ifPresent(sentences::add);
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

  List<Map<String, String>> tiles() {
    List<Map<String, String>> tiles = new ArrayList<>();
    HomeRange range = answer.homeRange();
    if (range != null) {
      tiles.add(
          tile(
              "Activity centres",
              Figures.count(siteCount),
              "for " + Figures.count(outcome.customers(), "point")));
      for (Contour contour : range.contours()) {
        String held = "holds " + Figures.percent(contour.share()) + " of the " + counted();
        tiles.add(tile(Figures.percent(contour.level()) + " contour", area(contour), held));
      }
      return tiles;
    }
    tiles.add(tile("Sites", Figures.count(siteCount), siteDetail()));
    tiles.add(
        outcome.hasCostParts()
            ? tile("Total cost", Figures.brief(outcome.totalCost()), parts())
            : tile("Cost", Figures.brief(outcome.cost()), costDetail()));
    String farthest =
        (run.measure().equals("distance") ? "farthest " : "longest ")
            + words.distance(outcome.service().maxDistance());
    tiles.add(
        tile("Mean " + run.measure(), words.distance(outcome.service().meanDistance()), farthest));
    outcome.objectiveGap().ifPresent(gap -> tiles.add(gapTile(gap)));
    Baseline start = outcome.baseline();
    if (start != null && start.cost() > 0) {
      double saved = Claims.savedShare(start, start.planCost());
      boolean dearer = saved <= -1e-6;
      String share = dearer ? Figures.percent(-saved) : Figures.percentDown(Math.max(0, saved));
      String detail = "on a starting cost of " + Figures.brief(start.cost());
      tiles.add(tile(dearer ? "Extra cost" : "Saving", share, detail));
    }
    return tiles;
  }

  /** What the share of a contour is a share of. */
  private String counted() {
    return run.weighted() ? "points' weight" : "points";
  }

  private String siteDetail() {
    long existing = outcome.siteResults().stream().filter(SiteResult::existing).count();
    return existing == 0 || existing == siteCount
        ? "for a demand of " + Figures.brief(outcome.totalDemand())
        : Figures.count(existing) + " existing, " + Figures.count(siteCount - existing) + " new";
  }

  private String parts() {
    return Claims.parts(outcome).entrySet().stream()
        .map(
            part ->
                Figures.percent(part.getValue() / outcome.totalCost())
                    + " "
                    + part.getKey().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(", "));
  }

  private String costDetail() {
    if (outcome.siteCost() > 0) {
      return "plus " + Figures.brief(outcome.siteCost()) + " for the sites";
    }
    if (!outcome.flows().isEmpty()) {
      return "of which " + Figures.brief(answer.flowCost()) + " between sites";
    }
    if (!outcome.assignment().model().isLinear()) {
      return "demand × trip cost";
    }
    return "demand × " + (run.unit().isEmpty() ? run.measure() : run.unit());
  }

  private Map<String, String> gapTile(double gap) {
    boolean ofCost = outcome.score().aim() == Aim.COST;
    return tile(
        ofCost ? "Left to save" : "Left to gain",
        ofCost && outcome.totalCost() == 0 ? "0%" : Figures.percentUp(gap),
        "at most (proven)");
  }

  private String area(Contour contour) {
    return Figures.brief(contour.area())
        + "\u00a0"
        + (run.unit().isEmpty() ? "units" : run.unit())
        + "²";
  }

  private static Map<String, String> tile(String label, String value, String detail) {
    return Map.of("label", label, "value", value, "detail", detail);
  }
}
