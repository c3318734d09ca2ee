package org.varignon.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.varignon.answer.Answer;
import org.varignon.report.Figures;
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
    TextTable<SiteResult> table = new TextTable<>(sites).column("site", SiteResult::name);
    List<String> axes = answer.run().coordinateNames();
    for (int i = 0; i < Math.min(axes.size(), MOST_AXES); i++) {
      int axis = i;
      int decimals =
          answer.run().geographic() ? 4 : decimals(answer.outcome().service().meanDistance(), 5);
      table.column(axes.get(axis), site -> fixed("", decimals, site.coordinates()[axis]));
    }
    table.column("customers", site -> Figures.count(site.customers()));
    if (answer.run().weighted()) {
      table.column("demand", aligned(sites, SiteResult::demand));
    }
    String unit = answer.run().unit().isEmpty() ? "distance" : answer.run().unit();
    table.column("mean " + unit, aligned(sites, SiteResult::meanDistance));
    table.column("max " + unit, aligned(sites, SiteResult::maxDistance));
    addPlanning(table, sites);
    List<String> lines = new ArrayList<>(table.lines());
    if (sites.size() < all.size()) {
      lines.add(
          "  These are the %d largest, with %s more in sites.csv."
              .formatted(sites.size(), Figures.count(all.size() - sites.size())));
    }
    return lines;
  }

  private static void addPlanning(TextTable<SiteResult> table, List<SiteResult> sites) {
    if (sites.stream().anyMatch(site -> Double.isFinite(site.capacity()))) {
      table.column(
          "load",
          site ->
              Double.isFinite(site.capacity()) && site.capacity() > 0
                  ? fixed("", 1, 100 * site.demand() / site.capacity()) + "%"
                  : "");
      table.column("price", aligned(sites, SiteResult::price));
    }
    if (sites.stream().anyMatch(site -> site.origin() != null)) {
      Function<SiteResult, String> move = aligned(sites, SiteResult::move);
      table.column("move", site -> site.origin() == null ? "new" : move.apply(site));
    }
  }

  static List<String> sweep(Sweep sweep) {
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
                        + (plan.siteResults().size() == recommended ? " *" : ""))
            .column("cost", aligned(plans, Outcome::cost));
    if (sweep.recommended().siteCost() > 0) {
      table.column("with sites", aligned(plans, plan -> plan.cost() + plan.siteCost()));
    }
    if (plans.stream().anyMatch(plan -> plan.gap().isPresent())) {
      table.column(
          "gap", plan -> plan.gap().isEmpty() ? "" : Figures.percentUp(plan.gap().getAsDouble()));
    }
    table.column("mean distance", aligned(plans, plan -> plan.service().meanDistance()));
    table.column("uncertainty", plan -> fixed("", 4, plan.diagnostics().uncertainty()));
    List<String> lines = new ArrayList<>(table.lines());
    if (plans.size() < all.size()) {
      lines.add("  sweep.csv has all " + Figures.count(all.size()) + ".");
    }
    return lines;
  }

  /**
   * Gives a column's numbers the same decimals: four digits for the largest, none if all are whole.
   */
  private static <T> Function<T, String> aligned(List<T> rows, ToDoubleFunction<T> value) {
    double largest = rows.stream().mapToDouble(value).max().orElse(0);
    boolean whole = rows.stream().mapToDouble(value).allMatch(each -> each == Math.rint(each));
    int decimals = whole ? 0 : decimals(largest, 4);
    return row -> fixed(",", decimals, value.applyAsDouble(row));
  }

  /** The decimals that show a number of this size to so many digits. */
  private static int decimals(double size, int digits) {
    return size > 0 ? Math.max(0, digits - 1 - (int) Math.floor(Math.log10(size))) : digits;
  }

  private static String fixed(String grouping, int decimals, double value) {
    boolean extreme = decimals > 12 || Math.abs(value) >= 1e15;
    String text =
        String.format(Locale.ROOT, extreme ? "%.6g" : "%" + grouping + "." + decimals + "f", value);
    return text.replaceFirst("^-([0.]+)$", "$1");
  }
}
