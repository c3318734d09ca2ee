package org.varignon.io.input.columns;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.cell.Pair;
import org.varignon.setting.ReadingSettings.AxisOrder;

/** Decides whether the latitude or the longitude comes first, where one column holds both. */
public final class PairOrder {
  private static final Pattern LON_LAT =
      Pattern.compile("(lon|lng|long|longitude)lat|[经經経][纬緯]|경위도");
  private static final Pattern LAT_LON = Pattern.compile("lat(itude)?(lon|lng)|위경도");

  private PairOrder() {}

  /**
   * Orders a pair by the flag, else by its values, else by its name. Other axes stay as they are.
   *
   * @param usuallyReversed whether the longitude is first if nothing tells
   */
  public static Axes settle(
      Header header, Axes axes, @Nullable AxisOrder flag, boolean usuallyReversed) {
    if (!axes.pairedDegrees()) {
      return axes;
    } else if (flag != null) {
      return new Axes(axes.columns(), true, flag == AxisOrder.LON_LAT, flag == AxisOrder.LON_LAT);
    }
    int column = axes.columns().get(0);
    boolean reversed =
        byValues(header.head().values(column))
            .or(() -> byName(header, column))
            .map(order -> order == AxisOrder.LON_LAT)
            .orElse(usuallyReversed);
    return new Axes(axes.columns(), true, reversed);
  }

  /** The end of a sentence that says the order, and how to change it. */
  public static String describe(Header header, Axes axes) {
    int column = axes.columns().get(0);
    boolean plain = header.mostly(column, cell -> !isWkt(Pair.of(cell)));
    return (plain ? axes.reversed() : axes.wktReversed())
        ? "longitude first; --axis-order lat-lon changes that"
        : "latitude first; --axis-order lon-lat changes that";
  }

  private static boolean isWkt(@Nullable Pair pair) {
    return pair != null && pair.wkt();
  }

  /** A slip in a few rows must not turn all the others round, so it takes a quarter, and two. */
  private static Optional<AxisOrder> byValues(List<String> cells) {
    List<Pair> pairs =
        cells.stream().map(Pair::of).filter(Objects::nonNull).filter(pair -> !pair.wkt()).toList();
    int onlyLatLon = 0;
    int onlyLonLat = 0;
    for (Pair pair : pairs) {
      boolean latLon = isPlace(pair.first(), pair.second());
      boolean lonLat = isPlace(pair.second(), pair.first());
      onlyLatLon += latLon && !lonLat ? 1 : 0;
      onlyLonLat += lonLat && !latLon ? 1 : 0;
    }
    int telling = onlyLatLon + onlyLonLat;
    boolean enough = 4 * telling >= pairs.size() && telling >= Math.min(2, pairs.size());
    if (!enough || (onlyLatLon > 0) == (onlyLonLat > 0)) {
      return Optional.empty();
    }
    return Optional.of(onlyLatLon > 0 ? AxisOrder.LAT_LON : AxisOrder.LON_LAT);
  }

  private static boolean endsNearAPole(@Nullable Pair pair) {
    double latitude = pair == null ? 0 : Angles.parse(pair.second(), true);
    return latitude < -60 || latitude > 80;
  }

  private static boolean isPlace(String latitude, String longitude) {
    double east = Angles.parse(longitude, false);
    return Math.abs(Angles.parse(latitude, true)) <= 90 && east >= -180 && east <= 360;
  }

  private static Optional<AxisOrder> byName(Header header, int column) {
    Name name = header.name(column);
    AxisOrder seen = null;
    for (String word : name.phrase()) {
      int latitude = Name.position(word, UsualNames.LATITUDE);
      int longitude = Name.position(word, UsualNames.LONGITUDE);
      if (LON_LAT.matcher(word).find() || (seen == AxisOrder.LON_LAT && latitude >= 0)) {
        return Optional.of(AxisOrder.LON_LAT);
      } else if (LAT_LON.matcher(word).find() || (seen == AxisOrder.LAT_LON && longitude >= 0)) {
        return Optional.of(AxisOrder.LAT_LON);
      } else if (latitude >= 0 && longitude >= 0) {
        return Optional.of(latitude < longitude ? AxisOrder.LAT_LON : AxisOrder.LON_LAT);
      } else if (latitude >= 0 || longitude >= 0) {
        seen = latitude >= 0 ? AxisOrder.LAT_LON : AxisOrder.LON_LAT;
      }
    }
    boolean geoJson =
        header.head().names().get(column).toLowerCase(Locale.ROOT).endsWith(".coordinates")
            || (name.endsWithOneOf(UsualNames.GEOJSON)
                && header.mostly(column, cell -> cell.startsWith("[")));
    // Such a name is a weaker hint than customers in Antarctica, which New York would become.
    return geoJson && header.mostly(column, cell -> !endsNearAPole(Pair.of(cell)))
        ? Optional.of(AxisOrder.LON_LAT)
        : Optional.empty();
  }
}
