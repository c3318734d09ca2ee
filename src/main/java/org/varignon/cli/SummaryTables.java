package org.varignon.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varignon.answer.Answer;
import org.varignon.answer.Futures;
import org.varignon.answer.SiteField;
import org.varignon.answer.SiteField.Listing;
import org.varignon.answer.SiteStates;
import org.varignon.model.Aim;
import org.varignon.report.Figures;
import org.varignon.report.ScenarioStory;
import org.varignon.report.Section;
import org.varignon.report.SectionTable;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;
import org.varignon.result.Sweep;

/** The tables of the terminal summary. Long ones are cut, for the files have them whole. */
final class SummaryTables {
  private static final int MOST_ROWS = 30;
  private static final int ROWS_WHEN_CUT = 15;
  private static final int MOST_AXES = 4;

  private SummaryTables() {}

  static List<String> sites(Answer answer) {
    List<SiteResult> all = answer.outcome().siteResults();
    List<SiteResult> sites =
        all.size() <= MOST_ROWS
            ? all
            : all.stream()
                .sorted(Comparator.comparingDouble(SiteResult::demand).reversed())
                .limit(ROWS_WHEN_CUT)
                .toList();
    TextTable<SiteResult> table = new TextTable<>(sites);
    String unit = answer.run().unit().isEmpty() ? answer.run().measure() : answer.run().unit();
    SiteStates states = new SiteStates(answer.outcome());
    for (SiteField field : SiteField.columns(Listing.TERMINAL, sites)) {
      if (field == SiteField.COORDINATES) {
        addCoordinates(table, answer);
      } else if (field == SiteField.MOVE) {
        if (states.anyMoves()) {
          table.column(
              ("move " + answer.run().unit()).strip(), numbers(sites, states::move, "new"));
        }
      } else if (field != SiteField.NEAR
          && (field != SiteField.DEMAND || answer.run().weighted())) {
        table.column(
            heading(field, unit, new Futures(answer.outcome()).exist()), cells(field, sites));
      }
    }
    if (answer.outcome().service().uncovered().isKnown()) {
      table.column("not covered", numbers(sites, states::uncovered, ""));
    }
    if (!sites.get(0).near().isEmpty()) {
      table.remarks(SiteField.NEAR.label(), SiteResult::near);
    }
    List<String> lines = new ArrayList<>(table.lines());
    if (sites.size() < all.size()) {
      lines.add(
          "  These are the %d largest, with %s more in sites.csv."
              .formatted(sites.size(), Figures.count(all.size() - sites.size())));
    }
    new ScenarioStory(answer).onSites().forEach(note -> lines.add("  " + note));
    return lines;
  }

  private static String heading(SiteField field, String unit, boolean atPeak) {
    if (atPeak && (field == SiteField.LOAD || field == SiteField.TOTAL_LOAD)) {
      return field == SiteField.LOAD ? "peak use" : "peak load";
    }
    return field.label().replace("_distance", " " + unit).replace('_', ' ');
  }

  /** What each supplier sends; nothing unless some have limits, costs or products. */
  static List<String> suppliers(Futures futures) {
    List<Futures.Source> all = futures.suppliers();
    if (all.stream()
        .map(Futures.Source::supply)
        .allMatch(
            each ->
                each.product().isEmpty()
                    && Double.isInfinite(each.capacity())
                    && each.unitCost() + each.fixedCost() == 0)) {
      return List.of();
    }
    ToDoubleFunction<Futures.Source> demand = each -> each.supply().demand();
    List<Futures.Source> shown =
        all.size() <= MOST_ROWS
            ? all
            : all.stream()
                .sorted(Comparator.comparingDouble(demand).reversed())
                .limit(ROWS_WHEN_CUT)
                .toList();
    TextTable<Futures.Source> table =
        new TextTable<>(shown).column("supplier", each -> each.supply().name());
    if (!shown.get(0).supply().product().isEmpty()) {
      table.column("product", each -> each.supply().product());
    }
    table.column("demand", aligned(shown, demand));
    if (shown.stream().anyMatch(each -> Double.isFinite(each.capacity()))) {
      table
          .column("capacity", numbers(shown, Futures.Source::capacity, ""))
          .column(
              futures.exist() ? "peak use" : "load",
              each ->
                  Double.isNaN(each.load()) ? "" : Figures.fixed("", 1, 100 * each.load()) + "%");
    }
    List<String> lines = new ArrayList<>(table.lines());
    if (shown.size() < all.size()) {
      lines.add(
          "  These are the %d largest, with %s more in summary.json."
              .formatted(shown.size(), Figures.count(all.size() - shown.size())));
    }
    return lines;
  }

