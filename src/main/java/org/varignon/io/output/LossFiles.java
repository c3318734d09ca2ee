package org.varignon.io.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.varignon.answer.Answer;
import org.varignon.result.Loss;
import org.varignon.result.Outcome;

/** What the loss of each site would cost: losses.csv, and the same rows in the summary. */
final class LossFiles implements Annex {
  @Override
  public String paths() {
    return "losses\\.csv";
  }

  private static Map<String, Function<Loss, Object>> fields(Outcome plan) {
    Map<String, Function<Loss, Object>> fields = new LinkedHashMap<>();
    fields.put("site", Loss::site);
    fields.put("total_cost", Loss::totalCost);
    fields.put("unserved_demand", Loss::unservedDemand);
    fields.put("extra_cost", loss -> loss.totalCost() - plan.totalCost());
    return fields;
  }

  @Override
  public void addFields(Answer answer, SummaryJson.Fields json) {
    Outcome plan = answer.outcome();
    List<SummaryJson.Fields> rows = new ArrayList<>();
    for (Loss loss : plan.whatIf().losses()) {
      SummaryJson.Fields row = new SummaryJson.Fields();
      fields(plan).forEach((name, value) -> row.put(name, value.apply(loss)));
      rows.add(row);
    }
    if (!rows.isEmpty()) {
      json.put("losses", rows);
    }
  }

  @Override
  public void write(Answer answer, OutputFolder folder) throws IOException {
    List<Loss> losses = answer.outcome().whatIf().losses();
    if (!losses.isEmpty()) {
      PlanTables.Columns<Loss> columns = new PlanTables.Columns<>();
      fields(answer.outcome()).forEach(columns::add);
      columns.write(losses, folder.file("losses.csv"));
    }
  }
}
