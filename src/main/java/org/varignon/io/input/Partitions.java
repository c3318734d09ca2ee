package org.varignon.io.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.RoleFinder;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.io.input.format.Table;
import org.varignon.io.input.format.TypedSample;

/**
 * The columns that Hive and Spark keep in the names of folders, such as {@code region=North}.
 *
 * @param samples for each, its values in the first files
 */
record Partitions(List<String> names, List<List<String>> samples) implements Serializable {
  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");
  private static final int FILES_SAMPLED = 50;

  /** Those that all files have, and that the path as it was typed does not fix. */
  static Partitions of(String typed, List<InputFile> files) {
    Map<String, String> first = valuesOf(files.get(0).path());
    List<String> names = new ArrayList<>(first.keySet());
    boolean oneFile = files.size() == 1 && files.get(0).label().equals(typed);
    for (String folder : typed.split("/", -1)) {
      names.removeIf(name -> oneFile || unescaped(folder).equals(name + "=" + first.get(name)));
    }
    for (InputFile file : names.isEmpty() ? List.<InputFile>of() : files) {
      names.retainAll(valuesOf(file.path()).keySet());
    }
    List<List<String>> samples = new ArrayList<>();
    for (String name : names) {
      samples.add(
          files.stream()
              .limit(FILES_SAMPLED)
              .map(file -> valuesOf(file.path()).getOrDefault(name, ""))
              .filter(value -> !value.isEmpty())
              // Twice, since rows share a value, and a column without repeats could be the id.
              .flatMap(value -> Stream.of(value, value))
              .toList());
    }
    return new Partitions(List.copyOf(names), samples);
  }

  private static Map<String, String> valuesOf(Path file) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Path folder = file.getParent();
        folder.getName().indexOf('=') > 0;
        folder = folder.getParent()) {
      String[] parts = folder.getName().split("=", 2);
      values.putIfAbsent(unescaped(parts[0]), parts[1].equals(NULL) ? "" : unescaped(parts[1]));
    }
    return values;
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /**
   * Of the columns that a file lacks, those that a flag names or that fill a role it leaves open.
   */
  private static boolean isWanted(String name, Head own, ReadOptions options) {
    ColumnFlags flags = options.columns();
    Head alone = Head.of(List.of(name), column -> List.of());
    String key = options.join() == null ? null : options.join().inputKey();
    boolean named =
        Stream.concat(flags.named(), Stream.of(key, "site"))
            .anyMatch(flag -> flag != null && JoinFlags.hasColumn(alone, flag));
    boolean weight = RoleFinder.suggestWeight(List.of(name));
    return named || (weight ? !RoleFinder.suggestWeight(own.names()) : !options.isHeader(own));
  }

  /** A file's table with these columns after its own, unless it has no header. */
  Table addTo(Table table, Path file, ReadOptions options) {
    Head own = table.head();
    List<String> added =
        names.stream()
            .filter(
                name ->
                    own.named() && !JoinFlags.hasColumn(own, name) && isWanted(name, own, options))
            .toList();
    if (added.isEmpty()) {
      return table;
    }
    int width = own.names().size();
    Head head =
        own.withColumns(
            Stream.concat(own.names().stream(), added.stream()).toList(),
            TypedSample.followedBy(
                own.sample(), width, column -> samples.get(names.indexOf(added.get(column)))));
    Map<String, String> values = valuesOf(file);
    List<String> cells = added.stream().map(name -> values.getOrDefault(name, "")).toList();
    return new Table() {
      @Override
      public Head head() {
        return head;
      }

      @Override
      public @Nullable String sheet() {
        return table.sheet();
      }

      @Override
      public Rows rows(Set<Integer> wanted) throws IOException {
        Set<Integer> inFile =
            wanted.stream().filter(column -> column < width).collect(Collectors.toSet());
        // A columnar file needs one column to count its rows by.
        return new WithCells(table.rows(inFile.isEmpty() ? Set.of(0) : inFile), width, cells);
      }
    };
  }

  private static final class WithCells extends WidenedRows {
    private final List<String> texts;
    private final double[] numbers;

    WithCells(Rows own, int ownWidth, List<String> texts) {
      super(own, ownWidth);
      this.texts = texts;
      numbers =
          texts.stream().mapToDouble(text -> Numbers.parse(text, DecimalMark.POINT)).toArray();
    }

    @Override
    String addedText(int added) {
      return texts.get(added);
    }

    @Override
    double addedNumber(int added) {
      return numbers[added];
    }

    @Override
    public int width() {
      return ownWidth + texts.size();
    }

    @Override
    public boolean isMergedUpwards(int column) {
      return column < ownWidth && own.isMergedUpwards(column);
    }
  }
}
