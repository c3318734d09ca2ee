package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.PointInstance;
import org.varignon.model.InvalidInputException;

class SpaceTest {
  private static final String REMEDY = ". Correct such rows, or filter them out.";

  @ParameterizedTest
  @CsvSource({"90, -180", "-90, 360"})
  void theEdgesOfTheRangesAreOnTheSphere(double latitude, double longitude) {
    Batch weightless = PointInstance.plane(latitude, longitude).weighted(0).batch();
    assertThat(Space.SPHERE.check(weightless)).isSameAs(weightless);
  }

  @ParameterizedTest
  @CsvSource({"90.5, 0", "-90.5, 0", "0, -180.5", "0, 360.5"})
  void placesBeyondThemAreRefusedOnTheSphereOnly(double latitude, double longitude) {
    double[] place = {latitude, longitude};
    new Space(2, false).check(place);
    assertThatThrownBy(() -> Space.SPHERE.check(place))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage(
            "The customer at "
                + Arrays.toString(place)
                + " has a latitude outside -90 to 90, or a longitude outside -180 to 360"
                + REMEDY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NaN | 1 | a coordinate that is missing or not finite",
        "Infinity | 1 | a coordinate that is missing or not finite",
        "4 | -0.5 | the weight -0.5, which is missing, negative or not finite",
        "4 | NaN | the weight NaN, which is missing, negative or not finite"
      })
  void aBatchIsRefusedForAnyOfItsCustomers(double y, double weight, String fault) {
    Batch batch = PointInstance.plane(1, 2, 3, y).weighted(1, weight).batch();
    assertThatThrownBy(() -> new Space(2, false).check(batch))
        .hasMessage("The customer at [3.0, " + y + "] has " + fault + REMEDY);
  }

  @Test
  void aPlaceHasOneCoordinateForEachOfAtLeastOneAxis() {
    assertThatThrownBy(() -> Space.SPHERE.check(new double[1]))
        .hasMessage("The customer at [0.0] has the wrong number of coordinates: 1, not 2" + REMEDY);
    assertThatThrownBy(() -> new Space(0, false))
        .hasMessage("The customers have no coordinates. Give at least one axis.");
  }
}
