package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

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
}
