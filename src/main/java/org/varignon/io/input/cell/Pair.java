package org.varignon.io.input.cell;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.gis.ReferenceSystem;
import org.varignon.io.input.gis.Shape;
import org.varignon.io.input.gis.WellKnown;

/**
 * Two coordinates in one cell, in the order written: "48.85, 2.35" or POINT (2.35 48.85).
 *
 * @param wkt whether it is a well-known geometry, which puts x or longitude first
 * @param srid the code of its reference system; 0 if it names none
 */
public record Pair(String first, String second, boolean wkt, int srid) {
  private static final Pattern WKT =
      Pattern.compile(
          "(?i)(?:SRID=(\\d{1,9}+);)?POINT *+(?:ZM|Z|M)? *+\\( *+([^ )]++) ++([^ )]++)(?: ++[^ )]++){0,2} *+\\)");
  private static final Pattern BRACKETS = Pattern.compile("^[(\\[] *| *[)\\]]$");

  /** Tried in order. Blanks and a bare comma come last, since they also occur inside angles. */
  private static final Pattern[] SEPARATORS = {
    Pattern.compile(" *[;/|] *"),
    Pattern.compile(" *, +| +,"),
    Pattern.compile("(?<=[\\d\"″'′° ][NS]),? *(?=[-+\\d])| +(?=[EW] ?\\d)"),
    Pattern.compile(" +"),
    Pattern.compile(",")
  };

  /** Splits a cell that may hold degrees; null if it does not have two parts. */
  public static @Nullable Pair of(String cell) {
    return of(cell, ReferenceSystem.UNKNOWN);
  }

  /** Splits a cell. Well-known text other than a point gives its centroid. */
  public static @Nullable Pair of(String cell, ReferenceSystem system) {
    String text = Numbers.tidy(cell);
    Matcher point = WKT.matcher(text);
    if (text.length() <= Numbers.MAX_LENGTH && point.matches()) {
      return new Pair(
          point.group(2),
          point.group(3),
          true,
          point.group(1) == null ? 0 : Integer.parseInt(point.group(1)));
    } else if (WellKnown.starts(text)) {
      Shape shape = WellKnown.read(text);
      List<@Nullable Object> centroid = shape.cells(system);
      return shape.geometry() == null
          ? null
          : new Pair(
              String.valueOf(centroid.get(0)),
              String.valueOf(centroid.get(1)),
              true,
              shape.geometry().getSRID());
    } else if (text.length() > Numbers.MAX_LENGTH) {
      return null;
    }
    text = BRACKETS.matcher(text).replaceAll("");
    for (Pattern separator : SEPARATORS) {
      String[] parts = separator.split(text, -1);
      if (parts.length == 2) {
        return new Pair(parts[0], parts[1], false, 0);
      }
    }
    return null;
  }

  /** Whether both parts are angles or plain numbers. */
  public boolean isNumeric() {
    return Angles.isAngle(first) && Angles.isAngle(second);
  }
}
