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
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.varignon.io.input.gis.Conversion;
import org.varignon.io.input.gis.ReferenceSystem;
import org.varignon.io.input.gis.Shape;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * One JSON object as a row. Nested keys are joined by dots. A GeoJSON feature has its properties as
 * columns, and the place of its geometry as geometry.lon and geometry.lat.
 */
abstract class JsonRecord extends ListRows {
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
  private ReferenceSystem system = ReferenceSystem.UNKNOWN;
  private boolean declared;
  private Shape shape = Shape.NONE;
  private @Nullable ShapeSample sampled;
  private long lateCentroids;
  private String lastDescription = "";
  @Nullable String fault;

  JsonRecord(List<String> knownNames) {
    knownNames.forEach(name -> put(name, null));
    known = names.size();
  }

  /** The reference system that a "crs" member has named so far; null if none has. */
  @Nullable ReferenceSystem declaredSystem() {
    return declared ? system : null;
  }

  /** Sets the reference system of the rows to come. */
  void declare(ReferenceSystem named) {
    if (declared && named.kind() == ReferenceSystem.Kind.UNKNOWN) {
      return;
    } else if (declared
        && system.kind() != ReferenceSystem.Kind.UNKNOWN
        && (system.isPlanar() != named.isPlanar()
            || (system.isPlanar() && Conversion.between(named, system) != null))) {
      throw new InvalidInputException(
          "It mixes the reference systems %s and %s. Convert all its features to one of them."
              .formatted(Quotes.of(system.name()), Quotes.of(named.name())));
    }
    declared = true;
    system = named;
  }

  /** Whether a member names the reference system, in GeoJSON or in Esri's JSON. */
  static boolean isSystem(String key) {
    return key.equals("crs") || key.equals("spatialReference");
  }

  /** Reads the "crs" member at which the parser stands: an object, a name or a code. */
  void readReferenceSystem(JsonParser json, int depth) throws IOException {
    List<String> words = new ArrayList<>();
    skip(json, depth, words::add);
    String text = String.join(" ", words);
    // PostGIS repeats it in every geometry.
    if (!text.isBlank() && !text.equals(lastDescription)) {
      lastDescription = text;
      declare(ReferenceSystem.of(text));
    }
  }

  /** From now on, counts the geometries that these first ones give no notice of. */
  void compareWith(ShapeSample first) {
    sampled = first;
  }

  @Override
  public long lateCentroids() {
    return lateCentroids;
  }

  void clear() {
    Collections.fill(cells, null);
    shape = Shape.NONE;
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
    if (token == JsonToken.START_OBJECT && name.equals("geometry")) {
      readGeometry(json, depth + 1);
    } else if (token == JsonToken.START_OBJECT && isSystem(name) && depth == 1) {
      readReferenceSystem(json, depth + 1);
    } else if (token == JsonToken.START_OBJECT) {
      String prefix = name.isEmpty() || name.equals("properties") ? "" : name + ".";
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = prefix + json.currentName();
        json.nextToken();
        readValue(json, key, depth + 1);
      }
    } else if (token == JsonToken.START_ARRAY) {
      readArray(json, name, depth);
    } else if (!name.isEmpty()) {
      put(name, scalar(json));
    }
  }

  /** Members that GeoJSON does not have, such as Esri's x and y, are columns like any other. */
  private void readGeometry(JsonParser json, int depth) throws IOException {
    JsonGeometry geometry = new JsonGeometry();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      json.nextToken();
      if (isSystem(key)) {
        readReferenceSystem(json, depth);
      } else if (!geometry.readMember(json, key, depth)) {
        readValue(json, "geometry." + key, depth);
      }
    }
    take(geometry);
  }

  /** Makes a geometry that has been read the row's own, if it had any members. */
  void take(JsonGeometry geometry) {
    if (geometry.isPresent()) {
      shape = geometry.shape();
      lateCentroids += sampled != null && sampled.isUnannounced(shape.geometry()) ? 1 : 0;
      List<@Nullable Object> place = shape.cells(system);
      put(ShapeSample.IN_DEGREES.get(0), place.get(0));
      put(ShapeSample.IN_DEGREES.get(1), place.get(1));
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
    if (first.size() == 2) {
      put(name, "[" + first.get(0) + ", " + first.get(1) + "]");
    }
  }

  /** Passes over the value at which the parser stands. */
  static void skip(JsonParser json, int depth) throws IOException {
    skip(json, depth, text -> {});
  }

  private static void skip(JsonParser json, int depth, Consumer<String> scalars)
      throws IOException {
    int open = 0;
    do {
      JsonToken token = json.currentToken();
      open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      checkDepth(depth + open);
      if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
        scalars.accept(json.getText());
      }
    } while (open > 0 && json.nextToken() != null);
  }

  static void checkDepth(int depth) {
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

  @Override
  public @Nullable String fault() {
    return fault;
  }

  @Override
  protected @Nullable Object cell(int column) {
    return cells.get(column);
  }

  @Override
  public @Nullable Geometry geometry() {
    return shape.geometry();
  }

  @Override
  public int width() {
    return cells.size();
  }

  List<String> names() {
    return List.copyOf(names);
  }

  @Override
  public List<String> lateNames() {
    return names.subList(known, names.size());
  }

  List<Integer> numberColumns() {
    return IntStream.range(0, width()).filter(c -> cells.get(c) instanceof Number).boxed().toList();
  }
}
