package org.varignon.io.input.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TokenizerTest {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final Encoding UNDECLARED = new Encoding(UTF_8, 0, Encoding.WINDOWS);

  /** Each character stands for one byte. */
  private static Tokenizer tokenizer(String bytes, char delimiter) {
    return new Tokenizer(
        new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)), 0, UNDECLARED, delimiter);
  }

  /** Each record as its line and cells, with a ! if a quote is not closed. */
  private static List<String> records(Tokenizer records) throws IOException {
    List<String> shown = new ArrayList<>();
    while (records.next()) {
      List<String> cells = IntStream.range(0, records.width()).mapToObj(records::text).toList();
      shown.add(
          records.line() + (records.hasUnclosedQuote() ? "!" : ":") + String.join("|", cells));
    }
    return shown;
  }

  private static Arguments cut(char delimiter, String text, String... records) {
    return Arguments.of(delimiter, text, List.of(records));
  }

  static Stream<Arguments> texts() {
    return Stream.of(
        cut(',', "a,b\r\nc\rd\n\ne,", "1:a|b", "2:c", "3:d", "4:", "5:e|"),
        cut(',', "a\r\rb\r", "1:a", "2:", "3:b"),
        cut(',', " a\t, \"b,\"\"c\"\"\" ,d\"\"\u001a", "1:a|b,\"c\"|d\"\""),
        cut(',', "\"a\nb\r\nc\rd\",\"\n\"\ne\n", "1:a\nb\r\nc\rd|", "6:e"),
        cut(',', "\"\",\"a\"", "1:|a"),
        cut(',', "\"a\\\"b\",c\nd", "1:a\"b|c", "2:d"),
        cut(',', "\"a\\\"b\"", "1:a\"b"),
        cut(',', "\"a,b\"c,d\n", "1:\"a,b\"c|d"),
        cut(',', "\"a,b\nc\n", "1!\"a|b", "2:c"),
        cut(',', "\"a\nb,\"c\"\n", "1!\"a", "2:b|c"),
        cut('\t', "a\t\t \"b\"\t\tc", "1:a||b||c"),
        cut(Tokenizer.BLANKS, "  a \t b\tc \n\n\"d e\"\t\"f\" g ", "1:a|b|c", "2:", "3:d e|f|g"),
        cut(Tokenizer.WHOLE_LINES, "\"a,b\nc\"", "1:\"a,b", "2:c\""));
  }

  @ParameterizedTest
  @MethodSource("texts")
  void recordsAreTheSameWhereverTheBufferEnds(char delimiter, String text, List<String> expected)
      throws IOException {
    assertThat(records(tokenizer(text, delimiter))).isEqualTo(expected);
    List<String> oneLineLower =
        expected.stream()
            .map(record -> (record.charAt(0) - '0' + 1) + record.substring(1))
            .toList();
    for (int inBuffer = 0; inBuffer <= text.length() + 1; inBuffer++) {
      String filler = "x".repeat(BUFFER_BYTES - inBuffer - 1) + "\n";
      Tokenizer records = tokenizer(filler + text, delimiter);
      records.restrictTo(filler.length(), Long.MAX_VALUE);
      assertThat(records(records)).as("%d bytes in the buffer", inBuffer).isEqualTo(oneLineLower);
      assertThat(records.position()).isEqualTo(filler.length() + text.length());
    }
  }

  @Test
  void aRecordGivesItsNumbersTextAndPlace() throws IOException {
    Tokenizer records = tokenizer("1;2;3;4;5\n 1,5 ;\"2\";\"\n\";;\r\n;4\n;\n", ';');
    records.next();
    records.next();
    assertThat(records.raw()).isEqualTo(" 1,5 ;\"2\";\"\n\";;");
    assertThat(records.number(0, ',')).isEqualTo(1.5);
    assertThat(records.number(1, ',')).isEqualTo(2);
    assertThat(records.usedWidth()).isEqualTo(3);
    assertThat(records.linesRead()).isEqualTo(3);
    assertThat(records.position()).isEqualTo(27);
    records.next();
    records.next();
    assertThat(records.usedWidth()).isZero();
  }

  @Test
  void aShortRecordHasNoCellsOfTheOneBefore() throws IOException {
    Tokenizer records = tokenizer("1,2\n3\n", ',');
    records.next();
    records.next();
    assertThat(records.text(1)).isEmpty();
    assertThat(records.number(1, '.')).isNaN();
  }

  @Test
  void onlyRecordsThatStartInTheRangeAreKeptAndNoneMayCrossItsEnd() throws IOException {
    Tokenizer kept = tokenizer("a\nb\nc\nd\n", ',');
    kept.restrictTo(2, 6);
    assertThat(records(kept)).containsExactly("2:b", "3:c");
    Tokenizer crossing = tokenizer("\"a\nb\"\n", ',');
    crossing.restrictTo(0, 3);
    assertThatThrownBy(crossing::next).hasMessageContaining("cannot be read in parallel");
  }

  @Test
  void inSingleLinesNoQuoteSpansALineEndAndNoEncodingIsGuessed() throws IOException {
    Tokenizer records = tokenizer("\"a\nb\"\n\"c,d\"\né", ',');
    records.stopQuotesAtLineEnds();
    assertThat(records(records)).startsWith("1!\"a", "2:b\"", "3:c,d");
    assertThat(records.firstGuessedLine()).isZero();
  }

  @Test
  void eachRecordIsUtf8IfItCanBeAndElseWindows1252() throws IOException {
    Tokenizer records = tokenizer("Ã©\n\"é\"\né,a\nÃ©", ',');
    assertThat(records(records)).containsExactly("1:é", "2:é", "3:é|a", "4:é");
    assertThat(records.firstGuessedLine()).isEqualTo(2);
  }

  @Test
  void aRecordMayOutgrowTheBufferUpToTheLimits() throws IOException {
    String wide = "a,".repeat(99_999) + "\"z\"";
    assertThat(records(tokenizer(wide, ','))).containsExactly("1:" + "a|".repeat(99_999) + "z");
    assertThatThrownBy(tokenizer(",".repeat(100_000), ',')::next)
        .hasMessageContaining("over 100,000 cells");
    assertThatThrownBy(tokenizer("a".repeat(Tokenizer.MAX_RECORD_BYTES), ',')::next)
        .hasMessageContaining("16 MB");
  }

  @Test
  void closingTheRowsClosesTheStream() throws IOException {
    InputStream in = InputStream.nullInputStream();
    new JsonLines(new Tokenizer(in, 0, UNDECLARED, ','), List.of()).close();
    assertThatThrownBy(in::read).isInstanceOf(IOException.class);
  }

  @Test
  void theEncodingFlagIsAdvisedUnlessAByteOrderMarkOutranksIt() {
    byte[] notUtf8 = "é".getBytes(ISO_8859_1);
    Tokenizer flagged =
        new Tokenizer(new ByteArrayInputStream(notUtf8), 0, new Encoding(UTF_8, 0, null), ',');
    assertThatThrownBy(flagged::next)
        .hasMessage("Some of its text is not UTF-8. Name the right code page with --encoding.");
    Tokenizer marked =
        new Tokenizer(new ByteArrayInputStream(notUtf8), 3, new Encoding(UTF_8, 3, null), ',');
    assertThatThrownBy(marked::next)
        .hasMessage(
            "Its byte-order mark says UTF-8, but some of its text is not. Save it again as UTF-8.");
  }
}
