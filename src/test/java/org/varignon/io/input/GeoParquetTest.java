package org.varignon.io.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;

class GeoParquetTest extends InputSuite {
  private String write(String field, String column, Consumer<Group> fill) throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m {" + field + "}");
    String geo = "{'primary_column':'geom','columns':{'geom':{" + column + "}}}";
    String path = folder + "/a.parquet";
    try (var writer =
        ExampleParquetWriter.builder(new Path(path))
            .withType(schema)
            .withExtraMetaData(Map.of("geo", geo.replace('\'', '"')))
            .build()) {
      Group row = new SimpleGroup(schema);
      fill.accept(row);
      writer.write(row);
    }
    return path;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "'edges':'planar'|true",
        "'crs':{'type':'GeographicCRS','id':{'authority':'OGC','code':'CRS84'}}|true",
        "'crs':{'type':'CompoundCRS','components':[{'type':'GeographicCRS'}]}|true",
        "'crs':{'type':'ProjectedCRS','id':{'authority':'EPSG','code':25832}}|false",
        "'crs':null|false"
      })
  void nativePointsAreDegreesIfTheMetadataSaysSo(String system, boolean degrees)
      throws IOException {
    String path =
        write(
            "required group geom { required double x; required double y; }",
            "'encoding':'point'," + system,
            row -> row.addGroup("geom").append("x", 2.5).append("y", 48.5));
    assertThat(open(path).layout().geographic()).isEqualTo(degrees);
    assertThat(customers(open(path))).map(Customer::first).containsExactly(degrees ? 48.5 : 2.5);
    assertThat(open(path, flags().xCol("geom.x").yCol("geom.y")).layout().geographic()).isFalse();
  }

  @Test
  void aTypeThatThisParquetLacksIsNamedAsTheCause() throws IOException {
    String path =
        write("required binary geom (JSON);", "'encoding':'WKB'", row -> row.add("geom", "{}"));
    byte[] bytes = Files.readAllBytes(folder.resolve("a.parquet"));
    // In Thrift's compact form, member 12 of the union of logical types becomes 17, GEOMETRY.
    String changed = new String(bytes, ISO_8859_1).replace("L\314\0\0", "L\014\042\0\0");
    ByteBuffer longer =
        ByteBuffer.wrap(changed.getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(longer.limit()).isEqualTo(bytes.length + 1);
    longer.putInt(longer.limit() - 8, longer.getInt(longer.limit() - 8) + 1);
    file("a.parquet", longer.array());
    assertRefused(() -> open(path), "GEOMETRY or VARIANT", "Export it");
  }

  @Test
  void aFileOfZonesKeepsTheWholePolygon() throws Exception {
    byte[] triangle =
        new WKBWriter().write(new WKTReader().read("POLYGON ((2.5 48, 3 48, 3 49.125, 2.5 48))"));
    String path =
        write(
            "required binary geom;",
            "'encoding':'WKB'",
            row -> row.add("geom", Binary.fromConstantByteArray(triangle)));

    assertThat(ZoneFile.read("--allowed", path, open(path)).get(0).rings())
        .containsExactly(new double[] {48, 2.5, 48, 3, 49.125, 3});
  }

  @Test
  void aBigEndianPointWithAHeightIsRead() throws IOException {
    byte[] point =
        ByteBuffer.allocate(29)
            .put((byte) 0)
            .putInt(1001)
            .putDouble(2.5)
            .putDouble(48.5)
            .putDouble(35)
            .array();
    String path =
        write(
            "required binary geom;",
            "'encoding':'WKB'",
            row -> row.add("geom", Binary.fromConstantByteArray(point)));
    assertThat(customers(open(path))).containsExactly(new Customer("1", 48.5, 2.5, 1));
  }
}
