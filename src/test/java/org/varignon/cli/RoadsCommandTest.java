package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.SmallNetwork;

class RoadsCommandTest {
  /**
   * A one-way triangle A, B, C at 36 km/h; a footpath from A to C; a bridge from B to D that is too
   * low for a truck; and a road on an island.
   */
  static final String TRIANGLE =
      """
      <?xml version="1.0"?>
      <osm version="0.6">
      <node id="1" lat="10" lon="20"/><node id="2" lat="10.002" lon="20"/><node id="3" lat="10.001" lon="20.001"/>
      <node id="4" lat="10.004" lon="20"/><node id="5" lat="10.1" lon="20"/><node id="6" lat="10.101" lon="20"/>
      <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/><tag k="oneway" v="yes"/><tag k="maxspeed" v="40"/></way>
      <way id="2"><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/><tag k="oneway" v="yes"/><tag k="maxspeed" v="40"/></way>
      <way id="3"><nd ref="3"/><nd ref="1"/><tag k="highway" v="primary"/><tag k="oneway" v="yes"/><tag k="maxspeed" v="40"/></way>
      <way id="4"><nd ref="2"/><nd ref="4"/><tag k="highway" v="residential"/><tag k="maxheight" v="2"/></way>
      <way id="5"><nd ref="5"/><nd ref="6"/><tag k="highway" v="residential"/></way>
      </osm>
      """;

  /** The length of the road from A to B. */
  static final double KM = 0.002 * Math.toRadians(6371);

  @TempDir static Path shared;
  private static Path roads;
  @TempDir Path folder;

