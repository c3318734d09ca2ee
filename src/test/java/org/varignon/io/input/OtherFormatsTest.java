package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class OtherFormatsTest extends InputSuite {
  static final String TSPLIB =
      "NAME : two\nDIMENSION: 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n 1 1.5e+03 2\n2\t3.125 4\nEOF\n";
  static final String FEATURE =
      """
      {"type":"Feature","geometry":{"coordinates":[8.25,47.5,400],"type":"Point"},\
      "properties":{"id":"007","latitude":0,"longitude":0,"tags":[[1],{}],"demand":1.125}}""";
  private static final Customer ZURICH = new Customer("007", 47.5, 8.25, 1.125);

  static String collection(String members, String... features) {
    return "{\"type\":\"FeatureCollection\",\"name\":\"layer\","
        + members
        + "\"features\":[\n"
        + String.join(",\n", features)
        + "],\"bbox\":[0,0,1,1]}";
  }

  static byte[] workbook(String... sheetsWithCustomers) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Nothing here");
      for (String name : sheetsWithCustomers) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "Customers");
        List<String> header = List.of("ID", "Lat", "Lon", "Demand");
        List<Number> numbers = List.of(7, 47.5, 8.25, 1.125);
        List<String> texts = List.of(name, "1,5", "2,5", "1.200,5");
        for (int column = 0; column < header.size(); column++) {
          sheet.value(2, column + 1, header.get(column));
          sheet.value(3, column + 1, numbers.get(column));
          sheet.value(5, column + 1, texts.get(column));
        }
        sheet.style(3, 1).format("000").set();
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void tsplibNodesAreCustomers() {
    assertThat(customers(open(file("two", TSPLIB))))
        .containsExactly(new Customer("1", 1500, 2, 1), new Customer("2", 3.125, 4, 1));
    String solid = TSPLIB.replace("2D", "3D").replace(" 2\n2", " 2 9\n2").replace(" 4\n", " 4 9\n");
    assertThat(open(file("solid.tsp", solid)).layout().coordinateNames())
        .containsExactly("x", "y", "z");
  }

  @Test
  void tsplibWithoutAllItsNodesIsRefused() {
    assertRefused(
        () -> open(file("a.tsp", TSPLIB.replace("DIMENSION: 2", "DIMENSION: 3"))).scan(),
        "DIMENSION is 3");
    assertRefused(
        () -> open(file("b.tsp", "NAME: b\nEDGE_WEIGHT_SECTION\n1 2\n")), "NODE_COORD_SECTION");
  }

  @Test
  void geoJsonTakesThePlaceFromTheGeometry() {
    assertThat(customers(open(file("a.geojson", collection("", FEATURE, FEATURE)))))
        .containsExactly(ZURICH, ZURICH);
    assertThat(customers(open(file("one.geojson", FEATURE)))).containsExactly(ZURICH);
    assertThat(customers(open(file("lines", FEATURE + "\n" + FEATURE))))
        .containsExactly(ZURICH, ZURICH);
  }

  @Test
  void geoJsonInAProjectedSystemIsPlanar() {
    String crs =
        "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::%d\"}},";
    assertThat(customers(open(file("a.json", collection(crs.formatted(27700), FEATURE)))))
        .containsExactly(new Customer("007", 8.25, 47.5, 1.125));
    assertThat(customers(open(file("b.json", collection(crs.formatted(4326), FEATURE)))))
        .containsExactly(ZURICH);
  }

  @Test
  void aFeatureWithoutAUsableGeometryIsABadRow() {
    String path =
        file(
            "a.geojson",
            collection("", FEATURE, FEATURE.replace("Point", "LineString"), "{\"geometry\":null}"));
    assertRefused(
        () -> open(path).scan(), "2 bad rows", "line 3: feature 2: ", "a damaged geometry");
  }

  @Test
  void jsonRowsMayBeNestedAndInAnyOrder() {
    String first = "{\"id\":\"007\",\"at\":{\"lat\":47.5,\"lon\":8.25},\"demand\":1.125}";
    String second = "{\"demand\":\"1.125\",\"at\":{\"lon\":8.25,\"lat\":47.5},\"id\":\"007\"}";
    assertThat(customers(open(file("a.jsonl", first + "\r\n\r\n" + second))))
        .containsExactly(ZURICH, ZURICH);
    assertThat(customers(open(file("a.json", "[" + first + "," + second + "]"))))
        .containsExactly(ZURICH, ZURICH);
    assertRefused(
        () -> open(file("b.jsonl", first + "\n{\"id\n" + second)).scan(),
        "1 bad row",
        "line 2",
        "not valid JSON");
  }

  @Test
  void aWeightThatOnlyLateRowsHaveIsNotIgnored() {
    String text = "{\"x\":1,\"y\":2}\n".repeat(2000) + "{\"x\":1,\"y\":2,\"weight\":3}";
    assertRefused(() -> open(file("a.jsonl", text)).scan(), "Later rows have a weight");
  }

  @Test
  void brokenOrBottomlessJsonIsRefused() {
    assertRefused(
        () -> open(file("a.geojson", collection("", FEATURE).substring(0, 90))),
        "not valid JSON at line 2");
    assertRefused(() -> open(file("b.json", "{\"a\":" + "[".repeat(100_000))), "100 levels");
    assertRefused(() -> open(file("c.json", "{\"a\":".repeat(100_000))), "100 levels");
  }

  @Test
  void theOnlySheetWithCoordinatesIsRead() throws IOException {
    assertThat(customers(open(file("a.xlsx", workbook("Süd")))))
        .containsExactly(ZURICH, new Customer("Süd", 1.5, 2.5, 1200.5));
  }

  @Test
  void severalSuchSheetsNeedTheFlag() throws IOException {
    String path = file("a.xlsx", workbook("North", "South"));
    assertRefused(() -> open(path), "North, South", "--sheet");
    assertRefused(() -> open(path, flags().sheet("West")), "'West'", "'Notes', 'North', 'South'");
    assertThat(customers(open(path, flags().sheet("south"))).get(1).id()).isEqualTo("South");
    assertThat(customers(open(path, flags().sheet("2"))).get(1).id()).isEqualTo("North");
  }

  @Test
  void aWorkbookThatUnpacksTooFarIsRefused() throws IOException {
    byte[] bytes = workbook("North");
    int directoryEntry = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\u0001\u0002");
    ByteBuffer unpackedSize =
        ByteBuffer.wrap(bytes, directoryEntry + 24, 4).order(ByteOrder.LITTLE_ENDIAN);
    unpackedSize.mark().putInt((int) 3_000_000_000L);
    assertRefused(() -> open(file("large.xlsx", bytes)), "2 GB unpacked");
    unpackedSize.reset().putInt(1);
    assertRefused(() -> open(file("lying.xlsx", bytes)), "not a readable xlsx");
  }

  @Test
  void damagedBinaryFilesAreRefused() {
    assertRefused(
        () -> open(file("a.parquet", "PAR1 and then nothing of use")), "not a whole Parquet file");
    assertRefused(
        () -> open(file("a.xls", new byte[] {-48, -49, 17, -32, 0})), "old or password-protected");
  }
}
