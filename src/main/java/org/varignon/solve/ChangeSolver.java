package org.varignon.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.Retention;
import org.varignon.kernel.TransferPass;
import org.varignon.problem.ChangeLimits;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteCount;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.Sites;
import org.varignon.problem.StartingSites;
import org.varignon.problem.Today;
import org.varignon.result.Bound;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.constrained.ConstrainedSearch;
import org.varignon.solve.listed.ListedSearch;
import org.varignon.solve.local.Refinement;

/**
 * Solves where sites are free, or on any junction, and change from today is charged or limited. It
 * starts from today's sites. Small steps and the best plan from a blank sheet propose places, and
 * the discrete search chooses the changes that pay.
 */
record ChangeSolver(Instance instance) implements Solver {
  /** No site moves far if less than this share of a site's mean demand may change site. */
  private static final double LEAST_FOR_FAR_MOVE = 0.5;

  @Override
  public Result solve(Sites near, SiteCount count) {
    int k = count.k();
    Sites today = allowed(new StartingSites(instance).sites());
    instance.progress().begin("search");
    if (instance.needsNoOtherPlaces(k)) {
      if (today.count() == k) {
        return bound(assign(today));
      }
      ListedSearch.Result found = search(instance, k).from(today);
      return proven(found, () -> blankBound(found.solution()));
    }
    if (instance.budget().goal() == Goal.LOCAL
        && instance.resumes()
        && !instance.today().holdsSites()) {
      return new Result(resumed(allowed(near)), Bound.TURNED_OFF);
    }
    return moving(near, today, count);
  }

  /**
   * Small steps from an earlier plan. If only changing site is limited, that limit may not bind at
   * all.
   */
  private CheckedPlan resumed(Sites sites) {
    if (!instance.today().charges() && !instance.limits().with(ChangeLimits.NONE).any()) {
      CheckedPlan free =
          instance.atCheapest(Refinement.of(instance.with(Today.NONE), sites).sites());
      if (free.isFeasible()) {
        return free;
      }
    }
    return new ConstrainedSearch(instance).resume(sites);
  }

  /** The plan where some sites may move or open. */
  private Result moving(Sites near, Sites today, SiteCount count) {
    int k = count.k();
    boolean local = instance.budget().goal() == Goal.LOCAL;
    Instance searching = instance.firstOf(instance.budget().proves() ? 1.3 : 1);
    CheckedPlan best =
        today.count() == k ? assign(today) : search(searching.firstOf(3), k).from(today).solution();
    if (near.count() == k && !Arrays.equals(near.points(), today.points())) {
      best = best.orBetter(assign(allowed(near)));
    }
    List<double[]> hints = new ArrayList<>();
    best = stepped(searching.firstOf(2), best, hints);
    Optional<Result> fresh =
        local
            ? Optional.empty()
            : Optional.of(Solvers.ofCost(blank(searching.firstOf(2))).solve(best.sites(), count));
    boolean far =
        fresh.isPresent() && instance.limits().changes().reassigned() * k >= LEAST_FOR_FAR_MOVE;
    if (far && !searching.run().stopIfLate()) {
      Sites sites = fresh.get().solution().sites();
      addTo(hints, sites);
      best =
          instance.limits().changes().sites() < k
              ? best
              : best.orBetter(polish(searching, assign(byCustomers(fresh.get().solution()))));
    }
    ListedSearch.Result found =
        far || instance.today().holdsSites() || instance.isFinite(k) || instance.problem().isSmall()
            ? chosen(searching, best, hints, far)
            : ListedSearch.Result.unproven(best);
    return proven(found, () -> fresh.orElseGet(() -> blankBound(found.solution())));
  }

  @Override
  public Result bound(CheckedPlan solution) {
    int k = solution.siteCount();
    ListedSearch.Result found =
        instance.needsNoOtherPlaces(k) && instance.budget().proves()
            ? search(instance.with(instance.budget().atMost(Goal.BOUND)), k)
                .improve(solution, List.of(), 0)
            : ListedSearch.Result.unproven(solution);
    return proven(found, () -> blankBound(solution));
  }

  /** Some sites where they may stand, each marked as the one of today's that it is. */
  private Sites allowed(Sites sites) {
    return new Sites(
        instance.ground().hasStops()
            ? sites.points()
            : instance.domain().project(instance.model(), sites.points()),
        instance.today().marked(instance.model(), sites));
  }

