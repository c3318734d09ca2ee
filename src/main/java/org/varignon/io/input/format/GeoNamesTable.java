package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;

/**
 * GeoNames' download of postal codes: UTF-8, with twelve cells between tabs, no header and no
 * quoting. The columns are named after its readme.txt.
 */
public final class GeoNamesTable implements Table {
  public static final int COUNTRY = 0;
  public static final int POSTCODE = 1;
  public static final int LATITUDE = 9;
  public static final int LONGITUDE = 10;

  private static final List<String> NAMES =
      List.of(
          "country_code",
          "postal_code",
          "place_name",
          "admin_name1",
          "admin_code1",
          "admin_name2",
          "admin_code2",
          "admin_name3",
          "admin_code3",
          "latitude",
          "longitude",
          "accuracy");
  private static final String NOTE = "Read as GeoNames' postal codes.";
  private static final Pattern ROW =
      Pattern.compile(
          "[A-Z]{2}\t[^\t]{1,20}\t(?:[^\t]*+\t){7}(?:-?\\d{1,3}(?:\\.\\d++)?\t){2}\\d?");

  private final TextFile file;
  private final Head head;

  private GeoNamesTable(TextFile file) throws IOException {
    this.file = file;
    List<List<String>> sample = new ArrayList<>();
    try (Rows rows = new Lines(file.all(Tokenizer.WHOLE_LINES))) {
      while (sample.size() < Head.SAMPLE_ROWS && rows.next()) {
        sample.add(rows.cells());
      }
    }
    head = Head.of(NAMES, sample).withStyle(DecimalMark.POINT, List.of(NOTE));
  }

  /** Opens a file as that download if it is one, zipped or not; and otherwise as usual. */
  public static Table orUsual(
      Format format, FileRange range, Dialect dialect, Predicate<Head> isHeader)
      throws IOException {
    if (format == Format.ZIP) {
      return ArchivedTable.openWith(
          range, dialect, (inner, copy, given) -> orUsual(inner, copy, given, isHeader));
    }
    Table postcodes = format == Format.CSV ? recognise(range) : null;
    return postcodes != null ? postcodes : format.open(range, dialect, isHeader);
  }

  private static @Nullable Table recognise(FileRange range) throws IOException {
    TextFile file = new TextFile(range, null);
    try (Tokenizer lines = file.all(Tokenizer.WHOLE_LINES)) {
      return lines.next() && ROW.matcher(lines.raw()).matches() ? new GeoNamesTable(file) : null;
    }
  }

  /** Whether a head is that of such a table. */
  public static boolean describes(Head head) {
    return head.notes().contains(NOTE);
  }

  @Override
  public Head head() {
    return head;
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    return new Lines(file.all(Tokenizer.WHOLE_LINES));
  }

  private static final class Lines extends ListRows {
    private final Tokenizer lines;
    private String[] cells = {};

    Lines(Tokenizer lines) {
      this.lines = lines;
    }

    @Override
    public boolean next() throws IOException {
      while (lines.next()) {
        String line = lines.raw();
        if (!line.isBlank()) {
          cells = line.split("\t", NAMES.size() + 1);
          return true;
        }
      }
      return false;
    }

    @Override
    protected Object cell(int column) {
      return cells[column];
    }

    @Override
    public int width() {
      return cells.length;
    }

    @Override
    public @Nullable String fault() {
      return cells.length == NAMES.size() ? null : "it does not have GeoNames' 12 cells";
    }

    @Override
    public long line() {
      return lines.line();
    }

    @Override
    public void close() throws IOException {
      lines.close();
    }
  }
}
