package org.varignon.io.input.columns;

import static org.varignon.io.input.columns.AxisFinder.REMEDY;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Angles;
import org.varignon.model.InvalidInputException;

/**
 * Finds a column of latitudes and one of longitudes. In German, Dutch, Polish and Czech their names
 * also mean width and length, so there the units and the values decide.
 */
final class DegreeColumns {
  private static final Pattern WHOLE = Pattern.compile("\\d+([.,]0*)?");
  private static final Pattern TENTHS = Pattern.compile("\\d+([.,]\\d?0*)?");
  private static final Pattern HUNDREDTHS = Pattern.compile("\\d+([.,]\\d{0,2}0*)?");

  /** Rounding to a few decimals may merge some places, so a rival may have this many more. */
  private static final double ROUNDED = 1.25;

  private final Header header;

  private enum Axis {
    LATITUDE("latitude", 90),
    LONGITUDE("longitude", 360);

    private final String word;
    private final double limit;

    Axis(String word, double limit) {
      this.word = word;
      this.limit = limit;
    }

    Set<String> names() {
      return this == LATITUDE ? UsualNames.LATITUDE : UsualNames.LONGITUDE;
    }

    Axis other() {
      return this == LATITUDE ? LONGITUDE : LATITUDE;
    }

    boolean isIn(Name name) {
      return name.hasOneOf(names())
          || name.isOneOf(names())
          || name.hasMisspelt(word)
          || name.words().stream().anyMatch(own -> own.endsWith(word));
    }

    boolean admits(String cell) {
      return Math.abs(Angles.parse(cell, this == LATITUDE)) <= limit;
    }
  }

  DegreeColumns(Header header) {
    this.header = header;
  }

  /** The columns that have nothing but a usual name; null if either is missing. */
  @Nullable Axes byExactNames() {
    IntPredicate sure = column -> !mayBeSize(column);
    return both(exact(Axis.LATITUDE, sure), exact(Axis.LONGITUDE, sure));
  }

  /**
   * The columns that have a usual name as a word, or misspelt; null if either is missing.
   *
   * @param rivals the columns called x and y, if there are both
   */
  @Nullable Axes byLongerNames(List<Integer> rivals) {
    IntPredicate sure = column -> !mayBeSize(column);
    List<Integer> latitudes = longer(Axis.LATITUDE, sure, !rivals.isEmpty());
    List<Integer> longitudes = longer(Axis.LONGITUDE, sure, !rivals.isEmpty());
    boolean wins =
        rivals.isEmpty()
            || latitudes.stream()
                .anyMatch(lat -> longitudes.stream().anyMatch(lon -> beats(lat, lon, rivals)));
    return wins ? both(latitudes, longitudes) : null;
  }

  /**
   * The names must belong together, as cust_lat and cust_lon do. A pair with fewer places than its
   * rivals is that of something else, such as each customer's depot.
   */
  private boolean beats(int latitude, int longitude, List<Integer> rivals) {
    return otherWords(latitude, Axis.LATITUDE).equals(otherWords(longitude, Axis.LONGITUDE))
        && rivals.stream()
            .allMatch(
                rival ->
                    distinct(rival) <= Math.max(distinct(latitude), distinct(longitude)) * ROUNDED);
  }

  private List<String> otherWords(int column, Axis axis) {
    return header.name(column).words().stream().filter(word -> !axis.isIn(Name.of(word))).toList();
  }

  private long distinct(int column) {
    return header.head().values(column).stream().distinct().count();
  }

