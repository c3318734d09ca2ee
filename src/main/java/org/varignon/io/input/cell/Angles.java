package org.varignon.io.input.cell;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads latitudes and longitudes: 48.85, 48,85 N, W 2°21'07.9" or 48:51:24. An angle never has
 * thousands, so a point and a comma are both decimal marks.
 */
public final class Angles {
  private static final String PART = "\\d++(?:[.,]\\d++)?+";
  private static final Pattern SEXAGESIMAL =
      Pattern.compile(
          ("(?<before>[NSEW])? *+(?<sign>[-+])?(?<degrees>%1$s)"
                  + "(?:(?: *+(?:[°º˚:D]|DEG) *+| ++)"
                  + "(?:(?<minutes>%1$s)(?:(?: *+['′´:M] *+| ++)"
                  + "(?:(?<seconds>%1$s) *+(?:[\"″”]|'')?)?)?)?)? *+(?<after>[NSEW])?")
              .formatted(PART));

  /** The s of 48d51m24s is a unit. Only a capital S after a small m, as in 48d51m24S, is south. */
  private static final Pattern SECONDS_UNIT =
      Pattern.compile("(m *+%1$s(?=s)|M *+%1$s)[sS]".formatted(PART));

  private static final Pattern DECIMAL =
      Pattern.compile("'?([-+]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:E[-+]?\\d+)?)");

  private static final Pattern ACCOUNTING = Pattern.compile("\\(%1$s\\)|%1$s-".formatted(PART));

  private Angles() {}

  /** Degrees north or east; NaN if the cell is no angle, or names a side of the other axis. */
  public static double parse(String cell, boolean latitude) {
    String typed = Numbers.tidy(cell);
    String text = typed.toUpperCase(Locale.ROOT);
    if (text.length() > Numbers.MAX_LENGTH) {
      return Double.NaN;
    }
    Matcher decimal = DECIMAL.matcher(text);
    if (decimal.matches()) {
      return value(decimal.group(1));
    }
    String marked = SECONDS_UNIT.matcher(typed).replaceFirst("$1''");
    Matcher parts = SEXAGESIMAL.matcher(marked.toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      return ACCOUNTING.matcher(text).matches() ? -value(text.replaceAll("[()-]", "")) : Double.NaN;
    }
    String before = parts.group("before");
    String side = before == null ? parts.group("after") : before;
    boolean minus = "-".equals(parts.group("sign"));
    if (side == null) {
      return minus ? -magnitude(parts) : magnitude(parts);
    }
    boolean twoSides = before != null && parts.group("after") != null;
    if (minus || twoSides || "NS".contains(side) != latitude) {
      return Double.NaN;
    }
    return "SW".contains(side) ? -magnitude(parts) : magnitude(parts);
  }

  /** Whether a cell is a latitude or a longitude. */
  public static boolean isAngle(String cell) {
    return !Double.isNaN(parse(cell, true)) || !Double.isNaN(parse(cell, false));
  }

  /** Whether a cell could be a coordinate, in degrees or on a plane. */
  public static boolean isAngleOrNumber(String cell) {
    return Numbers.isNumber(cell) || isAngle(cell);
  }

  private static double magnitude(Matcher parts) {
    double degrees = value(parts.group("degrees"));
    if (parts.group("minutes") == null) {
      return degrees;
    }
    double minutes = value(parts.group("minutes"));
    double seconds = parts.group("seconds") == null ? 0 : value(parts.group("seconds"));
    boolean fractionIsLast = degrees % 1 == 0 && (minutes % 1 == 0 || seconds == 0);
    boolean valid = fractionIsLast && minutes < 60 && seconds <= 60;
    return valid ? degrees + minutes / 60 + seconds / 3600 : Double.NaN;
  }

  private static double value(String number) {
    return Double.parseDouble(number.replace(',', '.'));
  }
}
