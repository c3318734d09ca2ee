package org.varignon.io.input;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.ListRows;
import org.varignon.io.input.format.Rows;
import org.varignon.io.input.format.Table;

/** Numbers that a program holds in memory, in named columns. */
public record MemoryTable(List<String> names, int size, Cells cells) implements Table {
  /** Gives the table's numbers. */
  @FunctionalInterface
  public interface Cells {
    /** The number in a row and a column, both counted from 0. */
    Number at(int row, int column);
  }

  @Override
  public Head head() {
    return Head.of(
            names,
            column ->
                IntStream.range(0, Math.min(size, Head.SAMPLE_ROWS))
                    .mapToObj(row -> cells.at(row, column).toString())
                    .toList())
        .withTypes(IntStream.range(0, names.size()).boxed().collect(Collectors.toSet()), Set.of());
  }

  @Override
  public Rows rows(Set<Integer> wanted) {
    return new ListRows() {
      private int row = -1;

      @Override
      public boolean next() {
        return ++row < size;
      }

      @Override
      protected Object cell(int column) {
        return cells.at(row, column);
      }

      @Override
      public int width() {
        return names.size();
      }

      @Override
      public long line() {
        return row + 1L;
      }

      @Override
      public void close() {}
    };
  }
}
