package org.varignon.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.varignon.compare.Comparison;
import org.varignon.compare.ComparisonSheets;
import org.varignon.compare.ComparisonSheets.Cells;
import org.varignon.compare.ComparisonSheets.Sheet;
import org.varignon.io.rows.CsvWriter;
import org.varignon.report.ComparisonPage;
import org.varignon.report.Report;

/** Writes the folder of a comparison. */
public final class ComparisonFiles {
  static final String CSV = "comparison.csv";

  /** A cell of a workbook holds no more characters than this. */
  private static final int LONGEST_TEXT = 32_767;

  private static final int WIDEST_COLUMN = 60;

  private ComparisonFiles() {}

  /** Writes the page, the workbook and the CSV file. */
  public static void write(Comparison comparison, OutputFolder folder) throws IOException {
    try (Writer out = folder.file(Report.PAGE).writer()) {
      new ComparisonPage(comparison).write(out);
    }
    ComparisonSheets sheets = new ComparisonSheets(comparison);
    try (CsvWriter out = new CsvWriter(create(folder.file(CSV)))) {
      writeCsv(sheets.plans(), out);
    }
    try (OutputStream out = create(folder.file("comparison.xlsx"));
        Workbook book = new Workbook(out, "Varignon", null)) {
      for (Sheet sheet : sheets.all()) {
        fill(sheet, book.newWorksheet(sheet.name()));
      }
    }
  }

  private static OutputStream create(Storage file) throws IOException {
    return file.files().create(file.path(), true);
  }

  private static void writeCsv(Sheet sheet, CsvWriter out) throws IOException {
    out.row(sheet.columns());
    for (Cells row : sheet.rows()) {
      for (String column : sheet.columns()) {
        if (row.get(column) instanceof Number number) {
          out.number(number.doubleValue());
        } else {
          out.text(Objects.toString(row.get(column), ""));
        }
      }
      out.endRow();
    }
  }

  private static void fill(Sheet sheet, Worksheet cells) {
    for (int column = 0; column < sheet.columns().size(); column++) {
      String name = sheet.columns().get(column);
      double[] numbers =
          sheet.rows().stream()
              .map(row -> row.get(name))
              .filter(Number.class::isInstance)
              .mapToDouble(value -> ((Number) value).doubleValue())
              .toArray();
      // The column of a plan's assumptions holds numbers of many kinds.
      boolean mixed = sheet.name().equals("assumptions");
      String format = mixed ? "General" : formatOf(name, numbers);
      DecimalFormat shown =
          new DecimalFormat(
              mixed ? "0.######" : format.replace("General", "0.######"),
              DecimalFormatSymbols.getInstance(Locale.ROOT));
      String alignment = mixed || numbers.length == 0 ? "left" : "right";
      int width = name.length() + 2;
      cells.value(0, column, name);
      cells.style(0, column).bold().fillColor("DDE3E8").horizontalAlignment(alignment).set();
      for (int row = 1; row <= sheet.rows().size(); row++) {
        Object value = sheet.rows().get(row - 1).get(name);
        if (value instanceof Number number) {
          cells.value(row, column, number);
          cells.style(row, column).format(format).horizontalAlignment(alignment).set();
          width = Math.max(width, shown.format(number).length());
        } else if (value instanceof Boolean truth) {
          cells.value(row, column, truth);
          cells.style(row, column).horizontalAlignment(alignment).set();
        } else if (value instanceof String text && !text.isEmpty()) {
          cells.value(row, column, StringUtils.abbreviate(text, LONGEST_TEXT));
          // The format of text keeps a name such as =1+1 from becoming a formula when it is edited.
          cells.style(row, column).format("@").set();
          width = Math.max(width, text.length());
        }
      }
      cells.width(column, Math.min(WIDEST_COLUMN, width + 2));
    }
    cells.freezePane(1, 1);
    cells.setAutoFilter(0, 0, sheet.rows().size(), sheet.columns().size() - 1);
  }

  /** One format for a column, so that its points line up. The cells keep all their digits. */
  private static String formatOf(String column, double[] numbers) {
    double greatest = Arrays.stream(numbers).map(Math::abs).max().orElse(0);
    if (column.matches("share_.*|.*_share|gap|load")) {
      return "0.00%";
    } else if (column.matches("lat|lon")) {
      return "0.0000";
    } else if (greatest >= 1e15 || (greatest > 0 && greatest < 0.01)) {
      return "General";
    } else if (greatest >= 10_000
        || Arrays.stream(numbers).allMatch(number -> number == Math.rint(number))) {
      return "#,##0";
    }
    return greatest < 10 ? "0.0000" : "#,##0.00";
  }
}
