package org.varignon.report;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;
import org.varignon.answer.Futures;
import org.varignon.result.Flow;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.setting.Syntax;

/**
 * What the page's scripts draw: the map, the charts and the table of sites.
 *
 * @param map null if the sites have no coordinates
 */
record PageData(Answer answer, @Nullable MapData map) {
  /** The data as JSON that can stand inside a script element, whatever the names in it are. */
  String json() throws IOException {
    Outcome outcome = answer.outcome();
    Map<String, Object> data = new LinkedHashMap<>();
    Words words = new Words(answer);
    data.put("site", words.site());
    data.put("customer", words.customer());
    data.put("greatest", words.greatest());
    data.put("worstTrip", words.worstTrip());
    data.put("within", words.byMatrix() ? "at up to" : "within");
    data.put("costUnit", words.costUnit());
    data.put("pricesAreDistances", !outcome.hasPriceList());
    data.put("unit", answer.run().unit());
    data.put("coordinateNames", answer.run().coordinateNames());
    data.put("measure", answer.run().measure());
    if (map != null) {
      data.put("map", map.layers());
    }
    View view = map == null ? null : map.view();
    data.putAll(new PlanData(answer.run(), outcome, view).json());
    data.putAll(new ChangeData(answer, view, map == null ? MapRoom.WHOLE : map.room()).json());
    data.put("flows", outcome.flows().stream().map(PageData::flow).toList());
    data.put("costs", outcome.history().costs());
    data.put("cost", outcome.cost());
    data.put("aim", Syntax.spelling(outcome.score().aim()));
    data.put("bound", outcome.lowerBound().orElse(Double.NaN));
    data.put("tables", tables());
    if (new Futures(outcome).exist()) {
      data.put("scenarios", new ScenarioStory(answer).json());
    }
    Sweep sweep = answer.sweep();
    if (sweep != null) {
      data.put("sweep", sweep.outcomes().stream().map(PageData::step).toList());
      data.put("clear", sweep.clear());
      data.put("cutShort", sweep.cutShort());
    }
    return Json.forScript(data);
  }

  /** The tables of the further answers, by the ids of their sections. */
  private Map<String, Object> tables() {
    Map<String, Object> tables = new LinkedHashMap<>();
    for (Section section : Section.of(answer)) {
      SectionTable<?> table = section.table();
      if (table != null) {
        tables.put(section.id(), table.json());
      }
    }
    return tables;
  }

  private static double[] flow(Flow flow) {
    return new double[] {flow.from(), flow.to(), flow.weight(), flow.distance(), flow.cost()};
  }

  private static Map<String, Object> step(Outcome outcome) {
    Map<String, Object> step = new LinkedHashMap<>();
    step.put("k", outcome.siteResults().size());
    step.put("cost", outcome.cost());
    step.put("siteCost", outcome.siteCost());
    step.put("totalCost", outcome.totalCost());
    step.put("bound", outcome.lowerBound().orElse(Double.NaN));
    step.put(
        "gap",
        outcome.objectiveGap().isEmpty()
            ? ""
            : Figures.percentUp(outcome.objectiveGap().getAsDouble()));
    step.put("unserved", outcome.unservedDemand());
    step.put("value", outcome.objectiveValue());
    step.put("meanDistance", outcome.service().meanDistance());
    step.put("maxDistance", outcome.service().maxDistance());
    step.put("uncertainty", outcome.diagnostics().uncertainty());
    return step;
  }
}
