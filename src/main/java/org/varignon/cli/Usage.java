package org.varignon.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Lays out help, and words the mistakes of a command line. */
final class Usage {
  /** The headings of help, in order. Each is the name of a mixin. */
  private static final List<String> TOPICS =
      List.of(
          "Places",
          "Limits",
          "Columns",
          "Reading",
          "Cost",
          "Method",
          "Effort",
          "Iteration",
          "Output",
          "Running");

  /** Flags that belong under a topic, but that not every command with that topic has. */
  private static final Map<String, String> GUESTS =
      Map.of("--checkpoint", "Running", "--partitions", "Running", "--starts", "Effort");

  private Usage() {}

  /** Lists a command's own flags, and then those of each topic under its heading. */
  static String flagsByTopic(Help help) {
    CommandSpec command = help.commandSpec();
    List<OptionSpec> own = new ArrayList<>(command.options());
    Map<String, List<OptionSpec>> topics = new LinkedHashMap<>();
    for (String topic : TOPICS) {
      CommandSpec mixin = command.mixins().get(topic);
      if (mixin != null) {
        List<OptionSpec> flags = new ArrayList<>(mixin.options());
        flags.addAll(
            0, own.stream().filter(f -> topic.equals(GUESTS.get(f.longestName()))).toList());
        own.removeAll(flags);
        topics.put(topic, flags);
      }
    }
    StringBuilder text = new StringBuilder(list(help, command.positionalParameters(), own));
    topics.forEach(
        (topic, flags) ->
            text.append(help.createHeading("%n" + topic + ":%n"))
                .append(list(help, List.of(), flags)));
    return text.toString();
  }

  private static String list(Help help, List<PositionalParamSpec> inputs, List<OptionSpec> flags) {
    Help.Layout layout = help.createDefaultLayout();
    layout.addAllPositionalParameters(inputs, help.parameterLabelRenderer());
    layout.addAllOptions(flags, help.parameterLabelRenderer());
    return layout.toString();
  }

  /** One message for a command line that cannot be parsed. */
  static String describe(ParameterException mistake) {
    CommandSpec command = mistake.getCommandLine().getCommandSpec();
    if (!(mistake instanceof UnmatchedArgumentException unmatched)) {
      return mistake.getMessage() + ". " + seeHelp(command);
    }
    String word = unmatched.getUnmatched().get(0);
    if (command.parent() == null) {
      return "'%s' is not a command. Start with one of %s."
          .formatted(word, String.join(", ", Commands.names()));
    } else if (word.startsWith("-")) {
      return unknown("flag", word.replaceAll("=.*", ""), command);
    } else if (command.positionalParameters().isEmpty()) {
      return "'%s' is not expected. %s".formatted(word, seeHelp(command));
    }
    return "'%s' is one INPUT too many. To read several files, give their folder, or a pattern in quotes."
        .formatted(word);
  }

  /** Words a flag, or a key of a config file, that this command does not have. */
  static String unknown(String kind, String name, CommandSpec command) {
    List<String> owners = new ArrayList<>();
    for (CommandLine other : Commands.all().getSubcommands().values()) {
      if (other.getCommandSpec().findOption(name) != null) {
        owners.add(other.getCommandName());
      }
    }
    if (!owners.isEmpty() && !owners.contains(command.name())) {
      return "%s does not apply to %s, only to %s. Leave it out."
          .formatted(name, command.name(), String.join(", ", owners));
    }
    String hint =
        nearest(name, command)
            .map(flag -> name.startsWith("-") ? flag : flag.substring(2))
            .map(flag -> "Did you mean " + flag + "?")
            .orElse(seeHelp(command));
    return "Unknown %s '%s'. %s".formatted(kind, name, hint);
  }

  static String seeHelp(CommandSpec command) {
    return "See '" + command.qualifiedName() + " --help'.";
  }

  private static Optional<String> nearest(String name, CommandSpec command) {
    String typed = "--" + name.replaceAll("^-+", "");
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    return command.options().stream()
        .map(OptionSpec::longestName)
        .filter(flag -> flag.startsWith("--") && typed.length() > 4)
        .filter(flag -> edits.apply(typed, flag) <= 2 || flag.startsWith(typed))
        .min(Comparator.comparing(flag -> edits.apply(typed, flag)));
  }
}
