package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdKeyTest {
  private static List<Long> keyOf(String id) {
    IdKey key = new IdKey();
    assertThat(key.set(id)).isTrue();
    return List.of(key.low, (long) key.high);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "7, 7",
    "-7, -7",
    "7.0, 7",
    "1.2345678E7, 12345678",
    "9223372036854775807, 9223372036854775807",
    "-9223372036854775807, -9223372036854775807"
  })
  void aWholeNumberIsHeldExactlyHoweverItIsWritten(String id, long number) {
    assertThat(keyOf(id)).containsExactly(number, 0L);
  }

  @Test
  void anyOtherTextIsAnIdOfItsOwn() {
    List<String> ids =
        List.of(
            "7",
            "07",
            "+7",
            "7.5",
            "7.000",
            "0",
            "00",
            "-0",
            "-",
            "a",
            "A",
            "1",
            "18446744073709551617",
            "9223372036854775808",
            "-9223372036854775808",
            "9007199254740992",
            "9007199254740993");
    assertThat(ids.stream().map(IdKeyTest::keyOf)).doesNotHaveDuplicates();
  }
}