  /**
   * Chooses between columns that could be degrees or sizes, if there are such, and the place that
   * the other columns give, if they give one. "Breite 30, Länge 40" loses to any other place, and
   * stops the run if there is none. "Breite 52,5, Länge 13,4" is taken alone, and stops the run
   * beside another place.
   */
  @Nullable Axes weighAgainstSizes(@Nullable Axes other) {
    if (header.where(this::mayBeSize).isEmpty()) {
      return other;
    }
    List<Integer> latitudes = doubtful(Axis.LATITUDE);
    List<Integer> longitudes = doubtful(Axis.LONGITUDE);
    if (latitudes.isEmpty() || longitudes.isEmpty()) {
      // One name that can only mean degrees vouches for the other.
      IntPredicate possible = column -> !isSize(column);
      return other != null
          ? other
          : both(longer(Axis.LATITUDE, possible, true), longer(Axis.LONGITUDE, possible, true));
    }
    List<Integer> columns = List.of(latitudes.get(0), longitudes.get(0));
    boolean boxed = !header.where(c -> header.name(c).hasOneOf(UsualNames.HEIGHT)).isEmpty();
    boolean round = columns.stream().allMatch(column -> holdsOnly(column, boxed ? TENTHS : WHOLE));
    if (round && other != null) {
      return other;
    } else if (round) {
      throw new InvalidInputException(
          "%s could be a width and a length, or a latitude and a longitude. If they are degrees, give --lat-col %s --lon-col %s.%s"
              .formatted(
                  header.labels(columns, " and "),
                  header.argument(columns.get(0)),
                  header.argument(columns.get(1)),
                  JoinAdvice.of(header)));
    } else if (other != null) {
      throw new InvalidInputException(
          "The place could be in %s, or in %s. %s"
              .formatted(
                  header.labels(columns, " and "),
                  header.labels(other.columns().stream().distinct().toList(), " and "),
                  REMEDY));
    }
    return both(latitudes, longitudes);
  }

  private List<Integer> doubtful(Axis axis) {
    IntPredicate doubtful = column -> mayBeSize(column) && !isSize(column);
    List<Integer> exact = exact(axis, doubtful);
    return exact.isEmpty() ? longer(axis, doubtful, true) : exact;
  }

  private List<Integer> exact(Axis axis, IntPredicate allowed) {
    return header.called(axis.names()).stream().filter(allowed::test).toList();
  }

  /** Those that hold degrees, or else any of numbers, whose rows are then reported as bad. */
  private List<Integer> longer(Axis axis, IntPredicate allowed, boolean onlyDegrees) {
    List<Integer> named =
        header.where(
            column -> {
              Name name = header.name(column);
              return axis.isIn(name)
                  && !axis.other().isIn(name)
                  && !name.hasOneOf(UsualNames.NOT_COORDINATE)
                  && name.words().size() <= AxisFinder.MAX_WORDS
                  && allowed.test(column)
                  && header.mostly(column, Angles::isAngleOrNumber);
            });
    List<Integer> degrees =
        named.stream()
            .filter(c -> !header.firstValues(c).isEmpty() && header.mostly(c, axis::admits))
            .toList();
    return degrees.isEmpty() && !onlyDegrees ? named : degrees;
  }

  private @Nullable Axes both(List<Integer> latitudes, List<Integer> longitudes) {
    if (latitudes.isEmpty() || longitudes.isEmpty()) {
      return null;
    }
    return new Axes(
        List.of(
            header.only(latitudes, "the latitude", REMEDY),
            header.only(longitudes, "the longitude", REMEDY)),
        true,
        false);
  }

  /** A sign, a side or a third decimal shows that such a name means degrees. */
  private boolean mayBeSize(int column) {
    return isSize(column) || (hasSizeName(column) && holdsOnly(column, HUNDREDTHS));
  }

  private boolean isSize(int column) {
    Name name = header.name(column);
    Axis axis = Axis.LATITUDE.isIn(name) ? Axis.LATITUDE : Axis.LONGITUDE;
    return hasSizeName(column)
        && (name.mentions(UsualNames.LENGTH_UNIT)
            || name.unit().equals(List.of("in"))
            || (holdsOnly(column, HUNDREDTHS) && !header.mostly(column, axis::admits)));
  }

  private boolean hasSizeName(int column) {
    Name name = header.name(column);
    return name.hasOneOf(UsualNames.SIZE)
        && name.phrase().stream().noneMatch(word -> word.matches("geo.*|gps|grad|deg|wgs"));
  }

  /** Whether a column has numbers, and all of them have this form. */
  private boolean holdsOnly(int column, Pattern form) {
    List<String> numbers =
        header.firstValues(column).stream().filter(Angles::isAngleOrNumber).toList();
    return !numbers.isEmpty() && numbers.stream().allMatch(form.asMatchPredicate());
  }

  /** Whether these columns, taken as degrees, could as well be a width and a length. */
  boolean mayBeSizes(Axes axes) {
    return axes.columns().stream()
        .allMatch(column -> hasSizeName(column) && holdsOnly(column, TENTHS));
  }
}
