package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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

  GeoNamesTable(TextFile file) throws IOException {
    this.file = file;
    List<List<String>> sample = new ArrayList<>();
    try (Rows rows = new Lines(file.all(Tokenizer.WHOLE_LINES))) {
      while (sample.size() < Head.SAMPLE_ROWS && rows.next()) {
        sample.add(rows.cells());
      }
    }
    head = Head.of(NAMES, sample).withStyle(DecimalMark.POINT, List.of(NOTE));
  }

  /** Whether a file is that download. */
  static boolean isIn(TextFile file) throws IOException {
    try (Tokenizer lines = file.all(Tokenizer.WHOLE_LINES)) {
      return lines.next() && ROW.matcher(lines.raw()).matches();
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

  /** A quote is an ordinary character here, so each line is one cell to the tokenizer. */
  private static final class Lines extends TextRows {
    private String[] cells = {};

    Lines(Tokenizer lines) {
      super(lines, 1, 1);
    }

    @Override
    public boolean next() throws IOException {
      boolean found = super.next();
      cells = found ? raw().split("\t", -1) : cells;
      return found;
    }

    @Override
    public String text(int column) {
      return column < cells.length ? cells[column].strip() : "";
    }

    @Override
    public double number(int column, char mark) {
      return Double.NaN;
    }

    @Override
    public int width() {
      return cells.length;
    }

    @Override
    public @Nullable String fault() {
      return cells.length == NAMES.size() ? null : "it does not have GeoNames' 12 cells";
    }
  }
}
