package org.varignon.io.input.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Two coordinates in one cell, in the order written: "48.85, 2.35" or POINT (2.35 48.85).
 *
 * @param wkt whether it is well-known text, which puts x or longitude first
 */
public record Pair(String first, String second, boolean wkt) {
  private static final Pattern WKT =
      Pattern.compile(
          "(?i)(?:SRID=\\d++;)?POINT *+(?:ZM|Z|M)? *+\\( *+([^ )]++) ++([^ )]++)(?: ++[^ )]++){0,2} *+\\)");
  private static final Pattern BRACKETS = Pattern.compile("^[(\\[] *| *[)\\]]$");

  /** Tried in order. Blanks and a bare comma come last, since they also occur inside angles. */
  private static final Pattern[] SEPARATORS = {
    Pattern.compile(" *[;/|] *"),
    Pattern.compile(" *, +| +,"),
    Pattern.compile("(?<=[\\d\"″'′° ][NS]),? *(?=[-+\\d])| +(?=[EW] ?\\d)"),
    Pattern.compile(" +"),
    Pattern.compile(",")
  };

  /** Splits a cell; null if it does not have two parts. */
  public static @Nullable Pair of(String cell) {
    String text = Numbers.tidy(cell);
    if (text.length() > Numbers.MAX_LENGTH) {
      return null;
    }
    Matcher point = WKT.matcher(text);
    if (point.matches()) {
      return new Pair(point.group(1), point.group(2), true);
    }
    text = BRACKETS.matcher(text).replaceAll("");
    for (Pattern separator : SEPARATORS) {
      String[] parts = separator.split(text, -1);
      if (parts.length == 2) {
        return new Pair(parts[0], parts[1], false);
      }
    }
    return null;
  }

  /** Whether both parts are angles or plain numbers. */
  public boolean isNumeric() {
    return Angles.isAngle(first) && Angles.isAngle(second);
  }
}
