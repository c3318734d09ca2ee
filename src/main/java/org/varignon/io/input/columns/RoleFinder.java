package org.varignon.io.input.columns;

import static org.varignon.io.input.columns.Header.ABSENT;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.format.TypedSample;
import org.varignon.model.InvalidInputException;

/** Finds the weight and the id among the columns that are not coordinates. */
public final class RoleFinder {
  private static final String WEIGHT_REMEDY =
      "Choose one with --weight-col, or give --weight-col none.";

  private static final int COLUMNS_LISTED = 8;

  private static final Predicate<Name> HAS_WEIGHT_WORD = RoleFinder::hasWeightWord;

  /** What the name of a weight is like, from the surest to the least sure. */
  private static final List<Predicate<Name>> WEIGHT_NAMES =
      List.of(
          name -> name.isOneOf(UsualNames.WEIGHT),
          HAS_WEIGHT_WORD,
          name -> name.isOneOf(UsualNames.WEIGHT_ALONE),
          name ->
              name.words().size() == 1
                  && UsualNames.WEIGHT_MISSPELT.stream().anyMatch(name::hasMisspelt));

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
        .anyMatch(
            name ->
                WEIGHT_NAMES.stream().anyMatch(test -> test.test(name))
                    && !Measures.isMeasure(name));
  }

  /**
   * Whether an upper header cell names weights, as "Demand by season" does and "Sales team" not.
   */
  static boolean isGroupOfWeights(String group) {
    String subject = group.replaceFirst("(?iu)( (by|per|in|pro|nach|par|por) |/| ?\\d).*", "");
    return suggestWeight(List.of(group))
        && (Name.of(subject).words().size() <= 1
            || Name.of(subject).endsWithOneOf(UsualNames.WEIGHT));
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
    for (Predicate<Name> test : WEIGHT_NAMES) {
      List<Integer> found = named(test).stream().filter(column -> !isMeasure(column)).toList();
      if (!found.isEmpty()) {
        return header.only(found, "the weight", WEIGHT_REMEDY);
      } else if (test.equals(HAS_WEIGHT_WORD) && !named(test).isEmpty()) {
        // A less sure name, such as "count", does not outrank "demand rate".
        throw onlyMeasures(named(test));
      }
    }
    // Even if it holds text: its rows are then reported as bad, and do not weigh 1 in silence.
    return header.only(
        free(header.called(Set.of("weight", "demand"))), "the weight", WEIGHT_REMEDY);
  }

  /** A "demand rate" may be meant as the weight, and a "sales tax rate" is not: the user knows. */
  private InvalidInputException onlyMeasures(List<Integer> measures) {
    List<Integer> others = unusedNumbers().stream().filter(c -> !measures.contains(c)).toList();
    return new InvalidInputException(
        "%s looks like a rate, share, price, rank or time, and not like a weight.%s Name the weight with --weight-col, or give --weight-col none."
            .formatted(
                header.label(measures.get(0)),
                others.isEmpty() ? "" : " There are also numbers in " + listed(others) + "."));
  }

  /** The columns of numbers that have no role, for a sentence; empty if there are none. */
  public String unusedNumbersListed() {
    return listed(unusedNumbers());
  }

  private String listed(List<Integer> columns) {
    return header.labels(columns.subList(0, Math.min(columns.size(), COLUMNS_LISTED)), ", ")
        + (columns.size() > COLUMNS_LISTED ? " and more" : "");
  }

  private List<Integer> unusedNumbers() {
    return free(
        header.where(
            column ->
                TypedSample.covers(header.head(), column)
                    ? header.isTypedAsNumbers(column)
                    : !header.firstValues(column).isEmpty()
                        && header.mostly(column, Numbers::isNumber)));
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

  /** The id column of rows that may share a customer, and whose plain id may be their own. */
  public int sharedId(@Nullable String flag) {
    int id =
        flag != null
            ? id(flag)
            : Stream.of(UsualNames.ID, Set.of("id"), UsualNames.LABEL)
                .map(names -> free(header.called(names)))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .map(
                    found ->
                        header.only(found, "the id for --sum-by-id", "Choose one with --id-col."))
                .orElse(ABSENT);
    if (id == ABSENT) {
      throw new InvalidInputException(
          "--sum-by-id needs a column of ids. Name it with --id-col. " + header.listing());
    }
    return id;
  }

  /** The column that names suppliers, if there is none called site; or else absent. */
  public int supplierName() {
    return header.find("site") != ABSENT
        ? ABSENT
        : free(header.called(Set.of("supplier", "suppliername", "supplierid"))).stream()
            .findFirst()
            .orElse(ABSENT);
  }

  /** The column that names sites, or {@link Header#ABSENT}. */
  public int siteName() {
    int named =
        Stream.of(Set.of("site"), UsualNames.SITE, Set.of("name"), Set.of("id"))
            .flatMap(names -> free(header.called(names)).stream())
            .findFirst()
            .orElseGet(() -> id(null));
    return named != ABSENT && header.name(named).isOneOf(Set.of("id")) && header.isConstant(named)
        ? labels().stream().filter(this::hasDistinctValues).findFirst().orElse(ABSENT)
        : named;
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
    return !values.isEmpty() && new HashSet<>(values).size() == values.size();
  }

  private static boolean hasWeightWord(Name name) {
    // In the middle of a name, or before another word, a w stands for "with".
    Name plain =
        Name.of(String.join(" ", name.words()).replaceAll("\\bw (?!\\d|(kg|t|lbs?)$)", ""));
    return plain.hasOneOf(UsualNames.WEIGHT)
        && (!name.endsWithOneOf(UsualNames.NOT_WEIGHT) || Measures.endsWithDenominator(name));
  }

  private List<Integer> free(List<Integer> columns) {
    return columns.stream().filter(column -> !taken.contains(column)).toList();
  }

  /** The free columns of amounts whose names pass a test. */
  private List<Integer> named(Predicate<Name> test) {
    return free(header.where(column -> test.test(header.name(column)))).stream()
        .filter(column -> !isWidth(column))
        .filter(c -> header.isTypedAsNumbers(c) || header.mostly(c, RoleFinder::isAmount))
        .toList();
  }

  /** "12 kg" counts, so that it is reported as a bad row and not passed over. */
  private static boolean isAmount(String cell) {
    return Numbers.isNumber(cell)
        || (Character.isDigit(cell.charAt(0)) && !Measures.isDateOrTime(cell));
  }

  /** The W of "W (cm)", or of L, W and H. */
  private boolean isWidth(int column) {
    Name name = header.name(column);
    return name.hasOneOf(Set.of("w"))
        && name.words().stream().allMatch(w -> w.equals("w") || UsualNames.LENGTH_UNIT.contains(w))
        && (name.mentions(UsualNames.LENGTH_UNIT) || header.called(Set.of("l", "h")).size() == 2);
  }

  private boolean isMeasure(int column) {
    return Measures.isMeasure(header.name(column))
        || (!header.isTypedAsNumbers(column)
            && (!header.mostly(column, cell -> !cell.endsWith("%"))
                || Measures.areDays(header.firstValues(column))));
  }
}
