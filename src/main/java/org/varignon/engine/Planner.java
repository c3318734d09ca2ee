package org.varignon.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Blocks;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Sites;
import org.varignon.result.Bound;
import org.varignon.result.Link;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.run.RunContext;
import org.varignon.setting.Command;
import org.varignon.solve.LinkSolver;
import org.varignon.solve.Solver;
import org.varignon.solve.Solvers;

/** Runs one command on customers that are already packed. */
public final class Planner {
  /** The K to summarise for when the run chooses K itself. */
  private static final int UNKNOWN_K = 200;

  private final Blocks customers;
  private final CostModel model;
  private final Settings settings;
  private final RunContext run;

  /** Takes customers that were packed with the model's metric. */
  public Planner(Blocks customers, CostModel model, Settings settings, RunContext run) {
    this.customers = customers;
    this.model = model;
    this.settings = settings;
    this.run = run.withinPasses(settings.maxIterations().orElse(Integer.MAX_VALUE));
  }

  /** Places the sites. */
  public Outcome solve() {
    SettingsValidator.check(settings, Command.SOLVE);
    Instance instance = instance(settings, settings.k().orElse(UNKNOWN_K));
    Outcome plan = new SolveRun(instance).run();
    StraySites.warnOf(instance, plan);
    new PlaceWarner(instance).warnOf(List.of(plan));
    return plan;
  }

  /** Makes a plan for each number of sites in a range. */
  public Sweep sweep(int fromK, int toK) {
    SettingsValidator.check(settings.withK(toK).withK(fromK), Command.SWEEP);
    if (toK < fromK) {
      throw new InvalidInputException(
          "-k runs from " + fromK + " down to " + toK + ". Give the smaller number first.");
    }
    Instance instance = instance(settings, toK);
    Sweep sweep = new SweepRun(instance, fromK, toK).run();
    StraySites.warnOf(instance, sweep.recommended());
    new PlaceWarner(instance).warnOf(sweep.outcomes());
    return sweep;
  }

  /** Prices sites that stay where they are, within their limits on load if they have any. */
  public Outcome evaluate(List<Place> places) {
    SettingsValidator.check(settings, Command.EVALUATE);
    if (places.isEmpty()) {
      throw new InvalidInputException(
          "There are no sites to evaluate. Check that the file of sites has rows.");
    }
    Constraints standing =
        settings
            .constraints()
            .withExisting(places.stream().map(place -> place.withMaxMove(0)).toList());
    SettingsValidator.checkSites(settings, places);
    Instance free =
        instance(settings.withK(places.size()).withConstraints(forAnyOf(places)), places.size());
    Instance fixed =
        InstanceBuilder.of(free.problem(), free.totals(), settings.withConstraints(standing));
    fixed.infeasibility().check(places.size());
    Sites sites = fixed.domain().sitesAt(model, fixed.domain().anchors());
    CheckedPlan solution = Solvers.of(fixed).assign(sites);
    Sites anywhere = free.domain().sitesAt(model, sites.points());
    Bound bound = Solvers.boundFor(free, anywhere);
    if (settings.objective() == Aim.COST) {
      // The sites anywhere handle demand as cheaply as the cheapest of these.
      double cheapest = places.stream().mapToDouble(Place::unitCost).min().orElseThrow();
      bound = bound.plus(free.totals().demand() * cheapest / fixed.objective().rate());
    }
    run.log().stop(StopReason.EVALUATED);
    Outcome plan =
        new PlanEvaluator(fixed).of(solution, Labels.given(places), bound, free, anywhere);
    new PlaceWarner(fixed).warnOf(List.of(plan));
    return plan;
  }

  /**
   * Limits under which a site anywhere holds as much as the roomiest of these and needs as little
   * as the leanest, so that the bound holds for them.
   */
  private Constraints forAnyOf(List<Place> places) {
    double common = settings.constraints().capacity().orElse(Double.POSITIVE_INFINITY);
    double roomiest =
        places.stream().mapToDouble(place -> place.capacity().orElse(common)).max().orElseThrow();
    double least = settings.constraints().minLoad().orElse(0);
    double leanest =
        places.stream().mapToDouble(place -> place.minLoad().orElse(least)).min().orElseThrow();
    Constraints limits =
        Double.isFinite(roomiest) && roomiest > 0
            ? Constraints.none().withCapacity(roomiest)
            : Constraints.none();
    return leanest > 0 ? limits.withMinLoad(leanest) : limits;
  }

  /** Places sites that serve their own customers and trade with each other. */
  public Outcome link(List<String> siteNames, List<Link> links) {
    SettingsValidator.check(settings, Command.LINK);
    Instance instance = instance(settings.withK(siteNames.size()), 1);
    Solver.Result result = new LinkSolver(instance, siteNames, links).solve();
    double[] sites = result.solution().sites().points();
    List<Place> places =
        IntStream.range(0, siteNames.size())
            .mapToObj(site -> Place.of(siteNames.get(site), model.metric().unembed(sites, site)))
            .toList();
    Outcome plan =
        new PlanEvaluator(instance)
            .ofLinked(result.solution(), Labels.given(places), result.bound(), links);
    new PlaceWarner(instance).warnOf(List.of(plan));
    return plan;
  }

  private Instance instance(Settings inForce, int k) {
    Instance instance = InstanceBuilder.of(customers, model, inForce, run, k);
    new PlaceWarner(instance).warnOfZones();
    return instance;
  }
}
