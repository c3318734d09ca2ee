package org.varignon.engine;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Retention;
import org.varignon.mip.ExactModel;
import org.varignon.mip.ModelSink;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.Amounts;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.PlaceChecks;
import org.varignon.result.Link;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.run.RunContext;
import org.varignon.setting.Command;
import org.varignon.solve.LinkSolver;
import org.varignon.solve.Solver;

/** Runs one command on customers that are already packed. */
public final class Planner {
  /** The K to summarise for when the run chooses K itself. */
  private static final int UNKNOWN_K = 200;

  private final Blocks customers;
  private final CostModel model;
  private final Settings settings;
  private final RunContext run;
  private final Questions questions;

  /** Takes customers that were packed with the model's metric. */
  public Planner(Blocks customers, CostModel model, Settings settings, RunContext run) {
    this(customers, model, settings, run, Questions.NONE);
  }

  /** The same, for a run that is asked more. */
  public Planner(
      Blocks customers, CostModel model, Settings settings, RunContext run, Questions questions) {
    this.questions = questions;
    this.customers = customers;
    this.model = model;
    this.settings = settings;
    this.run = run.withinPasses(settings.maxIterations().orElse(Integer.MAX_VALUE));
  }

  /** Places the sites. */
  public Outcome solve() {
    return solve(instanceToSolve());
  }

  /**
   * Places the sites, and writes the exact model. That comes first, unless only the search can tell
   * the fewest sites that meet the limits.
   */
  public Outcome solve(ModelSink sink) {
    Instance instance = instanceToSolve();
    ExactModel exact = new ExactModel(instance);
    OptionalInt k = instance.settings().k();
    if (k.isEmpty() && !instance.objective().pricesSites()) {
      Outcome plan = solve(instance);
      exact.writeTo(sink, OptionalInt.of(plan.siteResults().size()));
      return plan;
    }
    k.ifPresent(sites -> PlaceChecks.checkRoom(instance, sites));
    exact.writeTo(sink, k);
    return solve(instance);
  }

  /** Places the sites. Where there are fewer places than K, each place gets one. */
  public Outcome solveWithinRoom() {
    Instance instance = instanceToSolve();
    int k = instance.settings().k().orElse(0);
    int most = instance.mostSites();
    if (k <= most) {
      return solve(instance);
    }
    run.log().noteForEveryPlan(fewerSites(k, most));
    return solve(
        InstanceBuilder.of(instance.problem(), instance.totals(), instance.settings().withK(most)));
  }

  /** The note on a plan that has a site on each of its places, and so fewer than K. */
  public static String fewerSites(int k, int places) {
    return "K is %d, but there is room for only %s, so each place has one."
        .formatted(k, Amounts.count(places, "site"));
  }

  private Instance instanceToSolve() {
    SettingsValidator.check(settings, Command.SOLVE);
    Settings inForce = ChangeRules.withTodaysCount(settings);
    return instance(inForce, inForce.k().orElse(UNKNOWN_K));
  }

  private Outcome solve(Instance instance) {
    Outcome plan = new SolveRun(instance).run(questions.alternatives());
    StraySites.warnOf(instance, plan);
    new PlaceWarner(instance).warnOf(List.of(plan));
    return new FreeChoice(instance, questions.unforced()).addTo(plan);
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

  /**
   * Prices sites that stay where they are: as they are run if that is known, and otherwise within
   * their limits on load.
   */
  public Outcome evaluate(List<Place> places) {
    SettingsValidator.check(settings, Command.EVALUATE);
    if (places.isEmpty()) {
      throw new InvalidInputException(
          "There are no sites to evaluate. Check that the file of sites has rows.");
    }
    SettingsValidator.checkSites(settings, places);
    EvaluateRun evaluation = EvaluateRun.of(settings, places, own -> instance(own, places.size()));
    Outcome plan = evaluation.run(questions.loseEach());
    new PlaceWarner(evaluation.fixed()).warnOf(List.of(plan));
    return plan;
  }

  /** Places sites that serve their own customers and trade with each other. */
  public Outcome link(List<String> siteNames, List<Link> links) {
    SettingsValidator.check(settings, Command.LINK);
    Instance summarised = instance(settings.withK(siteNames.size()), 1);
    Instance instance =
        summarised.with(summarised.problem().with(Retention.fixed(siteNames.size())));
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
    Instance instance =
        InstanceBuilder.of(
            customers,
            questions.factorsOf(customers),
            questions.demands() == Questions.Demands.BY_COLUMN,
            model,
            inForce,
            run,
            k);
    new PlaceWarner(instance).warnOfZones();
    new PlaceWarner(instance).warnOfEmptyLimits();
    ChangeRules.check(instance);
    FlowRules.warn(instance);
    return instance;
  }
}
