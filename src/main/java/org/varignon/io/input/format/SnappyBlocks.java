package org.varignon.io.input.format;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.xerial.snappy.Snappy;

/**
 * Unpacks Hadoop's Snappy framing: each block has its unpacked length, and then chunks that each
 * have their packed length. Hadoop's own reader takes a file that is cut short for a whole one.
 */
final class SnappyBlocks extends InputStream {
  private static final int MAX_CHUNK_BYTES = 64 << 20;

  private final DataInputStream in;
  private byte[] chunk = {};
  private int at;
  private int leftInBlock;

  SnappyBlocks(InputStream in) {
    this.in = new DataInputStream(in);
  }

  @Override
  public int read() throws IOException {
    return fill() ? chunk[at++] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, chunk.length - at);
    System.arraycopy(chunk, at, into, offset, count);
    at += count;
    return count;
  }

  private boolean fill() throws IOException {
    while (at == chunk.length) {
      if (leftInBlock > 0) {
        unpackChunk();
      } else {
        int first = in.read();
        if (first < 0) {
          return false;
        }
        leftInBlock =
            checked(
                (first << 24) | (in.readUnsignedByte() << 16) | in.readUnsignedShort(),
                MAX_CHUNK_BYTES);
      }
    }
    return true;
  }

  private void unpackChunk() throws IOException {
    byte[] packed = new byte[checked(in.readInt(), MAX_CHUNK_BYTES)];
    in.readFully(packed);
    if (!Snappy.isValidCompressedBuffer(packed)) {
      throw new ZipException("Not Snappy");
    }
    leftInBlock -= checked(Snappy.uncompressedLength(packed), leftInBlock);
    chunk = Snappy.uncompress(packed);
    at = 0;
  }

  private static int checked(int length, int most) throws ZipException {
    if (length < 0 || length > most) {
      throw new ZipException("A length is out of range");
    }
    return length;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
