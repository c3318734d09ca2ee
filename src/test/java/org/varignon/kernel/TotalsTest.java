package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.PointInstance;

class TotalsTest {
  private static final PointInstance THREE =
      PointInstance.plane(1, -5, 4, 6, -2, 3).weighted(2, 7, 0.5);

  private static long checksum(Batch batch) {
    return Totals.of(new LocalBlocks(List.of(Packed.block(batch, Packed.PLANE))), 2).checksum();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void totalsAreTheSameInAnyBlocksAndAnyOrder(int blocks) {
    Totals totals = Totals.of(THREE.shuffled(1).blocks(Packed.PLANE, blocks), 2);
    assertThat(totals.customers()).isEqualTo(3);
    assertThat(totals.demand()).isEqualTo(9.5);
    assertThat(totals.maxWeight()).isEqualTo(7);
    assertThat(totals.low()).containsExactly(-2, -5);
    assertThat(totals.high()).containsExactly(4, 6);
    assertThat(totals.checksum()).isEqualTo(checksum(THREE.batch()));
    assertThat(totals.scalarKernel()).isFalse();
  }

  @Test
  void theBoxNeedNotHoldTheOrigin() {
    Totals totals = Totals.of(PointInstance.plane(3, -4).blocks(Packed.PLANE, 1), 2);
    assertThat(totals.low()).isEqualTo(totals.high()).containsExactly(3, -4);
  }

  @Test
  void anyChangeToACustomerChangesTheChecksum() {
    assertThat(
            Stream.of(
                    THREE.batch(),
                    THREE.batch(new int[] {0, 1, 0}),
                    THREE.batch(new int[] {1, 0, 0}),
                    THREE.weighted(7, 2, 0.5).batch(),
                    THREE.map(p -> new double[] {p[1], p[0]}).batch(),
                    THREE.map(p -> new double[] {-p[0], -p[1]}).batch(),
                    THREE.map(p -> new double[] {p[0], Math.nextUp(p[1])}).batch())
                .map(TotalsTest::checksum))
        .doesNotHaveDuplicates();
  }
}
