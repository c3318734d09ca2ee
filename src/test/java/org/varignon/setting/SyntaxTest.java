package org.varignon.setting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Method;
import org.varignon.model.ServiceLevel;
import org.varignon.model.Settings;

class SyntaxTest {
  @Test
  void numbersMayHaveExponentsAndUnderscores() {
    assertThat(Stream.of("1500", " 1_500 ", "1.5e3", "+15e2", "1500.").map(Syntax.NUMBER::parse))
        .containsOnly(1500.0);
    assertThat(Syntax.NUMBER.parse("-.5")).isEqualTo(-0.5);
    assertThat(Syntax.WHOLE.parse("1e11")).isEqualTo(100_000_000_000L);
    assertThat(Syntax.COUNT.parse("2147483647")).isEqualTo(Integer.MAX_VALUE);
    assertThat(Syntax.MATRIX.parse(" 4, 1;1 2 ")).containsExactly(4.0, 1.0, 1.0, 2.0);
  }

  @ParameterizedTest
  @CsvSource({
    "1h30m,5400000",
    "2min,120000",
    "0.5s,500",
    "1m1s1ms,61001",
    "0.1ms,1",
    "1000000h,3200000000000"
  })
  void aTimeIsReadWithItsUnits(String text, long millis) {
    assertThat(Syntax.DURATION.parse(text)).isEqualTo(Duration.ofMillis(millis));
  }

  @Test
  void levelsAreSharesOnlyIfAllAreBareAndAtMostOne() {
    assertThat(Stream.of("50,95", "50%,95%", "0.5,0.95").map(Syntax.LEVELS::parse))
        .containsOnly(List.of(0.5, 0.95));
    assertThat(Syntax.LEVELS.parse("0.5,1")).containsExactly(0.5, 1.0);
    assertThat(Syntax.LEVELS.parse("0.5,2")).containsExactly(0.005, 0.02);
    assertThat(Syntax.LEVELS.parse("1%")).containsExactly(0.01);
  }

  @Test
  void compoundValuesAreTakenApart() {
    assertThat(Syntax.RANGE.parse("1 .. 100000")).isEqualTo(new Syntax.Range(1, Settings.MAX_K));
    assertThat(Syntax.RANGE.parse("3..3")).isEqualTo(new Syntax.Range(3, 3));
    assertThat(Syntax.SERVICE_LEVELS.parse("95%@3e2, 80%@100"))
        .containsExactly(new ServiceLevel(0.95, 300), new ServiceLevel(0.8, 100));
    assertThat(Syntax.TEXTS.parse("a, b,")).containsExactly("a", "b", "");
    assertThat(Stream.of("Auto", "COOPER-nb").map(Syntax.oneOf(Method.values())::parse))
        .containsExactly(Method.AUTO, Method.COOPER_NB);
    assertThat(Stream.of("true", "false").map(Syntax.SWITCH::parse)).containsExactly(true, false);
  }

  @Test
  void aTextOfAnotherFormIsRefusedWithAnExample() {
    refuses(
        Syntax.NUMBER,
        "'%s' is not a number. Write one such as 1500, 0.5 or 1e6",
        "",
        "NaN",
        "1,5",
        "1e9999");
    refuses(Syntax.WHOLE, "'%s' is not a whole number of up to 18 digits", "2.5", "1e19");
    refuses(Syntax.COUNT, "'%s' is out of range", "2147483648");
    refuses(Syntax.SWITCH, "'%s' is not a switch's value. Give true or false", "yes");
    refuses(
        Syntax.DURATION,
        "'%s' is not a time. Give one with its unit, such as 90s, 10m or 1h30m",
        " ",
        "10",
        "1s1h");
    refuses(
        Syntax.RANGE,
        "'%s' is not a rising range of numbers of sites from 1 to 100000. Give one such as 1..20",
        "0..2",
        "3..2",
        "1..100001",
        "5");
    refuses(
        Syntax.SERVICE_LEVELS,
        "'%s' is not a percentage at a distance. Give one such as 95%%@300",
        "95%",
        "9%@1@2");
  }

  private static void refuses(Syntax<?> syntax, String message, String... texts) {
    for (String text : texts) {
      assertThatThrownBy(() -> syntax.parse(text))
          .isInstanceOf(InvalidInputException.class)
          .hasMessage(message, text);
    }
  }
}
