package org.varignon.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.varignon.answer.Answer;
import org.varignon.answer.RunDescription;
import org.varignon.geometry.Frame;
import org.varignon.homerange.HomeRange;
import org.varignon.result.DemandMap;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;

/**
 * How places become points of the map.
 *
 * @param flatten from the user's coordinates to two
 * @param demand the demand, in those two
 * @param frame what is drawn. It has a margin, for customers lie around the points that sum them up
 * @param axisNames the labels of x and y
 * @param caption what the reader must know of the projection, or nothing
 */
record View(
    UnaryOperator<double[]> flatten,
    DemandMap demand,
    Frame frame,
    List<String> axisNames,
    String caption) {
  private static final double MARGIN = 0.25;
  private static final double LEAST_ASPECT = 1.5;

  static View of(Answer answer) {
    Outcome outcome = answer.outcome();
    RunDescription run = answer.run();
    DemandMap demand = outcome.demand();
    if (run.twoDimensional()) {
      HomeRange range = answer.homeRange();
      Frame frame =
          range == null ? drawnAround(Frame.around(outcome, run.geographic())) : range.frame();
      return new View(place -> place, demand, frame, run.coordinateNames(), "");
    }
    if (run.coordinateNames().size() == 1) {
      double[][] line = {demand.coordinates()[0], new double[demand.weights().length]};
      List<String> names = List.of(run.coordinateNames().get(0), "");
      return flattened(outcome, place -> new double[] {place[0], 0}, line, names, "");
    }
    PrincipalPlane plane = new PrincipalPlane(demand);
    String caption =
        "A projection of "
            + run.coordinateNames().size()
            + " dimensions on the demand's first two principal components, which hold about "
            + Figures.percent(Math.rint(100 * plane.varianceShare()) / 100)
            + " of its variance. Distances look shorter here than they are.";
    List<String> names = List.of("Principal component 1", "Principal component 2");
    return flattened(outcome, plane::project, plane.project(demand.coordinates()), names, caption);
  }

  /** Adds the margin and, on the plane, enough width for territories to fill a landscape map. */
  static Frame drawnAround(Frame extent) {
    Frame frame = extent.padded(MARGIN);
    double more =
        frame.geographic() ? 0 : Math.max(0, LEAST_ASPECT * frame.height() - frame.width()) / 2;
    return new Frame(
        frame.west() - more, frame.south(), frame.east() + more, frame.north(), frame.geographic());
  }

  private static View flattened(
      Outcome outcome,
      UnaryOperator<double[]> flatten,
      double[][] demand,
      List<String> axisNames,
      String caption) {
    List<double[][]> groups = new ArrayList<>();
    groups.add(demand);
    for (SiteResult site : outcome.siteResults()) {
      double[] point = flatten.apply(site.coordinates());
      groups.add(new double[][] {{point[0]}, {point[1]}});
    }
    Frame extent = Frame.around(groups, false);
    DemandMap flat =
        new DemandMap(
            demand, outcome.demand().weights(), outcome.demand().exact(), outcome.demand().sites());
    return new View(flatten, flat, extent.padded(MARGIN), axisNames, caption);
  }

  /** The x and y of a place in the user's coordinates. */
  double[] point(double[] place) {
    double[] flat = flatten.apply(place);
    return new double[] {frame.x(flat[0], flat[1]), frame.y(flat[0], flat[1])};
  }
}
