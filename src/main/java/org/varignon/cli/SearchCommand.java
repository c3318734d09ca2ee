package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.model.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that searches for where sites should go. */
abstract class SearchCommand extends PlanCommand {

  @Mixin(name = "Effort")
  private final EffortOptions effort = new EffortOptions();

  @Mixin(name = "Iteration")
  private final IterationOptions iteration = new IterationOptions();

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description = "Save progress here, and resume from it after a kill.")
  private @Nullable String checkpoint;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "Number of starts, or of search chains for auto. The best is kept.")
  private @Nullable Integer starts;

  /** The default settings, with the flags of the search. */
  final Settings search() {
    return iteration.applyTo(
        effort.applyTo(
            new Given<>(Settings.defaults()).with(starts, Settings::withStarts).value()));
  }

  @Override
  final @Nullable String checkpoint() {
    return checkpoint;
  }
}
