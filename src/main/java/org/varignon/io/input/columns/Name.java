package org.varignon.io.input.columns;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A column's name as words, without case, accents or a unit in brackets.
 *
 * @param words for "Annual_Demand2020 (kg)": annual, demand, 2020
 */
record Name(List<String> words) {
  private static final int MAX_LENGTH = 200;
  private static final Pattern UNIT = Pattern.compile("(?<=.)[(\\[][^()\\[\\]]*[)\\]]");
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Pattern BREAK =
      Pattern.compile(
          "[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");

  static Name of(String text) {
    String bare =
        UNIT.matcher(text.substring(0, Math.min(text.length(), MAX_LENGTH))).replaceAll(" ");
    bare = ACCENTS.matcher(Normalizer.normalize(bare, Normalizer.Form.NFKD)).replaceAll("");
    return new Name(
        BREAK
            .splitAsStream(bare)
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT).replace('ł', 'l').replace('ı', 'i'))
            .toList());
  }

  /** Its words run together, so that "Customer ID" and customer_id are equal. */
  String joined() {
    return String.join("", words);
  }

  boolean isOneOf(Set<String> joinedNames) {
    return joinedNames.contains(joined());
  }

  boolean hasOneOf(Set<String> others) {
    return words.stream().anyMatch(others::contains);
  }

  boolean endsWithOneOf(Set<String> others) {
    return !words.isEmpty() && others.contains(words.get(words.size() - 1));
  }
}
