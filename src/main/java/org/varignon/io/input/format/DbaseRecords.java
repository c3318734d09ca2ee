package org.varignon.io.input.format;

import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InvalidInputException;

/** The records of a dBASE table (.dbf), which holds the attributes of a shapefile. */
final class DbaseRecords {
  private static final int BLOCK_BYTES = 32;
  private static final int END_OF_FIELDS = 0x0d;
  private static final int MAX_NAME_BYTES = 11;

  /**
   * The code pages of the usual language drivers. Those for Western Europe are left out, as
   * programs write them whatever the text is.
   */
  private static final Map<Integer, String> CODE_PAGES =
      Map.ofEntries(
          Map.entry(0x01, "437"),
          Map.entry(0x02, "850"),
          Map.entry(0x13, "932"),
          Map.entry(0x1f, "852"),
          Map.entry(0x26, "866"),
          Map.entry(0x4d, "936"),
          Map.entry(0x4e, "949"),
          Map.entry(0x4f, "950"),
          Map.entry(0x50, "874"),
          Map.entry(0x64, "852"),
          Map.entry(0x65, "866"),
          Map.entry(0x78, "950"),
          Map.entry(0x79, "949"),
          Map.entry(0x7a, "936"),
          Map.entry(0x7b, "932"),
          Map.entry(0x7c, "874"),
          Map.entry(0x7d, "1255"),
          Map.entry(0x7e, "1256"),
          Map.entry(0xc8, "1250"),
          Map.entry(0xc9, "1251"),
          Map.entry(0xca, "1254"),
          Map.entry(0xcb, "1253"),
          Map.entry(0xcc, "1257"));

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");

  private record Field(String name, char type, int offset, int length) {}

  private final DataInputStream in;
  private final List<Field> fields = new ArrayList<>();
  private final long count;
  private final byte[] row;
  private final Encoding encoding;
  private long number;
  private long firstGuessed;

  /** Reads the header. The code page of the .cpg file outranks the table's own. */
  DbaseRecords(DataInputStream in, String codePage, Dialect dialect) throws IOException {
    this.in = in;
    byte[] block = new byte[BLOCK_BYTES];
    in.readFully(block);
    ByteBuffer header = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
    count = Integer.toUnsignedLong(header.getInt(4));
    byte[] descriptors = new byte[Math.max(0, header.getChar(8) - BLOCK_BYTES)];
    row = new byte[header.getChar(10)];
    Charset declared = Encoding.ofCodePage(codePage);
    encoding =
        Encoding.of(
            declared != null
                ? declared
                : Encoding.ofCodePage(CODE_PAGES.getOrDefault(block[29] & 0xff, "")),
            dialect);
    in.readFully(descriptors);
    int offset = 1;
    for (int at = 0;
        at + BLOCK_BYTES <= descriptors.length && descriptors[at] != END_OF_FIELDS;
        at += BLOCK_BYTES) {
      int length = descriptors[at + 16] & 0xff;
      String name = text(descriptors, at, MAX_NAME_BYTES);
      fields.add(new Field(name, (char) descriptors[at + MAX_NAME_BYTES], offset, length));
      offset += length;
    }
    if (offset > row.length) {
      throw new InvalidInputException("Its .dbf file is damaged. Export it again.");
    }
  }

  List<String> names() {
    return fields.stream().map(Field::name).toList();
  }

  /** Moves to the next record, which may be a deleted one; false at the end. */
  boolean next() throws IOException {
    if (number == count) {
      return false;
    }
    in.readFully(row);
    number++;
    return true;
  }

  boolean isDeleted() {
    return row[0] == '*';
  }

  List<@Nullable Object> values() {
    List<@Nullable Object> values = new ArrayList<>(fields.size());
    fields.forEach(field -> values.add(value(field)));
    return values;
  }

  private @Nullable Object value(Field field) {
    if (field.type() == 'I' && field.length() == Integer.BYTES) {
      return ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).getInt(field.offset());
    } else if ("CNFDL".indexOf(field.type()) < 0) {
      return null;
    }
    String text = text(row, field.offset(), field.length());
    if (field.type() != 'N' && field.type() != 'F') {
      return text;
    }
    String digits = text.replace(',', '.');
    if (NUMBER.matcher(digits).matches()) {
      return new BigDecimal(digits).stripTrailingZeros();
    }
    // A missing number is written as asterisks.
    return text.startsWith("*") ? null : text;
  }

  /** A field may end in the middle of a character, so a declared character set is not checked. */
  private String text(byte[] bytes, int from, int length) {
    int used = 0;
    while (used < length && bytes[from + used] != 0) {
      used++;
    }
    Charset charset =
        encoding.fallback() == null
            ? encoding.charset()
            : encoding.charsetOf(bytes, from, from + used);
    firstGuessed =
        firstGuessed == 0 && encoding.isGuess(charset) ? Math.max(1, number) : firstGuessed;
    return new String(bytes, from, used, charset).strip();
  }

  /** The first record that was read as Windows-1252; 0 if none was. */
  long firstGuessed() {
    return firstGuessed;
  }
}
