package org.varignon.io.input.format;

import java.io.EOFException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipException;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.jspecify.annotations.Nullable;

/**
 * A range of a file's bytes. The ranges of a file share out its rows, each row to one range. A file
 * that cannot be split is read whole by its first range.
 */
public record FileRange(Path path, long start, long end, long fileLength, Configuration conf) {
  private static final int MAX_EMPTY_BYTES = 32;

  /** Whether a file's name says that it is compressed. */
  public static boolean hasPackedName(Path path) {
    String name = path.getName().toLowerCase(Locale.ROOT);
    return name.matches("(?s).*\\.(gz|bz2|snappy|zip|kmz)");
  }

  /** The file system of a path. Local files get no checksum files, which an edit would outdate. */
  public static FileSystem fileSystem(Path path, Configuration conf) throws IOException {
    FileSystem system = path.getFileSystem(conf);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  /** The file's name in lower case, without the ending of any compression. */
  String name() {
    return path.getName().toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2|snappy)$", "");
  }

  /** The file whose name differs from this one's only in its ending, in either case. */
  @Nullable FileRange sibling(String ending) throws IOException {
    String stem = path.getName().replaceFirst("\\.[^.]*$", "") + ".";
    FileRange lower = beside(stem + ending);
    return lower != null ? lower : beside(stem + ending.toUpperCase(Locale.ROOT));
  }

  /** The whole of a file in the same folder; null if it is missing or empty. */
  @Nullable FileRange beside(String name) throws IOException {
    // In three parts, or a colon in the name would end a scheme.
    Path other = new Path(path.getParent(), new Path(null, null, "./" + name));
    try {
      FileStatus status = fileSystem(other, conf).getFileStatus(other);
      long length = status.isFile() ? status.getLen() : 0;
      return length == 0 ? null : new FileRange(other, 0, length, length, conf);
    } catch (FileNotFoundException e) {
      return null;
    }
  }

  /** The file on this machine's disk: itself if it is there, and else a temporary copy. */
  public File localFile() throws IOException {
    FileSystem system = fileSystem(path, conf);
    if (system instanceof RawLocalFileSystem local) {
      return local.pathToFile(path);
    }
    String version =
        path + " " + fileLength + " " + system.getFileStatus(path).getModificationTime();
    IOConsumer<OutputStream> content =
        out -> {
          try (InputStream in = openAt(0)) {
            in.transferTo(out);
          }
        };
    return new File(LocalCopies.folder(version, Map.of("copy", content)), "copy");
  }

  boolean isZip() throws IOException {
    try (InputStream in = openAt(0)) {
      return Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4});
    }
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

  boolean isCompressed() throws IOException {
    return decoder() != null;
  }

  private @Nullable IOFunction<InputStream, InputStream> decoder() throws IOException {
    try (InputStream in = openAt(0)) {
      return Compression.of(in.readNBytes(Compression.SIGNATURE_BYTES), path.getName());
    }
  }

  /** The whole file, unpacked if it is compressed. */
  InputStream open() throws IOException {
    IOFunction<InputStream, InputStream> decoder = decoder();
    InputStream in = openAt(0);
    try {
      return decoder == null ? in : Compression.unpack(in, decoder);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Whether it is a compressed file with nothing in it, as Spark writes for an empty partition. */
  public boolean unpacksToNothing() throws IOException {
    try {
      return fileLength <= MAX_EMPTY_BYTES && hasPackedName(path) && peek(1).length == 0;
    } catch (EOFException | ZipException damaged) {
      return false;
    }
  }

  /** The first bytes of the unpacked file. */
  byte[] peek(int count) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(count);
    }
  }
}
