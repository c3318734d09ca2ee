package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.varignon.kernel.Assignment;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Scenario;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.solve.AutoSolver;
import org.varignon.solve.Prover;
import org.varignon.solve.constrained.ConstrainedSearch;
import org.varignon.solve.search.RelocationSearch;

/** The steps of {@code sweep}: one summary, and each K started from its neighbours. */
record SweepRun(Scenario scenario, int fromK, int toK) {
  Sweep run() {
    scenario.checkRoomFor(toK);
    // Each K has a good start, so a long sweep can give each a small share of one solve's work.
    double share = Math.max(0.05, Math.min(1, 3.0 / (toK - fromK + 1)));
    AutoSolver method =
        new AutoSolver(scenario).scaled(Math.max(share, scenario.problem().isSmall() ? 0.5 : 0));
    List<double[]> plans = explore(method);
    Prover prover = new Prover(scenario, method.search().effort());
    PlanEvaluator measurer = new PlanEvaluator(scenario);
    List<Outcome> outcomes = new ArrayList<>();
    List<Integer> missed = new ArrayList<>();
    CandidateSolution previous = null;
    CandidateSolution solution = null;
    for (int k = fromK; k <= toK; k++) {
      if (k == toK && previous == null) {
        scenario.infeasibility().check(k);
      }
      if (scenario.infeasibility().why(k).isPresent()) {
        missed.add(k);
        continue;
      }
      double[] sites = plans.get(k - fromK);
      solution = method.meetLimits(method.refine(sites), false);
      if (previous != null && (!solution.isFeasible() || solution.cost() >= previous.cost())) {
        solution = solution.orBetter(grow(method, previous, k));
      }
      if (solution.isFeasible()) {
        previous = solution;
        outcomes.add(
            measurer.of(
                solution.assignment(),
                Labels.of(scenario, solution.sites()),
                prover.prove(sites).bound(),
                null));
      } else {
        missed.add(k);
      }
    }
    if (outcomes.isEmpty()) {
      throw scenario.infeasibility().noneFound(Objects.requireNonNull(solution));
    }
    String remark =
        missed.isEmpty()
            ? ""
            : " No plan that meets the limits was found for K = "
                + missed.stream().map(String::valueOf).collect(Collectors.joining(", "))
                + ".";
    return SweepRecommendation.of(
        outcomes, scenario.settings().constraints().siteCost().isPresent(), remark);
  }

  /** Sites for each K on the summary: upwards by adding a site, then downwards by closing one. */
  private List<double[]> explore(AutoSolver method) {
    List<double[]> plans = new ArrayList<>();
    for (int k = fromK; k <= toK; k++) {
      plans.add(
          method.explore(
              method.startNear(plans.isEmpty() ? new double[0] : plans.get(plans.size() - 1), k)));
    }
    RelocationSearch search = method.search();
    for (int at = plans.size() - 2; at >= 0; at--) {
      double[] thinned =
          search.improve(method.startNear(plans.get(at + 1), fromK + at), new double[0]);
      if (search.cost(thinned) < search.cost(plans.get(at))) {
        plans.set(at, thinned);
      }
    }
    return plans;
  }

  /** A plan of {@code k} sites that is no dearer than one of fewer. */
  private CandidateSolution grow(AutoSolver method, CandidateSolution fewer, int k) {
    double[] sites = method.startNear(fewer.sites(), k);
    if (!scenario.limits().any()) {
      return method.refine(sites);
    }
    ConstrainedSearch limited = new ConstrainedSearch(method.search(), scenario.limits());
    CandidateSolution grown = limited.polish(limited.check(sites));
    if (grown.isFeasible() && grown.cost() <= fewer.cost()) {
      return grown;
    }
    // Failing all else, the new sites are priced out of use, and everybody stays as before.
    Assignment before = fewer.assignment();
    double[] prices = Arrays.copyOf(before.prices(), k);
    Arrays.fill(
        prices,
        before.siteCount(),
        k,
        before.model().tariff().cost(fewer.maxDistance())
            + 2 * Arrays.stream(prices).max().orElse(0)
            + 1);
    return limited.audit(
        Assignment.priced(before.model(), sites, prices)
            .except(before.exceptionRows(), before.exceptionSites()));
  }
}
