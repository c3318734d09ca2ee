package org.varignon.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.varignon.answer.Answer;
import org.varignon.answer.Travel;
import org.varignon.geometry.Frame;
import org.varignon.homerange.Contour;
import org.varignon.homerange.HomeRange;
import org.varignon.homerange.LocalProjection;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;
import org.varignon.result.Supply;
import org.varignon.result.Sweep;
import org.varignon.result.Uncovered;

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
  private final MapRoom room;

  MapData(Answer answer, View view, List<Geometry> territories, MapRoom room) {
    this.answer = answer;
    this.room = room;
    this.view = view;
    this.territories = territories;
    grid = new PixelGrid(view.frame());
    dots = Dots.of(view.demand(), grid);
  }

  View view() {
    return view;
  }

  MapRoom room() {
    return room;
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
    Map<String, Object> map = ground(frame, view.axisNames(), dots);
    map.put("trueToScale", answer.run().coordinateNames().size() <= 2);
    map.put("roads", RoadLines.within(answer.run().travel().mainRoads(), frame, room));
    map.put("roadGrid", RoadLines.GRID);
    map.put("held", answer.outcome().holdsCustomers());
    map.putAll(plan(answer.outcome(), dots, territories));
    map.put("otherPlans", otherPlans().stream().map(this::otherPlan).toList());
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
    List<double[]> sites =
        answer.outcome().siteResults().stream().map(SiteResult::coordinates).toList();
    new Scenery(answer.run().backdrop(), sites, frame, room).addTo(map);
    return map;
  }

  /** The layers that every map has. */
  static Map<String, Object> ground(Frame frame, List<String> axisNames, Dots dots) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("geographic", frame.geographic());
    map.put("axisNames", axisNames);
    map.put("frame", new double[] {frame.west(), frame.south(), frame.east(), frame.north()});
    map.put("grid", PixelGrid.LAST);
    map.put("dots", PixelGrid.steps(dots.cells()));
    map.put("radii", dots.radii());
    return map;
  }

  /** The layers that differ from one plan to another, but for its sites. */
  private Map<String, Object> plan(Outcome plan, Dots served, List<Geometry> regions) {
    Map<String, Object> layers = new LinkedHashMap<>();
    // The site of a dot is its cheapest, which need not be the one that serves it today.
    layers.put(
        "dotSites",
        plan.holdsCustomers() || Report.hasTerritories(answer) ? new int[0] : served.runsOfSites());
    layers.put("dotsUncovered", uncovered(plan));
    layers.put("territories", regions.stream().map(grid::rings).toList());
    layers.put(
        "suppliers",
        plan.spending().supplies().stream()
            .filter(supply -> supply.coordinates().length > 0)
            .map(this::supplier)
            .toList());
    return layers;
  }

  /** Runs of 1 for the dots that a plan leaves uncovered or unserved, and of 0 for the rest. */
  private int[] uncovered(Outcome plan) {
    Uncovered uncovered = plan.service().uncovered();
    if (!uncovered.isKnown() && uncovered.points().isEmpty()) {
      return new int[0];
    }
    int[] marks = new int[view.demand().weights().length];
    uncovered.points().stream().forEach(point -> marks[point] = 1);
    return Dots.of(view.demand().servedBy(marks), grid).runsOfSites();
  }

  /** The plans that a sweep's slider has, besides the recommended one. */
  List<Outcome> otherPlans() {
    List<Outcome> plans = sweptPlans();
    long stride = 1 + sweptSites() / DRAWN_SITES;
    return IntStream.range(0, plans.size())
        .filter(at -> at % stride == 0)
        .mapToObj(plans::get)
        .filter(plan -> plan.siteResults().size() != answer.outcome().siteResults().size())
        .toList();
  }

  private List<Outcome> sweptPlans() {
    Sweep sweep = answer.sweep();
    return sweep == null ? List.of() : sweep.outcomes();
  }

  private long sweptSites() {
    return sweptPlans().stream().mapToLong(plan -> plan.siteResults().size()).sum();
  }

  private Map<String, Object> otherPlan(Outcome plan) {
    boolean traced = Report.hasTerritories(answer) && sweptSites() <= TRACED_SITES;
    Dots served =
        dots.sites().length == 0
            ? dots
            : Dots.of(view.demand().servedBy(plan.demand().sites()), grid);
    Map<String, Object> layers =
        plan(plan, served, traced ? Territories.of(plan.assignment(), view.frame()) : List.of());
    layers.putAll(new PlanData(answer.run(), plan, view).json());
    return layers;
  }

  private Map<String, Object> supplier(Supply supply) {
    int[] supplied = supply.shipments().stream().mapToInt(Supply.Shipment::site).toArray();
    Map<String, Object> supplier = new LinkedHashMap<>();
    supplier.put("name", supply.name());
    supplier.put("at", view.point(supply.coordinates()));
    supplier.put("sites", supplied);
    supplier.put(
        "weights", supply.shipments().stream().mapToDouble(Supply.Shipment::weight).toArray());
    supplier.put("product", supply.product());
    return supplier;
  }
}
