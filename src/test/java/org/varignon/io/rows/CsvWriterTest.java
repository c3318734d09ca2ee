package org.varignon.io.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriterTest {
  private interface Cells {
    void writeTo(CsvWriter csv) throws IOException;
  }

  private static String written(Cells cells) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter csv = new CsvWriter(bytes)) {
      cells.writeTo(csv);
    }
    return bytes.toString(UTF_8);
  }

  @ParameterizedTest
  @CsvSource({
    "-0.0, 0",
    "-12.0, -12",
    "0.1, 0.1",
    "-12345678.5, -12345678.5",
    "999999999999999, 999999999999999",
    "1e15, 1.0E15",
    "0.00025, 0.00025",
    "1e-6, 0.000001",
    "9e-7, 9.0E-7"
  })
  void numbersHaveAnExponentOnlyWhenTheyAreHugeOrTiny(double value, String text)
      throws IOException {
    assertThat(written(csv -> csv.number(value))).isEqualTo(text);
  }

  @Test
  void numbersReadBackExactly() throws IOException {
    Random random = new Random(1);
    double[] values =
        random
            .doubles(20_000)
            .map(v -> (v - 0.5) * Math.pow(10, random.nextInt(-20, 20)))
            .toArray();
    String text =
        written(
            csv -> {
              for (double value : values) {
                csv.number(value).endRow();
              }
            });
    assertThat(text.lines().mapToDouble(Double::parseDouble).toArray()).isEqualTo(values);
  }

  @Test
  void textIsQuotedOnlyWhereAReaderCouldSplitIt() throws IOException {
    assertThat(written(csv -> csv.row("Łódź b", "a,b", "a;b", "a\tb", "a\nb", "5\"", "=1", "")))
        .isEqualTo("Łódź b,\"a,b\",\"a;b\",\"a\tb\",\"a\nb\",\"5\"\"\",'=1,\n");
  }

  @Test
  void emptyCellsKeepTheirCommas() throws IOException {
    String text =
        written(
            csv -> {
              csv.empty().number(Long.MAX_VALUE).empty().text("a").endRow();
              csv.number(1).endRow();
            });
    assertThat(text).isEqualTo(",9223372036854775807,,a\n1\n");
  }

  /** The buffer holds 65,536 bytes. */
  @ParameterizedTest
  @ValueSource(ints = {65_470, 65_530, 65_533, 65_534, 65_535, 70_000})
  void whateverFollowsALongCellIsWrittenInOrder(int length) throws IOException {
    String cell = "x".repeat(length);
    String text =
        written(
            csv -> {
              csv.text("a").text(cell).endRow();
              csv.text(cell).number(Long.MIN_VALUE).endRow();
            });
    assertThat(text.replace(cell, "X")).isEqualTo("a,X\nX,-9223372036854775808\n");
  }
}
