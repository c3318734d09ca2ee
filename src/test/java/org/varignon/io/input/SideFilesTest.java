package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.varignon.io.rows.CsvWriter;
import org.varignon.model.Place;
import org.varignon.result.Link;

class SideFilesTest extends InputSuite {
  private Input geographic() {
    return csv("lat,lon\n48,2\n");
  }

  @Test
  void ourOwnFileGivesTheSameNamesWhateverTheInputsFlags() throws IOException {
    List<String> names =
        List.of(
            "=SUM(A1)",
            "'=quoted",
            "-5",
            "@home",
            "a,\"b\";\nc",
            "007",
            "'s-Hertogenbosch",
            "Łódź");
    try (CsvWriter out = new CsvWriter(Files.newOutputStream(folder.resolve("sites.csv")))) {
      out.row("site", "x", "y", "customers", "demand", "cost");
      for (String name : names) {
        out.text(name).number(1.125).number(0.1 + 0.2).number(1).number(2).number(3).endRow();
      }
    }
    Input input =
        csv(
            "E;N\n1,5;2\n",
            flags().xCol("E").yCol("N").delimiter(";").decimal(",").encoding("cp1250"));
    List<Place> sites = sites(folder + "/sites.csv", input);
    assertThat(sites).extracting(Place::name).isEqualTo(names);
    assertThat(sites.get(0).coordinates()).containsExactly(1.125, 0.1 + 0.2);
  }

  @Test
  void theInputsFlagsServeAFileThatNeedsThem() {
    Input input = csv("E;N\n1,5;2\n", flags().xCol("E").yCol("N").decimal(","));
    assertThat(sites(file("s.csv", "N;E\n2;1,125\n"), input).get(0).coordinates())
        .containsExactly(1.125, 2);
  }

  @Test
  void movesAndCapacitiesAreOptionalInEachRow() {
    List<Place> sites =
        sites(
            file(
                "s.csv",
                "id,Name,Longitude,Latitude,Max Move (km),Capacity\n1,Lyon,4.8,45.7,25,\n2,Lille,3,50.6,,900\n"),
            geographic());
    assertThat(sites).extracting(Place::name).containsExactly("Lyon", "Lille");
    assertThat(sites).extracting(Place::maxMove).containsExactly(25.0, 0.0);
    assertThat(sites)
        .extracting(Place::capacity)
        .containsExactly(OptionalDouble.empty(), OptionalDouble.of(900));
    assertThat(sites.get(0).coordinates()).containsExactly(45.7, 4.8);
  }

  @Test
  void repeatedTownNamesAreKeptApart() {
    String path = file("s.csv", "name,lat,lon\nSalem,1,2\nSalem (2),3,4\nSalem,5,6\n");
    assertThat(sites(path, geographic()))
        .extracting(Place::name)
        .containsExactly("Salem", "Salem (2)", "Salem (3)");
  }

  @Test
  void sitesWithoutAHeaderOrInGeoJsonTakeTheCustomersKind() {
    Place bare = sites(file("s.txt", "45.7 4.8\n"), geographic()).get(0);
    assertThat(bare.name()).isEqualTo("1");
    assertThat(bare.coordinates()).containsExactly(45.7, 4.8);
    String layer = file("s.geojson", OtherFormatsTest.collection("", OtherFormatsTest.FEATURE));
    assertThat(sites(layer, geographic()).get(0).coordinates()).containsExactly(47.5, 8.25);
    assertThat(sites(layer, csv("x,y\n1,2\n")).get(0).coordinates()).containsExactly(8.25, 47.5);
  }

  @Test
  void unusableSitesAreRefusedEvenWhereBadRowsAreSkipped() {
    Input input = csv("lat,lon\n48,2\n", flags().skipBadRows(true));
    assertRefused(() -> sites(file("s.csv", "x,y\n1,2\n"), input), "s.csv", "columns lat, lon");
    assertRefused(
        () -> sites(file("s.csv", "lat,lon,capacity\n1,2,-3\n"), input), "line 2", "'capacity'");
    assertRefused(
        () -> sites(file("s.csv", "site,lat,lon\na,1,2\na,3,4\n"), input),
        "line 3",
        "also named 'a'");
    assertRefused(() -> sites(file("s.csv", "lat,lon\n"), input), "no rows");
  }

  @Test
  void linksNumberSitesAsTheCustomersNameThem() {
    Input input = csv("x,y,Site\n1,2,south\n3,4,north\n5,6,south\n");
    LinkFile file =
        LinkFile.read(file("l.csv", "To;From;Weight\nnorth;hub;2,5\nhub;south;1\n"), input);
    assertThat(file.siteNames()).containsExactly("south", "north", "hub");
    assertThat(file.links()).containsExactly(new Link(2, 1, 2.5), new Link(0, 2, 1));
    assertThat(input.servedBy(file.siteNames()).batches().next().segments()).startsWith(0, 1, 0);
  }

  @Test
  void unusableLinksAreRefused() {
    String links = file("l.csv", "from,to,weight\na,b,1\n");
    assertRefused(() -> LinkFile.read(links, geographic()), "in.csv", "no column 'site'");
    assertRefused(() -> LinkFile.read(links, csv("x,y,site\n1,2,a\n1,2,\n")), "line 3", "'site'");
    String faulty = file("l.csv", "from,to,weight\na,a,1\na,b,-1\n,b,1\n");
    assertRefused(
        () -> LinkFile.read(faulty, geographic()),
        "3 bad rows",
        "to itself",
        "negative",
        "missing");
  }

