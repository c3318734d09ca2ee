package org.varignon.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.SmallNetwork;
import org.varignon.io.input.RoadFile;
import org.varignon.model.InvalidInputException;

class NetworkFormatTest {
  private static byte[] bytes(RoadNetwork network) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NetworkFormat.write(network, out);
    return out.toByteArray();
  }

  private static RoadNetwork read(byte[] bytes) throws IOException {
    return RoadFile.decode(new ByteArrayInputStream(bytes));
  }

  @Test
  void aNetworkComesBackAsItWasWritten() throws IOException {
    RoadNetwork small = SmallNetwork.of(1, 30).network();
    int[] anyValues = new Random(1).ints(60_000).toArray();
    RoadNetwork network =
        new RoadNetwork(
            "foot",
            small.nodes(),
            small.junctions(),
            small.arcs(),
            anyValues,
            List.of(new int[] {1, -2, 3, 4}, new int[] {5, 6}),
            new Frontage(
                small.junctions(),
                small.junctions().stream().map(node -> node % 2).toArray(),
                List.of("", "Łódzka")),
            3);
    assertThat(read(bytes(network)))
        .usingRecursiveComparison()
        .comparingOnlyFields(
            "vehicle",
            "nodes",
            "arcs",
            "mainRoads",
            "untimedFerries",
            "frontage.streets",
            "frontage.names")
        .isEqualTo(network);
    assertThat(read(bytes(network)).frontage().nodes()).isEqualTo(small.junctions());
    assertThat(read(bytes(network)).cutOff()).isEqualTo(anyValues);
    assertThat(read(bytes(network)).junctions()).isEqualTo(small.junctions());
  }

  /** The sample town has 16 by 11 junctions. */
  @ParameterizedTest
  @ValueSource(strings = {"network-1", "network-2"})
  void aFileOfEachReleasedVersionStillOpens(String version) throws IOException {
    RoadNetwork town =
        read(Files.readAllBytes(Path.of("src/test/resources/stored", version, "town.roads")));
    assertThat(town.vehicle()).isEqualTo("car");
    assertThat(town.junctions().cardinality()).isEqualTo(16 * 11);
    assertThat(town.mainRoads()).isNotEmpty();
    assertThat(RoadTrips.byMinutes(town).nearest(Origins.of(0), 1).sites()).containsOnly(0);
  }

  @Test
  void aLaterVersionIsRefusedByName() throws IOException {
    byte[] bytes = bytes(SmallNetwork.of(1, 5).network());
    bytes[NetworkFormat.MAGIC_LENGTH + 3] = 3;
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("version 3");
  }

  @Test
  void aFileThatIsCutShortIsRefused() throws IOException {
    byte[] bytes = bytes(SmallNetwork.of(1, 5).network());
    for (int length = 0; length < bytes.length; length++) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertThatThrownBy(() -> read(cut))
          .isInstanceOfAny(EOFException.class, InvalidInputException.class);
    }
  }

  /** The damage is done under the checksum, as only a faulty writer could do it. */
  @Test
  void whateverItHoldsAFileIsRefusedOrCanBeSearched() throws IOException {
    byte[] bytes = bytes(SmallNetwork.of(1, 6).network());
    int start = NetworkFormat.MAGIC_LENGTH + 4;
    byte[] plain =
        new GZIPInputStream(new ByteArrayInputStream(bytes, start, bytes.length)).readAllBytes();
    Random random = new Random(2);
    int refused = 0;
    for (int round = 0; round < 1500; round++) {
      byte[] damaged = plain.clone();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      file.write(bytes, 0, start);
      try (OutputStream out = new GZIPOutputStream(file)) {
        out.write(damaged);
      }
      try {
        RoadNetwork network = read(file.toByteArray());
        assertThat(RoadTrips.byMinutes(network).nearest(Origins.of(0), 2).sites()).contains(0);
      } catch (InvalidInputException | IOException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(300, 1400);
  }

  @Test
  void anArrayOfAnImpossibleLengthIsRefusedBeforeItIsRead() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(bytes(SmallNetwork.of(1, 5).network()), 0, NetworkFormat.MAGIC_LENGTH + 4);
    try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(file))) {
      out.writeUTF("car");
      out.writeInt(Integer.MAX_VALUE);
    }
    assertThatThrownBy(() -> read(file.toByteArray())).hasMessageContaining("It is damaged");
  }
}
