package org.varignon.io.input.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these documents an apostrophe stands for a quote. */
class JsonTableTest extends FormatSuite {
  private static final String POINT = "{'geometry':{'type':'point','coordinates':[1,2]}}";

  private Table json(String text) throws IOException {
    return table(Format.JSON, text.replace('\'', '"'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "[{'a':1,'b':{'c':' d '}},{'b':{'c':true},'a':null},]!a|b.c!1|d/|true",
        "{'a':1} {'b':2.5}!a|b!1|/|2.5",
        "[{'a':1}] [{'a':2}]!a!1/2",
        "[{'properties':{'a':1},'a':null}]!a!1",
        "[{'a':[1,2],'b':[1],'c':[1,2,3],'d':[[1,[2]],{'e':3}],'f':4}]!a|f![1, 2]|4",
        "[{'a':12345678901234567890}]!a!12345678901234567890",
        "[{'a':1},2,[3]]!a!1/it is not a JSON object/it is not a JSON object",
        "7 {'a':1}!a!it is not a JSON object/1",
        "{'features':1,'a':[1,2]}!features|a!1|[1, 2]",
        "{'a':0,'b':0,'features':[{'b':1}],'c':0} {'b':2}!b!1/2",
        "[{'geometry':{'coordinates':[1]}},{'geometry':{'coordinates':[1,2]}}]!geometry.lon|geometry.lat!a damaged geometry|a damaged geometry/1.0|2.0"
      })
  void objectsAreFlattenedToRows(String text, String names, String rows) throws IOException {
    Table table = json(text);
    assertThat(String.join("|", table.head().names())).isEqualTo(names);
    assertThat(String.join("/", rowsOf(table))).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "null|lon|lat",
        "{'name':'OGC:1.3:CRS84'}|lon|lat",
        "{'code':4258}|lon|lat",
        "{'code':3857}|x|y"
      })
  void theReferenceSystemNamesTheAxes(String crs, String first, String second) throws IOException {
    assertThat(json("{'crs':" + crs + ",'features':[" + POINT + "]}").head().names())
        .containsExactly("geometry." + first, "geometry." + second);
  }

  @Test
  void keysAfterTheFirst1000RowsAreLate() throws IOException {
    Table table = json("[" + "{'a':'x'},".repeat(999) + "{'b':1.5},\n{'c':2}]");
    assertThat(table.head().names()).containsExactly("a", "b");
    assertThat(table.head().stored()).containsExactly(1);
    assertThat(
            each(
                table,
                row ->
                    row.linesRead()
                        + " "
                        + row.raw()
                        + " "
                        + row.lateNames()
                        + " "
                        + row.number(1, '.')))
        .endsWith("1 ,1.5 [] 1.5", "2 ,,2 [c] NaN");
  }

  @Test
  void aNumberOfOver400DigitsIsText() throws IOException {
    assertThat(json("{'a':%s,'b':%s}".formatted("1".repeat(400), "1".repeat(401))).head().stored())
        .containsExactly(0);
  }

  @Test
  void nestingStopsAt100Levels() throws IOException {
    assertThat(rowsOf(json("[" + "{'a':".repeat(100) + 1 + "}".repeat(100) + "]")))
        .containsExactly("1");
    assertRefused(() -> json("[" + "{'a':".repeat(101) + 1 + "}".repeat(101) + "]"), "100 levels");
    assertThat(rowsOf(json("{'b':1,'a':" + "[".repeat(99) + "]".repeat(99) + "}")))
        .containsExactly("1");
    assertRefused(() -> json("{'a':" + "[".repeat(101) + "]".repeat(101) + "}"), "100 levels");
  }

  @Test
  void over100000KeysAreRefused() {
    List<String> names = IntStream.rangeClosed(0, 100_000).mapToObj(Integer::toString).toList();
    assertRefused(() -> new JsonLines(null, names), "over 100,000 different keys");
  }

  @Test
  void aBadLineHarmsNoOther() throws IOException {
    String text = "{'a':1}\n\n{'a':2,\n{'a':3} 4\n{'a':'é'}\n".replace('\'', '"');
    Table table =
        Format.JSONL.open(whole(file("a", text.getBytes(ISO_8859_1))), Dialect.AUTOMATIC, HAS_X);
    assertThat(rowsOf(table))
        .containsExactly(
            "1", "the line is not valid JSON", "the line holds more than one JSON value", "é");
    assertThat(table.head().values(0)).containsExactly("1", "3", "é");
    assertThat(
            each(
                table,
                row ->
                    List.<Object>of(
                        row.line(), row.linesRead(), row.firstGuessedLine(), row.raw())))
        .startsWith(List.of(1L, 1L, 0L, "{\"a\":1}"))
        .endsWith(List.of(5L, 5L, 5L, "{\"a\":\"é\"}"));
  }

  @Test
  void aByteOrderMarkIsPassedOver() throws IOException {
    assertThat(rowsOf(json("\ufeff{'a':1}"))).containsExactly("1");
  }

  @Test
  void aSecondCollectionKeepsTheColumnsOfTheFirst() throws IOException {
    Table table = json("{'features':[{'a':1,'weight':2}]} {'name':'n','features':[{'a':3}]}");
    assertThat(table.head().names()).containsExactly("a", "weight");
    assertThat(rowsOf(table)).containsExactly("1|2", "3|");
  }

  @Test
  void aGeoJsonTextSequenceIsReadAsLines() throws IOException {
    // RFC 8142 puts a record separator before each feature.
    String text = ("\u001e" + POINT + "\n").repeat(2).replace('\'', '"');
    Format format = Format.of(whole(file("a.geojsons", text)), Dialect.AUTOMATIC);
    assertThat(rowsOf(table(format, text))).containsExactly("1.0|2.0", "1.0|2.0");
  }

  @Test
  void aLineOfUnicodeBlanksKeepsNothingOfTheLineBefore() throws IOException {
    assertThat(rowsOf(table(Format.JSONL, "{\"a\":1}\n\u2003"))).containsExactly("1", "");
  }

  @Test
  void aSyntaxErrorIsReportedWithItsLine() {
    assertRefused(
        () -> json("[{'a':1},\n{'a':2}"),
        "It is not valid JSON at line 2: Unexpected end-of-input: expected close marker for Array. Export it again.");
  }
}
