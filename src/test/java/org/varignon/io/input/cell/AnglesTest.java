package org.varignon.io.input.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnglesTest {
  @ParameterizedTest
  @CsvSource({
    "48d51m24s, true, 1",
    "48D51M24S, true, 1",
    "48d 51m 24.0s, true, 1",
    "48d51m24s, false, 1",
    "-48d51m24s, true, -1",
    "48d51m24sN, true, 1",
    "48d51m24s S, true, -1",
    "48d51m24ss, true, -1",
    "48d51m24sW, false, -1",
    "S 48d51m24s, true, -1",
    "48d51m24 s, true, -1",
    "48d51m24S, true, -1",
    "48d51.4ms, true, -1",
    "48:51:24s, true, -1"
  })
  void afterMinutesMarkedWithMTheLetterSIsTheUnit(String cell, boolean latitude, int sign) {
    assertThat(Angles.parse(cell, latitude)).isCloseTo(sign * 175_884 / 3600.0, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"10:59, 39540", "10:59:60, 39600", "10:30.5:0, 37830", "10:0:1.5, 36001.5"})
  void minutesAndSecondsAreSixtieths(String cell, double seconds) {
    assertThat(Angles.parse(cell, true)).isCloseTo(seconds / 3600, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"10:60", "10:0:60.1", "10:30.5:1", "north", ""})
  void partsOutOfRangeMakeNoAngle(String cell) {
    assertThat(Angles.isAngle(cell)).isFalse();
  }

  @Test
  void aSideOfEitherAxisMakesAnAngle() {
    assertThat(Angles.isAngle("10 N")).isTrue();
    assertThat(Angles.isAngle("10 W")).isTrue();
    assertThat(Angles.parse("10 N", false)).isNaN();
  }

  @Test
  void anAngleHasAtMost400Characters() {
    assertThat(Angles.parse("0".repeat(399) + "7", true)).isEqualTo(7);
    assertThat(Angles.parse("0".repeat(400) + "7", true)).isNaN();
  }
}
