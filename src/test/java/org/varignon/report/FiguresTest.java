package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @Test
  void numbersKeepFourDigitsOrAllBeforeThePoint() {
    assertThat(Figures.number(0)).isEqualTo("0");
    assertThat(Figures.number(0.0123456)).isEqualTo("0.01235");
    assertThat(Figures.number(-412.34)).isEqualTo("-412.3");
    assertThat(Figures.number(334735155.4)).isEqualTo("334,735,155");
    assertThat(Figures.number(1.2e18)).isEqualTo("1.2e+18");
    assertThat(Figures.brief(334735155)).isEqualTo("334.7 million");
  }

  @Test
  void aGapIsNeverShownSmallerThanItIs() {
    assertThat(Figures.percentUp(0.000401)).isEqualTo("0.041%");
    assertThat(Figures.percentUp(0.0004)).isEqualTo("0.04%");
    assertThat(Figures.percentUp(1e-13)).isEqualTo("0.0001%");
  }

  @Test
  void aShareServedOrABoundIsNeverShownLargerThanItIs() {
    assertThat(Figures.percentDown(0.99999)).isEqualTo("99.9%");
    assertThat(Figures.percentDown(0.95)).isEqualTo("95%");
    assertThat(Figures.percentDown(1)).isEqualTo("100%");
    assertThat(Figures.floor(1.93189)).isEqualTo(1.931);
    assertThat(Figures.floor(1_579_999.9)).isEqualTo(1_579_999);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "999.94|999.9|999.9",
        "1000.5|1,001|1,001",
        "-123456|-123,456|-123,456",
        "999999|999,999|999,999",
        "1e6|1,000,000|1 million",
        "-2.5e9|-2,500,000,000|-2.5 billion",
        "1e12|1,000,000,000,000|1 trillion",
        "1e15|1e+15|1e+15",
        "1e-6|0.000001|0.000001",
        "9.87654e-7|9.877e-7|9.877e-7",
        "Infinity|Infinity|Infinity"
      })
  void eachSizeOfNumberHasItsForm(double value, String number, String brief) {
    assertThat(Figures.number(value)).isEqualTo(number);
    assertThat(Figures.brief(value)).isEqualTo(brief);
  }

  @Test
  void onlyOneOfAThingIsSingular() {
    assertThat(Figures.count(1, "site")).isEqualTo("1 site");
    assertThat(Figures.count(0, "site")).isEqualTo("0 sites");
    assertThat(Figures.count(123_456, "site")).isEqualTo("123,456 sites");
  }

  @Test
  void aHugeBoundIsCutToFourDigits() {
    assertThat(Figures.floor(1.23456e15)).isEqualTo(1.234e15);
  }
}
