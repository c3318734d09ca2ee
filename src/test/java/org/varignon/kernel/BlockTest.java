package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.Euclidean;
import org.varignon.fixture.PointInstance;

class BlockTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPartOfABlockHoldsARunOfInputRowsUnchanged(boolean linked) {
    PointInstance customers = PointInstance.random(1, 1000, 3);
    int[] servedBy = linked ? IntStream.range(0, 1000).toArray() : null;
    Batch batch =
        new Batch(70, 1000, customers.batch().coordinates(), customers.weights(), servedBy)
            .ofKinds(linked ? IntStream.range(0, 1000).map(row -> row % 7).toArray() : null);
    Block part =
        new BlockPacker(List.of(batch).iterator(), new Euclidean(3, 1)).next().part(200, 500);

    assertThat(IntStream.range(0, part.size()).mapToLong(part::rowKey).sorted().toArray())
        .isEqualTo(LongStream.range(270, 770).toArray());
    assertThat(part.hasSegments()).isEqualTo(linked);
    double[] point = new double[3];
    for (int i = 0; i < part.size(); i++) {
      int row = (int) part.rowKey(i) - 70;
      part.point(i, point);
      assertThat(point).isEqualTo(customers.points()[row]);
      assertThat(part.weights()[i]).isEqualTo(customers.weights()[row]);
      assertThat(part.kind(i)).isEqualTo(linked ? row % 7 : 0);
      if (linked) {
        assertThat(part.segments()[i]).isEqualTo(row);
      }
    }
  }
}
