package org.varignon.io.input.format;

import io.airlift.compress.snappy.SnappyCodec;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.TaggedInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks a file that is compressed as a whole. */
final class Compression {
  static final int SIGNATURE_BYTES = 10;
  private static final int BUFFER_BYTES = 1 << 16;

  private Compression() {}

  /** The decoder of a file with this start and name; null if it needs none. */
  static @Nullable IOFunction<InputStream, InputStream> of(byte[] start, String name) {
    if (GzipCompressorInputStream.matches(start, start.length)) {
      return in -> new GZIPInputStream(in, BUFFER_BYTES);
    } else if (Encoding.latin1(start).matches("BZh[1-9](1AY&SY|\027rE8P\220)")) {
      return in -> new BZip2CompressorInputStream(in, true);
    }
    // Hadoop's blocks have no signature. Its own codec takes a file that is cut short for a whole
    // one, and this one, which Spark also has, does not.
    return name.toLowerCase(Locale.ROOT).endsWith(".snappy") && start.length > 0 && start[0] == 0
        ? new SnappyCodec()::createInputStream
        : null;
  }

  /** The unpacked stream. A fault of the data, not of the storage, is a ZipException. */
  static InputStream unpack(InputStream file, IOFunction<InputStream, InputStream> decoder)
      throws IOException {
    TaggedInputStream stored = new TaggedInputStream(file);
    return new ProxyInputStream(
        decoding(stored, () -> decoder.apply(new BufferedInputStream(stored, BUFFER_BYTES)))) {
      @Override
      public int read() throws IOException {
        return decoding(stored, in::read);
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return length == 0 ? 0 : decoding(stored, () -> in.read(into, offset, length));
      }
    };
  }

  private static <T> T decoding(TaggedInputStream stored, IOSupplier<T> step) throws IOException {
    try {
      return step.get();
    } catch (IOException | RuntimeException e) {
      stored.throwIfCauseOf(e);
      throw new ZipException(e.getMessage());
    }
  }
}
