package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.XmlStreamReader;
import org.varignon.model.InvalidInputException;

/**
 * The merged cells and hidden rows below a sheet's header, which the workbook reader leaves out.
 */
final class SheetLayout {
  private static final int MAX_MERGES = 4_000_000;

  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

  /** Cells merged downwards. Rows count from 1, and the column, their leftmost, from 0. */
  record Merge(int column, int firstRow, int lastRow) {}

  private final long headerEnd;
  private final int width;
  private final List<Merge> merges = new ArrayList<>();
  private long hiddenRows;
  private boolean inHiddenRow;
  private long row;

  /**
   * Reads a sheet's XML.
   *
   * @param relationship the id by which the workbook refers to the sheet
   * @param headerEnd the last row that is not data
   * @param width the number of the table's columns
   */
  SheetLayout(ZipFile zip, String relationship, long headerEnd, int width) throws IOException {
    this.headerEnd = headerEnd;
    this.width = width;
    forEachElement(zip, part(zip, relationship), this::read);
    merges.sort(Comparator.comparingInt(Merge::firstRow));
  }

  /** In the order of their first rows. */
  List<Merge> merges() {
    return merges;
  }

  /** The number of hidden rows that hold a value. */
  long hiddenRows() {
    return hiddenRows;
  }

  private static ZipArchiveEntry part(ZipFile zip, String relationship) throws IOException {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    StringBuilder target = new StringBuilder();
    for (ZipArchiveEntry entry : entries) {
      if (entry.getName().matches("(?i)/?([^/]+/)?_rels/workbook[^/]*\\.rels")) {
        forEachElement(
            zip,
            entry,
            element -> {
              if (target.isEmpty() && relationship.equals(element.attribute("Id"))) {
                target.append(element.attribute("Target"));
              }
            });
      }
    }
    String ending = "/" + target.toString().replaceFirst("^[./]+", "").toLowerCase(Locale.ROOT);
    return entries.stream()
        .filter(entry -> ("/" + entry.getName().toLowerCase(Locale.ROOT)).endsWith(ending))
        .min(Comparator.comparingInt(entry -> entry.getName().length()))
        .orElseThrow(() -> new IOException("a sheet is missing"));
  }

  @SuppressWarnings("deprecation") // Its builder is not in Spark 3.5.0.
  private static void forEachElement(ZipFile zip, ZipArchiveEntry entry, Consumer<XmlEvents> action)
      throws IOException {
    try (XmlEvents xml = new XmlEvents(new XmlStreamReader(zip.getInputStream(entry)))) {
      while (xml.nextElement()) {
        action.accept(xml);
      }
    }
  }

  private void read(XmlEvents element) {
    switch (element.name()) {
      case "row" -> {
        String number = element.attribute("r");
        String hidden = element.attribute("hidden");
        row = number.isEmpty() ? row + 1 : Long.parseLong(number);
        inHiddenRow = row > headerEnd && ("1".equals(hidden) || "true".equals(hidden));
      }
      case "v", "is" -> {
        hiddenRows += inHiddenRow ? 1 : 0;
        inHiddenRow = false;
      }
      case "mergeCell" -> addMerge(element.attribute("ref"));
      default -> {}
    }
  }

  private void addMerge(String reference) {
    Matcher range = RANGE.matcher(reference.replace("$", ""));
    if (!range.matches()) {
      return;
    }
    int column = range.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1;
    Merge merge =
        new Merge(column, Integer.parseInt(range.group(2)), Integer.parseInt(range.group(3)));
    if (merge.firstRow > headerEnd && merge.lastRow > merge.firstRow && column < width) {
      merges.add(merge);
    }
    if (merges.size() > MAX_MERGES) {
      throw new InvalidInputException(
          "The sheet has more merged ranges than the limit of 4,000,000. Unmerge the cells and fill them in.");
    }
  }
}
