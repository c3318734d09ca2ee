package org.varignon.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.PointInstance;

class GreatCircleTest {
  private static final GreatCircle SPHERE = new GreatCircle(10);
  private static final CostModel MODEL = new CostModel(SPHERE, LinearTariff.INSTANCE);

  @Test
  void theSeriesGivesTheArcToRoundingAtEveryRange() {
    for (double squared = 4; squared > 1e-12; squared *= 0.9) {
      double arc = 2 * Math.asin(Math.sqrt(squared) / 2);
      assertThat(GreatCircle.arc(squared)).isCloseTo(arc, within(2e-15 * arc));
    }
    assertThat(GreatCircle.arc(4.0000001)).isEqualTo(Math.PI);
  }

  @Test
  void theArcsSlopeIsASecantAndStaysFiniteAtTheAntipode() {
    assertNear(GreatCircle.arcSlope(3), 2);
    assertNear(GreatCircle.arcSlope(4), 1e8);
  }

  @Test
  void distancesAndSquaredChordsConvertBothWaysUpToHalfACircle() {
    assertNear(SPHERE.distance(2), 5 * Math.PI);
    assertNear(SPHERE.toReduced(5 * Math.PI), 2);
    assertNear(SPHERE.toReduced(50), 4);
    assertThat(SPHERE.inputDimension()).isEqualTo(2);
  }

  @Test
  void placesBecomeUnitVectors() {
    assertNear(
        MODEL.embed(List.of(vector(0, 90), vector(30, 60))), 0, 1, 0, Math.sqrt(3) / 4, 0.75, 0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 180, 10, -180",
    "10, 350, 10, -10",
    "90, -130, 90, 0",
    "-90, 170, -90, 0",
    "-0.0, -0.0, 0, 0"
  })
  void onePlaceHasOneVector(
      double latitude, double longitude, double sameLatitude, double sameLongitude) {
    assertThat(Arrays.toString(MODEL.embed(List.of(vector(latitude, longitude)))))
        .isEqualTo(Arrays.toString(MODEL.embed(List.of(vector(sameLatitude, sameLongitude)))));
  }

  @Test
  void nearlyEveryCustomerGetsBackCoordinatesWithTheSameVector() {
    List<double[]> places = List.of(PointInstance.globe(1, 300).points());
    double[] points = MODEL.embed(places);
    int exact = 0;
    for (int i = 0; i < places.size(); i++) {
      double[] back = SPHERE.unembed(points, i);
      assertThat(back).containsExactly(places.get(i), within(1e-12));
      exact +=
          Arrays.equals(MODEL.embed(List.of(back)), MODEL.embed(List.of(places.get(i)))) ? 1 : 0;
    }
    assertThat(exact).isGreaterThan(290);
  }

  @Test
  void shortDecimalsComeBackAsWrittenAndOtherSitesAreRounded() {
    assertThat(SPHERE.unembed(MODEL.embed(List.of(vector(40.7128, -74.006))), 0))
        .containsExactly(40.7128, -74.006);
    assertThat(SPHERE.unembed(vector(1, 1, 1), 0)).containsExactly(35.264389682755, 45);
  }

  @Test
  void aLoneCustomersStepFollowsTheArcInTheTangentPlane() {
    double[] places = MODEL.embed(List.of(vector(60, 90), vector(0, 90)));
    for (CostModel model : List.of(MODEL, MODEL.smoothed(1e-10))) {
      WeiszfeldSums terms = new WeiszfeldSums(3);
      model.add(places, 0, 7, places, 1, 1, terms);
      model.metric().tangent(places, 1, terms.negativeGradient);
      assertNear(terms.negativeGradient, 0, 0, 70);
      assertNear(terms.denominator, 70 / (Math.PI / 3));
      assertNear(model.metric().dualNorm(1, terms.negativeGradient), 7);
    }
  }

  @Test
  void theTangentPartDropsWhatPointsOutwards() {
    double[] direction = {3, 3, 6};
    SPHERE.tangent(vector(1, 0, 0, 1 / 3.0, 2 / 3.0, 2 / 3.0), 1, direction);
    assertNear(direction, 2 / 3.0, -5 / 3.0, 4 / 3.0);
  }

  @Test
  void retractionNormalisesButLeavesAUnitVectorBitForBit() {
    double[] sites = {Math.nextUp(1.0), 0, 0, 2, 3, 6, 0, 0, 0};
    IntStream.range(0, 3).forEach(site -> SPHERE.smoothed(1).retract(sites, site));
    assertThat(sites).containsExactly(Math.nextUp(1.0), 0, 0, 2 / 7.0, 3 / 7.0, 6 / 7.0, 1, 0, 0);
  }
}
