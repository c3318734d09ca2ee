package org.varignon.homerange;

import java.util.Arrays;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.varignon.cost.Metric;
import org.varignon.geometry.Frame;
import org.varignon.kernel.Block;
import org.varignon.kernel.SummingPass;

/** Sums the demand inside each of some regions and, in one more entry, all demand. */
record HeldDemand(Metric metric, Frame frame, Geometry[] regions) implements SummingPass {
  @Override
  public double[] empty() {
    return new double[regions.length + 1];
  }

  @Override
  public void add(Block block, double[] demand) {
    PointOnGeometryLocator[] locators = new PointOnGeometryLocator[regions.length];
    Arrays.setAll(locators, r -> new IndexedPointInAreaLocator(regions[r]));
    double[] point = new double[block.dimension()];
    for (int i = 0; i < block.size(); i++) {
      block.point(i, point);
      double[] place = metric.unembed(point, 0);
      Coordinate at = new Coordinate(frame.x(place[0], place[1]), frame.y(place[0], place[1]));
      for (int r = 0; r < regions.length; r++) {
        demand[r] += locators[r].locate(at) == Location.EXTERIOR ? 0 : block.weights()[i];
      }
      demand[regions.length] += block.weights()[i];
    }
  }
}
