package org.varignon.ml;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.kernel.Assignment;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;

/** Finds the nearest site to a struct of coordinates. */
record NearestSite(Assignment assignment) implements UDF1<Row, Integer> {
  static NearestSite among(List<double[]> sites, boolean geographic) {
    CostModel model = CostModels.of(Costs.defaults(), sites.get(0).length, geographic);
    return new NearestSite(Assignment.nearest(model, model.embed(sites)));
  }

  int to(double[] place) {
    CostModel model = assignment.model();
    int dimension = model.metric().inputDimension();
    boolean valid = place.length == dimension && !(model.geographic() && Math.abs(place[0]) > 90);
    for (double value : place) {
      valid &= Double.isFinite(value);
    }
    if (!valid) {
      throw new InvalidInputException(
          "No site is nearest to %s. Give %d finite coordinates%s."
              .formatted(
                  Arrays.toString(place), dimension, model.geographic() ? ", latitude first" : ""));
    }
    return assignment.siteOf(place);
  }

  @Override
  public Integer call(Row coordinates) {
    return to(place(coordinates));
  }

  /** The function from coordinates and a site to the distance between them. */
  UDF2<Row, Integer, Double> distance() {
    CostModel model = assignment.model();
    return (coordinates, site) ->
        model
            .metric()
            .distance(model.embed(List.of(place(coordinates))), 0, assignment.sites(), site);
  }

  private static double[] place(Row coordinates) {
    double[] place = new double[coordinates.size()];
    Arrays.setAll(
        place, axis -> coordinates.isNullAt(axis) ? Double.NaN : coordinates.getDouble(axis));
    return place;
  }
}
