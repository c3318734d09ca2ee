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
import org.varignon.problem.Limits;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.result.Score;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;

/** The tiles under the headline. Each has a label, a value and a detail. */
final class KeyFigures {
  private final Answer answer;
  private final RunDescription run;
  private final Words words;
  private final Outcome outcome;
  private final int siteCount;

  KeyFigures(Answer answer) {
    this.answer = answer;
    run = answer.run();
    words = new Words(answer);
    outcome = answer.outcome();
    siteCount = outcome.siteResults().size();
  }

  List<Map<String, String>> tiles() {
    HomeRange range = answer.homeRange();
    if (range != null) {
      return tilesOf(range);
    }
    List<Map<String, String>> tiles = new ArrayList<>();
    tiles.add(tile("Sites", Figures.count(siteCount), siteDetail()));
    if (outcome.score().aim() == Aim.COVERAGE) {
      tiles.add(uncovered(outcome.score()));
    }
    if (outcome.mayLeaveUnserved()) {
      tiles.add(
          tile(
              "Unserved",
              Figures.percentCeiling(outcome.unservedDemand() / outcome.totalDemand()),
              outcome.servesAll() ? "every customer is served" : Claims.unserved(outcome)));
    }
    tiles.add(cost());
    outcome.co2Kg().ifPresent(kilograms -> tiles.add(co2(kilograms)));
    Service service = outcome.service();
    tiles.add(
        tile(
            "Mean " + run.measure(),
            words.distance(service.meanDistance()),
            (words.byMatrix() ? "per unit of demand; " : "")
                + words.greatest()
                + " "
                + words.distance(service.maxDistance())));
    outcome.objectiveGap().ifPresent(gap -> tiles.add(gap(gap)));
    new ChangeStory(outcome).tile().ifPresent(tiles::add);
    return tiles;
  }

  private List<Map<String, String>> tilesOf(HomeRange range) {
    List<Map<String, String>> tiles = new ArrayList<>();
    tiles.add(
        tile(
            "Activity centres",
            Figures.count(siteCount),
            "for " + Figures.count(outcome.customers(), "point")));
    String counted = run.weighted() ? "points' weight" : "points";
    for (Contour contour : range.contours()) {
      String held = "holds " + Figures.percent(contour.share()) + " of the " + counted;
      tiles.add(
          tile(Figures.percent(contour.level()) + " contour", words.area(contour.area()), held));
    }
    return tiles;
  }

  private String siteDetail() {
    int today =
        outcome.changes().sites().size() - (int) outcome.changes().count(Changes.Kind.OPENS);
    int candidates = run.backdrop().candidates().size();
    long existing = outcome.siteResults().stream().filter(SiteResult::existing).count();
    if (today > 0 && today != siteCount) {
      return "from " + Figures.count(today) + " today";
    }
    if (today > 0 || existing == siteCount || (existing == 0 && candidates == 0)) {
      return "for a demand of " + Figures.brief(outcome.totalDemand());
    }
    return candidates > 0
        ? (existing == 0 ? "of " : Figures.count(existing) + " required; ")
            + Figures.count(candidates, "candidate")
        : Figures.count(existing) + " existing, " + Figures.count(siteCount - existing) + " new";
  }

  /** It is rounded up, as what is covered is rounded down. */
  private Map<String, String> uncovered(Score score) {
    double share = 1 - score.value() < Limits.ROUNDING ? 0 : 1 - score.value();
    return tile(
        "Not covered",
        Figures.percentCeiling(share),
        "a demand of "
            + Figures.brief(share * outcome.totalDemand())
            + " is not "
            + words.within(score.within()));
  }

  private Map<String, String> cost() {
    if (outcome.countsMoney()) {
      return tile("Total cost", Figures.brief(outcome.totalCost()), parts());
    }
    return tile(
        words.byMatrix() ? "Total cost" : "Cost",
        Figures.brief(outcome.cost()),
        words.costUnit()
            + (outcome.flows().isEmpty()
                ? ""
                : ", of which " + Figures.brief(answer.flowCost()) + " between sites"));
  }

  private String parts() {
    return new Accounts(outcome)
        .parts().entrySet().stream()
            .map(
                part ->
                    Figures.percent(part.getValue() / outcome.totalCost())
                        + " "
                        + part.getKey().toLowerCase(Locale.ROOT).replace("co2", "CO2"))
            .collect(Collectors.joining(", "));
  }

  static Map<String, String> co2(double kilograms) {
    return tile("CO2", Figures.brief(kilograms), "kg for all trips");
  }

  private Map<String, String> gap(double gap) {
    boolean ofCost = outcome.score().aim() == Aim.COST;
    return tile(
        ofCost ? "Left to save" : "Left to gain",
        ofCost && outcome.totalCost() == 0 ? "0%" : Figures.percentUp(gap),
        "at most (proven)");
  }

  static Map<String, String> tile(String label, String value, String detail) {
    return Map.of("label", label, "value", value, "detail", detail);
  }
}
