package org.varignon.solve.assign;

import static org.varignon.fixture.OnPlane.PLANE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.varignon.fixture.PointInstance;

/** The transport problem in the plane, where customers may be split, by the simplex method. */
final class TransportProgramme {
  private TransportProgramme() {}

  static double optimum(PointInstance customers, double[] sites, double[] capacities) {
    int k = capacities.length;
    double[] costs = new double[customers.size() * k];
    Arrays.setAll(
        costs,
        at ->
            customers.distance(customers.points()[at / k], PLANE.pick(sites, new int[] {at % k})));
    List<LinearConstraint> rows = new ArrayList<>();
    for (int i = 0; i < customers.size(); i++) {
      double[] row = new double[costs.length];
      Arrays.fill(row, i * k, (i + 1) * k, 1);
      rows.add(new LinearConstraint(row, Relationship.EQ, customers.weights()[i]));
    }
    for (int site = 0; site < k; site++) {
      double[] row = new double[costs.length];
      for (int at = site; at < row.length; at += k) {
        row[at] = 1;
      }
      rows.add(new LinearConstraint(row, Relationship.LEQ, capacities[site]));
    }
    return new SimplexSolver()
        .optimize(
            new MaxIter(10_000),
            new LinearObjectiveFunction(costs, 0),
            new LinearConstraintSet(rows),
            new NonNegativeConstraint(true))
        .getValue();
  }
}
