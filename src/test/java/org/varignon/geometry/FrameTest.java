package org.varignon.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.answer.SampleAnswer;
import org.varignon.result.DemandMap;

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

  @Test
  void aPlansFrameHoldsItsDemandItsSitesAndWhereTheyCameFrom() {
    SampleAnswer sample = new SampleAnswer();
    sample.demand = new DemandMap(new double[][] {{15, 12}, {25, 9}}, new double[] {1, 1}, true);
    assertThat(Frame.around(sample.outcome(), false)).isEqualTo(new Frame(10, 4, 30, 25, false));
    sample.withLimitedFirstSite(400);
    assertThat(Frame.around(sample.outcome(), true)).isEqualTo(new Frame(4, 7, 25, 30, true));
  }

  @Test
  void aMarginIsAShareOfEachSideButOfAtLeastHalfTheLonger() {
    assertThat(new Frame(0, 0, 40, 32, false).padded(0.25))
        .isEqualTo(new Frame(-10, -8, 50, 40, false));
    assertThat(new Frame(3, 0, 3, 40, false).padded(0.25))
        .isEqualTo(new Frame(-2, -10, 8, 50, false));
    assertThat(new Frame(3, 4, 3, 4, false).padded(0.5))
        .isEqualTo(new Frame(2.5, 3.5, 3.5, 4.5, false));
  }

  @Test
  void aMarginStopsAtThePoles() {
    assertThat(new Frame(0, -80, 100, 80, true).padded(0.25))
        .isEqualTo(new Frame(-25, -90, 125, 90, true));
  }

  @Test
  void aGapOfSixtyDegreesIsJustWideEnoughForAMapOfItsOwn() {
    assertThat(onSphere(-150, -100, -50, 0, 50, 100, 150))
        .isEqualTo(new Frame(-150, 0, 150, 0, true));
    assertThat(onSphere(-150, -100, -50, 0, 50, 100, 151).width()).isEqualTo(360);
  }

  @Test
  void ofTwoEqualGapsTheOneAtTheAntimeridianIsLeftOut() {
    assertThat(onSphere(-90, 90)).isEqualTo(new Frame(-90, 0, 90, 0, true));
  }

  @Test
  void aLongitudeOutsideTheFrameGoesToItsNearerSide() {
    Frame frame = new Frame(100, 0, 140, 10, true);
    assertThat(frame.x(0, -59)).isEqualTo(-59);
    assertThat(frame.x(0, -61)).isEqualTo(299);
  }
}
