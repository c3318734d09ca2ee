package org.varignon.report;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.varignon.answer.Answer;
import org.varignon.answer.Futures;
import org.varignon.answer.RunDescription;
import org.varignon.answer.TileSource;
import org.varignon.geometry.Tracer;
import org.varignon.result.Outcome;
import org.varignon.setting.Command;

/** Fills the page's template. The template escapes all text; only our own resources go in raw. */
final class Page {
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/leaflet";
  private static final List<String> SHARED_SCRIPTS = List.of("common.js", "tables.js");
  private static final List<String> PLAN_SCRIPTS =
      List.of("plan.js", "figures.js", "plot.js", "charts.js", "sections.js", "scenarios.js");
  static final List<String> MAP_SCRIPTS =
      List.of(
          "shapes.js",
          "field.js",
          "plans.js",
          "painters.js",
          "changes.js",
          "scenery.js",
          "streets.js",
          "labels.js",
          "map.js",
          "details.js",
          "controls.js");

  /** Findings beyond this many are folded. */
  private static final int OPEN_FINDINGS = 5;

  private static final Template PLAN = template("plan.html");

  private Page() {}

  /** Writes the page of one plan. */
  static void write(PageData data, Writer out) throws IOException {
    write(data.answer(), body(data), planScript(data.answer().run()), out);
  }

  /**
   * Writes a page with a body, and with a script that follows the shared ones. The answer gives its
   * title.
   */
  static void write(Answer answer, String body, String script, Writer out) {
    write(words(answer), body, script, out);
  }

  /**
   * The same for any page. Its values are kind, inputName, hasMap, geographic, hasTiles and any
   * tileOrigin.
   */
  static void write(Map<String, Object> values, String body, String script, Writer out) {
    values.put("body", body);
    values.put(
        "countries",
        Boolean.TRUE.equals(values.get("geographic")) ? resource("countries.json") : "null");
    values.put("leafletStyle", resource(LEAFLET + ".css"));
    // A browser's developer tools would ask for the source map.
    values.put("leafletScript", resource(LEAFLET + ".js").replace("//# sourceMappingURL=", "// "));
    values.put("style", resource("report.css"));
    values.put("script", joined(SHARED_SCRIPTS) + script);
    template("report.html").execute(values, out);
  }

  /** The script that draws a plan of this run into its {@link #body}. */
  static String planScript(RunDescription run) {
    return joined(PLAN_SCRIPTS) + (hasMap(run) ? joined(MAP_SCRIPTS) : "");
  }

  static boolean hasMap(RunDescription run) {
    return !run.coordinateNames().isEmpty();
  }

  static String joined(List<String> scripts) {
    return scripts.stream().map(Page::resource).collect(Collectors.joining());
  }

  /** The HTML of one plan, with its data. */
  static String body(PageData data) throws IOException {
    Answer answer = data.answer();
    Map<String, Object> values = words(answer);
    MapData map = data.map();
    List<Map<String, Object>> headlines = new ArrayList<>(List.of(headline(answer, false)));
    for (Outcome other : map == null ? List.<Outcome>of() : map.otherPlans()) {
      headlines.add(headline(Answer.of(answer.run(), other), true));
    }
    values.put("headlines", headlines);
    values.putAll(findings(answer.outcome()));
    values.putAll(changes(answer.outcome()));
    values.put(
        "sections",
        Section.of(answer).stream()
            .filter(section -> section.table() != null)
            .map(
                section ->
                    Map.of(
                        "id", section.id(), "title", section.title(), "remarks", section.notes()))
            .toList());
    ScenarioStory scenarios = new ScenarioStory(answer);
    values.put("hasScenarios", new Futures(answer.outcome()).exist());
    values.put("scenariosOnMap", scenarios.onMap());
    values.put("scenariosOnSites", scenarios.onSites());
    values.put("caption", map == null ? "" : map.caption());
    values.put("data", data.json());
    return PLAN.execute(values);
  }

