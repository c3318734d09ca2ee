package org.varignon.solve.search;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.problem.Problem;

/**
 * A penalty function: a term added to a cell's cost, by which constraints on distance steer the
 * search.
 */
public interface Penalty extends Serializable {
  /**
   * The penalty for a cell of this weight and radius at this distance; it never falls with
   * distance.
   */
  double cost(double weight, double radius, double distance);

  /** Its derivative by the distance. */
  double slope(double weight, double radius, double distance);

  /** An upper bound on its second derivative around that distance. */
  double curvature(double weight, double radius, double distance);

  /** The penalty for a unit of demand that has no site. */
  default double ofUnserved() {
    return 0;
  }

  /** What a unit of demand without a site costs in a search with some penalty or none. */
  static double unservedCost(Problem problem, @Nullable Penalty penalty) {
    return problem.flows().unservedCost() + (penalty == null ? 0 : penalty.ofUnserved());
  }

  /**
   * Adds a share of the penalty on a cell, which is {@code reduced} from a site, to that site's
   * Weiszfeld sums.
   */
  default void add(
      CostModel model,
      double[] points,
      int cell,
      double weight,
      double radius,
      double share,
      double[] sites,
      int site,
      double reduced,
      WeiszfeldSums terms) {
    double distance = model.metric().distance(reduced);
    double penalty = cost(weight, radius, distance);
    terms.cost += share * penalty;
    if (penalty > 0 && reduced > 0) {
      double scale = model.metric().scale();
      terms.denominator += share * scale * scale * curvature(weight, radius, distance);
      double pull = share * slope(weight, radius, distance);
      model.metric().addWeiszfeldTerms(points, cell, sites, site, reduced, distance, pull, terms);
    }
  }
}
