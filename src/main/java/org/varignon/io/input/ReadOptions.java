package org.varignon.io.input;

import static org.varignon.setting.ReadingSettings.BAD_ROWS;
import static org.varignon.setting.ReadingSettings.COORD_COLS;
import static org.varignon.setting.ReadingSettings.DECIMAL;
import static org.varignon.setting.ReadingSettings.DELIMITER;
import static org.varignon.setting.ReadingSettings.ENCODING;
import static org.varignon.setting.ReadingSettings.FORMAT;
import static org.varignon.setting.ReadingSettings.ID_COL;
import static org.varignon.setting.ReadingSettings.LAT_COL;
import static org.varignon.setting.ReadingSettings.LON_COL;
import static org.varignon.setting.ReadingSettings.SHEET;
import static org.varignon.setting.ReadingSettings.WEIGHT_COL;
import static org.varignon.setting.ReadingSettings.X_COL;
import static org.varignon.setting.ReadingSettings.Y_COL;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.columns.AxisFinder;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.ColumnFlags.Kind;
import org.varignon.io.input.columns.ScenarioFlags;
import org.varignon.io.input.format.Dialect;
import org.varignon.io.input.format.Format;
import org.varignon.io.input.format.Head;
import org.varignon.model.InvalidInputException;
import org.varignon.setting.ChangeSettings;
import org.varignon.setting.Command;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.GroupSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.ReadingSettings;
import org.varignon.setting.ScenarioSettings;
import org.varignon.setting.Setting;
import org.varignon.setting.TripSettings;

/**
 * What the user has said about reading the input.
 *
 * @param split whether its rows will be written with their shares
 */
public record ReadOptions(
    ColumnFlags columns,
    Dialect dialect,
    boolean skipBadRows,
    @Nullable JoinFlags join,
    boolean split)
    implements Serializable {
  private static final int MAX_DIMENSION = 1000;

  /** For rows that are written whole, or not at all. */
  public ReadOptions(
      ColumnFlags columns, Dialect dialect, boolean skipBadRows, @Nullable JoinFlags join) {
    this(columns, dialect, skipBadRows, join, false);
  }

  /** What the settings say, if their values are valid and fit together. */
  public static ReadOptions of(Options options) {
    if (options.find(ReadingSettings.KEEP_COLS).isPresent()
        && options.find(OutputSettings.ASSIGNMENTS).orElse(null)
            == OutputSettings.AssignmentFormat.NONE) {
      throw new InvalidInputException(
          "--keep-cols adds to the assignments, and --assignments none writes none. Leave one out.");
    }
    Optional<Character> tab = options.find(FORMAT).filter("tsv"::equalsIgnoreCase).map(tsv -> '\t');
    Dialect dialect =
        new Dialect(
            options.find(FORMAT).map(Format::named).orElse(null),
            options.find(DELIMITER).map(ReadOptions::delimiterOf).or(() -> tab).orElse(null),
            options.find(DECIMAL).map(ReadOptions::markOf).orElse(null),
            options.find(ENCODING).map(ReadOptions::charsetOf).orElse(null),
            options.find(SHEET).orElse(null),
            false);
    return new ReadOptions(
        columns(options),
        dialect,
        options.find(BAD_ROWS).orElse(null) == ReadingSettings.BadRows.SKIP,
        both(options, ReadingSettings.JOIN, ReadingSettings.ON)
            .map(
                given ->
                    JoinFlags.of(given.get(0), given.get(1), options.command() == Command.LINK))
            .orElse(null),
        options.find(FlowSettings.SPLIT).orElse(false));
  }

  ReadOptions withDialect(Dialect other) {
    return new ReadOptions(columns, other, skipBadRows, join, split);
  }

  /** The columns that the assignments gain only under these options. */
  List<String> optionalColumns() {
    return Stream.of(
            columns.group() == null ? "" : "group",
            columns.product() == null ? "" : "product",
            split ? "share" : "",
            columns.scenarios().areGiven() ? "scenario" : "")
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** Whether a row of the input is its header: it names the coordinates, or the key of a join. */
  boolean isHeader(Head head) {
    return AxisFinder.isHeader(head, columns)
        || (join != null && JoinFlags.hasColumn(head, join.inputKey()));
  }

  private static ColumnFlags columns(Options options) {
    Map<Kind, List<String>> given = new EnumMap<>(Kind.class);
    both(options, X_COL, Y_COL).ifPresent(names -> given.put(Kind.X_Y, names));
    both(options, LAT_COL, LON_COL).ifPresent(names -> given.put(Kind.LAT_LON, names));
    options
        .find(COORD_COLS)
        .map(ReadOptions::checked)
        .ifPresent(names -> given.put(Kind.LISTED, names));
    if (given.size() > 1) {
      throw new InvalidInputException(
          "The coordinates are named twice. Give only one of: --x-col and --y-col;"
              + " --lat-col and --lon-col; --coord-cols.");
    }
    Kind kind =
        given.keySet().stream()
            .findFirst()
            .orElse(
                options.find(TripSettings.COST_MATRIX).isPresent() ? Kind.OPTIONAL : Kind.UNSAID);
    return new ColumnFlags(
        kind,
        given.getOrDefault(kind, List.of()),
        options.find(WEIGHT_COL).orElse(null),
        options.find(ID_COL).orElse(null),
        options.find(ReadingSettings.AXIS_ORDER).orElse(null),
        options.find(ReadingSettings.LOAD_COL).orElse(null),
        options.find(ChangeSettings.CURRENT_COL).orElse(null),
        options.find(ReadingSettings.KEEP_COLS).orElse(List.of()),
        options.find(ReadingSettings.SUM_BY_ID).orElse(false),
        options.find(GroupSettings.GROUP_BY).orElse(null),
        options.find(FlowSettings.PRODUCT_COL).orElse(null),
        new ScenarioFlags(
            List.copyOf(ScenarioSettings.factorsIn(options).keySet()),
            options.find(ScenarioSettings.SCENARIO_COL).orElse(null)));
  }

  private static Optional<List<String>> both(
      Options options, Setting<String> first, Setting<String> second) {
    if (options.find(first).isPresent() != options.find(second).isPresent()) {
      throw new InvalidInputException(
          first + " and " + second + " go together. Give both, or neither.");
    }
    return options.find(first).map(name -> List.of(name, options.get(second)));
  }

  private static List<String> checked(List<String> names) {
    if (names.size() > MAX_DIMENSION || new HashSet<>(names).size() < names.size()) {
      throw new InvalidInputException("Give --coord-cols at most 1,000 columns, each once.");
    }
    return names;
  }

  private static char delimiterOf(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "pipe" -> '|';
      case "blank", "blanks", "space" -> ' ';
      default -> {
        if (!text.matches("[\\x01-\\x7e&&[^\"\\r\\n\\p{Alnum}]]")) {
          throw new InvalidInputException(
              "--delimiter is '"
                  + text
                  + "'. Give comma, semicolon, tab, pipe, blank or one ASCII sign.");
        }
        yield text.charAt(0);
      }
    };
  }

  private static DecimalMark markOf(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case ".", "point", "dot" -> DecimalMark.POINT;
      case ",", "comma" -> DecimalMark.COMMA;
      default ->
          throw new InvalidInputException("--decimal is '" + text + "'. Give point or comma.");
    };
  }

  private static String charsetOf(String name) {
    try {
      return Charset.forName(name).name();
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "--encoding is '" + name + "'. Give a name such as UTF-8, UTF-16 or windows-1250.", e);
    }
  }
}
