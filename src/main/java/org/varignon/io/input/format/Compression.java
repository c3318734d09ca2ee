package org.varignon.io.input.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.SnappyCodec;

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

  InputStream unpack(InputStream in, Configuration conf) throws IOException {
    return switch (this) {
      case NONE -> in;
      case GZIP -> new GZIPInputStream(in, BUFFER_BYTES);
      case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(in, BUFFER_BYTES), true);
      case SNAPPY -> {
        SnappyCodec codec = new SnappyCodec();
        codec.setConf(conf);
        yield codec.createInputStream(in);
      }
    };
  }
}
