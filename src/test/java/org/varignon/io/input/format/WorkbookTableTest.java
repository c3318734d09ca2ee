package org.varignon.io.input.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTableTest extends FormatSuite {
  private String workbook(Consumer<Workbook> fill) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      fill.accept(book);
    }
    return file("a.xlsx", bytes.toByteArray());
  }

  private static WorkbookTable sheet(String path, String name) throws IOException {
    return WorkbookTable.open(whole(path), name, HAS_X);
  }

  @Test
  void cellsKeepTheirTypesLeadingZerosAndRowNumbers() throws IOException {
    String path =
        workbook(
            book -> {
              Worksheet sheet = book.newWorksheet("Data");
              sheet.value(0, 0, 2024);
              sheet.value(1, 0, "x");
              sheet.value(2, 0, " ");
              sheet.value(3, 0, " a ");
              sheet.value(3, 2, 1200.0);
              List<Number> padded = List.of(42, 12345, 1.5);
              for (int i = 0; i < padded.size(); i++) {
                sheet.value(5, 3 + i, padded.get(i));
                sheet.style(5, 3 + i).format("0000").set();
              }
            });
    Table table = sheet(path, null);
    assertThat(rowsOf(table)).containsExactly("a||1200", "|||0042|12345|1.5");
    assertThat(each(table, Rows::line)).containsExactly(4L, 6L);
    assertThat(each(table, row -> row.number(3, '.'))).containsExactly(Double.NaN, Double.NaN);
    assertThat(each(table, row -> row.text(3))).containsExactly("", "0042");
    assertThat(table.head().stored()).containsExactlyInAnyOrder(2, 5);
    assertThat(table.head().notes()).containsExactly("Read the sheet 'Data'.");
  }

  @Test
  void aHiddenSheetIsReadOnlyByNameOrNumber() throws IOException {
    String path =
        workbook(
            book -> {
              book.newWorksheet("2").value(0, 0, "a");
              book.newWorksheet("Notes").value(0, 0, "b");
              Worksheet hidden = book.newWorksheet("Old");
              hidden.value(0, 0, "x");
              hidden.setVisibilityState(VisibilityState.HIDDEN);
            });
    assertThat(sheet(path, null).sheet()).isEqualTo("2");
    assertThat(sheet(path, "2").sheet()).isEqualTo("2");
    assertThat(sheet(path, "3").sheet()).isEqualTo("Old");
    assertThat(sheet(path, " old ").sheet()).isEqualTo("Old");
    assertRefused(() -> sheet(path, "4"), "no sheet '4'", "'2', 'Notes', 'Old'");
  }

  @Test
  void onlyTheFirst1000RowsAreSampled() throws IOException {
    String path =
        workbook(
            book -> {
              Worksheet sheet = book.newWorksheet("Data");
              for (int row = 0; row < 1001; row++) {
                sheet.value(row, 0, row);
              }
            });
    assertThat(sheet(path, null).head().values(0)).hasSize(1000).endsWith("999");
  }
}
