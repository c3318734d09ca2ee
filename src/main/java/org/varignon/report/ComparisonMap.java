package org.varignon.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.varignon.answer.Backdrop;
import org.varignon.compare.ComparedPlan;
import org.varignon.compare.ComparedSite;
import org.varignon.compare.Comparison;
import org.varignon.compare.Comparison.Entry;
import org.varignon.compare.CustomerSurvey;
import org.varignon.compare.CustomerSurvey.Spot;
import org.varignon.compare.PlanBasis;
import org.varignon.compare.SiteMatching;
import org.varignon.geometry.Frame;
import org.varignon.model.Unit;
import org.varignon.result.DemandMap;
import org.varignon.setting.Syntax;
import org.varignon.text.Names;

/**
 * The one map of a comparison. All plans share its dots of demand, and each gives them its own
 * sites.
 *
 * @param entries the plans that it shows: those with the coordinates of the first that has two
 */
record ComparisonMap(Comparison comparison, List<Entry> entries) {

  /** The map, unless no plan has two coordinates. */
  static Optional<ComparisonMap> of(Comparison comparison) {
    return comparison.plans().stream()
        .map(ComparedPlan::basis)
        .filter(basis -> basis.axes().size() == 2)
        .findFirst()
        .map(
            first ->
                new ComparisonMap(
                    comparison,
                    comparison.entries().stream()
                        .filter(entry -> entry.plan().basis().sharesSpaceWith(first))
                        .toList()));
  }

  private PlanBasis basis() {
    return entries.get(0).plan().basis();
  }

  boolean isGeographic() {
    return basis().geographic();
  }

  /** What the reader must know to read it. */
  String caption() {
    List<String> sentences = new ArrayList<>();
    if (entries.stream()
        .anyMatch(entry -> entry.plan().survey().filter(CustomerSurvey::sampled).isPresent())) {
      sentences.add("The dots are a sample of the customers' places, while the figures count all.");
    }
    if (entries.stream()
        .anyMatch(entry -> !entry.isComparable() || entry.plan().survey().isEmpty())) {
      sentences.add("A dot is grey if the plan has no assignment for it.");
    }
    List<String> absent =
        comparison.plans().stream()
            .filter(plan -> !plan.basis().sharesSpaceWith(basis()))
            .map(ComparisonStory::name)
            .toList();
    if (!absent.isEmpty()) {
      sentences.add(
          "The map leaves out "
              + Names.list(absent, 4)
              + ", whose coordinates are of another kind.");
    }
    return String.join(" ", sentences);
  }

  /** Adds its layers and its plans, as the scripts read them. */
  void addTo(Map<String, Object> data) {
    Map<Long, Spot> spots = new TreeMap<>();
    entries.forEach(entry -> sampleOf(entry).forEach(spots::putIfAbsent));
    List<double[]> sites =
        entries.stream()
            .flatMap(entry -> entry.plan().sites().stream())
            .map(ComparedSite::place)
            .toList();
    DemandMap demand =
        new DemandMap(
            byAxis(spots.values().stream().map(Spot::place).toList()),
            spots.values().stream().mapToDouble(Spot::demand).toArray(),
            true);
    Frame frame =
        View.drawnAround(
            Frame.around(List.of(demand.coordinates(), byAxis(sites)), isGeographic()));
    PixelGrid grid = new PixelGrid(frame);
    Map<String, Object> map = MapData.ground(frame, basis().axes(), Dots.of(demand, grid));
    map.put("trueToScale", true);
    for (String layer :
        List.of(
            "roads",
            "contours",
            "otherPlans",
            "territories",
            "suppliers",
            "dotSites",
            "dotsUncovered")) {
      map.put(layer, List.of());
    }
    Unit unit = basis().unit().equals(Syntax.spelling(Unit.MI)) ? Unit.MI : Unit.KM;
    new Scenery(
            new Backdrop(List.of(), List.of(), Optional.empty(), unit), sites, frame, MapRoom.WHOLE)
        .addTo(map);
    data.put("map", map);
    data.put("formerPlace", "its place in the baseline");
    data.put(
        "drawn",
        entries.stream()
            .map(entry -> plan(entry, List.copyOf(spots.keySet()), demand, grid))
            .toList());
    for (String layer : List.of("sites", "changes", "transfers", "candidates", "flows")) {
      data.put(layer, List.of());
    }
  }

  private static Map<Long, Spot> sampleOf(Entry entry) {
    return entry.plan().survey().map(CustomerSurvey::sample).orElse(Map.of());
  }

  private static double[][] byAxis(List<double[]> places) {
    return IntStream.range(0, 2)
        .mapToObj(axis -> places.stream().mapToDouble(place -> place[axis]).toArray())
        .toArray(double[][]::new);
  }

  private Map<String, Object> plan(
      Entry entry, List<Long> places, DemandMap demand, PixelGrid grid) {
    Map<Long, Spot> own = sampleOf(entry);
    // A dot that the plan does not have is -2, and one that it leaves unserved is -1.
    int[] served =
        places.stream().map(own::get).mapToInt(spot -> spot == null ? -2 : spot.site()).toArray();
    boolean changes = entry.plan().basis().sharesSpaceWith(entry.baseline().basis());
    List<Map<String, Object>> sites = new ArrayList<>();
    for (ComparedSite site : entry.plan().sites()) {
      Map<String, Object> json = spot(site, grid.frame());
      int former = changes ? entry.sites().formerOf(sites.size()) : -1;
      SiteMatching.Kind kind = entry.sites().kindOf(sites.size());
      json.put("former", former);
      if (changes) {
        json.put("change", Syntax.spelling(kind));
      }
      if (changes && kind == SiteMatching.Kind.MOVES) {
        json.put("from", point(entry.baseline().sites().get(former), grid.frame()));
      }
      sites.add(json);
    }
    return Map.of(
        "position",
        comparison.position(entry),
        "unit",
        entry.plan().basis().unit(),
        "sites",
        sites,
        "joined",
        changes && entry.reassignment().isKnown(),
        "dotSites",
        Dots.of(demand.servedBy(served), grid).runsOfSites(),
        "closing",
        entry.sites().matches().stream()
            .filter(match -> changes && match.to() < 0)
            .map(match -> spot(entry.baseline().sites().get(match.from()), grid.frame()))
            .toList());
  }

  private static Map<String, Object> spot(ComparedSite site, Frame frame) {
    Map<String, Object> json = new LinkedHashMap<>(site.fields());
    json.put("site", site.label());
    json.put("at", point(site, frame));
    return json;
  }

  private static double[] point(ComparedSite site, Frame frame) {
    double[] place = site.place();
    return new double[] {frame.x(place[0], place[1]), frame.y(place[0], place[1])};
  }
}
