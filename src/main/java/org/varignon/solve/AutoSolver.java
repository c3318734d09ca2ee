package org.varignon.solve;

import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Placement;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteArray;
import org.varignon.problem.Solution;
import org.varignon.proof.GlobalBound;
import org.varignon.proof.LocationBound;
import org.varignon.result.Bound;
import org.varignon.run.RunContext;
import org.varignon.solve.constrained.ListedSearch;
import org.varignon.solve.local.Refinement;
import org.varignon.solve.search.GreedyDrop;
import org.varignon.solve.search.RelocationSearch;

/** The default solver: search the summary, prove, refine on all customers, and meet any limits. */
record AutoSolver(Instance instance, RelocationSearch search) implements MultiKSolver {
  /** The share of a time limit for the plan without limits, if there are limits. */
  private static final double FREE_TIME_SHARE = 0.3;

  /** The share of it by which limits must be met, so that some is left for their bound. */
  private static final double LIMITED_TIME_SHARE = 0.8;

  /** The work of a trial, as a share of a solve's. */
  private static final double TRIAL_EFFORT = 0.4;

  AutoSolver(Instance instance) {
    this(
        instance,
        new RelocationSearch(
            instance.problem(),
            instance.domain(),
            null,
            instance.effort(),
            instance.settings().seed(),
            chains(instance.settings())));
  }

  /** Under a published method, {@code --starts} counts that method's starts. */
  private static int chains(Settings settings) {
    return settings.method() == Method.AUTO
        ? settings.starts().orElse(RelocationSearch.CHAINS)
        : RelocationSearch.CHAINS;
  }

  /** The same solver with its effort multiplied. */
  AutoSolver scaled(double factor) {
    return new AutoSolver(instance, search.scaled(factor));
  }

  @Override
  public Result solve(double[] near, int k) {
    AutoSolver free = new AutoSolver(beforeLimits(FREE_TIME_SHARE));
    double[] sites = free.explore(free.startNear(near, k));
    if (!limited().applies()) {
      return free.finish(sites);
    }
    instance.run().progress().begin("refine");
    Solution best = limited().atNearest(sites);
    if (limited().isDone(best, true)) {
      Result unlimited = free.finish(sites);
      instance.run().progress().begin("constrain");
      Solution refined = limited().atNearest(unlimited.solution().sites());
      if (refined.isFeasible()) {
        return unlimited.with(refined);
      }
    }
    if (instance.model().count(near) == k && instance.allows(near)) {
      best = best.orBetter(limited().atNearest(near));
    }
    Instance hurried = instance.with(instance.run().with(instance.run().budget().firstOf(2)));
    return limited().proven(new AutoSolver(hurried).limited().search(best, false, true));
  }

  /** For work without the limits, which must leave time and half the iterations to meet them. */
  Instance beforeLimits(double timeShare) {
    RunContext run = instance.run();
    return instance.limits().any()
        ? instance
            .with(Limits.NONE)
            .with(run.with(run.budget().firstOf(2)).withinPasses(run.iterationsLeft() / 2))
        : instance;
  }

  /** The bound comes before the refinement, so that its peaks can feed a last search. */
  private Result finish(double[] explored) {
    double[] sites = explored;
    Prover.Proof proof = new Prover(instance, instance.effort()).prove(sites);
    Double bound = proof.bound().value();
    if (proof.peaks().length > 0
        && bound != null
        && bound < search.cost(sites) * (1 - GlobalBound.CLOSED)) {
      instance.run().progress().begin("search");
      sites = search.improve(sites, proof.peaks());
    }
    return proof.of(refine(sites));
  }

  @Override
  public Solution assign(double[] sites) {
    return instance.limits().any()
        ? limited().constrained().check(sites)
        : Solution.free(
            instance.problem(), new Placement(sites, instance.problem().nearest(sites).cost()));
  }

  @Override
  public Solution weigh(Solution found, Solution rival) {
    return rival.isBetterThan(found) ? polish(rival) : found;
  }

