package org.varignon.io.input;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small GIS files and archives, written by the formats' specifications. */
final class GisFiles {
  static final String CASES = "src/test/resources/cases/input/";

  private GisFiles() {}

  static byte[] caseFile(String name) throws IOException {
    return Files.readAllBytes(new File(CASES + name).toPath());
  }

  /** An archive of names and contents in turn; a content is text or bytes. */
  static byte[] zip(Object... files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < files.length; i += 2) {
        ZipEntry entry = new ZipEntry((String) files[i]);
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(
            files[i + 1] instanceof String text
                ? text.getBytes(ISO_8859_1)
                : (byte[]) files[i + 1]);
      }
    }
    return bytes.toByteArray();
  }

  /** A shapefile record of a point, with any Z and M, or of a null shape. */
  static byte[] point(int type, double... ordinates) {
    ByteBuffer content =
        ByteBuffer.allocate(4 + 8 * ordinates.length).order(LITTLE_ENDIAN).putInt(type);
    Arrays.stream(ordinates).forEach(content::putDouble);
    return content.array();
  }

  /** A shapefile record of lines or rings, each as x, y, x, y and so on. */
  static byte[] parts(int type, double[]... parts) {
    int ordinates = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteBuffer content =
        ByteBuffer.allocate(44 + 4 * parts.length + 8 * ordinates).order(LITTLE_ENDIAN);
    content.putInt(type).position(36).putInt(parts.length).putInt(ordinates / 2);
    int start = 0;
    for (double[] part : parts) {
      content.putInt(start);
      start += part.length / 2;
    }
    Arrays.stream(parts).flatMapToDouble(Arrays::stream).forEach(content::putDouble);
    return content.array();
  }

  static byte[] shp(byte[]... records) {
    int length = 100 + Arrays.stream(records).mapToInt(each -> 8 + each.length).sum();
    ByteBuffer file = header(length);
    for (int i = 0; i < records.length; i++) {
      file.putInt(i + 1).putInt(records[i].length / 2).put(records[i]);
    }
    return file.array();
  }

  static byte[] shx(int... offsets) {
    ByteBuffer file = header(100 + 8 * offsets.length);
    Arrays.stream(offsets).forEach(offset -> file.putInt(offset / 2).putInt(0));
    return file.array();
  }

  private static ByteBuffer header(int length) {
    return ByteBuffer.allocate(length)
        .order(BIG_ENDIAN)
        .putInt(9994)
        .putInt(24, length / 2)
        .position(100);
  }

  /** A table of a name of 4 bytes and a demand of 5, each record after its mark of deletion. */
  static byte[] dbf(int languageDriver, String... records) {
    ByteBuffer file = ByteBuffer.allocate(97 + 10 * records.length).order(LITTLE_ENDIAN);
    file.put((byte) 3).putInt(4, records.length).putShort(8, (short) 97).putShort(10, (short) 10);
    file.put(29, (byte) languageDriver);
    file.put(32, "name".getBytes(ISO_8859_1)).put(43, (byte) 'C').put(48, (byte) 4);
    file.put(64, "demand".getBytes(ISO_8859_1)).put(75, (byte) 'N').put(80, (byte) 5);
    return file.position(96)
        .put((byte) 0x0d)
        .put(String.join("", records).getBytes(ISO_8859_1))
        .array();
  }

  static String kml(String body) {
    return "<?xml version='1.0'?><kml xmlns='http://www.opengis.net/kml/2.2'><Document>"
        + body
        + "</Document></kml>";
  }

  static String placemark(String name, String coordinates) {
    return "<Placemark><name>%s</name><Point><coordinates>%s</coordinates></Point></Placemark>"
        .formatted(name, coordinates);
  }
}
