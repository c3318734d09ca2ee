package org.varignon.io.output;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;
import org.varignon.answer.RunDescription;
import org.varignon.answer.SiteField;
import org.varignon.answer.SiteField.Listing;
import org.varignon.homerange.Contour;
import org.varignon.report.Json;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Diagnostics;
import org.varignon.result.Outcome;
import org.varignon.result.Score;
import org.varignon.result.Service;
import org.varignon.result.Spending;
import org.varignon.result.Supply;
import org.varignon.result.Sweep;
import org.varignon.setting.Syntax;

/** Writes summary.json. Within a format version, fields are added but never changed or removed. */
public final class SummaryJson {
  static final String NAME = "summary.json";
  static final String GENERATOR = "varignon";
  static final int FORMAT_VERSION = 1;

  private SummaryJson() {}

  /** Writes the summary of a run. */
  public static void write(Answer answer, OutputFolder folder) throws IOException {
    write(answer, folder.staging());
  }

  static void write(Answer answer, Storage folder) throws IOException {
    try (Writer out = folder.child(NAME).writer()) {
      Json.writeIndented(withPlan(heading(answer.run()), answer), out);
    }
  }

  /** The fields that say what was run. */
  static Fields heading(RunDescription run) {
    return new Fields()
        .with("format_version", FORMAT_VERSION)
        .with("generator", GENERATOR)
        .with("version", run.version())
        .with("command", run.command().spelling())
        .with("command_line", run.commandLine())
        .with("input", run.input())
        .with("input_notes", run.inputNotes())
        .with("coordinates", run.coordinateNames())
        .with("unit", run.unit().isEmpty() ? null : run.unit());
  }

  /** Adds the fields of one plan. */
  static Fields withPlan(Fields json, Answer answer) {
    Outcome outcome = answer.outcome();
    json.with("customers", outcome.customers())
        .with("rejected_rows", answer.run().rejectedRows())
        .with("total_demand", outcome.totalDemand())
        .with("k", outcome.siteResults().size());
    addCosts(answer, json);
    json.with("stop_reason", outcome.stopReason().name().toLowerCase(Locale.ROOT))
        .with("iterations", outcome.iterations())
        .with("kernel", outcome.history().scalarKernel() ? "scalar" : "vector")
        .with("warnings", answer.warnings())
        .with("notes", outcome.history().notes())
        .with("findings", outcome.findings())
        .with("settings", answer.run().settings())
        .with("seconds", answer.seconds())
        .with("service", service(outcome.service()))
        .with("diagnostics", diagnostics(outcome.diagnostics()))
        .with("start", start(outcome.baseline()))
        .with("sweep", sweep(answer.sweep()))
        .with(
            "home_range",
            answer.homeRange() == null ? null : contours(answer.homeRange().contours()))
        .with("cost_by_iteration", outcome.history().costs())
        .with("sites", sites(outcome))
        .with("tie_order", outcome.assignment().precedence())
        .with("demand_per_load", outcome.assignment().bulk().demandPerLoad())
        .with(
            "distance_prices",
            outcome.assignment().model().tariff().steps().entrySet().stream()
                .map(
                    step ->
                        new Fields().with("distance", step.getKey()).with("price", step.getValue()))
                .toList())
        .with("suppliers", outcome.spending().supplies().stream().map(SummaryJson::supply).toList())
        .with("unserved_demand", outcome.unservedDemand())
        .with("unserved_customers", outcome.spending().unserved().customers())
        .with("flow_rule", FlowRuleJson.of(outcome));
    Annex.all().forEach(annex -> annex.addFields(answer, json));
    return json;
  }

  static Fields supply(Supply supply) {
    return new Fields()
        .with("supplier", supply.name())
        .with("coordinates", supply.coordinates())
        .with("demand", supply.demand())
        .with("product", supply.product().isEmpty() ? null : supply.product())
        .with("capacity", supply.capacity())
        .with("load", supply.load())
        .with("price", supply.price())
        .with("unit_cost", supply.unitCost())
        .with("fixed_cost", supply.fixedCost())
        .with("supply_cost", supply.cost());
  }

