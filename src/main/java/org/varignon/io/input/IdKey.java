package org.varignon.io.input;

import java.nio.charset.StandardCharsets;
import org.apache.commons.codec.digest.MurmurHash3;
import org.varignon.io.input.cell.WholeNumbers;
import org.varignon.io.input.format.Rows;

/**
 * An id in 96 bits. A whole number is held exactly, however it is stored. Other text is hashed:
 * among a billion such ids, two share a key with a chance of less than 1 in 100 billion.
 */
final class IdKey {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  long low;

  /** It is 0 for a whole number, and only then. */
  int high;

  /** Takes a whole number; false if it stands for a missing one. */
  boolean set(long number) {
    low = number;
    high = 0;
    return number != Rows.NO_INTEGER;
  }

  /** Takes any id; false if it is empty. */
  boolean set(String id) {
    if (id.isEmpty()) {
      return false;
    } else if (set(wholeNumber(id))) {
      return true;
    }
    String plain = WholeNumbers.plain(id);
    if (!plain.equals(id)) {
      return set(plain);
    }
    long[] hash = MurmurHash3.hash128x64(id.getBytes(StandardCharsets.UTF_8));
    low = hash[0];
    high = (int) hash[1] == 0 ? 1 : (int) hash[1];
    return true;
  }

  /**
   * Makes the id that was taken one of a group or a product, so that another's is another. The
   * empty name changes nothing.
   */
  void within(String group) {
    if (!group.isEmpty()) {
      set(high + " " + low + " " + group);
    }
  }

  /** The key of this id in a scenario, which leaves this one as it is. */
  IdKey in(String scenario) {
    if (scenario.isEmpty()) {
      return this;
    }
    IdKey own = new IdKey();
    own.low = low;
    own.high = high;
    own.within(scenario);
    return own;
  }

  /**
   * The number that is written just so, and thus not with a leading zero; or else {@link
   * Rows#NO_INTEGER}.
   */
  private static long wholeNumber(String id) {
    int first = id.charAt(0) == '-' ? 1 : 0;
    if (first == id.length() || (id.charAt(first) == '0' && id.length() > 1)) {
      return Rows.NO_INTEGER;
    }
    long number = 0;
    for (int at = first; at < id.length(); at++) {
      int digit = id.charAt(at) - '0';
      if (digit < 0 || digit > 9 || number > Long.MAX_VALUE / 10) {
        return Rows.NO_INTEGER;
      }
      number = 10 * number + digit;
      if (number < 0) {
        return Rows.NO_INTEGER;
      }
    }
    return first == 0 ? number : -number;
  }

  /**
   * Adds the key and a number, in two words, to the parcel of its bucket, and returns that bucket.
   */
  int send(int number, Outbox buckets) {
    int bucket = (int) (((mix(low) >>> Integer.SIZE) * buckets.receivers()) >>> Integer.SIZE);
    buckets.add(bucket, low);
    buckets.add(bucket, Outbox.pair(high, number));
    return bucket;
  }

  /**
   * Spreads a word over all bits. The upper half chooses a key's bucket, and the lower its slot
   * there.
   */
  static long mix(long word) {
    long mixed = (word ^ word >>> 32) * GOLDEN_RATIO;
    mixed = (mixed ^ mixed >>> 29) * GOLDEN_RATIO;
    return mixed ^ mixed >>> 32;
  }
}
