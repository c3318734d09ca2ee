package org.varignon.network;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.varignon.model.InvalidInputException;
import org.varignon.numeric.IntList;

/**
 * The network file. It starts with {@code VRGNROAD} and a version of four bytes. The rest is one
 * gzip stream: the vehicle, and then arrays of ints, each with its length and as zigzag varints of
 * differences. docs/roads.md lists them.
 */
public final class NetworkFormat {
  /** How many bytes {@link #begins} looks at. */
  public static final int MAGIC_LENGTH = 8;

  private static final byte[] MAGIC = "VRGNROAD".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 2;

  /** More than the arcs or the points of the largest network. */
  private static final int MAX_VALUES = 4 * RoadNetwork.MAX_NODES;

  private static final int BUFFER = 1 << 16;

  private NetworkFormat() {}

  /** Whether a file that starts with these bytes is a network file. */
  public static boolean begins(byte[] start) {
    return Arrays.equals(start, MAGIC);
  }

  /** Writes a network, and closes the stream. */
  public static void write(RoadNetwork network, OutputStream file) throws IOException {
    file.write(ByteBuffer.allocate(MAGIC_LENGTH + 4).put(MAGIC).putInt(VERSION).array());
    try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(file, BUFFER))) {
      RoadNetwork.Arcs arcs = network.arcs();
      out.writeUTF(network.vehicle());
      write(network.nodes(), 2, out);
      write(network.junctions().stream().toArray(), 1, out);
      write(arcs.first(), 1, out);
      write(arcs.heads(), 1, out);
      write(arcs.millis(), 0, out);
      write(arcs.millimetres(), 0, out);
      write(network.cutOff(), 2, out);
      write(network.mainRoads().stream().mapToInt(line -> line.length).toArray(), 0, out);
      write(network.mainRoads().stream().flatMapToInt(Arrays::stream).toArray(), 2, out);
      write(network.frontage().nodes().stream().toArray(), 1, out);
      write(network.frontage().streets(), 0, out);
      out.writeInt(network.frontage().names().size());
      for (String name : network.frontage().names()) {
        out.writeUTF(name);
      }
      out.writeInt(network.untimedFerries());
    }
  }

  /** Each value is stored less the one that is {@code lag} before it, or whole if that is 0. */
  private static void write(int[] values, int lag, DataOutputStream out) throws IOException {
    out.writeInt(values.length);
    byte[] bytes = new byte[BUFFER + 5];
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      int difference = values[i] - (lag > 0 && i >= lag ? values[i - lag] : 0);
      int rest = difference << 1 ^ difference >> 31;
      for (; (rest & ~127) != 0; rest >>>= 7) {
        bytes[size++] = (byte) (rest | 128);
      }
      bytes[size++] = (byte) rest;
      if (size >= BUFFER || i == values.length - 1) {
        out.writeInt(size);
        out.write(bytes, 0, size);
        size = 0;
      }
    }
  }

  /** Reads a file that {@link #begins} as one, from the byte after those. */
  public static RoadNetwork read(InputStream file) throws IOException {
    int version = new DataInputStream(file).readInt();
    if (version < 1 || version > VERSION) {
      throw new InvalidInputException(
          "It is a network file of version %d, and this release reads versions 1 to %d. Use a newer release, or make it again with 'varignon roads'."
              .formatted(version, VERSION));
    }
    DataInputStream in = new DataInputStream(new GZIPInputStream(file, BUFFER));
    String vehicle = in.readUTF();
    int[] nodes = read(in, 2);
    int[] junctions = read(in, 1);
    RoadNetwork.Arcs arcs =
        new RoadNetwork.Arcs(read(in, 1), read(in, 1), read(in, 0), read(in, 0));
    int[] cutOff = read(in, 2);
    int[] lengths = read(in, 0);
    int[] points = read(in, 2);
    Frontage frontage =
        version == 1 ? Frontage.UNKNOWN : readFrontage(in, nodes.length / 2, junctions);
    int untimedFerries = version == 1 ? 0 : in.readInt();
    // Reading past the end makes gzip compare its checksum.
    require(in.read() < 0 && nodes.length % 2 == 0 && cutOff.length % 2 == 0);
    check(nodes.length / 2, junctions, arcs);
    BitSet marked = new BitSet();
    Arrays.stream(junctions).forEach(marked::set);
    List<int[]> lines = new ArrayList<>();
    int at = 0;
    for (int length : lengths) {
      require(length > 0 && length % 2 == 0 && length <= points.length - at);
      lines.add(Arrays.copyOfRange(points, at, at + length));
      at += length;
    }
    return new RoadNetwork(vehicle, nodes, marked, arcs, cutOff, lines, frontage, untimedFerries);
  }

  private static Frontage readFrontage(DataInputStream in, int nodes, int[] junctions)
      throws IOException {
    BitSet fronted = new BitSet();
    for (int node : read(in, 1)) {
      require(node >= 0 && node < nodes);
      fronted.set(node);
    }
    int[] streets = read(in, 0);
    int count = in.readInt();
    require(
        count <= streets.length + 1 && (streets.length == 0 || streets.length == junctions.length));
    require(Arrays.stream(streets).allMatch(street -> street >= 0 && street < count));
    List<String> names = new ArrayList<>();
    while (names.size() < count) {
      names.add(in.readUTF());
    }
    return new Frontage(fronted, streets, names);
  }

  private static void check(int nodes, int[] junctions, RoadNetwork.Arcs arcs) {
    int[] first = arcs.first();
    int count = arcs.heads().length;
    require(nodes > 1 && nodes <= RoadNetwork.MAX_NODES && junctions.length > 0);
    require(first.length == nodes + 1 && first[0] == 0 && first[nodes] == count);
    require(IntStream.range(0, nodes).allMatch(node -> first[node] < first[node + 1]));
    for (int[] named : List.of(junctions, arcs.heads())) {
      require(Arrays.stream(named).allMatch(node -> node >= 0 && node < nodes));
    }
    for (int[] costs : List.of(arcs.millis(), arcs.millimetres())) {
      require(costs.length == count && Arrays.stream(costs).allMatch(cost -> cost >= 0));
    }
  }

  /** The array grows as values arrive, so a false length takes no memory. */
  private static int[] read(DataInputStream in, int lag) throws IOException {
    int length = in.readInt();
    require(length <= MAX_VALUES);
    IntList values = new IntList();
    byte[] bytes = new byte[BUFFER + 5];
    while (values.size() < length) {
      int size = in.readInt();
      require(size > 0 && size <= bytes.length);
      in.readFully(bytes, 0, size);
      int zigzag = 0;
      int shift = 0;
      for (int at = 0; at < size; at++) {
        zigzag |= (bytes[at] & 127) << shift;
        shift += 7;
        if (bytes[at] >= 0) {
          int before = lag > 0 && values.size() >= lag ? values.get(values.size() - lag) : 0;
          values.add(before + (zigzag >>> 1 ^ -(zigzag & 1)));
          zigzag = 0;
          shift = 0;
        }
      }
    }
    require(values.size() == length);
    return values.toArray();
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new InvalidInputException("It is damaged. Make it again with 'varignon roads'.");
    }
  }
}
