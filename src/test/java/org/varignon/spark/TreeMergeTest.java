package org.varignon.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.kernel.Block;
import org.varignon.kernel.Pass;

class TreeMergeTest {
  /** Keeps each later result inside the earlier one, which records the tree of merges. */
  private record Nest() implements Pass<ArrayList<Object>> {
    @Override
    @SuppressWarnings("NonApiType") // The result must be Serializable, which List is not.
    public ArrayList<Object> empty() {
      return new ArrayList<>();
    }

    @Override
    public void add(Block block, ArrayList<Object> result) {}

    @Override
    public void merge(ArrayList<Object> earlier, ArrayList<Object> later) {
      earlier.add(later);
    }
  }

  private static List<Object> merge(int results) {
    return TreeMerge.onDriver(
        new Nest(),
        IntStream.range(0, results)
            .mapToObj(i -> Wire.write(new ArrayList<>(List.of(i))))
            .toList());
  }

  /** The result of merging these partitions one after another. */
  private static List<Object> chain(int from, int to) {
    List<Object> chain = new ArrayList<>(List.of(from));
    IntStream.range(from + 1, to).forEach(i -> chain.add(List.of(i)));
    return chain;
  }

  @Test
  void noResultsMergeToTheEmptyOne() {
    assertThat(merge(0)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 32})
  void fewResultsMergeOneAfterAnother(int results) {
    assertThat(merge(results)).isEqualTo(chain(0, results));
  }

  @ParameterizedTest
  @CsvSource({"33, 17", "64, 32"})
  void moreResultsMergeInTheFewestEvenGroups(int results, int second) {
    List<Object> expected = chain(0, second);
    expected.add(chain(second, results));
    assertThat(merge(results)).isEqualTo(expected);
  }

  @Test
  void threeLevelsKeepEveryResultInOrder() {
    assertThat(merge(1100).toString().replaceAll("[\\[\\]]", ""))
        .isEqualTo(IntStream.range(0, 1100).boxed().toList().toString().replaceAll("[\\[\\]]", ""));
  }

  @Test
  void aResultThatCannotBeReadNamesTheLikelyCause() {
    assertThatThrownBy(() -> TreeMerge.onDriver(new Nest(), List.of(new byte[] {1, 2, 3, 4})))
        .hasMessage(
            "A message between the driver and an executor cannot be read. Check that both run the same Varignon jar.");
  }
}
