package org.varignon.io.input;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.format.Rows;
import org.varignon.model.Place;

/**
 * The optional columns of a file of sites or suppliers. Their names in the file are in lower case.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions and patterns hold no state.
enum SiteColumn {
  MAX_MOVE(
      Place::withMaxMove,
      "max.*(move|shift|reloc|verschieb|deplac|desplaz)|(move|reloc).*(max|limit|radius)"
          + "|\\b(move?able|can move|move (km|mi))",
      "max_move applies only to --existing"),
  MIN_LOAD(
      Place::withMinLoad,
      "\\bmin(imum)? ?(load|demand|volume|throughput|[ck]apa)",
      "minimum loads come from --min-load, --existing, --candidates or --sites"),
  CAPACITY(
      Place::withCapacity,
      "[ck]apa[czs]i?[td]|cap[ai]?c[ai]?i?t|capaict|pojemnosc|емкость|вместимость|мощность|容量|产能|용량"
          + "|\\bcapa?\\b|throughput|^limit\\b"
          + "|\\bmax(imum)? ?(load|demand|volume|weight|units|pallets|ton|qty|quantity|orders)",
      "capacities come from --capacity, --existing, --candidates or --sites"),
  FIXED_COST(
      Place::withFixedCost,
      "\\b(fixed|site|opening|setup) ?costs?\\b|fixkosten|^rent\\b",
      "fixed costs come from --site-cost, --existing, --candidates or --sites"),
  UNIT_COST(
      Place::withUnitCost,
      "\\b(unit|handling|variable) ?costs?\\b|\\bcost per unit",
      "unit costs come from --existing, --candidates or --sites"),
  REQUIRED(
      (place, value) -> place.withRequired(value > 0),
      "^(required|mandatory|must open)$",
      "required applies only to --candidates"),
  SHARE(
      Place::withShare,
      "^(supply |inbound )?(shares?|proportion|percent(age)?|anteil)$",
      "share applies only to --suppliers");

  private final BiFunction<Place, Double, Place> setter;

  /** It matches names in lower case, without accents, and with one blank between words. */
  private final Pattern alike;

  private final String whereItApplies;

  SiteColumn(BiFunction<Place, Double, Place> setter, String alike, String whereItApplies) {
    this.setter = setter;
    this.alike = Pattern.compile(alike);
    this.whereItApplies = whereItApplies;
  }

  /** The first that a name's words are like. */
  static Optional<SiteColumn> like(String words) {
    return Arrays.stream(values()).filter(column -> column.alike.matcher(words).find()).findFirst();
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A clause on which files it is read from. */
  String whereItApplies() {
    return whereItApplies;
  }

  /** Whether it narrows which plans are allowed. */
  boolean isLimit() {
    return this != FIXED_COST && this != UNIT_COST && this != SHARE;
  }

  /** The value in the current row; NaN if it has none that makes sense. Yes is 1, and no is 0. */
  double read(Rows rows, NumberColumn column) {
    String text = rows.text(column.index()).toLowerCase(Locale.ROOT);
    if (this == REQUIRED) {
      return text.matches("true|yes|y|1(\\.0+)?")
          ? 1
          : text.matches("false|no|n|0(\\.0+)?") ? 0 : Double.NaN;
    }
    return this == SHARE && text.endsWith("%")
        ? Numbers.parse(text.substring(0, text.length() - 1).strip(), column.mark()) / 100
        : column.read(rows);
  }

  /** The reason why that value is bad, if it is. */
  @Nullable String check(Rows rows, NumberColumn column, double value) {
    return this == REQUIRED && Double.isNaN(value)
        ? column.blame(
            rows, "give true, yes or 1 if it must open, and otherwise false, no, 0 or nothing")
        : column.checkAmount(rows, value);
  }

  Place set(Place place, double value) {
    return setter.apply(place, value);
  }
}
