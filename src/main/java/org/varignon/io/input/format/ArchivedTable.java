package org.varignon.io.input.format;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * One table in a zip archive or a KMZ file, read from a temporary copy.
 *
 * @param choices the archive's tables if a name chose among them, as among sheets; else empty
 */
record ArchivedTable(Table table, Head head, String name, List<String> choices) implements Table {
  private static final long MAX_UNPACKED_BYTES = 2L << 30;

  private static final Pattern TABLE =
      Pattern.compile(
          "(?is).*\\.(csv|tsv|psv|txt|tab|dat|xls[xm]?|ods|(geo|nd)?json[ls]?|tsp|vrp|parquet|orc"
              + "|shp|dbf|gpkg|km[lz]|zip|gz)");
  private static final Pattern HIDDEN = Pattern.compile("(^|/)(\\.[^./]|__MACOSX/|~\\$)");
  private static final Pattern DOCUMENTATION =
      Pattern.compile("(?i)(^|/)_?(read.?me|licen[cs]e|copyright)[^/]*$|\\.version\\.txt$");

  /** The names of the files in an archive. */
  static List<String> names(FileRange range) throws IOException {
    try (ZipFile zip = openZip(range)) {
      return List.copyOf(entries(zip).keySet());
    }
  }

  static Table open(FileRange range, Dialect dialect, Predicate<Head> isHeader) throws IOException {
    String name;
    FileRange copy;
    List<String> choices;
    try (ZipFile zip = openZip(range)) {
      Map<String, ZipArchiveEntry> entries = entries(zip);
      List<String> tables = tables(List.copyOf(entries.keySet()));
      String wanted = dialect.sheet();
      // With one table, a name is left for that table's own sheets or layers.
      boolean several =
          tables.size() > 1 || (wanted != null && wanted.equalsIgnoreCase(tables.get(0)));
      name = several && wanted != null ? named(wanted, tables) : LayerChoice.only(tables, "file");
      choices = several ? tables : List.of();
      copy = unpack(range, zip, entries, name);
    }
    Dialect inner =
        new Dialect(
            dialect.format() == Format.ZIP ? null : dialect.format(),
            dialect.delimiter(),
            dialect.decimal(),
            dialect.encoding(),
            choices.isEmpty() ? dialect.sheet() : null,
            dialect.borrowed());
    try {
      Table table = formatOf(copy, inner).open(copy, inner, isHeader);
      List<String> notes = new ArrayList<>(table.head().notes());
      notes.add(0, "Read " + Quotes.of(name) + " in the archive.");
      return new ArchivedTable(
          table, table.head().withStyle(table.head().usualMark(), notes), name, choices);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(Quotes.of(name) + " in the archive: " + e.getMessage(), e);
    }
  }

  private static Format formatOf(FileRange copy, Dialect dialect) throws IOException {
    Format format = copy.isCompressed() ? Format.ZIP : Format.of(copy, dialect);
    if (format == Format.ZIP) {
      throw new InvalidInputException(
          "It is packed again, and the limit is one level. Unpack the outer archive.");
    } else if (format == Format.ORC) {
      throw new InvalidInputException("It is ORC, which Spark must read. Unpack the archive.");
    }
    Format.refuse(format.idleFlags(dialect), "It is " + format.description());
    return format;
  }

  @SuppressWarnings("deprecation") // Its builder is not in Spark 3.5.0.
  private static ZipFile openZip(FileRange range) throws IOException {
    File file = range.localFile();
    try {
      return new ZipFile(file, "UTF-8", true, true);
    } catch (IOException | RuntimeException e) {
      throw new ZipException(e.getMessage());
    }
  }

