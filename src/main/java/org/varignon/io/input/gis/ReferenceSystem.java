package org.varignon.io.input.gis;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Envelope;
import org.varignon.model.InvalidInputException;

/** What a file's coordinates are, as far as distances depend on it. */
public enum ReferenceSystem {
  DEGREES,
  PROJECTED,
  /** Web Mercator or World Mercator. */
  MERCATOR,
  /** The file does not say, or not in a way that is known here. */
  UNKNOWN;

  static final Envelope DEGREE_RANGE = new Envelope(-180.001, 360.001, -90.001, 90.001);

  private static final double EQUATORIAL_RADIUS_METRES = 6_378_137;

  /**
   * The runs of codes that hold a geographic system and no projected one, in version 11.022 of the
   * EPSG dataset, and then Esri's.
   */
  private static final String GEOGRAPHIC_CODES =
      """
      3819-3824 3888-3889 3906 4001-4025 4027-4036 4040-4047 4052-4055 4074-4081 4120-4216
      4218-4388 4463-4466 4469-4470 4472 4475-4483 4490 4555-4558 4600-4646 4657-4765 4801-4811
      4813-4821 4823-4824 4883-5013 5132 5228-5233 5245-5246 5251-5252 5263-5264 5323-5324
      5340-5342 5353-5354 5359-5360 5364-5365 5370-5381 5392-5393 5451 5464 5467 5488-5489
      5498-5500 5524-5527 5545-5546 5560-5561 5592-5593 5628 5681 5830 5885-5886 5942 6134-6135
      6144 6207 6310-6311 6318-6325 6349 6364-6365 6649 6667-6668 6696-6700 6705-6706 6782-6783
      6881-6883 6892 6894 6917 6979-6983 6986-6990 7034-7042 7072-7073 7084-7088 7133-7139
      7372-7373 7400 7404 7406 7408-7410 7414 7423 7657-7686 7797-7798 7816 7843-7844 7880-7881
      7885-7886 7900-7931 8042-8043 8085-8086 8231-8255 8349-8351 8360 8399-8431 8449 8542-8545
      8684-8685 8694-8699 8817-8818 8860-8902 8906-8907 8916-8949 8972-9019 9053-9140 9147-9148
      9152-9153 9183-9184 9248 9251 9253 9267 9286-9294 9299 9308-9309 9332-9333 9364 9372
      9379-9384 9403 9422-9453 9462-9470 9474-9475 9500-9547 9656-9657 9695-9696 9701-9707
      9723-9739 9754-9758 9763 9776-9785 9866 9871 9883-9893 9907 9924 9939 9948-9950 9964 9969
      9974 9989-10158 10175-10178 10185 10191 10196 10204 10209 10214 10219 10224 10229 10237
      10245 10249 10252 10256 10260 10265 10268 10272 10277 10283-10284 10293-10305 10307-10312
      10318-10328 10345-10414 10468 10474-10475 10486-10488 10507 10545-10571 10605-10606 10623
      10628 10651-10659 10670-10673 10679-10686 20001 20033-20041 20043-20046
      37001-37260 104000-104999""";

  /** Geographic systems that count in grads, or from a meridian other than Greenwich. */
  private static final String OTHER_MERIDIAN_CODES = "4801-4811 4813-4821 4901-4904 5229 8042-8043";

  private static final String MERCATOR_CODES = "3395 3785 3857 54004 102100 102113 900913";

  /** Where EPSG numbers the systems that it has added since. */
  private static final String LATER_CODES = "10687-19999";

  private static final Pattern CODE = Pattern.compile("(?<![\\d.])\\d{4,6}(?![\\d.])");
  private static final Pattern WKT_KIND =
      Pattern.compile("\\b(PROJ(?:CS|CRS|ECTEDCRS)|GEO(?:GCS|GCRS|GRAPHICCRS|DCRS))\\s*+[\\[(]");
  private static final Pattern WKT_OTHER_MERIDIAN =
      Pattern.compile("PRIMEM\\[\"[^\"]{0,80}\",\\s*+-?+[0.]*+[1-9]|UNIT\\[\"(GRAD|GON|RADIAN)");
  private static final Pattern MERCATOR_NAME =
      Pattern.compile("(PSEUDO|WEB|WORLD).MERCATOR|MERCATOR.AUXILIARY|\\+PROJ=(WEB)?MERC\\b");

