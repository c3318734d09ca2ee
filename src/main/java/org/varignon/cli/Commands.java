package org.varignon.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.varignon.job.Release;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The program, and the commands that it has. */
@Command(
    name = "varignon",
    mixinStandardHelpOptions = true,
    customSynopsis = "varignon COMMAND [FLAGS]",
    description = "%nPlaces K sites so that the demand-weighted distance to customers is least.%n",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  varignon solve customers.csv -k 8 -o plan",
      "  varignon sweep customers.csv -k 1..20 -o how-many",
      "  varignon solve --help",
      "",
      "Exit status: 0 success, 2 bad usage or input, 3 constraints not met, 1 anything else."
    })
final class Commands {
  private static final Map<String, Supplier<Object>> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put("solve", SolveCommand::new);
    BY_NAME.put("evaluate", EvaluateCommand::new);
    BY_NAME.put("sweep", SweepCommand::new);
    BY_NAME.put("link", LinkCommand::new);
    BY_NAME.put("home-range", HomeRangeCommand::new);
    BY_NAME.put("generate", GenerateCommand::new);
    BY_NAME.put("completion", Completion::new);
  }

  private Commands() {}

  static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  /** A parser of every command. */
  static CommandLine all() {
    return parser(names());
  }

  /** A parser for these arguments. Reflecting on one command only shortens start-up. */
  static CommandLine parserFor(List<String> arguments) {
    boolean known = !arguments.isEmpty() && BY_NAME.containsKey(arguments.get(0));
    return known ? parser(arguments.subList(0, 1)) : all();
  }

  private static CommandLine parser(List<String> names) {
    CommandLine line = new CommandLine(new Commands());
    line.getCommandSpec().version("varignon " + Release.VERSION);
    for (String name : names) {
      CommandLine command = new CommandLine(BY_NAME.getOrDefault(name, Object::new).get());
      command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_PARAMETER_LIST, help -> "");
      command
          .getHelpSectionMap()
          .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, Usage::flagsByTopic);
      command.getCommandSpec().usageMessage().descriptionHeading("%n").optionListHeading("%n");
      command.getCommandSpec().usageMessage().footerHeading("%nExamples:%n");
      line.addSubcommand(name, command);
    }
    Values.register(line);
    return line.setExpandAtFiles(false).setUsageHelpLongOptionsMaxWidth(26).setUsageHelpWidth(100);
  }

  @Command(
      description = "Print a completion script for bash or zsh.",
      footer = "  source <(varignon completion)")
  static final class Completion {
    @CommandLine.Option(
        names = {"-h", "--help"},
        usageHelp = true,
        description = "Show this help.")
    boolean help;
  }
}
