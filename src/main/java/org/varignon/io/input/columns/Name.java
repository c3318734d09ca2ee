package org.varignon.io.input.columns;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.varignon.io.input.cell.Typos;

/**
 * A column's name as words, without case or accents. The signs % and / count as words of its {@code
 * phrase} only.
 *
 * @param words for "Annual_Demand2020 (kg)": annual, demand, 2020
 * @param unit the words in brackets: kg
 * @param phrase all words and signs in their order, in brackets or not
 */
record Name(List<String> words, List<String> unit, List<String> phrase) {
  private static final int MAX_LENGTH = 200;

  /** The most characters of a usual name in a script without word breaks. */
  private static final int MAX_TERM_LENGTH = 6;

  /** Chinese, Japanese and Korean, whose names run several terms together. */
  private static final String UNSPACED =
      "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}\u30fc";

  private static final Pattern UNSPACED_WORD = Pattern.compile("[" + UNSPACED + "]+");
  private static final Pattern UNIT = Pattern.compile("(?<=.)[(\\[【][^()\\[\\]【】]*[)\\]】]");
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Pattern WORD =
      Pattern.compile(
          "[%1$s]+|\\d+|[%%/]|\\p{Ll}+|[\\p{L}&&[^\\p{Ll}%1$s]]+\\p{Ll}*".formatted(UNSPACED));

  static Name of(String text) {
    String plain = withoutAccents(text.substring(0, Math.min(text.length(), MAX_LENGTH)));
    String unit =
        UNIT.matcher(plain).results().map(MatchResult::group).collect(Collectors.joining());
    return new Name(wordsOf(UNIT.matcher(plain).replaceAll(" ")), wordsOf(unit), phraseOf(plain));
  }

  /** Decomposing also takes Korean syllables apart, so they are composed again. */
  private static String withoutAccents(String text) {
    String bare = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    return Normalizer.normalize(bare, Normalizer.Form.NFC);
  }

  private static List<String> phraseOf(String text) {
    return WORD.matcher(text)
        .results()
        .map(word -> word.group().toLowerCase(Locale.ROOT).replace('ł', 'l').replace('ı', 'i'))
        .toList();
  }

  private static List<String> wordsOf(String text) {
    return phraseOf(text.replace('%', ' ').replace('/', ' '));
  }

  /** Its words run together, so that "Customer ID" and customer_id are equal. */
  String joined() {
    return String.join("", words);
  }

  boolean isOneOf(Set<String> joinedNames) {
    return joinedNames.contains(joined());
  }

  boolean hasOneOf(Set<String> terms) {
    return words.stream().anyMatch(word -> position(word, terms) >= 0);
  }

  /** Whether it has one of the terms, counting what is in brackets. */
  boolean mentions(Set<String> terms) {
    return phrase.stream().anyMatch(word -> position(word, terms) >= 0);
  }

  boolean endsWithOneOf(Set<String> terms) {
    String last = words.isEmpty() ? "" : words.get(words.size() - 1);
    int starts = UNSPACED_WORD.matcher(last).matches() ? last.length() : 1;
    for (int start = 0; start < starts; start++) {
      if (terms.contains(last.substring(start))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Where a word has one of the terms; negative if it has none. Only in a script without word
   * breaks may a term be part of a word, and then it needs two characters.
   */
  static int position(String word, Set<String> terms) {
    if (terms.contains(word)) {
      return 0;
    }
    int starts = UNSPACED_WORD.matcher(word).matches() ? word.length() : 0;
    for (int start = 0; start < starts; start++) {
      for (int end = start + 2; end <= Math.min(word.length(), start + MAX_TERM_LENGTH); end++) {
        if (terms.contains(word.substring(start, end))) {
          return start;
        }
      }
    }
    return -1;
  }

  /**
   * Whether one of its words is a slip of the pen for this one. The first letter must be right, or
   * altitude would be a latitude and height a weight.
   */
  boolean hasMisspelt(String right) {
    return words.stream()
        .anyMatch(word -> word.charAt(0) == right.charAt(0) && Typos.areAlike(word, right));
  }
}
