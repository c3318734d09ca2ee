package org.varignon.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.varignon.answer.Answer;
import org.varignon.answer.RunDescription;
import org.varignon.model.Aim;
import org.varignon.result.Diagnostics;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;

/** The page's lists of labelled figures: service, quality, and how to repeat the run. */
final class Details {
  /** Two rows of at most this many characters fit side by side. */
  private static final int SHORT_ROW = 26;

  private final Answer answer;
  private final Outcome outcome;
  private final Words words;

  Details(Answer answer) {
    this.answer = answer;
    outcome = answer.outcome();
    words = new Words(answer);
  }

  List<Map<String, String>> bands() {

    return answer.bands().stream()
        .map(band -> row(words.within(band.distance()), Figures.percentDown(band.share())))
        .toList();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(answer.warnings());
    notes.addAll(outcome.history().notes());
    return notes.stream().distinct().toList();
  }

  List<Map<String, String>> quality() {
    List<Map<String, String>> rows = new ArrayList<>();
    rows.add(row("Total demand", Figures.number(outcome.totalDemand())));
    rows.add(
        row("Cost of the trips", Figures.number(outcome.cost()) + " (" + words.costUnit() + ")"));
    new Accounts(outcome).rows().forEach((label, money) -> rows.add(row(label, money)));
    rows.add(bound());
    new Accounts(outcome).co2().ifPresent(co2 -> rows.add(row("CO2", co2)));
    Sweep sweep = answer.sweep();
    if (sweep != null) {
      rows.add(row("Number of sites", sweep.reason()));
    }
    Double gap = outcome.locationGap().value();
    // It speaks of the trips alone, and adds nothing to a proof that is as tight.
    if (gap != null && !outcome.hasOwnObjective() && gap <= outcome.objectiveGap().orElse(1)) {
      String saving = Figures.percentUp(gap);
      rows.add(
          row(
              "Location gap",
              "Moving the sites saves at most " + saving + " while every customer keeps its site"));
    }
    Diagnostics measures = outcome.diagnostics();
    String estimated = measures.exact() ? "" : " (estimate)";
    if (measures.areKnown()) {
      rows.add(row("Joint distance", Figures.number(measures.jointDistance()) + estimated));
      rows.add(
          row("Classification uncertainty", Figures.number(measures.uncertainty()) + estimated));
    }
    rows.add(row("Iterations", Figures.count(outcome.iterations())));
    rows.add(row("Stopped because", stopReason()));
    return rows;
  }

  /** The bound that the headline quotes, rounded so that it is still one. */
  private Map<String, String> bound() {
    Aim aim = outcome.score().aim();
    String label =
        switch (aim) {
          case COST -> outcome.countsMoney() ? "Lower bound on the total cost" : "Lower bound";
          case COVERAGE -> "Upper bound on coverage";
          case LONGEST_TRIP -> "Lower bound on the " + words.worstTrip();
        };
    Double bound = outcome.objectiveBound().value();
    if (bound == null) {
      return row(label, "None: " + outcome.objectiveBound().reason());
    }
    return row(
        label,
        switch (aim) {
          case COST -> Figures.number(Figures.floor(bound));
          case COVERAGE -> Figures.percentCeiling(bound) + " of the demand";
          case LONGEST_TRIP -> words.distance(Figures.floor(bound));
        });
  }

  private String stopReason() {
    return switch (outcome.stopReason()) {
      case CONVERGED -> "The sites stopped moving";
      case GAP_CLOSED -> "The lower bound met the cost";
      case MAX_ITERATIONS -> "The iterations ran out";
      case TIME_LIMIT -> "The time ran out; this is the best plan found by then";
      case EVALUATED -> "The sites were given, and none moved";
    };
  }

  List<Map<String, String>> settings() {
    List<Map<String, String>> rows = new ArrayList<>();
    RunDescription run = answer.run();
    rows.add(row("Input", run.input()));
    rows.add(row("version", run.version()));
    rows.add(row("columns", String.join(" ", run.inputNotes())));
    run.settings().forEach((name, value) -> rows.add(row(name.replace('_', ' '), text(value))));
    return rows;
  }

  private static String text(Object setting) {
    if (setting instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return setting instanceof Boolean flag ? (flag ? "yes" : "no") : setting.toString();
  }

  private static Map<String, String> row(String label, String value) {
    return Map.of(
        "label",
        label,
        "value",
        value,
        "size",
        label.length() + value.length() > SHORT_ROW ? "long" : "short");
  }
}
