package org.varignon.io.input.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InvalidInputException;

/** Tells a file's format by its first bytes and its name. */
final class FormatDetector {
  private static final Pattern TSPLIB_START =
      Pattern.compile("(?m)^\\s*+(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE\\s*+:)");
  private static final Pattern JSON_START = Pattern.compile("\\A\\s*+(\\[\\s*+)?\\{\\s*+\"");
  private static final Pattern OBJECT_LINES =
      Pattern.compile("\\A\\s*+\\{.*\\}[ \\t]*+[\\r\\n]\\s*+\\{");

  /** Starts each line of a JSON text sequence (RFC 7464). It is stripped as white space. */
  private static final String RECORD_SEPARATOR = "\u001e";

  private FormatDetector() {}

  static Format detect(FileRange range, @Nullable String encoding) throws IOException {
    byte[] start = range.peek(1 << 14);
    String bytes = new String(start, StandardCharsets.ISO_8859_1);
    String name = range.path().getName().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    if (bytes.startsWith("PAR1\u0015") || name.endsWith(".parquet")) {
      return Format.PARQUET;
    } else if (bytes.startsWith("PK\u0003\u0004")) {
      return Format.XLSX;
    } else if (bytes.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new InvalidInputException(
          "It is an old or password-protected Excel workbook. Save it as plain .xlsx or as CSV.");
    } else if (name.endsWith(".orc") || (bytes.startsWith("ORC") && bytes.indexOf(0) > 0)) {
      return Format.ORC;
    }
    String text = Encoding.of(start, encoding).preview(start);
    boolean namedLines =
        name.matches(".*\\.(jsonl|ndjson)") && !text.stripLeading().startsWith("[");
    if (namedLines || text.startsWith(RECORD_SEPARATOR) || OBJECT_LINES.matcher(text).find()) {
      return Format.JSONL;
    } else if (name.endsWith("json") || JSON_START.matcher(text).find()) {
      return Format.JSON;
    }
    return name.endsWith(".tsp") || TSPLIB_START.matcher(text).find() ? Format.TSPLIB : Format.CSV;
  }
}
