package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that every command has. */
final class RunOptions {
  static final String CONFIG = "--config";

  @Option(
      names = CONFIG,
      paramLabel = "FILE",
      description = "Read flags from lines of key = value. Flags on the command line win.")
  @Nullable String config;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Run on this Spark master, such as local[4]. Not under spark-submit.")
  @Nullable String master;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print only warnings and errors.")
  boolean quiet;

  @Option(
      names = {"-v", "--verbose"},
      description = "Show Spark's log, and the stack trace of a failure.")
  boolean verbose;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;
}
