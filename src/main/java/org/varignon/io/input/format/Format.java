package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.model.InvalidInputException;

/** The kinds of file that can be read. */
public enum Format {
  CSV("delimited text", "csv tsv"),
  XLSX("a workbook", "xlsx"),
  JSON("JSON", "geojson json"),
  JSONL("JSON Lines", "jsonl"),
  PARQUET("Parquet", "parquet"),
  ORC("ORC", "orc"),
  TSPLIB("TSPLIB", "tsplib"),
  SHAPEFILE("a shapefile", "shp"),
  GEOPACKAGE("a GeoPackage", "gpkg"),
  KML("KML", "kml"),
  ZIP("a zip archive", "kmz zip");

  private final String description;

  /** Its names for {@code --format}, with blanks between them. */
  private final String names;

  Format(String description, String names) {
    this.description = description;
    this.names = names;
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
    for (Format format : values()) {
      if (List.of(format.names.split(" ", -1)).contains(name.toLowerCase(Locale.ROOT))) {
        return format;
      }
    }
    throw new InvalidInputException("--format is '" + name + "'. Give one of " + allNames() + ".");
  }

  /** Every value of {@code --format}, as its help lists them. */
  static String allNames() {
    return Stream.of(values())
        .map(format -> format.names.replace(" ", ", "))
        .collect(Collectors.joining(", "));
  }

  /**
   * The format that the user gave, or else the one that the file appears to have. What is given for
   * a zip archive applies to the table in it.
   */
  public static Format of(FileRange range, Dialect dialect) throws IOException {
    if (dialect.format() == null) {
      return FormatDetector.detect(range, dialect);
    }
    return range.isZip() && FormatDetector.ofZip(range) == ZIP ? ZIP : dialect.format();
  }

  /**
   * Reads the head of a file.
   *
   * @param isHeader tells whether a row names the columns that the caller is looking for
   */
  public Table open(FileRange range, Dialect dialect, Predicate<Head> isHeader) throws IOException {
    return switch (this) {
      case CSV -> {
        TextFile file = new TextFile(range, dialect);
        yield dialect.borrowed() && GeoNamesTable.isIn(file)
            ? new GeoNamesTable(file)
            : DelimitedTable.open(file, dialect, isHeader);
      }
      case XLSX -> WorkbookTable.open(range, dialect.sheet(), isHeader);
      case JSON, JSONL -> new JsonTable(range, dialect, this == JSONL);
      case TSPLIB -> new TsplibTable(new TextFile(range, dialect));
      case PARQUET -> new ParquetTable(range);
      case SHAPEFILE -> Shapefile.open(range, dialect);
      case GEOPACKAGE -> GeoPackage.open(range, dialect.sheet());
      case KML -> KmlPlacemarks.open(range, dialect);
      case ZIP -> ArchivedTable.open(range, dialect, isHeader);
      case ORC ->
          throw new InvalidInputException("It is ORC. Keep ORC files in a folder of their own.");
    };
  }

  /** Refuses such flags, if there are any, after the start of a sentence. */
  public static void refuse(List<String> idleFlags, String start) {
    if (!idleFlags.isEmpty()) {
      throw new InvalidInputException(
          start + ", which has no use for " + String.join(" or ", idleFlags) + ". Leave that out.");
    }
  }

  /** The reading flags that were given but mean nothing for this format. */
  public List<String> idleFlags(Dialect dialect) {
    List<String> flags = new ArrayList<>();
    if (this == ZIP) {
      return flags; // They are checked against the table in it, once that is known.
    } else if (dialect.borrowed()) {
      return idleFlags(Dialect.AUTOMATIC.withSheet(dialect.sheet()));
    }
    if (dialect.delimiter() != null && this != CSV) {
      flags.add("--delimiter");
    }
    if (dialect.decimal() != null && this == TSPLIB) {
      flags.add("--decimal");
    }
    if (dialect.encoding() != null && (this == XLSX || this == GEOPACKAGE || isColumnar())) {
      flags.add("--encoding");
    }
    if (dialect.sheet() != null && this != XLSX && this != GEOPACKAGE && this != KML) {
      flags.add("--sheet");
    }
    return flags;
  }
}
