package org.varignon.io.input;

import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.io.input.format.Head;

/** Numbers and text that a program holds in memory, in named columns. */
public record MemoryTable(List<String> names, int size, Cells cells) {
  /** Gives the table's cells. */
  @FunctionalInterface
  public interface Cells {
    /** The number or text in a row and a column, both counted from 0. */
    Object at(int row, int column);
  }

  /** The table as one split for the driver, which messages call by a name. */
  Source asSource(String label) {
    int[] all = IntStream.range(0, names.size()).toArray();
    Source source =
        new Source(label) {
          @Override
          Head head() {
            return Head.of(
                    names,
                    column ->
                        IntStream.range(0, Math.min(size, Head.SAMPLE_ROWS))
                            .mapToObj(row -> cells.at(row, column).toString())
                            .toList())
                .withTypes(
                    IntStream.of(all)
                        .filter(column -> size == 0 || cells.at(0, column) instanceof Number)
                        .boxed()
                        .collect(Collectors.toSet()),
                    Set.of());
          }

          @Override
          List<InputSplit> splits(Binder binder, boolean withIds) {
            InputSplit.Opener opener =
                () -> new InputSplit.Opened(new SqlRows(rows(all), all), binder.bind(head()));
            return List.of(new InputSplit(0, label, true, opener));
          }

          @Override
          int splitCount() {
            return 1;
          }
        };
    source.small = true;
    source.text = true;
    return source;
  }

  private Iterator<Object[]> rows(int[] columns) {
    return IntStream.range(0, size)
        .mapToObj(row -> IntStream.of(columns).mapToObj(column -> cells.at(row, column)).toArray())
        .iterator();
  }
}
