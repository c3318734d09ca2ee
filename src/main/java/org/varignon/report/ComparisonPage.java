package org.varignon.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.compare.Assumptions;
import org.varignon.compare.Assumptions.Assumption;
import org.varignon.compare.ComparedPlan;
import org.varignon.compare.Comparison;
import org.varignon.compare.Comparison.Entry;
import org.varignon.compare.PlanBasis;
import org.varignon.compare.Reassignment;
import org.varignon.compare.SiteMatching;
import org.varignon.setting.CostSettings;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.Setting;
import org.varignon.setting.Syntax;
import org.varignon.text.Names;

/**
 * The page of a comparison. Its text, its tables and its bridges are in the HTML; scripts add the
 * map and the charts, and choose the bridge.
 */
public final class ComparisonPage {
  /** A sentence names at most this many sites. */
  private static final int NAMED_SITES = 8;

  private final Comparison comparison;
  private final ComparisonStory story;
  private final ComparisonTables tables;

  /** The page of a comparison. */
  public ComparisonPage(Comparison comparison) {
    this.comparison = comparison;
    story = new ComparisonStory(comparison);
    tables = new ComparisonTables(comparison, story);
  }

  /** Writes the page. */
  public void write(Writer out) throws IOException {
    Optional<ComparisonMap> map = ComparisonMap.of(comparison);
    Map<String, Object> values = new HashMap<>();
    values.put("kind", "Comparison");
    values.put(
        "inputName", Names.list(comparison.plans().stream().map(ComparedPlan::name).toList(), 4));
    values.put("hasMap", map.isPresent());
    values.put("geographic", map.filter(ComparisonMap::isGeographic).isPresent());
    values.put("hasTiles", false);
    values.put("caption", map.map(ComparisonMap::caption).orElse(""));
    addHeadline(values);
    addTables(values);
    values.put("bridges", bridges());
    values.put("changes", comparison.others().stream().map(this::changes).toList());
    values.put("data", Json.forScript(data(map)));
    String script =
        Page.joined(List.of("plan.js", "plot.js", "comparison.js"))
            + (map.isEmpty()
                ? ""
                : Page.resource("compared-sites.js")
                    + Page.joined(Page.MAP_SCRIPTS)
                    + Page.resource("plan-switch.js"));
    Page.write(values, Page.template("comparison.html").execute(values), script, out);
  }

  private void addHeadline(Map<String, Object> values) {
    values.put("title", story.title());
    values.put("sentences", story.sentences());
    values.put("tiles", story.tiles());
    values.put(
        "challenger",
        story.tiles().isEmpty()
            ? List.of()
            : List.of(ComparisonStory.name(story.challenger().plan())));
    values.put("warnings", story.warnings());
    values.put("hasWarnings", !story.warnings().isEmpty());
    values.put("notes", story.notes());
    values.put("hasNotes", !story.notes().isEmpty());
  }

  private void addTables(Map<String, Object> values) {
    List<ComparedPlan> plans = comparison.plans();
    Map<Boolean, List<Assumption>> assumptions =
        Assumptions.of(plans).stream().collect(Collectors.partitioningBy(Assumption::differs));
    List<Assumption> differing = Objects.requireNonNull(assumptions.get(true));
    values.put("plans", tables.plans().markup());
    values.put("costUnits", costUnits());
    values.put("costs", tables.parts().size() > 1 ? tables.costs().markup() : false);
    values.put("service", tables.service().markup());
    values.put(
        "co2",
        plans.stream().anyMatch(plan -> !Double.isNaN(plan.co2Kg()))
            ? tables.co2().markup()
            : false);
    values.put("differing", differing.isEmpty() ? false : tables.assumptions(differing).markup());
    values.put(
        "common",
        Objects.requireNonNull(assumptions.get(false)).stream()
            .map(
                each ->
                    Map.of("label", each.name(), "value", Assumptions.text(each.values().get(0))))
            .toList());
    values.put(
        "folders",
        plans.stream().map(plan -> Map.of("label", plan.name(), "value", plan.folder())).toList());
    values.put("scenarios", plans.stream().anyMatch(plan -> !plan.basis().scenarios().isEmpty()));
  }

  /** Says what the costs are counted in. Without a rate or another price they are not money. */
  private String costUnits() {
    List<String> units =
        comparison.plans().stream().map(ComparisonPage::costUnit).distinct().toList();
    return units.size() == 1
        ? "Costs are in " + units.get(0) + "."
        : "Costs are in each plan's own terms: " + String.join(", or ", units) + ".";
  }

  private static String costUnit(ComparedPlan plan) {
    PlanBasis basis = plan.basis();
    ToDoubleBiFunction<Setting<?>, Double> setting =
        (key, unsaid) ->
            basis.settings().get(key.field()) instanceof Number value
                ? value.doubleValue()
                : unsaid;
    if (setting.applyAsDouble(ObjectiveSettings.RATE, 1.0) != 1
        || basis.has(FlowSettings.RATES)
        || basis.has(FlowSettings.TARIFF)
        || plan.cost("outbound") < plan.totalCost()) {
      return "money";
    }
    boolean linear =
        setting.applyAsDouble(CostSettings.POWER, 1.0) == 1
            && setting.applyAsDouble(CostSettings.FARE_DISTANCE, 0.0) == 0;
    return "demand × "
        + (!linear ? "trip cost" : basis.unit().isEmpty() ? basis.measure() : basis.unit());
  }

