package org.varignon.io.input.format;

import java.util.Map;
import java.util.regex.Pattern;
import org.varignon.model.InvalidInputException;

/** Names the common formats that are not read, and those that would pass for text. */
final class UnreadFormats {
  /** Each by its first bytes, or by a file inside the zip archive that it is. */
  private static final Map<String, Pattern> SIGNS =
      Map.of(
          "an old or password-protected Excel workbook (xls)",
              Pattern.compile("\\xd0\\xcf\\x11\\xe0"),
          "a binary Excel workbook (xlsb)", Pattern.compile("xl/workbook\\.bin"),
          "an OpenDocument file (ods)", Pattern.compile("META-INF/manifest\\.xml"),
          "a PDF or RTF document", Pattern.compile("%PDF-|\\{\\\\rtf"),
          "TopoJSON", Pattern.compile("\\s*+\\{\\s*+\"type\"\\s*+:\\s*+\"Topology\""),
          "a MapInfo table", Pattern.compile("!table|(?i)version\\s++\\d++\\s++charset"));

  private UnreadFormats() {}

  /** Refuses a file by its first bytes, each as one character, or by the name of a file in it. */
  static void check(String start) {
    SIGNS.forEach(
        (name, sign) -> {
          if (sign.matcher(start).lookingAt()) {
            throw refusal(name);
          }
        });
  }

  static InvalidInputException refusal(String name) {
    return new InvalidInputException(
        "It is "
            + name
            + ", which is not read. Save it as CSV or as plain .xlsx; or, for a map, convert it: ogr2ogr out.gpkg FILE.");
  }
}
