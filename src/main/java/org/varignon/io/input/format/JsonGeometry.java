package org.varignon.io.input.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.varignon.io.input.gis.Shape;

/** Reads the members of a GeoJSON geometry (RFC 7946), which may come in any order. */
final class JsonGeometry {
  private String type = "point";

  /** A position, or lists of them as the file nests them, or a list of member geometries. */
  private @Nullable Object content;

  /** Reads the value at which the parser stands, if it is part of the geometry. */
  boolean readMember(JsonParser json, String key, int depth) throws IOException {
    if (key.equals("type") && json.currentToken().isScalarValue()) {
      type = json.getText().toLowerCase(Locale.ROOT);
    } else if ((key.equals("coordinates") || key.equals("geometries"))
        && json.isExpectedStartArrayToken()) {
      content = read(json, depth);
    } else {
      return false;
    }
    return true;
  }

  private static Object read(JsonParser json, int depth) throws IOException {
    JsonRecord.checkDepth(depth);
    if (json.isExpectedStartObjectToken()) {
      JsonGeometry member = new JsonGeometry();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        if (!member.readMember(json, key, depth + 1)) {
          JsonRecord.skip(json, depth + 1);
        }
      }
      return member;
    } else if (!json.isExpectedStartArrayToken()) {
      // Some exports put numbers in quotes, and then perhaps with a decimal comma.
      return json.currentToken().isNumeric()
          ? json.getDoubleValue()
          : NumberUtils.toDouble(json.getText().replace(',', '.'), Double.NaN);
    }
    List<Object> items = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      items.add(read(json, depth + 1));
    }
    return items.size() > 1 && items.get(0) instanceof Double x && items.get(1) instanceof Double y
        ? new Coordinate(x, y)
        : items;
  }

  /** Whether it had coordinates or member geometries. */
  boolean isPresent() {
    return content != null;
  }

  Shape shape() {
    return Shape.of(() -> assembled(type, content));
  }

  /** A cast fails where the nesting is not that of the type. */
  private static Geometry assembled(String type, @Nullable Object nest) {
    if (nest == null || List.of().equals(nest)) {
      return Shape.pointOrLine();
    } else if (nest instanceof JsonGeometry member) {
      return assembled(member.type, member.content);
    }
    return switch (type) {
      case "point" -> Shape.pointOrLine((Coordinate) nest);
      case "linestring" -> Shape.pointOrLine(vertices(nest));
      case "polygon" ->
          Shape.polygon(((List<?>) nest).stream().map(ring -> Shape.ring(vertices(ring))).toList());
      default ->
          Shape.FACTORY.buildGeometry(
              ((List<?>) nest)
                  .stream().map(part -> assembled(type.replaceFirst("^multi", ""), part)).toList());
    };
  }

  private static Coordinate[] vertices(Object nest) {
    return ((List<?>) nest).toArray(Coordinate[]::new);
  }
}
