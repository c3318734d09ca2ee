package org.varignon.io.input.columns;

import static org.varignon.io.input.columns.UsualNames.LATITUDE;
import static org.varignon.io.input.columns.UsualNames.LONGITUDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.cell.Pair;
import org.varignon.io.input.columns.ColumnFlags.Kind;
import org.varignon.io.input.format.Head;
import org.varignon.model.InvalidInputException;

/** Finds the coordinate columns. */
public final class AxisFinder {
  private static final String REMEDY =
      "Name the columns with --lat-col and --lon-col, --x-col and --y-col, or --coord-cols.";
  private static final int MAX_WORDS = 5;

  private final Header header;

  /** A finder for one header. */
  public AxisFinder(Header header) {
    this.header = header;
  }

  /** Whether a row names coordinates, and so is a header. */
  public static boolean isHeader(Head head, ColumnFlags flags) {
    Header header = new Header(head);
    try {
      if (flags.axes().isEmpty()) {
        return new AxisFinder(header).byUsualNames() != null;
      }
      return flags.axes().stream()
          .allMatch(name -> !Numbers.isNumber(name) && header.find(name) != Header.ABSENT);
    } catch (InvalidInputException tooMany) {
      return true;
    }
  }

  /** The columns that the flags name, or else those with the usual names. */
  public Axes find(ColumnFlags flags) {
    if (!flags.axes().isEmpty()) {
      return flagged(flags);
    }
    Axes axes = header.head().named() ? byUsualNames() : byPosition();
    if (axes == null) {
      throw new InvalidInputException(
          "No coordinate columns were found. " + header.listing() + " " + REMEDY);
    }
    return axes;
  }

  private Axes flagged(ColumnFlags flags) {
    boolean geographic = flags.kind() == Kind.LAT_LON;
    List<Integer> columns = new ArrayList<>();
    for (String name : flags.axes()) {
      boolean first = columns.isEmpty();
      String flag =
          geographic ? (first ? "--lat-col" : "--lon-col") : first ? "--x-col" : "--y-col";
      columns.add(header.require(name, flags.kind() == Kind.LISTED ? "--coord-cols" : flag));
    }
    return new Axes(
        List.copyOf(columns), geographic, geographic && hasLongitudeFirst(columns.get(0)));
  }

  private @Nullable Axes byUsualNames() {
    List<String> names = header.head().names();
    for (String geometry : List.of("lat lon", "x y z", "x y")) {
      List<Integer> columns =
          Arrays.stream(geometry.split(" ", -1))
              .map(axis -> names.indexOf("geometry." + axis))
              .toList();
      if (!columns.contains(Header.ABSENT)) {
        return new Axes(columns, geometry.startsWith("lat"), false);
      }
    }
    for (boolean exact : new boolean[] {true, false}) {
      Axes axes = twoColumns(LATITUDE, LONGITUDE, exact, true);
      axes = axes != null ? axes : twoColumns(UsualNames.X, UsualNames.Y, exact, false);
      if (axes != null) {
        return axes;
      }
    }
    return oneColumn(header.where(this::holdsPoints));
  }

  private @Nullable Axes twoColumns(
      Set<String> first, Set<String> second, boolean exact, boolean geographic) {
    List<Integer> firsts = candidates(first, second, exact);
    List<Integer> seconds = candidates(second, first, exact);
    if (firsts.isEmpty() || seconds.isEmpty()) {
      return null;
    }
    return new Axes(
        List.of(
            header.only(firsts, geographic ? "the latitude" : "x", REMEDY),
            header.only(seconds, geographic ? "the longitude" : "y", REMEDY)),
        geographic,
        false);
  }

  /** Columns with one of the names, or, if not exact, numeric ones that have it as a word. */
  private List<Integer> candidates(Set<String> names, Set<String> otherAxis, boolean exact) {
    return exact
        ? header.called(names)
        : header.where(
            column -> {
              Name name = header.name(column);
              return (name.hasOneOf(names) || name.isOneOf(names))
                  && !name.hasOneOf(otherAxis)
                  && name.words().size() <= MAX_WORDS
                  && header.mostly(column, AxisFinder::isCoordinate);
            });
  }

