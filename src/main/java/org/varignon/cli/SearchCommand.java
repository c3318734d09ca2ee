package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.model.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that searches for where sites should go. */
abstract class SearchCommand extends PlanCommand {
  @Mixin(name = "Method")
  private final MethodOptions method = new MethodOptions();

  @Mixin(name = "Effort")
  private final EffortOptions effort = new EffortOptions();

  @Mixin(name = "Iteration")
  private final IterationOptions iteration = new IterationOptions();

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description = "Save progress here, and resume from it after a kill.")
  private @Nullable String checkpoint;

  /** The default settings, with the flags of the search. */
  final Settings search() {
    return iteration.applyTo(effort.applyTo(method.applyTo(Settings.defaults())));
  }

  @Override
  final @Nullable String checkpoint() {
    return checkpoint;
  }
}
