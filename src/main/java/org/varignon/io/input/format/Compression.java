package org.varignon.io.input.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.TaggedInputStream;

/** How a whole file is compressed. */
enum Compression {
  NONE,
  GZIP,
  BZIP2,
  /** In Hadoop's blocks, which have no signature, so that only the name tells. */
  SNAPPY;

  static final int SIGNATURE_BYTES = 10;
  private static final int BUFFER_BYTES = 1 << 16;

  static Compression of(byte[] start, String name) {
    String signature = new String(start, StandardCharsets.ISO_8859_1);
    if (signature.startsWith("\037\213")) {
      return GZIP;
    } else if (signature.matches("BZh[1-9](1AY&SY|\027rE8P\220)")) {
      return BZIP2;
    }
    // A block starts with its length, which is far below 16 MB.
    return name.toLowerCase(Locale.ROOT).endsWith(".snappy") && signature.startsWith("\0")
        ? SNAPPY
        : NONE;
  }

  InputStream unpack(InputStream in) throws IOException {
    return switch (this) {
      case NONE -> in;
      case GZIP -> new GZIPInputStream(in, BUFFER_BYTES);
      case BZIP2 -> bzip2(in);
      case SNAPPY -> new SnappyBlocks(new BufferedInputStream(in, BUFFER_BYTES));
    };
  }

  /** Its decoder throws plain IOExceptions, which must be told from those of the storage. */
  private static InputStream bzip2(InputStream in) throws IOException {
    TaggedInputStream stored = new TaggedInputStream(in);
    try {
      return new ProxyInputStream(
          new BZip2CompressorInputStream(new BufferedInputStream(stored, BUFFER_BYTES), true)) {
        @Override
        protected void handleIOException(IOException e) throws IOException {
          stored.throwIfCauseOf(e);
          throw new ZipException(e.getMessage());
        }
      };
    } catch (IOException e) {
      stored.throwIfCauseOf(e);
      throw new ZipException(e.getMessage());
    }
  }
}