  @Test
  void theInputsEncodingServesAFileThatHasAnotherDelimiter() {
    Input input = csv("x;y\n1;2\n", flags().delimiter(";").encoding("cp1250"));
    String path = file("s.csv", "site,x,y\nŁódź,1,2\n".getBytes(Charset.forName("cp1250")));
    assertThat(sites(path, input)).map(Place::name).containsExactly("Łódź");
  }

  @Test
  void theInputsDelimiterAndEncodingServeAFileThatNeedsBoth() {
    Input input = csv("x!y\n1!2\n", flags().delimiter("!").encoding("cp1250"));
    String path = file("s.csv", "site!x!y\nŁódź!1!2\n".getBytes(Charset.forName("cp1250")));
    assertThat(sites(path, input)).map(Place::name).containsExactly("Łódź");
  }

  @Test
  void aFileThatFailsEitherWayIsRefusedForItsOwnFault() {
    Input input = csv("x;y\n1;2\n", flags().delimiter(";"));
    String path = file("s.csv", "x,y,max_move\n1,2,3,4\n" + "1,2,far\n".repeat(5));
    assertRefused(
        () -> sites(path, input),
        path + " has 6 bad rows. The first:\n  " + path + ", line 2: the row has 4 cells",
        "line 6: column 'max_move' has 'far': it is not a number\nCorrect or remove each");
  }

  @Test
  void sitesWhoseHemisphereIsOnlyInTheHeaderAreRefused() {
    String path = file("s.csv", "lat,Lon (W)\n40,74\n");
    assertRefused(() -> sites(path, geographic()), "s.csv: ", "says west");
  }

  @Test
  void namesStayApartAcrossTheFilesOfAFolder() {
    file("sites/a.csv", "name,lat,lon\nSalem,1,2\n,3,4\n");
    file("sites/b.csv", "site,lat,lon\n4,5,6\n,7,8\n");
    file("sites/c.csv", "name,lat,lon\nSalem,9,9\n");
    assertThat(sites(folder + "/sites", geographic()))
        .map(Place::name)
        .containsExactly("Salem", "2", "4", "4 (2)", "Salem (2)");
  }

  @Test
  void sitesWithoutAHeaderTakeTheCustomersColumnNumbersOnlyIfTheyAreWider() {
    Input input = csv("a 1 2\nb 3 4\n", flags().xCol("3").yCol("2"));
    assertThat(sites(file("s.txt", "c 5 6\n"), input).get(0).coordinates()).containsExactly(6, 5);
    assertThat(sites(file("s.txt", "5 6\n"), input).get(0).coordinates()).containsExactly(5, 6);
  }

  @Test
  void sitesAreFoundBelowATitleAndInWellKnownText() {
    String path = file("s.csv", "Depots,2025\nname,WKT\na,POINT (2 48)\n");
    assertThat(sites(path, geographic()).get(0).coordinates()).containsExactly(48, 2);
    assertThat(sites(path, csv("x,y\n1,2\n")).get(0).coordinates()).containsExactly(2, 48);
  }

  @Test
  void aCoordinateCalledCapacityIsNoCapacity() {
    Input input = csv("size,capacity\n1,2\n", flags().coordCols(List.of("size", "capacity")));
    Place site = sites(file("s.csv", "size,capacity\n3,4\n"), input).get(0);
    assertThat(site.coordinates()).containsExactly(3, 4);
    assertThat(site.capacity()).isEmpty();
  }

  @Test
  void degreesSettleTheDecimalMarkOfACapacity() {
    String path = file("s.csv", "lat\tlon\tcapacity\n48,125\t2,125\t1,500\n");
    assertThat(sites(path, geographic()).get(0).capacity()).hasValue(1.5);
  }

  @Test
  void sitesOfAnotherDimensionAreRefused() {
    Input input = csv("x,y,z\n1,2,3\n", flags().coordCols(List.of("x", "y", "z")));
    assertRefused(() -> sites(file("s.csv", "x,y\n1,2\n"), input), "Give it the columns x, y, z.");
  }

  @Test
  void linksAreFoundBelowATitle() {
    String path = file("l.csv", "From,the,ledger\nfrom,to,weight\nb,a,3\n");
    assertThat(LinkFile.read(path, csv("x,y,site\n1,2,a\n3,4,b\n")).links())
        .containsExactly(new Link(1, 0, 3));
  }

  @Test
  void theCustomersFolderOfAMapIsNotReadWithItsSites() {
    String folders =
        "<Folder><name>Shops</name>%s</Folder><Folder><name>Depots</name>%s</Folder>"
            .formatted(GisFiles.placemark("a", "8,47"), GisFiles.placemark("b", "9,48"));
    String map = file("map.kml", GisFiles.kml(folders));
    Input shops = open(map + "#Shops");
    assertThat(sites(map, shops)).map(Place::name).containsExactly("b");
    assertThat(sites(map + "#Depots", shops)).map(Place::name).containsExactly("b");
  }

  @Test
  void aJsonKeyThatFirstAppearsAfterTheSampleCounts() {
    String late = "{\"x\":3,\"y\":4,\"movable\":1,\"capacity\":7.5}\n";
    String path = file("s.jsonl", "{\"x\":1,\"y\":2}\n".repeat(1200) + late);
    Input input = csv("x,y\n1,2\n");
    List<Place> sites = sites(path, input);
    assertThat(sites.get(1199).capacity()).isEmpty();
    assertThat(sites.get(1200).capacity()).hasValue(7.5);
    assertThat(input.remarks().warnings()).singleElement().asString().contains("'movable'");
  }
}
