package org.varignon.io.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.io.input.GisFiles.CASES;
import static org.varignon.io.input.GisFiles.caseFile;
import static org.varignon.io.input.GisFiles.dbf;
import static org.varignon.io.input.GisFiles.kml;
import static org.varignon.io.input.GisFiles.parts;
import static org.varignon.io.input.GisFiles.placemark;
import static org.varignon.io.input.GisFiles.point;
import static org.varignon.io.input.GisFiles.shp;
import static org.varignon.io.input.GisFiles.shx;
import static org.varignon.io.input.GisFiles.zip;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;

/** Reads GeoJSON, shapefiles, GeoPackages, KML and zip archives as customers. */
class GisFormatsTest extends InputSuite {
  private static final String CSV = "name,lat,lon,demand\na,52,5,7\n";
  private static final Customer A = new Customer("a", 52, 5, 7);

  private static String notes(Input input) {
    return String.join(" ", input.layout().notes());
  }

  private static void assertPlace(Input input, double first, double second) {
    Customer customer = customers(input).get(0);
    assertThat(customer.first()).isCloseTo(first, within(1e-9));
    assertThat(customer.second()).isCloseTo(second, within(1e-9));
  }

  private String json(String name, String text) {
    return file(name, text.replace('\'', '"'));
  }

  @ParameterizedTest
  @CsvSource({
    "polygons.geojson, 460, 52.2, 5.2, true",
    "polygons-centres.geojson, 460, 52.2, 5.2, true",
    "multipoint.geojson, 460, 52.1, 5.1, false",
    "kml.kml, 4, 52.1, 5.1, false",
    "gis.shp, 460, 52.1, 5.1, false",
    "gis.dbf, 460, 52.1, 5.1, false",
    "gis.gpkg, 460, 52.1, 5.1, false",
    "archive.zip, 460, 52.1, 5.1, false"
  })
  void fourTownsAreReadFromEachFormat(
      String name, double demand, double lat, double lon, boolean noted) {
    Input input = open(CASES + name);
    assertThat(weights(input)).hasSize(4);
    assertThat(weights(input).stream().mapToDouble(w -> w).sum()).isEqualTo(demand);
    assertPlace(input, lat, lon);
    assertThat(notes(input).contains("centroids")).isEqualTo(noted);
  }

  @Test
  void aBadFeatureIsNamedByItsNumber() {
    assertRefused(() -> open(CASES + "one-line.geojson").scan(), "line 1: feature 3: ");
  }