  @BeforeAll
  static void makeTheNetwork() throws IOException {
    roads = shared.resolve("triangle.roads");
    Cli made =
        Cli.run("roads ? -o ?", Files.writeString(shared.resolve("triangle.osm"), TRIANGLE), roads)
            .succeeds();
    assertThat(made.out()).contains("4 junctions", "Left out 2 nodes", "OpenStreetMap");
    assertThat(made.err()).contains("Only the largest connected part is kept");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli run(String command, String customers, String flags) throws IOException {
    return Cli.run(
        command + " ? --roads ? -o ? --overwrite " + flags,
        file("in.csv", customers),
        roads,
        folder.resolve("plan"));
  }

  private JsonNode summary() throws IOException {
    return Cli.summary(folder.resolve("plan"));
  }

  @Test
  void noNewSiteStandsOnAJunctionInAForbiddenZone() throws IOException {
    Path zone = file("zone.csv", "wkt\n\"POLYGON ((19 9, 21 9, 21 10.0005, 19 10.0005, 19 9))\"\n");
    String start = " --start " + file("a.csv", "site,lat,lon\nA,10,20\n");

    run("solve", "lat,lon\n10,20\n", "-k 1 --no-report --forbidden " + zone + start).succeeds();

    // The one-way street to A comes from C.
    assertThat(summary().at("/sites/0/coordinates").toString()).isEqualTo("[10.001,20.001]");
    assertThat(summary().get("gap").asDouble()).isLessThan(1e-5);
    run("solve", "lat,lon\n10,20\n", "-k 2 --allowed " + zone).fails(2, "only 1 distinct");
  }

  @Test
  void tripsRunFromTheSiteAndRespectOneWayStreets() throws IOException {
    String sites = "--no-report --sites " + file("a.csv", "site,lat,lon\nA,10,20.0001\n");
    run("evaluate", "lat,lon\n10.0021,20\n", sites).succeeds();
    assertThat(summary().get("cost").asDouble()).isCloseTo(KM / 36 * 60, withinPercentage(0.1));
    assertThat(summary().get("unit").asText()).isEqualTo("min");
    assertThat(summary().at("/sites/0/coordinates").toString()).isEqualTo("[10,20.0001]");
    Map<String, String> row = Cli.rows(folder.resolve("plan/assignments.csv")).get(0);
    assertThat(row.keySet())
        .containsExactly("id", "lat", "lon", "weight", "site", "distance", "snap_distance");
    assertThat(Cli.number(row, "snap_distance")).isCloseTo(KM / 20, withinPercentage(0.1));
    assertThat(Cli.number(row, "distance")).isEqualTo(summary().get("cost").asDouble());

    // The way back is by C.
    run(
            "evaluate",
            "lat,lon\n10,20\n",
            "--by distance --unit mi --sites " + file("b.csv", "lat,lon\n10.002,20\n"))
        .succeeds();
    double side = KM / 2 * Math.hypot(1, Math.cos(Math.toRadians(10)));
    assertThat(summary().get("cost").asDouble())
        .isCloseTo(2 * side / 1.609344, withinPercentage(0.1));
    assertThat(summary().get("unit").asText()).isEqualTo("mi");
    assertThat(summary().at("/settings/max_snap").asDouble()).isCloseTo(5 / 1.609344, within(1e-9));
  }

  @Test
  void aPlanStandsOnAJunctionAndItsReportSpeaksInMinutesOfRoads() throws IOException {
    Cli run =
        run("solve", "lat,lon,weight\n10,20,2\n10.002,20,1\n10.009,20,0\n", "-k 1").succeeds();
    assertThat(summary().at("/sites/0/coordinates").toString()).isEqualTo("[10,20]");
    assertThat(run.out()).contains("Travel time", "max min", "No placement of 1 site on junctions");
    assertThat(run.err())
        .contains(
            "Warning: Found 1 customer more than 0.5 km from a connected road, and up to 0.556 km.");
    assertThat(summary().at("/diagnostics/uncertainty").isNull()).isTrue();
    assertThat(folder.resolve("plan/territories.geojson")).doesNotExist();
    assertThat(folder.resolve("plan/sites.geojson")).exists();
    assertThat(Files.readString(folder.resolve("plan/report.html")))
        .contains(
            "at a mean travel time of",
            "OpenStreetMap contributors",
            "\"dotSites\":[0,3]",
            "\"roads\":[[")
        .doesNotContain("\"metric\"", "Joint distance</dt>");
  }

  @Test
  void customersOnAnIslandOrOffTheMapAreBadRowsThatSaySo() throws IOException {
    String customers = "lat,lon\n10,20\n10,20\n10.1,20\n11,21\n10,20\n";
    run("solve", customers, "-k 1")
        .fails(
            2,
            "line 4: it is 10.7 km from a connected road",
            "as on an island",
            "line 5",
            "off the map");
    run("solve", customers, "-k 1 --bad-rows skip --no-report").succeeds();
    assertThat(Files.readAllLines(folder.resolve("plan/rejected.csv"))).hasSize(3);
    assertThat(Cli.rows(folder.resolve("plan/assignments.csv")))
        .extracting(row -> row.get("id"))
        .containsExactly("1", "2", "5");
    assertThat(run("solve", customers, "-k 1 --max-snap 200 --no-report").succeeds().err())
        .contains("Found 2 customers", "For 1 of them");
  }

  @Test
  void theProofSaysOfWhichPlacesItSpeaks() throws IOException {
    String customers = "lat,lon\n10,20\n10,20\n10.002,20\n";
    assertThat(run("solve", customers, "-k 1 --no-report --max-distance 9").out())
        .contains("1 site on junctions under these constraints");
    assertThat(run("solve", customers, "-k 3 --no-report --capacity 1").out())
        .contains("3 sites on separate junctions under these constraints");
    assertThat(
            run(
                    "solve",
                    customers,
                    "-k 1 --no-report --candidates " + file("a.csv", "lat,lon\n10,20\n"))
                .out())
        .contains("1 site under these constraints");
    run("solve", customers, "-k 3").fails(2, "only 2 distinct snapped customer places");
  }

  @Test
  void eachVehicleHasItsOwnRules() throws IOException {
    Path extract = shared.resolve("triangle.osm");
    assertThat(
            Cli.run("roads ? --vehicle truck -o ?", extract, folder.resolve("truck"))
                .succeeds()
                .out())
        .contains("3 junctions");
    Cli.run("roads ? --vehicle foot -o ?", extract, folder.resolve("foot")).succeeds();
    Cli.run(
            "evaluate ? --sites ? --roads ? --no-report -o ?",
            file("in.csv", "lat,lon\n10,20\n"),
            file("b.csv", "lat,lon\n10.002,20\n"),
            folder.resolve("foot"),
            folder.resolve("plan"))
        .succeeds();
    assertThat(summary().get("cost").asDouble()).isCloseTo(KM / 5 * 60, withinPercentage(0.1));
  }

  @Test
  void anExtractServesForANetworkFile() throws IOException {
    Cli.run(
            "solve ? -k 1 --no-report --roads ? -o ?",
            file("in.csv", "lat,lon\n10,20\n10.002,20\n"),
            shared.resolve("triangle.osm"),
            folder.resolve("plan"))
        .succeeds();
    assertThat(summary().get("cost").asDouble()).isCloseTo(KM / 36 * 60, withinPercentage(0.1));
  }

  @Test
  void whatIsNoExtractIsRefusedAndNothingIsLost() throws IOException {
    Path out = folder.resolve("out");
    Cli.run("roads ? -o ?", file("a.osm", "lat,lon\n"), out)
        .fails(2, "neither a network file nor OpenStreetMap");
    Cli.run("roads ? -o ?", file("b.osm", "<!-- <osm > --><!DOCTYPE osm []><osm></osm>"), out)
        .fails(2, "DOCTYPE");
    Cli.run("roads ? -o ?", file("c.osm", TRIANGLE.substring(0, 400)), out)
        .fails(2, "GraphHopper cannot read roads");
    Cli.run("roads ? -o ?", file("d.pbf", "\0\0\0\r\n\tOSMHeader\030\144cut"), out)
        .fails(2, "damaged or cut short");
    Cli.run("roads ? -o ?", roads, out).fails(2, "a network file already");
    assertThat(out).doesNotExist();
    Path extract = file("e.osm", TRIANGLE);
    Cli.run("roads ? -o ? --overwrite", extract, extract).fails(2, "is not a network file");
    assertThat(extract).hasContent(TRIANGLE);
  }

  @ParameterizedTest
  @CsvSource({
    "--circuity 1.2, --circuity",
    "--method cooper, --method",
    "--membership, --membership",
    "--tolerance 1, --tolerance",
    "--cost-matrix m.csv, Keep one",
    "--x-col lon --y-col lat, planar"
  })
  void whatDoesNotCombineIsRefused(String flags, String words) throws IOException {
    run("solve", "lat,lon\n10,20\n", "-k 1 " + flags).fails(2, words);
  }

  @Test
  void aSiteFarFromTheRoadsIsNamed() throws IOException {
    run(
            "solve",
            "lat,lon\n10,20\n",
            "-k 1 --candidates " + file("far.csv", "site,lat,lon\nFar,11,20\n"))
        .fails(2, "Site 'Far' of --candidates", "off the map");
    assertThat(
            run(
                    "solve",
                    "lat,lon\n10,20\n",
                    "-k 1 --no-report --existing "
                        + file("hill.csv", "site,lat,lon\nHill,10.02,20\n"))
                .succeeds()
                .err())
        .contains("1 site more than 0.5 km", "'Hill'");
  }

  @Test
  void sparkAndMemoryGiveOnePlan() throws IOException {
    Path network = SmallNetwork.of(2, 150).write(folder.resolve("random.roads"));
    Random random = new Random(1);
    Path customers =
        file(
            "many.csv",
            Stream.generate(
                    () ->
                        (1 + random.nextDouble() / 10)
                            + ","
                            + (9 + random.nextDouble() / 10)
                            + ","
                            + random.nextInt(9)
                            + "\n")
                .limit(2000)
                .collect(Collectors.joining("", "lat,lon,weight\n", "")));
    for (String limit : List.of("", "--capacity 1400")) {
      for (String where : List.of("memory", "spark")) {
        Cli.run(
                "solve ? -k 6 --effort quick --no-report --overwrite --roads ? -o ? "
                    + limit
                    + (where.equals("spark") ? " --partitions 3" : ""),
                customers,
                network,
                folder.resolve(where))
            .succeeds();
      }
      assertThat(folder.resolve("spark/assignments.csv"))
          .hasSameTextualContentAs(folder.resolve("memory/assignments.csv"));
      assertThat(Cli.summary(folder.resolve("spark")).get("lower_bound"))
          .isEqualTo(Cli.summary(folder.resolve("memory")).get("lower_bound"));
    }
  }
}
