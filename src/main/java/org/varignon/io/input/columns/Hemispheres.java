package org.varignon.io.input.columns;

import java.util.List;
import java.util.regex.Pattern;
import org.varignon.io.input.format.Head;
import org.varignon.model.InvalidInputException;

/**
 * Refuses degrees whose south or west stands outside the cell, and would be read as north or east.
 */
public final class Hemispheres {
  private static final List<Pattern> NEGATIVE = List.of(word("s|south"), word("w|west"));
  private static final List<Pattern> POSITIVE = List.of(word("n|north"), word("e|east"));
  private static final Pattern UNSIGNED = Pattern.compile("[^-(\\p{L}\u2212\u2013]*(E-?\\d+)?");

  private Hemispheres() {}

  /** Matches a whole word, and not the s of a possessive. */
  private static Pattern word(String choices) {
    return Pattern.compile("(?i)(?<!\\p{L}['’]?)(" + choices + ")(?!\\p{L})");
  }

  /** Looks at the names of the latitude and longitude columns, and at the column after each. */
  public static void check(Header header, Axes axes) {
    Head head = header.head();
    for (int axis = 0; axis < 2 && axes.geographic() && !axes.paired(); axis++) {
      int column = axes.columns().get(axis);
      Pattern negative = NEGATIVE.get(axis);
      Pattern positive = POSITIVE.get(axis);
      String name = head.names().get(column);
      boolean inName = negative.matcher(name).find() && !positive.matcher(name).find();
      boolean textFollows =
          column + 1 < head.names().size() && !header.isTypedAsNumbers(column + 1);
      List<String> next = textFollows ? head.values(column + 1) : List.of();
      boolean inNext =
          next.stream().anyMatch(negative.asMatchPredicate())
              && next.stream()
                  .allMatch(negative.asMatchPredicate().or(positive.asMatchPredicate()));
      if ((inName || inNext)
          && head.values(column).stream().allMatch(UNSIGNED.asMatchPredicate())) {
        throw refusal(header, column, axis == 0 ? "south" : "west", inName);
      }
    }
  }

  /** If the first rows of a column are empty, its signs are not known. */
  private static InvalidInputException refusal(
      Header header, int column, String side, boolean inName) {
    String source = inName ? "The name of the column" : header.label(column + 1);
    boolean sampled = !header.head().values(column).isEmpty();
    String removal = inName ? "and take the side out of the name" : "and leave out " + source;
    return new InvalidInputException(
        "%s says %s, but the degrees in %s %s no sign. Write those to the %s as negative numbers, %s."
            .formatted(
                source,
                side,
                header.label(column),
                sampled ? "have" : "may have",
                side,
                sampled ? "or put the letter in the same cell" : removal));
  }
}