  private static Map<String, ZipArchiveEntry> entries(ZipFile zip) {
    Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (!entry.isDirectory() && entry.getSize() != 0) {
        // Names in an unknown code page can look alike, and must stay apart.
        String name = entry.getName().replace('\\', '/');
        entries.put(entries.containsKey(name) ? entries.size() + "/" + name : name, entry);
      }
    }
    return entries;
  }

  /** The files that could be tables; at least one. */
  private static List<String> tables(List<String> names) {
    Predicate<String> isSidecar = Sidecars.among(names);
    List<String> files =
        names.stream().filter(HIDDEN.asPredicate().or(isSidecar).negate()).toList();
    List<String> undocumented =
        files.stream().filter(DOCUMENTATION.asPredicate().negate()).toList();
    List<String> data = undocumented.isEmpty() ? files : undocumented;
    List<String> tables = data.stream().filter(TABLE.asMatchPredicate()).toList();
    if (tables.isEmpty() && data.size() != 1) {
      throw new InvalidInputException(
          "The archive holds no table. Its files are: %s. Give one with a CSV file, a workbook or a GIS file."
              .formatted(LayerChoice.listing(files)));
    }
    return tables.isEmpty() ? data : tables;
  }

  /** A table may be named without its folder, or its ending too. */
  private static String named(String wanted, List<String> tables) {
    Pattern loosely = Pattern.compile("(?isu)(.*/)?" + Pattern.quote(wanted) + "(\\.\\w+)?");
    List<String> matches = tables.stream().filter(loosely.asMatchPredicate()).toList();
    return matches.size() == 1 ? matches.get(0) : LayerChoice.named(wanted, tables, "table");
  }

  /** Unpacks a table, with its other files if it is a shapefile, under names of our own. */
  private static FileRange unpack(
      FileRange range, ZipFile zip, Map<String, ZipArchiveEntry> entries, String name)
      throws IOException {
    String stem = name.replaceFirst("\\.[A-Za-z0-9]{1,10}\\z", "");
    String ending = name.substring(stem.length()).toLowerCase(Locale.ROOT);
    Map<String, IOConsumer<OutputStream>> files = new HashMap<>();
    StringBuilder version = new StringBuilder(range.path().toString());
    long left = MAX_UNPACKED_BYTES;
    for (Map.Entry<String, ZipArchiveEntry> each : entries.entrySet()) {
      String other = each.getKey();
      String otherEnding =
          other.substring(Math.min(stem.length(), other.length())).toLowerCase(Locale.ROOT);
      boolean isSidecar =
          (ending.equals(".shp") || ending.equals(".dbf"))
              && other.regionMatches(true, 0, stem + ".", 0, stem.length() + 1)
              && Shapefile.SIDECARS.contains(otherEnding.substring(1));
      if (other.equals(name) || isSidecar) {
        ZipArchiveEntry entry = each.getValue();
        left -= Math.max(0, entry.getSize());
        if (left < 0) {
          throw new InvalidInputException(
              "The table in the archive is above the limit of 2 GB unpacked. Unpack it, and give that.");
        } else if (!zip.canReadEntryData(entry)) {
          throw new InvalidInputException(
              "The archive has a password, or an unusual compression. Unpack it, and give the table.");
        }
        files.put("table" + otherEnding, out -> copy(zip, entry, out));
        version.append(List.of(other, entry.getSize(), entry.getCrc()));
      }
    }
    File file = new File(LocalCopies.folder(version.toString(), files), "table" + ending);
    return new FileRange(new Path(file.toURI()), 0, file.length(), file.length(), range.conf());
  }

  /** Copies no more than the size that the archive declares, and checks the sum. */
  private static void copy(ZipFile zip, ZipArchiveEntry entry, OutputStream out)
      throws IOException {
    try (var in =
        new CheckedInputStream(
            Compression.unpack(InputStream.nullInputStream(), none -> zip.getInputStream(entry)),
            new CRC32())) {
      if (IOUtils.copyLarge(in, out, 0, entry.getSize() + 1) != entry.getSize()
          || in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("a file is not as the archive declares");
      }
    }
  }

  @Override
  public @Nullable String sheet() {
    return choices.isEmpty() ? table.sheet() : name;
  }

  @Override
  public List<String> sheets() throws IOException {
    return choices.isEmpty() ? table.sheets() : choices;
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    return table.rows(wanted);
  }

  @Override
  public Rows rowsWithShapes(Set<Integer> wanted) throws IOException {
    return table.rowsWithShapes(wanted);
  }
}
