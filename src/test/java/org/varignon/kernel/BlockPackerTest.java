package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import org.varignon.cost.CostModels;
import org.varignon.cost.Euclidean;
import org.varignon.cost.Metric;
import org.varignon.model.Costs;

class BlockPackerTest {
  private static List<Block> pack(int maxCustomers, Batch... batches) {
    List<Block> blocks = new ArrayList<>();
    new BlockPacker(List.of(batches).iterator(), Packed.LINE.metric(), maxCustomers)
        .forEachRemaining(blocks::add);
    return blocks;
  }

  @Test
  void consecutiveBatchesFillBlocksToTheirLimit() {
    List<Block> blocks =
        pack(4, Packed.line(10, 0), Packed.line(11), Packed.line(11, 1, 2, 3, 4, 5, 6, 7, 8));
    assertThat(blocks).extracting(Block::firstRow).containsExactly(10L, 14L, 18L);
    assertThat(blocks)
        .extracting(block -> block.columns()[0])
        .containsExactly(new double[] {0, 1, 2, 3}, new double[] {4, 5, 6, 7}, new double[] {8});
    assertThat(blocks.get(1).rowKey(3)).isEqualTo(17);
    assertThat(blocks).noneMatch(Block::hasSegments);
  }

  @Test
  void aGapInTheRowKeysStartsANewBlock() {
    assertThat(pack(9, Packed.line(0, 1, 2), Packed.line(Batch.rowKey(3, 5), 3)))
        .extracting(Block::firstRow)
        .containsExactly(0L, (3L << 40) + 5);
  }

  @Test
  void weightsAndFixedSitesFollowTheirCustomersAndSpareRoomIsIgnored() {
    double[][] xs = {{1, 2, 99}};
    List<Block> blocks =
        pack(
            3,
            new Batch(0, 2, xs, new double[] {5, 6, 99}, new int[] {1, 2, 99}),
            new Batch(2, 2, xs, new double[] {7, 8, 99}, new int[] {3, 4, 99}));
    assertThat(blocks)
        .extracting(Block::weights)
        .containsExactly(new double[] {5, 6, 7}, new double[] {8});
    assertThat(blocks)
        .extracting(Block::segments)
        .containsExactly(new int[] {1, 2, 3}, new int[] {4});
    assertThat(blocks).allMatch(Block::hasSegments);
  }

  @Test
  void placesAreEmbeddedAcrossBatchesAndBlocks() {
    Metric sphere = CostModels.of(Costs.defaults(), 2, true).metric();
    Batch pole = new Batch(0, 1, new double[][] {{90}, {7}}, new double[1], null);
    Batch equator = new Batch(1, 2, new double[][] {{0, 0}, {0, 90}}, new double[2], null);
    BlockPacker packer = new BlockPacker(List.of(pole, equator).iterator(), sphere, 2);
    assertThat(packer.next().columns()).isDeepEqualTo(new double[][] {{0, 1}, {0, 0}, {1, 0}});
    assertThat(packer.next().columns()[1]).containsExactly(1);
  }

  @Test
  void negativeZeroBecomesZero() {
    assertThat(Double.doubleToRawLongBits(pack(1, Packed.line(0, -0.0)).get(0).columns()[0][0]))
        .isZero();
  }

  @Test
  void manyAxesMakeBlocksOfFewerCustomers() {
    // A block holds 3 * 2^20 values: 96 customers of 2^15 values, the weight among them.
    double[][] axes = new double[(1 << 15) - 1][];
    Arrays.fill(axes, new double[97]);
    Batch wide = new Batch(0, 97, axes, new double[97], null);
    assertThat(
            new BlockPacker(List.of(wide).iterator(), new Euclidean(axes.length, 1)).next().size())
        .isEqualTo(96);
  }

  @Test
  void noCustomersMakeNoBlock() {
    BlockPacker packer = new BlockPacker(List.of(Packed.line(0)).iterator(), Packed.LINE.metric());
    assertThat(packer.hasNext()).isFalse();
    assertThatThrownBy(packer::next).isInstanceOf(NoSuchElementException.class);
  }
}
