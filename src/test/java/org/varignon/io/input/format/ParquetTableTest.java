package org.varignon.io.input.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParquetTableTest extends FormatSuite {
  private static final int ROWS_IN_GROUP = ParquetColumn.BATCH_SIZE + 4;

  private String write(
      String fields,
      WriterVersion version,
      boolean dictionary,
      int rows,
      ObjIntConsumer<Group> fill)
      throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
    String path = folder.resolve("a.parquet").toString();
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new Path(path))
            .withConf(CONF)
            .withType(schema)
            .withWriterVersion(version)
            .withDictionaryEncoding(dictionary)
            .withPageRowCountLimit(1500)
            .withRowGroupSize(1L)
            .withMinRowCountForPageSizeCheck(ROWS_IN_GROUP)
            .withMaxRowCountForPageSizeCheck(ROWS_IN_GROUP)
            .build()) {
      for (int row = 0; row < rows; row++) {
        Group group = new SimpleGroup(schema);
        fill.accept(group, row);
        writer.write(group);
      }
    }
    Files.deleteIfExists(folder.resolve(".a.parquet.crc"));
    return path;
  }

  private static Binary wellKnownPoint() {
    ByteBuffer bytes = ByteBuffer.allocate(21).order(ByteOrder.LITTLE_ENDIAN);
    return Binary.fromConstantByteArray(
        bytes.put((byte) 1).putInt(1).putDouble(2.5).putDouble(48).array());
  }

  @Test
  void everyTypeGivesItsTextAndNumber() throws IOException {
    String fields =
        """
        required double a; required float b; required int32 c; required int64 d (INTEGER(64,true));
        required int32 e (INTEGER(32,false)); required int64 f (INTEGER(64,false));
        required int32 g (DECIMAL(5,2)); required int64 h (DECIMAL(12,1));
        required binary i (DECIMAL(20,3)); required boolean j; required int32 k (DATE);
        required int64 l (TIMESTAMP(MILLIS,true)); required binary m (STRING);
        required fixed_len_byte_array(16) n (UUID); required binary o; repeated int32 list;
        """;
    byte[] uuid = ByteBuffer.allocate(16).putLong(1).putLong(2).array();
    String path =
        write(
            fields,
            WriterVersion.PARQUET_1_0,
            false,
            1,
            (group, row) ->
                group
                    .append("a", 1.5)
                    .append("b", 2.5f)
                    .append("c", -3)
                    .append("d", (1L << 53) + 1)
                    .append("e", -1)
                    .append("f", -1L)
                    .append("g", -125)
                    .append("h", 15L)
                    .append("i", Binary.fromConstantByteArray(new byte[] {1, 0}))
                    .append("j", true)
                    .append("k", 31)
                    .append("l", 1000L)
                    .append("m", " twenty-one letters. ")
                    .append("n", Binary.fromConstantByteArray(uuid))
                    .append("o", wellKnownPoint()));
    Table table = new ParquetTable(whole(path));
    assertThat(String.join("", table.head().names())).isEqualTo("abcdefghijklmno");
    assertThat(table.head().stored()).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(table.head().integers()).containsExactlyInAnyOrder(2, 3);
    assertThat(each(table, Rows::cells).get(0))
        .containsExactly(
            "1.5",
            "2.5",
            "-3",
            "9007199254740993",
            "4294967295",
            "18446744073709551615",
            "-1.25",
            "1.5",
            "0.256",
            "true",
            "1970-02-01",
            "1970-01-01T00:00:01.000+0000",
            "twenty-one letters.",
            "00000000-0000-0001-0000-000000000002",
            "POINT (2.5 48.0)");
    assertThat(
            each(table, row -> IntStream.range(0, 10).mapToObj(c -> row.number(c, '.')).toList())
                .get(0))
        .containsExactly(1.5, 2.5, -3.0, 0x1p53, 0x1p32 - 1, 0x1p64, -1.25, 1.5, 0.256, Double.NaN);
    assertThat(each(table, row -> row.integer(3))).containsExactly((1L << 53) + 1);
  }

  @ParameterizedTest
  @CsvSource({"PARQUET_1_0,false", "PARQUET_1_0,true", "PARQUET_2_0,false", "PARQUET_2_0,true"})
  void valuesAndNullsStayInStepOverPagesBatchesAndRowGroups(
      WriterVersion version, boolean dictionary) throws IOException {
    int count = ROWS_IN_GROUP + 10;
    String fields =
        "required int64 id; optional group at { optional double x; optional binary name (STRING); }";
    String path =
        write(
            fields,
            version,
            dictionary,
            count,
            (group, row) -> {
              group.append("id", (long) row);
              if (row % 3 == 1) {
                group.addGroup("at").append("x", row % 7 + 0.5);
              } else if (row % 3 == 2) {
                group.addGroup("at").append("name", "n" + row % 5);
              }
            });
    List<String> expected =
        IntStream.range(0, count)
            .mapToObj(
                row ->
                    row
                        + "|"
                        + (row % 3 == 1 ? row % 7 + 0.5 : "")
                        + "|"
                        + (row % 3 == 2 ? "n" + row % 5 : ""))
            .toList();
    Table table = new ParquetTable(whole(path));
    assertThat(table.head().names()).containsExactly("id", "at.x", "at.name");
    assertThat(rowsOf(table)).isEqualTo(expected);

    long cut = 2 * length(path) / 3;
    Table last = new ParquetTable(range(path, cut, length(path)));
    List<String> shared = new ArrayList<>(rowsOf(new ParquetTable(range(path, 0, cut))));
    shared.addAll(rowsOf(last));
    assertThat(shared).isEqualTo(expected);
    assertThat(last.head().values(2)).hasSize(333).startsWith("n2", "n0");
    assertThat(last.head().values(1)).hasSize(333).startsWith("1.5", "4.5");
  }

  @Test
  void aWellKnownBinaryPolygonGivesItsCentroid() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(77).put((byte) 0).putInt(3).putInt(1).putInt(4);
    for (double ordinate : new double[] {0, 0, 6, 0, 0, 3, 0, 0}) {
      bytes.putDouble(ordinate);
    }
    String path =
        write(
            "required binary geometry;",
            WriterVersion.PARQUET_1_0,
            false,
            1,
            (group, row) -> group.append("geometry", Binary.fromConstantByteArray(bytes.array())));
    assertThat(rowsOf(new ParquetTable(whole(path)))).containsExactly("MULTIPOINT (2.0 1.0)");
  }

  @Test
  void nullsAndUnwantedColumnsReadAsEmpty() throws IOException {
    String path =
        write(
            "required int32 a; optional int64 b;",
            WriterVersion.PARQUET_1_0,
            false,
            1,
            (group, row) -> group.append("a", 7));
    try (Rows rows = new ParquetTable(whole(path)).rows(Set.of(1))) {
      assertThat(rows.next()).isTrue();
      assertThat(rows.line()).isEqualTo(1);
      assertThat(rows.fault()).isNull();
      assertThat(rows.firstGuessedLine()).isZero();
      for (int column = 0; column < 2; column++) {
        assertThat(rows.text(column)).isEmpty();
        assertThat(rows.number(column, '.')).isNaN();
        assertThat(rows.integer(column)).isEqualTo(Rows.NO_INTEGER);
      }
      assertThat(rows.next()).isFalse();
    }
  }

  @Test
  void aDamagedPageIsRefusedButAFailureToReadIsPassedOn() throws IOException {
    String path =
        write(
            "required int32 a;",
            WriterVersion.PARQUET_1_0,
            false,
            1,
            (group, row) -> group.append("a", 7));
    Table table = new ParquetTable(whole(path));
    byte[] bytes = Files.readAllBytes(folder.resolve("a.parquet"));
    Arrays.fill(bytes, 4, 12, (byte) 0);
    file("a.parquet", bytes);
    assertRefused(() -> rowsOf(table), "not a whole Parquet file");
    Files.delete(folder.resolve("a.parquet"));
    assertThatThrownBy(() -> rowsOf(table)).isInstanceOf(IOException.class);
  }

  @Test
  void neitherAColonInTheNameNorAnOutdatedChecksumFileMatters() throws IOException {
    write(
        "required int32 a;",
        WriterVersion.PARQUET_1_0,
        false,
        1,
        (group, row) -> group.append("a", 7));
    byte[] bytes = Files.readAllBytes(folder.resolve("a.parquet"));
    // Hadoop's header, 512 bytes to a checksum, and a checksum of 0.
    file(".b.parquet.crc", new byte[] {'c', 'r', 'c', 0, 0, 0, 2, 0, 0, 0, 0, 0});
    for (String name : List.of("orders 12:00.parquet", "b.parquet")) {
      assertThat(rowsOf(new ParquetTable(whole(file(name, bytes))))).containsExactly("7");
    }
  }
}
