package org.varignon.io.input.gis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Geometry;
import org.varignon.model.InvalidInputException;

/** Reads well-known text (OGC 06-103r4), with or without the SRID that PostGIS puts before it. */
public final class Wkt {
  private static final int MAX_DEPTH = 100;
  private static final String SRID = "(?:SRID=\\d++;)?";
  private static final String TYPE =
      "((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\\s*+(?:ZM|Z|M)?";
  private static final Pattern START = Pattern.compile("(?i)" + SRID + TYPE + "\\s*+\\(");
  private static final Pattern TAG = Pattern.compile("(?i)" + SRID + TYPE);
  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+]?(?:\\d{1,400}+(?:\\.\\d{0,400}+)?|\\.\\d{1,400}+)(?:[eE][-+]?\\d{1,4}+)?(?![\\w.+-])");

  private final String text;
  private final Matcher numbers;
  private final ShapeBuilder builder = new ShapeBuilder();
  private int at;

  private Wkt(String text) {
    this.text = text;
    numbers = NUMBER.matcher(text);
  }

  /** Whether a text starts as a geometry does. */
  public static boolean starts(String text) {
    return !text.isEmpty() && text.charAt(0) > '9' && START.matcher(text).lookingAt();
  }

  /** The geometry that a whole text spells. */
  public static Shape read(String text) {
    Wkt wkt = new Wkt(text);
    Geometry geometry = wkt.geometry(0);
    wkt.skipBlanks();
    if (wkt.at < text.length()) {
      wkt.builder.markDamaged();
    }
    return wkt.builder.finish(geometry);
  }

  private Geometry geometry(int depth) {
    if (depth > MAX_DEPTH) {
      throw new InvalidInputException(
          "A geometry is nested deeper than the limit of 100 levels. Export centroids.");
    }
    skipBlanks();
    Matcher tag = TAG.matcher(text).region(at, text.length());
    if (!tag.lookingAt()) {
      builder.markDamaged();
      return builder.collection(List.of());
    }
    at = tag.end();
    return switch (tag.group(1).toUpperCase(Locale.ROOT)) {
      case "POINT", "LINESTRING" -> line();
      case "POLYGON" -> polygon();
      case "MULTIPOINT" -> builder.collection(list(this::member));
      case "MULTILINESTRING" -> builder.collection(list(this::line));
      case "MULTIPOLYGON" -> builder.collection(list(this::polygon));
      default -> builder.collection(list(() -> geometry(depth + 1)));
    };
  }

  /** The points of a multipoint are written with brackets of their own, or without. */
  private Geometry member() {
    if (isAtNumber()) {
      vertex();
      return builder.pointOrLine();
    }
    return line();
  }

  private Geometry line() {
    each(this::vertex);
    return builder.pointOrLine();
  }

  private Geometry polygon() {
    return builder.polygon(
        list(
            () -> {
              each(this::vertex);
              return builder.ring();
            }));
  }

  private <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    each(() -> items.add(item.get()));
    return items;
  }

  /** Reads EMPTY, or items between brackets with commas between them. */
  private void each(Runnable item) {
    if (take("EMPTY")) {
      return;
    }
    expect("(");
    do {
      item.run();
    } while (!builder.isDamaged() && take(","));
    expect(")");
  }

  private void vertex() {
    builder.add(number(), number());
    for (int extra = 0; extra < 2 && isAtNumber(); extra++) {
      at = numbers.end(); // Z or M.
    }
  }

  private double number() {
    if (!isAtNumber()) {
      return Double.NaN;
    }
    at = numbers.end();
    return Double.parseDouble(numbers.group());
  }

  private boolean isAtNumber() {
    skipBlanks();
    return numbers.region(at, text.length()).lookingAt();
  }

  private void expect(String token) {
    if (!take(token)) {
      builder.markDamaged();
    }
  }

  private boolean take(String token) {
    skipBlanks();
    boolean found = text.regionMatches(true, at, token, 0, token.length());
    at += found ? token.length() : 0;
    return found;
  }

  private void skipBlanks() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }
}
