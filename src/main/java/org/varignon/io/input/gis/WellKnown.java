package org.varignon.io.input.gis;

import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/** Reads well-known text and binary with JTS, and keeps the SRID that PostGIS adds. */
public final class WellKnown {
  private static final Pattern TEXT =
      Pattern.compile(
          "(?i)(?:SRID=(\\d{1,9}+);)?(?=(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\\s*+(?:ZM|Z|M)?\\s*+\\()");

  /** A byte order, a type, and at least the two numbers of a point. */
  private static final Pattern HEX =
      Pattern.compile(
          "(?i)(?:\\\\x|0x)?((?:01(?!00)[0-9A-F]{4}00[02468ACE]0|00[02468ACE]000[0-9A-F]{2}(?!00))[0-9A-F]{32,}+)");

  private static final int POINT_BYTES = 21;

  private WellKnown() {}

  /** Whether a cell starts as a geometry does, in text or in hexadecimal. */
  public static boolean starts(String cell) {
    return TEXT.matcher(cell).lookingAt()
        || (cell.length() >= 2 * POINT_BYTES && HEX.matcher(cell).matches());
  }

  /** Whether a cell starts as a geometry other than a point. */
  public static boolean isShape(String cell) {
    Matcher text = TEXT.matcher(cell);
    return text.lookingAt()
        ? !cell.regionMatches(true, text.end(), "POINT", 0, 5)
        : starts(cell) && !(read(cell).geometry() instanceof Point);
  }

  /** The geometry that a whole cell spells. */
  public static Shape read(String cell) {
    Matcher hex = HEX.matcher(cell);
    Matcher text = TEXT.matcher(cell);
    return Shape.of(
        () -> {
          if (!text.lookingAt()) {
            return ofBinary(HexFormat.of().parseHex(hex.matches() ? hex.group(1) : ""));
          }
          WKTReader reader = new WKTReader();
          reader.setFixStructure(true);
          StringReader rest = new StringReader(cell.substring(text.end()));
          Geometry geometry = reader.read(rest);
          geometry.setSRID(text.group(1) == null ? 0 : Integer.parseInt(text.group(1)));
          if (!IOUtils.toString(rest).isBlank()) {
            throw new ParseException("Text follows the geometry");
          }
          return geometry;
        });
  }

  /** The geometry in well-known binary. */
  public static Shape read(byte[] bytes) {
    return Shape.of(() -> ofBinary(bytes.clone()));
  }

  /** JTS lacks multicurves and multisurfaces, types 11 and 12, which are often straight. */
  private static Geometry ofBinary(byte[] bytes) throws ParseException {
    ByteBuffer header =
        ByteBuffer.wrap(bytes)
            .order(bytes[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int type = (header.getInt(1) & 0xffff) % 1000;
    header.putInt(1, header.getInt(1) - (type == 11 || type == 12 ? 6 : 0));
    return new WKBReader(Shape.FACTORY).read(bytes);
  }

  /**
   * A binary cell as well-known text; null if it holds no geometry.
   *
   * @param whole if false, a shape becomes a multipoint of its centroid, which is short and still
   *     tells that it was no point
   */
  public static @Nullable String textOf(byte[] bytes, boolean whole) {
    Shape shape = bytes.length >= POINT_BYTES && (bytes[0] & 0xfe) == 0 ? read(bytes) : Shape.NONE;
    Geometry geometry = shape.geometry();
    if (geometry == null) {
      return null;
    }
    List<@Nullable Object> place = shape.cells(ReferenceSystem.UNKNOWN);
    String centre = " (" + place.get(0) + " " + place.get(1) + ")";
    return (geometry.getSRID() > 0 ? "SRID=" + geometry.getSRID() + ";" : "")
        + (geometry instanceof Point
            ? "POINT" + centre
            : whole ? geometry.toText() : "MULTIPOINT" + centre);
  }
}
