package org.varignon.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.job.Launch;
import org.varignon.job.Platform;
import org.varignon.model.InvalidInputException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** One run of the program, from its arguments to its exit status. */
final class Invocation {
  private final Console console;
  private final Launch launch;
  private final long startNanos = System.nanoTime();
  private boolean verbose;

  Invocation(Console console, Launch launch) {
    this.console = console;
    this.launch = launch;
  }

  /** Returns the exit status or, on a cluster, throws in place of a bad one. */
  int run(List<String> arguments) {
    try {
      return dispatch(arguments);
    } catch (Exception | Error thrown) {
      Failure failure = Failure.of(thrown, launch == Launch.EMBEDDED);
      if (verbose) {
        thrown.printStackTrace(console.err());
      }
      console.err().println("Error: " + TextTable.printable(failure.message()));
      if (launch == Launch.CLUSTER) {
        throw new IllegalStateException(failure.message(), thrown);
      }
      return failure.status();
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  private int dispatch(List<String> arguments) throws IOException {
    if (arguments.isEmpty()) {
      Commands.all().usage(console.err());
      throw new InvalidInputException("Give a command, such as solve.");
    }
    if (arguments.get(0).equals("help")) {
      return dispatch(Stream.concat(arguments.stream().skip(1), Stream.of("--help")).toList());
    }
    ParseResult parsed = parse(arguments);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return 0;
    }
    if (!parsed.hasSubcommand()) {
      return dispatch(List.of());
    }
    if (!(parsed.subcommand().commandSpec().userObject() instanceof JobCommand command)) {
      console.out().print(AutoComplete.bash("varignon", Commands.all()));
      return 0;
    }
    Logging.locate();
    String config = command.running.config;
    if (config == null) {
      if (!command.running.verbose) {
        Logging.dropUnderLauncher();
      }
      execute(command, arguments);
    } else {
      List<String> merged = withConfig(config, parsed.subcommand(), arguments);
      execute((JobCommand) parse(merged).subcommand().commandSpec().userObject(), merged);
    }
    return 0;
  }

  private ParseResult parse(List<String> arguments) {
    CommandLine parser = Commands.parserFor(arguments).setOut(console.out()).setErr(console.err());
    try {
      return parser.parseArgs(arguments.toArray(String[]::new));
    } catch (ParameterException mistake) {
      throw new InvalidInputException(Usage.describe(mistake));
    }
  }

  private List<String> withConfig(String config, ParseResult flags, List<String> arguments)
      throws IOException {
    Logging.show(flags.hasMatchedOption("--verbose"), launch);
    try (Platform platform = new Platform(launch, null)) {
      String text = platform.readText(RunOptions.CONFIG, config);
      List<String> merged = new ArrayList<>(arguments.subList(0, 1));
      merged.addAll(ConfigFile.merge(config, text, flags, arguments.subList(1, arguments.size())));
      return merged;
    }
  }

  private void execute(JobCommand command, List<String> arguments) throws IOException {
    RunOptions running = command.running;
    if (running.quiet && running.verbose) {
      throw new InvalidInputException("--quiet and --verbose contradict each other. Keep one.");
    }
    JobCommand.Work work = command.prepare(commandLine(arguments));
    verbose = running.verbose;
    Logging.show(verbose, launch);
    try (Platform platform = new Platform(launch, running.master)) {
      List<String> summary;
      try (Progress progress = new Progress(console.err(), style(running), this::millis)) {
        summary = work.run(platform, progress);
      }
      if (!running.quiet) {
        summary.forEach(line -> console.out().println(TextTable.printable(line)));
      }
    }
  }

  private Progress.Style style(RunOptions running) {
    if (running.quiet) {
      return Progress.Style.QUIET;
    }
    return console.terminal() && !running.verbose ? Progress.Style.BAR : Progress.Style.LINES;
  }

  private long millis() {
    return (System.nanoTime() - startNanos) / 1_000_000;
  }

  /** The arguments, quoted for a POSIX shell. */
  static String commandLine(List<String> arguments) {
    return arguments.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "varignon ", ""));
  }
}
