package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of zones, the coasts, and what a run says of them. */
class ZonesCommandTest {
  private static final String ORIGIN = "x,y\n0,0\n";
  private static final String AT_SEA = "lat,lon\n28.19,-15.79\n";
  private static final String SQUARE = "POLYGON ((-1 -2, 3 -2, 3 2, -1 2, -1 -2))";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path zones(String... shapes) throws IOException {
    return file(
        "zones.csv",
        "name,shape\n"
            + Arrays.stream(shapes)
                .map(shape -> "Moor,\"" + shape + "\"\n")
                .collect(Collectors.joining()));
  }

  private Cli run(String command, String customers, String flags) throws IOException {
    return Cli.run(
        command + " ? " + flags + " --effort quick --no-report --overwrite -o ?",
        file("in.csv", customers),
        folder.resolve("plan"));
  }

  private Cli solve(String customers, String flags) throws IOException {
    return run("solve", customers, "-k 1 " + flags);
  }

  private double number(String pointer) throws IOException {
    return Cli.summary(folder.resolve("plan")).at(pointer).asDouble();
  }

  @Test
  void holesAndPartsAreReadFromGeoJsonAndKml() throws IOException {
    Path json =
        file(
            "z.geojson",
            """
        {"type":"Feature","properties":{},"geometry":{"type":"MultiPolygon","coordinates":[
        [[[20,40],[21,40],[21,41],[20,40]]],
        [[[5,45],[15,45],[15,55],[5,55],[5,45]],[[7,49],[13,49],[13,53],[7,53],[7,49]]]]}}""");
    Path kml =
        file(
            "z.kml",
            """
        <kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><Polygon>
        <outerBoundaryIs><LinearRing><coordinates>5,45 15,45 15,55 5,55 5,45</coordinates></LinearRing></outerBoundaryIs>
        <innerBoundaryIs><LinearRing><coordinates>7,49 13,49 13,53 7,53 7,49</coordinates></LinearRing></innerBoundaryIs>
        </Polygon></Placemark></kml>""");
    for (Path zones : List.of(json, kml)) {
      solve("lat,lon\n50,10\n", "--allowed " + zones).succeeds();

      assertThat(number("/sites/0/coordinates/0")).isBetween(49 - 1e-8, 49.0);
      assertThat(number("/sites/0/coordinates/1")).isCloseTo(10, within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "POLYGON ((177 -20, 181 -20, 181 -10, 177 -10, 177 -20))|181|",
        "POLYGON ((177 -20, -179 -20, -179 -10, 177 -10, 177 -20))|181|taken to cross the antimeridian",
        "POLYGON ((177 -20, 180 -20, -180 -20, -179 -20, -179 -10, -180 -10, 180 -10, 177 -10, 177 -20))|181|taken to cross",
        "MULTIPOLYGON (((177 -20, 180 -20, 180 -10, 177 -10, 177 -20)), ((-180 -20, -179 -20, -179 -10, -180 -10, -180 -20)))|181|",
        "POLYGON ((-180 -15.5, 180 -15.5, 180 0, -180 0, -180 -15.5))|179.5|",
        "POLYGON ((0 -14.5, 120 -14.5, -120 -14.5, 0 -14.5))|179.5|long way round",
        "POLYGON ((0 -14.5, 100 -14.5, 170 -14.5, -170 -14.5, -100 -14.5, 0 -14.5))|179.5|taken to cross"
      })
  void aZoneMayCrossTheAntimeridianInEveryUsualWay(String shape, double longitude, String warning)
      throws IOException {
    Cli cli =
        solve(
                "lat,lon\n-15,179.5\n",
                "--forbidden " + zones(shape, "POLYGON ((0 0, 1 0, 1 1, 0 0))"))
            .succeeds();

    assertThat((number("/sites/0/coordinates/1") + 360) % 360).isCloseTo(longitude, within(1e-4));
    assertThat(number("/cost") > 50).isEqualTo(!shape.contains("120"));
    assertThat(cli.err().lines().filter(line -> line.contains("Edges of over")))
        .hasSize(warning == null ? 0 : 1)
        .allMatch(line -> line.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "z.csv|\"" + SQUARE + "\";\"POLYGON ((8 8, 9 8, 9 9, 8 8))\"",
        "z.json|{\"type\":\"Polygon\",\"coordinates\":[[[-1,-2],[3,-2],[3,2],[-1,2],[-1,-2]]]}"
      })
  void aPolygonCountsWithoutAHeaderOrAFeatureAroundIt(String name, String lines)
      throws IOException {
    Cli cli = solve(ORIGIN, "--forbidden " + file(name, lines.replace(';', '\n'))).succeeds();

    assertThat(number("/cost")).isCloseTo(1, within(1e-9));
    assertThat(cli.err()).doesNotContain("centroids");
  }

  @Test
  void anInvalidPolygonIsMendedAndNamedAndAFlatOneIsNamed() throws IOException {
    Cli cli =
        solve(
                ORIGIN,
                "--forbidden "
                    + zones(
                        "POLYGON ((0 5, 1 5, 2 5, 0 5))",
                        "POLYGON ((-1 -3, 5 3, 5 -3, -1 3, -1 -3))"))
            .succeeds();

    assertThat(number("/cost")).isCloseTo(1, within(1e-9));
    assertThat(cli.err())
        .contains(
            "mended",
            "feature 2 ('Moor'), self-intersection at 2.0 0.0",
            "without an area were left out: feature 1");
  }

  @Test
  void whatIsNoPolygonOfTheCustomersKindIsRefused() throws IOException {
    solve(ORIGIN, "--allowed " + zones(SQUARE, "LINESTRING (0 0, 1 1)"))
        .fails(2, "it is a line, not a polygon");
    solve(ORIGIN, "--allowed " + zones(SQUARE, "POLYGON ((0 0, 1")).fails(2, "missing or damaged");
    solve(ORIGIN, "--allowed " + file("points.csv", ORIGIN)).fails(2, "It needs polygons");
    solve(AT_SEA, "--allowed " + zones("POLYGON ((4e5 5e6, 5e5 5e6, 5e5 6e6, 4e5 5e6))"))
        .fails(2, "not longitude and latitude");
    solve(ORIGIN, "--on-land").fails(2, "--on-land needs latitudes and longitudes");
    solve("a,b,c\n0,0,0\n", "--coord-cols a,b,c --allowed " + zones(SQUARE))
        .fails(2, "need 2 coordinates");
    solve(AT_SEA, "--on-land --method weiszfeld")
        .fails(2, "--on-land does not combine with --method weiszfeld");
    solve("shop\nA\n", "--on-land --cost-matrix " + file("m.csv", "shop,Dock\nA,1\n"))
        .fails(2, "--cost-matrix knows its sites by name");
  }

  @Test
  void zonesThatLeaveNoPlaceOrNoneInReachAreImpossible() throws IOException {
    Path square = zones(SQUARE);

    solve(ORIGIN, "--allowed " + square + " --forbidden " + square)
        .fails(3, "Impossible: nowhere is allowed", "inside --allowed and outside --forbidden");
    solve(ORIGIN, "--max-distance 0.9 --forbidden " + square)
        .fails(3, "Impossible: a customer is more than 0.9 from every place");
    solve(
            ORIGIN,
            "--allowed "
                + square
                + " --forbidden "
                + square
                + " --existing "
                + file("e.csv", "x,y\n1,1\n"))
        .succeeds();
    solve(ORIGIN, "--max-distance 1.1 --forbidden " + square).succeeds();
  }

  @Test
  void anEllipticDistanceKeepsToTheZonesInTheUsersCoordinates() throws IOException {
    solve(ORIGIN, "--distance elliptic --matrix 9,0,0,1 --forbidden " + zones(SQUARE)).succeeds();

    assertThat(Math.abs(number("/sites/0/coordinates/1"))).isCloseTo(2, within(1e-9));
    assertThat(number("/cost")).isCloseTo(2, within(1e-9));
  }

  @Test
  void candidatesInAForbiddenZoneAreNamedAndThoseOnItsBorderStay() throws IOException {
    String flags = "--forbidden " + zones(SQUARE) + " --candidates ";

    Cli cli =
        solve(ORIGIN, flags + file("c.csv", "name,x,y\nIn,0,0\nEdge,3,0\nOut,9,9\n")).succeeds();

    assertThat(number("/cost")).isEqualTo(3);
    assertThat(cli.out())
        .contains("1 of the candidates stands where no new site may, and cannot open: 'In'.");
    solve(ORIGIN, flags + file("c.csv", "name,x,y\nIn,0,0\n")).fails(3, "every candidate", "'In'");
    solve(ORIGIN, flags + file("c.csv", "name,x,y,required\nIn,0,0,yes\nOut,9,9,\n"))
        .fails(2, "'In' is required");
  }

  @Test
  void anExistingSiteIsNotHeldByZonesButItsMoveIsNamed() throws IOException {
    Cli cli =
        solve(
                ORIGIN,
                "--forbidden "
                    + zones(SQUARE)
                    + " --existing "
                    + file("e.csv", "name,x,y,max_move\nOld,4,0,3\n"))
            .succeeds();

    assertThat(number("/cost")).isCloseTo(1, within(1e-6));
    assertThat(cli.err()).contains("Moved to where no new site may stand: site 'Old'");
  }

  @Test
  void zonesInOtherUnitsOrWithSwappedAxesGetAWarning() throws IOException {
    assertThat(
            solve("x,y\n150000,50000\n650000,900000\n", "--forbidden " + zones(SQUARE))
                .succeeds()
                .err())
        .contains("All polygons of --forbidden lie far");
    assertThat(
            solve(
                    "lat,lon\n40.4,-3.7\n",
                    "--forbidden " + zones("POLYGON ((40 -4, 41 -4, 41 -3, 40 -4))"))
                .succeeds()
                .err())
        .contains("longitude first");
    assertThat(
            solve(
                    "lat,lon\n-16.6,-179.99\n",
                    "--forbidden " + zones("POLYGON ((179 -17, 181 -17, 181 -16, 179 -17))"))
                .succeeds()
                .err())
        .doesNotContain("lie far");
  }

  @Test
  void misplacedZonesGetTheirWarningEvenIfTheyLeaveNoPlan() throws IOException {
    solve("x,y\n150000,50000\n", "--max-distance 5 --allowed " + zones(SQUARE))
        .fails(3, "All polygons of --allowed lie far");
  }

  @Test
  void anOutlineBesideAPolygonIsNotDropped() throws IOException {
    String both = "GEOMETRYCOLLECTION (" + SQUARE + ", LINESTRING (5 5, 6 5, 6 6, 5 5))";

    solve(ORIGIN, "--forbidden " + zones(both)).fails(2, "a line beside its polygons");
  }

  @Test
  void aSiteInTheSeaGetsAWarningThatTheFlagEnds() throws IOException {
    assertThat(solve(AT_SEA, "").succeeds().err())
        .containsPattern("Out in the water: site '1' is \\d km from land.*--on-land");
    assertThat(run("sweep", AT_SEA + "40.4,-3.7\n", "-k 2..2").succeeds().err())
        .contains("Out in the water");

    assertThat(solve(AT_SEA, "--on-land").succeeds().err()).doesNotContain("water");
    assertThat(number("/cost")).isBetween(2.0, 10.0);
    assertThat(number("/gap")).isLessThan(0.005);
  }

  @Test
  void neitherAHarbourCityNorAHomeRangeGetsIt() throws IOException {
    assertThat(solve("lat,lon\n55.6761,12.5683\n", "").succeeds().err()).doesNotContain("water");
    assertThat(
            run("home-range", "lat,lon\n30,-40\n30.1,-40\n30,-40.2\n30.2,-40.1\n", "-k 1")
                .succeeds()
                .err())
        .doesNotContain("water");
  }
}
