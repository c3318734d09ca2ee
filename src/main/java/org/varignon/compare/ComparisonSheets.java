package org.varignon.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varignon.setting.Syntax;

/** The tables of a comparison's workbook. The first is also its CSV file. */
public record ComparisonSheets(Comparison comparison) {
  /** Beyond this many transfers of a plan, one row sums up the rest. */
  private static final int MOST_TRANSFERS = 10_000;

  /**
   * A table. A cell is text, a number or a boolean; one that is missing, null or not finite is
   * empty.
   *
   * @param rows each has its cells by the names of their columns
   */
  public record Sheet(String name, List<String> columns, List<Cells> rows) {}

  /** The cells of a row, in their order. */
  public static final class Cells extends LinkedHashMap<String, @Nullable Object> {
    private static final long serialVersionUID = 1L;

    private Cells with(String column, @Nullable Object value) {
      put(column, value instanceof Double number && !Double.isFinite(number) ? null : value);
      return this;
    }
  }

  /** All sheets. */
  public List<Sheet> all() {
    return List.of(plans(), sites(), changes(), assumptions());
  }

  private static Sheet sheet(String name, List<Cells> rows) {
    return new Sheet(
        name, rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList(), rows);
  }

  /** A row for each plan. */
  public Sheet plans() {
    return sheet("plans", comparison.entries().stream().map(this::plan).toList());
  }

  private Cells plan(Comparison.Entry entry) {
    ComparedPlan plan = entry.plan();
    Cells row =
        new Cells()
            .with("plan", plan.name())
            .with("k", plan.sites().size())
            .with("total_cost", plan.totalCost());
    comparison.parts().forEach(part -> row.with(part, plan.cost(part)));
    row.with("saving", entry.saving())
        .with("saving_share", entry.savingShare())
        .with("mean_distance", plan.service().meanDistance());
    Comparison.PERCENTILES.forEach(
        share -> row.with("p" + Math.round(100 * share) + "_distance", plan.percentile(share)));
    row.with("max_distance", plan.service().maxDistance()).with("unit", plan.basis().unit());
    comparison
        .bands()
        .forEach(
            band -> row.with("share_within_" + Assumptions.text(band), plan.shareWithin(band)));
    return row.with("co2_kg", plan.co2Kg())
        .with("customers", plan.basis().customers())
        .with("total_demand", plan.basis().demand())
        .with("unserved_demand", plan.unservedDemand())
        .with("reassigned_demand", entry.reassignment().demand())
        .with("reassigned_share", entry.reassignment().share())
        .with("gap", plan.gap())
        .with("not_comparable", String.join("; ", entry.differences()))
        .with("folder", plan.folder());
  }

  private Sheet sites() {
    List<Cells> rows = new ArrayList<>();
    for (ComparedPlan plan : comparison.plans()) {
      for (ComparedSite site : plan.sites()) {
        Cells row = new Cells().with("plan", plan.name()).with("site", site.name());
        for (int axis = 0; axis < site.place().length; axis++) {
          String name = plan.basis().axes().get(axis);
          row.with(
              row.containsKey(name) || site.fields().containsKey(name) ? "input_" + name : name,
              site.place()[axis]);
        }
        site.fields().forEach(row::with);
        rows.add(row);
      }
    }
    return sheet("sites", rows);
  }

  private Sheet changes() {
    List<Cells> rows = new ArrayList<>();
    for (Comparison.Entry entry : comparison.others()) {
      for (SiteMatching.Match match : entry.sites().matches()) {
        rows.add(
            change(entry, Syntax.spelling(match.kind()), match.from(), match.to())
                .with(
                    "demand_before",
                    match.from() < 0 ? 0 : entry.baseline().sites().get(match.from()).demand())
                .with(
                    "demand_after",
                    match.to() < 0 ? 0 : entry.plan().sites().get(match.to()).demand()));
      }
      List<Reassignment.Shift> transfers = entry.reassignment().transfers();
      transfers.stream()
          .limit(MOST_TRANSFERS)
          .forEach(
              shift ->
                  rows.add(
                      change(entry, "transfer", shift.from(), shift.to())
                          .with("reassigned_demand", shift.demand())));
      if (transfers.size() > MOST_TRANSFERS) {
        rows.add(
            change(entry, "other transfers", -1, -1)
                .with(
                    "reassigned_demand",
                    transfers.stream()
                        .skip(MOST_TRANSFERS)
                        .mapToDouble(Reassignment.Shift::demand)
                        .sum()));
      } else if (!entry.reassignment().isKnown()) {
        rows.add(
            change(entry, "unknown transfers", -1, -1)
                .with("reason", entry.reassignment().whyUnknown()));
      }
    }
    return new Sheet(
        "changes",
        List.of(
            "plan",
            "change",
            "baseline_site",
            "site",
            "demand_before",
            "demand_after",
            "reassigned_demand",
            "reason"),
        rows);
  }

  private static Cells change(Comparison.Entry entry, String kind, int from, int to) {
    return new Cells()
        .with("plan", entry.plan().name())
        .with("change", kind)
        .with("baseline_site", from < 0 ? null : entry.baseline().sites().get(from).label())
        .with("site", to < 0 ? null : entry.plan().sites().get(to).label());
  }

  private Sheet assumptions() {
    List<Cells> rows = new ArrayList<>();
    for (Assumptions.Assumption assumption : Assumptions.of(comparison.plans())) {
      Cells row =
          new Cells().with("setting", assumption.name()).with("differs", assumption.differs());
      for (int at = 0; at < assumption.values().size(); at++) {
        Object value = assumption.values().get(at);
        String name = comparison.entries().get(at).plan().name();
        // No plan's name ends in a slash, so this one is free.
        row.with(
            row.containsKey(name) ? name + "/" : name,
            value instanceof List || value instanceof Map ? Assumptions.text(value) : value);
      }
      rows.add(row);
    }
    return sheet("assumptions", rows);
  }
}
