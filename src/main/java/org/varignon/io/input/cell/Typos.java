package org.varignon.io.input.cell;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Tells a slip of the pen from another word. */
public final class Typos {
  private static final LevenshteinDistance WITHIN_ONE = new LevenshteinDistance(1);

  private Typos() {}

  /** Whether two words are equal but for one letter, or for the order of two neighbours. */
  public static boolean areAlike(String a, String b) {
    int at = StringUtils.indexOfDifference(a, b);
    return WITHIN_ONE.apply(a, b) >= 0
        || (at + 1 < a.length()
            && b.equals(
                a.substring(0, at) + a.charAt(at + 1) + a.charAt(at) + a.substring(at + 2)));
  }
}
