package org.varignon.homerange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.geometry.Frame;
import org.varignon.geometry.Patch;
import org.varignon.geometry.Rule;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Costs;

/** Level sets of the joint distance, and the passes that choose and check them. */
class LevelSetTest {
  private static final CostModel PLANE = CostModels.of(Costs.defaults(), 2, false);
  private static final Assignment ORIGIN = Assignment.nearest(PLANE, new double[2]);
  private static final int[] BOTH = {0, 1};

  /** Customers at 1, 2, 3 and 3.01 from the origin, of weights 1, 1, 2 and 4, in two blocks. */
  private static Blocks customers() {
    List<Block> blocks =
        new ArrayList<>(LocalBlocks.of(new double[] {1, 0, 0, 3}, new double[] {1, 2}, 2).blocks());
    blocks.addAll(LocalBlocks.of(new double[] {0, -2, 3.01, 0}, new double[] {1, 4}, 2).blocks());
    return new LocalBlocks(blocks);
  }

  @Test
  void theJointDistanceIsTheInverseOfTheSumOfInverses() {
    assertThat(LevelSet.jointDistance(new double[] {3, 6})).isEqualTo(2);
    assertThat(LevelSet.jointDistance(new double[] {0, 6})).isZero();
    assertThat(new LevelSet(ORIGIN, 7).scores(new double[] {3, 4}, BOTH)).containsExactly(5, 7);
  }

  /** The distances are 5, 4 and 5, and may stray by 2: from 2 to 7. */
  @ParameterizedTest
  @CsvSource({"1.99, [1]", "2, '[0, 1]'", "6.99, '[0, 1]'", "7.01, [0]"})
  void aPatchIsSettledWhenTheLimitIsBeyondAllThatItsDistancesMayBe(double limit, String labels) {
    Patch patch = new Patch(new double[][] {{-3, 4}, {0, 4}, {3, 4}});
    Rule.Contenders found = new LevelSet(ORIGIN, limit).contenders(patch, BOTH);
    assertThat(Arrays.toString(found.labels())).isEqualTo(labels);
    assertThat(found.relativeSize()).isCloseTo(5 / 7.0, within(1e-12));
  }

  @Test
  void aQuantileIsJustAboveTheLeastDistanceThatHoldsItsShare() {
    double[] limits = Quantiles.of(customers(), ORIGIN, new double[] {0.125, 0.2, 0.5, 0.51, 1});
    double[] least = {1, 2, 3, 3.01, 3.01};
    for (int i = 0; i < least.length; i++) {
      assertThat(limits[i]).isStrictlyBetween(least[i], least[i] * 1.00025);
    }
  }

  @Test
  void aRegionHoldsTheDemandInsideItAndOnItsEdge() {
    GeometryFactory factory = new GeometryFactory();
    Geometry[] regions = {
      factory.toGeometry(new Envelope(-1, 1, -2.5, 1)),
      factory.toGeometry(new Envelope(3, 4, -1, 1))
    };
    assertThat(
            customers()
                .run(new HeldDemand(PLANE.metric(), new Frame(-5, -5, 5, 5, false), regions)))
        .containsExactly(2, 4, 8);
  }
}
