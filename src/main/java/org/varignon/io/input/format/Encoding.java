package org.varignon.io.input.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/**
 * How a file's bytes stand for text. Where nothing declares it, each row is UTF-8 if it can be, and
 * Windows-1252 otherwise.
 *
 * @param markLength the length of the byte-order mark
 * @param declared whether the user or a mark named the character set
 */
record Encoding(Charset charset, int markLength, boolean declared) {
  static final Charset WINDOWS = Charset.forName("windows-1252");
  static final Encoding TRANSCODED = new Encoding(UTF_8, 0, true);

  private static final List<ByteOrderMark> MARKS =
      List.of(
          ByteOrderMark.UTF_32LE,
          ByteOrderMark.UTF_32BE,
          ByteOrderMark.UTF_8,
          ByteOrderMark.UTF_16LE,
          ByteOrderMark.UTF_16BE);

  /** A mark outranks the flag, which may be meant for other files of the same folder. */
  static Encoding of(byte[] start, @Nullable String given) {
    for (ByteOrderMark mark : MARKS) {
      int length = mark.length();
      if (start.length >= length
          && ByteBuffer.wrap(start, 0, length).equals(ByteBuffer.wrap(mark.getBytes()))) {
        return new Encoding(Charset.forName(mark.getCharsetName()), length, true);
      }
    }
    if (given != null && !Charset.forName(given).name().equals("UTF-16")) {
      return new Encoding(Charset.forName(given), 0, true);
    }
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (given != null || Math.abs(zeros[0] - zeros[1]) > start.length / 8) {
      return new Encoding(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE, 0, true);
    }
    return new Encoding(UTF_8, 0, false);
  }

  /** Whether delimiters, quotes and line ends can be found in the bytes as they are. */
  boolean extendsAscii() {
    return charset.equals(UTF_8) || charset.name().matches("windows-125.|ISO-8859-.*|US-ASCII");
  }

  /** The first bytes of a file as text, with any errors replaced. */
  String preview(byte[] start) {
    return new String(start, markLength, start.length - markLength, charset);
  }

  /** Whether these bytes are text in this character set. */
  boolean accepts(byte[] bytes, int from, int to) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
