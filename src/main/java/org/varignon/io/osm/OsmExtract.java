package org.varignon.io.osm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varignon.model.InvalidInputException;

/** Checks an extract of OpenStreetMap, and puts it in a form that GraphHopper reads. */
public final class OsmExtract {
  private static final int HEAD_BYTES = 4096;
  private static final Pattern PBF = Pattern.compile("(?s).{6}OSMHeader");

  /** No document type may come before the root, so that the parser resolves no entity. */
  private static final Pattern XML =
      Pattern.compile("(?s)(?:\u00ef\u00bb\u00bf)?(?>\\s++|<\\?.*?\\?>|<!--.*?-->)*+<osm[\\s>]");

  private OsmExtract() {}

  /** The network file for a vehicle on the roads of a local extract. */
  public static byte[] networkFile(Path extract, String vehicle) throws IOException {
    String head;
    try (InputStream in = Files.newInputStream(extract)) {
      head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
    Matcher xml = XML.matcher(head);
    if (PBF.matcher(head).lookingAt()) {
      checkWhole(extract);
      return OsmImport.networkFile(extract, vehicle);
    } else if (!xml.lookingAt()) {
      throw new InvalidInputException(
          "It is neither a network file nor OpenStreetMap. Give an .osm.pbf file, an unpacked .osm file without a DOCTYPE, or what 'varignon roads' made of one.");
    }
    // GraphHopper knows XML by its name, and takes a comment before the root for a fault.
    Path copy = Files.createTempFile("varignon-", ".osm");
    try (InputStream in = Files.newInputStream(extract);
        OutputStream out = Files.newOutputStream(copy)) {
      out.write(xml.group().replaceAll("(?s)<!--.*?-->", "").getBytes(ISO_8859_1));
      in.skipNBytes(xml.end());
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
  private static void checkWhole(Path file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      for (long at = 0; at < in.length(); ) {
        in.seek(at);
        int length = in.readInt();
        long end = in.getFilePointer() + length;
        long size = -1;
        while (length > 0 && length < 1 << 16 && in.getFilePointer() < end) {
          long tag = varint(in);
          long value = varint(in);
          size = tag == 3 << 3 ? value : size;
          in.seek(in.getFilePointer() + (tag % 8 == 2 ? value : 0));
        }
        at = end + size;
        if (size < 0 || at > in.length()) {
          throw new EOFException();
        }
      }
    }
  }

  private static long varint(DataInput in) throws IOException {
    long value = 0;
    for (int shift = 0, next = -1; next < 0 && shift < 35; shift += 7) {
      next = in.readByte();
      value |= (long) (next & 127) << shift;
    }
    return value;
  }
}
