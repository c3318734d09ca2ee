package org.varignon.setting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Settings;

/** A command, and the values that the user gave its settings. Immutable. */
public final class Options {
  private final Command command;
  private final Map<Setting<?>, Object> values;

  private Options(Command command, Map<Setting<?>, Object> values) {
    this.command = command;
    this.values = values;
  }

  /** A command with no values yet. */
  public static Options of(Command command) {
    return new Options(command, Map.of());
  }

  /** Reads the texts of a command's settings, and insists on those that it requires. */
  public static Options parse(Command command, Map<Setting<?>, String> texts) {
    Map<Setting<?>, Object> values = new HashMap<>();
    texts.forEach((setting, text) -> values.put(setting, parse(command, setting, text)));
    for (Setting<?> setting : Catalogue.of(command)) {
      Optional<String> required = setting.requirement(command);
      if (required.isPresent() && texts.getOrDefault(setting, "").isEmpty()) {
        throw new InvalidInputException(
            "%s needs %s. %s".formatted(command.spelling(), required.get(), command.seeHelp()));
      }
    }
    return new Options(command, values);
  }

  private static Object parse(Command command, Setting<?> setting, String text) {
    try {
      return setting.syntax().parse(text);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "Invalid value for option '%s': %s. %s"
              .formatted(setting, e.getMessage(), command.seeHelp()),
          e);
    }
  }

  /** The command. */
  public Command command() {
    return command;
  }

  /** The value that was given, or else the default, if the command takes the setting. */
  @SuppressWarnings("unchecked") // Only a setting's own type is ever put under it.
  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable((T) values.get(setting))
        .or(() -> setting.appliesTo(command) ? setting.defaultValue() : Optional.empty());
  }

  /** The value of a setting that the command requires, or that has a default. */
  public <T> T get(Setting<T> setting) {
    return find(setting).orElseThrow();
  }

  /** These options, with a value for a setting that has none. */
  public <T> Options orElse(Setting<T> setting, T value) {
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    changed.putIfAbsent(setting, value);
    return new Options(command, changed);
  }

  /** These options, with another's values for the settings that have none. */
  public Options orElse(Options other) {
    Map<Setting<?>, Object> changed = new HashMap<>(other.values);
    changed.putAll(values);
    return new Options(command, changed);
  }

  /** These options, with the value that a summary's settings record for a setting that has none. */
  public Options orRecorded(Setting<?> setting, Map<String, Object> recorded) {
    Object value = recorded.get(setting.field());
    if (value == null) {
      return this;
    }
    String text =
        value instanceof List<?> items
            ? items.stream().map(String::valueOf).collect(Collectors.joining(","))
            : value.toString();
    return orElse(new Options(command, Map.of(setting, parse(command, setting, text))));
  }

  /** These options, without a value for a setting. */
  public Options without(Setting<?> setting) {
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    changed.remove(setting);
    return new Options(command, changed);
  }

  /** What the solver is told, but for the files. Values out of range are refused. */
  public Settings settings() {
    Settings settings = Settings.defaults();
    for (Setting<?> setting : Catalogue.of(command)) {
      settings = store(setting, settings);
    }
    return settings;
  }

  /** All that the solver is told, with the contents of its files. */
  public Settings settings(SideReader reader) {
    Settings settings = settings();
    for (Setting<?> setting : sideFiles()) {
      settings = setting.file().orElseThrow().load(settings, reader, setting);
    }
    return settings;
  }

  /** The settings that name a file for the solver, and were given. */
  public List<Setting<?>> sideFiles() {
    return Catalogue.of(command).stream()
        .filter(setting -> setting.file().isPresent() && values.containsKey(setting))
        .toList();
  }

  private <T> Settings store(Setting<T> setting, Settings settings) {
    try {
      return setting
          .property()
          .flatMap(property -> find(setting).map(value -> property.set(settings, value)))
          .orElse(settings);
    } catch (InvalidInputException e) {
      // The library's setters name themselves when they refuse a value, but this one was typed.
      String term = setting.libraryTerm().orElseThrow();
      throw new InvalidInputException(
          String.valueOf(e.getMessage()).replace(term, setting.flag()), e);
    }
  }
}
