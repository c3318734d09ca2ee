package org.varignon.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varignon.model.InvalidInputException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * A file of {@code key = value} lines, whose keys are the flags' names. It is not read as Java
 * properties, which would drop the backslashes of a path and let a repeated key pass in silence.
 */
final class ConfigFile {
  private static final Pattern ENTRY = Pattern.compile("-{0,2}([\\w.-]+)\\s*[=:]\\s*(.*)");
  private static final Map<String, String> OPPOSITES =
      Map.of("quiet", "--verbose", "verbose", "--quiet");

  private final ParseResult flags;
  private final Set<String> keys = new HashSet<>();
  private final List<String> options = new ArrayList<>();
  private final List<String> inputs = new ArrayList<>();

  private ConfigFile(ParseResult flags) {
    this.flags = flags;
  }

  /** A command's arguments, with those added that the file sets and the flags do not. */
  static List<String> merge(String name, String text, ParseResult flags, List<String> arguments) {
    ConfigFile file = new ConfigFile(flags);
    List<String> lines = text.replace("\uFEFF", "").lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      try {
        if (!lines.get(i).isEmpty() && !lines.get(i).startsWith("#")) {
          file.add(lines.get(i));
        }
      } catch (InvalidInputException e) {
        throw new InvalidInputException(name + ", line " + (i + 1) + ": " + e.getMessage(), e);
      }
    }
    List<String> merged = new ArrayList<>(file.inputs);
    merged.addAll(file.options);
    merged.addAll(arguments);
    return merged;
  }

  /** The flags that some keys and values stand for. */
  static List<String> flagsOf(Map<String, String> entries, ParseResult flags) {
    ConfigFile file = new ConfigFile(flags);
    entries.forEach(file::add);
    return file.options;
  }

  private void add(String line) {
    Matcher entry = ENTRY.matcher(line);
    if (!entry.matches()) {
      throw new InvalidInputException("write each setting as key = value, such as k = 8.");
    }
    add(entry.group(1), entry.group(2).replaceAll("^\"(.*)\"$", "$1"));
  }

  private void add(String key, String value) {
    if (key.equals("input") && !flags.commandSpec().positionalParameters().isEmpty()) {
      once(key);
      if (flags.matchedPositionals().isEmpty()) {
        inputs.add(value);
      }
      return;
    }
    OptionSpec option = flags.commandSpec().findOption(key);
    if (option == null) {
      throw new InvalidInputException(Usage.unknown("key", key, flags.commandSpec()));
    }
    if (option.usageHelp() || key.equals("config")) {
      throw new InvalidInputException("'" + key + "' works only on the command line. Remove it.");
    }
    if (!option.isMultiValue()) {
      once(option.longestName());
    }
    boolean isSwitch = option.typeInfo().isBoolean();
    if (isSwitch && !value.matches("true|false")) {
      throw new InvalidInputException("'" + key + "' is '" + value + "'. Give true or false.");
    }
    boolean opposed = OPPOSITES.containsKey(key) && flags.hasMatchedOption(OPPOSITES.get(key));
    if (flags.hasMatchedOption(option) || opposed) {
      return;
    }
    if (!isSwitch) {
      options.addAll(List.of(option.shortestName(), value));
    } else if (value.equals("true")) {
      options.add(option.longestName());
    }
  }

  private void once(String key) {
    if (!keys.add(key)) {
      throw new InvalidInputException("'" + key + "' is set twice. Keep one of the two.");
    }
  }
}
