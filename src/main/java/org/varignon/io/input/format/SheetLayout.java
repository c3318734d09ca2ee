package org.varignon.io.input.format;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.varignon.model.InvalidInputException;

/**
 * The merged cells and hidden rows below a sheet's header, which the workbook reader leaves out.
 */
final class SheetLayout {
  private static final int MAX_MERGES = 4_000_000;
  private static final int MAX_DEPTH = 100;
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
              if (target.isEmpty() && relationship.equals(element.getAttributeValue(null, "Id"))) {
                target.append(element.getAttributeValue(null, "Target"));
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

  private static void forEachElement(
      ZipFile zip, ZipArchiveEntry entry, Consumer<XMLStreamReader> action) throws IOException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      int depth = 0;
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
        } else if (event == XMLStreamConstants.START_ELEMENT) {
          if (++depth > MAX_DEPTH) {
            throw new InvalidInputException(
                "Its XML is nested above the limit of 100 levels. Save it again as .xlsx or as CSV.");
          }
          action.accept(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private void read(XMLStreamReader element) {
    switch (element.getLocalName()) {
      case "row" -> {
        String number = element.getAttributeValue(null, "r");
        String hidden = element.getAttributeValue(null, "hidden");
        row = number == null ? row + 1 : Long.parseLong(number);
        inHiddenRow = row > headerEnd && ("1".equals(hidden) || "true".equals(hidden));
      }
      case "v", "is" -> {
        hiddenRows += inHiddenRow ? 1 : 0;
        inHiddenRow = false;
      }
      case "mergeCell" -> addMerge(String.valueOf(element.getAttributeValue(null, "ref")));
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
