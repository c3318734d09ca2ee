package org.varignon.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.varignon.answer.RunDescription;
import org.varignon.answer.SiteField;
import org.varignon.answer.SiteField.Listing;
import org.varignon.geometry.Antimeridian;
import org.varignon.geometry.Rings;
import org.varignon.homerange.Contour;
import org.varignon.homerange.HomeRange;
import org.varignon.result.SiteResult;

/**
 * The layers for a GIS. Geographic ones follow RFC 7946; planar ones keep the user's coordinates.
 *
 * @param shared properties that every site has, after its own
 */
record GeoJson(RunDescription run, List<SiteResult> sites, Map<String, Object> shared) {
  private static final int FORMAT_VERSION = 1;

  List<Object> siteFeatures() {
    List<Object> features = new ArrayList<>();
    for (SiteResult site : sites) {
      double[] place = site.coordinates();
      double[] position =
          run.geographic() ? new double[] {Math.IEEEremainder(place[1], 360), place[0]} : place;
      features.add(feature(properties(site), geometry("Point", position)));
    }
    return features;
  }

  List<Object> territoryFeatures(List<Geometry> territories) {
    List<Object> features = new ArrayList<>();
    for (int i = 0; i < sites.size(); i++) {
      features.add(feature(properties(sites.get(i)), polygons(territories.get(i))));
    }
    return features;
  }

  /** The widest contour comes first, so that a GIS draws the core over it. */
  void writeHomeRange(HomeRange range, Writer out) throws IOException {
    List<Object> features = new ArrayList<>();
    for (Contour contour : range.contours()) {
      Map<String, Object> properties = new LinkedHashMap<>();
      properties.put("level", contour.level());
      properties.put("share", contour.share());
      properties.put("area", contour.area());
      properties.put("area_unit", run.geographic() ? run.unit() + "2" : "coordinate units squared");
      properties.put("joint_distance", contour.jointDistance());
      features.add(0, feature(properties, polygons(contour.region())));
    }
    write(features, out);
  }

  private Map<String, Object> properties(SiteResult site) {
    Map<String, Object> properties = SiteField.properties(Listing.LAYERS, site);
    properties.putAll(shared);
    return properties;
  }

  private @Nullable Object polygons(Geometry region) {
    if (region.isEmpty()) {
      return null;
    }
    List<List<List<double[]>>> polygons = new ArrayList<>();
    for (List<Coordinate[]> rings :
        Rings.of(run.geographic() ? Antimeridian.cut(region) : region)) {
      polygons.add(rings.stream().map(GeoJson::positions).toList());
    }
    return geometry("MultiPolygon", polygons);
  }

  private static List<double[]> positions(Coordinate[] ring) {
    return Arrays.stream(ring).map(point -> new double[] {point.x, point.y}).toList();
  }

  private static Object geometry(String type, Object coordinates) {
    Map<String, Object> geometry = typed(type);
    geometry.put("coordinates", coordinates);
    return geometry;
  }

  private static Object feature(Map<String, Object> properties, @Nullable Object geometry) {
    Map<String, @Nullable Object> feature = new LinkedHashMap<>(typed("Feature"));
    feature.put("properties", properties);
    feature.put("geometry", geometry);
    return feature;
  }

  /** Writes a layer of these features. */
  static void write(List<Object> features, Writer out) throws IOException {
    Map<String, Object> collection = typed("FeatureCollection");
    collection.put("format_version", FORMAT_VERSION);
    collection.put("features", features);
    Json.write(collection, out);
    out.write('\n');
  }

  private static Map<String, Object> typed(String type) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("type", type);
    return object;
  }
}
