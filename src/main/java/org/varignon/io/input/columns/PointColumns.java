package org.varignon.io.input.columns;

import static org.varignon.io.input.columns.UsualNames.LATITUDE;
import static org.varignon.io.input.columns.UsualNames.LONGITUDE;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.cell.Pair;
import org.varignon.io.input.gis.WellKnown;

/** Finds a column that holds both coordinates in each cell. */
final class PointColumns {

  private final Header header;

  PointColumns(Header header) {
    this.header = header;
  }

  /** The column of well-known text, or of pairs under a name such as "location"; null if none. */
  @Nullable Axes byNameOrContent() {
    List<Integer> all = header.where(this::holdsPoints);
    List<Integer> primary =
        header.head().systems().keySet().stream()
            .limit(1)
            .map(header.head().names()::indexOf)
            .filter(all::contains)
            .toList();
    return oneColumn(primary.isEmpty() ? all : primary);
  }

  /** The column of well-known text; null if there is none. */
  @Nullable Axes byContent() {
    return oneColumn(header.where(column -> holdsPairs(column, true)));
  }

  private boolean holdsPoints(int column) {
    Name name = header.name(column);
    Pair own = Pair.of(header.head().names().get(column));
    if ((own != null && own.wkt()) || name.words().size() > AxisFinder.MAX_WORDS) {
      return false;
    }
    boolean suggested =
        name.hasOneOf(UsualNames.POINT)
            || name.isOneOf(UsualNames.POINT)
            || (name.mentions(LATITUDE) && name.mentions(LONGITUDE));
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
    // A column of points beside one of outlines is the place that the file's author chose.
    List<Integer> points =
        candidates.stream().filter(each -> !header.mostly(each, WellKnown::isShape)).toList();
    int column =
        header.only(points.isEmpty() ? candidates : points, "the place", AxisFinder.REMEDY);
    if (column == Header.ABSENT) {
      return null;
    }
    boolean wkt = holdsPairs(column, true);
    boolean geographic =
        !header.name(column).hasOneOf(Set.of("x", "xy"))
            && (!wkt || header.mostly(column, PointColumns::isPointInDegrees));
    return new Axes(List.of(column, column), geographic, false);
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
