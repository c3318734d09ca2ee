package org.varignon.io.input;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varignon.model.InvalidInputException;

/**
 * The keys of a joined file with the cells that are used, packed into bytes under a hash table with
 * linear probing. Spark can broadcast these arrays, and tasks read them as they are.
 *
 * <p>An entry is known by its address, which is never {@link #NONE}. It has the hash of its folded
 * key, its serial number, its line, a state, a number for each cell, and then the texts of its key
 * and of each cell that is no number.
 */
@SuppressWarnings("ByteBufferBackingArray") // The buffer is a whole array.
final class KeyIndex {
  static final int NONE = 0;

  private static final int MAX_BYTES = 200 << 20;
  private static final int SERIAL = 4;
  private static final int LINE = 8;
  private static final int STATE = 12;
  private static final int NUMBERS = 13;

  private final int cells;
  private ByteBuffer bytes = ByteBuffer.allocate(1).position(1);
  private int[] slots = new int[16];
  private int size;

  /** Whether an entry can be used. */
  enum State {
    SOUND,
    UNCLEAR_NUMBER,
    SEVERAL_COUNTRIES;

    private static final List<State> ALL = List.of(values());
  }

  /** An empty index whose entries have this many cells. */
  KeyIndex(int cells) {
    this.cells = cells;
  }

  /** An index to be read, from what {@link #arrays} gave. */
  static KeyIndex of(Object[] arrays, int cells) {
    KeyIndex index = new KeyIndex(cells);
    index.slots = (int[]) arrays[0];
    index.bytes = ByteBuffer.wrap((byte[]) arrays[1]);
    return index;
  }

  /** Its contents, in classes that Kryo knows. */
  Object[] arrays() {
    return new Object[] {slots, bytes.array()};
  }

  int size() {
    return size;
  }

  /** Adds a key that it does not have. A cell has a number, or else NaN and a text. */
  int add(String key, long line, double[] numbers, String[] texts) {
    List<byte[]> encoded = new ArrayList<>(List.of(key.getBytes(StandardCharsets.UTF_8)));
    Arrays.stream(texts).forEach(text -> encoded.add(text.getBytes(StandardCharsets.UTF_8)));
    int entry = bytes.position();
    long end =
        entry
            + NUMBERS
            + (long) Double.BYTES * cells
            + encoded.stream().mapToLong(text -> Short.BYTES + text.length).sum();
    if (end > MAX_BYTES || encoded.stream().anyMatch(text -> text.length > Short.MAX_VALUE)) {
      throw new InvalidInputException(
          "Its keys and the columns in use are above the limit of 200 MB, or one of them above that of 32 KB. Check --on; or join the two in Spark SQL, and give the result as INPUT.");
    } else if (end > bytes.capacity()) {
      bytes = ByteBuffer.allocate((int) Math.min(MAX_BYTES, end + end / 2)).put(bytes.flip());
    }
    bytes.putInt(JoinKeys.folded(key).hashCode()).putInt(size).putInt((int) line).put((byte) 0);
    Arrays.stream(numbers).forEach(bytes::putDouble);
    encoded.forEach(text -> bytes.putShort((short) text.length).put(text));
    if (4L * ++size > 3L * slots.length) {
      int[] old = slots;
      slots = new int[2 * old.length];
      Arrays.stream(old).filter(each -> each != NONE).forEach(this::insert);
    }
    insert(entry);
    return entry;
  }

  private void insert(int entry) {
    int slot = firstSlot(bytes.getInt(entry));
    while (slots[slot] != NONE) {
      slot = nextSlot(slot);
    }
    slots[slot] = entry;
  }

  /** Fibonacci hashing, since the hashes of consecutive numbers lie close together. */
  private int firstSlot(int hash) {
    return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }

  private int nextSlot(int slot) {
    return (slot + 1) & (slots.length - 1);
  }

  /** The entry with exactly this key, or {@link #NONE}. */
  int exact(String key) {
    int hash = JoinKeys.folded(key).hashCode();
    for (int slot = firstSlot(hash); slots[slot] != NONE; slot = nextSlot(slot)) {
      int entry = slots[slot];
      if (bytes.getInt(entry) == hash && key(entry).equals(key)) {
        return entry;
      }
    }
    return NONE;
  }

  /** The entries whose keys fold to the same text as this one. */
  List<Integer> alike(String key) {
    String folded = JoinKeys.folded(key);
    List<Integer> found = new ArrayList<>(1);
    for (int slot = firstSlot(folded.hashCode()); slots[slot] != NONE; slot = nextSlot(slot)) {
      int entry = slots[slot];
      if (bytes.getInt(entry) == folded.hashCode() && JoinKeys.folded(key(entry)).equals(folded)) {
        found.add(entry);
      }
    }
    return found;
  }

  /** The entry that was added after this many others. It is searched for. */
  int withSerial(int serial) {
    return Arrays.stream(slots)
        .filter(entry -> entry != NONE && serial(entry) == serial)
        .findFirst()
        .orElseThrow();
  }

  int serial(int entry) {
    return bytes.getInt(entry + SERIAL);
  }

  int line(int entry) {
    return bytes.getInt(entry + LINE);
  }

  State state(int entry) {
    return State.ALL.get(bytes.get(entry + STATE));
  }

  void setState(int entry, State state) {
    bytes.put(entry + STATE, (byte) State.ALL.indexOf(state));
  }

  double number(int entry, int cell) {
    return bytes.getDouble(entry + NUMBERS + Double.BYTES * cell);
  }

  void setNumber(int entry, int cell, double value) {
    bytes.putDouble(entry + NUMBERS + Double.BYTES * cell, value);
  }

  String key(int entry) {
    return textAfter(entry, 0);
  }

  /** A cell as text, whether or not it is a number. */
  String text(int entry, int cell) {
    double number = number(entry, cell);
    return Double.isNaN(number) ? textAfter(entry, cell + 1) : spelled(number);
  }

  /** A finite number without an exponent or needless zeros. */
  static String spelled(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private String textAfter(int entry, int skipped) {
    int at = entry + NUMBERS + Double.BYTES * cells;
    for (int text = 0; text < skipped; text++) {
      at += Short.BYTES + bytes.getShort(at);
    }
    return new String(bytes.array(), at + Short.BYTES, bytes.getShort(at), StandardCharsets.UTF_8);
  }
}