  private boolean holdsPoints(int column) {
    Name name = header.name(column);
    Pair own = Pair.of(header.head().names().get(column));
    if ((own != null && own.wkt()) || name.words().size() > MAX_WORDS) {
      return false;
    }
    boolean suggested =
        name.hasOneOf(UsualNames.POINT)
            || name.isOneOf(UsualNames.POINT)
            || (name.hasOneOf(LATITUDE) && name.hasOneOf(LONGITUDE));
    return holdsPairs(column, !suggested);
  }

  private boolean holdsPairs(int column, boolean onlyWkt) {
    List<String> values = header.head().values(column);
    return !values.isEmpty()
        && (!onlyWkt || isPair(values.get(0), true))
        && header.mostly(column, cell -> isPair(cell, onlyWkt));
  }

  /** Well-known text is taken for degrees unless most points are outside their range. */
  private @Nullable Axes oneColumn(List<Integer> candidates) {
    int column = header.only(candidates, "the place", REMEDY);
    if (column == Header.ABSENT) {
      return null;
    }
    boolean wkt = holdsPairs(column, true);
    boolean geographic =
        !header.name(column).hasOneOf(Set.of("x", "xy"))
            && (!wkt || header.mostly(column, AxisFinder::isPointInDegrees));
    return new Axes(List.of(column, column), geographic, geographic && hasLongitudeFirst(column));
  }

  /** A nested key "coordinates" follows GeoJSON's order, unless its name says otherwise. */
  private boolean hasLongitudeFirst(int column) {
    String name = header.head().names().get(column).toLowerCase(Locale.ROOT);
    int longitude = Math.max(name.indexOf("lon"), name.indexOf("lng"));
    int latitude = name.indexOf("lat");
    boolean namesBoth = longitude >= 0 && latitude >= 0;
    return namesBoth ? longitude < latitude : name.endsWith(".coordinates");
  }

  /** Without a header: x and y are the first two columns of numbers, after any that counts rows. */
  private @Nullable Axes byPosition() {
    Axes points = oneColumn(header.where(column -> holdsPairs(column, true)));
    List<Integer> numeric = numberColumns();
    if (points != null || numeric.size() < 2) {
      return points;
    } else if (numeric.size() > 3) {
      throw new InvalidInputException(
          "It has no header, and "
              + numeric.size()
              + " columns of numbers. Give their numbers, as in"
              + " --x-col 2 --y-col 3 --weight-col 4; or add a header.");
    }
    int first = numeric.get(0);
    int second = numeric.get(1);
    if (header.mostly(first, Numbers::isNumber)) {
      return new Axes(List.of(first, second), false, false);
    }
    boolean latitudeFirst = header.mostly(first, cell -> !Double.isNaN(Angles.parse(cell, true)));
    return new Axes(latitudeFirst ? List.of(first, second) : List.of(second, first), true, false);
  }

  /** The columns of numbers, without a first one that only counts the rows. */
  List<Integer> numberColumns() {
    List<Integer> numeric =
        header.where(
            column ->
                !header.head().values(column).isEmpty()
                    && header.mostly(column, AxisFinder::isCoordinate));
    boolean counted = numeric.size() > 2 && numeric.get(0) == 0 && countsRows();
    return counted ? numeric.subList(1, numeric.size()) : numeric;
  }

  private boolean countsRows() {
    List<String> values = header.head().values(0);
    if (values.size() < 3 || !values.stream().allMatch(cell -> cell.matches("\\d{1,18}"))) {
      return false;
    }
    long first = Long.parseLong(values.get(0));
    return IntStream.range(0, values.size())
        .allMatch(row -> Long.parseLong(values.get(row)) == first + row);
  }

  private static boolean isCoordinate(String cell) {
    return Numbers.isNumber(cell) || Angles.isAngle(cell);
  }

  private static boolean isPair(String cell, boolean onlyWkt) {
    Pair pair = Pair.of(cell);
    return pair != null && (pair.wkt() || !onlyWkt) && pair.isNumeric();
  }

  private static boolean isPointInDegrees(String cell) {
    Pair pair = Pair.of(cell);
    return pair != null
        && Math.abs(Angles.parse(pair.first(), false)) <= 360
        && Math.abs(Angles.parse(pair.second(), true)) <= 90;
  }
}
