package org.varignon.io.input;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.columns.UnitNames;
import org.varignon.io.input.format.Rows;
import org.varignon.model.Place;
import org.varignon.model.Unit;
import org.varignon.setting.CostSettings;
import org.varignon.setting.Options;
import org.varignon.setting.PlanningSettings;
import org.varignon.setting.Setting;
import org.varignon.setting.Syntax;

/**
 * The optional columns of a file of sites or suppliers. Their names in the file are in lower case.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
enum SiteColumn {
  CAPACITY(Place::withCapacity, "--existing", "--candidates", "--sites", "--suppliers"),
  MIN_LOAD(Place::withMinLoad, "--existing", "--candidates", "--sites"),
  FIXED_COST(
      Place::withFixedCost, "--existing", "--candidates", "--sites", "--start", "--suppliers"),
  UNIT_COST(Place::withUnitCost, "--existing", "--candidates", "--sites", "--start", "--suppliers"),
  OPENING_COST(Place::withOpeningCost, "--candidates"),
  CLOSING_COST(Place::withClosingCost, "--candidates", "--start"),
  MAX_MOVE(Place::withMaxMove, "--existing"),
  REQUIRED((place, value) -> place.withRequired(value > 0), "--candidates"),
  /** Its value is 1 for required, 0 for candidate, and {@link #EXCLUDED}. */
  STATUS((place, value) -> place.withRequired(place.required() || value > 0), "--candidates"),
  SHARE(Place::withShare, "--suppliers");

  static final double EXCLUDED = -1;

  static final String YES = "true|t|yes|y|x|1(\\.0+)?";
  static final String NO = "false|f|no|n|0(\\.0+)?";

  private final BiFunction<Place, Double, Place> setter;

  /** The flags of the files in which it takes effect. */
  final List<String> files;

  SiteColumn(BiFunction<Place, Double, Place> setter, String... files) {
    this.setter = setter;
    this.files = List.of(files);
  }

  /** Whether the run loses a limit by not using this column of a flag's file. */
  boolean isLost(String flag, Options options) {
    Predicate<Setting<?>> given = setting -> options.find(setting).isPresent();
    // Last night's sites.csv repeats the limits that tonight's flags give again.
    boolean listed =
        flag.equals("--start")
            && (given.test(PlanningSettings.EXISTING) || given.test(PlanningSettings.CANDIDATES));
    return switch (this) {
      case CAPACITY ->
          flag.equals("--suppliers") || (!listed && !given.test(PlanningSettings.CAPACITY));
      case MIN_LOAD -> !listed && !given.test(PlanningSettings.MIN_LOAD);
      case MAX_MOVE -> !flag.equals("--sites");
      case REQUIRED -> !listed && !flag.matches("--existing|--sites");
      case STATUS -> !listed;
      case FIXED_COST, UNIT_COST, OPENING_COST, CLOSING_COST, SHARE -> flag.equals("--suppliers");
    };
  }

  boolean isAmount() {
    return this != REQUIRED && this != STATUS;
  }

  /** Its name, with what a yes or a no would mean. */
  String hint() {
    return label()
        + (this == REQUIRED
            ? " (yes: it must open)"
            : this == STATUS ? " (no: it must not open)" : "");
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The column that has its name, perhaps with a unit. A status counts only if it has our words,
   * since many lists have one of their own.
   */
  int in(Header header, Options options) {
    String unitOfLength = Syntax.spelling(options.find(CostSettings.UNIT).orElse(Unit.KM));
    int column = new UnitNames(header).find(label(), unitOfLength);
    boolean foreign =
        this == STATUS
            && column != Header.ABSENT
            && !(header.head().values(column).stream().allMatch("candidate"::equalsIgnoreCase)
                || header.head().values(column).stream()
                    .anyMatch(value -> value.matches("(?i)required|excluded")));
    return foreign ? Header.ABSENT : column;
  }

  /** The value in the current row; NaN if it has none that makes sense. */
  double read(Rows rows, NumberColumn column) {
    String text = rows.text(column.index()).toLowerCase(Locale.ROOT);
    if (this == REQUIRED) {
      return text.matches(YES) ? 1 : text.matches(NO) ? 0 : Double.NaN;
    } else if (this == STATUS) {
      return text.equals("required")
          ? 1
          : text.matches("candidate|" + YES)
              ? 0
              : text.matches("excluded|" + NO) ? EXCLUDED : Double.NaN;
    }
    return this == SHARE && text.endsWith("%")
        ? Numbers.parse(text.substring(0, text.length() - 1).strip(), column.mark()) / 100
        : column.read(rows);
  }

  /** The reason why that value is bad, if it is. */
  @Nullable String check(Rows rows, NumberColumn column, double value) {
    if (isAmount()) {
      return column.checkAmount(rows, value);
    }
    String advice =
        this == STATUS
            ? "give required, candidate or excluded"
            : "give true, yes or 1 if it must open, and otherwise false, no, 0 or nothing";
    return Double.isNaN(value) ? column.blame(rows, advice) : null;
  }

  Place set(Place place, double value) {
    return setter.apply(place, value);
  }
}
