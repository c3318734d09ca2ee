package org.varignon.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varignon.job.SettingsInForce;
import org.varignon.model.Settings;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of flags. Ranges are checked by the settings that they go into. */
final class Values {
  private static final String NUMBER = "\\d+(?:\\.\\d+)?";
  private static final Pattern DURATION =
      Pattern.compile("(?:(%1$s)h)?(?:(%1$s)m(?:in)?)?(?:(%1$s)s)?(?:(%1$s)ms)?".formatted(NUMBER));
  private static final double[] MILLIS = {3_600_000, 60_000, 1000, 1};

  /** The numbers of sites that a sweep covers. */
  record Range(int from, int to) {}

  /** A share of the demand, and the distance that it must be within. */
  record ServiceLevel(double share, double distance) {}

  /** A share, which is typed as a percentage. */
  record Share(double value) {}

  /** The shares of the points that contours hold. */
  record Levels(double[] shares) {}

  private Values() {}

  static void register(CommandLine line) {
    line.registerConverter(Double.class, Values::number);
    line.registerConverter(double.class, Values::number);
    line.registerConverter(Long.class, Values::whole);
    line.registerConverter(Integer.class, Values::smallWhole);
    line.registerConverter(Duration.class, Values::duration);
    line.registerConverter(Range.class, Values::range);
    line.registerConverter(ServiceLevel.class, Values::serviceLevel);
    line.registerConverter(Share.class, Values::share);
    line.registerConverter(Levels.class, Values::levels);
  }

  static double number(String text) {
    return decimal(text).doubleValue();
  }

  static long whole(String text) {
    if (text.contains("..")) {
      throw new TypeConversionException(
          "'" + text + "' is a range. Give one number; only sweep takes a range, for -k");
    }
    try {
      return decimal(text).longValueExact();
    } catch (ArithmeticException e) {
      throw new TypeConversionException("'" + text + "' is not a whole number of up to 18 digits");
    }
  }

  static int smallWhole(String text) {
    long value = whole(text);
    if (value != (int) value) {
      throw new TypeConversionException("'" + text + "' is out of range");
    }
    return (int) value;
  }

  static Duration duration(String text) {
    Matcher parts = DURATION.matcher(text.strip());
    if (text.isBlank() || !parts.matches()) {
      throw new TypeConversionException(
          "'" + text + "' is not a time. Give one with its unit, such as 90s, 10m or 1h30m");
    }
    double millis = 0;
    for (int unit = 0; unit < MILLIS.length; unit++) {
      String part = parts.group(unit + 1);
      millis += part == null ? 0 : Double.parseDouble(part) * MILLIS[unit];
    }
    // A century is as good as any longer limit, and still fits in nanoseconds.
    return Duration.ofMillis((long) Math.ceil(Math.min(millis, 3.2e12)));
  }

  static Range range(String text) {
    Matcher ends = Pattern.compile("(\\d{1,9})\\s*\\.\\.\\s*(\\d{1,9})").matcher(text.strip());
    if (ends.matches()) {
      Range range = new Range(Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(2)));
      if (range.from() >= 1 && range.from() <= range.to() && range.to() <= Settings.MAX_K) {
        return range;
      }
    }
    throw new TypeConversionException(
        "'"
            + text
            + "' is not a rising range of numbers of sites from 1 to "
            + Settings.MAX_K
            + ". Give one such as 1..20");
  }

  static ServiceLevel serviceLevel(String text) {
    String[] parts = text.split("@", -1);
    if (parts.length != 2) {
      throw new TypeConversionException(
          "'" + text + "' is not a percentage at a distance. Give one such as 95%@300");
    }
    return new ServiceLevel(share(parts[0]).value(), number(parts[1]));
  }

  /** Insists on the percent sign: a bare 0.5 could mean a half, or half a percent. */
  static Share share(String text) {
    String bare = text.strip();
    if (!bare.endsWith("%")) {
      throw new TypeConversionException(
          "'" + text + "' is not a percentage. Write it with its sign, such as 95% or 0.5%");
    }
    return new Share(decimal(bare.substring(0, bare.length() - 1)).movePointLeft(2).doubleValue());
  }

  /** Reads percentages, or shares if every one is a bare number of at most 1. */
  static Levels levels(String text) {
    List<BigDecimal> numbers =
        Arrays.stream(text.split(",", -1))
            .map(part -> decimal(part.replaceAll("%\\s*$", "")))
            .toList();
    boolean shares = !text.contains("%") && numbers.stream().allMatch(n -> n.doubleValue() <= 1);
    return new Levels(
        numbers.stream().mapToDouble(n -> n.movePointLeft(shares ? 0 : 2).doubleValue()).toArray());
  }

  private static BigDecimal decimal(String text) {
    if (!text.strip().matches("[-+]?(\\d[\\d_]*\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?")) {
      throw new TypeConversionException(
          "'" + text + "' is not a number. Write one such as 1500, 0.5 or 1e6");
    }
    return new BigDecimal(text.strip().replace("_", ""));
  }

  /** Reads an enum's constants by their names on the command line, and lists them for help. */
  abstract static class Choice<E extends Enum<E>>
      implements CommandLine.ITypeConverter<E>, Iterable<String> {
    private final E[] constants;

    Choice(E[] constants) {
      this.constants = constants;
    }

    @Override
    public E convert(String text) {
      int index = names().indexOf(text.toLowerCase(Locale.ROOT));
      if (index < 0) {
        throw new TypeConversionException(
            "'" + text + "' is not known. Give one of " + String.join(", ", names()));
      }
      return constants[index];
    }

    @Override
    public Iterator<String> iterator() {
      return names().iterator();
    }

    private List<String> names() {
      return Arrays.stream(constants).map(SettingsInForce::flagValue).toList();
    }
  }
}
