package org.varignon.solve;

import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.cost.LinearTariff;
import org.varignon.kernel.Assignment;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteDomain;
import org.varignon.proof.GlobalBound;
import org.varignon.proof.LocationBound;
import org.varignon.result.Bound;
import org.varignon.run.Stopping;
import org.varignon.solve.local.Refinement;

/** Chooses the global bound that fits a run, or says why there is none. */
public record Prover(Scenario scenario, double effort) {
  /** The reason for no bound when the user asked for none. */
  public static final String TURNED_OFF = "it was turned off";

  /** A bound, and the places where it would like sites. */
  public record Proof(Bound bound, double[] peaks) {
    static Proof of(Bound bound) {
      return new Proof(bound, new double[0]);
    }
  }

  /** Why no plan of {@code k} sites gets a bound, if none does. */
  public Optional<String> whyNot(int k) {
    CostModel model = scenario.model();
    if (!scenario.settings().bound()) {
      return Optional.of(TURNED_OFF);
    }
    if (GlobalBound.appliesTo(model)) {
      return Optional.empty();
    }
    if (k == 1) {
      return LocationBound.whyNotConvex(model);
    }
    return Optional.of(
        model.isPlain()
            ? "with several sites it is proven only in two dimensions"
            : "with several sites it is proven only for plain Euclidean, elliptic and great-circle distance");
  }

  /** The bound for plans of as many sites as these, which should be good ones. */
  public Proof prove(double[] sites) {
    CostModel model = scenario.model();
    Optional<String> obstacle = whyNot(model.count(sites));
    if (obstacle.isPresent()) {
      return Proof.of(Bound.absent(obstacle.get()));
    }
    scenario.monitor().phase("bound");
    SiteDomain domain = scenario.domain();

    Problem problem = scenario.problem().aside();
    if (model.count(sites) == 1
        && !model.geographic()
        && (domain.isUnlimited() || !GlobalBound.appliesTo(model))) {
      double[] best =
          new Refinement(SiteDomain.none(model.dimension()), new Stopping(0, 500), 1e-12)
              .run(problem, sites)
              .sites();
      Assignment assignment = Assignment.nearest(model, best);
      return Proof.of(
          LocationBound.of(
              problem,
              assignment,
              AssignmentStats.of(
                      problem.blocks(), assignment, LinearTariff.INSTANCE, new double[0], 0)
                  .farthest()));
    }
    GlobalBound.Result result = GlobalBound.of(scenario.problem(), domain, sites, effort);
    return new Proof(Bound.of(result.bound()), result.peaks());
  }

  /** The bound for plans of as many sites as these, which may be poor: it finds good ones first. */
  public Bound proveFromPoor(double[] sites) {
    int k = scenario.model().count(sites);
    if (whyNot(k).isPresent()) {
      return prove(sites).bound();
    }
    if (k >= scenario.problem().summary().size() && scenario.problem().summary().isExact()) {
      return Bound.of(0);
    }
    AutoSolver method = new AutoSolver(scenario).scaled(0.5);
    return prove(method.explore(method.startNear(new double[0], k))).bound();
  }
}
