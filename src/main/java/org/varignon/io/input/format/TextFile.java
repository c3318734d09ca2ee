package org.varignon.io.input.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import org.apache.commons.io.input.ReaderInputStream;
import org.varignon.model.InvalidInputException;

/** A range of a text file, in any encoding and perhaps compressed. */
final class TextFile {
  private static final int PEEK_BYTES = 1 << 12;
  private static final int LINES_TRIED_AT_A_CUT = 1000;

  private final FileRange range;
  private final Encoding encoding;
  private final boolean splittable;

  TextFile(FileRange range, Dialect dialect) throws IOException {
    this.range = range;
    byte[] start = range.peek(PEEK_BYTES);
    encoding = Encoding.of(range, dialect);
    splittable = encoding.extendsAscii() && !range.isCompressed();
    if (encoding.preview(start).chars().filter(c -> c < '\t').count() > 2 + start.length / 200) {
      throw new InvalidInputException(
          "It is not text, nor any format that Varignon reads. Unpack it, or export it as CSV, Parquet or a GeoPackage; or give --format or --encoding.");
    }
  }

  /** The whole file as characters. */
  Reader characters() throws IOException {
    return encoding.characters(range.open());
  }

  /** The records of the whole file. */
  @SuppressWarnings("deprecation") // Its builder is not in Spark 3.5.0.
  Tokenizer all(char delimiter) throws IOException {
    if (!encoding.extendsAscii()) {
      InputStream bytes = new ReaderInputStream(characters(), StandardCharsets.UTF_8);
      return new Tokenizer(bytes, 0, Encoding.TRANSCODED, delimiter);
    }
    InputStream in = range.open();
    in.skipNBytes(encoding.markLength());
    return new Tokenizer(in, encoding.markLength(), encoding, delimiter);
  }

  /**
   * The records of this range. Neighbouring ranges agree on where to cut the file, and the
   * tokenizer fails if a record turns out to lie across one.
   *
   * @param dataStart the offset of the first record after the header
   * @param isWhole tells whether a line looks like a record, and not like part of a quoted cell
   */
  Tokenizer inRange(char delimiter, long dataStart, Predicate<Tokenizer> isWhole)
      throws IOException {
    if (!splittable && !range.isFirst()) {
      return new Tokenizer(InputStream.nullInputStream(), 0, encoding, delimiter);
    }
    boolean toEnd = !splittable || range.isLast();
    long end = toEnd ? Long.MAX_VALUE : cut(range.end(), delimiter, dataStart, isWhole);
    Tokenizer records =
        range.isFirst()
            ? all(delimiter)
            : at(cut(range.start(), delimiter, dataStart, isWhole), delimiter);
    records.restrictTo(dataStart, end);
    return records;
  }

  private Tokenizer at(long offset, char delimiter) throws IOException {
    return new Tokenizer(range.openAt(offset), offset, encoding, delimiter);
  }

  /** The start of the first line, at or after an offset, that looks like a whole record. */
  private long cut(long offset, char delimiter, long dataStart, Predicate<Tokenizer> isWhole)
      throws IOException {
    if (offset <= dataStart) {
      return dataStart;
    }
    try (Tokenizer lines = at(offset - 1, delimiter)) {
      lines.stopQuotesAtLineEnds();
      lines.next();
      for (int i = 0; i < LINES_TRIED_AT_A_CUT; i++) {
        long start = lines.position();
        if (!lines.next() || isWhole.test(lines)) {
          return start;
        }
      }
      return lines.position();
    }
  }
}
