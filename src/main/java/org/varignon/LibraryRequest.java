package org.varignon;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.engine.Planner;
import org.varignon.job.LibraryRun;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Space;
import org.varignon.model.Place;
import org.varignon.model.ProgressListener;
import org.varignon.model.Settings;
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
  CostModel costModel(Space space) {
    return CostModels.of(settings.costs(), space.dimension(), space.geographic());
  }

  LibraryRun answer(Blocks blocks, CostModel model) {
    Hearing heard = new Hearing(listener, new CopyOnWriteArrayList<>());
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
    return new LibraryRun(options, settings, outcome, sweep, List.copyOf(heard.warnings()));
  }

  /** Passes progress on to the user's listener, and keeps the warnings. */
  private record Hearing(ProgressListener listener, List<String> warnings) implements RunListener {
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
