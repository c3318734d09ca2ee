package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsValidOp;

/** Reads GeoJSON as a GIS would, and fails on a polygon that is invalid or wound the wrong way. */
final class Layers {
  static final GeometryFactory FACTORY = new GeometryFactory();

  private Layers() {}

  static JsonNode features(Report report, String name) {
    try {
      return new ObjectMapper().readTree(Plans.text(report, name)).get("features");
    } catch (JsonProcessingException e) {
      throw new AssertionError(name + " is not JSON", e);
    }
  }

  static List<Geometry> regions(Report report, String name) {
    List<Geometry> regions = new ArrayList<>();
    for (JsonNode feature : features(report, name)) {
      List<Polygon> polygons = new ArrayList<>();
      feature.get("geometry").path("coordinates").forEach(rings -> polygons.add(polygon(rings)));
      Geometry region = FACTORY.createMultiPolygon(polygons.toArray(Polygon[]::new));
      assertThat(new IsValidOp(region).getValidationError()).isNull();
      regions.add(region);
    }
    return regions;
  }

  private static Polygon polygon(JsonNode positions) {
    List<LinearRing> rings = new ArrayList<>();
    for (JsonNode ring : positions) {
      Coordinate[] points = new Coordinate[ring.size()];
      for (int i = 0; i < points.length; i++) {
        points[i] = new Coordinate(ring.get(i).get(0).asDouble(), ring.get(i).get(1).asDouble());
      }
      assertThat(Orientation.isCCW(points))
          .as("only a shell is anticlockwise")
          .isEqualTo(rings.isEmpty());
      rings.add(FACTORY.createLinearRing(points));
    }
    return FACTORY.createPolygon(
        rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
  }
}
