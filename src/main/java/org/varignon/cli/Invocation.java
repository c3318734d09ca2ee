package org.varignon.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.job.AssignJob;
import org.varignon.job.CompareJob;
import org.varignon.job.GenerateJob;
import org.varignon.job.GroupsJob;
import org.varignon.job.Launch;
import org.varignon.job.PlanJob;
import org.varignon.job.PlanRequest;
import org.varignon.job.Platform;
import org.varignon.job.RoadsJob;
import org.varignon.model.InvalidInputException;
import org.varignon.run.RunListener;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.CompareSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.Setting;
import picocli.AutoComplete;
import picocli.CommandLine;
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
    ParseResult parsed = Commands.parse(arguments, console);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return 0;
    }
    if (!parsed.hasSubcommand()) {
      return dispatch(List.of());
    }
    Optional<Command> command = Commands.named(parsed.subcommand().commandSpec().name());
    if (command.isEmpty()) {
      console.out().print(AutoComplete.bash("varignon", Commands.all()));
      return 0;
    }
    Logging.locate();
    Map<Setting<?>, String> texts = Commands.texts(parsed.subcommand());
    ConfigFile settings = new ConfigFile(command.get(), texts);
    String config = texts.get(OutputSettings.CONFIG);
    if (config != null) {
      Logging.show(texts.containsKey(OutputSettings.VERBOSE), launch);
      try (Platform platform = new Platform(launch, null)) {
        settings.addLines(config, platform.readText(OutputSettings.CONFIG.flag(), config));
      }
    }
    Options options = settings.options();
    if (config == null && !options.get(OutputSettings.VERBOSE)) {
      Logging.dropUnderLauncher();
    }
    execute(
        options, Stream.concat(settings.arguments().stream(), arguments.stream().skip(1)).toList());
    return 0;
  }

  private void execute(Options options, List<String> arguments) throws IOException {
    boolean quiet = options.get(OutputSettings.QUIET);
    if (quiet && options.get(OutputSettings.VERBOSE)) {
      throw new InvalidInputException("--quiet and --verbose contradict each other. Keep one.");
    }
    Work work =
        switch (options.command()) {
          case GENERATE -> GenerateJob.of(options)::run;
          case ROADS -> new RoadsJob(options)::run;
          case ASSIGN -> assign(options, commandLine(options.command(), arguments));
          case COMPARE -> compare(options);
          default -> plan(options, commandLine(options.command(), arguments));
        };
    verbose = options.get(OutputSettings.VERBOSE);
    Logging.show(verbose, launch);
    try (Platform platform =
        new Platform(launch, options.find(OutputSettings.MASTER).orElse(null))) {
      List<String> summary;
      try (Progress progress = new Progress(console.err(), style(quiet), this::millis)) {
        summary = work.run(platform, progress);
      }
      if (!quiet) {
        summary.forEach(line -> console.out().println(TextTable.printable(line)));
      }
    }
  }

  /** Work whose flags have been checked. It returns the lines of its summary. */
  private interface Work {
    List<String> run(Platform platform, RunListener listener) throws IOException;
  }

  private static Work plan(Options options, String commandLine) {
    PlanRequest request = new PlanRequest(options, commandLine);
    String folder = options.get(CommandSettings.FOLDER);
    return (platform, listener) ->
        request.isGrouped()
            ? GroupSummary.lines(new GroupsJob(request, platform, listener).run(), folder)
            : new PlanSummary(new PlanJob(request, platform, listener).run(), folder).lines();
  }

  private static Work assign(Options options, String commandLine) {
    AssignJob job = new AssignJob(options, commandLine);
    return (platform, listener) ->
        IntakeSummary.lines(job.run(platform, listener), options.get(CommandSettings.FOLDER));
  }

  private static Work compare(Options options) {
    CompareJob job = new CompareJob(options);
    return (platform, listener) ->
        ComparisonSummary.lines(job.run(platform, listener), options.get(CompareSettings.FOLDER));
  }

  private Progress.Style style(boolean quiet) {
    if (quiet) {
      return Progress.Style.QUIET;
    }
    if (verbose) {
      return Progress.Style.DETAILS;
    }
    return console.terminal() ? Progress.Style.BAR : Progress.Style.LINES;
  }

  private long millis() {
    return (System.nanoTime() - startNanos) / 1_000_000;
  }

  /** A command with its arguments, quoted for a POSIX shell. */
  static String commandLine(Command command, List<String> arguments) {
    return arguments.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "varignon " + command.spelling() + " ", ""));
  }
}
