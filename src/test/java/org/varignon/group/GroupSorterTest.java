package org.varignon.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Exceptions;
import org.varignon.numeric.DoubleArrays;

class GroupSorterTest {
  /**
   * Customers whose weights are their row keys in the input, in three groups that are drawn at
   * random.
   */
  private static Batch batch(int partition, int first, int size) {
    Random random = new Random(31L * partition + first);
    long firstRow = Batch.rowKey(partition, first);
    double[] keys = DoubleArrays.tabulate(size, i -> firstRow + i);
    return new Batch(
        firstRow,
        size,
        new double[][] {keys},
        keys,
        null,
        keys,
        random.ints(size, 0, 3).mapToObj(group -> "g" + group).toArray(String[]::new));
  }

  private static final List<Batch> INPUT =
      List.of(batch(0, 0, 20), batch(0, 20, 1), batch(0, 21, 9), batch(2, 0, 15));

  private static List<Batch> piecesOf(String group) {
    List<Batch> pieces = new ArrayList<>();
    GroupSorter.sorted(INPUT.iterator())
        .forEachRemaining(batch -> batch.pieceOf(group).ifPresent(pieces::add));
    return pieces;
  }

  @ParameterizedTest
  @ValueSource(strings = {"g0", "g1", "g2"})
  void aGroupsRowsKeepTheirOrderAndAreCountedAnewInEachPartition(String group) {
    Map<Long, Double> expected = new TreeMap<>();
    int[] counts = new int[3];
    for (Batch batch : INPUT) {
      int partition = Batch.partitionOf(batch.firstRow());
      for (int i = 0; i < batch.size(); i++) {
        if (batch.groups()[i].equals(group)) {
          expected.put(Batch.rowKey(partition, counts[partition]++), batch.weights()[i]);
        }
      }
    }
    Map<Long, Double> found = new TreeMap<>();
    for (Batch piece : piecesOf(group)) {
      assertThat(piece.coordinates()[0]).isEqualTo(piece.weights()).isEqualTo(piece.loads());
      IntStream.range(0, piece.size())
          .forEach(i -> found.put(piece.firstRow() + i, piece.weights()[i]));
    }
    assertThat(found).isEqualTo(expected);

    List<Batch> reversed = new ArrayList<>(piecesOf(group));
    Collections.reverse(reversed);
    Exceptions all =
        Exceptions.whole(LongStream.range(0, found.size()).toArray(), new int[found.size()]);
    assertThat(
            new GroupRows(new GroupSize(group, found.size(), 0), reversed).amongPieces(all).rows())
        .containsExactly(expected.keySet().stream().mapToLong(key -> key).toArray());
  }

  @Test
  void moreGroupsThanARunCanHaveAreRefused() {
    int size = GroupNames.MOST + 1;
    Batch ids =
        new Batch(0, size, new double[1][size], new double[size], null)
            .inGroups(IntStream.range(0, size).mapToObj(Integer::toString).toArray(String[]::new));
    assertThatThrownBy(() -> new GroupSorter().sort(ids))
        .hasMessageContaining("over 100,000 groups");
  }

  @ParameterizedTest
  @CsvSource({
    "7.0, 7",
    "-7.50, -7.5",
    "1.2E7, 12000000",
    "100, 100",
    "-0.0, 0",
    "NaN, ''",
    "St. Ives, St. Ives"
  })
  void aStoredNumberHasOneNameWhateverItsType(String text, String name) {
    assertThat(GroupNames.ofNumber(text)).isEqualTo(name);
  }
}