  /** The system that well-known text, a PROJ string, or a name such as EPSG:4326 describes. */
  public static ReferenceSystem of(String description) {
    String text = description.toUpperCase(Locale.ROOT);
    ReferenceSystem projection = MERCATOR_NAME.matcher(text).find() ? MERCATOR : PROJECTED;
    Matcher wkt = WKT_KIND.matcher(text);
    if (wkt.find()) {
      return wkt.group(1).startsWith("PROJ")
          ? projection
          : geographic(WKT_OTHER_MERIDIAN.matcher(text).find());
    } else if (text.contains("+PROJ=")) {
      return text.contains("+PROJ=LONGLAT") || text.contains("+PROJ=LATLON")
          ? geographic(text.contains("+PM=") && !text.contains("+PM=GREENWICH"))
          : projection;
    } else if (text.contains("LOCAL_CS") || text.contains("ENGCRS")) {
      return text.contains("UNDEFINED SRS") ? UNKNOWN : PROJECTED;
    } else if (Pattern.compile("CRS:?(8[34]|27)").matcher(text).find()) {
      return DEGREES;
    }
    Matcher code = CODE.matcher(text.replaceAll("WGS.?1984", ""));
    return code.find() ? ofCode(Integer.parseInt(code.group())) : UNKNOWN;
  }

  private static ReferenceSystem ofCode(int code) {
    if (isAmong(code, GEOGRAPHIC_CODES)) {
      return geographic(isAmong(code, OTHER_MERIDIAN_CODES));
    } else if (isAmong(code, MERCATOR_CODES)) {
      return MERCATOR;
    }
    return isAmong(code, LATER_CODES) ? UNKNOWN : PROJECTED;
  }

  private static boolean isAmong(int code, String runs) {
    for (String run : runs.split("\\s+", -1)) {
      String[] ends = run.split("-", -1);
      if (Integer.parseInt(ends[0]) <= code && code <= Integer.parseInt(ends[ends.length - 1])) {
        return true;
      }
    }
    return false;
  }

  private static ReferenceSystem geographic(boolean otherMeridian) {
    if (otherMeridian) {
      throw new InvalidInputException(
          "Its reference system does not count degrees from Greenwich."
              + " Convert it: ogr2ogr -t_srs EPSG:4326 out.gpkg FILE.");
    }
    return DEGREES;
  }

  /** Whether coordinates are x and y on a plane. */
  public boolean isPlanar() {
    return this == PROJECTED || this == MERCATOR;
  }

  /** This system; or, for an unknown one, that which coordinates of this extent suggest. */
  public ReferenceSystem judgedBy(Envelope extent) {
    if (this != UNKNOWN) {
      return this;
    }
    return extent.isNull() || DEGREE_RANGE.covers(extent) ? DEGREES : PROJECTED;
  }

  /** What the user should know about coordinates of this extent. */
  public List<String> notes(Envelope extent) {
    if (extent.isNull() || this == DEGREES) {
      return List.of();
    } else if (this == MERCATOR) {
      double stretch = Math.cosh(extent.centre().y / EQUATORIAL_RADIUS_METRES);
      return List.of(
          String.format(
              Locale.ROOT,
              "The file is in a Mercator projection, whose distances here are about %.2f times the true ones,"
                  + " and more towards the poles. For true distances convert it: ogr2ogr -t_srs EPSG:4326 out.gpkg FILE.",
              stretch));
    } else if (this == PROJECTED) {
      return List.of("The file's reference system is projected, so distances are in its units.");
    }
    return List.of(
        "The file names no known reference system. "
            + (judgedBy(extent) == DEGREES
                ? "Its coordinates fit degrees; if they are a plane, give --x-col geometry.lon --y-col geometry.lat."
                : "Its coordinates do not fit degrees, so they are read as a plane."));
  }
}
