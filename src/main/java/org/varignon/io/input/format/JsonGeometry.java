package org.varignon.io.input.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.varignon.io.input.gis.Shape;
import org.varignon.io.input.gis.ShapeBuilder;

/** Reads the members of a GeoJSON geometry (RFC 7946), which may come in any order. */
final class JsonGeometry {
  /** The levels of arrays in the coordinates of each type. */
  private static final Map<String, Integer> LEVELS =
      Map.of(
          "point",
          1,
          "multipoint",
          2,
          "linestring",
          2,
          "multilinestring",
          3,
          "polygon",
          3,
          "multipolygon",
          4);

  private final ShapeBuilder builder;
  private String type = "point";

  /** The coordinates: a line for each array of positions, in lists as the file nests them. */
  private @Nullable Nest coordinates;

  private @Nullable List<Geometry> members;

  /**
   * An array of coordinates.
   *
   * @param levels 1 for a position, 2 for an array of them, and so on; 0 if it holds no position
   * @param line the positions, at level 2
   */
  private record Nest(int levels, @Nullable Geometry line, List<Nest> children) {}

  JsonGeometry(ShapeBuilder builder) {
    this.builder = builder;
  }

  /** Reads the value at which the parser stands, if it is part of the geometry. */
  boolean readMember(JsonParser json, String key, int depth) throws IOException {
    boolean isArray = json.currentToken() == JsonToken.START_ARRAY;
    if (key.equals("type") && json.currentToken().isScalarValue()) {
      type = json.getText().toLowerCase(Locale.ROOT);
    } else if (key.equals("coordinates") && isArray) {
      Nest nest = readArray(json, depth);
      coordinates = nest.levels() == 1 ? new Nest(1, builder.pointOrLine(), List.of()) : nest;
    } else if (key.equals("geometries") && isArray) {
      members = readMembers(json, depth + 1);
    } else {
      return false;
    }
    return true;
  }

  private List<Geometry> readMembers(JsonParser json, int depth) throws IOException {
    JsonRecord.checkDepth(depth);
    List<Geometry> read = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken() != JsonToken.START_OBJECT) {
        JsonRecord.skip(json, depth);
        continue;
      }
      JsonGeometry member = new JsonGeometry(builder);
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        json.nextToken();
        if (!member.readMember(json, key, depth + 1)) {
          JsonRecord.skip(json, depth + 1);
        }
      }
      read.add(member.geometry());
    }
    return read;
  }

  private Nest readArray(JsonParser json, int depth) throws IOException {
    JsonRecord.checkDepth(depth);
    JsonToken token = json.nextToken();
    if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
      readPosition(json, depth);
      return new Nest(1, null, List.of());
    }
    List<Nest> children = new ArrayList<>();
    int levels = 0;
    for (; token != JsonToken.END_ARRAY; token = json.nextToken()) {
      if (token != JsonToken.START_ARRAY) {
        builder.markDamaged();
        JsonRecord.skip(json, depth + 1);
        continue;
      }
      Nest child = readArray(json, depth + 1);
      if (child.levels() > 0) {
        if (levels > 0 && levels != child.levels() + 1) {
          builder.markDamaged();
        }
        levels = child.levels() + 1;
      }
      if (child.levels() > 2) {
        builder.countPart();
      }
      if (child.levels() > 1) {
        children.add(child);
      }
    }
    return new Nest(levels, levels == 2 ? builder.pointOrLine() : null, children);
  }

  private void readPosition(JsonParser json, int depth) throws IOException {
    double[] ordinates = {Double.NaN, Double.NaN};
    for (int i = 0; json.currentToken() != JsonToken.END_ARRAY; i++) {
      if (i < ordinates.length) {
        ordinates[i] = ordinate(json);
      }
      JsonRecord.skip(json, depth + 1);
      json.nextToken();
    }
    builder.add(ordinates[0], ordinates[1]);
  }

  /** Some exports put numbers in quotes, and then perhaps with a decimal comma. */
  private static double ordinate(JsonParser json) throws IOException {
    try {
      return json.currentToken().isNumeric()
          ? json.getDoubleValue()
          : Double.parseDouble(json.getText().replace(',', '.'));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Whether it had coordinates or member geometries. */
  boolean isPresent() {
    return coordinates != null || members != null;
  }

  Shape shape() {
    return builder.finish(geometry());
  }

  private Geometry geometry() {
    if (builder.isDamaged()) {
      return builder.collection(List.of());
    } else if (members != null) {
      return builder.collection(members);
    } else if (coordinates == null || coordinates.levels() == 0) {
      return builder.collection(List.of());
    } else if (coordinates.levels() != LEVELS.getOrDefault(type, 0)) {
      builder.markDamaged();
      return builder.collection(List.of());
    }
    return assembled(coordinates);
  }

  private Geometry assembled(Nest nest) {
    if (nest.line() != null) {
      return type.equals("multipoint") ? builder.verticesOf(nest.line()) : nest.line();
    } else if (nest.levels() == 3 && type.endsWith("polygon")) {
      return builder.polygon(
          nest.children().stream().map(child -> builder.ringOf(assembled(child))).toList());
    }
    return builder.collection(nest.children().stream().map(this::assembled).toList());
  }
}
