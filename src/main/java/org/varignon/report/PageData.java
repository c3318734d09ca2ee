package org.varignon.report;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;
import org.varignon.answer.Landmarks;
import org.varignon.answer.SiteField;
import org.varignon.answer.SiteField.Listing;
import org.varignon.result.Baseline;
import org.varignon.result.Changes;
import org.varignon.result.Flow;
import org.varignon.result.Outcome;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;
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
    data.put("site", new Words(answer).site());
    data.put("customer", new Words(answer).customer());
    data.put("unit", answer.run().unit());
    data.put("coordinateNames", answer.run().coordinateNames());
    data.put("measure", answer.run().measure());
    if (map != null) {
      data.put("map", map.layers());
    }
    data.put("sites", outcome.siteResults().stream().map(this::site).toList());
    data.put("flows", outcome.flows().stream().map(PageData::flow).toList());
    Baseline start = outcome.baseline();
    data.put(
        "changes",
        start == null ? List.of() : start.changes().notable().stream().map(this::change).toList());
    data.put("curve", bands(outcome.service().curve()));
    data.put("percentiles", bands(outcome.service().percentiles()));
    data.put("costs", outcome.history().costs());
    data.put("cost", outcome.cost());
    data.put("aim", Syntax.spelling(outcome.score().aim()));
    data.put("bound", outcome.lowerBound().orElse(Double.NaN));
    Sweep sweep = answer.sweep();
    if (sweep != null) {
      data.put("sweep", sweep.outcomes().stream().map(PageData::step).toList());
      data.put("clear", sweep.clear());
      data.put("cutShort", sweep.cutShort());
    }
    StringWriter text = new StringWriter();
    Json.write(data, text);
    return text.toString().replace("<", "\\u003c");
  }

  private Map<String, Object> site(SiteResult site) {
    return map == null ? SiteField.properties(Listing.LAYERS, site) : map.site(site);
  }

  private Map<String, Object> change(Changes.Change change) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("site", change.name());
    row.put("kind", change.kind().name().toLowerCase(Locale.ROOT));
    row.put("from", where(change.from()));
    row.put("to", where(change.to()));
    row.put("distance", change.distance());
    return row;
  }

  private String where(double[] place) {
    return answer.run().geographic() && place.length > 0
        ? new Landmarks(answer.run().backdrop().unit()).of(place)
        : Arrays.stream(place).mapToObj(Figures::number).collect(Collectors.joining("; "));
  }

  private static double[] flow(Flow flow) {
    return new double[] {flow.from(), flow.to(), flow.weight(), flow.distance(), flow.cost()};
  }

  private static List<double[]> bands(List<Service.Band> bands) {
    return bands.stream().map(band -> new double[] {band.distance(), band.share()}).toList();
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
    step.put("value", outcome.objectiveValue());
    step.put("meanDistance", outcome.service().meanDistance());
    step.put("maxDistance", outcome.service().maxDistance());
    step.put("uncertainty", outcome.diagnostics().uncertainty());
    return step;
  }
}
