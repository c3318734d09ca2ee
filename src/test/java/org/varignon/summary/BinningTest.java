package org.varignon.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Costs;

/** Bins, their grid, the pass that counts them, and how cells are shared among them. */
class BinningTest {
  private static Bin bin(long customers, double weight, double maxWeight, double size) {
    return new Bin(0, customers, weight, maxWeight, vector(1, 2), vector(1 + size / 2, 2 + size));
  }

  private static BinGrid labelled(BinGrid.Builder grid, int first) {
    IntStream.range(first, grid.bins()).forEach(bin -> grid.label(bin, bin - first));
    return grid.build();
  }

  private static int slot(BinGrid grid, double... point) {
    int[] slots = new int[1];
    grid.slots(LocalBlocks.of(point, vector(1), point.length).blocks().get(0), 0, slots);
    return slots[0];
  }

  @Test
  void aBinsScaleLeavesJustEnoughRoomInALong() {
    // Five customers take 3 bits, and a weight of 9 has the exponent 3.
    assertThat(bin(5, 20, 9, 1).scale()).isEqualTo(0x1p55);
    assertThat(bin(5, 0, 0, 1).scale()).isEqualTo(0x1p900);
  }

  @Test
  void aBinsShareGrowsWithWeightTimesSizeButLittleWithOneGiant() {
    assertNear(bin(9, 9, 1, 3).cellShare(), 9);
    // A giant counts as twice the geometric mean of all the weight and the rest.
    assertNear(bin(9, 1024, 1023, 1).cellShare(), 16);
    assertNear(bin(1, 1e15, 1e15, 0.5).cellShare(), 1e5);
    assertThat(bin(9, 0, 0, 1).cellShare()).isPositive();
  }

  @Test
  void aBoxIsCutIntoNearCubesWhoseHighSidesBelongToTheLastBins() {
    BinGrid.Builder builder = new BinGrid.Builder();
    builder.subdivide(
        0, vector(10, 20, 30, 40), vector(16, 20, 34, 44), BinGrid.cuts(vector(6, 0, 4, 4), 12));
    assertThat(builder.bins()).isEqualTo(1 + 3 * 2 * 2);
    BinGrid grid = labelled(builder, 1);
    assertThat(slot(grid, 10, 20, 30, 40)).isEqualTo(0);
    assertThat(slot(grid, 11.9, 20, 31.9, 42)).isEqualTo(1);
    assertThat(slot(grid, 12, 20, 32, 40)).isEqualTo(6);
    assertThat(slot(grid, 16, 20, 34, 44)).isEqualTo(11);
  }

  @Test
  void aSquareIsCutAlongItsFirstAxisAndGridsNest() {
    BinGrid.Builder builder = new BinGrid.Builder();
    builder.subdivide(0, vector(0, 0), vector(8, 8), BinGrid.cuts(vector(8, 8), 2));
    builder.subdivide(2, vector(6, 2), vector(7, 8), BinGrid.cuts(vector(1, 6), 3));
    BinGrid grid = labelled(builder, 3);
    assertThat(slot(grid, 3, 7)).isEqualTo(BinGrid.SKIPPED);
    assertThat(new int[] {slot(grid, 6, 3), slot(grid, 7, 5), slot(grid, 6, 8)})
        .containsExactly(0, 1, 2);
  }

  @Test
  void countingGivesEachBinATightBoxAndAWeightFromAbove() {
    BinGrid.Builder builder = new BinGrid.Builder();
    builder.subdivide(0, vector(0, 0), vector(40, 5), new int[] {4, 1});
    BinCountPass pass = new BinCountPass(labelled(builder, 2), 2, vector(4, 4, 4));
    PointInstance instance =
        PointInstance.plane(1, 1, 11, 4, 35, 1, 18, 2, 12, 3).weighted(9, 1.1, 2, 3, 2);
    BinCountPass.Counts counts = instance.blocks(instance.model(Costs.defaults()), 2).run(pass);
    // 1.1 is 4 whole quarters, and each customer may have lost one more.
    assertThat(pass.bin(counts, 0, 7).orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(new Bin(7, 3, (4 + 12 + 8 + 3) / 4.0, 3, vector(11, 2), vector(18, 4)));
    assertThat(pass.bin(counts, 1, 8)).isEmpty();
    assertThat(pass.bin(counts, 2, 9).orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(new Bin(9, 1, 2, 2, vector(35, 1), vector(35, 1)));
  }

  @Test
  void cellsAreAllottedByShareUpToTheCustomersAfterSinglePlacesHaveTheirs() {
    List<Bin> bins =
        List.of(bin(99, 8, 1, 1), bin(99, 9, 1, 3), bin(3, 900, 400, 3), bin(99, 9, 1, 0));
    assertThat(CellBudget.allot(bins, 30)).containsExactly(vector(8, 18, 3, 0), within(0.01));
  }

  @Test
  void singlePlacesTakeAtMostHalfTheCellsUntilThereAreFourTimesTooManyBins() {
    List<Bin> bins = new ArrayList<>(Collections.nCopies(23, bin(1, 1, 1, 0)));
    bins.add(0, bin(99, 9, 1, 3));
    assertThat(CellBudget.allot(bins, 6)[0]).isCloseTo(3, within(0.01));
    bins.add(bin(1, 1, 1, 0));
    assertThat(CellBudget.allot(bins, 6)).containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource({"1.9, 1, false", "2, 49, true", "2, 50, false", "9.9, 50, false", "10, 50, true"})
  void anotherPassNeedsATenthOfTheCellsOrTooFewBins(double wanted, int bins, boolean worth) {
    assertThat(CellBudget.isWorthAPass(Arrays.copyOf(vector(wanted), bins), 100, 2))
        .isEqualTo(worth);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 16000", "100, 1, 24000", "1000, 1, 136000", "1, 8, 64000", "1, 0.125, 1000"})
  void cellsGrowWithTheSitesAndTheEffort(int k, double effort, int cells) {
    assertThat(Summariser.cellsFor(k, effort)).isEqualTo(cells);
  }

  @ParameterizedTest
  @CsvSource({"10, 1, 100000", "10, 2, 100000", "10, 8, 25000", "30000, 8, 30000"})
  void fewerCustomersAreListedInMoreDimensions(int cells, int dimension, long most) {
    assertThat(Summariser.mostListed(cells, dimension)).isEqualTo(most);
  }
}
