package org.varignon.io.input;

import static org.varignon.io.input.columns.NumberColumn.MAX_MAGNITUDE;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.cell.Pair;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.format.Rows;

/** Turns each row into a place and a weight, or says why it is bad. */
final class RowDecoder {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)((grand|sub)[ -]?)?(totals?|sum|summe|gesamt(summe|ergebnis)?|totale|totaal|suma"
              + "|somme|razem|summa)( g[eé]n[eé]ral)?:?");

  final double[] place;
  double weight = 1;

  private final NumberColumn[] coordinates;
  private final @Nullable NumberColumn weights;
  private final Axes axes;
  private final boolean paired;
  private final boolean wholeFile;
  private long accepted;
  private double runningSum;

  RowDecoder(Binding binding, boolean wholeFile) {
    this.wholeFile = wholeFile;
    coordinates = binding.coordinates().toArray(NumberColumn[]::new);
    weights = binding.weight();
    axes = binding.axes();
    paired = axes.paired();
    place = new double[coordinates.length];
  }

  /** Decodes the current row; returns the reason if it is bad. */
  @Nullable String decode(Rows rows) {
    String reason = rows.fault();
    if (reason == null) {
      reason = paired ? readPair(rows) : readCoordinates(rows);
    }
    if (reason == null && axes.geographic()) {
      reason = checkDegrees(rows);
    }
    if (reason == null && weights != null) {
      weight = weights.read(rows) + 0.0;
      reason = weights.checkAmount(rows, weight);
    }
    if (reason != null) {
      return isLabelledTotal(rows) ? "it looks like a totals row; " + reason : reason;
    }
    double summed = weights == null ? place[0] : weight;
    if (accepted > 1 && couldBeTotal(summed) && isLabelledTotal(rows)) {
      return "it is a totals row";
    }
    accepted++;
    runningSum += summed;
    return null;
  }

  /** A customer may be called Total, so the label alone does not make a totals row. */
  private boolean couldBeTotal(double value) {
    double excess = Math.abs(value) - Math.abs(runningSum);
    double rounding = 0.005 * Math.abs(runningSum);
    return excess >= -rounding && (excess <= rounding || !wholeFile);
  }

  private static boolean isLabelledTotal(Rows rows) {
    return rows.cells().stream().anyMatch(cell -> TOTAL.matcher(cell).matches());
  }

  private @Nullable String readCoordinates(Rows rows) {
    for (int axis = 0; axis < place.length; axis++) {
      NumberColumn column = coordinates[axis];
      double value = rows.number(column.index(), column.mark().symbol());
      place[axis] = Double.isNaN(value) ? parse(rows.text(column.index()), axis) : value;
      if (!(Math.abs(place[axis]) <= MAX_MAGNITUDE)) {
        return unusable(rows, column, place[axis]);
      }
    }
    return null;
  }

  private @Nullable String readPair(Rows rows) {
    String cell = rows.text(coordinates[0].index());
    Pair pair = Pair.of(cell);
    if (pair != null) {
      boolean reversed = axes.geographic() && (pair.wkt() || axes.reversed());
      place[0] = parse(reversed ? pair.second() : pair.first(), 0);
      place[1] = parse(reversed ? pair.first() : pair.second(), 1);
      if (Math.abs(place[0]) <= MAX_MAGNITUDE && Math.abs(place[1]) <= MAX_MAGNITUDE) {
        return null;
      }
    }
    return coordinates[0].blame(
        rows, cell.isEmpty() ? "the value is missing" : "it is not a point");
  }

  private double parse(String cell, int axis) {
    return axes.geographic()
        ? Angles.parse(cell, axis == 0)
        : Numbers.parse(cell, coordinates[axis].mark());
  }

  private @Nullable String checkDegrees(Rows rows) {
    if (Math.abs(place[0]) > 90) {
      boolean swappable = Math.abs(place[1]) <= 90 && Math.abs(place[0]) <= 360;
      String hint =
          swappable
              ? "are latitude and longitude swapped?"
              : "for projected coordinates give --x-col and --y-col";
      return coordinates[0].blame(rows, "a latitude must be from -90 to 90; " + hint);
    } else if (place[1] < -180 || place[1] > 360) {
      return coordinates[1].blame(rows, "a longitude must be from -180 to 360");
    }
    place[1] = place[1] > 180 ? place[1] - 360 : place[1];
    return null;
  }

  private String unusable(Rows rows, NumberColumn column, double value) {
    boolean otherAxis =
        Double.isNaN(value) && axes.geographic() && Angles.isAngle(rows.text(column.index()));
    return otherAxis
        ? column.blame(
            rows, "it names a side of the other axis; are latitude and longitude swapped?")
        : column.whyUnusable(rows, value);
  }
}
