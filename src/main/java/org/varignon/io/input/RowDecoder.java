package org.varignon.io.input;

import static org.varignon.io.input.columns.NumberColumn.MAX_MAGNITUDE;

import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.cell.Pair;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.format.Rows;
import org.varignon.io.input.gis.Conversion;
import org.varignon.io.input.gis.ReferenceSystem;
import org.varignon.io.input.gis.WellKnown;

/** Turns each row into a place, a weight and a load, or says why it is bad. */
final class RowDecoder {
  private static final int WGS_84_CODE = 4326;

  /** The place and any load in the last row that was good. */
  final double[] place;

  double load;

  /** Its weight, or that in each scenario. */
  final double[] weights;

  private final NumberColumn[] coordinates;
  private final NumberColumn[] weightColumns;
  private final @Nullable NumberColumn loads;
  private final Axes axes;
  private final boolean paired;
  final TotalsRows totals;
  private final int srid;

  /** It takes the places into the customers' reference system, if they are in another. */
  final @Nullable Conversion conversion;

  /** A decoder for the rows of a whole file. */
  RowDecoder(Binding binding, ReferenceSystem customers) {
    this(binding, customers, new TotalsRows(TotalsRows.Sum.ZERO));
  }

  RowDecoder(Binding binding, ReferenceSystem customers, TotalsRows totals) {
    this.totals = totals;
    srid = binding.srid();
    conversion = Conversion.between(binding.system(), customers);
    coordinates = binding.coordinates().toArray(NumberColumn[]::new);
    weightColumns = binding.weights().toArray(NumberColumn[]::new);
    weights = weightColumns.length == 0 ? new double[] {1} : new double[weightColumns.length];
    loads = binding.load();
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
    if (reason == null && conversion != null && !conversion.apply(place)) {
      reason = Conversion.OUT_OF_AREA;
    }
    for (int at = 0; reason == null && at < weightColumns.length; at++) {
      weights[at] = amount(rows, weightColumns[at]);
      reason = check(rows, weightColumns[at], weights[at]);
    }
    if (reason == null && loads != null) {
      load = amount(rows, loads);
      reason = check(rows, loads, load);
    }
    if (reason != null) {
      return TotalsRows.hasLabel(rows.inFile().cells())
          ? "it looks like a totals row; " + reason
          : reason;
    }
    return totals.isTotal(
            rows, weightColumns.length == 0 && place.length > 0 ? place[0] : weights[0])
        ? "it is a totals row"
        : null;
  }

  /** A merged amount counts in its first row. Adding 0 turns -0.0 into 0.0. */
  private static double amount(Rows rows, NumberColumn column) {
    double value = column.read(rows) + 0.0;
    return value > 0 && rows.isMergedUpwards(column.index()) ? 0 : value;
  }

  /** Counting a merged amount once is right only if its rows share a place. */
  private @Nullable String check(Rows rows, NumberColumn column, double amount) {
    String reason = column.checkAmount(rows, amount);
    return reason == null
            && rows.isMergedUpwards(column.index())
            && !axes.columns().stream().allMatch(rows::isMergedUpwards)
        ? column.blame(rows, "the cell is merged over several places; give each its own weight")
        : reason;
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
    Pair pair = Pair.of(cell, axes.geographic() ? ReferenceSystem.DEGREES : ReferenceSystem.PLANE);
    if (pair != null
        && pair.srid() != srid
        && pair.srid() != 0
        && (srid != 0 || pair.srid() != WGS_84_CODE)) {
      return coordinates[0].blame(
          rows, "its SRID is not that of the first row; convert all rows to one");
    } else if (pair != null) {
      boolean reversed = axes.geographic() && (pair.wkt() ? axes.wktReversed() : axes.reversed());
      place[0] = parse(reversed ? pair.second() : pair.first(), 0);
      place[1] = parse(reversed ? pair.first() : pair.second(), 1);
      if (Math.abs(place[0]) <= MAX_MAGNITUDE && Math.abs(place[1]) <= MAX_MAGNITUDE) {
        return null;
      }
    }
    String fault =
        WellKnown.isShape(cell) ? "its geometry is damaged or cut short" : "it is not a point";
    return coordinates[0].blame(rows, cell.isEmpty() ? "the value is missing" : fault);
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
                  + (paired ? " --axis-order sets their order" : "")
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
