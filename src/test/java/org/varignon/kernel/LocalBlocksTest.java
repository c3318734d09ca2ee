package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalBlocksTest {
  /** Writes the blocks' first row keys after a prefix, and a bar wherever results are merged. */
  private record Spell(String prefix) implements Pass<StringBuilder> {
    @Override
    public StringBuilder empty() {
      return new StringBuilder(prefix);
    }

    @Override
    public void add(Block block, StringBuilder text) {
      text.append(block.firstRow());
    }

    @Override
    public void merge(StringBuilder earlier, StringBuilder later) {
      earlier.append('|').append(later);
    }
  }

  private static LocalBlocks blocks(int count) {
    return new LocalBlocks(
        IntStream.range(0, count)
            .mapToObj(row -> Packed.block(Packed.line(row, 0), Packed.LINE))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"0, ''", "1, 0", "2, 0|1", "8, 0|1|2|3|4|5|6|7"})
  void blocksMergeInOrder(int count, String expected) {
    assertThat(blocks(count).run(new Spell(""))).hasToString(expected);
  }

  @Test
  void manyBlocksMergeInThirtyTwoGroups() {
    assertThat(blocks(34).run(new Spell("")).toString().split("\\|"))
        .hasSize(32)
        .contains("1516")
        .endsWith("31", "3233");
  }

  @Test
  void passesThatShareARoundKeepTheirResultsApart() {
    assertThat(blocks(2).run(new SharedPass<>(List.of(new Spell("a"), new Spell("b")))))
        .hasToString("[a0|a1, b0|b1]");
  }

  @Test
  void tasksReturnInTheOrderOfTheirNumbers() {
    assertThat(blocks(0).map(5, index -> index * index)).containsExactly(0, 1, 4, 9, 16);
  }

  @Test
  void pointsInWorkingCoordinatesAreTakenAsTheyAre() {
    Block block =
        LocalBlocks.of(new double[] {1, 2, 3, 4, 5, 6}, new double[] {7, 8}, 3).blocks().get(0);
    assertThat(block.columns()).isDeepEqualTo(new double[][] {{1, 4}, {2, 5}, {3, 6}});
    assertThat(block.weights()).containsExactly(7, 8);
  }
}
