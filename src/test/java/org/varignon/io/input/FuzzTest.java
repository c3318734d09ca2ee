package org.varignon.io.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.varignon.io.rows.Generator;
import org.varignon.model.InvalidInputException;
import org.varignon.setting.ReadingSettings;

/** Whatever is done to a file, it is either read to usable customers or refused with a message. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest extends InputSuite {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 200);
  private static final String[] SCRAPS = {
    "\"",
    "\"\"",
    ",",
    ";",
    "\t",
    "|",
    " ",
    "\n",
    "\r",
    "\0",
    "-",
    ".",
    "e",
    "e999",
    "9999999999999999999999",
    "\u00ff\u00fe",
    "\u00c3",
    "°",
    "'",
    "N",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    ":",
    "null",
    "sep=",
    "EOF",
    "POINT(",
    "$"
  };

  @Test
  void delimitedText() {
    fuzz(
        "in.csv",
        "Title\nid,x,y,weight\n\"a\nb\",1.5,2e3,\"$1,200.50\"\nc,-3,4,5\nd,6,7,8\n"
            .getBytes(UTF_8));
    fuzz(
        "in.csv",
        "lat;lon;Menge\r\n47°30'10\"N;8,25 E;1.200,5\r\n-23:30;46 45 W;7\r\n".getBytes(UTF_8));
    fuzz("in.csv", "location|w\nPOINT (8 47)|1\n(47.5, 8.25)|2\n".getBytes(UTF_8));
    fuzz(
        "shapes.csv",
        "wkt|w\nMULTIPOLYGON (((0 0, 4 0, 4 4), (2 1, 3 1, 3 2)))|1\nMULTIPOINT (1 2, (3 4))|2\n"
            .getBytes(UTF_8));
    fuzz("in.txt", "1 2.5 3\n2 5 6\n3 8 9\n".getBytes(UTF_8));
  }

  @Test
  void layouts() throws IOException {
    for (String name : List.of("vrp.vrp", "count.txt", "blanks.txt", "blanks-names.txt")) {
      fuzz(name, Files.readAllBytes(LayoutsTest.CASES.resolve(name)));
    }
    fuzz(
        "in.csv",
        "Name,Place,,Demand\n,Lat,Lon,kg\na,1,2,3\nb,4,5,6\nTotal,1,1,8\n".getBytes(UTF_8));
  }

  @Test
  void jsonAndTsplib() {
    String feature = OtherFormatsTest.FEATURE;
    fuzz(
        "in.geojson",
        OtherFormatsTest.collection("\"crs\":null,", feature, feature).getBytes(UTF_8));
    fuzz("in.jsonl", (feature + "\n" + feature).getBytes(UTF_8));
    fuzz("in.tsp", OtherFormatsTest.TSPLIB.getBytes(UTF_8));
  }

  @Test
  void workbooksAndParquet() throws IOException {
    fuzz("in.xlsx", OtherFormatsTest.workbook("North"));
    new Generator(5, Generator.Shape.TOWNS, true, 1)
        .writeParquet(new Path(folder + "/made"), DRIVER);
    fuzz("in.parquet", Files.readAllBytes(folder.resolve("made/part-000000.parquet")));
  }

  @Test
  void gisFilesAndArchives() throws IOException {
    for (String name : List.of("polygons-centres.geojson", "kml.kml", "gis.gpkg", "archive.zip")) {
      fuzz(name, GisFiles.caseFile(name));
    }
    double[] shell = {0, 0, 0, 4, 4, 4, 4, 0, 0, 0};
    double[] hole = {1, 1, 2, 1, 2, 2, 1, 1};
    fuzz("rings.shp", GisFiles.shp(GisFiles.parts(5, shell, hole), GisFiles.parts(3, shell)));
    file("gis.shp", GisFiles.caseFile("gis.shp"));
    fuzz("gis.dbf", GisFiles.caseFile("gis.dbf"));
    file("gis.dbf", GisFiles.caseFile("gis.dbf"));
    fuzz("gis.shx", GisFiles.caseFile("gis.shx"));
  }

  @Test
  void joinedFiles() {
    String orders = file("orders.csv", "zip,demand\n1945,1\n10115,2\n");
    Function<String, Input> joining =
        path ->
            open(
                orders,
                flags()
                    .skipBadRows(true)
                    .with(ReadingSettings.JOIN, path)
                    .with(ReadingSettings.ON, "zip"));
    String row = "DE\t%s\tAsh\tState\tBB\t\t00\t\t\t%s\t13.9\t4\n";
    String codes =
        row.formatted("01945", 51.4) + row.formatted("01945", 51.5) + row.formatted("10115", 52);
    fuzz("DE.txt", codes.getBytes(UTF_8), joining);
    fuzz("zips.csv", "zip;lat;lon\n01945;51,4;13,9\n10115;52°30'N;13\n".getBytes(UTF_8), joining);
  }

  private void fuzz(String name, byte[] original) {
    assertThat(customers(open(file(name, original)))).isNotEmpty();
    fuzz(name, original, path -> open(path, flags().skipBadRows(true)));
  }

  private void fuzz(String name, byte[] original, Function<String, Input> opener) {
    assertThat(customers(opener.apply(file(name, original)))).isNotEmpty();
    Random random = new Random(name.hashCode());
    List<String> crashes = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      String text = mutated(new String(original, ISO_8859_1), random);
      try {
        for (Customer customer : customers(opener.apply(file(name, text.getBytes(ISO_8859_1))))) {
          assertThat(customer.first() + customer.second()).isFinite();
          assertThat(customer.weight()).isFinite().isNotNegative();
        }
      } catch (InvalidInputException refusal) {
        assertThat(refusal.getMessage()).containsAnyOf(name, "orders.csv");
      } catch (RuntimeException e) {
        crashes.add(
            "round "
                + round
                + ": "
                + e
                + " at "
                + List.of(e.getStackTrace()).stream().limit(3).toList());
      }
    }
    assertThat(crashes).isEmpty();
  }

  private static String mutated(String original, Random random) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = 1 + random.nextInt(4); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(12));
      switch (random.nextInt(6)) {
        case 0 -> text.delete(at, end);
        case 1 -> text.insert(at, text.substring(at, end).repeat(random.nextInt(60)));
        case 2, 3 -> text.setCharAt(at, (char) random.nextInt(256));
        default -> text.insert(at, SCRAPS[random.nextInt(SCRAPS.length)]);
      }
    }
    return text.toString();
  }
}
