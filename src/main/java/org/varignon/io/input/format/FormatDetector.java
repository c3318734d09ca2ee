package org.varignon.io.input.format;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.varignon.model.InvalidInputException;

/** Tells a file's format by its first bytes and its name. */
final class FormatDetector {
  private static final Pattern TSPLIB_START =
      Pattern.compile("(?m)^\\s*+(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE\\s*+:)");
  private static final Pattern JSON_START = Pattern.compile("\\A\\s*+(\\[\\s*+)?\\{\\s*+\"");
  private static final Pattern OBJECT_LINES =
      Pattern.compile("\\A\\s*+\\{.*\\}[ \\t]*+[\\r\\n]\\s*+\\{");

  /** Any declarations and comments, and then the first element's name without its prefix. */
  private static final Pattern ROOT_ELEMENT =
      Pattern.compile(
          "\\s*+((?:<!--.*?-->\\s*+|<[?!][^>]*+>\\s*+){0,20}+)<(?:[\\w.-]++:)?+([\\w.-]++)[\\s>/]",
          Pattern.DOTALL);

  /**
   * Without a declaration only these are markup, since a header such as "&lt;id&gt;,x,y" is not.
   */
  private static final Pattern MARKUP_ROOT =
      Pattern.compile("(?i)kml|gpx|osm|html|table|FeatureCollection|Workbook");

  private static final Set<String> KML_ROOTS = Set.of("kml", "document", "folder", "placemark");

  /** Starts each line of a JSON text sequence (RFC 7464). It is stripped as white space. */
  private static final String RECORD_SEPARATOR = "\u001e";

  private FormatDetector() {}

  static Format detect(FileRange range, Dialect dialect) throws IOException {
    byte[] start = range.peek(1 << 14);
    String bytes = Encoding.latin1(start);
    String name = range.name();
    if (bytes.startsWith("PAR1\u0015") || name.endsWith(".parquet")) {
      return Format.PARQUET;
    } else if (bytes.startsWith("PK\u0003\u0004")) {
      return range.isCompressed() ? Format.XLSX : ofZip(range);
    } else if (bytes.startsWith("PK\u0005\u0006")) {
      throw new InvalidInputException("It is an empty zip archive. Give one that holds a table.");
    } else if (bytes.startsWith("\0\0'\n") || (name.endsWith(".dbf") && bytes.indexOf(0) > 0)) {
      return Format.SHAPEFILE;
    } else if (bytes.startsWith("SQLite format 3\0")) {
      return Format.GEOPACKAGE;
    } else if (name.endsWith(".orc") || (bytes.startsWith("ORC") && bytes.indexOf(0) > 0)) {
      return Format.ORC;
    }
    UnreadFormats.check(bytes);
    if (name.endsWith(".topojson")) {
      throw UnreadFormats.refusal("TopoJSON");
    }
    String text = Encoding.of(start, dialect).preview(start);
    Matcher markup = ROOT_ELEMENT.matcher(text);
    if (markup.lookingAt()
        && (!markup.group(1).isEmpty() || MARKUP_ROOT.matcher(markup.group(2)).matches())) {
      String root = markup.group(2).toLowerCase(Locale.ROOT);
      if (!KML_ROOTS.contains(root)) {
        throw UnreadFormats.refusal(
            root.matches("html|table") ? "an HTML page" : "XML other than KML");
      }
      return Format.KML;
    } else if (name.endsWith(".kml")) {
      return Format.KML;
    } else if (name.matches(".*\\.(prj|cpg)") && range.sibling("shp") != null) {
      throw new InvalidInputException("It is one of a shapefile's files. Give the .shp file.");
    }
    boolean namedLines =
        name.matches(".*\\.(jsonl|ndjson)") && !text.stripLeading().startsWith("[");
    if (namedLines || text.startsWith(RECORD_SEPARATOR) || OBJECT_LINES.matcher(text).find()) {
      return Format.JSONL;
    } else if (name.endsWith("json") || JSON_START.matcher(text).find()) {
      return Format.JSON;
    }
    return name.endsWith(".tsp") || TSPLIB_START.matcher(text).find() ? Format.TSPLIB : Format.CSV;
  }

  /** A workbook is a zip archive too, and is told by the files in it. */
  static Format ofZip(FileRange range) throws IOException {
    List<String> names;
    try {
      names = ArchivedTable.names(range);
    } catch (ZipException e) {
      // The reader of either format says that it is damaged.
      return range.name().matches(".*\\.(zip|kmz)") ? Format.ZIP : Format.XLSX;
    }
    names.forEach(UnreadFormats::check);
    boolean isWorkbook =
        names.stream()
            .anyMatch(name -> name.matches("(?i)/?(\\[Content_Types]|xl/workbook)\\.xml"));
    return isWorkbook ? Format.XLSX : Format.ZIP;
  }
}
