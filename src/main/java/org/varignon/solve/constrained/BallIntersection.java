package org.varignon.solve.constrained;

import java.util.ArrayList;
import java.util.List;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Sum;
import org.varignon.problem.SiteDomain;

/**
 * The intersection of the balls that one site must stay within: around customers that it must
 * reach, or its own anchor.
 */
final class BallIntersection {
  private static final int SWEEPS = 60;

  private final CostModel model;
  private final List<double[]> centres = new ArrayList<>();
  private final List<Double> radii = new ArrayList<>();

  BallIntersection(CostModel model) {
    this.model = model;
  }

  void add(double[] points, int point, double radius) {
    centres.add(model.point(points, point));
    radii.add(radius);
  }

  /** The greatest distance by which a place is outside a ball; 0 if it is inside all. */
  double excess(double[] place) {
    double excess = 0;
    for (int ball = 0; ball < centres.size(); ball++) {
      excess =
          Math.max(
              excess, model.metric().distance(centres.get(ball), 0, place, 0) - radii.get(ball));
    }
    return excess;
  }

  /**
   * Moves a place to about the nearest one inside all balls, by Dykstra's alternating projections
   * (Boyle and Dykstra 1986). If the intersection is empty, the place ends between the balls. It
   * may also end just outside a very sharp corner, so callers check {@link #excess}.
   */
  void project(double[] place) {
    double[][] corrections = new double[centres.size()][place.length];
    for (int sweep = 0; sweep < SWEEPS && (sweep > 0 || excess(place) > 0); sweep++) {
      double[] before = place.clone();
      for (int ball = 0; ball < corrections.length; ball++) {
        double[] correction = corrections[ball];
        Sum.into(place, correction);
        model.metric().retract(place, 0);
        System.arraycopy(place, 0, correction, 0, place.length);
        projectOnto(ball, 1e-9, place);
        for (int axis = 0; axis < place.length; axis++) {
          correction[axis] -= place[axis];
        }
      }
      if (model.metric().distance(before, 0, place, 0) <= 1e-7 * radii.get(0)) {
        break;
      }
    }
    // Dykstra's method converges from outside. Projections onto shrinking balls finish inside.
    double[] nearest = place.clone();
    for (double shrinkage = 1e-9; shrinkage < 1e-2 && excess(place) > 0; shrinkage *= 1.3) {
      for (int ball = 0; ball < corrections.length; ball++) {
        projectOnto(ball, shrinkage, place);
      }
      nearest = excess(place) < excess(nearest) ? place.clone() : nearest;
    }
    System.arraycopy(nearest, 0, place, 0, place.length);
  }

  private void projectOnto(int ball, double shrinkage, double[] place) {
    SiteDomain.projectOntoBall(
        model, centres.get(ball), 0, radii.get(ball) * (1 - shrinkage), place, 0);
  }
}
