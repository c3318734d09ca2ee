package org.varignon.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.varignon.answer.Answer;
import org.varignon.answer.SiteField;
import org.varignon.answer.SiteField.Listing;
import org.varignon.answer.Travel;
import org.varignon.geometry.Frame;
import org.varignon.homerange.Contour;
import org.varignon.homerange.HomeRange;
import org.varignon.homerange.LocalProjection;
import org.varignon.result.Baseline;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;
import org.varignon.result.Spending;
import org.varignon.result.Sweep;

/** What the page's map draws. */
final class MapData {
  /** The other plans of a sweep have territories if all have no more sites than this. */
  private static final int TRACED_SITES = 1000;

  /** With more sites than this in all, only every few of those plans are drawn. */
  private static final int DRAWN_SITES = 20_000;

  private final Answer answer;
  private final View view;
  private final PixelGrid grid;
  private final Dots dots;
  private final List<Geometry> territories;
  private final Set<String> opening;

  MapData(Answer answer, View view, List<Geometry> territories) {
    this.answer = answer;
    this.view = view;
    this.territories = territories;
    Baseline start = answer.outcome().baseline();
    opening =
        (start == null ? Changes.NONE : start.changes())
            .sites().stream()
                .filter(change -> change.kind() == Changes.Kind.OPENS)
                .map(Changes.Change::name)
                .collect(Collectors.toSet());
    grid = new PixelGrid(view.frame());
    dots = Dots.of(view.demand(), grid);
  }

  /** What the reader must know to read the map. */
  String caption() {
    String merged =
        dots.exact()
            ? ""
            : "Each dot sums up the " + new Words(answer).customer() + "s around it. ";
    return merged + view.caption();
  }

  /** The layers, as the scripts read them. */
  Map<String, Object> layers() {
    Frame frame = view.frame();
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("geographic", answer.run().geographic());
    map.put("trueToScale", answer.run().coordinateNames().size() <= 2);
    map.put("axisNames", view.axisNames());
    map.put("frame", new double[] {frame.west(), frame.south(), frame.east(), frame.north()});
    map.put("grid", PixelGrid.LAST);
    map.put("dots", PixelGrid.steps(dots.cells()));
    map.put("radii", dots.radii());
    map.put("roads", RoadLines.within(answer.run().travel().mainRoads(), frame));
    map.put("roadGrid", RoadLines.GRID);
    map.putAll(plan(answer.outcome(), dots, territories));
    map.put("otherPlans", otherPlans());
    HomeRange range = answer.homeRange();
    if (answer.run().twoDimensional() && answer.run().travel().kind() == Travel.Kind.DIRECT) {
      LocalProjection projection = range == null ? null : range.projection();
      map.put("metric", Gauges.of(answer.outcome().assignment(), frame, projection));
    }
    List<Object> contours = new ArrayList<>();
    for (Contour contour : range == null ? List.<Contour>of() : range.contours()) {
      contours.add(List.of(Figures.percent(contour.level()), grid.rings(contour.region())));
    }
    map.put("contours", contours);
    new Scenery(answer, frame).addTo(map);
    return map;
  }

  /** The layers that differ from one plan to another, but for its sites. */
  private Map<String, Object> plan(Outcome plan, Dots served, List<Geometry> regions) {
    Map<String, Object> layers = new LinkedHashMap<>();
    layers.put("dotSites", served.runsOfSites());
    layers.put("territories", regions.stream().map(grid::rings).toList());
    layers.put(
        "suppliers",
        plan.spending().supplies().stream()
            .filter(supply -> supply.coordinates().length > 0)
            .map(this::supplier)
            .toList());
    return layers;
  }

  /** The plans of a sweep that are not the recommended one. */
  private List<Map<String, Object>> otherPlans() {
    Sweep sweep = answer.sweep();
    List<Outcome> plans = sweep == null ? List.of() : sweep.outcomes();
    long sites = plans.stream().mapToLong(plan -> plan.siteResults().size()).sum();
    boolean traced = Report.hasTerritories(answer) && sites <= TRACED_SITES;
    List<Map<String, Object>> others = new ArrayList<>();
    for (int at = 0; at < plans.size(); at += (int) (1 + sites / DRAWN_SITES)) {
      Outcome plan = plans.get(at);
      if (plan.siteResults().size() != answer.outcome().siteResults().size()) {
        Dots served =
            dots.sites().length == 0
                ? dots
                : Dots.of(view.demand().servedBy(plan.demand().sites()), grid);
        Map<String, Object> layers =
            plan(
                plan, served, traced ? Territories.of(plan.assignment(), view.frame()) : List.of());
        layers.put("sites", plan.siteResults().stream().map(this::site).toList());
        others.add(layers);
      }
    }
    return others;
  }

  private Map<String, Object> supplier(Spending.Supply supply) {
    int[] supplied =
        IntStream.range(0, supply.shares().length)
            .filter(site -> supply.shares()[site] > 0)
            .toArray();
    Map<String, Object> supplier = new LinkedHashMap<>();
    supplier.put("name", supply.name());
    supplier.put("at", view.point(supply.coordinates()));
    supplier.put("sites", supplied);
    return supplier;
  }

  /** A site's figures, with where it is drawn and where it came from. */
  Map<String, Object> site(SiteResult site) {
    Map<String, Object> properties = SiteField.properties(Listing.LAYERS, site);
    properties.put("at", view.point(site.coordinates()));
    if (!answer.run().twoDimensional()) {
      properties.put("place", site.coordinates());
    }
    double[] origin = site.origin();
    if (opening.contains(site.name())) {
      // A candidate takes over from the nearest starting site, but that does not move there.
      properties.remove(SiteField.MOVE.label());
    } else if (origin != null && site.move() > 0) {
      properties.put("from", view.point(origin));
    }
    return properties;
  }
}
