package org.varignon.io.input.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
  private static double plain(String text, char mark) {
    return Numbers.plain(text.getBytes(ISO_8859_1), 0, text.length(), mark);
  }

  @Test
  void theFastPathRoundsAsTheJdkDoes() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-12, 18));
      BigDecimal rounded = new BigDecimal(value, new MathContext(random.nextInt(1, 22)));
      String text = random.nextBoolean() ? rounded.toString() : rounded.toPlainString();
      assertThat(plain(text, '.')).isEqualTo(Double.parseDouble(text));
      assertThat(plain(text.replace('.', ','), ',')).isEqualTo(Double.parseDouble(text));
    }
  }

  @Test
  void anyTextGivesANumberOrNaNAndBothPathsAgree() {
    Random random = new Random(2);
    String alphabet = "0011259..,,--+eE '$€()°:NW\"=@";
    for (int i = 0; i < 50_000; i++) {
      StringBuilder cell = new StringBuilder();
      random
          .ints(random.nextInt(9), 0, alphabet.length())
          .forEach(at -> cell.append(alphabet.charAt(at)));
      String text = cell.toString();
      double slow = Numbers.parse(text, DecimalMark.POINT);
      double angle = Angles.parse(text, true);
      double fast = plain(text, '.');
      if (!Double.isNaN(fast)) {
        assertThat(new double[] {slow, angle}).as(text).containsOnly(fast);
      }
      assertThat(Formulas.unescape(Formulas.escape(text))).isEqualTo(text);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1,234,567.5|1234567.5",
        "12,34,567|1234567",
        "-$5|-5",
        "$-5|-5",
        "5-|-5",
        "EUR 1 200|1200",
        "−2|-2",
        "+.5|0.5"
      })
  void dressedNumbersAreRead(String cell, double value) {
    assertThat(Numbers.parse(cell, DecimalMark.POINT)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        "1,23",
        "0,123",
        "1,234 567",
        "1.2.3",
        "1 2",
        "5%",
        "1d",
        "0x10",
        "--5",
        "(5",
        "2024-01-02"
      })
  void whatOnlyResemblesANumberIsNone(String cell) {
    assertThat(Numbers.parse(cell, DecimalMark.POINT)).isNaN();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0°30'36\"S", "-0°30.6'", "S 0 30 36", "-0:30:36", "0d30m36S", "0,51 s", "(0.51)"})
  void aSignOrSideCoversMinutesAndSeconds(String cell) {
    assertThat(Angles.parse(cell, true)).isCloseTo(-0.51, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"10°61'", "-10 S", "N 10 S", "10 E", "10.5°30'"})
  void contradictoryLatitudesAreNone(String cell) {
    assertThat(Angles.parse(cell, true)).isNaN();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "48.5,2.25",
        "48,5; 2,25",
        "48,5 2,25",
        "48.5 N, 2.25 E",
        "48°30'N 2°15'E",
        "N 48.5 E 2.25",
        "[48.5, 2.25]"
      })
  void aCellSplitsIntoTwoAngles(String cell) {
    Pair pair = Pair.of(cell);
    assertThat(Angles.parse(pair.first(), true)).isEqualTo(48.5);
    assertThat(Angles.parse(pair.second(), false)).isEqualTo(2.25);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "-9.5,-9.5", ".5,0.5", "5.,5", "1e0,1", "1E+9,1e9", "-2e-2,-0.02"})
  void theFastPathReadsOnlyItsOwnBytes(String cell, double value) {
    byte[] bytes = ("-" + cell + "7").getBytes(ISO_8859_1);
    assertThat(Numbers.plain(bytes, 1, bytes.length - 1, '.')).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-", ".", "e5", "1e", "1e+", "1e5x", "1x5", "1.2.3", "1,5", "1:", "1/"})
  void theFastPathDeclinesAllElse(String cell) {
    assertThat(plain(cell, '.')).isNaN();
  }

  @Test
  void withoutAMarkTheFastPathReadsOnlyWholeNumbers() {
    assertThat(plain("15", DecimalMark.UNKNOWN.symbol())).isEqualTo(15);
    assertThat(plain("1\0" + "5", DecimalMark.UNKNOWN.symbol())).isNaN();
  }

  @Test
  void aCellOfOver400CharactersIsNoNumberOrPair() {
    String longest = "0".repeat(399) + "7";
    assertThat(Numbers.plain(("x" + longest).getBytes(ISO_8859_1), 1, 401, '.')).isEqualTo(7);
    assertThat(plain("0" + longest, '.')).isNaN();
    assertThat(Numbers.parse(longest, DecimalMark.POINT)).isEqualTo(7);
    assertThat(Numbers.isNumber("0" + longest)).isFalse();
    assertThat(Pair.of("1," + longest.substring(2))).isNotNull();
    assertThat(Pair.of("1," + longest.substring(1))).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.5|POINT",
        "1,5|COMMA",
        "1.5 2,5|POINT",
        "1.5 2,5 3,5|COMMA",
        "1,5 7 8|COMMA",
        "1.234.567|COMMA",
        "0,123|COMMA",
        "1,234 1.234 7 text 1.2.3|"
      })
  void mostCellsThatReadOneWayProveTheMark(String cells, DecimalMark mark) {
    assertThat(DecimalMark.provenBy(List.of(cells.split(" ", -1)))).isEqualTo(mark);
  }

  @ParameterizedTest
  @CsvSource({"POINT,1.234,1234", "COMMA,1234,1.234", "LIKELY_POINT,1.234,NaN", "UNKNOWN,NaN,NaN"})
  void threeDigitsAfterASeparatorNeedAKnownMark(DecimalMark mark, double point, double comma) {
    assertThat(List.of(Numbers.parse("1.234", mark), Numbers.parse("1,234", mark)))
        .containsExactly(point, comma);
    assertThat(mark.leavesOpen("text")).isFalse();
  }

  @Test
  void aPairHasExactlyTwoParts() {
    assertThat(Pair.of("point z (1 2 3)")).isEqualTo(new Pair("1", "2", true, 0));
    assertThat(Pair.of("(1 / 2)")).isEqualTo(new Pair("1", "2", false, 0));
    assertThat(Pair.of("1")).isNull();
    assertThat(Pair.of("1,2,3")).isNull();
    assertThat(Pair.of("1 2").isNumeric()).isTrue();
    assertThat(Pair.of("a 2").isNumeric()).isFalse();
    assertThat(Pair.of("1 b").isNumeric()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1", "+1", "-a", "@a", "\ta", "\ra", " =1", "''=1", "'-1"})
  void aFormulaGetsAnApostrophe(String text) {
    assertThat(Formulas.escape(text)).isEqualTo("'" + text);
    assertThat(Formulas.unescape("'" + text)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "'", " ", "a=1", "'a", "-1", "-1.5"})
  void harmlessTextIsLeftAlone(String text) {
    assertThat(Formulas.escape(text)).isEqualTo(text);
    assertThat(Formulas.unescape(text)).isEqualTo(text);
  }

  @Test
  void aCommaAfterABlankSeparatesAndIsNoDecimalMark() {
    assertThat(Pair.of("48 ,2")).isEqualTo(new Pair("48", "2", false, 0));
  }

  @Test
  void aCoordinateIsANumberOrAnAngle() {
    assertThat(List.of("$5", "10 N", "a"))
        .map(Angles::isAngleOrNumber)
        .containsExactly(true, true, false);
  }
}
