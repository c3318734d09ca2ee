package org.varignon.solve;

import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Limits;
import org.varignon.problem.Placement;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteArray;
import org.varignon.proof.GlobalBound;
import org.varignon.proof.LocationBound;
import org.varignon.result.Bound;
import org.varignon.run.RunContext;
import org.varignon.solve.constrained.ListedSearch;
import org.varignon.solve.local.Refinement;
import org.varignon.solve.search.GreedyDrop;
import org.varignon.solve.search.RelocationSearch;

/** The default solver: search the summary, prove, refine on all customers, and meet any limits. */
record AutoSolver(Scenario scenario, RelocationSearch search) implements MultiKSolver {
  /** The share of a time limit for the plan without limits, if there are limits. */
  private static final double FREE_TIME_SHARE = 0.3;

  /** The share of it by which limits must be met, so that some is left for their bound. */
  private static final double LIMITED_TIME_SHARE = 0.8;

  /** The work of a trial, as a share of a solve's. */
  private static final double TRIAL_EFFORT = 0.4;

  AutoSolver(Scenario scenario) {
    this(
        scenario,
        new RelocationSearch(
            scenario.problem(),
            scenario.domain(),
            null,
            scenario.effort(),
            scenario.settings().seed(),
            chains(scenario.settings())));
  }

  /** Under a published method, {@code --starts} counts that method's starts. */
  private static int chains(Settings settings) {
    return settings.method() == Method.AUTO
        ? settings.starts().orElse(RelocationSearch.CHAINS)
        : RelocationSearch.CHAINS;
  }

  /** The same solver with its effort multiplied. */
  AutoSolver scaled(double factor) {
    return new AutoSolver(scenario, search.scaled(factor));
  }

  @Override
  public Result solve(double[] near, int k) {
    AutoSolver free = new AutoSolver(beforeLimits(FREE_TIME_SHARE));
    double[] sites = free.explore(free.startNear(near, k));
    if (!limited().applies()) {
      return free.finish(sites);
    }
    scenario.run().progress().begin("refine");
    CandidateSolution best = limited().atNearest(sites);
    if (limited().isDone(best, true)) {
      Result unlimited = free.finish(sites);
      scenario.run().progress().begin("constrain");
      CandidateSolution refined = limited().atNearest(unlimited.solution().sites());
      if (refined.isFeasible()) {
        return unlimited.with(refined);
      }
    }
    if (scenario.model().count(near) == k && scenario.allows(near)) {
      best = best.orBetter(limited().atNearest(near));
    }
    Scenario hurried = scenario.with(scenario.run().withinTimeShare(LIMITED_TIME_SHARE));
    return limited().proven(new AutoSolver(hurried).limited().search(best, false, true));
  }

  /** For work without the limits, which must leave time and half the iterations to meet them. */
  Scenario beforeLimits(double timeShare) {
    RunContext run = scenario.run();
    return scenario.limits().any()
        ? scenario
            .with(Limits.NONE)
            .with(run.withinTimeShare(timeShare).withinPasses(run.iterationsLeft() / 2))
        : scenario;
  }

  /** The bound comes before the refinement, so that its peaks can feed a last search. */
  private Result finish(double[] explored) {
    double[] sites = explored;
    Prover.Proof proof = new Prover(scenario, scenario.effort()).prove(sites);
    Double bound = proof.bound().value();
    if (proof.peaks().length > 0
        && bound != null
        && bound < search.cost(sites) * (1 - GlobalBound.CLOSED)) {
      scenario.run().progress().begin("search");
      sites = search.improve(sites, proof.peaks());
    }
    return proof.of(refine(sites));
  }

  @Override
  public CandidateSolution assign(double[] sites) {
    return scenario.limits().any()
        ? limited().constrained().check(sites)
        : CandidateSolution.free(
            scenario.problem(), new Placement(sites, scenario.problem().nearest(sites).cost()));
  }

  @Override
  public CandidateSolution weigh(CandidateSolution found, CandidateSolution rival) {
    return rival.isBetterThan(found) ? polish(rival) : found;
  }

