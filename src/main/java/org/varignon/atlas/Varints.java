package org.varignon.atlas;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** A cursor over a data file, most of which is signed whole numbers as in Protocol Buffers. */
final class Varints {
  private final byte[] bytes;
  private int at;

  Varints(String resource) {
    try (InputStream in = Varints.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new FileNotFoundException("The jar lacks " + resource + ". Build it again.");
      }
      bytes = in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int next() {
    int zigzag = 0;
    for (int shift = 0; ; shift += 7) {
      byte code = bytes[at++];
      zigzag |= (code & 0x7f) << shift;
      if (code >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
  }

  /** The running sums of the next numbers. */
  int[] nextSums(int count) {
    int[] sums = new int[count];
    for (int i = 0, sum = 0; i < count; i++) {
      sum += next();
      sums[i] = sum;
    }
    return sums;
  }

  double nextDouble() {
    at += Double.BYTES;
    return ByteBuffer.wrap(bytes).getDouble(at - Double.BYTES);
  }

  /** The rest of the file, as text. */
  String rest() {
    return new String(bytes, at, bytes.length - at, StandardCharsets.UTF_8);
  }
}
