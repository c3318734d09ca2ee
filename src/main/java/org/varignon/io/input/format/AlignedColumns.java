package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.io.input.cell.Angles;

/**
 * The columns of text that blanks divide, where names have blanks in them too. Words are joined
 * only where one reading is left; any other row keeps its surplus cells, and is bad.
 *
 * @param kinds a letter for each column: {@code n} for numbers and {@code t} for text
 * @param centres where each column lies in a typical line
 * @param openEnded whether the last column is text that is not used, and takes all the rest of a
 *     row
 */
record AlignedColumns(String kinds, List<Integer> centres, boolean openEnded) {
  private static final int MAX_WORDS = 1000;
  private static final Pattern TEXT_RUN = Pattern.compile("t+");

  /**
   * Takes the columns from the first rows of data.
   *
   * @param headerWords the number of words in the header; 0 if there is none
   * @return nothing if every row already has a word for each column
   */
  static Optional<AlignedColumns> of(Tokenizer records, int rows, int headerWords)
      throws IOException {
    List<AlignedColumns> byWords = new ArrayList<>();
    List<AlignedColumns> byPhrases = new ArrayList<>();
    List<AlignedColumns> byGaps = new ArrayList<>();
    while (byWords.size() < rows && records.next()) {
      if (records.usedWidth() > 0 && records.width() <= MAX_WORDS) {
        byWords.add(shapeOf(records));
        if (gaps(records).size() == headerWords) {
          // Wide gaps that agree with the header settle it, even for a name such as "Store 1".
          records.join(gaps(records));
          byGaps.add(shapeOf(records));
        }
        records.join(phrases(records, kindsOf(records)));
        byPhrases.add(shapeOf(records));
      }
    }
    int expected = headerWords > 0 || byWords.isEmpty() ? headerWords : byWords.get(0).width();
    if (byWords.stream().allMatch(row -> row.width() == expected)) {
      return Optional.empty();
    } else if (byGaps.size() == byWords.size()) {
      String kinds = commonest(byGaps.stream().map(AlignedColumns::kinds));
      return byGaps.stream().filter(row -> row.kinds().equals(kinds)).findFirst();
    }
    String usual = commonest(byWords.stream().map(AlignedColumns::outline));
    byWords.removeIf(row -> !row.outline().equals(usual));
    byPhrases.removeIf(row -> !row.outline().equals(usual));
    Comparator<AlignedColumns> byWidth = Comparator.comparingInt(AlignedColumns::width);
    AlignedColumns fewestWords = Collections.min(byWords, byWidth);
    AlignedColumns mostPhrases = byPhrases.stream().max(byWidth).orElse(fewestWords);
    // A row of one-word names shows the columns if the header agrees, or without one most rows.
    int agreed =
        headerWords > 0
            ? headerWords
            : commonest(byWords.stream().map(AlignedColumns::kinds)).length();
    boolean wordsFit = fewestWords.width() == agreed || fewestWords.width() < mostPhrases.width();
    return Optional.of(wordsFit ? fewestWords : mostPhrases);
  }

  /** Of equally common ones, the longest. */
  private static String commonest(Stream<String> shapes) {
    Map<String, Long> counts =
        shapes.collect(Collectors.groupingBy(shape -> shape, TreeMap::new, Collectors.counting()));
    return Collections.max(
        counts.keySet(),
        Comparator.comparing((String shape) -> counts.getOrDefault(shape, 0L))
            .thenComparingInt(String::length));
  }

  int width() {
    return kinds.length();
  }

  /** Its kinds, with each run of text as one. */
  private String outline() {
    return TEXT_RUN.matcher(kinds).replaceAll("t");
  }

  /** The same, up to the first text after the columns in use, which that cannot shift. */
  AlignedColumns upTo(Set<Integer> used) {
    int last = kinds.indexOf('t', used.stream().max(Integer::compare).orElse(width()) + 1);
    return last > 0 && kinds.charAt(last - 1) == 'n' && kinds.indexOf('n', last) < 0
        ? new AlignedColumns(kinds.substring(0, last + 1), centres, true)
        : this;
  }

  /** Joins the words of the names in a row that has too many cells. */
  void fit(Tokenizer row) {
    if (row.width() <= width() || row.width() > MAX_WORDS) {
      return;
    }
    String words = kindsOf(row);
    if (openEnded && words.startsWith(kinds)) {
      row.join(starts(width(), word -> true));
      return;
    }
    for (List<Integer> firsts : List.of(gaps(row), phrases(row, words), runs(words))) {
      if (fits(firsts, words)) {
        row.join(firsts);
        return;
      }
    }
  }

  /** Whether these runs of words give each column a cell, and each column of numbers one number. */
  private boolean fits(List<Integer> firsts, String words) {
    return firsts.size() == width()
        && IntStream.range(0, width())
            .allMatch(
                column -> {
                  int end = column + 1 < width() ? firsts.get(column + 1) : words.length();
                  return kinds.charAt(column) == 't'
                      || words.substring(firsts.get(column), end).equals("n");
                });
  }

  /** Joins the words of a header, by its wide gaps or else by the column that each stands above. */
  void fitHeader(Tokenizer header) {
    if (header.width() <= width() || header.width() > MAX_WORDS) {
      return;
    }
    List<Integer> gaps = gaps(header);
    if (gaps.size() == width()) {
      header.join(gaps);
    } else if (gaps.size() > 1) {
      int[] columns =
          IntStream.range(0, header.width()).map(word -> nearest(centre(header, word))).toArray();
      List<Integer> firsts = starts(columns.length, word -> columns[word] != columns[word - 1]);
      if (firsts.size() == width() && firsts.containsAll(gaps)) {
        header.join(firsts);
      }
    }
  }

  private int nearest(int place) {
    return IntStream.range(0, width())
        .boxed()
        .min(Comparator.comparingInt(column -> Math.abs(centres.get(column) - place)))
        .orElseThrow();
  }

  /** The words that follow a tab or several blanks. */
  private static List<Integer> gaps(Tokenizer row) {
    return starts(row.width(), word -> !row.followsOneBlank(word));
  }

  /** All words but those of text that follow other text after one blank. */
  private static List<Integer> phrases(Tokenizer row, String words) {
    return starts(
        row.width(), word -> !words.startsWith("tt", word - 1) || !row.followsOneBlank(word));
  }

  /** The numbers, and the first word of each run of text. */
  private static List<Integer> runs(String words) {
    return starts(words.length(), word -> !words.startsWith("tt", word - 1));
  }

  private static List<Integer> starts(int words, IntPredicate startsCell) {
    return IntStream.range(0, words)
        .filter(word -> word == 0 || startsCell.test(word))
        .boxed()
        .toList();
  }

  private static AlignedColumns shapeOf(Tokenizer row) {
    return new AlignedColumns(
        kindsOf(row),
        IntStream.range(0, row.width()).mapToObj(word -> centre(row, word)).toList(),
        false);
  }

  private static int centre(Tokenizer row, int word) {
    return (row.start(word) + row.end(word)) / 2;
  }

  private static String kindsOf(Tokenizer row) {
    StringBuilder kinds = new StringBuilder();
    for (int word = 0; word < row.width(); word++) {
      boolean number =
          !Double.isNaN(row.number(word, '.')) || Angles.isAngleOrNumber(row.text(word));
      kinds.append(number ? 'n' : 't');
    }
    return kinds.toString();
  }
}
