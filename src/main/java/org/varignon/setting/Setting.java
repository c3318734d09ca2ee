package org.varignon.setting;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.TariffRow;
import org.varignon.model.Zone;

/**
 * The declaration of one setting: how it is typed, which commands take it, where its value goes,
 * and how it is recorded. The methods without {@code public} build it up, in {@link Topic#declare}.
 */
public final class Setting<T> {
  private final String flag;
  private final String label;
  private final Syntax<T> syntax;
  private final String help;
  private final Map<Command, String> specialHelp = new EnumMap<>(Command.class);
  private final Map<Command, String> requirements = new EnumMap<>(Command.class);
  private final Map<String, Function<T, Object>> fields = new LinkedHashMap<>();
  private List<String> names;
  private Set<Command> commands = Set.of();
  private Role role = Role.DECIDES_PLAN;
  private boolean restriction;
  private boolean repeatable;
  private @Nullable T byDefault;
  private @Nullable String libraryTerm;
  private @Nullable Property<T> property;
  private @Nullable FileProperty<?> file;

  Setting(String flag, String label, Syntax<T> syntax, String help) {
    this.flag = flag;
    this.label = label;
    this.syntax = syntax;
    this.help = help;
    names = List.of(flag);
  }

  Setting<T> shortFlag(String name) {
    names = List.of(name, flag);
    return this;
  }

  Setting<T> commands(Command... takers) {
    commands = Set.of(takers);
    return this;
  }

  Setting<T> role(Role value) {
    role = value;
    return this;
  }

  Setting<T> helpFor(Command command, String text) {
    specialHelp.put(command, text);
    return this;
  }

  /** Makes these commands insist on it, and describe it so when it is missing. */
  Setting<T> required(String description, Command... by) {
    Arrays.stream(by).forEach(command -> requirements.put(command, description));
    return this;
  }

  /** The value when none is given. One that is stored in {@link Settings} has its default there. */
  Setting<T> byDefault(T value) {
    byDefault = value;
    return this;
  }

  /** Hands its value to the solver. */
  Setting<T> storedIn(Property<T> value) {
    property = value;
    return this;
  }

  /** Says that it names a file of sites, and hands those to the solver. */
  Setting<T> placesStoredIn(Property<List<Place>> value) {
    file = new FileProperty<>(value, SideReader::places);
    return this;
  }

  /** Says that it names a file of polygons, and hands those to the solver. */
  Setting<T> zonesStoredIn(Property<List<Zone>> value) {
    file = new FileProperty<>(value, SideReader::zones);
    return this;
  }

  /** Says that it names the file of a tariff, and hands its rows to the solver. */
  Setting<T> tariffStoredIn(Property<List<TariffRow>> value) {
    file = new FileProperty<>(value, SideReader::tariff);
    return this;
  }

  /** Names the library's call for it, where that does not follow from its flag and its store. */
  Setting<T> inLibrary(String term) {
    libraryTerm = term;
    return this;
  }

  /** Says that it narrows which plans are allowed. */
  Setting<T> restriction() {
    restriction = true;
    return this;
  }

  /**
   * Lets it be given several times, which counts as once with its {@link #separator} between the
   * values.
   */
  Setting<T> repeatable() {
    repeatable = true;
    return this;
  }

  /**
   * Adds a field of the summary, unless it is an empty list. Without any, the value is recorded
   * under the flag's name.
   */
  Setting<T> recordedAs(String field, Function<T, Object> value) {
    fields.put(field, value);
    return this;
  }

  /** Its flag, such as {@code --max-distance}; "input" for the argument that has none. */
  public String flag() {
    return flag;
  }

  /** Its key in a config file, such as {@code max-distance}. */
  public String key() {
    return flag.replaceFirst("^-+", "");
  }

  /**
   * Its name in a summary's settings, such as {@code max_distance}, unless it declares fields of
   * its own.
   */
  public String field() {
    return key().replace('-', '_');
  }

  /** What a caller of the library knows it as, such as {@code Constraints.withMaxDistance}. */
  public Optional<String> libraryTerm() {
    Property<?> stored = file == null ? property : file.stored();
    return libraryTerm != null || stored == null
        ? Optional.ofNullable(libraryTerm)
        : Optional.of(stored.owner().getSimpleName() + "." + wither(key()));
  }

  /** The method that sets a key or a column: {@code withMinLoad} for min-load or min_load. */
  static String wither(String key) {
    return Arrays.stream(key.split("[-_]"))
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining("", "with", ""));
  }

  /** Its flags, the shortest first. */
  public List<String> names() {
    return names;
  }

  /** What help calls its value; empty for a switch. */
  public String label() {
    return label;
  }

  /** How its value is typed. */
  public Syntax<T> syntax() {
    return syntax;
  }

  /** How far it reaches. */
  public Role role() {
    return role;
  }

  /** Whether it is typed without a flag. */
  public boolean isPositional() {
    return !flag.startsWith("-");
  }

  /** Whether it may be given several times. */
  public boolean isRepeatable() {
    return repeatable;
  }

  /**
   * What stands between its values, if it is given several times. Those without a flag are paths,
   * which may hold commas.
   */
  public String separator() {
    return isPositional() ? "\n" : ",";
  }

  /** Whether a command takes it. */
  public boolean appliesTo(Command command) {
    return commands.contains(command);
  }

  /** Its line in a command's help. */
  public String help(Command command) {
    String choices = "One of " + String.join(", ", syntax.choices()) + ". ";
    boolean listed = syntax.choices().isEmpty() || label.contains("|");
    return (listed ? "" : choices) + specialHelp.getOrDefault(command, help);
  }

  /** What to ask for, if a command insists on it. */
  Optional<String> requirement(Command command) {
    String typed = isPositional() ? label : names.get(0) + " " + label;
    return Optional.ofNullable(requirements.get(command)).map(what -> typed + ", " + what);
  }

  Optional<T> defaultValue() {
    return Optional.ofNullable(byDefault);
  }

  Optional<Property<T>> property() {
    return Optional.ofNullable(property);
  }

  Optional<FileProperty<?>> file() {
    return Optional.ofNullable(file);
  }

  boolean restricts(Settings settings) {
    return restriction
        && (property().flatMap(stored -> stored.get(settings)).isPresent()
            || file().flatMap(stored -> stored.get(settings)).isPresent());
  }

  /** The fields of the summary for a value: text, numbers, booleans and lists of numbers. */
  Map<String, Object> fields(T value) {
    Map<String, Object> recorded = new LinkedHashMap<>();
    if (fields.isEmpty()) {
      recorded.put(field(), value instanceof Enum<?> choice ? Syntax.spelling(choice) : value);
    }
    fields.forEach((name, field) -> recorded.put(name, field.apply(value)));
    recorded.values().removeIf(List.of()::equals);
    return recorded;
  }

  @Override
  public String toString() {
    return flag;
  }
}
