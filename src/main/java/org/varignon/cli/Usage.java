package org.varignon.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.varignon.setting.Catalogue;
import org.varignon.setting.Topic;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Lays out help, and words the mistakes of a command line. */
final class Usage {
  private Usage() {}

  /** Lists a command's own flags, and then those of each topic under its heading. */
  static String flagsByTopic(Help help) {
    List<ArgSpec> left = new ArrayList<>(help.commandSpec().args());
    StringBuilder text = new StringBuilder();
    for (Topic topic : Catalogue.TOPICS) {
      List<ArgSpec> flags =
          left.stream()
              .filter(
                  flag ->
                      topic.settings().stream()
                          .anyMatch(setting -> setting.equals(flag.userObject())))
              .toList();
      left.removeAll(flags);
      if (!flags.isEmpty() && !topic.heading().isEmpty()) {
        text.append(help.createHeading("%n" + topic.heading() + ":%n"));
      }
      text.append(list(help, flags));
    }
    return text.append(list(help, left)).toString();
  }

  private static String list(Help help, List<ArgSpec> arguments) {
    Help.Layout layout = help.createDefaultLayout();
    for (ArgSpec argument : arguments) {
      if (argument instanceof OptionSpec flag) {
        layout.addOption(flag, help.parameterLabelRenderer());
      } else {
        layout.addPositionalParameter(
            (PositionalParamSpec) argument, help.parameterLabelRenderer());
      }
    }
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