  /**
   * A plan's sites, where each free one succeeds the one of today's from which it takes most
   * demand.
   */
  private Sites byCustomers(CheckedPlan plan) {
    Today today = instance.today();
    int[] places =
        Arrays.stream(plan.places()).map(place -> Math.max(place, SiteDomain.ANYWHERE)).toArray();
    BitSet open = new BitSet();
    Arrays.stream(today.retains() ? today.unlisted() : new int[0]).forEach(open::set);
    List<TransferPass.Part> parts =
        new ArrayList<>(
            instance.problem().blocks().run(new TransferPass(plan.assignment())).parts().values());
    parts.sort(Comparator.comparingDouble(part -> -(float) part.demand()));
    for (TransferPass.Part part : parts) {
      if (part.segment() != Retention.NEW
          && part.site() != Exceptions.NO_SITE
          && open.get(part.segment())
          && places[part.site()] == SiteDomain.ANYWHERE) {
        places[part.site()] = Today.placeOf(part.segment());
        open.clear(part.segment());
      }
    }
    return allowed(new Sites(plan.sites().points(), places));
  }

  /**
   * Takes small steps with all sites as if moves were free, which are hints even where they do not
   * pay.
   */
  private CheckedPlan stepped(Instance part, CheckedPlan start, List<double[]> hints) {
    if (!instance.today().holdsSites() || instance.ground().hasStops()) {
      return polish(part, start);
    }
    Instance loose = part.with(instance.today().withFreeMoves());
    CheckedPlan moved = polish(loose, loose.check(start.assignment(), start.places()));
    addTo(hints, moved.sites());
    return start.orBetter(instance.check(moved.assignment(), moved.places()));
  }

  private void addTo(List<double[]> hints, Sites sites) {
    IntStream.range(0, sites.count())
        .forEach(site -> hints.add(instance.model().point(sites.points(), site)));
  }

  /**
   * Lets the discrete search choose which sites move, near where they stand and perhaps far away.
   */
  private ListedSearch.Result chosen(
      Instance part, CheckedPlan start, List<double[]> hints, boolean far) {
    ListedSearch search = search(part, start.siteCount());
    if (!instance.today().retains()) {
      return search.improve(start, hints, 0);
    }
    CheckedPlan best = search.roam(start, hints);
    CheckedPlan farther = far ? search.improve(best, hints, 0).solution() : best;
    return ListedSearch.Result.unproven(
        farther.isBetterThan(best) ? search.roam(farther, hints) : best);
  }

  private static ListedSearch search(Instance part, int k) {
    return new ListedSearch(part, SiteCount.exactly(k), solution -> polish(part, solution));
  }

  private static CheckedPlan polish(Instance part, CheckedPlan solution) {
    return part.isFinite(solution.siteCount())
        ? solution
        : new ConstrainedSearch(part).polish(solution);
  }

  /** A part of the run as if nothing ran today. Its plans are no part of the history. */
  private static Instance blank(Instance part) {
    return part.with(part.problem().with(part.run().withoutHistory())).with(Today.NONE);
  }

  /**
   * A bound from a blank sheet. It can start from a plan that resumes a good one, and otherwise
   * finds its own.
   */
  private Result blankBound(CheckedPlan solution) {
    if (!instance.budget().proves()) {
      return new Result(solution, Bound.TURNED_OFF);
    }
    Instance blank = blank(instance);
    return instance.resumes() && solution.isFeasible()
        ? Solvers.ofCost(blank).bound(solution)
        : Solvers.ofCost(blank.with(blank.budget().atMost(Goal.BOUND)))
            .solve(solution.sites(), SiteCount.exactly(solution.siteCount()));
  }

  /**
   * Change costs nothing or more, so a bound from a blank sheet holds. The discrete search's own
   * knows of change, but only for its number of sites.
   */
  private Result proven(ListedSearch.Result found, Supplier<Result> blank) {
    CheckedPlan solution = found.solution();
    int k = solution.siteCount();
    if (!instance.budget().proves()) {
      return new Result(solution, Bound.TURNED_OFF);
    }
    CostFloor aware = found.floor().isKnown() ? found.floor() : found.rough();
    if (found.floor().isKnown() && instance.settings().k().isPresent()) {
      return new Result(solution, Bound.of(aware.at(k)));
    }
    Result free = blank.get().with(solution);
    CostFloor raised =
        (free.floor().k() == k ? free.floor() : CostFloor.upTo(k, 0)).raisedTo(aware.at(k));
    return new Prover(instance).higher(free, aware.isKnown() ? raised : aware);
  }
}
