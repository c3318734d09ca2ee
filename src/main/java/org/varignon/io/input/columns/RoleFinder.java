package org.varignon.io.input.columns;

import static org.varignon.io.input.columns.Header.ABSENT;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Numbers;
import org.varignon.model.InvalidInputException;

/** Finds the weight and the id among the columns that are not coordinates. */
public final class RoleFinder {
  private static final String WEIGHT_REMEDY =
      "Choose one with --weight-col, or give --weight-col none.";

  private final Header header;
  private final List<Integer> taken;

  /** A finder for one header, in which some columns already have a role. */
  public RoleFinder(Header header, List<Integer> taken) {
    this.header = header;
    this.taken = taken;
  }

  /** Whether any of these names could be that of a weight. */
  public static boolean suggestWeight(List<String> names) {
    return names.stream()
        .map(Name::of)
        .anyMatch(name -> hasWeightWord(name) || name.isOneOf(UsualNames.WEIGHT_ALONE));
  }

  /** The weight column, or {@link Header#ABSENT}. */
  public int weight(@Nullable String flag) {
    if (flag != null) {
      return flag.equalsIgnoreCase(ColumnFlags.NONE)
          ? ABSENT
          : header.require(flag, "--weight-col");
    } else if (!header.head().named()) {
      return header.only(free(HeaderlessColumns.numbers(header)), "the weight", WEIGHT_REMEDY);
    }
    List<Integer> found = numeric(header.called(UsualNames.WEIGHT));
    if (found.isEmpty()) {
      found = numeric(header.where(column -> hasWeightWord(header.name(column))));
    }
    if (found.isEmpty()) {
      found = numeric(header.called(UsualNames.WEIGHT_ALONE));
    }
    if (found.isEmpty()) {
      // Even if it holds text: its rows are then reported as bad, and do not weigh 1 in silence.
      found = free(header.called(Set.of("weight", "demand")));
    }
    return header.only(found, "the weight", WEIGHT_REMEDY);
  }

  /** The id column, or {@link Header#ABSENT}. */
  public int id(@Nullable String flag) {
    if (flag != null) {
      return flag.equalsIgnoreCase(ColumnFlags.NONE) ? ABSENT : header.require(flag, "--id-col");
    }
    List<Integer> found = free(header.called(Set.of("id")));
    found = found.isEmpty() ? free(header.called(UsualNames.ID)) : found;
    if (!found.isEmpty()) {
      return found.get(0);
    }
    return labels().stream().filter(this::hasDistinctValues).findFirst().orElse(ABSENT);
  }

  /** The column that names sites, or {@link Header#ABSENT}. */
  public int siteName() {
    for (Set<String> names :
        List.of(Set.of("site"), UsualNames.SITE, Set.of("name"), Set.of("id"))) {
      List<Integer> found = free(header.called(names));
      if (!found.isEmpty()) {
        return found.get(0);
      }
    }
    return id(null);
  }

  /** The column of weights in a file of links. */
  public int linkWeight() {
    int column = header.find("weight");
    column = column == ABSENT ? weight(null) : column;
    if (column == ABSENT) {
      throw new InvalidInputException("It has no column 'weight'. " + header.listing());
    }
    return column;
  }

  private List<Integer> labels() {
    if (!header.head().named()) {
      return free(List.of(0));
    }
    return free(
        header.where(
            column ->
                header.name(column).isOneOf(UsualNames.LABEL)
                    || (column == 0 && header.name(0).endsWithOneOf(UsualNames.LABEL_ENDING))));
  }

  private boolean hasDistinctValues(int column) {
    List<String> values = header.head().values(column);
    return new HashSet<>(values).size() == values.size()
        && (!values.isEmpty() || header.head().stored().contains(column));
  }

  private static boolean hasWeightWord(Name name) {
    return name.hasOneOf(UsualNames.WEIGHT) && !name.endsWithOneOf(UsualNames.NOT_WEIGHT);
  }

  private List<Integer> free(List<Integer> columns) {
    return columns.stream().filter(column -> !taken.contains(column)).toList();
  }

  /** "12 kg" counts as numeric here, so that it is reported as a bad row and not passed over. */
  private List<Integer> numeric(List<Integer> columns) {
    return free(columns).stream()
        .filter(
            column ->
                header.mostly(
                    column, cell -> Numbers.isNumber(cell) || Character.isDigit(cell.charAt(0))))
        .toList();
  }
}
