package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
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

  /** The format that the user gave, or else the one that the file appears to have. */
  public static Format of(FileRange range, Dialect dialect) throws IOException {
    return dialect.format() != null
        ? dialect.format()
        : FormatDetector.detect(range, dialect.encoding());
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
