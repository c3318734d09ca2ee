package org.varignon.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.varignon.answer.Answer;
import org.varignon.answer.Futures;
import org.varignon.homerange.Contour;
import org.varignon.model.Aim;
import org.varignon.report.Accounts;
import org.varignon.report.CapacityWorth;
import org.varignon.report.ChangeStory;
import org.varignon.report.Claims;
import org.varignon.report.Figures;
import org.varignon.report.Section;
import org.varignon.report.Words;
import org.varignon.result.Outcome;
import org.varignon.result.Score;
import org.varignon.result.Service;

/** What standard output says of a plan. It ends with what is proven. */
final class PlanSummary {
  private static final int MOST_FINDINGS = 10;

  private final Answer answer;
  private final Outcome outcome;
  private final Words words;
  private final List<String> lines = new ArrayList<>();

  PlanSummary(Answer answer, String folder) {
    this.answer = answer;
    outcome = answer.outcome();
    words = new Words(answer);
    if (answer.sweep() != null) {
      paragraph(SummaryTables.sweep(answer.sweep(), answer.run().measure()));
      paragraph(List.of(answer.sweep().reason()));
    }
    paragraph(List.of(headline()));
    paragraph(SummaryTables.sites(answer));
    paragraph(SummaryTables.suppliers(new Futures(outcome)));
    paragraph(figures());
    new ChangeSummary(answer).paragraphs().forEach(this::paragraph);
    Section.of(answer).stream().map(SummaryTables::section).forEach(this::paragraph);
    if (!outcome.findings().isEmpty()) {
      paragraph(findings());
    }
    lines.add("");
    lines.add("Wrote " + folder + " in " + times(answer.seconds()) + ".");
    addCaveats();
    Claims.asRun(answer).ifPresent(lines::add);
    Claims.closedCandidates(answer).ifPresent(lines::add);
    Claims.split(outcome).ifPresent(lines::add);
    new CapacityWorth(answer.run(), outcome).sentence().ifPresent(lines::add);
    lines.addAll(new ChangeStory(outcome).sentences(0));
    lines.addAll(Section.leads(answer));
    addProof();
  }

  List<String> lines() {
    return lines;
  }

  private void paragraph(List<String> text) {
    if (!lines.isEmpty() && !text.isEmpty()) {
      lines.add("");
    }
    lines.addAll(text);
  }

  private String headline() {
    long rejected = answer.run().rejectedRows();
    return Figures.count(outcome.siteResults().size(), "site")
        + " for "
        + Figures.count(outcome.customers(), "customer")
        + (answer.run().weighted()
            ? " with a total demand of " + Figures.number(outcome.totalDemand())
            : "")
        + (rejected > 0 ? " (" + Figures.count(rejected, "bad row") + " skipped)" : "");
  }

  private List<String> findings() {
    List<String> all = outcome.findings();
    List<String> shown = new ArrayList<>(List.of(Claims.findings(outcome) + "."));
    all.stream().limit(MOST_FINDINGS).forEach(finding -> shown.add("  " + finding));
    if (all.size() > MOST_FINDINGS) {
      shown.add("  summary.json has " + Figures.count(all.size() - MOST_FINDINGS) + " more.");
    }
    return shown;
  }

