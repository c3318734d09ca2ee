package org.varignon.io.input.format;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.gis.EsriShapes;
import org.varignon.io.input.gis.ReferenceSystem;
import org.varignon.io.input.gis.Shape;
import org.varignon.model.InvalidInputException;

/**
 * A shapefile: geometries in .shp, their offsets in .shx, attributes in .dbf, the reference system
 * in .prj and the encoding in .cpg. A .dbf without a .shp is a table with no geometries.
 */
final class Shapefile implements Features {
  /** The endings of the other files that are read. */
  static final List<String> SIDECARS = List.of("shx", "dbf", "prj", "cpg");

  private static final int FILE_CODE = 9994;
  private static final int HEADER_BYTES = 100;
  private static final int RECORD_HEADER_BYTES = 8;

  /** Room for six million vertices, without Z and M. */
  private static final int MAX_RECORD_BYTES = 96 << 20;

  private static final int MAX_TEXT_BYTES = 1 << 16;

  private final List<Closeable> opened = new ArrayList<>();
  private @Nullable FSDataInputStream shapes;
  private @Nullable DataInputStream index;
  private @Nullable DbaseRecords attributes;
  private DataInputStream buffered = new DataInputStream(InputStream.nullInputStream());
  private long indexed;
  private long position;
  private long end;
  private long bytesRead;
  private long number;

  static Table open(FileRange given, Dialect dialect) throws IOException {
    if (given.isCompressed()) {
      throw new InvalidInputException(
          "It is a compressed part of a shapefile. Unpack all its files.");
    }
    boolean isTable = given.name().endsWith(".dbf");
    FileRange shp = isTable || given.name().endsWith(".shx") ? given.sibling("shp") : given;
    FileRange dbf = isTable ? given : given.sibling("dbf");
    if (shp == null && !isTable) {
      throw new InvalidInputException("It is the index of a shapefile. Give the .shp file.");
    }
    FileRange shx = given.sibling("shx");
    String codePage = textOf(given.sibling("cpg"));
    return new FeatureTable(
        () -> new Shapefile(shp, shx, dbf, codePage, dialect),
        shp == null ? null : ReferenceSystem.of(textOf(given.sibling("prj"))));
  }

  private static String textOf(@Nullable FileRange file) throws IOException {
    return file == null ? "" : Encoding.textOf(file.peek(MAX_TEXT_BYTES));
  }

  private Shapefile(
      @Nullable FileRange shp,
      @Nullable FileRange shx,
      @Nullable FileRange dbf,
      String codePage,
      Dialect dialect)
      throws IOException {
    try {
      if (dbf != null) {
        attributes = new DbaseRecords(buffer(stream(dbf)), codePage, dialect);
      }
      if (shp != null) {
        shapes = stream(shp);
        buffered = buffer(shapes);
        end = readHeader(buffered);
        position = HEADER_BYTES;
        if (end > shp.fileLength()) {
          throw new EOFException();
        }
      }
      if (shp != null && shx != null) {
        index = buffer(stream(shx));
        indexed = (readHeader(index) - HEADER_BYTES) / RECORD_HEADER_BYTES;
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private FSDataInputStream stream(FileRange file) throws IOException {
    FSDataInputStream in = file.openAt(0);
    opened.add(in);
    return in;
  }

  private static DataInputStream buffer(InputStream in) {
    return new DataInputStream(new BufferedInputStream(in));
  }

  /** Returns the length that the file declares. */
  private static long readHeader(DataInputStream in) throws IOException {
    if (in.readInt() != FILE_CODE) {
      throw new InvalidInputException("It is not a readable shapefile. Export it again.");
    }
    in.skipNBytes(20);
    long length = readLength(in);
    in.skipNBytes(HEADER_BYTES - 28);
    return length;
  }

  /** Lengths and offsets are counted in 16-bit words. */
  private static long readLength(DataInputStream in) throws IOException {
    return 2 * Integer.toUnsignedLong(in.readInt());
  }

  @Override
  public @Nullable Feature next() throws IOException {
    while (true) {
      Shape shape = shapes == null ? Shape.NONE : nextShape(shapes);
      boolean hasRecord = attributes == null ? shape != null : attributes.next();
      if (shapes != null && hasRecord != (shape != null)) {
        throw new InvalidInputException(
            "Its .shp and .dbf files have different numbers of records. Export them again, together.");
      } else if (!hasRecord || shape == null) {
        return null;
      }
      number++;
      if (attributes == null || !attributes.isDeleted()) {
        return new Feature(
            number, number, attributes == null ? List.of() : attributes.values(), shape);
      }
    }
  }

  private @Nullable Shape nextShape(FSDataInputStream file) throws IOException {
    if (index == null ? position >= end : number >= indexed) {
      return null;
    }
    // An edit in place leaves gaps and records out of order, which only the index shows.
    long start = position;
    if (index != null) {
      start = readLength(index);
      index.readInt();
    }
    if (start >= end) {
      throw new EOFException();
    } else if (start != position) {
      file.seek(start);
      buffered = buffer(file);
    }
    buffered.readInt();
    long length = readLength(buffered);
    position = start + RECORD_HEADER_BYTES + length;
    bytesRead += RECORD_HEADER_BYTES + length;
    if (position > end || bytesRead > end) {
      throw new EOFException();
    }
    byte[] content = new byte[(int) Math.min(length, MAX_RECORD_BYTES)];
    buffered.readFully(content);
    buffered.skipNBytes(length - content.length);
    return EsriShapes.read(content);
  }

  @Override
  public List<String> names() {
    return attributes == null ? List.of() : attributes.names();
  }

  @Override
  public List<String> notes() {
    return attributes == null
        ? List.of("The shapefile's .dbf file is missing, and with it any names and weights.")
        : List.of();
  }

  @Override
  public long firstGuessedLine() {
    return attributes == null ? 0 : attributes.firstGuessed();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(opened.toArray(Closeable[]::new));
  }
}
