package org.varignon.solve;

import java.util.Objects;
import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.Placement;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.proof.GlobalBound;
import org.varignon.proof.LocationBound;
import org.varignon.result.Bound;
import org.varignon.run.Stopping;
import org.varignon.solve.Solver.Result;
import org.varignon.solve.listed.ListedSearch;
import org.varignon.solve.local.Refinement;
import org.varignon.summary.Summary;

/** Chooses the global bound that fits an instance, or says why there is none. */
record Prover(Instance instance) {
  /** A bound of this share of the cost needs no second one. */
  private static final double CLOSE = 0.99;

  /** A solution with the bound that came with it, or else with the best that starts from it. */
  Result complete(ListedSearch.Result found) {
    CheckedPlan solution = found.solution();
    int k = solution.siteCount();
    if (found.floor().isKnown() && instance.settings().bound()) {
      return new Result(solution, Bound.of(found.floor().at(k)), found.floor());
    } else if (found.rough().isKnown() && suffices(found.rough().at(k), solution)) {
      return new Result(solution, Bound.of(found.rough().at(k)), found.rough());
    } else if (instance.needsListedPlaces()
        && !instance.ground().hasStops()
        && instance.budget().proves()) {
      return new Result(
          solution,
          instance.run().stopIfLate()
              ? Bound.TOO_LATE
              : Bound.absent("there are too many candidates to price; give fewer"));
    } else if (!instance.ground().hasStops() || !instance.budget().proves()) {
      return higher(prove(solution), found.rough());
    }
    String tooLarge =
        instance.domain().isDiscrete()
            ? "there are too many candidates to price on this network; give fewer, or --effort thorough"
            : "the network is too large to price every junction; list the places where a site may stand with --candidates, or try --effort thorough";
    return new Result(solution, found.tooLarge() ? Bound.absent(tooLarge) : Bound.TOO_LATE);
  }

  /**
   * Whether a bound from cells is so close, or the costs are such, that the bound for free places
   * could add nothing. Its cuts do under tight capacities.
   */
  private boolean suffices(double bound, CheckedPlan solution) {
    return instance.needsListedPlaces() || bound >= CLOSE * solution.cost();
  }

  /** The higher of a bound that leaves change out, and a floor that counts it. */
  Result higher(Result blank, CostFloor aware) {
    double own = aware.at(blank.solution().siteCount());
    if (aware.isKnown() && own > Objects.requireNonNullElse(blank.bound().value(), 0.0)) {
      return new Result(blank.solution(), Bound.of(own), aware);
    } else if (instance.today().counts() && blank.bound().value() != null) {
      instance
          .run()
          .log()
          .note(
              "The lower bound leaves out the costs and limits of change, so the gap includes what they cost.");
    }
    return blank;
  }

  /**
   * The bound for plans of {@code k} sites if it takes no work, which it does not when there is
   * none.
   */
  Optional<Bound> withoutWork(int k) {
    CostModel model = instance.model();
    Summary cells = instance.problem().summary();
    boolean tripsOnly = !instance.problem().siteCosts().any();
    if (!instance.budget().proves()) {
      return Optional.of(Bound.TURNED_OFF);
    } else if (GlobalBound.appliesTo(model)) {
      boolean oneOnEach =
          k >= cells.size()
              && cells.isExact()
              && tripsOnly
              && instance.domain().isUnlimited()
              && !instance.limits().any();
      return oneOnEach ? Optional.of(Bound.of(0)) : Optional.empty();
    } else if (instance.problem().flows().allowUnserved()) {
      return Optional.of(
          Bound.absent(
              "with --unserved-cost it is proven only in two dimensions, or among listed places"));
    } else if (k == 1 && tripsOnly) {
      return LocationBound.whyNotConvex(model).map(Bound::absent);
    }
    return Optional.of(
        Bound.absent(
            model.isPlain()
                ? (k == 1 ? "with the sites' own costs" : "with several sites")
                    + " it is proven only in two dimensions"
                : "with several sites it is proven only for plain Euclidean, elliptic and great-circle distance"));
  }

  /** The bound for plans of as many sites as a solution has, which should be a good one. */
  Result prove(CheckedPlan solution) {
    CostModel model = instance.model();
    int k = solution.siteCount();
    Optional<Bound> known = withoutWork(k);
    if (known.isPresent()) {
      return new Result(solution, known.get());
    } else if (instance.run().stopIfLate()) {
      return new Result(solution, Bound.TOO_LATE);
    }
    instance.progress().begin("bound");
    boolean limited = instance.limits().any();
    if (!GlobalBound.appliesTo(model)
        || (k == 1
            && !model.geographic()
            && instance.domain().isUnlimited()
            && !limited
            && !instance.problem().flows().allowUnserved()
            && !instance.problem().siteCosts().any())) {
      if (limited) {
        String sentence =
            "Above two dimensions the lower bound ignores the limits, so the gap includes what they cost.";
        instance.run().log().note(sentence);
      }
      return new Result(solution, ofOneSite(solution.sites().points()));
    }
    CostFloor floor = GlobalBound.of(instance, solution);
    return floor.at(k) == 0 && instance.run().stopIfLate()
        ? new Result(solution, Bound.TOO_LATE)
        : new Result(solution, Bound.of(floor.at(k)), floor);
  }

  /** One site has one assignment, so the bound on its location is a global one. */
  private Bound ofOneSite(double[] start) {
    Problem problem = instance.problem().aside();
    Placement best =
        new Refinement(SiteDomain.FREE, new Stopping(0, 500), 1e-12).run(problem, start);
    Assignment assignment = Assignment.nearest(problem.model(), best.sites());
    return LocationBound.of(
        problem, assignment, AssignmentStats.ofDistances(problem.blocks(), assignment).farthest());
  }
}
