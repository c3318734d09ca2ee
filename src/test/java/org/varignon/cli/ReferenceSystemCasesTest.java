package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that declare their reference systems. */
class ReferenceSystemCasesTest extends CaseSuite {
  ReferenceSystemCasesTest() {
    super("gis");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cand_25833.gpkg", "cand_4326.geojson"})
  void candidatesInAnotherSystemAreConverted(String candidates) throws IOException {
    assertThat(run("solve @de_25832.gpkg -k 2 --candidates @cand_25832.gpkg").succeeds().err())
        .contains("units: metres")
        .doesNotContain("converted");
    double cost = figure("/cost");
    assertThat(run("solve @de_25832.gpkg -k 2 --candidates @" + candidates).succeeds().err())
        .contains("converted from", "EPSG:25832");
    assertThat(sites()).containsExactlyInAnyOrder("Leipzig", "Berlin");
    assertThat(figure("/cost")).isCloseTo(cost, within(1e-6 * cost));
  }

  @Test
  void projectedCandidatesServeCustomersInDegrees() throws IOException {
    file("in.csv", "lat,lon\n52.52,13.4\n");
    run("solve ~in.csv -k 1 --candidates @cand_25833.gpkg").succeeds();
    assertThat(sites()).containsExactly("Berlin");
    assertThat(figure("/cost")).isLessThan(1e-4);
  }

  @Test
  void aZoneInAnotherSystemKeepsSitesOutAndIsNamed() throws IOException {
    run("solve @de_25832.gpkg -k 4 --no-bound").succeeds();
    double free = figure("/cost");
    Files.copy(folder.resolve("plan/sites.csv"), folder.resolve("free.csv"));
    run("solve @de_25832.gpkg -k 4 --no-bound --forbidden @zone_25833.shp").succeeds();
    assertThat(figure("/cost")).isGreaterThan(1.001 * free);
    run("solve @de_25832.gpkg -k 1 --candidates ~free.csv --forbidden @zone_25833.shp").succeeds();
    assertThat(summary().toString()).contains("1 of the candidates stands", "outside --forbidden");
    run("solve @de_25832.gpkg -k 4 --candidates ~free.csv --forbidden @zone_25833.shp")
        .fails(2, "only 3 distinct candidates outside --forbidden");
  }

  @Test
  void aFolderAndAUnitAreConvertedToo() throws IOException {
    assertThat(run("solve @states -k 1 --no-bound").succeeds().err())
        .contains("cologne.shp: Its places were converted");
    assertThat(figure("/service/mean_distance")).isCloseTo(209_000, withinPercentage(2));
    assertThat(run("solve @ny_feet.shp -k 2 --existing @ny_existing_metres.shp").succeeds().err())
        .contains("units: feet");
    assertThat(column("sites.csv", "customers")).doesNotContain("0");
    assertThat(figure("/service/max_distance")).isLessThan(200_000);
  }

  @Test
  void systemsThatCannotBeConvertedAreBothNamed() throws IOException {
    file(
        "sites.json",
        "{\"crs\":\"EPSG:19999\",\"features\":[{\"geometry\":{\"type\":\"Point\",\"coordinates\":[5000,7000]}}]}");
    run("solve @de_25832.gpkg -k 1 --candidates ~sites.json")
        .fails(2, "'EPSG:19999'", "'EPSG:25832'", "ogr2ogr");
  }

  /** One code is unknown, and Proj4J is far from PROJ in the others. */
  @ParameterizedTest
  @ValueSource(ints = {9358, 5880, 29873, 3388, 5513, 3167})
  void aSystemThatWouldBeConvertedWronglyIsRefused(int code) throws IOException {
    file("sites.csv", "name,wkt\nA,SRID=" + code + ";POINT(500000 700000)\n");
    run("evaluate @de_25832.gpkg --sites ~sites.csv").fails(2, "'EPSG:" + code, "'EPSG:25832'");
  }

  @ParameterizedTest
  @CsvSource({
    "merc.parquet, x, Mercator",
    "esri.json, x, Mercator",
    "primary.parquet, lat, centroids",
    "old.shp, lat, geometry.lat",
    "postgis.csv, lat, geom"
  })
  void theDeclaredSystemAndPrimaryColumnCount(String name, String axis, String note)
      throws IOException {
    assertThat(run("solve @" + name + " -k 1 --no-bound").succeeds().err()).contains(note);
    assertThat(figure("/customers")).isEqualTo(name.equals("old.shp") ? 99 : 100);
    assertThat(column("sites.csv", axis)).doesNotContainNull();
  }

  @Test
  void anSridAndEsrisCodeSayWhatCoordinatesAre() throws IOException {
    file(
        "in.json",
        "{\"spatialReference\":{\"wkid\":4326},\"features\":[{\"geometry\":{\"x\":13.4,\"y\":52.52}}]}");
    file("sites.csv", "name,wkt\nBerlin,SRID=3857;POINT(1491681.18 6894699.80)\n");
    run("evaluate ~in.json --sites ~sites.csv").succeeds();
    assertThat(column("assignments.csv", "lat")).containsExactly("52.52");
    assertThat(figure("/cost")).isLessThan(0.01);
    file("in.csv", "wkt\nSRID=25832;POINT(1 2)\nSRID=25833;POINT(1 2)\n");
    run("solve ~in.csv -k 1").fails(2, "line 3", "SRID");
  }

  @Test
  void onlyWhatWasWrittenWholeIsRead() throws IOException {
    run("solve @grads.parquet -k 1").fails(2, "degrees from Greenwich");
    run("solve @cut4090.gpkg -k 1").fails(2, "cut short");
    run("solve @dbio -k 1 --no-bound").succeeds();
    assertThat(figure("/customers")).isEqualTo(3);
  }

  @Test
  void aScribbleIsNoZone() throws IOException {
    Random random = new Random(1);
    file(
        "zone.csv",
        Stream.generate(() -> random.nextDouble() + " " + random.nextDouble())
            .limit(3000)
            .collect(Collectors.joining(",", "wkt\n\"POLYGON ((", "))\"\n")));
    file("in.csv", "x,y\n1,2\n");
    run("solve ~in.csv -k 1 --forbidden ~zone.csv").fails(2, "crosses itself over 50,000 times");
  }

  @Test
  void degreesOutrankAnXAndYOfNoDeclaredSystem() throws IOException {
    file("sites.csv", "name,lat,lon,x,y\nA,51.3,12.4,4528379,5685885\n");
    run("evaluate @de_25832.gpkg --sites ~sites.csv").succeeds();
    assertThat(figure("/service/max_distance")).isLessThan(600_000);
  }
}
