package org.varignon.report;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;
import org.varignon.answer.Answer;
import org.varignon.answer.SiteField;
import org.varignon.answer.SiteField.Listing;
import org.varignon.geometry.Frame;
import org.varignon.homerange.Contour;
import org.varignon.homerange.HomeRange;
import org.varignon.homerange.LocalProjection;
import org.varignon.result.Flow;
import org.varignon.result.Outcome;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;
import org.varignon.result.Sweep;

/** What the page's scripts draw: the map, the charts and the table of sites. */
final class PageData {
  private final Answer answer;
  private final View view;
  private final PixelGrid grid;
  private final Dots dots;
  private final List<Geometry> territories;

  PageData(Answer answer, View view, List<Geometry> territories) {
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

  /** The data as JSON that can stand inside a script element, whatever the names in it are. */
  String json() throws IOException {
    Outcome outcome = answer.outcome();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("site", new Words(answer).site());
    data.put("customer", new Words(answer).customer());
    data.put("constrained", answer.run().constrained());
    data.put("unit", answer.run().unit());
    data.put("coordinateNames", answer.run().coordinateNames());
    data.put("map", map());
    data.put("sites", outcome.siteResults().stream().map(this::site).toList());
    data.put("flows", outcome.flows().stream().map(PageData::flow).toList());
    data.put("curve", bands(outcome.service().curve()));
    data.put("percentiles", bands(outcome.service().percentiles()));
    data.put("costs", outcome.history().costs());
    data.put("cost", outcome.cost());
    data.put("bound", outcome.lowerBound().orElse(Double.NaN));
    Sweep sweep = answer.sweep();
    if (sweep != null) {
      data.put("sweep", sweep.outcomes().stream().map(PageData::step).toList());
      data.put("clear", sweep.clear());
    }
    StringWriter text = new StringWriter();
    Json.write(data, text);
    return text.toString().replace("<", "\\u003c");
  }

  private Map<String, Object> map() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("geographic", answer.run().geographic());
    map.put("axisNames", view.axisNames());
    map.put("frame", corners(view.frame()));
    map.put("grid", PixelGrid.LAST);
    map.put("dots", PixelGrid.steps(dots.cells()));
    map.put("radii", dots.radii());
    map.put("territories", territories.stream().map(grid::rings).toList());
    HomeRange range = answer.homeRange();
    if (answer.run().twoDimensional()) {
      LocalProjection projection = range == null ? null : range.projection();
      map.put("metric", Gauges.of(answer.outcome().assignment(), view.frame(), projection));
    }
    List<Object> contours = new ArrayList<>();
    for (Contour contour : range == null ? List.<Contour>of() : range.contours()) {
      contours.add(List.of(Figures.percent(contour.level()), grid.rings(contour.region())));
    }
    map.put("contours", contours);
    return map;
  }

  private static double[] corners(Frame frame) {
    return new double[] {frame.west(), frame.south(), frame.east(), frame.north()};
  }

  private Map<String, Object> site(SiteResult site) {
    Map<String, Object> properties = SiteField.properties(Listing.LAYERS, site);
    properties.put("at", view.point(site.coordinates()));
    if (!answer.run().twoDimensional()) {
      properties.put("place", site.coordinates());
    }
    double[] origin = site.origin();
    if (origin != null && site.move() > 0) {
      properties.put("from", view.point(origin));
    }
    return properties;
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
    step.put("gap", outcome.gap().isEmpty() ? "" : Figures.percentUp(outcome.gap().getAsDouble()));
    step.put("meanDistance", outcome.service().meanDistance());
    step.put("maxDistance", outcome.service().maxDistance());
    step.put("uncertainty", outcome.diagnostics().uncertainty());
    return step;
  }
}
