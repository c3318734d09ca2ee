package org.varignon.io.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.varignon.answer.Answer;
import org.varignon.answer.GroupField;
import org.varignon.answer.GroupedAnswer;
import org.varignon.answer.SiteField;
import org.varignon.answer.SiteField.Listing;
import org.varignon.group.GroupResult;
import org.varignon.io.rows.CsvWriter;
import org.varignon.result.Baseline;
import org.varignon.result.Changes;
import org.varignon.result.Flow;
import org.varignon.result.Outcome;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;
import org.varignon.result.Supply;
import org.varignon.result.Sweep;
import org.varignon.setting.Syntax;

/**
 * Writes the small CSV files of a plan: its sites, what it changes, a sweep's plans, the groups,
 * the suppliers' shipments and linked sites' flows.
 */
public final class PlanTables {
  private PlanTables() {}

  /** Writes those that the run has. */
  public static void write(Answer answer, OutputFolder folder) throws IOException {
    List<String> axes = answer.run().coordinateNames();
    Outcome outcome = answer.outcome();
    writeSites(outcome, axes, folder.file("sites.csv"));
    if (!outcome.flows().isEmpty()) {
      writeFlows(outcome, folder.file("flows.csv"));
    }
    if (hasSuppliers(outcome)) {
      inboundColumns().write(inbound(outcome), folder.file("inbound.csv"));
    }
    Baseline today = outcome.baseline();
    if (today != null) {
      changeColumns().write(today.changes().sites(), folder.file("changes.csv"));
    }
    Sweep sweep = answer.sweep();
    if (sweep != null) {
      writeSweep(sweep, folder.file("sweep.csv"));
      for (Outcome each : sweep.outcomes()) {
        Storage kept = folder.file("plans").child("k-" + each.siteResults().size());
        writeSites(each, axes, kept.child("sites.csv"));
      }
    }
    for (Annex annex : Annex.all()) {
      annex.write(answer, folder);
    }
  }

  /** Writes those of a run with a plan for each group. */
  public static void write(GroupedAnswer answer, OutputFolder folder) throws IOException {
    List<SiteResult> sites = answer.plans().flatMap(plan -> plan.siteResults().stream()).toList();
    siteColumns(sites, answer.run().coordinateNames())
        .write(answer.byGroup(Outcome::siteResults), folder.file("sites.csv"));
    if (answer.plans().anyMatch(plan -> plan.baseline() != null)) {
      changeColumns()
          .write(answer.byGroup(plan -> plan.changes().sites()), folder.file("changes.csv"));
    }
    if (answer.plans().anyMatch(PlanTables::hasSuppliers)) {
      inboundColumns().write(answer.byGroup(PlanTables::inbound), folder.file("inbound.csv"));
    }
    Columns<GroupResult> columns = new Columns<>();
    GroupField.columns(answer).forEach(field -> columns.add(field.label(), field::of));
    columns.write(answer.groups(), folder.file("groups.csv"));
  }

  static void writeSites(Outcome outcome, List<String> axes, Storage file) throws IOException {
    siteColumns(outcome.siteResults(), axes).write(outcome.siteResults(), file);
  }

  private static Columns<SiteResult> siteColumns(List<SiteResult> sites, List<String> axes) {
    Columns<SiteResult> columns = new Columns<>();
    for (SiteField field : SiteField.columns(Listing.CSV, sites)) {
      if (field == SiteField.COORDINATES) {
        for (int i = 0; i < axes.size(); i++) {
          int axis = i;
          columns.add(axes.get(axis), site -> site.coordinates()[axis]);
        }
      } else {
        columns.add(field.label(), field::of);
      }
    }
    return columns;
  }

  private static Columns<Changes.Change> changeColumns() {
    Columns<Changes.Change> columns = new Columns<>();
    columns.add("site", Changes.Change::name);
    columns.add("change", change -> Syntax.spelling(change.kind()));
    columns.add("demand_before", Changes.Change::before);
    columns.add("demand_after", Changes.Change::after);
    return columns;
  }

  private static boolean hasSuppliers(Outcome plan) {
    return !plan.spending().supplies().isEmpty();
  }

  /** A row of inbound.csv. */
  private record Delivery(Supply supplier, String site, Supply.Shipment shipment) {}

  private static List<Delivery> inbound(Outcome plan) {
    return plan.spending().supplies().stream()
        .flatMap(
            supply ->
                supply.shipments().stream()
                    .map(
                        each ->
                            new Delivery(supply, plan.siteResults().get(each.site()).name(), each)))
        .toList();
  }

