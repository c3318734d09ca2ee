package org.varignon.io.input.columns;

import static org.varignon.io.input.columns.UsualNames.LATITUDE;
import static org.varignon.io.input.columns.UsualNames.LONGITUDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.columns.ColumnFlags.Kind;
import org.varignon.io.input.format.Head;
import org.varignon.model.InvalidInputException;

/** Finds the coordinate columns. */
public final class AxisFinder {
  static final String REMEDY =
      "Name the columns with --lat-col and --lon-col, --x-col and --y-col, or --coord-cols.";

  /** A longer name is a sentence, such as a title, and not the name of a coordinate. */
  static final int MAX_WORDS = 5;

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
    Axes axes = header.head().named() ? byUsualNames() : HeaderlessColumns.axes(header);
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
        List.copyOf(columns),
        geographic,
        geographic && new PointColumns(header).hasLongitudeFirst(columns.get(0)));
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
    return new PointColumns(header).byNameOrContent();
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
                  && header.mostly(column, Angles::isAngleOrNumber);
            });
  }
}
