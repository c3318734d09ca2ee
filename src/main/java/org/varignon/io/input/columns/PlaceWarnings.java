package org.varignon.io.input.columns;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.cell.Pair;

/** Warns of coordinates whose first values look like another kind than they are read as. */
public final class PlaceWarnings {
  private PlaceWarnings() {}

  /** The warnings for the columns that were chosen. */
  public static List<String> of(Header header, Axes axes, ColumnFlags flags) {
    if (axes.columns().isEmpty()) {
      return List.of();
    } else if (axes.geographic()
        && flags.axes().isEmpty()
        && new DegreeColumns(header).mayBeSizes(axes)) {
      return List.of(
          "%s are read as latitude and longitude, but could be a width and a length. If they are degrees, --lat-col and --lon-col confirm it."
              .formatted(header.labels(axes.columns(), " and ")));
    } else if (axes.geographic()) {
      return looksLikeRadians(header, axes) ? List.of(radians(header, axes)) : List.of();
    }
    boolean guessed = flags.axes().isEmpty() && header.head().named() && !axes.paired();
    if (!guessed || axes.columns().stream().anyMatch(column -> isSaidToBePlanar(header, column))) {
      return List.of();
    }
    int x = axes.columns().get(0);
    int y = axes.columns().get(1);
    Values xs = Values.of(header.head().values(x).stream());
    if (!xs.within(-180, 360)) {
      return List.of();
    }
    Values ys = Values.of(header.head().values(y).stream());
    if (looksLikeDegrees(ys, xs)) {
      return List.of(degrees(header, axes, y, x));
    }
    return looksLikeDegrees(xs, ys) ? List.of(degrees(header, axes, x, y)) : List.of();
  }

  /** A GIS file gives geometry.x only for a projected system. */
  private static boolean isSaidToBePlanar(Header header, int column) {
    return header.head().names().get(column).startsWith("geometry.")
        || header.name(column).mentions(UsualNames.LENGTH_UNIT);
  }

  /**
   * Made-up planar points are whole numbers, or fill a box at or around the origin. Real places lie
   * away from latitude and longitude 0, or else span the globe.
   */
  private static boolean looksLikeDegrees(Values latitudes, Values longitudes) {
    if (!latitudes.within(-90, 90)
        || !longitudes.within(-180, 360)
        || !(latitudes.fractional() || longitudes.fractional())) {
      return false;
    }
    boolean global = longitudes.range().getMin() < -60 && longitudes.range().getMax() > 100;
    return global || latitudes.awayFromZero() || longitudes.awayFromZero();
  }

  /** Read as degrees, all such places are in the Gulf of Guinea. */
  private static boolean looksLikeRadians(Header header, Axes axes) {
    Values latitudes = valuesOf(header, axes, 0);
    if (!latitudes.within(-Math.PI / 2, Math.PI / 2) || !latitudes.fractional()) {
      return false;
    }
    Values longitudes = valuesOf(header, axes, 1);
    return longitudes.within(-Math.PI, 2 * Math.PI) && longitudes.fractional();
  }

  private static Values valuesOf(Header header, Axes axes, int axis) {
    Stream<String> cells = header.head().values(axes.columns().get(axis)).stream();
    if (!axes.paired()) {
      return Values.of(cells);
    }
    return Values.of(
        cells
            .map(Pair::of)
            .filter(Objects::nonNull)
            .map(
                pair -> {
                  boolean reversed = pair.wkt() ? axes.wktReversed() : axes.reversed();
                  return reversed == (axis == 0) ? pair.second() : pair.first();
                }));
  }

  private static String degrees(Header header, Axes axes, int latitude, int longitude) {
    return "%s look like degrees, but are read as points on a plane. If they are degrees, give --lat-col %s --lon-col %s."
        .formatted(
            header.labels(axes.columns(), " and "),
            header.argument(latitude),
            header.argument(longitude));
  }

  private static String radians(Header header, Axes axes) {
    return "The values in %s look like radians, but are read as degrees, which puts them in the sea off West Africa. If they are radians, multiply them by 57.29578 (180 over pi)."
        .formatted(header.labels(axes.columns().stream().distinct().toList(), " and "));
  }

  /**
   * The sampled numbers of one axis.
   *
   * @param fractional whether at least half of them are not whole
   */
  private record Values(DoubleSummaryStatistics range, boolean fractional) {
    static Values of(Stream<String> cells) {
      double[] numbers =
          cells.mapToDouble(cell -> Angles.parse(cell, true)).filter(Double::isFinite).toArray();
      long fractions = Arrays.stream(numbers).filter(number -> number % 1 != 0).count();
      return new Values(
          Arrays.stream(numbers).summaryStatistics(), 2 * fractions >= numbers.length);
    }

    boolean within(double least, double most) {
      return range.getCount() > 0 && range.getMin() >= least && range.getMax() <= most;
    }

    /** Small numbers are common in examples, so they must be much closer together than to 0. */
    boolean awayFromZero() {
      double span = range.getMax() - range.getMin();
      double gap = Math.max(range.getMin(), -range.getMax());
      return gap > 10 ? gap > span / 2 : span > 0 && gap > 10 * span;
    }
  }
}