  /** The top of the page for one plan. That of another plan of a sweep is hidden at first. */
  private static Map<String, Object> headline(Answer answer, boolean other) {
    Headline headline = new Headline(answer);
    return Map.of(
        "sites", answer.outcome().siteResults().size(),
        "other", other,
        "title", headline.title(),
        "sentences", headline.sentences(),
        "tiles", new KeyFigures(answer).tiles(),
        "bands", new Details(answer).bands());
  }

  private static Map<String, Object> findings(Outcome outcome) {
    List<String> all = outcome.findings();
    int open = all.size() > OPEN_FINDINGS + 1 ? OPEN_FINDINGS : all.size();
    return Map.of(
        "hasFindings", !all.isEmpty(),
        "findingsTitle", Claims.findings(outcome),
        "findings", all.subList(0, open),
        "hasMoreFindings", open < all.size(),
        "moreFindingsCount", Figures.count(all.size() - open),
        "moreFindings", all.subList(open, all.size()));
  }

  private static Map<String, Object> changes(Outcome outcome) {
    ChangeStory story = new ChangeStory(outcome);
    return Map.of(
        "hasChanges", story.changesAnything(),
        "basis", story.basis(),
        "bridge", Bridge.of(outcome).stream().map(Page::step).toList(),
        "hasSiteChanges", !outcome.changes().notable().isEmpty(),
        "hasTransfers", !outcome.changes().transfers().isEmpty());
  }

  static Map<String, Object> step(Bridge.Step step) {
    return Map.of(
        "label", step.label(),
        "today", step.today(),
        "plan", step.plan(),
        "difference", step.difference().replace('-', '−'),
        "direction",
            step.to() < step.from() ? "falls" : step.to() > step.from() ? "rises" : "level",
        "left", Math.round(100 * Math.min(step.from(), step.to())),
        "right", Math.round(100 * (1 - Math.max(step.from(), step.to()))));
  }

  /** The values that the templates take from an answer. */
  static Map<String, Object> words(Answer answer) {
    RunDescription run = answer.run();
    Outcome outcome = answer.outcome();
    Details details = new Details(answer);
    Map<String, Object> values = new HashMap<>();
    values.put("kind", new Headline(answer).kind());
    values.put("inputName", fileName(run.input()));
    values.put("hasMap", hasMap(run));
    values.put("siteCount", outcome.siteResults().size());
    values.put("merged", !outcome.demand().exact());
    values.put("recommended", Figures.count(outcome.siteResults().size(), "site"));
    values.put("money", outcome.countsMoney());
    values.put("costUnit", new Words(answer).costUnit());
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
    Optional<TileSource> tiles = run.backdrop().tiles();
    values.put("hasTiles", tiles.isPresent());
    values.put("tileOrigin", tiles.map(TileSource::origin).orElse(""));
    values.put("credit", tiles.map(TileSource::credit).orElse(""));
    values.put("homeRange", answer.homeRange() != null);
    values.put("flows", !outcome.flows().isEmpty());
    values.put("territories", Report.hasTerritories(answer));
    values.put("tolerance", Figures.percent(Tracer.TOLERANCE));
    values.put("priced", outcome.siteResults().stream().anyMatch(site -> site.price() != 0));
    long exceptions = outcome.assignment().exceptedCustomers();
    boolean showsSites = outcome.assignment().flows().applies() && !Report.hasTerritories(answer);
    boolean held = outcome.holdsCustomers() && run.command() != Command.LINK;
    values.put("held", held);
    values.put("covers", outcome.service().uncovered().isKnown());
    values.put("hasExceptions", exceptions > 0 && !held && !showsSites);
    values.put("byFlows", outcome.assignment().flows().applies());
    values.put("leavesUnserved", outcome.mayLeaveUnserved());
    values.put("exceptions", Figures.count(exceptions, "customer") + Claims.inEach(outcome));
    return values;
  }

  private static String fileName(String path) {
    String[] parts = path.split("/", 0);
    return parts.length == 0 ? path : parts[parts.length - 1];
  }

  static Template template(String name) {
    return Mustache.compiler()
        .withLoader(part -> new StringReader(resource(part + ".html")))
        .compile(resource(name));
  }

  static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException("The jar lacks " + name + ". Build it again.");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