  @Override
  public Bound bound(double[] sites) {
    int k = instance.model().count(sites);
    Optional<Bound> none = new Prover(instance, instance.effort()).noBound(k);
    if (none.isPresent()) {
      return none.get();
    }
    if (k >= instance.problem().summary().size()
        && instance.problem().summary().isExact()
        && !instance.problem().siteCosts().any()) {
      return Bound.of(0);
    }
    // The bound is tight sooner from good sites.
    AutoSolver quick = scaled(0.5);
    Solution good =
        Solution.unpriced(instance.problem(), quick.explore(quick.startNear(SiteArray.none(), k)));
    AutoSolver aside = new AutoSolver(instance.with(instance.run().withoutHistory())).scaled(0.5);
    return limited().proven(aside.limited().meet(good, false, true)).bound();
  }

  @Override
  public Solution trial(int k, double[] near, boolean feasibilityOnly) {
    AutoSolver quick = new AutoSolver(instance.with(instance.run().aside())).scaled(TRIAL_EFFORT);
    double[] start = quick.startNear(near, k);
    // When only the limits matter, sites that met them are a better start than the cheapest ones.
    Solution free =
        (feasibilityOnly && near.length > 0 && instance.limits().any())
            ? Solution.unpriced(instance.problem(), start)
            : quick.refine(quick.explore(start));
    return quick.limited().meet(free, feasibilityOnly, false).solution();
  }

  @Override
  public Result prove(Solution trial) {
    LimitedSolver aside = new AutoSolver(instance.with(instance.run().aside())).limited();
    return aside.proven(
        aside.applies() ? aside.listed(trial, true, true) : ListedSearch.Result.unproven(trial));
  }

  @Override
  public Solution polish(Solution solution) {
    return instance.limits().any()
        ? limited().constrained().polish(solution)
        : solution.orBetter(refine(solution.sites()));
  }

  @Override
  public Solution improve(Solution solution) {
    Solution polished = polish(limited().constrained().audit(solution.assignment()));
    return instance.problem().isSmall()
        ? new AutoSolver(instance.with(instance.run().aside()))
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
    double[] sites = near.length == 0 ? instance.domain().anchors() : near;
    if (instance.model().count(sites) > k) {
      sites = GreedyDrop.to(instance.problem(), sites, k, instance.domain().existingCount());
    }
    return search.start(sites, k);
  }

  /** Good sites for the summary. */
  double[] explore(double[] start) {
    CostModel model = instance.model();
    instance.run().progress().begin("search");
    boolean convex =
        model.count(start) == 1
            && !instance.domain().isDiscrete()
            && !instance.domain().area().isLimited()
            && !instance.problem().siteCosts().any()
            && LocationBound.whyNotConvex(model).isEmpty();
    if (model.isPlain()) {
      return convex ? start : search.anneal(start);
    }
    // The Weiszfeld solution is a fine start for any other cost, and far quicker to find.
    Problem plain = instance.problem().with(model.plain());
    double[] weiszfeld =
        new RelocationSearch(
                plain, instance.domain(), null, search.effort() / 3, search.seed(), search.chains())
            .anneal(start);
    double[] better = search.cost(weiszfeld) < search.cost(start) ? weiszfeld : start;
    return convex ? better : search.anneal(better);
  }

  /** Sites that are at a local optimum on all customers. */
  Solution refine(double[] sites) {
    instance.run().progress().begin("refine");
    Problem problem = instance.problem();
    Refinement refinement =
        problem.isSmall()
            ? new Refinement(instance.domain(), instance.stopping(0, 5000), 1e-12)
            : new Refinement(
                instance.domain(),
                instance.stopping(0, 300),
                precision(problem.customers()) / instance.effort());
    return Solution.free(problem, refinement.run(problem, sites));
  }

  /** The share of the cost that a pass must save at normal effort. Dearer passes must save more. */
  private static double precision(long customers) {
    return Math.max(1e-6, Math.min(3e-5, 3e-13 * customers));
  }

  LimitedSolver limited() {
    return new LimitedSolver(instance, search);
  }
}
