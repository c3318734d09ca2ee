package org.varignon.io.output;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.varignon.run.Checkpoint.SavedStep;

/**
 * The bytes of a checkpoint, big-endian. Every version has a signature, the format version, the
 * customers' checksum and the settings' digest, and ends in a CRC-32C of all that comes before.
 * Version 2 goes on with the build, the inherited sites, and each step's name, sites and state.
 */
final class CheckpointFormat {
  private static final byte[] SIGNATURE = "VARIGNON-CHECKPOINT".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 2;
  private static final String DAMAGED = "it is damaged";

  /** A step's name starts with its number and a dash. */
  private static final Comparator<String> STEP_ORDER =
      Comparator.comparingInt((String name) -> name.indexOf('-'))
          .thenComparing(Comparator.naturalOrder());

  /**
   * What a checkpoint holds.
   *
   * @param inherited the sites that its run took over from a checkpoint of another build
   */
  record Snapshot(String build, List<double[]> inherited, Map<String, SavedStep> steps) {
    /** Every set of sites in it, the earliest first. */
    List<double[]> allSites() {
      return Stream.concat(
              inherited.stream(),
              steps.entrySet().stream()
                  .sorted(Map.Entry.comparingByKey(STEP_ORDER))
                  .flatMap(step -> step.getValue().sites().stream()))
          .toList();
    }
  }

  private CheckpointFormat() {}

  static byte[] encode(RunIdentity run, Snapshot snapshot) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.write(SIGNATURE);
    out.writeInt(VERSION);
    out.writeLong(run.customers());
    out.writeUTF(run.settings());
    out.writeUTF(snapshot.build());
    writeSites(snapshot.inherited(), out);
    out.writeInt(snapshot.steps().size());
    for (Map.Entry<String, SavedStep> step : new TreeMap<>(snapshot.steps()).entrySet()) {
      out.writeUTF(step.getKey());
      writeSites(step.getValue().sites(), out);
      out.writeInt(step.getValue().state().length);
      out.write(step.getValue().state());
    }
    out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    return bytes.toByteArray();
  }

  private static void writeSites(List<double[]> sets, DataOutputStream out) throws IOException {
    out.writeInt(sets.size());
    for (double[] sites : sets) {
      out.writeInt(sites.length);
      for (double value : sites) {
        out.writeDouble(value);
      }
    }
  }

  /** Reads a checkpoint of this run. A failure's message is a clause that says what is wrong. */
  static Snapshot decode(byte[] bytes, RunIdentity run) throws IOException {
    int body = bytes.length - Integer.BYTES;
    if (body < SIGNATURE.length + Integer.BYTES
        || !Arrays.equals(bytes, 0, SIGNATURE.length, SIGNATURE, 0, SIGNATURE.length)
        || checksum(bytes, body) != ByteBuffer.wrap(bytes).getInt(body)) {
      throw new IOException(DAMAGED);
    }
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, 0, body));
    in.skipNBytes(SIGNATURE.length);
    int version = in.readInt();
    if (version != 1 && version != VERSION) {
      throw new IOException(
          "it has format " + version + ", and this release reads 1 to " + VERSION);
    }
    if (in.readLong() != (version == 1 ? run.formatOneCustomers().getAsLong() : run.customers())) {
      throw new IOException("it is stale: the customers have changed");
    }
    if (!in.readUTF().equals(version == 1 ? run.formatOne().settings() : run.settings())) {
      throw new IOException("it is stale: the settings have changed");
    }
    return version == 1 ? readFormatOne(in, run.formatOne()) : readSnapshot(in);
  }

  private static Snapshot readSnapshot(DataInputStream in) throws IOException {
    Snapshot snapshot = new Snapshot(in.readUTF(), readSites(in), new TreeMap<>());
    for (int steps = in.readInt(); steps > 0; steps--) {
      String name = in.readUTF();
      List<double[]> sites = readSites(in);
      snapshot.steps().put(name, new SavedStep(in.readNBytes(readLength(in, 1)), sites));
    }
    return snapshot;
  }

  /** Version 1 goes on with each step's name and numbers. No build replays those any more. */
  private static Snapshot readFormatOne(DataInputStream in, FormatOneCheckpoint format)
      throws IOException {
    Snapshot snapshot = new Snapshot("", List.of(), new TreeMap<>());
    for (int steps = in.readInt(); steps > 0; steps--) {
      String name = in.readUTF();
      snapshot.steps().put(name, new SavedStep(new byte[0], format.sitesIn(name, readDoubles(in))));
    }
    return snapshot;
  }

  private static List<double[]> readSites(DataInputStream in) throws IOException {
    List<double[]> sets = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      sets.add(readDoubles(in));
    }
    return sets;
  }

  private static double[] readDoubles(DataInputStream in) throws IOException {
    double[] values = new double[readLength(in, Double.BYTES)];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }

  private static int readLength(DataInputStream in, int bytesEach) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > in.available() / bytesEach) {
      throw new IOException(DAMAGED);
    }
    return length;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
