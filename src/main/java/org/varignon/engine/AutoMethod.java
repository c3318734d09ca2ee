package org.varignon.engine;

import org.varignon.cost.ChordMetric;
import org.varignon.cost.CostModel;
import org.varignon.cost.Euclidean;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.Metric;
import org.varignon.method.Cooper;
import org.varignon.method.Problem;
import org.varignon.planning.Draft;
import org.varignon.planning.LimitedSearch;
import org.varignon.proof.LocationBound;
import org.varignon.search.Search;
import org.varignon.search.Thinning;

/** The default method: search the summary, refine on all customers, and then meet any limits. */
record AutoMethod(Setup setup, Search search) {
  AutoMethod(Setup setup) {
    this(setup, setup.search());
  }

  /** The same method with its effort multiplied. */
  AutoMethod scaled(double factor) {
    return new AutoMethod(setup, search.scaled(factor));
  }

  /**
   * A start of {@code k} sites near the given ones, which begin with the existing sites. Surplus
   * sites go one by one, the least useful first.
   */
  double[] startNear(double[] near, int k) {
    CostModel model = setup.model();
    double[] sites = near.length == 0 ? setup.freedom().anchors() : near;
    if (model.count(sites) > k) {
      sites = Thinning.to(setup.problem(), sites, k, setup.freedom().pinned());
    }
    return search.start(sites, k);
  }

  /** Good sites for the summary. */
  double[] explore(double[] start) {
    CostModel model = setup.model();
    setup.monitor().phase("search");
    boolean convex =
        model.count(start) == 1
            && !setup.freedom().isDiscrete()
            && LocationBound.whyNotConvex(model).isEmpty();
    if (model.isPlain()) {
      return convex ? start : search.anneal(start);
    }
    // The Weiszfeld solution is a fine start for any other cost, and far quicker to find.
    Metric metric =
        model.metric() instanceof ChordMetric chord ? chord : new Euclidean(model.dimension(), 1);
    Problem plain = setup.problem().with(new CostModel(metric, LinearTariff.INSTANCE));
    double[] weiszfeld =
        new Search(
                plain, setup.freedom(), null, search.effort() / 3, search.seed(), search.chains())
            .anneal(start);
    double[] better = search.cost(weiszfeld) < search.cost(start) ? weiszfeld : start;
    return convex ? better : search.anneal(better);
  }

  /** Sites that are at a local optimum on all customers. */
  Draft refine(double[] sites) {
    setup.monitor().phase("refine");
    return Draft.free(setup.model(), setup.refinement().run(setup.problem(), sites));
  }

  /** The best draft found within the limits, from sites that are good without them. */
  Draft meetLimits(Draft free, boolean anyWillDo) {
    if (!setup.limits().any()) {
      return free;
    }
    setup.monitor().phase("constrain");
    return new LimitedSearch(search, setup.limits()).run(free.sites(), anyWillDo);
  }

  /** All three steps. */
  Draft run(int k, double[] near, boolean anyWillDo) {
    double[] start = startNear(near, k);
    // When only the limits matter, sites that met them are a better start than the cheapest ones.
    return meetLimits(
        anyWillDo && near.length > 0
            ? Draft.free(setup.model(), new Cooper.Result(start, 0))
            : refine(explore(start)),
        anyWillDo);
  }
}