  /** The title, the table and the notes of a further answer; nothing if it has no table. */
  static List<String> section(Section section) {
    SectionTable<?> whole = section.table();
    if (whole == null) {
      return List.of();
    }
    List<SectionTable.Column> columns =
        whole.columns().stream().filter(SectionTable.Column::brief).toList();
    int shown = whole.size() <= MOST_ROWS ? whole.size() : ROWS_WHEN_CUT;
    TextTable<Integer> table =
        new TextTable<>(
            IntStream.range(0, columns.get(0).cells().size())
                .filter(row -> row < shown || row >= whole.size())
                .boxed()
                .toList());
    for (SectionTable.Column column : columns) {
      String heading = column.label().toLowerCase(Locale.ROOT);
      if (column.values().length == 0 && column.equals(columns.get(columns.size() - 1))) {
        table.remarks(heading, column.cells()::get);
      } else {
        table.column(heading, column.cells()::get);
      }
    }
    List<String> lines = new ArrayList<>(List.of(section.title()));
    lines.addAll(table.lines());
    if (shown < whole.size()) {
      lines.add(
          "  These are the first %d, with %s more in %s."
              .formatted(shown, Figures.count(whole.size() - shown), whole.file()));
    }
    section.notes().forEach(note -> lines.add("  " + note));
    return lines;
  }

  private static void addCoordinates(TextTable<SiteResult> table, Answer answer) {
    List<String> axes = answer.run().coordinateNames();
    int decimals =
        answer.run().geographic()
            ? 4
            : Figures.decimals(answer.outcome().service().meanDistance(), 5);
    for (int i = 0; i < Math.min(axes.size(), MOST_AXES); i++) {
      int axis = i;
      table.column(axes.get(axis), site -> Figures.fixed("", decimals, site.coordinates()[axis]));
    }
  }

  private static Function<SiteResult, String> cells(SiteField field, List<SiteResult> sites) {
    if (!(field.of(sites.get(0)) instanceof Number)) {
      return site -> field.of(site).toString();
    }
    ToDoubleFunction<SiteResult> value = site -> ((Number) field.of(site)).doubleValue();
    if (field != SiteField.LOAD) {
      return numbers(sites, value, "");
    }
    return site ->
        Double.isFinite(value.applyAsDouble(site))
            ? (SiteStates.isOverloaded(site) ? "OVER " : "")
                + Figures.fixed("", 1, 100 * value.applyAsDouble(site))
                + "%"
            : "";
  }

  /** The same as {@link #aligned}, with a text for the rows that have no number. */
  static <T> Function<T, String> numbers(List<T> rows, ToDoubleFunction<T> value, String absent) {
    Function<T, String> number = aligned(rows, value);
    return row -> Double.isFinite(value.applyAsDouble(row)) ? number.apply(row) : absent;
  }

  static List<String> sweep(Sweep sweep, String measure) {
    List<Outcome> all = sweep.outcomes();
    int recommended = sweep.recommended().siteResults().size();
    int stride = (all.size() + MOST_ROWS - 1) / MOST_ROWS;
    List<Outcome> plans = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (i % stride == 0
          || i == all.size() - 1
          || all.get(i).siteResults().size() == recommended) {
        plans.add(all.get(i));
      }
    }
    TextTable<Outcome> table =
        new TextTable<>(plans)
            .column(
                "k",
                plan ->
                    plan.siteResults().size()
                        + (sweep.recommends(plan)
                            ? " *"
                            : sweep.isCutShort(plan) ? " cut short" : ""))
            .column("cost", aligned(plans, Outcome::cost));
    Outcome chosen = sweep.recommended();
    if (plans.stream().anyMatch(Outcome::countsMoney)) {
      table.column(
          plans.stream().anyMatch(Outcome::hasCostParts) ? "total cost" : "with sites",
          aligned(plans, Outcome::totalCost));
    }
    if (chosen.co2Kg().isPresent()) {
      table.column("CO2 kg", aligned(plans, plan -> plan.co2Kg().orElseThrow()));
    }
    if (chosen.mayLeaveUnserved()) {
      table.column(
          "unserved", plan -> Figures.percentCeiling(plan.unservedDemand() / plan.totalDemand()));
    }
    if (chosen.score().aim() == Aim.COVERAGE) {
      table.column("covered", plan -> Figures.percentDown(plan.objectiveValue()));
    }
    if (chosen.score().aim() == Aim.LONGEST_TRIP) {
      table.column("longest " + measure, aligned(plans, Outcome::objectiveValue));
    }
    if (plans.stream().anyMatch(plan -> plan.gapInSweep().isPresent())) {
      table.column(
          "gap",
          plan ->
              plan.gapInSweep().isEmpty()
                  ? ""
                  : Figures.percentUp(plan.gapInSweep().getAsDouble()));
    }
    table.column("mean " + measure, aligned(plans, plan -> plan.service().meanDistance()));
    if (sweep.recommended().diagnostics().areKnown()) {
      table.column("uncertainty", plan -> Figures.fixed("", 4, plan.diagnostics().uncertainty()));
    }
    List<String> lines = new ArrayList<>(table.lines());
    if (plans.size() < all.size()) {
      lines.add("  sweep.csv has all " + Figures.count(all.size()) + ".");
    }
    return lines;
  }

  /** Gives a column's numbers the same decimals. */
  static <T> Function<T, String> aligned(List<T> rows, ToDoubleFunction<T> value) {
    DoubleFunction<String> format = Figures.aligned(rows.stream().mapToDouble(value));
    return row -> format.apply(value.applyAsDouble(row));
  }
}
