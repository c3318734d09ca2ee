package org.varignon.io.input.format;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.format.HeaderSearch.Match;

/** Delimited text and TSPLIB: delimiters, headers, faulty rows and byte ranges. */
class TextTablesTest extends FormatSuite {
  /** A slash stands for a line end. */
  private DelimitedTable delimited(String lines) throws IOException {
    return (DelimitedTable) table(Format.CSV, lines.replace('/', '\n'));
  }

  private static HeaderSearch search(String lines) {
    return HeaderSearch.in(
        Arrays.stream(lines.split("/", -1)).map(line -> List.of(line.split(";", -1))).toList(),
        HAS_X);
  }

  private static List<String> inRanges(Format format, String path, long... cuts)
      throws IOException {
    List<String> rows = new ArrayList<>();
    for (int i = 1; i < cuts.length; i++) {
      rows.addAll(rowsOf(format.open(range(path, cuts[i - 1], cuts[i]), Dialect.AUTOMATIC, HAS_X)));
    }
    return rows;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "x;y/1;2!x|y!1!KNOWN_NAMES", "title/x;y/1;2!x|y!2!KNOWN_NAMES",
            "x;title/x;y/1;2!x|y!2!KNOWN_NAMES",
        "x;y/x;2!x|y!1!KNOWN_NAMES", "x;y!x|y!1!KNOWN_NAMES", "title/a;b/1;2!a|b!2!NUMBERS",
        "a;b/#c;3/oops;1/1;2!a|b!1!NUMBERS", "title;/oops;1/1;2;;!1|2!1!NUMBERS",
            ";/1;2!1|2!1!NUMBERS",
        "a/1!a!1!NOTHING", "a;b/c;d!a|b!1!NOTHING"
      })
  void theHeaderHasKnownNamesOrStandsAboveTheNumbers(
      String lines, String names, int skipped, Match match) {
    HeaderSearch search = search(lines);
    assertThat(String.join("|", search.head().names())).isEqualTo(names);
    assertThat(search.skipped()).isEqualTo(skipped);
    assertThat(search.match()).isEqualTo(match);
  }

  @Test
  void aHundredTitleRowsMayStandAboveTheHeader() {
    assertThat(search("a/".repeat(100) + "x/1;2").match()).isEqualTo(Match.KNOWN_NAMES);
    assertThat(search("a/".repeat(101) + "x/1;2").match()).isEqualTo(Match.NOTHING);
  }

  @Test
  void theSampleIsTheFilledCellsBelowTheHeader() throws IOException {
    assertThat(search("a/x;y/1;2/3/4;/5;6").head().values(1)).containsExactly("2", "6");
    assertThat(search("title/1;2/3;4").head().values(0)).containsExactly("1", "3");
    assertThat(delimited("x,y/" + "1,2/".repeat(1001)).head().values(0)).hasSize(999);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"$5|1", "48 N|1", "1, 2|1", "POINT (1 2)|2", "a b|0", "a|0"})
  void onlyWellKnownTextCountsAsTwoNumbers(String cell, int numbers) {
    assertThat(HeaderSearch.numbersIn(List.of(cell))).isEqualTo(numbers);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "x;y/1,5;2,5!;!true",
        "a;b,x/1;2,3!,!true",
        "x;a,x,b/c;d,1,2!,!true",
        "1,5;2,5/3,5;4,5!;!true",
        "a b,c,d/x y,1,2!,!true",
        "x y/1 2!' '!true",
        "x/1!,!false",
        ";x/a;1!;!false",
        "sep=:/x:y/1:2!:!true",
        "sep=:/x!:!false",
        "x,y/sep=:/1,2!,!true",
        "title/x,y,z/1,2,3/4/5!,!true",
        "title/x,y,z/1,2,3/4/5/6!,!false"
      })
  void theDelimiterIsTheOneThatGivesTheBestTable(String lines, char delimiter, boolean regular)
      throws IOException {
    DelimitedTable table = delimited(lines);
    assertThat(table.delimiter()).isEqualTo(delimiter);
    assertThat(table.isRegular()).isEqualTo(regular);
  }

  @Test
  void theFlagOutranksAnyOtherDelimiter() throws IOException {
    Dialect colon = new Dialect(null, ':', null, null, null, false);
    assertThat(rowsOf(Format.CSV.open(whole(file("a", "sep=,\nx:y\n1,5:2")), colon, HAS_X)))
        .containsExactly("1,5|2");
  }

  @Test
  void titleRowsAreNotedAndSemicolonsLeaveTheDecimalMarkOpen() throws IOException {
    assertThat(delimited("sep=,/x,y/1,2").head().notes()).isEmpty();
    assertThat(delimited("a/1,2").head().notes()).containsExactly("Passed over 1 title row.");
    assertThat(delimited("a/b/x,y/1,2").head().notes())
        .containsExactly("Passed over 2 title rows.");
    assertThat(delimited("x,y/1,2").head().usualMark()).isEqualTo(DecimalMark.LIKELY_POINT);
    assertThat(delimited("x;y/1;2").head().usualMark()).isEqualTo(DecimalMark.UNKNOWN);
  }

  @Test
  void rowsWhoseCellsMayHaveShiftedHaveAFault() throws IOException {
    assertThat(rowsOf(delimited("x,y/1,2,/,/3/4,5,6/\"7,8")))
        .containsExactly(
            "1|2|",
            "3",
            "the row has 3 cells for 2 columns; put quotes round cells that hold the delimiter",
            "a quote is not closed");
    assertThat(rowsOf(delimited("x y/1 2/3")))
        .containsExactly("1|2", "the row has 1 cells for 2 columns");
  }

  @Test
  void aRowKnowsItsLinesTextAndNumbers() throws IOException {
    Table table = delimited("x,y,z//12,\"a/b\",");
    assertThat(
            each(
                table,
                row ->
                    List.<Object>of(
                        row.line(),
                        row.linesRead(),
                        row.raw(),
                        row.number(0, '.'),
                        row.integer(0),
                        row.integer(2))))
        .containsExactly(List.of(3L, 4L, "12,\"a\nb\",", 12.0, 12L, Rows.NO_INTEGER));
  }

  @Test
  void rangesShareOutTheRowsWhereverTheyAreCut() throws IOException {
    String path = file("a", "\ufeffa\nx,y\r\n1,2\r\n3,\"b\nc\nd,e\"\n\n4,5");
    for (long cut = 1; cut < length(path); cut++) {
      assertThat(
              inRanges(
                  Format.CSV,
                  path,
                  0,
                  cut,
                  Math.min(cut + 3, length(path) - 1) + 1,
                  length(path) + 1))
          .as("cut at %d", cut)
          .containsExactly("1|2", "3|b\nc\nd,e", "4|5");
    }
  }

  @Test
  void aRowBelongsToTheRangeInWhichItStarts() throws IOException {
    String csv = file("a", "x,y\n1,2\n3,4\n5,6\n");
    assertThat(inRanges(Format.CSV, csv, 8, 12)).containsExactly("3|4");
    assertThat(inRanges(Format.CSV, csv, 9, 13)).containsExactly("5|6");
    String json = file("b", "{\"x\":1}\n{\"x\":2}\n{\"x\":3}\n");
    assertThat(inRanges(Format.JSONL, json, 1, 9)).containsExactly("2");
  }

  @Test
  void aCutIsMadeAfter1000LinesThatDoNotLookWhole() throws IOException {
    String path = file("a", "x,y\n1,2\n" + "3\n".repeat(1002));
    assertThat(inRanges(Format.CSV, path, 8, length(path))).containsExactly("3", "3");
  }

  @Test
  void aFileThatCannotBeSplitIsReadByItsFirstRange() throws IOException {
    String text = "x,y\n1,2\n3,4\n";
    for (String path : List.of(file("a", gzip(text)), file("b", text.getBytes(UTF_16LE)))) {
      assertThat(inRanges(Format.CSV, path, 0, 5)).containsExactly("1|2", "3|4");
      assertThat(inRanges(Format.CSV, path, 5, length(path))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "EOF\n3 5 6", "DISPLAY_DATA_SECTION\n1 5 6"})
  void tsplibNodesEndWithTheirSection(String end) throws IOException {
    Table table = table(Format.TSPLIB, "DIMENSION: many\nnode_coord_section\n1 2 3\na 4 5\n" + end);
    assertThat(rowsOf(table)).containsExactly("1|2|3", "a|4|5");
    assertThat(table.head().names()).containsExactly("id", "x", "y");
    assertThat(table.head().notes()).isEmpty();
  }

  @Test
  void tsplibNotesAnotherMetricAndCountsItsNodes() throws IOException {
    Table table =
        table(
            Format.TSPLIB, "DIMENSION : 0\nEDGE_WEIGHT_TYPE: MAN_3D\nNODE_COORD_SECTION\n1 2 3 4");
    assertThat(table.head().names()).hasSize(4);
    assertThat(table.head().notes())
        .containsExactly("The file's EDGE_WEIGHT_TYPE, MAN_3D, is not used.");
    assertRefused(() -> rowsOf(table), "Its DIMENSION is 0, but it lists 1 nodes.");
  }
}
