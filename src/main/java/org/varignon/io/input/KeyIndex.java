package org.varignon.io.input;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varignon.model.InvalidInputException;

/**
 * The keys of a joined file with the cells that are used, packed into pages of bytes under a hash
 * table with linear probing. Spark can broadcast these arrays, and tasks read them as they are.
 *
 * <p>An entry is known by its address, which is never {@link #NONE}. It has the hash of its folded
 * key, its serial number, its line, a state, a number for each cell, and then the texts of its key
 * and of each cell that is no number.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each page is a whole array.
final class KeyIndex {
  static final int NONE = 0;

  private static final int PAGE_BITS = 18;
  private static final int PAGE_BYTES = 1 << PAGE_BITS;
  private static final int MAX_PAGES = (200 << 20) / PAGE_BYTES;
  private static final int SERIAL = 4;
  private static final int LINE = 8;
  private static final int STATE = 12;
  private static final int NUMBERS = 13;

  private final int cells;
  private final List<ByteBuffer> pages = new ArrayList<>();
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
    Arrays.stream((byte[][]) arrays[1]).map(ByteBuffer::wrap).forEach(index.pages::add);
    return index;
  }

  /** Its contents, in classes that Kryo knows. */
  Object[] arrays() {
    return new Object[] {slots, pages.stream().map(ByteBuffer::array).toArray(byte[][]::new)};
  }

  int size() {
    return size;
  }

  /** Adds a key that it does not have. A cell has a number, or else NaN and a text. */
  int add(String key, long line, double[] numbers, String[] texts) {
    List<byte[]> encoded = new ArrayList<>(List.of(key.getBytes(StandardCharsets.UTF_8)));
    Arrays.stream(texts).forEach(text -> encoded.add(text.getBytes(StandardCharsets.UTF_8)));
    long length = NUMBERS + (long) Double.BYTES * cells;
    for (byte[] text : encoded) {
      length += text.length > Short.MAX_VALUE ? PAGE_BYTES : Short.BYTES + text.length;
    }
    ByteBuffer page = pageWithRoom(length);
    int entry = pages.size() << PAGE_BITS | page.position();
    page.putInt(JoinKeys.folded(key).hashCode()).putInt(size).putInt((int) line).put((byte) 0);
    Arrays.stream(numbers).forEach(page::putDouble);
    encoded.forEach(text -> page.putShort((short) text.length).put(text));
    if (4L * ++size > 3L * slots.length) {
      int[] old = slots;
      slots = new int[2 * old.length];
      Arrays.stream(old).filter(each -> each != NONE).forEach(this::insert);
    }
    insert(entry);
    return entry;
  }

  private ByteBuffer pageWithRoom(long length) {
    if (length > PAGE_BYTES) {
      throw new InvalidInputException(
          "A key or a cell in use is longer than the limit of 32 KB. Check --on and the columns.");
    } else if (pages.isEmpty() || pages.get(pages.size() - 1).remaining() < length) {
      if (pages.size() == MAX_PAGES) {
        throw new InvalidInputException(
            "Its keys and the columns in use are above the limit of 200 MB. Join the two in Spark SQL, and give the result as INPUT.");
      }
      pages.add(ByteBuffer.allocate(PAGE_BYTES));
    }
    return pages.get(pages.size() - 1);
  }

  private void insert(int entry) {
    int slot = firstSlot(page(entry).getInt(offset(entry)));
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
      if (page(entry).getInt(offset(entry)) == hash && key(entry).equals(key)) {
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
      if (page(entry).getInt(offset(entry)) == folded.hashCode()
          && JoinKeys.folded(key(entry)).equals(folded)) {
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
    return page(entry).getInt(offset(entry) + SERIAL);
  }

  int line(int entry) {
    return page(entry).getInt(offset(entry) + LINE);
  }

  State state(int entry) {
    return State.ALL.get(page(entry).get(offset(entry) + STATE));
  }

  void setState(int entry, State state) {
    page(entry).put(offset(entry) + STATE, (byte) State.ALL.indexOf(state));
  }

  double number(int entry, int cell) {
    return page(entry).getDouble(offset(entry) + NUMBERS + Double.BYTES * cell);
  }

  void setNumber(int entry, int cell, double value) {
    page(entry).putDouble(offset(entry) + NUMBERS + Double.BYTES * cell, value);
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
    ByteBuffer page = page(entry);
    int at = offset(entry) + NUMBERS + Double.BYTES * cells;
    for (int text = 0; text < skipped; text++) {
      at += Short.BYTES + page.getShort(at);
    }
    return new String(page.array(), at + Short.BYTES, page.getShort(at), StandardCharsets.UTF_8);
  }

  private ByteBuffer page(int entry) {
    return pages.get((entry >>> PAGE_BITS) - 1);
  }

  private static int offset(int entry) {
    return entry & (PAGE_BYTES - 1);
  }
}
