package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which sites stay, and where new ones may go. */
final class PlaceOptions {
  @Option(
      names = "--existing",
      paramLabel = "FILE",
      description = "Sites that stay, and count towards K. Optional columns: max_move, capacity.")
  @Nullable String existing;

  @Option(
      names = "--candidates",
      paramLabel = "FILE",
      description = "The only places for new sites. Optional column: capacity.")
  @Nullable String candidates;
}
