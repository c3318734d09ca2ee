package org.varignon.io.input.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.varignon.model.InvalidInputException;

/** Streams the features of a collection, the objects of an array, or objects one after another. */
final class JsonDocument extends JsonRecord {
  /** A document whose type is one of these is a geometry without a feature around it. */
  private static final Set<String> AREAL = Set.of("Polygon", "MultiPolygon", "GeometryCollection");

  private final JsonParser json;
  private boolean inArray;
  private boolean inCollection;
  private long line;
  private long number;
  private boolean sharesLine;

  JsonDocument(TextFile file, List<String> knownNames) throws IOException {
    super(knownNames);
    json = JSON.createParser(file.characters());
  }

  @Override
  public boolean next() throws IOException {
    try {
      number++;
      return advance();
    } catch (JsonProcessingException e) {
      throw new InvalidInputException(
          "It is not valid JSON at line %d: %s. Export it again."
              .formatted(
                  json.currentLocation().getLineNr(),
                  e.getOriginalMessage()
                      .lines()
                      .findFirst()
                      .orElse("")
                      .replaceFirst(" \\(start marker.*", "")),
          e);
    }
  }

  private boolean advance() throws IOException {
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      sharesLine = line == json.currentTokenLocation().getLineNr();
      line = json.currentTokenLocation().getLineNr();
      if (token == JsonToken.END_ARRAY) {
        inArray = false;
        if (inCollection) {
          readMembers();
          inCollection = inArray;
        }
      } else if (token == JsonToken.START_ARRAY && !inArray) {
        inArray = true;
      } else if (inArray || token != JsonToken.START_OBJECT) {
        read(json);
        return true;
      } else {
        clear();
        readMembers();
        if (!inCollection) {
          return true;
        }
      }
    }
    return false;
  }

  /** Reads a top-level object up to its features, or to its end if it has none. */
  private void readMembers() throws IOException {
    int columnsBefore = width();
    JsonGeometry bare = new JsonGeometry();
    boolean isGeometry = false;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      if (json.nextToken() == JsonToken.START_ARRAY && key.equals("features")) {
        inArray = true;
        inCollection = true;
        dropColumnsFrom(columnsBefore);
        return;
      } else if (isSystem(key)) {
        readReferenceSystem(json, 1);
      } else if (inCollection) {
        skip(json, 1);
      } else if ((isGeometry || (key.equals("type") && AREAL.contains(json.getText())))
          && bare.readMember(json, key, 1)) {
        isGeometry = true;
      } else {
        readValue(json, key, 1);
      }
    }
    take(bare);
  }

  @Override
  public String located(String reason) {
    if (inCollection) {
      return "feature " + number + ": " + reason;
    }
    return sharesLine ? "object " + number + ": " + reason : reason;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
