package org.varignon.io.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.TypedSample;
import org.varignon.io.input.gis.ReferenceSystem;

/**
 * The columns that a joined file adds after the input's own: all but its key.
 *
 * @param names those that the input has too begin with {@link #PREFIX}
 * @param sources the number of each in the joined file
 * @param samples the first cells of each, with numbers as they are stored, so that the decimal mark
 *     of one file says nothing about the other's
 * @param stored those that hold numbers
 * @param integers those that are stored as whole numbers
 * @param systems the reference systems that the file declares
 */
record JoinedColumns(
    List<String> names,
    List<Integer> sources,
    List<List<String>> samples,
    Set<Integer> stored,
    Set<Integer> integers,
    Map<String, ReferenceSystem> systems)
    implements Serializable {
  static final String PREFIX = "join.";

  /** Few, as each task gets a copy. */
  private static final int CELLS_SAMPLED = 50;

  private static final int MAX_CELL_LENGTH = 200;

  static JoinedColumns of(Head input, Head file, int key) {
    List<Integer> sources =
        IntStream.range(0, file.names().size()).filter(column -> column != key).boxed().toList();
    List<String> names = new ArrayList<>();
    List<List<String>> samples = new ArrayList<>();
    Set<Integer> stored = new HashSet<>();
    Set<Integer> integers = new HashSet<>();
    for (int source : sources) {
      String name = file.names().get(source);
      List<String> values = file.values(source);
      DecimalMark mark = markOf(values);
      if (file.stored().contains(source) || mark != null) {
        stored.add(names.size());
      }
      if (file.integers().contains(source)) {
        integers.add(names.size());
      }
      boolean taken = !file.named() || JoinFlags.hasColumn(input, name);
      names.add(taken ? PREFIX + name : name);
      samples.add(values.stream().limit(CELLS_SAMPLED).map(cell -> asStored(cell, mark)).toList());
    }
    return new JoinedColumns(names, sources, samples, stored, integers, file.systems());
  }

  /** Good enough to choose columns by. The mark of those chosen is settled when they are read. */
  private static @Nullable DecimalMark markOf(List<String> values) {
    DecimalMark proven = DecimalMark.provenBy(values);
    return proven != null
        ? proven
        : values.stream()
            .filter(DecimalMark.UNKNOWN::leavesOpen)
            .findFirst()
            .map(cell -> cell.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT)
            .orElse(null);
  }

  private static String asStored(String cell, @Nullable DecimalMark mark) {
    double value = mark == null ? Double.NaN : Numbers.parse(cell, mark);
    return Double.isFinite(value)
        ? KeyIndex.spelled(value)
        : cell.substring(0, Math.min(cell.length(), MAX_CELL_LENGTH));
  }

  /** A copy in which a column has the prefix. */
  JoinedColumns withPrefix(int column) {
    List<String> changed = new ArrayList<>(names);
    changed.set(column, PREFIX + names.get(column));
    return new JoinedColumns(changed, sources, samples, stored, integers, systems);
  }

  /** The head of one of the input's files, with these columns after its own. */
  Head after(Head input) {
    int width = input.names().size();
    Map<String, ReferenceSystem> declared = new LinkedHashMap<>(input.systems());
    systems.forEach(declared::putIfAbsent);
    return input
        .withSystems(declared)
        .withColumns(
            Stream.concat(input.names().stream(), names.stream()).toList(),
            TypedSample.followedBy(input.sample(), width, samples::get))
        .withTypes(both(input.stored(), stored, width), both(input.integers(), integers, width));
  }

  private static Set<Integer> both(Set<Integer> own, Set<Integer> added, int width) {
    return Stream.concat(
            own.stream().filter(column -> column < width),
            added.stream().map(column -> column + width))
        .collect(Collectors.toSet());
  }
}
