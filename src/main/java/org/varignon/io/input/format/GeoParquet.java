package org.varignon.io.input.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Map;
import java.util.Optional;
import org.varignon.io.input.gis.ReferenceSystem;

/** Reads the {@code geo} metadata of GeoParquet 1.1. */
final class GeoParquet {
  private GeoParquet() {}

  /** The primary column, if it is a struct of x and y that are longitude and latitude. */
  static Optional<String> nativeDegrees(Map<String, String> metadata) {
    String text = metadata.get("geo");
    if (text == null) {
      return Optional.empty();
    }
    try {
      JsonNode geo = new ObjectMapper().readTree(text);
      String name = geo.path("primary_column").asText();
      JsonNode column = geo.path("columns").path(name);
      boolean points = column.path("encoding").asText().equals("point");
      return points && isInDegrees(column.path("crs")) ? Optional.of(name) : Optional.empty();
    } catch (JsonProcessingException e) {
      return Optional.empty(); // Some other program's key.
    }
  }

  /** Without a system it is OGC:CRS84; with null it is unknown; and otherwise it is PROJJSON. */
  private static boolean isInDegrees(JsonNode system) {
    if (system.isMissingNode()) {
      return true;
    } else if (system.has("components") || system.has("source_crs")) {
      return isInDegrees(
          system.has("components") ? system.at("/components/0") : system.get("source_crs"));
    } else if (system.has("id")) {
      String code = system.at("/id/authority").asText() + ":" + system.at("/id/code").asText();
      ReferenceSystem known = ReferenceSystem.of(code);
      if (known != ReferenceSystem.UNKNOWN) {
        return known == ReferenceSystem.DEGREES;
      }
    }
    return system.path("type").asText().equals("GeographicCRS");
  }
}
