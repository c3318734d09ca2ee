package org.varignon.io.input.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.FSDataInputStream;
import org.varignon.model.InvalidInputException;

/** A file on any Hadoop file system, as the channel that a zip reader needs. */
final class ArchiveChannel implements SeekableByteChannel {
  /** The zip reader holds the whole list of files in memory. */
  private static final int MAX_DIRECTORY_BYTES = 4 << 20;

  private final FSDataInputStream in;
  private final long size;
  private long position;
  private long allowance = MAX_DIRECTORY_BYTES;
  private boolean open = true;

  ArchiveChannel(FileRange file) throws IOException {
    in = file.openAt(0);
    size = file.fileLength();
  }

  /** Lifts the limit on what may be read, once the list of files has been. */
  void directoryIsRead() {
    allowance = Long.MAX_VALUE;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position < 0 || position >= size) {
      return -1;
    }
    byte[] bytes = new byte[(int) Math.min(into.remaining(), size - position)];
    allowance -= bytes.length;
    if (allowance < 0) {
      throw new InvalidInputException(
          "The archive's list of files is above the limit of 4 MB. Unpack it, and give the table.");
    }
    in.seek(position);
    in.readFully(bytes);
    into.put(bytes);
    position += bytes.length;
    return bytes.length;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long offset) {
    position = offset;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long length) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() throws IOException {
    open = false;
    in.close();
  }
}
