package org.varignon.io.input;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.varignon.io.osm.OsmImport;
import org.varignon.model.InvalidInputException;
import org.varignon.network.NetworkFormat;
import org.varignon.network.RoadNetwork;

/** Reads roads from a network file, or from OpenStreetMap. */
public final class RoadFile {
  private static final int HEAD_BYTES = 4096;
  private static final Pattern PBF = Pattern.compile("(?s).{6}OSMHeader");

  /** No document type may come before the root, so that the parser resolves no entity. */
  private static final Pattern XML =
      Pattern.compile("(?s)(?:\u00ef\u00bb\u00bf)?(?>\\s++|<\\?.*?\\?>|<!--.*?-->)*+<osm[\\s>]");

  private RoadFile() {}

  /** The network in a file of either kind. That of an extract is for cars. */
  public static RoadNetwork read(String path, Cluster cluster, Remarks remarks) {
    return Failures.naming(
        path,
        () -> {
          InputFile file = only(path, cluster);
          if (isNetwork(file.path(), cluster.conf())) {
            try (InputStream in = open(file.path(), cluster.conf())) {
              return decode(in);
            }
          }
          RoadNetwork network =
              decode(new ByteArrayInputStream(imported(file, "car", cluster.conf())));
          remarks.note(
              "--roads "
                  + path
                  + ": Its roads were read for cars. 'varignon roads' does that once for all runs, and knows other vehicles.");
          return network;
        });
  }

  /** The bytes of the network file for an extract. */
  public static byte[] fromExtract(String path, String vehicle, Cluster cluster) {
    return Failures.naming(
        path,
        () -> {
          InputFile file = only(path, cluster);
          if (isNetwork(file.path(), cluster.conf())) {
            throw new InvalidInputException(
                "It is a network file already. Give it to solve, with --roads.");
          }
          return imported(file, vehicle, cluster.conf());
        });
  }

  /** Whether a file begins as a network file does. */
  public static boolean isNetwork(Path file, Configuration conf) throws IOException {
    try (InputStream in = open(file, conf)) {
      return NetworkFormat.begins(in.readNBytes(NetworkFormat.MAGIC_LENGTH));
    }
  }

  /** The network in a stream that begins as a network file. */
  public static RoadNetwork decode(InputStream in) throws IOException {
    in.skipNBytes(NetworkFormat.MAGIC_LENGTH);
    return NetworkFormat.read(in);
  }

  private static InputFile only(String path, Cluster cluster) throws IOException {
    List<InputFile> files = Listing.of(path, cluster.conf());
    if (files.size() > 1) {
      throw new InvalidInputException(
          "It names several files. Give one; 'osmium merge' joins extracts.");
    }
    return files.get(0);
  }

  private static InputStream open(Path file, Configuration conf) throws IOException {
    return file.getFileSystem(conf).open(file);
  }

  /** GraphHopper reads only local files, and knows XML by its name. */
  private static byte[] imported(InputFile file, String vehicle, Configuration conf)
      throws IOException {
    String head;
    try (InputStream in = open(file.path(), conf)) {
      head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    }
    boolean pbf = PBF.matcher(head).lookingAt();
    Matcher xml = XML.matcher(head);
    if (!pbf && !xml.lookingAt()) {
      throw new InvalidInputException(
          "It is neither a network file nor OpenStreetMap. Give an .osm.pbf file, an unpacked .osm file without a DOCTYPE, or what 'varignon roads' made of one.");
    }
    if (pbf) {
      checkWhole(file, conf);
    }
    if (pbf && "file".equals(file.path().toUri().getScheme())) {
      return OsmImport.networkFile(Paths.get(file.path().toUri()), vehicle);
    }
    java.nio.file.Path copy = Files.createTempFile("varignon-", pbf ? ".osm.pbf" : ".osm");
    try (InputStream in = open(file.path(), conf);
        OutputStream out = Files.newOutputStream(copy)) {
      if (!pbf) {
        // GraphHopper takes a comment before the root for a fault.
        out.write(
            xml.group().replaceAll("(?s)<!--.*?-->", "").getBytes(StandardCharsets.ISO_8859_1));
        in.skipNBytes(xml.end());
      }
      in.transferTo(out);
      return OsmImport.networkFile(copy, vehicle);
    } finally {
      Files.delete(copy);
    }
  }

  /**
   * GraphHopper takes some cuts for the end. So this walks the blocks: each has a length, a header
   * whose last field, number 3, is the size of the data, and the data.
   */
  private static void checkWhole(InputFile file, Configuration conf) throws IOException {
    try (FSDataInputStream in = file.path().getFileSystem(conf).open(file.path())) {
      for (long at = 0; at < file.length(); ) {
        in.seek(at);
        int length = in.readInt();
        long end = in.getPos() + length;
        long size = -1;
        while (length > 0 && length < 1 << 16 && in.getPos() < end) {
          long tag = varint(in);
          long value = varint(in);
          size = tag == 3 << 3 ? value : size;
          in.skipNBytes(tag % 8 == 2 ? value : 0);
        }
        at = end + size;
        if (size < 0 || at > file.length()) {
          throw new EOFException();
        }
      }
    }
  }

  private static long varint(DataInputStream in) throws IOException {
    long value = 0;
    for (int shift = 0, next = -1; next < 0 && shift < 35; shift += 7) {
      next = in.readByte();
      value |= (long) (next & 127) << shift;
    }
    return value;
  }
}