  /**
   * A bridge from each plan to each other. All but that from the baseline to its challenger are
   * hidden at first.
   */
  private List<Map<String, Object>> bridges() {
    List<ComparedPlan> plans = comparison.plans();
    List<String> labels = tables.parts().stream().map(ComparisonTables::labelOf).toList();
    List<long[]> units = plans.stream().map(tables::unitsOf).toList();
    int challenger = challenger();
    List<Map<String, Object>> bridges = new ArrayList<>();
    for (int from = 0; from < plans.size(); from++) {
      for (int to = 0; to < plans.size(); to++) {
        if (from != to) {
          bridges.add(
              Map.of(
                  "pair",
                  from + "-" + to,
                  "hidden",
                  from != 0 || to != challenger,
                  "from",
                  plans.get(from).name(),
                  "to",
                  plans.get(to).name(),
                  "steps",
                  Bridge.between(story.money(), labels, units.get(from), units.get(to)).stream()
                      .map(Page::step)
                      .toList(),
                  "verdict",
                  story.verdict(plans.get(from), plans.get(to))));
        }
      }
    }
    return bridges;
  }

  private int challenger() {
    return comparison.position(story.challenger());
  }

  private Map<String, Object> changes(Entry entry) {
    Reassignment moved = entry.reassignment();
    List<String> sentences = new ArrayList<>();
    if (!moved.isKnown()) {
      sentences.add(
          "The demand that changes site is not known, because " + moved.whyUnknown() + ".");
    } else {
      sentences.add(
          moved.demand() == 0
              ? "No demand changes site."
              : "A demand of %s (%s) changes site."
                  .formatted(Figures.number(moved.demand()), story.reassigned(entry)));
      if (moved.added() + moved.gone() > 0) {
        sentences.add(
            "That leaves out %s that only this plan has, and %s that only the baseline has."
                .formatted(Figures.count(moved.added(), "customer"), Figures.count(moved.gone())));
      }
    }
    Map<SiteMatching.Kind, List<String>> sites = new EnumMap<>(SiteMatching.Kind.class);
    entry
        .sites()
        .matches()
        .forEach(
            match ->
                sites
                    .computeIfAbsent(match.kind(), kind -> new ArrayList<>())
                    .add(
                        match.to() < 0
                            ? ComparisonTables.siteOf(entry.baseline(), match.from())
                            : ComparisonTables.siteOf(entry.plan(), match.to())));
    return Map.of(
        "name",
        entry.plan().name(),
        "sentences",
        sentences,
        "fates",
        sites.entrySet().stream()
            .map(
                fate ->
                    Map.of(
                        "label",
                        Words.capital(Syntax.spelling(fate.getKey())),
                        "value",
                        Names.list(fate.getValue(), NAMED_SITES)))
            .toList(),
        "transfers",
        moved.transfers().isEmpty() ? false : ComparisonTables.transfers(entry).markup(),
        "more",
        moved.transfers().size() <= ComparisonTables.TRANSFERS
            ? List.of()
            : List.of(Figures.count(moved.transfers().size())));
  }

  private Map<String, Object> data(Optional<ComparisonMap> map) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("site", "site");
    data.put("unit", comparison.baseline().basis().unit());
    data.put("measure", comparison.baseline().basis().measure());
    data.put("challenger", challenger());
    data.put(
        "cheapest", comparison.ranking().size() > 1 ? comparison.position(story.cheapest()) : -1);
    data.put("plans", comparison.entries().stream().map(this::plan).toList());
    map.ifPresent(drawn -> drawn.addTo(data));
    return data;
  }

  private Map<String, Object> plan(Entry entry) {
    ComparedPlan plan = entry.plan();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", plan.name());
    json.put("total", plan.totalCost());
    json.put("shownTotal", story.total(plan));
    json.put("mean", plan.service().meanDistance());
    json.put("comparable", entry.isComparable());
    json.put("sameUnit", plan.basis().sharesUnitWith(entry.baseline().basis()));
    // The percentiles are of the demand that is served, and the bands of all.
    double served = 1 - plan.unservedDemand() / plan.basis().demand();
    json.put(
        "curve",
        Stream.concat(
                plan.service().bands().stream()
                    .map(band -> new double[] {band.distance(), band.share()}),
                plan.service().percentiles().stream()
                    .map(band -> new double[] {band.distance(), band.share() * served}))
            .sorted(
                Comparator.<double[]>comparingDouble(point -> point[0])
                    .thenComparingDouble(point -> point[1]))
            .toList());
    json.put("reach", plan.percentile(0.99));
    return json;
  }
}
