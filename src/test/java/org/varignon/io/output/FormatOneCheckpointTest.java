package org.varignon.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.numeric.DoubleArrays;

class FormatOneCheckpointTest {
  /** Two sites in the plane. */
  private static final FormatOneCheckpoint FORMAT = new FormatOneCheckpoint("", 2, 2);

  private static final double[] SITES = {1, 2, 3, 4};
  private static final double[] OTHERS = {5, 6, 7, 8};

  @Test
  void eachKindOfStepGivesItsSites() {
    assertThat(sitesIn("search", SITES)).containsExactly(SITES);
    assertThat(sitesIn("cooper", SITES)).containsExactly(SITES);
    assertThat(sitesIn("refine", SITES, OTHERS, new double[2])).containsExactly(SITES);
    assertThat(sitesIn("finish", SITES, new double[1])).containsExactly(SITES);
    assertThat(sitesIn("capacity", SITES, new double[2])).containsExactly(SITES);
    assertThat(sitesIn("shapes", SITES, new double[9])).containsExactly(SITES);
    assertThat(sitesIn("bound", new double[1], SITES)).isEmpty();
  }

  @Test
  void ofSeveralStartsTheCheapestGivesItsBestSites() {
    assertThat(
            sitesIn(
                "weiszfeld",
                OTHERS,
                OTHERS,
                new double[] {9, 0, 0},
                OTHERS,
                SITES,
                new double[] {7, 5, 1},
                OTHERS,
                OTHERS,
                new double[] {7, 0, 0}))
        .containsExactly(SITES);
  }

  /** The step had two iterations. */
  private static List<double[]> sitesIn(String step, double[]... state) {
    return FORMAT.sitesIn(
        "12-" + step + "-5e1f0c2a",
        DoubleArrays.concat(new double[] {2, 0, 99, 98}, DoubleArrays.concat(state)));
  }
}
