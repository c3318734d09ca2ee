package org.varignon.io.input.format;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.varignon.model.InvalidInputException;

/** Names the formats that are not read, each with a way to convert it. */
final class UnreadFormats {
  private static final String SAVE = "Save it as .xlsx or as CSV.";
  private static final String OGR = "Convert it with QGIS, or with: ogr2ogr out.gpkg FILE.";
  private static final String UNPACK = "Unpack it; only gzip, bzip2, Snappy and zip are read.";
  private static final String COPY = "Copy its table into a spreadsheet, and save that as CSV.";
  private static final String STATISTICS =
      "Export it as CSV or Parquet from the program that wrote it.";

  private record Kind(Pattern sign, String name, String remedy) {
    Kind(String sign, String name, String remedy) {
      this(Pattern.compile(sign, Pattern.DOTALL), name, remedy);
    }
  }

  /** By their first bytes. */
  private static final List<Kind> BINARY =
      List.of(
          new Kind("7z\\xbc\\xaf", "a 7z archive", UNPACK),
          new Kind("Rar!\\x1a", "a RAR archive", UNPACK),
          new Kind(".{257}ustar(\\x00|  \\x00)", "a tar archive", UNPACK),
          new Kind("\\xfd7zXZ", "compressed with xz", UNPACK),
          new Kind("\\x28\\xb5\\x2f\\xfd", "compressed with Zstandard", UNPACK),
          new Kind("\\x04\\x22\\x4d\\x18", "compressed with LZ4", UNPACK),
          new Kind("%PDF-", "a PDF document", COPY),
          new Kind("\\{\\\\rtf", "an RTF document", COPY),
          new Kind("fgb\\x03", "FlatGeobuf", OGR),
          new Kind(
              ".{6}OSMHeader",
              "an OpenStreetMap extract (osm.pbf)",
              "Export its points: ogr2ogr out.gpkg FILE points."),
          new Kind(
              "ARROW1\\x00|FEA1\\x00|\\xff{4}.{2}\\x00\\x00",
              "Arrow or Feather",
              "Write it as Parquet: pandas.read_feather(FILE).to_parquet('out.parquet')."),
          new Kind("Obj\\x01", "Avro", "Write it as Parquet with Spark, or give it as table:NAME."),
          new Kind(".{4}Standard (Jet|ACE) DB", "an Access database", STATISTICS),
          new Kind(".{8}DUCK.\\x00", "a DuckDB database", STATISTICS),
          new Kind("\\$FL[23]@", "an SPSS file", STATISTICS),
          new Kind("<stata_dta>", "a Stata file", STATISTICS),
          new Kind("\\x00{12}\\xc2\\xea\\x81\\x60", "a SAS file", STATISTICS),
          new Kind("(RD[XA][23]\\n)?X\\n\\x00{3}", "an R data file", STATISTICS),
          new Kind("\\x89HDF|CDF[\\x01\\x02]", "HDF5 or NetCDF", STATISTICS),
          new Kind("\\x93NUMPY|\\x80[\\x04\\x05]\\x95", "a NumPy or pickle file", STATISTICS),
          new Kind(
              "II\\*\\x00|MM\\x00\\*",
              "a TIFF raster",
              "Turn its cells into rows: gdal_translate -of XYZ FILE out.txt."),
          new Kind(
              "\\x89PNG|\\xff\\xd8\\xff", "a picture", "Give a file with a row for each place."));

  /** By the root element. */
  private static final List<Kind> MARKUP =
      List.of(
          new Kind("gpx", "GPX", "Convert it: ogr2ogr out.gpkg FILE waypoints."),
          new Kind("osm", "OpenStreetMap XML", "Export its points: ogr2ogr out.gpkg FILE points."),
          new Kind("featurecollection", "GML", OGR),
          new Kind(
              "html|table",
              "an HTML page",
              "If a download gave it, fetch the raw file. Otherwise open it in a spreadsheet, and save it as CSV."),
          new Kind("workbook", "an Excel 2003 XML workbook", SAVE),
          new Kind(
              ".*",
              "XML other than KML",
              "If it is GML, convert it: ogr2ogr out.gpkg FILE. Otherwise export it as CSV."));

  /** By a file inside the zip archive that they are. */
  private static final List<Kind> PACKAGED =
      List.of(
          new Kind("xl/workbook\\.bin", "a binary Excel workbook (xlsb)", SAVE),
          new Kind("META-INF/manifest\\.xml", "an OpenDocument file (ods)", SAVE),
          new Kind("Index/Document\\.iwa", "an Apple Numbers file", SAVE),
          new Kind("word/document\\.xml", "a Word document (docx)", COPY),
          new Kind("ppt/presentation\\.xml", "a PowerPoint presentation", COPY),
          new Kind(".*\\.gdbtable", "an Esri file geodatabase", OGR));

  private static final Pattern TOPOLOGY =
      Pattern.compile("\\A\\s*+\\{\\s*+\"type\"\\s*+:\\s*+\"Topology\"");

  private UnreadFormats() {}

  /** Refuses a file by its first bytes, each as one character, or by its name in lower case. */
  static void checkBytes(String bytes, String name) {
    if (bytes.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new InvalidInputException(
          "It is an old or password-protected Excel workbook (xls), or another Office file."
              + " Save it as plain .xlsx or as CSV.");
    } else if (name.endsWith(".topojson") || TOPOLOGY.matcher(bytes).find()) {
      throw refusal("TopoJSON", OGR);
    } else if (name.matches(".*\\.(gdbtable|gdbtablx|gdbindexes)")) {
      throw refusal("part of an Esri file geodatabase", OGR);
    } else if (name.endsWith(".mif") || bytes.startsWith("!table")) {
      throw refusal("a MapInfo table", OGR);
    }
    check(BINARY, sign -> sign.matcher(bytes).lookingAt());
  }

  /** Refuses markup with this root element, in lower case. */
  static void checkMarkup(String root) {
    check(MARKUP, sign -> sign.matcher(root).matches());
  }

  /** Refuses a zip archive by the names of its files. */
  static void checkArchive(List<String> names) {
    check(PACKAGED, sign -> names.stream().anyMatch(sign.asMatchPredicate()));
  }

  private static void check(List<Kind> kinds, Predicate<Pattern> fits) {
    for (Kind kind : kinds) {
      if (fits.test(kind.sign())) {
        throw refusal(kind.name(), kind.remedy());
      }
    }
  }

  private static InvalidInputException refusal(String name, String remedy) {
    return new InvalidInputException("It is " + name + ", which is not read. " + remedy);
  }
}
