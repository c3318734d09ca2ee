package org.varignon.io.input.columns;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.io.input.cell.Pair;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.TypedSample;
import org.varignon.io.input.gis.ReferenceSystem;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Names;
import org.varignon.text.Quotes;

/** Looks up the columns of a head. */
public final class Header {
  /** The number of a column that is not there. */
  public static final int ABSENT = -1;

  private static final int VALUES_JUDGED = 50;
  private static final int NAMES_LISTED = 40;

  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}\\d_.]{1,60}");

  private final Head head;
  private final List<Name> names;
  private final List<Integer> hidden;

  /** Reads the names of a head. */
  public Header(Head head) {
    this(head, List.of());
  }

  private Header(Head head, List<Integer> hidden) {
    this.head = head;
    this.hidden = hidden;
    boolean grouped = !head.groups().isEmpty() && !RoleFinder.suggestWeight(head.names());
    names =
        IntStream.range(0, head.names().size())
            .mapToObj(column -> nameOf(head, column, grouped))
            .toList();
  }

  /** Where only an upper header row names the weight, "Summer" below it is "Demand Summer". */
  private static Name nameOf(Head head, int column, boolean grouped) {
    String group = head.group(column);
    Name own = Name.of(head.names().get(column));
    boolean weights =
        grouped && RoleFinder.isGroupOfWeights(group) && !own.hasOneOf(UsualNames.POSTCODE);
    return weights ? Name.of(group + " " + head.names().get(column)) : own;
  }

  /** The head. */
  public Head head() {
    return head;
  }

  /** The same header, in which no search finds these columns. */
  public Header hiding(List<Integer> columns) {
    return columns.isEmpty() ? this : new Header(head, columns);
  }

  /** The column of this name, spelled the same or nearly so; {@link #ABSENT} if there is none. */
  public int find(String name) {
    String joined = Name.of(name).joined();
    List<Integer> found = where(column -> head.names().get(column).equals(name));
    if (found.isEmpty()) {
      String composed = Names.composed(name.strip());
      found = where(column -> Names.composed(head.names().get(column)).equalsIgnoreCase(composed));
    }
    // A unit in the flag must be the column's, so that "Demand (kg)" never finds "Demand (t)".
    boolean hasUnit = name.contains("(") || name.contains("[");
    if (found.isEmpty() && !joined.isEmpty() && !hasUnit) {
      found = called(Set.of(joined));
    }
    return only(found, "'" + name + "'", "Rename one, or give its number, counted from 1.");
  }

  /** The column of this name, or else of this number from 1; or {@link #ABSENT}. */
  public int findOrCount(String name) {
    int column = find(name);
    return column == ABSENT
            && name.matches("[1-9]\\d{0,5}")
            && Integer.parseInt(name) <= names.size()
        ? Integer.parseInt(name) - 1
        : column;
  }

  /** The column that a flag gives by name or number. */
  public int require(String name, String flag) {
    int column = findOrCount(name);
    if (column == ABSENT) {
      throw new InvalidInputException(
          "There is no column '" + name + "' for " + flag + ". " + listing());
    }
    return column;
  }

  /** A sentence that lists the columns, and any advice on why one may not be found. */
  public String listing() {
    return (columnList() + " " + head.advice()).strip();
  }

  private String columnList() {
    if (names.isEmpty()) {
      return "It has no columns.";
    } else if (!head.named()) {
      return "It has no header, so its columns are numbered 1 to " + names.size() + ".";
    }
    List<Integer> shown = IntStream.range(0, Math.min(names.size(), NAMES_LISTED)).boxed().toList();
    return "Its columns are "
        + labels(shown, ", ")
        + (names.size() > NAMES_LISTED ? " and more." : ".");
  }

  /** A column as a sentence names it. */
  public String label(int column) {
    String name = head.names().get(column);
    return head.named() && !name.isEmpty() ? Quotes.of(name) : "column " + (column + 1);
  }

  /** A column as it is typed after a flag. */
  public String argument(int column) {
    String name = head.names().get(column);
    if (PLAIN_NAME.matcher(name).matches()) {
      return name;
    }
    boolean quotable = !name.isEmpty() && Quotes.of(name).equals("'" + name + "'");
    return quotable && !name.contains("'") ? Quotes.of(name) : Integer.toString(column + 1);
  }

  /** Whether a column's type rules out text, so that there is no need to sample it for that. */
  boolean isTypedAsNumbers(int column) {
    return TypedSample.covers(head, column) && head.stored().contains(column);
  }

  Name name(int column) {
    return names.get(column);
  }

  /** The columns that pass a test. */
  public List<Integer> where(IntPredicate test) {
    return IntStream.range(0, names.size())
        .filter(column -> !hidden.contains(column))
        .filter(test)
        .boxed()
        .toList();
  }

  List<Integer> called(Set<String> joinedNames) {
    return where(column -> names.get(column).isOneOf(joinedNames));
  }

  /** The one column of a list, or {@link #ABSENT}. With more than one, the user must choose. */
  int only(List<Integer> columns, String role, String remedy) {
    if (columns.size() > 1) {
      throw new InvalidInputException(
          "More than one column could be " + role + ": " + labels(columns, ", ") + ". " + remedy);
    }
    return columns.isEmpty() ? ABSENT : columns.get(0);
  }

  /** Some columns as a sentence names them. */
  public String labels(List<Integer> columns, String separator) {
    return columns.stream().map(this::label).collect(Collectors.joining(separator));
  }

  /** Whether at least half of a column's first values pass a test; true if it has none. */
  boolean mostly(int column, Predicate<String> test) {
    List<String> values = firstValues(column);
    return 2 * values.stream().filter(test).count() >= values.size();
  }

  /** As many of a column's values as it takes to tell what they are. */
  List<String> firstValues(int column) {
    List<String> values = head.values(column);
    return values.subList(0, Math.min(values.size(), VALUES_JUDGED));
  }

  /** The system that the file declares for some axes, or else that of their kind. */
  public ReferenceSystem system(Axes axes) {
    ReferenceSystem declared = declaredFor(axes);
    if (declared.kind() != ReferenceSystem.Kind.UNKNOWN
        && declared.isPlanar() != axes.geographic()) {
      return declared;
    }
    return axes.geographic() ? ReferenceSystem.DEGREES : declared.orDegreesIf(false);
  }

  /** The system of these columns by the file's metadata, or by their first SRID. */
  public ReferenceSystem declaredFor(Axes axes) {
    if (axes.columns().size() != 2) {
      return ReferenceSystem.UNKNOWN;
    }
    int x = axes.columns().get(axes.geographic() ? 1 : 0);
    return head.systems()
        .getOrDefault(head.names().get(x), ReferenceSystem.ofCode(srid(axes)))
        .checked();
  }

  /** The SRID of the first geometry, if the axes are a column of them; else 0. */
  public int srid(Axes axes) {
    return !axes.paired()
        ? 0
        : head.values(axes.columns().get(0)).stream()
            .limit(1)
            .map(Pair::of)
            .filter(Objects::nonNull)
            .mapToInt(Pair::srid)
            .sum();
  }

  /** Whether a column has several values, and all that were sampled are the same. */
  public boolean isConstant(int column) {
    List<String> values = head.values(column);
    return values.size() > 1 && values.stream().allMatch(values.get(0)::equals);
  }
}
