package org.varignon.solve;

import org.varignon.cost.ChordMetric;
import org.varignon.cost.CostModel;
import org.varignon.cost.Euclidean;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.Metric;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.proof.LocationBound;
import org.varignon.solve.constrained.ConstrainedSearch;
import org.varignon.solve.papers.Cooper;
import org.varignon.solve.search.GreedyDrop;
import org.varignon.solve.search.RelocationSearch;

/** The default method: search the summary, refine on all customers, and then meet any limits. */
public record AutoSolver(Scenario scenario, RelocationSearch search) {
  public AutoSolver(Scenario scenario) {
    this(scenario, scenario.search());
  }

  /** The same method with its effort multiplied. */
  public AutoSolver scaled(double factor) {
    return new AutoSolver(scenario, search.scaled(factor));
  }

  /**
   * A start of {@code k} sites near the given ones, which begin with the existing sites. Surplus
   * sites go one by one, the least useful first.
   */
  public double[] startNear(double[] near, int k) {
    CostModel model = scenario.model();
    double[] sites = near.length == 0 ? scenario.domain().anchors() : near;
    if (model.count(sites) > k) {
      sites = GreedyDrop.to(scenario.problem(), sites, k, scenario.domain().existingCount());
    }
    return search.start(sites, k);
  }

  /** Good sites for the summary. */
  public double[] explore(double[] start) {
    CostModel model = scenario.model();
    scenario.monitor().phase("search");
    boolean convex =
        model.count(start) == 1
            && !scenario.domain().isDiscrete()
            && LocationBound.whyNotConvex(model).isEmpty();
    if (model.isPlain()) {
      return convex ? start : search.anneal(start);
    }
    // The Weiszfeld solution is a fine start for any other cost, and far quicker to find.
    Metric metric =
        model.metric() instanceof ChordMetric chord ? chord : new Euclidean(model.dimension(), 1);
    Problem plain = scenario.problem().with(new CostModel(metric, LinearTariff.INSTANCE));
    double[] weiszfeld =
        new RelocationSearch(
                plain, scenario.domain(), null, search.effort() / 3, search.seed(), search.chains())
            .anneal(start);
    double[] better = search.cost(weiszfeld) < search.cost(start) ? weiszfeld : start;
    return convex ? better : search.anneal(better);
  }

  /** Sites that are at a local optimum on all customers. */
  public CandidateSolution refine(double[] sites) {
    scenario.monitor().phase("refine");
    return CandidateSolution.free(
        scenario.model(), scenario.refinement().run(scenario.problem(), sites));
  }

  /** The best solution found within the limits, from sites that are good without them. */
  public CandidateSolution meetLimits(CandidateSolution free, boolean feasibilityOnly) {
    if (!scenario.limits().any()) {
      return free;
    }
    scenario.monitor().phase("constrain");
    return new ConstrainedSearch(search, scenario.limits()).run(free.sites(), feasibilityOnly);
  }

  /** All three steps. */
  public CandidateSolution run(int k, double[] near, boolean feasibilityOnly) {
    double[] start = startNear(near, k);
    // When only the limits matter, sites that met them are a better start than the cheapest ones.
    return meetLimits(
        feasibilityOnly && near.length > 0
            ? CandidateSolution.free(scenario.model(), new Cooper.Result(start, 0))
            : refine(explore(start)),
        feasibilityOnly);
  }
}
