package org.varignon.io.input.gis;

import java.io.Serializable;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Envelope;
import org.varignon.model.InvalidInputException;

/**
 * The coordinate reference system of a file's places.
 *
 * @param name what messages call it; empty if the file declares none
 * @param definition its PROJ string or, if none is known, the file's own description
 */
public record ReferenceSystem(Kind kind, String name, String definition) implements Serializable {
  /** That of latitudes and longitudes about which nothing else is said. */
  public static final ReferenceSystem DEGREES =
      new ReferenceSystem(Kind.DEGREES, "WGS 84", ProjStrings.WGS_84);

  /** A plane that is tied to no place on the Earth. */
  public static final ReferenceSystem PLANE = new ReferenceSystem(Kind.PROJECTED, "", "");

  /** That of a file which does not say. */
  public static final ReferenceSystem UNKNOWN = new ReferenceSystem(Kind.UNKNOWN, "", "");

  /** How to convert a file that cannot be used as it is. */
  public static final String ADVICE = "ogr2ogr -t_srs EPSG:4326 out.gpkg FILE";

  static final Envelope DEGREE_RANGE = new Envelope(-180.001, 360.001, -90.001, 90.001);
  private static final double EQUATORIAL_RADIUS_METRES = 6_378_137;

  private static final Pattern CODE =
      Pattern.compile("(?i)(?:(?<![\\w.])|(?<=EPSG))(?<!(?:WGS|GRS).)\\d{4,6}(?![\\w.])");
  private static final Pattern WKT_START =
      Pattern.compile(
          "(?i)\\b(?:(PROJ(?:CS|CRS|ECTEDCRS))|GEO(?:GCS|GCRS|GRAPHICCRS|DCRS))\\s*+[\\[(]\\s*+\"?([^\",]*)");
  private static final Pattern ARC_INFO = Pattern.compile("(?i)\\s*+Projection\\s++(\\w++)");
  private static final Pattern OTHER_ANGLES =
      Pattern.compile(
          "(?i)PRIMEM\\[\"[^\"]{0,80}\",\\s*+-?+[0.]*+[1-9]|UNIT\\[\"(GRAD|GON|RADIAN)|\\+pm=(?!greenwich)");
  private static final Pattern MERCATOR =
      Pattern.compile(
          "(?i)(PSEUDO|WEB|WORLD).MERCATOR|MERCATOR.AUXILIARY|\\+proj=(web)?merc\\b(?!.*\\+y_0=-?[1-9])");

  /** What coordinates are, as far as distances depend on it. */
  public enum Kind {
    DEGREES,
    /** Grads, or angles from a meridian other than Greenwich. */
    OTHER_ANGLES,
    PROJECTED,
    UNKNOWN
  }

  /** The system of a .prj file, a PROJ string, or a name such as EPSG:4326. */
  public static ReferenceSystem of(String description) {
    String text = description.strip();
    Matcher wkt = WKT_START.matcher(text);
    Matcher arcInfo = ARC_INFO.matcher(text);
    Matcher code = CODE.matcher(text);
    if (wkt.find()) {
      Kind kind = wkt.group(1) == null ? kindOfAngles(text) : Kind.PROJECTED;
      return new ReferenceSystem(
          kind,
          wkt.group(2).isEmpty() ? "unnamed" : wkt.group(2),
          ProjStrings.ofWkt(text).orElse(text));
    } else if (text.contains("+proj=")) {
      String definition = text.substring(text.indexOf('+'));
      return ofProj(definition, definition);
    } else if (arcInfo.lookingAt()) {
      return arcInfo.group(1).equalsIgnoreCase("geographic")
          ? DEGREES
          : new ReferenceSystem(Kind.PROJECTED, text.replaceAll("\\s+", " "), text);
    } else if (text.contains("LOCAL_CS") || text.contains("ENGCRS")) {
      return text.toLowerCase(Locale.ROOT).contains("undefined srs") ? UNKNOWN : PLANE;
    } else if (Pattern.compile("(?i)CRS:?(8[34]|27)").matcher(text).find()) {
      return DEGREES;
    }
    return code.find() ? ofCode(Integer.parseInt(code.group())) : UNKNOWN;
  }

  /** The system with a code of EPSG's or Esri's. */
  public static ReferenceSystem ofCode(int code) {
    String name = (code > Short.MAX_VALUE ? "ESRI:" : "EPSG:") + code;
    return code <= 0
        ? UNKNOWN
        : ProjStrings.ofCode(code)
            .map(definition -> ofProj(name, definition))
            .orElse(new ReferenceSystem(Kind.UNKNOWN, name, name));
  }

  private static ReferenceSystem ofProj(String name, String definition) {
    boolean angles = definition.contains("+proj=longlat") || definition.contains("+proj=latlon");
    return new ReferenceSystem(
        angles ? kindOfAngles(definition) : Kind.PROJECTED, name, definition);
  }

  private static Kind kindOfAngles(String text) {
    return OTHER_ANGLES.matcher(text).find() ? Kind.OTHER_ANGLES : Kind.DEGREES;
  }

  /** Whether coordinates are x and y on a plane. */
  public boolean isPlanar() {
    return kind == Kind.PROJECTED;
  }

  /** This system, unless its angles are not degrees from Greenwich. */
  public ReferenceSystem checked() {
    if (kind == Kind.OTHER_ANGLES) {
      throw new InvalidInputException(
          "Its reference system does not count degrees from Greenwich. Convert it: "
              + ADVICE
              + ".");
    }
    return this;
  }

  /** This system; or, for an unknown one, that which coordinates of this extent suggest. */
  public ReferenceSystem judgedBy(Envelope extent) {
    if (kind != Kind.UNKNOWN) {
      return this;
    }
    return extent.isNull() || DEGREE_RANGE.covers(extent)
        ? DEGREES
        : new ReferenceSystem(Kind.PROJECTED, name, definition);
  }

  /**
   * That of a geometry beside the customers. Unless a plane is declared, only its values show that
   * it is in degrees: GeoJSON and well-known text also hold plain x and y.
   */
  public ReferenceSystem orDegreesIf(boolean valuesFit) {
    if (isPlanar() || !valuesFit) {
      return kind == Kind.DEGREES || equals(UNKNOWN)
          ? UNKNOWN
          : new ReferenceSystem(Kind.PROJECTED, name, definition);
    }
    return kind == Kind.DEGREES ? this : DEGREES;
  }

  /** What distances mean in a projected system, for customers around this y. */
  public String noteOnDistances(double y) {
    if (MERCATOR.matcher(definition).find()) {
      return String.format(
          Locale.ROOT,
          "The file is in a Mercator projection, whose distances here are about %.2f times the true ones, and more towards the poles. For true distances convert it: %s.",
          Math.cosh(y / EQUATORIAL_RADIUS_METRES),
          ADVICE);
    }
    return "The file's reference system is projected, so distances are in its units"
        + ProjStrings.unitOf(definition).map(unit -> ": " + unit).orElse("")
        + ".";
  }
}
