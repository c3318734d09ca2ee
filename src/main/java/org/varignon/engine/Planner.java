package org.varignon.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Checkpoint;
import org.varignon.method.LinkedSites;
import org.varignon.method.Monitor;
import org.varignon.model.Constraints;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.ProgressListener;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.planning.Draft;
import org.varignon.proof.LocationBound;
import org.varignon.proof.MorrisBound;
import org.varignon.result.Bound;
import org.varignon.result.Link;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;

/** Runs one command on customers that are already packed. */
public final class Planner {
  /** The K to summarise for when the run chooses K itself. */
  private static final int UNKNOWN_K = 200;

  private final Blocks customers;
  private final CostModel model;
  private final Settings settings;
  private final Monitor monitor;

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
    monitor = new Monitor(listener, checkpoint, settings.timeLimit());
  }

  /** Places the sites. */
  public Outcome solve() {
    Combinations.check(settings, Command.SOLVE);
    return new Solving(setup(settings, settings.k().orElse(UNKNOWN_K))).run();
  }

  /** Makes a plan for each number of sites in a range. */
  public Sweep sweep(int fromK, int toK) {
    Combinations.check(settings.withK(toK).withK(fromK), Command.SWEEP);
    if (toK < fromK) {
      throw new InvalidInputException(
          "-k runs from " + fromK + " down to " + toK + ". Give the smaller number first.");
    }
    return new Sweeping(setup(settings, toK), fromK, toK).run();
  }

  /** Prices sites that stay where they are, within their capacities if they have any. */
  public Outcome evaluate(List<Place> places) {
    Combinations.check(settings, Command.EVALUATE);
    if (places.isEmpty()) {
      throw new InvalidInputException(
          "There are no sites to evaluate. Check that the file of sites has rows.");
    }
    Constraints standing =
        settings
            .constraints()
            .withExisting(places.stream().map(place -> place.withMaxMove(0)).toList());
    if (places.stream().anyMatch(place -> place.capacity().isPresent())) {
      Combinations.check(
          settings.withK(places.size()).withConstraints(Constraints.none().withCapacity(1)),
          Command.EVALUATE);
    }
    Setup free = setup(settings.withK(places.size()), places.size());
    Setup fixed = Setup.of(free.problem(), free.totals(), settings.withConstraints(standing));
    fixed.obstacles().check(places.size());
    double[] sites = fixed.freedom().anchors();
    Draft draft = new Baselines(fixed).standing(sites);

    Bound bound = new Prover(free, free.effort()).proveFromPoor(sites);
    monitor.stop(StopReason.EVALUATED);
    return new Outcomes(fixed).of(draft.assignment(), Labels.given(places), bound, null);
  }

  /** Places sites that serve their own customers and trade with each other. */
  public Outcome link(List<String> siteNames, List<Link> links) {
    Combinations.check(settings, Command.LINK);
    Setup setup = setup(settings.withK(siteNames.size()), 1);
    LinkedSites linked =
        new LinkedSites(
            siteNames,
            links.stream().filter(link -> link.weight() > 0 && link.from() != link.to()).toList());
    monitor.phase("iterate");
    double[] sites = linked.run(setup.problem(), setup.stopping(0, 5000));
    monitor.phase("bound");
    double[] low = setup.totals().low();
    double[] high = setup.totals().high();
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
                () -> Bound.of(MorrisBound.ofLinked(setup.problem(), linked, sites, extent)));
    List<Place> places =
        IntStream.range(0, siteNames.size())
            .mapToObj(site -> Place.of(siteNames.get(site), model.metric().unembed(sites, site)))
            .toList();
    return new Outcomes(setup)
        .of(Assignment.nearest(model, sites), Labels.given(places), bound, null, links);
  }

  private Setup setup(Settings inForce, int k) {
    return Setup.of(customers, model, inForce, monitor, k);
  }
}
