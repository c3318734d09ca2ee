package org.varignon.proof;

import java.util.Optional;
import java.util.OptionalDouble;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.problem.Problem;
import org.varignon.result.Bound;

/**
 * Bounds the cost of the best sites for one assignment, by whichever theorem fits the cost model.
 */
public final class LocationBound {
  private LocationBound() {}

  /**
   * The bound, or why there is none. For one site on the plane it is a global bound.
   *
   * @param farthest the distance to each site's farthest customer
   */
  public static Bound of(Problem problem, Assignment assignment, double[] farthest) {
    CostModel model = problem.model();
    if (model.isPlain()) {
      return ofPlain(problem, assignment, farthest, problem.full(assignment));
    }
    return whyNotConvex(model)
        .map(Bound::absent)
        .orElseGet(() -> Bound.of(MorrisBound.of(problem, assignment, farthest)));
  }

  /** The same under a plain cost, from the assignment's full sums. */
  public static Bound ofPlain(
      Problem problem, Assignment assignment, double[] farthest, SiteSums sums) {
    CostModel model = problem.model();
    // Sums are added up block by block, so no chain of additions is much over a million long.
    double sure = 1 - 4 * Math.ulp(1.0) * (Math.min(problem.customers(), 2_000_000) + 8);
    if (!model.geographic()) {
      return Bound.of(sure * LocationDual.value(model, sums, assignment.sites()));
    }
    OptionalDouble value = LocationDual.onSphere(model, sums, assignment.sites(), farthest);
    return value.isPresent()
        ? Bound.of(sure * value.getAsDouble())
        : Bound.absent(
            "a site has customers more than an eighth of the way round the globe, where its cost need not be convex");
  }

  /** Why a site's cost is not known to be convex, if it is not. */
  public static Optional<String> whyNotConvex(CostModel model) {
    if (!model.metric().hasGradient()) {
      return Optional.of("sites stand only at the stops of the roads or the matrix");
    }
    if (model.metric().variesBySite()) {
      return Optional.of("Mahalanobis distances change with the clusters");
    }
    if (model.geographic()) {
      return Optional.of("this cost is not convex on the sphere");
    }
    return model.tariff().isConvex()
        ? Optional.empty()
        : Optional.of("a power below 1 makes the cost non-convex");
  }
}
