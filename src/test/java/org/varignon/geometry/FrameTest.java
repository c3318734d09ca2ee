package org.varignon.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FrameTest {
  private static Frame onSphere(double... longitudes) {
    double[][] places = {new double[longitudes.length], longitudes};
    return Frame.around(List.<double[][]>of(places), true);
  }

  @Test
  void placesOnBothSidesOfTheAntimeridianStayInOnePiece() {
    Frame frame = onSphere(172, -175, 179, 183);
    assertThat(frame).isEqualTo(new Frame(172, 0, 185, 0, true));
    assertThat(frame.x(0, -175)).isEqualTo(185);
    assertThat(frame.place(185, 3)).containsExactly(3, -175);
  }

  @Test
  void aMarginMayReachAcrossTheAntimeridian() {
    Frame frame = onSphere(-179, -171).padded(0.25);
    assertThat(frame.west()).isEqualTo(179);
    assertThat(frame.x(0, -171)).isEqualTo(189);
  }

  @Test
  void placesAllRoundTheWorldGetTheUsualMap() {
    Frame frame = onSphere(-170, -120, -70, -20, 30, 80, 130, 175);
    assertThat(frame).isEqualTo(new Frame(-180, 0, 180, 0, true));
  }

  @Test
  void onePlaceStillHasAnAreaAroundIt() {
    for (double value : new double[] {0, 1e7, -1e18}) {
      Frame frame = Frame.around(List.<double[][]>of(new double[][] {{value}, {value}}), false);
      assertThat(frame.padded(0.25).width()).isPositive();
      assertThat(frame.padded(0.25).height()).isPositive();
    }
  }
}
