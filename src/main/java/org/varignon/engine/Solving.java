package org.varignon.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import org.varignon.cost.Mahalanobis;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.planning.Draft;
import org.varignon.planning.LimitedSearch;
import org.varignon.planning.SiteCount;
import org.varignon.proof.GlobalBound;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Outcome;

/** The steps of {@code solve}. */
record Solving(Setup setup) {
  Outcome run() {
    Settings settings = setup.settings();
    Baselines baselines = new Baselines(setup);
    double[] start = baselines.sites();
    Optional<Draft> before =
        start.length == 0 ? Optional.empty() : Optional.of(baselines.standing(start));
    Optional<Draft> lawful =
        before.filter(draft -> draft.isFeasible() && baselines.isLawful(start));
    Optional<Draft> counted =
        settings.k().isPresent() ? Optional.empty() : Optional.of(chooseCount(lawful));
    int k =
        counted
            .map(draft -> draft.assignment().siteCount())
            .orElseGet(() -> settings.k().getAsInt());
    setup.checkRoomFor(k);
    setup.obstacles().check(k);
    Proven proven = place(counted.map(Draft::sites).orElse(start), k);
    Draft draft = counted.map(found -> proven.draft.orBetter(polish(found))).orElse(proven.draft);
    Baseline baseline = null;
    if (before.isPresent()) {
      Draft standing = before.get();
      boolean eligible = lawful.isPresent() && standing.assignment().siteCount() == k;
      if (eligible
          && settings.method() == Method.AUTO
          && draft.orBetter(standing).equals(standing)) {
        draft = polish(standing);
      }
      boolean kept =
          eligible
              && settings.minSaving().isPresent()
              && standing.cost() - draft.cost()
                  <= settings.minSaving().getAsDouble() * standing.cost();
      if (settings.minSaving().isPresent() && !eligible) {
        setup
            .monitor()
            .note(
                "The starting sites could not be kept: they are not "
                    + k
                    + " sites that meet the constraints.");
      }
      if (!standing.isFeasible()) {
        setup
            .monitor()
            .note(
                "The starting sites miss the limits, so their cost is that of sending each customer to the nearest.");
      }
      baseline =
          new Baseline(
              standing.isFeasible() ? standing.cost() : setup.problem().nearest(start).cost(),
              draft.cost(),
              kept);
      draft = kept ? standing : draft;
    }

    if (setup.limits().any() && proven.bound.value() != null) {
      setup
          .monitor()
          .note(
              "The lower bound ignores the limits on capacity and distance, so the gap includes what they cost.");
    }
    return new Outcomes(setup)
        .of(draft.assignment(), Labels.of(setup, draft.sites()), proven.bound, baseline);
  }

  private record Proven(Draft draft, Bound bound) {}

  private Proven place(double[] near, int k) {
    Prover prover = new Prover(setup, setup.effort());
    if (setup.model().metric() instanceof Mahalanobis) {
      Draft draft = new ShapedMethods(setup).run(near, k);
      return new Proven(draft, prover.prove(draft.sites()).bound());
    }
    if (setup.settings().method() != Method.AUTO) {
      Draft draft = new PublishedMethods(setup).run(near, k);
      return new Proven(draft, prover.proveFromPoor(draft.sites()));
    }
    AutoMethod method = new AutoMethod(setup);
    // Meeting the limits matters more than the free plan and its bound.
    setup.monitor().ration(setup.limits().any() ? 0.3 : 1);
    double[] sites = method.explore(method.startNear(near, k));
    Prover.Proof proof = prover.prove(sites);
    Double bound = proof.bound().value();
    if (proof.peaks().length > 0
        && bound != null
        && bound < method.search().cost(sites) * (1 - GlobalBound.CLOSED)) {
      setup.monitor().phase("search");
      sites = method.search().improve(sites, proof.peaks());
    }
    Draft free = method.refine(sites);
    setup.monitor().ration(1);
    return new Proven(method.meetLimits(free, false), proof.bound());
  }

  /** The best draft near this one. */
  private Draft polish(Draft draft) {
    if (setup.limits().any()) {
      return new LimitedSearch(setup.search(), setup.limits()).polish(draft);
    }
    return setup.model().metric() instanceof Mahalanobis
        ? draft
        : draft.orBetter(new AutoMethod(setup).refine(draft.sites()));
  }

  private Draft chooseCount(Optional<Draft> known) {
    setup.monitor().phase("choose K");
    AutoMethod quick =
        new AutoMethod(Setup.of(setup.problem().aside(), setup.totals(), setup.settings()))
            .scaled(0.4);
    SiteCount.Trial trial =
        (k, near, anyWillDo) -> {
          setup.monitor().progress(0, Double.NaN);
          return quick.run(k, near, anyWillDo);
        };
    SiteCount count =
        new SiteCount(
            setup.obstacles(), trial, Math.max(1, setup.freedom().pinned()), setup.mostSites());
    known
        .filter(draft -> draft.assignment().siteCount() <= setup.mostSites())
        .ifPresent(count::offer);
    OptionalDouble siteCost = setup.settings().constraints().siteCost();
    Draft draft = siteCost.isPresent() ? count.cheapest(siteCost.getAsDouble()) : count.fewest();
    int k = draft.assignment().siteCount();
    setup
        .monitor()
        .note(
            "K = "
                + k
                + (siteCost.isPresent()
                    ? " has the least transport plus site cost found."
                    : " is the fewest sites found that meet the limits."));
    return draft;
  }
}
