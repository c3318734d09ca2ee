package org.varignon.engine;

import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.cost.LinearTariff;
import org.varignon.kernel.Assignment;
import org.varignon.method.Freedom;
import org.varignon.method.Problem;
import org.varignon.method.Refinement;
import org.varignon.method.Stopping;
import org.varignon.method.Survey;
import org.varignon.proof.GlobalBound;
import org.varignon.proof.LocationBound;
import org.varignon.result.Bound;

/** Chooses the global bound that fits a run, or says why there is none. */
record Prover(Setup setup, double effort) {
  /** The reason for no bound when the user asked for none. */
  static final String TURNED_OFF = "it was turned off";

  /** A bound, and the places where it would like sites. */
  record Proof(Bound bound, double[] peaks) {
    static Proof of(Bound bound) {
      return new Proof(bound, new double[0]);
    }
  }

  /** Why no plan of {@code k} sites gets a bound, if none does. */
  Optional<String> whyNot(int k) {
    CostModel model = setup.model();
    if (!setup.settings().bound()) {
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
  Proof prove(double[] sites) {
    CostModel model = setup.model();
    Optional<String> obstacle = whyNot(model.count(sites));
    if (obstacle.isPresent()) {
      return Proof.of(Bound.absent(obstacle.get()));
    }
    setup.monitor().phase("bound");
    Freedom freedom = setup.freedom();

    Problem problem = setup.problem().aside();
    if (model.count(sites) == 1
        && !model.geographic()
        && (freedom.isUnlimited() || !GlobalBound.appliesTo(model))) {
      double[] best =
          new Refinement(Freedom.none(model.dimension()), new Stopping(0, 500), 1e-12)
              .run(problem, sites)
              .sites();
      Assignment assignment = Assignment.nearest(model, best);
      return Proof.of(
          LocationBound.of(
              problem,
              assignment,
              Survey.of(problem.blocks(), assignment, LinearTariff.INSTANCE, new double[0], 0)
                  .farthest()));
    }
    GlobalBound.Result result = GlobalBound.of(setup.problem(), freedom, sites, effort);
    return new Proof(Bound.of(result.bound()), result.peaks());
  }

  /** The bound for plans of as many sites as these, which may be poor: it finds good ones first. */
  Bound proveFromPoor(double[] sites) {
    int k = setup.model().count(sites);
    if (whyNot(k).isPresent()) {
      return prove(sites).bound();
    }
    if (k >= setup.problem().summary().size() && setup.problem().summary().isExact()) {
      return Bound.of(0);
    }
    AutoMethod method = new AutoMethod(setup).scaled(0.5);
    return prove(method.explore(method.startNear(new double[0], k))).bound();
  }
}
