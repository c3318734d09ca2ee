package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small maps, each with one trap. */
class RoadCasesTest extends CaseSuite {
  RoadCasesTest() {
    super("roads");
  }

  /** Each probe is a way of 1 km beside a legal one of 9 km. */
  private List<String> probesOpenTo(String vehicle) throws IOException {
    Cli.run(
            "roads src/test/resources/cases/roads/probes.osm --vehicle ? -o ?",
            vehicle,
            folder.resolve(vehicle))
        .succeeds();
    run("evaluate @probes.csv --sites @hub.csv --by distance --roads ~" + vehicle).succeeds();
    return Cli.rows(folder.resolve("plan/assignments.csv")).stream()
        .filter(row -> Cli.number(row, "distance") < 2)
        .map(row -> row.get("id"))
        .toList();
  }

  @Test
  void aTruckGoesOnlyWhereACarMayOrItsOwnTagOpens() throws IOException {
    List<String> both =
        List.of(
            "plain",
            "hgv=destination",
            "access=destination",
            "highway=pedestrian motor_vehicle=yes",
            "highway=motorway");
    assertThat(probesOpenTo("car")).containsAll(both);
    assertThat(probesOpenTo("truck"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(both.stream(), Stream.of("access=no hgv=designated")).toList());
  }

  @Test
  void nobodyLivesOnAMotorwayBridge() throws IOException {
    run("evaluate @motorway.csv --sites @depot.csv --roads @motorway.osm").succeeds();
    assertThat(column("assignments.csv", "distance"))
        .allMatch(minutes -> Math.abs(Double.parseDouble(minutes) - 1.5) < 0.3);
  }

  @Test
  void noSiteStandsWhereFerriesMeetAndEachIsNamedByItsStreet() throws IOException {
    String map = Files.readString(java.nio.file.Path.of("src/test/resources/cases/roads/sea.osm"));
    file(
        "sea.osm",
        map.replace(
            "v=\"residential\"/>", "v=\"residential\"/><tag k=\"name\" v=\"Quay Street\"/>"));
    run("solve @sea.csv -k 1 --objective longest-trip --roads ~sea.osm").succeeds();
    assertThat(Math.abs(figure("/sites/0/coordinates/1") - 8)).isGreaterThan(0.06);
    run("solve @sea.csv -k 2 --roads ~sea.osm").succeeds();
    assertThat(sites()).containsExactly("Quay Street", "Quay Street (2)");
  }

  @Test
  void whatAMapLacksOrGetsWrongIsSaid() {
    assertThat(
            Cli.run("roads src/test/resources/cases/roads/ferry.osm -o ?", folder.resolve("ferry"))
                .succeeds()
                .err())
        .contains("1 ferry line without a duration");
    Cli.run("roads src/test/resources/cases/roads/lat.osm -o ?", folder.resolve("lat"))
        .fails(2, "node 2", "444");
  }

  @Test
  void aNetworkOfVersion1OpensWithANote() {
    assertThat(
            run("solve data-samples/town-customers.csv -k 1 --roads src/test/resources/stored/network-1/town.roads")
                .succeeds()
                .err())
        .contains("frontage", "make it again");
  }

  @ParameterizedTest
  @CsvSource({"oneway:hgv, -1", "hgv:forward, no", "maxweight:hgv, 7.5"})
  void aTagForTrucksAloneClosesTheShortWay(String key, String value) throws IOException {
    String road = "<tag k=\"highway\" v=\"residential\"/>";
    file(
        "map.osm",
        """
 <?xml version="1.0"?><osm version="0.6">
 <node id="1" lat="50" lon="8"/><node id="2" lat="50" lon="8.01"/><node id="3" lat="50.02" lon="8.005"/>
 <way id="1"><nd ref="1"/><nd ref="2"/>%s<tag k="%s" v="%s"/></way>
 <way id="2"><nd ref="1"/><nd ref="3"/>%1$s</way><way id="3"><nd ref="3"/><nd ref="2"/>%1$s</way></osm>"""
            .formatted(road, key, value));
    file("in.csv", "lat,lon\n50,8.01\n");
    file("site.csv", "lat,lon\n50,8\n");
    Cli.run("roads ? --vehicle truck -o ?", folder.resolve("map.osm"), folder.resolve("map"))
        .succeeds();
    run("evaluate ~in.csv --sites ~site.csv --by distance --roads ~map").succeeds();
    assertThat(figure("/cost")).isGreaterThan(4);
  }
}
