package org.varignon.io.input;

import java.io.Serializable;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.varignon.text.Quotes;

/** How the rows of one split, or of all, matched the keys of a joined file. */
@SuppressWarnings("serial") // The maps are ordinary serialisable ones.
final class Matches implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The serial numbers of the keys that were matched. */
  final BitSet keys = new BitSet();

  /** Those matched with the same leading zeros, and those matched with others. */
  private final BitSet sameZeros = new BitSet();

  private final BitSet otherZeros = new BitSet();
  private final Map<Way, Long> counts = new EnumMap<>(Way.class);
  private final Map<Way, String> examples = new EnumMap<>(Way.class);
  long rows;

  /** Whether some key of the input has a leading zero, and whether some needed one. */
  private boolean keptZeros;

  private boolean lostZeros;

  /** A way to match a key that is not spelled the same. */
  enum Way {
    SPELLING("but for case, blanks or a final .0"),
    ZEROS("but for leading zeros"),
    FIRST_PART("by the first part of a postcode");

    private final String phrase;

    Way(String phrase) {
      this.phrase = phrase;
    }
  }

  /** Counts a row whose key is spelled as the file's. */
  void addExact(int serial, String key) {
    add(serial, key, sameZeros);
  }

  /** Counts any other row that matched. */
  void addLoose(int serial, String key, String fileKey, Way way) {
    add(serial, key, way == Way.ZEROS ? otherZeros : sameZeros);
    lostZeros |= way == Way.ZEROS && fileKey.startsWith("0");
    if (counts.merge(way, 1L, Long::sum) == 1) {
      examples.put(way, Quotes.of(key) + " with " + Quotes.of(fileKey));
    }
  }

  private void add(int serial, String key, BitSet byZeros) {
    rows++;
    keys.set(serial);
    byZeros.set(serial);
    keptZeros |= key.charAt(0) == '0';
  }

  void addAll(Matches later) {
    rows += later.rows;
    keys.or(later.keys);
    sameZeros.or(later.sameZeros);
    otherZeros.or(later.otherZeros);
    keptZeros |= later.keptZeros;
    lostZeros |= later.lostZeros;
    later.counts.forEach((way, count) -> counts.merge(way, count, Long::sum));
    later.examples.forEach(examples::putIfAbsent);
  }

  /** Tells of each loose way. Zeros that only some keys lack were hardly lost by a spreadsheet. */
  void describe(Remarks remarks) {
    boolean mixed = (keptZeros && lostZeros) || sameZeros.intersects(otherZeros);
    counts.forEach(
        (way, count) -> {
          String sentence =
              "%s of INPUT matched %s, such as %s."
                  .formatted(Remarks.count(count, "row"), way.phrase, examples.get(way));
          if (way == Way.ZEROS && mixed) {
            remarks.warn(
                sentence
                    + " INPUT has keys with and without such zeros: check that they are the same keys.");
          } else {
            remarks.note(sentence);
          }
        });
  }
}
