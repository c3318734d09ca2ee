package org.varignon.io.input.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InvalidInputException;

/**
 * Turns the bytes of every file that is read into text.
 *
 * @param markLength the length of the byte-order mark
 * @param fallback that of a row which is not UTF-8, if nothing declares the character set
 */
public record Encoding(Charset charset, int markLength, @Nullable Charset fallback) {
  static final Charset WINDOWS = Charset.forName("windows-1252");
  static final Encoding TRANSCODED = new Encoding(UTF_8, 0, null);

  private static final Pattern XML_DECLARATION =
      Pattern.compile("\\s*+<\\?xml[^>]*?encoding\\s*+=\\s*+[\"']((?!(?i)UTF)[A-Za-z][\\w-]*+)");

  /** That of a text file. A mark outranks the flag, which may be meant for other files. */
  static Encoding of(FileRange file, Dialect dialect) throws IOException {
    return of(file.peek(dialect.borrowed() ? TextSample.MAX_BYTES : 1 << 12), dialect);
  }

  @SuppressWarnings("deprecation") // Its builder is not in Spark 3.5.0.
  static Encoding of(byte[] start, Dialect dialect) throws IOException {
    ByteOrderMark mark =
        new BOMInputStream(
                new ByteArrayInputStream(start),
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .getBOM();
    if (mark != null) {
      return new Encoding(Charset.forName(mark.getCharsetName()), mark.length(), null);
    }
    Matcher xml = XML_DECLARATION.matcher(latin1(start));
    Encoding found = of(xml.lookingAt() ? ofCodePage(xml.group(1)) : wide(start), dialect);
    // A file beside INPUT is in the flag's character set only if it is not UTF-8.
    return found.fallback != null
            && !found.isGuess(found.fallback)
            && !found.fits(start, 0, start.length, false)
        ? new Encoding(found.fallback, 0, null)
        : found;
  }

  /** That of a file which may declare its own. "UTF-16" leaves the byte order to it. */
  static Encoding of(@Nullable Charset own, Dialect dialect) {
    String given = dialect.encoding();
    if (given != null && !dialect.borrowed() && (own == null || !given.equals("UTF-16"))) {
      return new Encoding(Charset.forName(given.equals("UTF-16") ? "UTF-16LE" : given), 0, null);
    }
    return own != null
        ? new Encoding(own, 0, null)
        : new Encoding(
            UTF_8, 0, given == null || given.startsWith("UTF") ? WINDOWS : Charset.forName(given));
  }

  /** UTF-16 without a mark, which Jackson tells by a Latin character. Null for anything else. */
  private static @Nullable Charset wide(byte[] start) throws IOException {
    int at =
        start.length < 2 || start[0] == 0 || start[1] == 0
            ? 0
            : Math.max(0, latin1(start).indexOf('\n')) & ~1;
    try (JsonParser parser = new JsonFactory().createParser(start, at, start.length - at)) {
      return parser.getInputSource() instanceof InputStreamReader reader
          ? Charset.forName(reader.getEncoding())
          : null;
    } catch (CharConversionException noText) {
      return null;
    }
  }

  /** The character set of a name such as "UTF-8", "ANSI 1251" or "88591"; else null. */
  static @Nullable Charset ofCodePage(String codePage) {
    String name = codePage.strip().replaceFirst("(?i)^(ANSI|OEM|CP) ?(?=\\d)", "");
    List<String> spellings =
        name.matches("\\d+")
            ? List.of(
                name.replaceFirst("^(8859|2859)", "ISO-8859-").replace("65001", "UTF-8"),
                "windows-" + name,
                "MS" + name,
                "IBM" + name)
            : List.of(name.replaceFirst("^8859", "ISO-8859"));
    return spellings.stream()
        .filter(each -> each.matches("[A-Za-z][\\w-]*") && Charset.isSupported(each))
        .map(Charset::forName)
        .findFirst()
        .orElse(null);
  }

  /** The text of a small file, such as a config file or a .prj. */
  public static String textOf(byte[] bytes) throws IOException {
    return of(bytes, Dialect.AUTOMATIC).preview(bytes);
  }

  /** A character for each byte, so that a pattern can match a signature. */
  public static String latin1(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  /** The warning that some place in a file had to be guessed at. */
  public static String warning(String where) {
    return where
        + " is not UTF-8. Such lines were read as Windows-1252; if accents look wrong, give --encoding.";
  }

  /** Whether delimiters, quotes and line ends can be found in the bytes as they are. */
  boolean extendsAscii() {
    return charset.equals(UTF_8) || charset.name().matches("windows-125.|ISO-8859-.*|US-ASCII");
  }

  /** The first bytes of a file as text, with any errors replaced. */
  String preview(byte[] start) {
    return new String(start, markLength, start.length - markLength, charset);
  }

  /** A whole file as characters. Bytes that do not fit are an error. */
  Reader characters(InputStream file) throws IOException {
    file.skipNBytes(markLength);
    return new InputStreamReader(file, charset.newDecoder());
  }

  /** The character set of one row. It refuses a row that contradicts what was declared. */
  Charset charsetOf(byte[] bytes, int from, int to) {
    if (fits(bytes, from, to, true)) {
      return charset;
    } else if (fallback != null) {
      return fallback;
    }
    throw new InvalidInputException(
        markLength > 0
            ? "Its byte-order mark says UTF-8, but some of its text is not. Save it again as UTF-8."
            : "Some of its text is not " + charset + ". Name the right code page with --encoding.");
  }

  /** Whether a row's character set is one that nobody named. */
  boolean isGuess(Charset ofRow) {
    return fallback != null && ofRow.equals(WINDOWS);
  }

  private boolean fits(byte[] bytes, int from, int to, boolean whole) {
    return !charset
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes, from, to - from), CharBuffer.allocate(to - from), whole)
        .isError();
  }
}
