package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class MembershipTest {
  private static void assertMeasures(Membership actual, double... expected) {
    assertThat(
            new double[] {
              actual.probability(),
              actual.jointDistance(),
              actual.uncertainty(),
              actual.squaredProbabilities()
            })
        .containsExactly(expected, within(1e-14));
  }

  @Test
  void theMeasuresFollowThePapersFormulas() {
    // The probabilities are 1/7, 4/7 and 2/7, whose geometric mean is 2/7.
    double[] distances = {8, 2, 4};
    assertMeasures(Membership.of(distances, 1), 4 / 7.0, 8 / 7.0, 6 / 7.0, 21 / 49.0);
    assertMeasures(Membership.of(distances, 2), 2 / 7.0, 8 / 7.0, 6 / 7.0, 21 / 49.0);
  }

  @Test
  void aPlaceAtASiteIsCertain() {
    assertMeasures(Membership.of(new double[] {3, 0}, 1), 1, 0, 0, 1);
    assertMeasures(Membership.of(new double[] {0, 0}, 1), 0.5, 0, 0, 0.5);
  }

  @Test
  void aThousandSitesDoNotOverflow() {
    double[] distances = new double[1000];
    Arrays.fill(distances, 1e7);
    assertThat(Membership.of(distances, 0).uncertainty()).isCloseTo(1, within(1e-12));
    distances[0] = 1;
    double harmonic = 1000 / (1 + 999e-7);
    assertThat(Membership.of(distances, 0).uncertainty())
        .isCloseTo(harmonic / Math.pow(1e7, 0.999), withinPercentage(1e-8));
  }
}
