package org.varignon.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.varignon.job.Release;
import org.varignon.model.InvalidInputException;
import org.varignon.setting.Catalogue;
import org.varignon.setting.Command;
import org.varignon.setting.Setting;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The parser of the command line, built from the declarations of the settings. */
final class Commands {
  private static final String COMPLETION = "completion";

  private Commands() {}

  static List<String> names() {
    return Stream.concat(
            Arrays.stream(Command.values()).map(Command::spelling), Stream.of(COMPLETION))
        .toList();
  }

  /** The command of this name, if it is one that does work. */
  static Optional<Command> named(String name) {
    return Arrays.stream(Command.values())
        .filter(command -> command.spelling().equals(name))
        .findFirst();
  }

  /** A parser of every command. */
  static CommandLine all() {
    return parser(names());
  }

  /** A parser for these arguments. Building one command only shortens start-up. */
  static CommandLine parserFor(List<String> arguments) {
    return names().contains(arguments.get(0)) ? parser(arguments.subList(0, 1)) : all();
  }

  /** The texts of the settings on a command's line. */
  static Map<Setting<?>, String> texts(ParseResult parsed) {
    Map<Setting<?>, String> texts = new LinkedHashMap<>();
    for (ArgSpec argument : parsed.matchedArgs()) {
      Object value = argument.getValue();
      Setting<?> setting = (Setting<?>) argument.userObject();
      texts.put(
          setting,
          value instanceof String[] all ? String.join(setting.separator(), all) : value.toString());
    }
    return texts;
  }

  private static CommandLine parser(List<String> names) {
    CommandSpec program =
        CommandSpec.create()
            .name("varignon")
            .version("varignon " + Release.VERSION)
            .mixinStandardHelpOptions(true);
    program
        .usageMessage()
        .customSynopsis("varignon COMMAND [FLAGS]")
        .description(
            "%nPlaces K sites so that the demand-weighted distance to customers is least.%n")
        .commandListHeading("%nCommands:%n")
        .footerHeading("%nExamples:%n")
        .footer(
            "  varignon solve customers.csv -k 8 -o plan",
            "  varignon sweep customers.csv -k 1..20 -o how-many",
            "  varignon solve --help",
            "",
            "Exit status: 0 success, 2 bad usage or input, 3 constraints not met, 1 anything else.");
    CommandLine line = new CommandLine(program);
    for (String name : names) {
      CommandSpec spec = named(name).map(Commands::spec).orElseGet(Commands::completion);
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
      spec.usageMessage()
          .descriptionHeading("%n")
          .optionListHeading("%n")
          .footerHeading("%nExamples:%n");
      CommandLine command = new CommandLine(spec);
      command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_PARAMETER_LIST, help -> "");
      command
          .getHelpSectionMap()
          .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, Usage::flagsByTopic);
      line.addSubcommand(name, command);
    }
    return line.setExpandAtFiles(false).setUsageHelpLongOptionsMaxWidth(26).setUsageHelpWidth(100);
  }

  private static CommandSpec spec(Command command) {
    CommandSpec spec = CommandSpec.create();
    CommandHelp help = CommandHelp.of(command);
    String call = "varignon " + command.spelling() + " ";
    spec.usageMessage()
        .customSynopsis(call + help.arguments() + " [FLAGS]")
        .description(help.description().toArray(String[]::new))
        .footer(
            help.examples().stream()
                .map(example -> "  " + call + literal(example))
                .toArray(String[]::new));
    Catalogue.of(command)
        .forEach(setting -> spec.add(argument(setting, literal(setting.help(command)))));
    return spec;
  }

  private static ArgSpec argument(Setting<?> setting, String help) {
    if (setting.isPositional()) {
      return PositionalParamSpec.builder()
          .userObject(setting)
          .index(setting.isRepeatable() ? "0..*" : "0")
          .arity(setting.isRepeatable() ? "0..*" : "0..1")
          .required(false)
          .type(setting.isRepeatable() ? String[].class : String.class)
          .paramLabel(setting.label())
          .hideParamSyntax(true)
          .description(help)
          .build();
    }
    OptionSpec.Builder option =
        OptionSpec.builder(setting.names().toArray(String[]::new))
            .userObject(setting)
            .description(help);
    if (setting.label().isEmpty()) {
      return option.type(boolean.class).build();
    }
    List<String> choices = setting.syntax().choices();
    return option
        .type(setting.isRepeatable() ? String[].class : String.class)
        .paramLabel(setting.label())
        .completionCandidates(choices.isEmpty() ? null : choices)
        .build();
  }

  private static CommandSpec completion() {
    CommandSpec spec = CommandSpec.create();
    spec.usageMessage()
        .description("Print a completion script for bash or zsh.")
        .footer("  source <(varignon completion)");
    return spec;
  }

  /** Picocli reads the texts of help as formats. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }

  /** Parses arguments, with any help going to the console. A mistake gets a clear message. */
  static ParseResult parse(List<String> arguments, Console console) {
    CommandLine parser = parserFor(arguments).setOut(console.out()).setErr(console.err());
    try {
      return parser.parseArgs(arguments.toArray(String[]::new));
    } catch (ParameterException mistake) {
      throw new InvalidInputException(Usage.describe(mistake));
    }
  }
}
