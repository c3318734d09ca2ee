package org.varignon.io.input.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A range of a file's bytes. The ranges of a file share out its rows, each row to one range. A file
 * that cannot be split is read whole by its first range.
 */
public record FileRange(Path path, long start, long end, long fileLength, Configuration conf) {
  /** Whether a file's name says that it is compressed. */
  public static boolean hasPackedName(Path path) {
    return path.getName().toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  /** The file system of a path. Local files get no checksum files, which an edit would outdate. */
  public static FileSystem fileSystem(Path path, Configuration conf) throws IOException {
    FileSystem system = path.getFileSystem(conf);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  boolean isFirst() {
    return start == 0;
  }

  boolean isLast() {
    return end >= fileLength;
  }

  /** The file's bytes as stored, from an offset on. */
  FSDataInputStream openAt(long offset) throws IOException {
    FSDataInputStream in = fileSystem(path, conf).open(path);
    try {
      in.seek(offset);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  boolean isGzipped() throws IOException {
    try (InputStream in = openAt(0)) {
      return in.read() == 0x1f && in.read() == 0x8b;
    }
  }

  /** The whole file, unpacked if it is compressed with gzip. */
  InputStream open() throws IOException {
    boolean gzipped = isGzipped();
    InputStream in = openAt(0);
    try {
      return gzipped ? new GZIPInputStream(in, 1 << 16) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The first bytes of the unpacked file. */
  byte[] peek(int count) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(count);
    }
  }
}
