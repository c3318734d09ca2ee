package org.varignon.solve;

import java.util.Objects;
import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.Placement;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteArray;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.Solution;
import org.varignon.proof.GlobalBound;
import org.varignon.proof.LocationBound;
import org.varignon.result.Bound;
import org.varignon.run.Stopping;
import org.varignon.solve.local.Refinement;

/**
 * Chooses the global bound that fits an instance, or says why there is none.
 *
 * @param effort the work, as a multiple of normal
 */
record Prover(Instance instance, double effort) {
  /** A bound, what it says of other numbers of sites, and the places where it would like sites. */
  record Proof(Bound bound, CostFloor floor, double[] peaks) {
    /** With a bound that says nothing of more than {@code k} sites. */
    static Proof upTo(int k, Bound bound) {
      return new Proof(
          bound,
          CostFloor.upTo(k, Objects.requireNonNullElse(bound.value(), 0.0)),
          SiteArray.none());
    }

    Solver.Result of(Solution solution) {
      return new Solver.Result(solution, bound, floor);
    }
  }

  /** The absent bound with its reason, if no plan of {@code k} sites gets one. */
  Optional<Bound> noBound(int k) {
    CostModel model = instance.model();
    if (!instance.settings().bound()) {
      return Optional.of(Bound.TURNED_OFF);
    }
    if (GlobalBound.appliesTo(model)) {
      return Optional.empty();
    }
    if (k == 1 && !instance.problem().siteCosts().any()) {
      return LocationBound.whyNotConvex(model).map(Bound::absent);
    }
    return Optional.of(
        Bound.absent(
            model.isPlain()
                ? (k == 1 ? "with the sites' own costs" : "with several sites")
                    + " it is proven only in two dimensions"
                : "with several sites it is proven only for plain Euclidean, elliptic and great-circle distance"));
  }

  /**
   * The bound for plans of as many sites as these, which should be good ones and meet any limits.
   */
  Proof prove(double[] sites) {
    return prove(Solution.unpriced(instance.problem(), sites));
  }

  /** The bound for plans of as many sites as a solution has, which should be a good one. */
  Proof prove(Solution solution) {
    CostModel model = instance.model();
    int k = solution.siteCount();
    Optional<Bound> none = noBound(k);
    if (none.isPresent()) {
      return Proof.upTo(k, none.get());
    }
    instance.run().progress().begin("bound");
    boolean limited = instance.limits().any();
    if (!GlobalBound.appliesTo(model)
        || (k == 1
            && !model.geographic()
            && instance.domain().isUnlimited()
            && !limited
            && !instance.problem().siteCosts().any())) {
      if (limited) {
        instance
            .run()
            .log()
            .note(
                "Above two dimensions the lower bound ignores the limits, so the gap includes what they cost.");
      }
      return Proof.upTo(k, ofOneSite(solution.sites()));
    }
    GlobalBound.Result result =
        GlobalBound.of(instance, solution.assignment(), solution.isFeasible(), effort);
    if (result.floor().at(k) == 0 && instance.run().budget().isLate()) {
      return Proof.upTo(k, Bound.TOO_LATE);
    }
    return new Proof(Bound.of(result.floor().at(k)), result.floor(), result.peaks());
  }

  /** One site has one assignment, so the bound on its location is a global one. */
  private Bound ofOneSite(double[] start) {
    Problem problem = instance.problem().aside();
    CostModel model = problem.model();
    Placement best =
        new Refinement(SiteDomain.none(model.dimension()), new Stopping(0, 500), 1e-12)
            .run(problem, start);
    Assignment assignment = Assignment.nearest(model, best.sites());
    return LocationBound.of(
        problem, assignment, AssignmentStats.ofDistances(problem.blocks(), assignment).farthest());
  }
}
