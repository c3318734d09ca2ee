package org.varignon.io.output;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/**
 * The bytes of a checkpoint, big-endian: a signature, the format version, the input's checksum, the
 * settings' digest, the steps with their states, and a CRC-32C of all that.
 */
final class CheckpointFormat {
  private static final byte[] SIGNATURE = "VARIGNON-CHECKPOINT".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 1;

  /** What a checkpoint holds. */
  record Snapshot(long input, String settings, Map<String, double[]> steps) {}

  private CheckpointFormat() {}

  static byte[] encode(Snapshot snapshot) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.write(SIGNATURE);
    out.writeInt(VERSION);
    out.writeLong(snapshot.input());
    out.writeUTF(snapshot.settings());
    out.writeInt(snapshot.steps().size());
    for (Map.Entry<String, double[]> step : new TreeMap<>(snapshot.steps()).entrySet()) {
      out.writeUTF(step.getKey());
      out.writeInt(step.getValue().length);
      for (double value : step.getValue()) {
        out.writeLong(Double.doubleToRawLongBits(value));
      }
    }
    out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    return bytes.toByteArray();
  }

  /** Reads a checkpoint. A failure's message is a clause that says what is wrong with it. */
  static Snapshot decode(byte[] bytes) throws IOException {
    int body = bytes.length - Integer.BYTES;
    if (body < SIGNATURE.length + Integer.BYTES
        || !Arrays.equals(bytes, 0, SIGNATURE.length, SIGNATURE, 0, SIGNATURE.length)
        || checksum(bytes, body) != ByteBuffer.wrap(bytes).getInt(body)) {
      throw new IOException("it is damaged");
    }
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, 0, body));
    in.skipNBytes(SIGNATURE.length);
    int version = in.readInt();
    if (version != VERSION) {
      throw new IOException("it has format " + version + ", and this release reads " + VERSION);
    }
    Snapshot snapshot = new Snapshot(in.readLong(), in.readUTF(), new TreeMap<>());
    for (int steps = in.readInt(); steps > 0; steps--) {
      String name = in.readUTF();
      int length = in.readInt();
      if (length < 0 || length > in.available() / Double.BYTES) {
        throw new IOException("it is damaged");
      }
      double[] state = new double[length];
      for (int i = 0; i < length; i++) {
        state[i] = in.readDouble();
      }
      snapshot.steps().put(name, state);
    }
    return snapshot;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
