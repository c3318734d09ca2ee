package org.varignon.io.input.format;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.varignon.io.input.cell.Numbers;
import org.varignon.model.InvalidInputException;

/**
 * Cuts bytes into records and cells, as RFC 4180 has it but with any delimiter and line end. It
 * works on bytes so that numbers need no strings, and so that it knows each record's offset.
 */
final class Tokenizer implements Closeable {
  /** The delimiter that stands for any run of blanks and tabs. */
  static final char BLANKS = ' ';

  /** The delimiter that makes each line one cell, with quotes as ordinary characters. */
  static final char WHOLE_LINES = '\n';

  static final int MAX_RECORD_BYTES = 16 << 20;
  private static final int MAX_CELLS = 100_000;
  private static final int NEEDS_BYTES = -1;
  private static final int UNCLOSED = -2;

  // How a cell writes the quotes in it.
  private static final byte BARE = 0;
  private static final byte DOUBLED = 1;
  private static final byte BACKSLASHED = 2;
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\])");

  private final InputStream in;
  private final Encoding encoding;
  private final byte delimiter;
  private byte[] bytes = new byte[1 << 16];
  private long bufferOffset;
  private int filled;
  private boolean exhausted;
  private long firstOffset;
  private long endOffset = Long.MAX_VALUE;
  private boolean singleLines;

  private int recordStart;
  private int recordEnd;
  private int nextStart;
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private byte[] quoted = new byte[16];
  private int width;

  /** The record's bytes joined by bitwise or: negative if one of them is not ASCII. */
  private int highBits;

  /** Whether the last search for a closing quote met a quote after a backslash. */
  private boolean sawBackslash;

  private int innerLines;
  private boolean unclosed;
  private Charset charset;
  private long line;
  private long linesRead;
  private long firstGuessedLine;

  Tokenizer(InputStream in, long offset, Encoding encoding, char delimiter) {
    this.in = in;
    this.encoding = encoding;
    this.delimiter = (byte) delimiter;
    bufferOffset = offset;
    charset = encoding.charset();
  }

  /** Yields only the records that start in this range of offsets. */
  void restrictTo(long first, long end) {
    firstOffset = first;
    endOffset = end;
  }

  /** Lets no quoted cell run over a line end, and checks no encoding: for use in mid-record. */
  void stopQuotesAtLineEnds() {
    singleLines = true;
  }

  /** Moves to the next record, blank or not. */
  boolean next() throws IOException {
    do {
      if (position() >= endOffset || !readRecord()) {
        return false;
      }
      line = linesRead + 1;
      linesRead += 1 + innerLines;
      charset =
          highBits >= 0 || singleLines
              ? encoding.charset()
              : encoding.charsetOf(bytes, recordStart, recordEnd);
      firstGuessedLine =
          firstGuessedLine == 0 && highBits < 0 && encoding.isGuess(charset)
              ? line
              : firstGuessedLine;
    } while (bufferOffset + recordStart < firstOffset);
    if (position() > endOffset) {
      throw new InvalidInputException(
          "A quoted cell holds lines that look like rows, so the file cannot be read in parallel."
              + " Compress it with gzip, and it will be read in one piece.");
    }
    return true;
  }

  private boolean readRecord() throws IOException {
    recordStart = nextStart;
    while (recordStart == filled || !split()) {
      if (exhausted) {
        return false;
      }
      refill();
    }
    return true;
  }

  private void refill() throws IOException {
    int kept = filled - recordStart;
    if (kept >= MAX_RECORD_BYTES) {
      throw new InvalidInputException(
          "A line or a quoted cell is longer than the limit of 16 MB."
              + " Check the file's format, and look for a quote that is never closed.");
    }
    byte[] target = kept == bytes.length ? new byte[2 * kept] : bytes;
    System.arraycopy(bytes, recordStart, target, 0, kept);
    bytes = target;
    bufferOffset += recordStart;
    recordStart = 0;
    nextStart = 0;
    filled = kept + in.readNBytes(bytes, kept, bytes.length - kept);
    exhausted = filled < bytes.length;
  }

  /** Finds the cells of the record at hand; false if the buffer ends before the record does. */
  private boolean split() {
    width = 0;
    highBits = 0;
    innerLines = 0;
    unclosed = false;
    int at = recordStart;
    while (true) {
      at = skipPadding(at);
      if (delimiter == BLANKS && width > 0 && (at == filled || isLineEnd(bytes[at]))) {
        break;
      }
      boolean opensQuote = at < filled && bytes[at] == '"' && delimiter != WHOLE_LINES;
      at = opensQuote ? quotedCell(at) : bareCell(at, at);
      if (at == NEEDS_BYTES) {
        return false;
      } else if (at == filled || isLineEnd(bytes[at])) {
        break;
      }
      at++;
    }
    if (at + 1 >= filled && !exhausted) {
      return false;
    }
    recordEnd = at;
    boolean twoBytes = at + 1 < filled && bytes[at] == '\r' && bytes[at + 1] == '\n';
    nextStart = Math.min(filled, at + (twoBytes ? 2 : 1));
    return true;
  }

  /** Adds a cell that ends at the first delimiter or line end at or after {@code from}. */
  private int bareCell(int start, int from) {
    byte[] data = bytes;
    byte other = delimiter == BLANKS ? (byte) '\t' : delimiter;
    int seen = 0;
    int at = from;
    for (; at < filled; at++) {
      byte b = data[at];
      if (b == delimiter || (b <= '\r' && (b == other || isLineEnd(b)))) {
        break;
      }
      seen |= b;
    }
    highBits |= seen;
    addCell(start, at, BARE);
    return at;
  }

  /** Returns where the cell ends. A quote that is not closed spoils only its own line. */
  private int quotedCell(int open) {
    int close = closingQuote(open, singleLines);
    int end = sawBackslash ? endWithBackslashes(open) : UNCLOSED;
    if (end != UNCLOSED) {
      return end;
    }
    if (close == NEEDS_BYTES) {
      return NEEDS_BYTES;
    }
    if (close != UNCLOSED) {
      int after = delimiter == BLANKS ? close + 1 : skipPadding(close + 1);
      int breaks = countLineBreaks(open, close);
      if (after == filled || endsCell(bytes[after])) {
        innerLines += breaks;
        addCell(open + 1, close, DOUBLED);
        return after == filled && !exhausted ? NEEDS_BYTES : after;
      } else if (breaks == 0) {
        return bareCell(open, close);
      }
    }
    unclosed = true;
    return bareCell(open, open);
  }

  /**
   * Adds a cell in which quotes are written \", as Spark writes them, and returns its end. Returns
   * {@link #UNCLOSED} for any other cell, and for one that makes better sense by RFC 4180, as
   * "C:\dir\" does.
   */
  private int endWithBackslashes(int open) {
    int first = open + 1;
    while (first < filled && bytes[first] != '"' && !(singleLines && isLineEnd(bytes[first]))) {
      first++;
    }
    if (first + 1 >= filled || bytes[first] != '"' || bytes[first - 1] != '\\') {
      return UNCLOSED;
    }
    boolean mayEndThere = endsCell(bytes[first + 1]);
    int usual = closingQuote(open, true);
    if (usual == NEEDS_BYTES || (usual + 1 == filled && !exhausted)) {
      return NEEDS_BYTES;
    } else if (usual > first && (usual + 1 == filled || endsCell(bytes[usual + 1]))) {
      return UNCLOSED;
    }
    boolean oneLine = singleLines || mayEndThere;
    int close = open + 1;
    while (close < filled
        && bytes[close] != '"'
        && (close < first || !oneLine || !isLineEnd(bytes[close]))) {
      highBits |= bytes[close];
      boolean pair =
          bytes[close] == '\\'
              && close + 1 < filled
              && (bytes[close + 1] == '"' || bytes[close + 1] == '\\');
      close += pair ? 2 : 1;
    }
    if (close + 1 >= filled && !exhausted) {
      return NEEDS_BYTES;
    } else if (close == filled
        || bytes[close] != '"'
        || (close + 1 < filled && !endsCell(bytes[close + 1]))
        || (mayEndThere && endsCell(bytes[close - 1]))) {
      return UNCLOSED;
    }
    innerLines += countLineBreaks(open, close);
    addCell(open + 1, close, BACKSLASHED);
    return close + 1;
  }

  private int closingQuote(int open, boolean inItsLine) {
    sawBackslash = false;
    for (int at = open + 1; at < filled; at++) {
      highBits |= bytes[at];
      if (inItsLine && isLineEnd(bytes[at])) {
        return UNCLOSED;
      } else if (bytes[at] == '"') {
        sawBackslash |= bytes[at - 1] == '\\';
        if (at + 1 == filled || bytes[at + 1] != '"') {
          return at;
        }
        at++;
      }
    }
    return exhausted ? UNCLOSED : NEEDS_BYTES;
  }

  private int countLineBreaks(int from, int to) {
    int breaks = 0;
    for (int at = from; at < to; at++) {
      breaks += bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n') ? 1 : 0;
    }
    return breaks;
  }

  private void addCell(int start, int end, byte quoting) {
    if (width == starts.length) {
      if (width == MAX_CELLS) {
        throw new InvalidInputException("A row has over 100,000 cells. Check --delimiter.");
      }
      int capacity = Math.min(2 * width, MAX_CELLS);
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
      quoted = Arrays.copyOf(quoted, capacity);
    }
    while (end > start && isBlank(bytes[end - 1])) {
      end--;
    }
    starts[width] = start;
    ends[width] = end;
    quoted[width++] = quoting;
  }

  private int skipPadding(int from) {
    int at = from;
    while (at < filled && isBlank(bytes[at]) && (bytes[at] != delimiter || delimiter == BLANKS)) {
      at++;
    }
    return at;
  }

  private boolean endsCell(byte b) {
    return b == delimiter || isLineEnd(b) || (delimiter == BLANKS && b == '\t');
  }

  /** Control-Z counts as a blank, since old programs end their files with it. */
  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\t' || b == 0x1a;
  }

  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  /** The offset at which the next record starts. */
  long position() {
    return bufferOffset + nextStart;
  }

  int width() {
    return width;
  }

  /** The number of cells up to the last that is not empty; 0 for a blank record. */
  int usedWidth() {
    int used = width;
    while (used > 0 && starts[used - 1] == ends[used - 1]) {
      used--;
    }
    return used;
  }

  /** Where a cell starts, in bytes from the start of its record. */
  int start(int column) {
    return starts[column] - recordStart;
  }

  int end(int column) {
    return ends[column] - recordStart;
  }

  /** Whether a single blank, and no tab or quote, parts a cell from the one before it. */
  boolean followsOneBlank(int column) {
    return starts[column] == ends[column - 1] + 1 && bytes[ends[column - 1]] == ' ';
  }

  /** Makes one cell of each run of cells that begins at one of these, given in rising order. */
  void join(List<Integer> firsts) {
    for (int column = 0; column < firsts.size(); column++) {
      int first = firsts.get(column);
      int last = (column + 1 < firsts.size() ? firsts.get(column + 1) : width) - 1;
      starts[column] = starts[first];
      ends[column] = ends[last];
      quoted[column] = quoted[first];
    }
    width = firsts.size();
  }

  boolean hasUnclosedQuote() {
    return unclosed;
  }

  String text(int column) {
    if (column >= width) {
      return "";
    }
    String text = new String(bytes, starts[column], ends[column] - starts[column], charset);
    if (quoted[column] == BACKSLASHED) {
      return ESCAPE.matcher(text).replaceAll("$1").strip();
    }
    return (quoted[column] == DOUBLED ? text.replace("\"\"", "\"") : text).strip();
  }

  double number(int column, char mark) {
    return column < width ? Numbers.plain(bytes, starts[column], ends[column], mark) : Double.NaN;
  }

  String raw() {
    return new String(bytes, recordStart, recordEnd - recordStart, charset);
  }

  long line() {
    return line;
  }

  long linesRead() {
    return linesRead;
  }

  long firstGuessedLine() {
    return firstGuessedLine;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
