package org.varignon.io.input.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varignon.io.input.gis.ReferenceSystem;

/** Reads the {@code geo} metadata of GeoParquet 1.1. */
final class GeoParquet {
  private GeoParquet() {}

  /** The {@link Head#systems} of a file. A native point is a struct, whose first field is x. */
  static Map<String, ReferenceSystem> systems(Map<String, String> metadata) {
    Map<String, ReferenceSystem> systems = new LinkedHashMap<>();
    try {
      JsonNode geo =
          metadata.containsKey("geo") ? new ObjectMapper().readTree(metadata.get("geo")) : null;
      if (geo != null) {
        List<String> names = new ArrayList<>(List.of(geo.path("primary_column").asText()));
        geo.path("columns").fieldNames().forEachRemaining(names::add);
        for (String name : names) {
          JsonNode column = geo.path("columns").path(name);
          systems.put(
              name + (column.path("encoding").asText().equals("point") ? ".x" : ""),
              systemOf(column.path("crs")));
        }
      }
      return systems;
    } catch (JsonProcessingException e) {
      return systems; // Some other program's key.
    }
  }

  /** No system means OGC:CRS84, and null an unknown one. Any other is PROJJSON or text. */
  private static ReferenceSystem systemOf(JsonNode crs) {
    if (crs.isMissingNode() || crs.isTextual()) {
      return crs.isTextual() ? ReferenceSystem.of(crs.asText()) : ReferenceSystem.DEGREES;
    } else if (crs.has("components") || crs.has("source_crs")) {
      return systemOf(crs.has("components") ? crs.at("/components/0") : crs.get("source_crs"));
    }
    ReferenceSystem coded =
        ReferenceSystem.of(crs.at("/id/authority").asText() + ":" + crs.at("/id/code").asText());
    boolean degrees =
        crs.at("/coordinate_system/axis/0/unit/name").asText("degree").equals("degree")
            && crs.at("/datum/prime_meridian/name").asText("Greenwich").equals("Greenwich");
    ReferenceSystem.Kind kind =
        switch (crs.path("type").asText()) {
          case "GeographicCRS" ->
              degrees ? ReferenceSystem.Kind.DEGREES : ReferenceSystem.Kind.OTHER_ANGLES;
          case "ProjectedCRS" -> ReferenceSystem.Kind.PROJECTED;
          default -> coded.kind();
        };
    return coded.kind() != ReferenceSystem.Kind.UNKNOWN || kind == coded.kind()
        ? coded
        : new ReferenceSystem(kind, crs.path("name").asText("unnamed"), crs.toString());
  }
}