  private static void addCosts(Answer answer, Fields json) {
    Outcome outcome = answer.outcome();
    Spending spending = outcome.spending();
    json.with("cost", outcome.cost())
        .with("lower_bound", outcome.bound().value())
        .with("gap", outcome.gap().orElse(Double.NaN))
        .with("lower_bound_reason", reason(outcome.bound()))
        .with("location_gap", outcome.locationGap().value())
        .with("location_gap_reason", reason(outcome.locationGap()))
        .with("flow_cost", answer.flowCost())
        .with("site_cost", outcome.siteCost())
        .with("total_cost", outcome.totalCost())
        .with("costs", costs(spending))
        .with("co2_kg", spending.co2().kilograms())
        .with("objective", objective(outcome.score()))
        .with("k_lower_bound", outcome.kLowerBound().stream().boxed().findFirst().orElse(null));
  }

  /** The parts of a total cost. */
  static Fields costs(Spending spending) {
    return new Fields()
        .with("outbound", spending.outbound())
        .with("inbound", spending.inbound())
        .with("handling", spending.handling())
        .with("fixed", spending.fixed())
        .with("change", spending.change().total())
        .with("supply", spending.supply())
        .with("unserved", spending.unserved().cost())
        .with("co2", spending.co2().cost());
  }

  static Fields objective(Score score) {
    return new Fields()
        .with("name", Syntax.spelling(score.aim()))
        .with("value", score.value())
        .with("bound", score.bound().value())
        .with("gap", score.gap().orElse(Double.NaN));
  }

  static @Nullable String reason(Bound bound) {
    return bound.value() == null ? bound.reason() : null;
  }

  static Fields service(Service service) {
    return new Fields()
        .with("mean_distance", service.meanDistance())
        .with("max_distance", service.maxDistance())
        .with("bands", bands(service.bands()))
        .with("percentiles", bands(service.percentiles()));
  }

  private static List<Fields> bands(List<Service.Band> bands) {
    return bands.stream()
        .map(band -> new Fields().with("distance", band.distance()).with("share", band.share()))
        .toList();
  }

  private static Fields diagnostics(Diagnostics diagnostics) {
    return new Fields()
        .with("joint_distance", diagnostics.jointDistance())
        .with("upper_bound", diagnostics.upperBound())
        .with("uncertainty", diagnostics.uncertainty())
        .with("exact", diagnostics.exact());
  }

  private static @Nullable Fields start(@Nullable Baseline baseline) {
    if (baseline == null) {
      return null;
    }
    double saving = baseline.cost() - baseline.bestCost();
    return new Fields()
        .with("cost", baseline.cost())
        .with("best_cost", baseline.bestCost())
        .with("saving", saving)
        .with("saving_share", baseline.cost() == 0 ? 0 : saving / baseline.cost())
        .with("kept", baseline.kept())
        .with("reassigned_share", baseline.changes().reassigned())
        .with("co2_kg", baseline.spending().co2().kilograms());
  }

  private static @Nullable Fields sweep(@Nullable Sweep sweep) {
    return sweep == null
        ? null
        : new Fields()
            .with(
                "recommended_k",
                sweep.recommends(sweep.recommended())
                    ? sweep.recommended().siteResults().size()
                    : null)
            .with("clear", sweep.clear())
            .with("reason", sweep.reason());
  }

  private static List<Fields> contours(List<Contour> contours) {
    return contours.stream()
        .map(
            contour ->
                new Fields()
                    .with("level", contour.level())
                    .with("share", contour.share())
                    .with("joint_distance", contour.jointDistance())
                    .with("area", contour.area()))
        .toList();
  }

  private static List<Map<String, Object>> sites(Outcome outcome) {
    return outcome.siteResults().stream()
        .map(site -> SiteField.properties(Listing.SUMMARY, site))
        .toList();
  }

  /** A JSON object whose fields keep their order. */
  static final class Fields extends LinkedHashMap<String, @Nullable Object> {
    private static final long serialVersionUID = 1L;

    Fields with(String name, @Nullable Object value) {
      put(name, value);
      return this;
    }
  }
}
