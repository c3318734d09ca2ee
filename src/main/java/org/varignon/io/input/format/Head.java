package org.varignon.io.input.format;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.gis.ReferenceSystem;

/**
 * The names of a table's columns, and its first rows.
 *
 * @param named false if the file has no header; the names are then the columns' numbers
 * @param sample gives the first cells of a column that are not empty
 * @param stored the columns with cells that are stored as numbers, which prove no decimal mark
 * @param integers those of them that hold whole numbers
 * @param usualMark the decimal mark to take where no row proves one
 * @param notes sentences on what was chosen in reading the file
 * @param groups for each column, what an upper header row says above its name; or no entries
 * @param advice sentences for a message which says that a column was not found; often empty
 * @param systems the reference systems that the file declares, each under the name of a column of
 *     geometries or of their x. The primary one comes first
 */
public record Head(
    List<String> names,
    boolean named,
    IntFunction<List<String>> sample,
    Set<Integer> stored,
    Set<Integer> integers,
    DecimalMark usualMark,
    List<String> notes,
    List<String> groups,
    String advice,
    Map<String, ReferenceSystem> systems) {
  /** The most rows that guesses are made from. */
  public static final int SAMPLE_ROWS = 1000;

  static Head of(List<String> names, List<List<String>> rows) {
    return of(names, column -> columnOf(rows, column));
  }

  /** A head of named columns. */
  public static Head of(List<String> names, IntFunction<List<String>> sample) {
    return of(names, true, sample);
  }

  /** A head about which nothing else is known. */
  public static Head of(List<String> names, boolean named, IntFunction<List<String>> sample) {
    return new Head(
        names,
        named,
        sample,
        Set.of(),
        Set.of(),
        DecimalMark.LIKELY_POINT,
        List.of(),
        List.of(),
        "",
        Map.of());
  }

  /** A head for rows without a header. */
  static Head unnamed(int width, List<List<String>> rows) {
    List<String> names = IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
    return of(names, false, column -> columnOf(rows, column));
  }

  /** A copy that knows which columns are stored as numbers. */
  public Head withTypes(Set<Integer> numbers, Set<Integer> wholeNumbers) {
    return new Head(
        names, named, sample, numbers, wholeNumbers, usualMark, notes, groups, advice, systems);
  }

  /** A copy with this usual mark and these notes. */
  public Head withStyle(DecimalMark mark, List<String> sentences) {
    return new Head(
        names, named, sample, stored, integers, mark, sentences, groups, advice, systems);
  }

  Head withRows(List<List<String>> rows) {
    IntFunction<List<String>> cells = column -> columnOf(rows, column);
    return new Head(
        names, named, cells, stored, integers, usualMark, notes, groups, advice, systems);
  }

  Head withGroups(List<String> upperNames) {
    return new Head(
        names, named, sample, stored, integers, usualMark, notes, upperNames, advice, systems);
  }

  Head withAdvice(String sentences) {
    return new Head(
        names, named, sample, stored, integers, usualMark, notes, groups, sentences, systems);
  }

  /** A copy that declares these reference systems. */
  public Head withSystems(Map<String, ReferenceSystem> declared) {
    return new Head(
        names, named, sample, stored, integers, usualMark, notes, groups, advice, declared);
  }

  /** What an upper header row says above a column's name; empty if nothing. */
  public String group(int column) {
    return column < groups.size() ? groups.get(column) : "";
  }

  /** A copy with other columns, which have names. */
  public Head withColumns(List<String> newNames, IntFunction<List<String>> newSample) {
    return new Head(
        newNames, true, newSample, stored, integers, usualMark, notes, groups, advice, systems);
  }

  /** The sampled cells of a column that are not empty. */
  public List<String> values(int column) {
    return sample.apply(column);
  }

  private static List<String> columnOf(List<List<String>> rows, int column) {
    return rows.stream()
        .filter(row -> column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }
}
