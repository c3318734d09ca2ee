package org.varignon;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.engine.Planner;
import org.varignon.job.LibraryRun;
import org.varignon.job.TripSource;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Space;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.ProgressListener;
import org.varignon.model.Settings;
import org.varignon.network.StopFinder;
import org.varignon.network.Stops;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunListener;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.Options;

/**
 * What the caller asks of the planner, wherever the customers live.
 *
 * @param options the command, with its range of K if it is a sweep
 * @param sites those to evaluate
 */
record LibraryRequest(
    Options options, Settings settings, List<Place> sites, ProgressListener listener) {
  /** Whether trips follow roads or a cost matrix. */
  boolean hasTrips() {
    return settings.costs().roads().isPresent() || settings.costs().costMatrix().isPresent();
  }

  /** Readies the request for customers in a space, who travel directly unless there are trips. */
  Ready ready(Space space, @Nullable TripSource trips) {
    Hearing heard = new Hearing(listener, new CopyOnWriteArrayList<>());
    if (trips == null) {
      return new Ready(
          options,
          settings,
          sites,
          CostModels.of(settings.costs(), space.dimension(), space.geographic()),
          null,
          heard);
    }
    TripSource.Located located = trips.locate(settings, sites, space.dimension(), heard);
    return new Ready(options, located.settings(), located.sites(), located.model(), trips, heard);
  }

  /** A request in the terms of its cost model, for one run. */
  record Ready(
      Options options,
      Settings settings,
      List<Place> sites,
      CostModel model,
      @Nullable TripSource trips,
      Hearing heard) {
    LibraryRun answer(Blocks blocks) {
      if (trips != null) {
        trips.checkIds(blocks, settings.costs().suppliers(), model.dimension(), heard);
      }
      Planner planner = new Planner(blocks, model, settings, heard, Checkpoint.NONE);
      Sweep sweep =
          options
              .find(CommandSettings.K_RANGE)
              .map(range -> planner.sweep(range.from(), range.to()))
              .orElse(null);
      Outcome outcome =
          sweep != null
              ? sweep.recommended()
              : options.command() == Command.EVALUATE ? planner.evaluate(sites) : planner.solve();
      return new LibraryRun(
          options, settings, outcome, sweep, List.copyOf(heard.warnings()), trips);
    }
  }

  /** The coordinate of a customer's stop. A customer without one is refused. */
  static double stopOf(StopFinder finder, Space space, double[] place, String id) {
    space.check(place);
    StopFinder.Found found = finder.find(place, id);
    if (found.stop() < 0) {
      throw new InvalidInputException(
          "The customer at %s cannot be served: %s. Correct such rows, or filter them out."
              .formatted(Arrays.toString(place), found.fault()));
    }
    return Stops.coordinate(found.stop());
  }

  /** Passes progress on to the user's listener, and keeps the warnings. */
  record Hearing(ProgressListener listener, List<String> warnings) implements RunListener {
    @Override
    public void onProgress(String phase, double fraction, double cost) {
      listener.onProgress(phase, fraction, cost);
    }

    @Override
    public boolean isCancelled() {
      return listener.isCancelled();
    }

    @Override
    public void warn(String sentence) {
      warnings.add(sentence);
    }
  }
}
