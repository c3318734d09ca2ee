package org.varignon.io.input.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.varignon.model.InvalidInputException;

/** The kinds of file that can be read. */
public enum Format {
  CSV("delimited text"),
  XLSX("a workbook"),
  JSON("JSON"),
  JSONL("JSON Lines"),
  TSPLIB("TSPLIB"),
  PARQUET("Parquet"),
  ORC("ORC");

  private static final Pattern TSPLIB_START =
      Pattern.compile("(?m)^\\s*+(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE\\s*+:)");
  private static final Pattern JSON_START = Pattern.compile("\\A[\\s\\x1e]*+(\\[\\s*+)?\\{\\s*+\"");
  private static final Pattern OBJECT_LINES =
      Pattern.compile("\\A\\s*+\\{.*\\}[ \\t]*+[\\r\\n]\\s*+\\{");

  private final String description;

  Format(String description) {
    this.description = description;
  }

  /** Its name in a sentence. */
  public String description() {
    return description;
  }

  /** Whether it is stored column by column. */
  public boolean isColumnar() {
    return this == PARQUET || this == ORC;
  }

  /** Whether several tasks can share one file. */
  public boolean isSplittable() {
    return this == CSV || this == JSONL || this == PARQUET;
  }

  /** The format that {@code --format} names. */
  public static Format named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "csv", "tsv" -> CSV;
      case "xlsx" -> XLSX;
      case "json", "geojson" -> JSON;
      case "jsonl" -> JSONL;
      case "tsplib" -> TSPLIB;
      case "parquet" -> PARQUET;
      case "orc" -> ORC;
      default ->
          throw new InvalidInputException(
              "--format is '"
                  + name
                  + "'. Give csv, tsv, xlsx, geojson, json, jsonl, parquet, orc or tsplib.");
    };
  }

  /** Tells a file's format by its first bytes, since names mislead more often than those do. */
  public static Format of(FileRange range, Dialect dialect) throws IOException {
    if (dialect.format() != null) {
      return dialect.format();
    }
    byte[] start = range.peek(1 << 14);
    String bytes = new String(start, StandardCharsets.ISO_8859_1);
    String name = range.path().getName().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    if (bytes.startsWith("PAR1\u0015") || name.endsWith(".parquet")) {
      return PARQUET;
    } else if (bytes.startsWith("PK\u0003\u0004")) {
      return XLSX;
    } else if (bytes.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new InvalidInputException(
          "It is an old or password-protected Excel workbook. Save it as plain .xlsx or as CSV.");
    } else if (name.endsWith(".orc") || (bytes.startsWith("ORC") && bytes.indexOf(0) > 0)) {
      return ORC;
    }
    String text = Encoding.of(start, dialect.encoding()).preview(start);
    boolean namedLines =
        name.matches(".*\\.(jsonl|ndjson)") && !text.stripLeading().startsWith("[");
    if (namedLines || OBJECT_LINES.matcher(text).find()) {
      return JSONL;
    } else if (name.endsWith("json") || JSON_START.matcher(text).find()) {
      return JSON;
    }
    return name.endsWith(".tsp") || TSPLIB_START.matcher(text).find() ? TSPLIB : CSV;
  }

  /**
   * Reads the head of a file.
   *
   * @param isHeader tells whether a row names the columns that the caller is looking for
   */
  public Table open(FileRange range, Dialect dialect, Predicate<Head> isHeader) throws IOException {
    return switch (this) {
      case CSV -> DelimitedTable.open(new TextFile(range, dialect.encoding()), dialect, isHeader);
      case XLSX -> WorkbookTable.open(range, dialect.sheet(), isHeader);
      case JSON, JSONL -> new JsonTable(new TextFile(range, dialect.encoding()), this == JSONL);
      case TSPLIB -> new TsplibTable(new TextFile(range, dialect.encoding()));
      case PARQUET -> new ParquetTable(range);
      case ORC ->
          throw new InvalidInputException("It is ORC. Keep ORC files in a folder of their own.");
    };
  }

  /** The reading flags that were given but mean nothing for this format. */
  public List<String> idleFlags(Dialect dialect) {
    List<String> flags = new ArrayList<>();
    if (dialect.delimiter() != null && this != CSV) {
      flags.add("--delimiter");
    }
    if (dialect.decimal() != null && this == TSPLIB) {
      flags.add("--decimal");
    }
    if (dialect.encoding() != null && (this == XLSX || isColumnar())) {
      flags.add("--encoding");
    }
    if (dialect.sheet() != null && this != XLSX) {
      flags.add("--sheet");
    }
    return flags;
  }
}
