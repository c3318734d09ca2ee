package org.varignon.report;

import com.samskivert.mustache.Mustache;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.varignon.answer.Answer;
import org.varignon.answer.RunDescription;
import org.varignon.answer.TileSource;
import org.varignon.geometry.Tracer;
import org.varignon.result.Baseline;
import org.varignon.result.Outcome;

/** Fills the page's template. The template escapes all text; only our own resources go in raw. */
final class Page {
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/leaflet";
  private static final List<String> SCRIPTS = List.of("common.js", "tables.js", "charts.js");
  private static final List<String> MAP_SCRIPTS =
      List.of(
          "shapes.js", "field.js", "plans.js", "painters.js", "scenery.js", "labels.js", "map.js");

  private Page() {}

  static void write(Answer answer, PageData data, Writer out) throws IOException {
    Map<String, Object> values = words(answer);
    MapData map = data.map();
    values.put("hasMap", map != null);
    values.put("caption", map == null ? "" : map.caption());
    values.put("data", data.json());
    values.put("countries", answer.run().geographic() ? resource("countries.json") : "null");
    values.put("leafletStyle", resource(LEAFLET + ".css"));
    // A browser's developer tools would ask for the source map.
    values.put("leafletScript", resource(LEAFLET + ".js").replace("//# sourceMappingURL=", "// "));
    values.put("style", resource("report.css"));
    StringBuilder script = new StringBuilder();
    for (String name :
        Stream.concat(SCRIPTS.stream(), map == null ? Stream.of() : MAP_SCRIPTS.stream())
            .toList()) {
      script.append(resource(name));
    }
    values.put("script", script);
    Mustache.compiler().compile(resource("report.html")).execute(values, out);
  }

  private static Map<String, Object> words(Answer answer) {
    RunDescription run = answer.run();
    Outcome outcome = answer.outcome();
    Headline headline = new Headline(answer);
    Details details = new Details(answer);
    Map<String, Object> values = new HashMap<>();
    values.put("kind", headline.kind());
    values.put("inputName", fileName(run.input()));
    values.put("title", headline.title());
    values.put("sentences", headline.sentences());
    values.put("tiles", headline.tiles());
    values.put("bands", details.bands());
    values.put("notes", details.notes());
    values.put("hasNotes", !details.notes().isEmpty());
    values.put("quality", details.quality());
    values.put("settings", details.settings());
    values.put("commandWords", run.commandLine().split(" ", -1));
    values.put("hasCommand", !run.commandLine().isEmpty());
    values.put("site", new Words(answer).site());
    values.put("geographic", run.geographic());
    values.put("measure", run.measure());
    values.put("roads", run.travel().byRoad());
    values.put("hasUncertainty", outcome.diagnostics().areKnown());
    values.put("sweep", answer.sweep() != null);
    // The default method does its work before the first iteration, so its chart would be flat.
    values.put("iterates", !run.settings().getOrDefault("method", "auto").equals("auto"));
    Baseline start = outcome.baseline();
    values.put("hasChanges", start != null && !start.changes().notable().isEmpty());
    values.put("changes", Claims.changes(outcome).orElse(""));
    Optional<TileSource> tiles = run.backdrop().tiles();
    values.put("hasTiles", tiles.isPresent());
    values.put("tileOrigin", tiles.map(TileSource::origin).orElse(""));
    values.put("homeRange", answer.homeRange() != null);
    values.put("flows", !outcome.flows().isEmpty());
    values.put("territories", Report.hasTerritories(answer));
    values.put("tolerance", Figures.percent(Tracer.TOLERANCE));
    values.put("priced", outcome.siteResults().stream().anyMatch(site -> site.price() != 0));
    int exceptions = outcome.assignment().exceptions().size();
    values.put("hasExceptions", exceptions > 0);
    values.put("exceptions", Figures.count(exceptions, "customer"));
    return values;
  }

  private static String fileName(String path) {
    String[] parts = path.split("/", 0);
    return parts.length == 0 ? path : parts[parts.length - 1];
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException("The jar lacks " + name + ". Build it again.");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
