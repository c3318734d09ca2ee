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
import org.varignon.result.SiteResult;
import org.varignon.result.Spending;

/** What the page's map draws. */
final class MapData {
  private final Answer answer;
  private final View view;
  private final PixelGrid grid;
  private final Dots dots;
  private final List<Geometry> territories;

  MapData(Answer answer, View view, List<Geometry> territories) {
    this.answer = answer;
    this.view = view;
    this.territories = territories;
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
    map.put("axisNames", view.axisNames());
    map.put("frame", new double[] {frame.west(), frame.south(), frame.east(), frame.north()});
    map.put("grid", PixelGrid.LAST);
    map.put("dots", PixelGrid.steps(dots.cells()));
    map.put("radii", dots.radii());
    map.put("dotSites", dots.sites());
    map.put("roads", RoadLines.within(answer.run().travel().mainRoads(), frame));
    map.put("roadGrid", RoadLines.GRID);
    map.put("territories", territories.stream().map(grid::rings).toList());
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
    map.put(
        "suppliers",
        answer.outcome().spending().supplies().stream()
            .filter(supply -> supply.coordinates().length > 0)
            .map(this::supplier)
            .toList());
    return map;
  }

  private Map<String, Object> supplier(Spending.Supply supply) {
    int[] supplied =
        IntStream.range(0, supply.shares().length)
            .filter(site -> supply.shares()[site] > 0)
            .toArray();
    return Map.of(
        "name",
        supply.name(),
        "at",
        view.point(supply.coordinates()),
        "demand",
        supply.demand(),
        "sites",
        supplied);
  }

  /** Adds where a site is drawn, and where it came from. */
  void place(SiteResult site, Map<String, Object> properties) {
    properties.put("at", view.point(site.coordinates()));
    if (!answer.run().twoDimensional()) {
      properties.put("place", site.coordinates());
    }
    double[] origin = site.origin();
    if (origin != null && site.move() > 0) {
      properties.put("from", view.point(origin));
    }
  }
}