  @Test
  void namedColumnsGiveThePlaceWhateverTheGeometryIs() {
    String path =
        json(
            "a.json",
            "{'features':[{'properties':{'p':1,'q':2},'geometry':{'type':'Blob','coordinates':[[]  ,[3,4]]}}]}");
    assertPlace(open(path, flags().latCol("p").lonCol("q")), 1, 2);
    assertRefused(() -> open(path).scan(), "feature 1", "a damaged geometry");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'type':'Polygon','coordinates':[[[0,0],[4,0],[4,4],[0,4],[0,0]],[[0,0],[2,0],[2,4],[0,4],[0,0]]]|2|3",
        "'coordinates':[[[0,0,9],[3,0,9],[0,6,9]]],'type':'Polygon'|2|1",
        "'type':'Polygon','coordinates':[[[1,2]]]|2|1",
        "'type':'Polygon','coordinates':[[[0,0],[4,2],[0,0]]]|1|2",
        "'type':'MultiPolygon','coordinates':[[[[0,0],[1,0],[1,2],[0,2]]],[[[3,0],[6,0],[6,2],[3,2]]]]|1|3.5",
        "'type':'Polygon','coordinates':[[[179,0],[-177,0],[-177,2],[179,2]]]|1|-179",
        "'type':'MultiPolygon','coordinates':[[[[177,0],[180,0],[180,2],[177,2]]],[[[-180,0],[-179,0],[-179,2],[-180,2]]]]|1|179",
        "'type':'Polygon','coordinates':[[[-180,-90],[180,-90],[180,-70],[-180,-70]]]|-80|0",
        "'type':'MultiPoint','coordinates':[[0,0],[1,0],[8,3]]|1|3",
        "'type':'MultiPoint','coordinates':[[0.1,0],[0.1,1],[0.1,8]]|3|0.1",
        "'type':'LineString','coordinates':[[0,0],[1,0],[8,0]]|0|4",
        "'type':'GeometryCollection','geometries':[{'type':'Point','coordinates':[0,0]},{'type':'Point','coordinates':['2','4']}]|2|1"
      })
  void aGeometryStandsAtItsCentroid(String members, double lat, double lon) {
    assertPlace(open(json("a.jsonl", "{'geometry':{" + members + "}}")), lat, lon);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'EPSG:4647'|false", "'EPSG:6668'|true",
            "{'properties':{'name':'urn:ogc:def:crs:EPSG:6.6:6318'}}|true",
        "25832|false", "'http://www.opengis.net/def/crs/OGC/1.3/CRS84'|true", "'WGS84'|true",
        "'+proj=utm +zone=32'|false", "'+proj=longlat +datum=WGS84'|true", "'EPSG:7844'|true"
      })
  void theReferenceSystemCountsWhereverItStands(String crs, boolean geographic) {
    String features = "'features':[" + "{'geometry':{'coordinates':[1,2]}},".repeat(1001) + "]";
    for (String text :
        List.of(
            "{'crs':" + crs + "," + features + "}",
            "{" + features + ",'crs':" + crs + "}",
            "[{'crs':{'name':" + crs + "},'geometry':{'coordinates':[1,2]}}]",
            "[{'geometry':{'coordinates':[1,2],'crs':" + crs + "}}]")) {
      Input input = open(json("a.json", text));
      assertThat(input.layout().geographic()).isEqualTo(geographic);
      assertPlace(input, geographic ? 2 : 1, geographic ? 1 : 2);
    }
  }

  @Test
  void aLineAfterTheFirst1000PointsGetsAWarning() {
    String line = "{'geometry':{'type':'LineString','coordinates':[[1,2],[3,4]]}}";
    String route = placemark("r", "1,2 3,4").replace("Point", "LineString");
    for (String path :
        List.of(
            json("a.json", "[" + "{'geometry':{'coordinates':[1,2]}},".repeat(1000) + line + "]"),
            file("a.kml", kml(placemark("a", "1,2").repeat(1000) + route)))) {
      assertThat(open(path).scan().warnings()).anyMatch(text -> text.contains("1 later one had"));
    }
    assertThat(open(CASES + "polygons.geojson").scan().warnings()).isEmpty();
  }

  @Test
  void webMercatorDoublesDistancesAt60Degrees() {
    String path =
        json("a.json", "{'crs':'EPSG:3857','features':[{'geometry':{'coordinates':[0,8399738]}}]}");
    assertThat(notes(open(path))).contains("about 2.00 times");
    assertRefused(() -> open(json("b.json", "{'crs':'EPSG:4807','features':[]}")), "Greenwich");
  }

  @Test
  void aShapefileLeavesOutDeletedRecordsAndHeights() {
    file("s/A.DBF", dbf(0, " a       7", "*b       8", " c       9", " d   *****"));
    String path =
        file(
            "s/A.SHP",
            shp(point(11, 5, 52, 100, 1), point(21, 6, 53, 1), point(0), point(1, 1, 1)));
    Input input = open(folder + "/s", flags().skipBadRows(true));
    assertThat(customers(input)).containsExactly(A);
    assertThat(badRows(input)).map(BadRow::line).containsExactly(3L, 4L);
    assertThat(notes(open(path))).contains("no known reference system", "fit degrees");
  }

  @Test
  void theIndexOrdersTheShapes() {
    file("a.dbf", dbf(0, " a       7"));
    String path = file("a.shp", shp(point(1, 0, 0), point(1, 5, 52)));
    assertRefused(() -> open(path), "different numbers of records");
    file("a.shx", shx(128));
    assertThat(customers(open(path))).containsExactly(A);
  }

  @Test
  void aShapefilesHolesRunTheOtherWayRound() {
    double[] hole = {0, 0, 2, 0, 2, 4, 0, 4, 0, 0};
    double[] shell = {0, 0, 0, 4, 4, 4, 4, 0, 0, 0};
    double[] island = {6, 0, 6, 4, 8, 4, 8, 0, 6, 0};
    Input input = open(file("a.shp", shp(parts(5, hole, island, shell))));
    assertPlace(input, 2, 5);
    assertThat(notes(input)).contains(".dbf file is missing", "centroids");
  }

  @Test
  void aProjectionOrLargeCoordinatesMakeAShapefilePlanar() {
    assertPlace(open(file("a.shp", shp(point(1, 500_000, 52)))), 500_000, 52);
    file("b.prj", "PROJCS[\"RD_New\",GEOGCS[\"GCS_Amersfoort\"]]");
    assertPlace(open(file("b.shp", shp(point(1, 5, 52)))), 5, 52);
  }

  @ParameterizedTest
  @CsvSource({"ANSI 1251, 0, \u0436", "88592, 0, \u0107", "'', 201, \u0436", "'', 87, \u00e6"})
  void theCodePageDecodesNames(String codePage, int languageDriver, String name) {
    file("a.cpg", codePage);
    file("a.dbf", dbf(languageDriver, " \u00e6       7"));
    assertThat(customers(open(file("a.shp", shp(point(1, 5, 52))))).get(0).id()).isEqualTo(name);
  }

  private String geoPackage(String... statements) throws IOException, SQLException {
    String path = file("a #?%.gpkg", caseFile("gis.gpkg"));
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + new File(path).toURI());
        Statement statement = database.createStatement()) {
      for (String each : statements) {
        statement.execute(each);
      }
    }
    return path;
  }

  @Test
  void aLayerIsChosenAsASheetIs() throws IOException, SQLException, ParseException {
    byte[] wkb =
        new WKBWriter(3).write(new WKTReader().read("POLYGON Z((0 0 1, 3 0 1, 0 6 1, 0 0 1))"));
    String blob = "4750000300000000" + "00".repeat(32) + HexFormat.of().formatHex(wkb);
    String path =
        geoPackage(
            "CREATE TABLE \"my \"\"zones\" (shape BLOB, demand REAL)",
            "INSERT INTO \"my \"\"zones\" VALUES (X'" + blob + "', 2.5)",
            "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('my \"zones', 'features')",
            "INSERT INTO gpkg_geometry_columns VALUES ('my \"zones', 'shape', 'POLYGON', 4647, 1, 0)",
            "INSERT INTO gpkg_spatial_ref_sys VALUES ('', 4647, 'epsg', 4647, 'undefined', '')");
    assertRefused(() -> open(path), "Several layers", "'towns', 'my \"zones'");
    assertRefused(() -> open(path, flags().sheet("x")), "no layer 'x'");
    assertThat(customers(open(path, flags().sheet("TOWNS")))).hasSize(4);
    assertThat(customers(open(path, flags().sheet("2"))))
        .containsExactly(new Customer("1", 1, 2, 2.5));
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void viewsOtherDatabasesAndUnsavedChangesAreRefused() throws IOException, SQLException {
    String view = geoPackage("DROP TABLE towns", "CREATE VIEW towns AS SELECT 1");
    assertRefused(() -> open(view), "is a view");
    String plain = geoPackage("DROP TABLE gpkg_contents");
    assertRefused(() -> open(plain), "not a GeoPackage", "sqlite3 -header -csv");
    file("b.gpkg-wal", "changes");
    assertRefused(() -> open(file("b.gpkg", caseFile("gis.gpkg"))), "-wal");
  }

  @Test
  void aGeoPackageIsReadFromAnyFileSystem() throws IOException {
    file("a.gpkg", caseFile("gis.gpkg"));
    Configuration conf = new Configuration();
    conf.set("fs.viewfs.mounttable.gis.link./data", folder.toUri().toString());
    conf.setBoolean("fs.viewfs.impl.disable.cache", true);
    Input input =
        Input.open(
            "viewfs://gis/data/a.gpkg", flags().build(), new Cluster(conf, DRIVER.spark(), 0));
    assertThat(weights(input)).containsExactly(10.0, 20.0, 30.0, 400.0);
  }

  @Test
  void withoutItsDriverAGeoPackageSaysHowToGetIt() {
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    open(CASES + "gis.gpkg");
    Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
    try {
      assertRefused(() -> open(CASES + "gis.gpkg"), "--jars", "sqlite-jdbc");
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  @Test
  void extendedDataAreColumns() throws IOException {
    String text =
        kml(
            """
            <Placemark><name><![CDATA[a]]></name><gx:x/><LookAt><longitude>1</longitude></LookAt>
            <ExtendedData><Data name='demand'><displayName>D</displayName><value>7</value></Data></ExtendedData>
            <Point><coordinates> 5, 52 ,0 </coordinates></Point></Placemark>
            <Placemark><name>b</name><ExtendedData><SchemaData><SimpleData name='demand'>8</SimpleData></SchemaData></ExtendedData>
            <MultiGeometry><Polygon>
            <innerBoundaryIs><LinearRing><coordinates>0,0 2,0 2,4 0,4</coordinates></LinearRing></innerBoundaryIs>
            <outerBoundaryIs><LinearRing><coordinates>0,0 4,0 4,4 0,4</coordinates></LinearRing></outerBoundaryIs>
            </Polygon></MultiGeometry></Placemark>""");
    for (String path :
        List.of(
            file("a.xml", "\n" + text), file("a.kmz", zip("doc.kml", text, "images/a.png", "x")))) {
      assertThat(customers(open(path))).containsExactly(A, new Customer("b", 2, 3, 8));
    }
  }

  @Test
  void aFolderOfPlacemarksCanBeChosen() {
    String folder = "<Folder><name>%s</name>%s</Folder>";
    String path =
        file(
            "a.kml",
            kml(
                folder.formatted("Shops", placemark("a", "1,2"))
                    + folder.formatted("Depots", placemark("b", "3,4"))
                    + placemark("c", "5,6")));
    assertThat(notes(open(path))).contains("'Shops', 'Depots'");
    assertThat(customers(open(path, flags().sheet("depots"))))
        .map(Customer::id)
        .containsExactly("b");
    assertRefused(() -> open(path, flags().sheet("x")), "no folder 'x'");
  }

  @Test
  void kmlIsReadInTheEncodingThatItDeclares() {
    String text = kml(placemark("\u00e9", "1,2")).replace("'1.0'", "'1.0' encoding='ISO-8859-1'");
    assertThat(customers(open(file("a.kml", text.getBytes(ISO_8859_1)))).get(0).id())
        .isEqualTo("\u00e9");
  }

  @Test
  void xmlReadsNothingOutsideItsFile() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      String url = "http://127.0.0.1:" + server.getLocalPort() + "/a";
      String other = new File(file("other.txt", "private")).toURI().toString();
      for (String doctype :
          List.of(
              "SYSTEM '" + url + "'",
              "[<!ENTITY % p SYSTEM '" + url + "'> %p;]",
              "[<!ENTITY e SYSTEM '" + other + "'>]")) {
        String path =
            file(
                "a.kml",
                "<!DOCTYPE kml " + doctype + "><kml>" + placemark("&e;", "1,2") + "</kml>");
        assertRefused(() -> open(path), "DOCTYPE");
      }
      String link =
          file("b.kml", kml("<NetworkLink><Link><href>" + url + "</href></Link></NetworkLink>"));
      assertRefused(() -> open(link), "not followed");
      server.setSoTimeout(1);
      assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void xmlThatIsNestedWithoutEndIsRefused() {
    assertRefused(() -> open(file("a.kml", kml("<a>".repeat(99)))), "depth", "101");
  }

  @Test
  void anArchiveMayHoldAnyOneTable() throws IOException {
    String shapes =
        file(
            "a.zip",
            zip(
                "../d/t.SHP",
                caseFile("gis.shp"),
                "../d/t.dbf",
                caseFile("gis.dbf"),
                "../d/t.shp.xml",
                "<a/>",
                "README.txt",
                "a",
                "__MACOSX/t.shp",
                "a"));
    assertThat(weights(open(shapes))).containsExactly(10.0, 20.0, 30.0, 400.0);
    assertThat(
            weights(
                open(file("b.zip", zip("t.gpkg", caseFile("gis.gpkg"))), flags().sheet("towns"))))
        .hasSize(4);
    assertThat(weights(open(file("c.zip", zip("t.xlsx", OtherFormatsTest.workbook("North"))))))
        .isNotEmpty();
    assertThat(customers(open(file("d.zip", zip("t.json", CSV)), flags().format("csv"))))
        .containsExactly(A);
  }

  @Test
  void oneOfSeveralTablesIsChosenAsASheetIs() throws IOException {
    String path = file("a.zip", zip("d/a.csv", CSV, "d/b.csv", CSV.replace('7', '8')));
    assertRefused(() -> open(path), "'d/a.csv', 'd/b.csv'", "--sheet");
    assertThat(weights(open(path, flags().sheet("b")))).containsExactly(8.0);
    assertRefused(
        () -> open(file("b.zip", zip("a.csv", CSV)), flags().sheet("x")), "no use for --sheet");
  }

  @Test
  void archivesHaveLimits() throws IOException {
    assertRefused(() -> open(file("a.zip", zip("b.zip", zip("a.csv", CSV)))), "one level");
    assertRefused(() -> open(file("b.zip", declaring(0x9000_0000))), "2 GB");
    assertRefused(() -> open(file("c.zip", declaring(5))), "damaged");
  }

  /** An archive whose list of files gives this size for its table. */
  private static byte[] declaring(int size) throws IOException {
    byte[] bytes = zip("a.csv", CSV);
    int entry = new String(bytes, ISO_8859_1).indexOf("PK\1\2");
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + 24, size).array();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "<?xml version='1.0'?><!-- a > b --><gpx version='1.1'>|XML other than KML",
        "<ogr:FeatureCollection a='b'>|XML other than KML",
        "<!DOCTYPE html><html>|HTML",
        "<?xml version='1.0'?><rows>|XML other than KML",
        "{\"type\":\"Topology\"}|TopoJSON",
        "%PDF-1.4|PDF"
      })
  void aFormatThatIsNotReadIsNamed(String start, String name) {
    assertRefused(() -> open(file("a", start.getBytes(ISO_8859_1))), name, "which is not read. ");
  }

  @ParameterizedTest
  @CsvSource({"xl/workbook.bin, xlsb", "META-INF/manifest.xml, ods"})
  void soIsAPackagedOne(String member, String name) {
    assertRefused(() -> open(file("a", zip("[Content_Types].xml", "a", member, "a"))), name);
  }

  @Test
  void textIsReadWhateverItsNameOrFirstCell() {
    assertThat(weights(open(file("a.xls", CSV.replace("name", "<name>"))))).containsExactly(7.0);
  }
}
