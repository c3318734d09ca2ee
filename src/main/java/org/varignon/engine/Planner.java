package org.varignon.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.model.Constraints;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.ProgressListener;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Scenario;
import org.varignon.proof.LocationBound;
import org.varignon.proof.MorrisBound;
import org.varignon.result.Bound;
import org.varignon.result.Link;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunContext;
import org.varignon.setting.Command;
import org.varignon.solve.Prover;
import org.varignon.solve.papers.LinkedSites;

/** Runs one command on customers that are already packed. */
public final class Planner {
  /** The K to summarise for when the run chooses K itself. */
  private static final int UNKNOWN_K = 200;

  private final Blocks customers;
  private final CostModel model;
  private final Settings settings;
  private final RunContext monitor;

  /**
   * Starts the clock of the time limit. The customers must have been packed with the model's
   * metric.
   */
  public Planner(
      Blocks customers,
      CostModel model,
      Settings settings,
      ProgressListener listener,
      Checkpoint checkpoint) {
    this.customers = customers;
    this.model = model;
    this.settings = settings;
    monitor = new RunContext(listener, checkpoint, settings.timeLimit());
  }

  /** Places the sites. */
  public Outcome solve() {
    SettingsValidator.check(settings, Command.SOLVE);
    return new SolveRun(scenario(settings, settings.k().orElse(UNKNOWN_K))).run();
  }

  /** Makes a plan for each number of sites in a range. */
  public Sweep sweep(int fromK, int toK) {
    SettingsValidator.check(settings.withK(toK).withK(fromK), Command.SWEEP);
    if (toK < fromK) {
      throw new InvalidInputException(
          "-k runs from " + fromK + " down to " + toK + ". Give the smaller number first.");
    }
    return new SweepRun(scenario(settings, toK), fromK, toK).run();
  }

  /** Prices sites that stay where they are, within their capacities if they have any. */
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
    if (places.stream().anyMatch(place -> place.capacity().isPresent())) {
      SettingsValidator.check(
          settings.withK(places.size()).withConstraints(Constraints.none().withCapacity(1)),
          Command.EVALUATE);
    }
    Scenario free = scenario(settings.withK(places.size()), places.size());
    Scenario fixed = Scenario.of(free.problem(), free.totals(), settings.withConstraints(standing));
    fixed.infeasibility().check(places.size());
    double[] sites = fixed.domain().anchors();
    CandidateSolution solution = new StartingSites(fixed).standing(sites);

    Bound bound = new Prover(free, free.effort()).proveFromPoor(sites);
    monitor.stop(StopReason.EVALUATED);
    return new PlanEvaluator(fixed).of(solution.assignment(), Labels.given(places), bound, null);
  }

  /** Places sites that serve their own customers and trade with each other. */
  public Outcome link(List<String> siteNames, List<Link> links) {
    SettingsValidator.check(settings, Command.LINK);
    Scenario scenario = scenario(settings.withK(siteNames.size()), 1);
    LinkedSites linked =
        new LinkedSites(
            siteNames,
            links.stream().filter(link -> link.weight() > 0 && link.from() != link.to()).toList());
    monitor.phase("iterate");
    double[] sites = linked.run(scenario.problem(), scenario.stopping(0, 5000));
    monitor.phase("bound");
    double[] low = scenario.totals().low();
    double[] high = scenario.totals().high();
    // Every optimal site is in the customers' box.
    double extent =
        model.metric().distance(low, 0, high, 0)
            + IntStream.range(0, siteNames.size())
                .mapToDouble(site -> model.metric().distance(low, 0, sites, site))
                .max()
                .orElse(0);
    Optional<String> obstacle =
        settings.bound() ? LocationBound.whyNotConvex(model) : Optional.of(Prover.TURNED_OFF);
    Bound bound =
        obstacle
            .map(Bound::absent)
            .orElseGet(
                () -> Bound.of(MorrisBound.ofLinked(scenario.problem(), linked, sites, extent)));
    List<Place> places =
        IntStream.range(0, siteNames.size())
            .mapToObj(site -> Place.of(siteNames.get(site), model.metric().unembed(sites, site)))
            .toList();
    return new PlanEvaluator(scenario)
        .of(Assignment.nearest(model, sites), Labels.given(places), bound, null, links);
  }

  private Scenario scenario(Settings inForce, int k) {
    return Scenario.of(customers, model, inForce, monitor, k);
  }
}
