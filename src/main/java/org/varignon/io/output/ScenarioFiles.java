package org.varignon.io.output;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.varignon.answer.Answer;
import org.varignon.answer.Futures;
import org.varignon.answer.SiteField;
import org.varignon.result.MeanPlan;
import org.varignon.result.ScenarioResult;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;

/**
 * What the folder says of each scenario, and of the plan for their mean. No figure of a scenario
 * includes its factor.
 */
final class ScenarioFiles implements Annex {
  @Override
  public String paths() {
    return "(scenarios|scenario-sites)\\.csv";
  }

  @Override
  public void addFields(Answer answer, SummaryJson.Fields json) {
    Futures futures = new Futures(answer.outcome());
    if (futures.exist()) {
      MeanPlan mean = answer.outcome().whatIf().mean();
      json.with("scenarios", futures.all().stream().map(ScenarioFiles::fields).toList())
          .with("leading_scenario", futures.leading().name())
          .with("shared_cost", answer.outcome().spending().shared())
          .with("mean_plan", mean == null ? null : fields(mean, futures));
    }
  }

  private static SummaryJson.Fields fields(ScenarioResult one) {
    return figuresOf(one)
        .with("costs", SummaryJson.costs(one.spending()))
        .with("service", SummaryJson.service(one.service()))
        .with("suppliers", one.spending().supplies().stream().map(SummaryJson::supply).toList());
  }

  /** The fields that the summary and scenarios.csv share. */
  private static SummaryJson.Fields figuresOf(ScenarioResult one) {
    SiteResult fullest = one.fullest();
    return new SummaryJson.Fields()
        .with("scenario", one.name())
        .with("factor", one.factor())
        .with("customers", one.customers())
        .with("demand", one.demand())
        .with("cost", one.cost())
        .with("total_cost", one.spending().total())
        .with("variable_cost", one.variableCost())
        .with("unserved_demand", one.spending().unserved().demand())
        .with("co2_kg", one.spending().co2().kilograms())
        .with("fullest_site", fullest.name())
        .with("fullest_total_load", fullest.totalLoad())
        .with("fullest_load", fullest.capacityUsed());
  }

  private static SummaryJson.Fields fields(MeanPlan mean, Futures futures) {
    return new SummaryJson.Fields()
        .with("sites", mean.sites())
        .with("same_sites", mean.isSame())
        .with("total_cost", mean.totalCost())
        .with("saving", futures.saving(mean))
        .with("saving_share", futures.savingShare(mean))
        .with("miss", mean.miss().isEmpty() ? null : "The plan " + mean.miss() + ".");
  }

  @Override
  public void write(Answer answer, OutputFolder folder) throws IOException {
    List<ScenarioResult> scenarios = answer.outcome().whatIf().scenarios();
    if (!scenarios.isEmpty()) {
      PlanTables.Columns<SummaryJson.Fields> columns = new PlanTables.Columns<>();
      List<SummaryJson.Fields> rows = scenarios.stream().map(ScenarioFiles::row).toList();
      rows.get(0)
          .keySet()
          .forEach(name -> columns.add(name, row -> Objects.requireNonNull(row.get(name))));
      columns.write(rows, folder.file("scenarios.csv"));
      writeSites(scenarios, folder.file("scenario-sites.csv"));
    }
  }

  /** All scenarios have the same bands, so their rows have the same names. */
  private static SummaryJson.Fields row(ScenarioResult one) {
    SummaryJson.Fields row =
        figuresOf(one)
            .with("mean_distance", one.service().meanDistance())
            .with("max_distance", one.service().maxDistance());
    SummaryJson.costs(one.spending()).forEach((part, money) -> row.put(part + "_cost", money));
    for (Service.Band band : one.service().bands()) {
      row.put(
          "within_" + BigDecimal.valueOf(band.distance()).stripTrailingZeros().toPlainString(),
          band.share());
    }
    return row;
  }

  private static void writeSites(List<ScenarioResult> scenarios, Storage file) throws IOException {
    PlanTables.Columns<Map.Entry<String, SiteResult>> columns = new PlanTables.Columns<>();
    columns.add("scenario", Map.Entry::getKey);
    for (SiteField field :
        List.of(
            SiteField.SITE,
            SiteField.CUSTOMERS,
            SiteField.DEMAND,
            SiteField.COST,
            SiteField.MEAN_DISTANCE,
            SiteField.MAX_DISTANCE,
            SiteField.CAPACITY,
            SiteField.LOAD,
            SiteField.PRICE)) {
      columns.add(field.label(), row -> field.of(row.getValue()));
    }
    columns.add(SiteField.TOTAL_LOAD.label(), row -> row.getValue().totalLoad());
    columns.write(
        scenarios.stream()
            .flatMap(one -> one.sites().stream().map(site -> Map.entry(one.name(), site)))
            .toList(),
        file);
  }
}