  @Override
  public Bound bound(double[] sites) {
    int k = scenario.model().count(sites);
    Optional<Bound> none = new Prover(scenario, scenario.effort()).noBound(k);
    if (none.isPresent()) {
      return none.get();
    }
    if (k >= scenario.problem().summary().size()
        && scenario.problem().summary().isExact()
        && !scenario.problem().siteCosts().any()) {
      return Bound.of(0);
    }
    // The bound is tight sooner from good sites.
    AutoSolver quick = scaled(0.5);
    CandidateSolution good =
        CandidateSolution.unpriced(
            scenario.problem(), quick.explore(quick.startNear(SiteArray.none(), k)));
    AutoSolver aside = new AutoSolver(scenario.with(scenario.run().withoutHistory())).scaled(0.5);
    return limited().proven(aside.limited().meet(good, false, true)).bound();
  }

  @Override
  public CandidateSolution trial(int k, double[] near, boolean feasibilityOnly) {
    AutoSolver quick = new AutoSolver(scenario.with(scenario.run().aside())).scaled(TRIAL_EFFORT);
    double[] start = quick.startNear(near, k);
    // When only the limits matter, sites that met them are a better start than the cheapest ones.
    CandidateSolution free =
        (feasibilityOnly && near.length > 0 && scenario.limits().any())
            ? CandidateSolution.unpriced(scenario.problem(), start)
            : quick.refine(quick.explore(start));
    return quick.limited().meet(free, feasibilityOnly, false).solution();
  }

  @Override
  public Result prove(CandidateSolution trial) {
    LimitedSolver aside = new AutoSolver(scenario.with(scenario.run().aside())).limited();
    return aside.proven(
        aside.applies() ? aside.listed(trial, true, true) : ListedSearch.Result.unproven(trial));
  }

  @Override
  public CandidateSolution polish(CandidateSolution solution) {
    return scenario.limits().any()
        ? limited().constrained().polish(solution)
        : solution.orBetter(refine(solution.sites()));
  }

  @Override
  public CandidateSolution improve(CandidateSolution solution) {
    CandidateSolution polished = polish(limited().constrained().audit(solution.assignment()));
    return scenario.problem().isSmall()
        ? new AutoSolver(scenario.with(scenario.run().aside()))
            .scaled(TRIAL_EFFORT)
            .limited()
            .listed(polished, false, false)
            .solution()
        : polished;
  }

  @Override
  public Series series(int fromK, int toK) {
    return new AutoSeries(this, fromK, toK);
  }

  /**
   * A start of {@code k} sites near the given ones, which begin with the existing sites. Surplus
   * sites go one by one, the least useful first.
   */
  double[] startNear(double[] near, int k) {
    double[] sites = near.length == 0 ? scenario.domain().anchors() : near;
    if (scenario.model().count(sites) > k) {
      sites = GreedyDrop.to(scenario.problem(), sites, k, scenario.domain().existingCount());
    }
    return search.start(sites, k);
  }

  /** Good sites for the summary. */
  double[] explore(double[] start) {
    CostModel model = scenario.model();
    scenario.run().progress().begin("search");
    boolean convex =
        model.count(start) == 1
            && !scenario.domain().isDiscrete()
            && !scenario.domain().area().isLimited()
            && !scenario.problem().siteCosts().any()
            && LocationBound.whyNotConvex(model).isEmpty();
    if (model.isPlain()) {
      return convex ? start : search.anneal(start);
    }
    // The Weiszfeld solution is a fine start for any other cost, and far quicker to find.
    Problem plain = scenario.problem().with(model.plain());
    double[] weiszfeld =
        new RelocationSearch(
                plain, scenario.domain(), null, search.effort() / 3, search.seed(), search.chains())
            .anneal(start);
    double[] better = search.cost(weiszfeld) < search.cost(start) ? weiszfeld : start;
    return convex ? better : search.anneal(better);
  }

  /** Sites that are at a local optimum on all customers. */
  CandidateSolution refine(double[] sites) {
    scenario.run().progress().begin("refine");
    Problem problem = scenario.problem();
    Refinement refinement =
        problem.isSmall()
            ? new Refinement(scenario.domain(), scenario.stopping(0, 5000), 1e-12)
            : new Refinement(
                scenario.domain(),
                scenario.stopping(0, 300),
                precision(problem.customers()) / scenario.effort());
    return CandidateSolution.free(problem, refinement.run(problem, sites));
  }

  /** The share of the cost that a pass must save at normal effort. Dearer passes must save more. */
  private static double precision(long customers) {
    return Math.max(1e-6, Math.min(3e-5, 3e-13 * customers));
  }

  LimitedSolver limited() {
    return new LimitedSolver(scenario, search);
  }
}