  private static Columns<Delivery> inboundColumns() {
    Columns<Delivery> columns = new Columns<>();
    columns.add("supplier", row -> row.supplier.name());
    columns.add("site", Delivery::site);
    columns.add("product", row -> row.supplier.product());
    columns.add("weight", row -> row.shipment.weight());
    columns.add("distance", row -> row.shipment.distance());
    columns.add("cost", row -> row.shipment.cost());
    columns.add("supply_cost", row -> row.supplier.unitCost() * row.shipment.weight());
    return columns;
  }

  private static void writeFlows(Outcome outcome, Storage file) throws IOException {
    List<SiteResult> sites = outcome.siteResults();
    Columns<Flow> columns = new Columns<>();
    columns.add("from", flow -> sites.get(flow.from()).name());
    columns.add("to", flow -> sites.get(flow.to()).name());
    columns.add("weight", Flow::weight);
    columns.add("distance", Flow::distance);
    columns.add("cost", Flow::cost);
    columns.write(outcome.flows(), file);
  }

  private static void writeSweep(Sweep sweep, Storage file) throws IOException {

    Columns<Outcome> columns = new Columns<>();
    columns.add("k", plan -> plan.siteResults().size());
    columns.add("cost", Outcome::cost);
    columns.add("lower_bound", plan -> plan.lowerBound().orElse(Double.NaN));
    columns.add("uncertainty", plan -> plan.diagnostics().uncertainty());
    columns.add("gap", plan -> plan.gap().orElse(Double.NaN));
    columns.add("site_cost", Outcome::siteCost);
    columns.add("total_cost", Outcome::totalCost);
    columns.add("mean_distance", plan -> plan.service().meanDistance());
    columns.add("p95_distance", plan -> percentile(plan.service(), 0.95));
    columns.add("max_distance", plan -> plan.service().maxDistance());
    columns.add("recommended", sweep::recommends);
    if (sweep.outcomes().stream().anyMatch(Outcome::hasOwnObjective)) {
      columns.add("objective", Outcome::objectiveValue);
      columns.add(
          "objective_bound",
          plan -> Objects.requireNonNullElse(plan.objectiveBound().value(), Double.NaN));
      columns.add("objective_gap", plan -> plan.objectiveGap().orElse(Double.NaN));
    }
    columns.add("cut_short", sweep::isCutShort);
    if (sweep.recommended().mayLeaveUnserved()) {
      columns.add("unserved_demand", Outcome::unservedDemand);
    }
    if (sweep.recommended().co2Kg().isPresent()) {
      columns.add("co2_kg", plan -> plan.co2Kg().orElseThrow());
    }
    columns.write(sweep.outcomes(), file);
  }

  private static double percentile(Service service, double share) {
    return service.percentiles().stream()
        .filter(band -> band.share() >= share)
        .mapToDouble(Service.Band::distance)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Named columns. A number that is not finite is left blank. */
  static final class Columns<T> {
    private final List<String> names = new ArrayList<>();
    private final List<Function<T, Object>> cells = new ArrayList<>();

    void add(String name, Function<T, Object> cell) {
      names.add(name);
      cells.add(cell);
    }

    /** Writes the rows of several groups, with each one's group in a last column. */
    void write(Map<String, List<T>> groups, Storage file) throws IOException {
      Columns<Map.Entry<String, T>> all = new Columns<>();
      for (int column = 0; column < names.size(); column++) {
        all.add(names.get(column), cells.get(column).compose(Map.Entry::getValue));
      }
      all.add(GroupedAnswer.GROUP, Map.Entry::getKey);
      List<Map.Entry<String, T>> rows = new ArrayList<>();
      groups.forEach((group, own) -> own.forEach(row -> rows.add(Map.entry(group, row))));
      all.write(rows, file);
    }

    void write(List<T> rows, Storage file) throws IOException {
      try (CsvWriter csv = new CsvWriter(file.files().create(file.path(), true))) {
        csv.row(names.toArray(String[]::new));
        for (T row : rows) {
          for (Function<T, Object> cell : cells) {
            write(cell.apply(row), csv);
          }
          csv.endRow();
        }
      }
    }

    private static void write(Object value, CsvWriter csv) throws IOException {
      if (!(value instanceof Number number)) {
        csv.text(value.toString());
      } else if (Double.isFinite(number.doubleValue())) {
        csv.number(number.doubleValue());
      } else {
        csv.empty();
      }
    }
  }
}