  private List<String> figures() {
    List<String> figures = new ArrayList<>();
    Score score = outcome.score();
    if (score.aim() == Aim.COVERAGE) {
      figures.add(
          row(
              "Coverage",
              Figures.percentDown(score.value())
                  + " of the demand "
                  + words.within(score.within()).replace('\u00a0', ' ')));
    }
    if (score.aim() == Aim.LONGEST_TRIP) {
      figures.add(row(Words.capital(words.worstTrip()), distance(score.value())));
    }
    figures.add(
        row("Cost", cost(outcome.cost()) + " (" + words.costUnit().replace("×", "times") + ")"));
    if (!outcome.flows().isEmpty()) {
      figures.add(row("Of it, links", cost(answer.flowCost())));
    }
    Map<String, String> money = new Accounts(outcome).rows();
    if (!outcome.hasCostParts()) {
      // Without a rate it is the cost above.
      money.remove("Outbound");
    }
    money.forEach((label, amount) -> figures.add(row(label, amount)));
    new Accounts(outcome).co2().ifPresent(co2 -> figures.add(row("CO2", co2)));
    if (outcome.mayLeaveUnserved()) {
      figures.add(
          row(
              "Not served",
              outcome.servesAll()
                  ? "none"
                  : Figures.percentCeiling(outcome.unservedDemand() / outcome.totalDemand())
                      + " ("
                      + Claims.unserved(outcome)
                      + ")"));
    }
    Service service = outcome.service();
    figures.add(
        row(
            Words.capital(answer.run().measure()),
            "mean "
                + distance(service.meanDistance())
                + (words.byMatrix() ? ", highest " : ", longest ")
                + distance(service.maxDistance())));
    if (answer.homeRange() != null) {
      answer.homeRange().contours().forEach(contour -> figures.add(contour(contour)));
    } else if (!service.bands().isEmpty()) {
      figures.addAll(bands(answer.bands()));
    }
    return figures;
  }

  private List<String> bands(List<Service.Band> bands) {
    StringBuilder distances = new StringBuilder();
    StringBuilder shares = new StringBuilder();
    for (Service.Band band : bands) {
      String distance = distance(band.distance());
      String share = Figures.percentDown(band.share());
      String cell =
          "%-"
              + (Math.max(distance.length(), Math.max(share.length(), "99.9%".length())) + 2)
              + "s";
      distances.append(String.format(cell, distance));
      shares.append(String.format(cell, share));
    }
    return List.of(
        row(words.byMatrix() ? "Up to" : "Within", distances.toString()),
        row("Demand", shares.toString()));
  }

  private String contour(Contour contour) {
    String area = Figures.number(contour.area());
    return row(
        Figures.percent(contour.level()) + " contour",
        "holds %s, with an area of %s"
            .formatted(
                Figures.percent(contour.share()),
                answer.run().unit().isEmpty() ? area : area + " sq " + answer.run().unit()));
  }

  static String row(String label, String value) {
    return "  %-14s %s".formatted(label, value).stripTrailing();
  }

  /** Costs get more digits than other figures, because users compare them between runs. */
  private static String cost(double value) {
    return value >= 1e6 || value < 1e-3
        ? Figures.number(value)
        : String.format(Locale.ROOT, "%,.7g", value)
            .replaceFirst("(\\.\\d*?)0+$", "$1")
            .replaceFirst("\\.$", "");
  }

  private String distance(double value) {
    return (Figures.number(value) + " " + answer.run().unit()).strip();
  }

  /** The total time, and that of each phase. */
  static String times(Map<String, Double> seconds) {
    return seconds.entrySet().stream()
        .filter(phase -> !phase.getKey().equals("total"))
        .map(phase -> String.format(Locale.ROOT, "%s %.1f", phase.getKey(), phase.getValue()))
        .collect(joining(", ", String.format(Locale.ROOT, "%.1f s (", seconds.get("total")), ")"));
  }

  private void addCaveats() {
    lines.addAll(outcome.history().notes());
    if (outcome.history().scalarKernel()) {
      lines.add(
          "The slower scalar kernel ran. For the vector one, give every JVM"
              + " --add-modules=jdk.incubator.vector.");
    }
    switch (outcome.stopReason()) {
      case TIME_LIMIT -> lines.add(Claims.CUT_SHORT);
      case MAX_ITERATIONS ->
          lines.add(
              "The sites were still moving when the iterations ran out. See --max-iterations.");
      default -> {}
    }
  }

  private void addProof() {
    Double locationGap = outcome.locationGap().value();
    if (outcome.objectiveGap().isEmpty() && outcome.gap().isEmpty() && locationGap != null) {
      lines.add(
          "While every customer keeps its site, moving the sites can save at most "
              + Figures.percentUp(locationGap)
              + (outcome.hasOwnObjective() ? " of the cost of the trips to customers" : "")
              + ". Another assignment may save more.");
    }
    lines.add(Claims.proof(answer));
  }
}
