package org.varignon.io.input.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InvalidInputException;

/**
 * One JSON object as a row. Nested keys are joined by dots. A GeoJSON feature has its properties as
 * columns, and its point as geometry.lon and geometry.lat, or geometry.x and geometry.y.
 */
final class JsonRecord {
  static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private static final int MAX_DEPTH = 100;
  private static final int MAX_KEYS = 100_000;
  private static final int MAX_NUMBER_LENGTH = 400;

  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<@Nullable Object> cells = new ArrayList<>();
  private final int known;
  private boolean projected;
  private @Nullable String fault;

  JsonRecord(List<String> knownNames) {
    knownNames.forEach(name -> put(name, null));
    known = names.size();
  }

  /** Says that points are not in degrees. */
  void setProjected() {
    projected = true;
  }

  void clear() {
    Collections.fill(cells, null);
    fault = null;
  }

  /** Reads the value at which the parser stands as a whole row. */
  void read(JsonParser json) throws IOException {
    clear();
    if (json.currentToken() != JsonToken.START_OBJECT) {
      fault = "it is not a JSON object";
    }
    readValue(json, "", 0);
  }

  /** Reads the value at which the parser stands into the column of this name. */
  void readValue(JsonParser json, String name, int depth) throws IOException {
    checkDepth(depth);
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      String prefix = name.isEmpty() || name.equals("properties") ? "" : name + ".";
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = prefix + json.currentName();
        json.nextToken();
        readValue(json, key, depth + 1);
      }
    } else if (token == JsonToken.START_ARRAY) {
      readArray(json, name, depth);
    } else if (name.equals("geometry.type")) {
      if (!json.getText().equalsIgnoreCase("Point")) {
        fault = "its geometry is a " + json.getText() + ", not a Point; export centroids";
      }
    } else if (!name.isEmpty()) {
      put(name, scalar(json));
    }
  }

  private void readArray(JsonParser json, String name, int depth) throws IOException {
    List<@Nullable Object> first = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken().isStructStart()) {
        skip(json, depth + 1);
      } else if (first.size() < 3) {
        first.add(scalar(json));
      }
    }
    if (name.equals("geometry.coordinates")) {
      put(projected ? "geometry.x" : "geometry.lon", first.size() < 2 ? null : first.get(0));
      put(projected ? "geometry.y" : "geometry.lat", first.size() < 2 ? null : first.get(1));
    } else if (first.size() == 2) {
      put(name, "[" + first.get(0) + ", " + first.get(1) + "]");
    }
  }

  private static void skip(JsonParser json, int depth) throws IOException {
    for (int open = 1; open > 0; ) {
      checkDepth(depth + open);
      JsonToken token = json.nextToken();
      open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
    }
  }

  private static void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw new InvalidInputException(
          "Its JSON is nested deeper than the limit of 100 levels. Export flat rows.");
    }
  }

  private static @Nullable Object scalar(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (token.isNumeric() && json.getTextLength() <= MAX_NUMBER_LENGTH) {
      return token == JsonToken.VALUE_NUMBER_INT
          ? new BigDecimal(json.getText())
          : (Object) json.getDoubleValue();
    }
    return token == JsonToken.VALUE_NULL ? null : json.getText();
  }

  private void put(String name, @Nullable Object value) {
    Integer column = columns.get(name);
    if (column == null) {
      if (names.size() == MAX_KEYS) {
        throw new InvalidInputException("It has over 100,000 different keys. Export flat rows.");
      }
      columns.put(name, names.size());
      names.add(name);
      cells.add(value);
    } else if (value != null) {
      cells.set(column, value);
    }
  }

  /** Drops the columns that were read from a collection's own members, before its features. */
  void dropColumnsFrom(int first) {
    List<String> dropped = names.subList(first, names.size());
    dropped.forEach(columns::remove);
    dropped.clear();
    cells.subList(first, cells.size()).clear();
  }

  void setFault(String reason) {
    fault = reason;
  }

  @Nullable String fault() {
    return fault;
  }

  @Nullable Object cell(int column) {
    return cells.get(column);
  }

  int width() {
    return cells.size();
  }

  List<String> names() {
    return List.copyOf(names);
  }

  List<String> lateNames() {
    return names.subList(known, names.size());
  }

  List<Integer> numberColumns() {
    return IntStream.range(0, width()).filter(c -> cells.get(c) instanceof Number).boxed().toList();
  }
}
