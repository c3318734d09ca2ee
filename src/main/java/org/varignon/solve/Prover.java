package org.varignon.solve;

import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Placement;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteArray;
import org.varignon.problem.SiteDomain;
import org.varignon.proof.GlobalBound;
import org.varignon.proof.LocationBound;
import org.varignon.result.Bound;
import org.varignon.run.Stopping;
import org.varignon.solve.local.Refinement;

/**
 * Chooses the global bound that fits a scenario, or says why there is none.
 *
 * @param effort the work, as a multiple of normal
 */
record Prover(Scenario scenario, double effort) {
  /** A bound, and the places where it would like sites. */
  record Proof(Bound bound, double[] peaks) {
    static Proof of(Bound bound) {
      return new Proof(bound, SiteArray.none());
    }
  }

  /** The absent bound with its reason, if no plan of {@code k} sites gets one. */
  Optional<Bound> noBound(int k) {
    CostModel model = scenario.model();
    if (!scenario.settings().bound()) {
      return Optional.of(Bound.TURNED_OFF);
    }
    if (GlobalBound.appliesTo(model)) {
      return Optional.empty();
    }
    if (k == 1) {
      return LocationBound.whyNotConvex(model).map(Bound::absent);
    }
    return Optional.of(
        Bound.absent(
            model.isPlain()
                ? "with several sites it is proven only in two dimensions"
                : "with several sites it is proven only for plain Euclidean, elliptic and great-circle distance"));
  }

  /** The bound for plans of as many sites as these, which should be good ones. */
  Proof prove(double[] sites) {
    CostModel model = scenario.model();
    Optional<Bound> none = noBound(model.count(sites));
    if (none.isPresent()) {
      return Proof.of(none.get());
    }
    scenario.run().progress().begin("bound");
    if (scenario.limits().any()) {
      scenario
          .run()
          .log()
          .note(
              "The lower bound ignores the limits on capacity and distance, so the gap includes what they cost.");
    }
    SiteDomain domain = scenario.domain();
    if (model.count(sites) == 1
        && !model.geographic()
        && (domain.isUnlimited() || !GlobalBound.appliesTo(model))) {
      return Proof.of(ofOneSite(sites));
    }
    GlobalBound.Result result = GlobalBound.of(scenario.problem(), domain, sites, effort);
    return new Proof(Bound.of(result.bound()), result.peaks());
  }

  /** One site has one assignment, so the bound on its location is a global one. */
  private Bound ofOneSite(double[] start) {
    Problem problem = scenario.problem().aside();
    CostModel model = problem.model();
    Placement best =
        new Refinement(SiteDomain.none(model.dimension()), new Stopping(0, 500), 1e-12)
            .run(problem, start);
    Assignment assignment = Assignment.nearest(model, best.sites());
    return LocationBound.of(
        problem, assignment, AssignmentStats.ofDistances(problem.blocks(), assignment).farthest());
  }
}
