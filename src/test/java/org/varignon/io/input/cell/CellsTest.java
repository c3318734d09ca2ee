package org.varignon.io.input.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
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
}
