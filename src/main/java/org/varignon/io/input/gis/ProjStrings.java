package org.varignon.io.input.gis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.locationtech.proj4j.io.Proj4FileReader;

/** Finds the PROJ string of a reference system: by its code, or from a .prj file. */
final class ProjStrings {
  static final String WGS_84 = "+proj=longlat +datum=WGS84 +no_defs";

  private static final Set<Integer> WEB_MERCATOR = Set.of(3785, 3857, 102100, 102113, 900913);

  /** Proj4J's table gives two Czech systems the wrong axes, so those count as unknown. */
  private static final Map<Integer, Optional<String>> BY_CODE =
      new ConcurrentHashMap<>(
          Map.of(4326, Optional.of(WGS_84), 2065, Optional.empty(), 5513, Optional.empty()));

  /** The projections by their names in GDAL's and Esri's text, and what PROJ calls them. */
  private static final Map<String, String> METHODS =
      table(
          """
      transverse_mercator=tmerc gauss_kruger=tmerc lambert_conformal_conic=lcc
      lambert_conformal_conic_1sp=lcc lambert_conformal_conic_2sp=lcc albers=aea
      albers_conic_equal_area=aea lambert_azimuthal_equal_area=laea double_stereographic=sterea
      oblique_stereographic=sterea cassini=cass cassini_soldner=cass mercator=merc mercator_1sp=merc
      hotine_oblique_mercator_azimuth_center=somerc krovak=krovak new_zealand_map_grid=nzmg""");

  private static final Map<String, String> PARAMETERS =
      table(
          """
      false_easting=x_0 false_northing=y_0 central_meridian=lon_0 longitude_of_center=lon_0
      longitude_of_origin=lon_0 latitude_of_origin=lat_0 latitude_of_center=lat_0 scale_factor=k
      standard_parallel_1=lat_1 standard_parallel_2=lat_2""");

  private static final String NUMBER = "([-+]?\\d++\\.?\\d*+(?:e[-+]?\\d++)?)";
  private static final Pattern PARAMETER = Pattern.compile("parameter\\[\"(\\w++)\"," + NUMBER);

  private ProjStrings() {}

  private static Map<String, String> table(String pairs) {
    return Arrays.stream(pairs.split("\\s+", -1))
        .map(pair -> pair.split("=", -1))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  /** The string in Proj4J's copy of the EPSG dataset, or in its list of Esri's codes. */
  static Optional<String> ofCode(int code) {
    Proj4FileReader tables = new Proj4FileReader();
    return BY_CODE.computeIfAbsent(
        WEB_MERCATOR.contains(code) ? 3857 : code,
        key ->
            Optional.ofNullable(
                    tables.getParameters((key > Short.MAX_VALUE ? "ESRI:" : "EPSG:") + key))
                .map(words -> String.join(" ", words)));
  }

  /** That of well-known text which ends with its code, or is of version 1. */
  static Optional<String> ofWkt(String wkt) {
    String text = wkt.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    if (text.contains("mercator_auxiliary_sphere") || text.contains("web_mercator")) {
      return ofCode(3857);
    }
    return find(text, "(?:authority|id)\\[\"(?:epsg|esri)\",\"?(\\d{1,6})\"?]]$")
        .flatMap(code -> ofCode(Integer.parseInt(code)))
        .or(() -> projection(text).flatMap(start -> datum(text).map(start::concat)));
  }

  private static Optional<String> projection(String text) {
    if (text.startsWith("geogcs")) {
      return Optional.of("+proj=longlat");
    }
    String method = find(text, "projection\\[\"(\\w+)").map(METHODS::get).orElse("");
    double metres =
        find(text, "projection\\[.*?unit\\[\"[^\"]*\"," + NUMBER).map(Double::valueOf).orElse(0.0);
    // Proj4J's oblique Mercator is the Swiss one, and its Krovak has the axes east and north.
    boolean supported =
        switch (method) {
          case "somerc" -> text.contains("\"azimuth\",90");
          case "krovak" -> text.contains("\"xy_plane_rotation\",90") || text.contains(",east]");
          default -> !method.isEmpty();
        };
    boolean inDegrees = text.matches(".*primem\\[\"greenwich\".*?unit\\[\"degree.*");
    if (!supported || !inDegrees || metres <= 0) {
      return Optional.empty();
    }
    Map<String, Double> values = new TreeMap<>(Map.of("to_meter", metres));
    for (Matcher parameter = PARAMETER.matcher(text); parameter.find(); ) {
      String key = PARAMETERS.get(parameter.group(1));
      if (key != null) {
        values.put(
            key.equals("lat_1") && method.equals("merc") ? "lat_ts" : key,
            Double.parseDouble(parameter.group(2)) * (key.matches("[xy]_0") ? metres : 1));
      } else if (!method.matches("somerc|krovak")) {
        return Optional.empty();
      }
    }
    if (method.equals("lcc")) {
      values.putIfAbsent("lat_1", values.getOrDefault("lat_0", 0.0));
    }
    StringBuilder words = new StringBuilder("+proj=" + method);
    values.forEach((key, value) -> words.append(" +").append(key).append('=').append(value));
    return Optional.of(words.toString());
  }

  /** The ellipsoid, with the text's shift to WGS 84 or else that of its datum's name. */
  private static Optional<String> datum(String text) {
    Matcher spheroid =
        Pattern.compile("spheroid\\[\"[^\"]*\"," + NUMBER + "," + NUMBER).matcher(text);
    if (!spheroid.find()) {
      return Optional.empty();
    }
    double major = Double.parseDouble(spheroid.group(1));
    double inverseFlattening = Double.parseDouble(spheroid.group(2));
    String ellipsoid =
        " +a="
            + major
            + " +b="
            + (inverseFlattening == 0 ? major : major - major / inverseFlattening);
    return find(text, "towgs84\\[([^]]+)")
        .map(shift -> ellipsoid + " +towgs84=" + shift)
        .or(() -> find(text, "datum\\[\"(?:d_)?([^\"]+)").flatMap(ProjStrings::ofDatum))
        .or(() -> Optional.of(ellipsoid));
  }

  /** A row runs from a datum's code, 6xxx, to Esri's name. Its geographic system is 4xxx. */
  private static Optional<String> ofDatum(String name) {
    try {
      String rows =
          IOUtils.resourceToString(
                  "proj4/gdal_datum.csv",
                  StandardCharsets.ISO_8859_1,
                  ProjStrings.class.getClassLoader())
              .toLowerCase(Locale.ROOT);
      return find(rows, "(?m)^6(\\d{3}),.*,\"d_" + Pattern.quote(name) + "\"$")
          .flatMap(code -> ofCode(Integer.parseInt("4" + code)))
          .map(geographic -> geographic.replace("+proj=longlat", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The unit of a projected system, if it is a usual one. */
  static Optional<String> unitOf(String definition) {
    return find(definition, "\\+(?:units|to_meter)=(m\\b|1\\.0\\b|(?:us-)?ft|0\\.304)")
        .map(unit -> unit.matches("m|1.*") ? "metres" : "feet");
  }

  private static Optional<String> find(String text, String pattern) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .findFirst()
        .map(found -> found.group(1));
  }
}
