package org.varignon.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varignon.job.Platform;
import org.varignon.model.InvalidInputException;
import org.varignon.run.RunListener;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that does work. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
abstract class JobCommand {
  @Spec private CommandSpec spec;

  @Mixin(name = "Running")
  final RunOptions running = new RunOptions();

  /** Work whose flags have been checked. It returns the lines of its summary. */
  interface Work {
    List<String> run(Platform platform, RunListener monitor) throws IOException;
  }

  /** Checks the flags, touching no file, and returns the work that they ask for. */
  abstract Work prepare(String commandLine);

  /** Insists on a flag. Picocli cannot, because a config file may yet supply it. */
  final <T> T required(@Nullable T value, String what) {
    if (value == null || value.toString().isEmpty()) {
      throw new InvalidInputException(
          "%s needs %s. %s".formatted(spec.name(), what, Usage.seeHelp(spec)));
    }
    return value;
  }
}
